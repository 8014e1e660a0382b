//! What a caller may ask of a check.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    /// Report assumptions as errors.
    pub safe: bool,
    /// Have the kernel recheck the total definitions. Without this none is certified until `Session::certify`.
    pub certify: bool,
    /// Report each definition that is not certified as an error. This implies `certify`.
    pub certified: bool,
    /// Run the definitions whose only faults concern sizes or descent. Without this, `Session::trials` does.
    pub trials: bool,
    /// Give each eval and each trial its whole trace.
    pub trace: bool,
    /// The steps that an eval may take.
    #[serde(deserialize_with = "count")]
    pub steps: usize,
    /// How many elements of a list or stream to evaluate.
    #[serde(deserialize_with = "count")]
    pub take: usize,
    /// Texts checked before the source, in order, whose definitions it may use. Their own definitions and evals
    /// stay out of the report; an error in one shows as `scope/prelude` at the start of the source.
    pub preludes: Vec<String>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            safe: false,
            certify: true,
            certified: false,
            trials: true,
            trace: false,
            steps: sizewise_run::limits::FUEL as usize,
            take: 10,
            preludes: Vec::new(),
        }
    }
}

impl Options {
    pub(crate) fn certifies(&self) -> bool {
        self.certify || self.certified
    }
}

/// A whole number from 0. One that the target cannot hold counts as the greatest that it can.
fn count<'de, D: Deserializer<'de>>(given: D) -> Result<usize, D::Error> {
    let number = Some(f64::deserialize(given)?).filter(|number| *number >= 0.0 && number.fract() == 0.0);
    number.map(|number| number as usize).ok_or_else(|| D::Error::custom("not a whole number from 0"))
}
