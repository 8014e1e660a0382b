//! Limits that were reached, and faults of the checker itself.

use super::{Fault, Wording};
use crate::limits::{Limit, PATTERN_NUMERAL};
use sizewise_syntax::{Problem, Span};

/// Evaluation met a case that typing rules out; this says which.
pub(crate) struct BrokenInvariant(pub &'static str);

impl Fault for BrokenInvariant {
    fn word(self, at: Span, _: &mut Wording) -> Problem {
        Problem::error("internal/invariant", at, format!("The checker went wrong here: {}.", self.0))
            .help("This is a fault of Sizewise. Please report it, with this program.")
    }
}

impl Fault for Limit {
    fn word(self, span: Span, _: &mut Wording) -> Problem {
        let computation = "Look for a large or endless computation inside a type.";
        let (code, message, help) = match self {
            Limit::Fuel => ("limit/fuel", "Checking this takes more steps than the limit allows.", computation),
            Limit::Memory => ("limit/memory", "Checking this takes more memory than the limit allows.", computation),
            Limit::Depth => ("limit/depth", "A computation here nests deeper than the limit allows.", computation),
            Limit::SizeArithmetic => {
                ("limit/size", "A size here is too large to work with.", "Use smaller factors, or fewer `max` in sums.")
            }
            Limit::CallGraph => (
                "limit/call-graph",
                "These calls combine in more ways than the termination check can follow.",
                "Write a measure such as `|i|` in each signature.",
            ),
            Limit::Coverage => (
                "limit/coverage",
                "These patterns split into more cases than the coverage check can follow.",
                "Match on fewer arguments at once, with helper functions or nested `case`.",
            ),
            Limit::Numeral => (
                "limit/numeral",
                &*format!("A number that is spelt out, as in a pattern, may be at most {PATTERN_NUMERAL}."),
                "Compute it, or compare with an equality function.",
            ),
        };
        Problem::error(code, span, message).help(help)
    }
}
