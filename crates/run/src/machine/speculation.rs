//! The account from which work ahead of need is paid.

/// Steps that may prove needless are paid from a credit. It starts full, and each needed step adds to it.
const MOST_CREDIT: i64 = 200_000;
pub(super) const CREDIT_PER_STEP: i64 = 2;

/// The outermost optional work that may prove needless.
#[derive(Clone)]
pub(super) struct Speculation {
    /// The count of steps at which it is given up; the greatest number while there is none.
    pub deadline: u64,
    /// The place of its `Frame::Optional`.
    pub height: Option<usize>,
    pub credit: i64,
    /// The count of steps when the credit was last brought up to date.
    settled: u64,
}

impl Default for Speculation {
    fn default() -> Speculation {
        Speculation { deadline: u64::MAX, height: None, credit: MOST_CREDIT, settled: 0 }
    }
}

impl Speculation {
    pub fn settle(&mut self, steps: u64, rate: i64) {
        self.credit = (self.credit + (steps - self.settled) as i64 * rate).min(MOST_CREDIT);
        self.settled = steps;
    }
}
