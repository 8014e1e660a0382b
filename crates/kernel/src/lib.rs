//! The kernel: a second, small type checker, for the calculus of bounded size quantifiers and well-founded recursion
//! in Andreas Abel's *Type-Based Termination, Inflationary Fixed-Points, and Mixed Inductive-Coinductive Types*.
//! A sign like §3 refers to that paper, and docs/kernel.md has the model that the rules are meant to be true of.
//!
//! It trusts nothing in its input. [`Signature::declare`] is the only way into a signature. Read in this order:
//!
//! | Module | Has |
//! |---|---|
//! | `certificate`, `variance` | What is checked. |
//! | `fuel` | Why a check takes bounded time and memory. |
//! | `stack`, `value`, `context`, `evaluate`, `mentions` | How terms compute. |
//! | `linear`, `sizes`, `compare` | `a ≤ b`, between sizes and between types. |
//! | `typing`, `matching`, `learning` | `Γ ⊢ t : A`. |
//! | `descent`, `heights`, `cycles` | Why recursion ends. |
//! | `closure` | The one axiom about `#`. |
//! | `signature` | Declarations. |
//!
//! [`Context`] is public so that whoever writes certificates can compute with types. Nothing done there is trusted.

#![forbid(unsafe_code)]

mod certificate;
mod closure;
mod compare;
mod context;
mod cycles;
mod descent;
mod evaluate;
mod fuel;
mod heights;
mod learning;
mod linear;
mod matching;
mod mentions;
mod signature;
mod sizes;
mod stack;
mod typing;
mod value;
mod variance;

pub use certificate::*;
pub use context::{Arena, Context};
pub use fuel::Limits;
pub use matching::Fields;
pub use signature::Signature;
pub use value::{Closure, Env, Kind, Value};
pub use variance::Variance;

/// The rule that a certificate breaks. It is as wide as a value, so that a `Checked<Value>` is returned in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(usize)]
pub enum Refusal {
    /// Something is out of scope, or has the wrong form for its place.
    Malformed,
    Mismatch,
    /// A size is not below its bound.
    Bound,
    Universe,
    Variance,
    Erasure,
    Positivity,
    Coverage,
    Descent,
    /// The fuel, the stack or the arithmetic ran out. This says nothing about the certificate.
    Limit,
}

pub type Checked<T> = Result<T, Refusal>;

fn require(condition: bool, refusal: Refusal) -> Checked<()> {
    if condition { Ok(()) } else { Err(refusal) }
}
