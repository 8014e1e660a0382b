//! Runs checked programs: erases them, evaluates by need, and prints values as their types direct.

mod code;
mod erase;
mod formula;
pub mod limits;
mod machine;
mod natural;
mod observe;
mod print;
mod program;
mod recognise;
mod route;
mod rule;
mod runner;
mod shown;
mod unchecked;

pub use observe::{Descent, Finding, Observation, Subject, Trace, TracedCall, TracedElement, Trial, trial};
pub use program::Drafts;
pub use runner::{Evaluated, Runner};
pub use shown::{Shown, Status};
