//! Showing why: trials of rejected definitions, and traces of any value.

mod attempt;
mod explore;
mod finding;
mod input;
mod measure;
mod sampler;
mod trace;
mod trial;

pub use finding::{Finding, Observation};
pub(crate) use trace::find_loop;
pub use trace::{Subject, Trace, TracedCall, TracedElement};
pub use trial::{Descent, Trial, trial};
