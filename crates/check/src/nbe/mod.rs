//! Normalisation by evaluation.
//!
//! `eval` builds a value and unfolds nothing. `force` unfolds `let`, `fun` and `case`; `whnf` also `cofun`.

mod calls;
mod constructors;
mod eval;
mod first_order;
mod force;
mod matching;
mod quote;
mod traits;
mod typing;

pub(crate) use constructors::{Instance, without_guards};
pub(crate) use matching::Match;
pub(crate) use quote::Quoting;
