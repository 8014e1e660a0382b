//! Size expressions, hypotheses, entailment and the constraint solver. Knows no terms.
//!
//! A size is an ordinal up to and including the limit `#`. `+` is the natural (commutative) sum, and `#` absorbs
//! `$`, `+` and `max`. So `a < b` means `a + 1 <= b` *and* that `a` is not `#`.

mod entail;
mod hypotheses;
mod size;
mod solve;

pub use entail::{Prover, Strictly};
pub use hypotheses::{Hypotheses, Inequality};
pub use size::{Atom, Size, Sum};
pub use solve::{Constraint, Solution, Unknown, solve};
