//! Normalisation by evaluation, in a context of local variables, size hypotheses and unknowns.
//!
//! `eval` builds a value and unfolds nothing. `force` unfolds `let`, `fun` and `case`; `whnf` also `cofun`.

mod calls;
mod constructors;
mod context;
mod equality;
mod eval;
mod evaluator;
mod force;
mod hypotheses;
mod identical;
mod matching;
mod metas;
mod names;
mod occurrence;
mod quote;
mod sizes;
mod typing;

pub(crate) use constructors::{Instance, without_guards};
pub(crate) use context::{Bound, Context, Local, OpaqueSize, Role};
pub(crate) use equality::{Equality, Question};
pub(crate) use evaluator::{Evaluator, Layer};
pub(crate) use hypotheses::guard_parts;
pub(crate) use identical::identical;
pub(crate) use matching::Match;
pub(crate) use metas::{Guessing, Meta, Metas, SizeMeta, Solved, Wanted};
pub(crate) use names::{Names, name_hash, word_hashes};
pub(crate) use quote::Quoting;
