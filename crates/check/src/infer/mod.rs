//! Inference of what the program leaves out.
//!
//! A clause is elaborated in rounds. Each left-out place gets an unknown that lasts across rounds; what cannot
//! be decided yet is skipped and met again. When the unknown terms are found, the size solver settles the unknown
//! sizes. The last round has no unknowns: it checks every solution as if it had been written, and alone counts.

mod clash;
mod metas;
mod recheck;
mod rounds;
mod unify;

pub(crate) use metas::{Guessing, Metas, Wanted};
