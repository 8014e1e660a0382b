//! Sizes inside the checker: hypotheses, obligations, and the rule for the limit size `#`.

mod continuity;
mod data_continuity;
mod hypotheses;
mod normal;
mod obligations;
mod occurrence;
mod zero;

pub(crate) use continuity::{Certainty, Side};
