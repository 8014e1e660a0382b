//! Calls under a written measure.

use crate::checker::Checker;
use crate::compare::{Compared, Mismatch};
use crate::core::{DefId, Value};
use crate::facts::{Call, CallStatus};
use sizewise_syntax::Problem;

impl Checker<'_> {
    /// The callee's measure must be lexicographically below that of the clause.
    pub fn prove_descent(&mut self, callee: DefId, measure: &[Value]) -> Compared {
        let current = self.block.clause.as_ref().and_then(|clause| Some((clause.def, clause.measure.clone()?)));
        let Some((caller, current)) = current.filter(|_| self.speculating == 0) else {
            return Err(self.mismatch("termination/no-descent", |_| {
                ("A function with a measure cannot be called here.".to_owned(), Vec::new())
            }));
        };
        if self.metas.provisional || self.rules.skip_descent {
            return Ok(());
        }
        let (name, span) = (self.signature.def(callee).name.clone(), self.site);
        let outcome = self.lexicographically_below(measure, &current);
        let at = outcome.unwrap_or_else(|at| at.min(measure.len() - 1));
        let (lower, upper) = (self.size_of(&measure[at]), self.size_of(&current[at]));
        let (status, descent) = match outcome {
            Ok(_) => (CallStatus::Descends, self.show_descent(&lower, &upper)),
            Err(_) => (CallStatus::Fails, self.show_inequality(&lower, true, &upper)),
        };
        self.block.measured_calls.push((caller, Call { callee: name.clone(), span, descent: descent.clone(), status }));
        if outcome.is_ok() {
            return Ok(());
        }
        let (lower, upper) = (self.show_measure(measure), self.show_measure(&current));
        let message = format!(
            "The measure of this call to `{name}` must be smaller than the current one: `{lower} < {upper}` does not hold."
        );
        let mut problem = Problem::error("termination/no-descent", span, message);
        problem.notes.extend((measure.len() > 1).then(|| match outcome {
            Err(at) if at < measure.len() => format!(
                "Measures compare from the left, and position {} may grow: it needs `{descent}`, or equality.",
                at + 1
            ),
            _ => "Measures compare from the left, and no position gets smaller.".to_owned(),
        }));
        problem.notes.push(self.hypotheses_note());
        problem.related = self.reasons_for_sizes_at(span);
        Err(Mismatch::told(
            problem.help("Call it at a size below the current one: one that a pattern or a delay has bound."),
        ))
    }
}
