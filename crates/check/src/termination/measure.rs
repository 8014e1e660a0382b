//! Calls under a written measure.

use crate::checker::Checker;
use crate::compare::{Compared, Mismatch};
use crate::core::{DefId, Value};
use crate::facts::{Call, CallStatus};
use crate::print::list_of;
use sizewise_sizes::{Prover, Size, Strictly};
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
        let (own, needed) = match (measure.len(), self.show_measure(&current)) {
            (1, _) => (self.show_normal_size(&upper), descent.clone()),
            (_, own) => (own.clone(), format!("{} < {own}", self.show_measure(measure))),
        };
        let caller = &self.signature.def(caller).name;
        let message = format!(
            "`{caller}` is being defined at `{own}`, so this call has to be at a smaller size: it needs `{needed}`, which does not hold."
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
        let smaller = self.variables_below(&upper);
        let help = match smaller.len() {
            0 => "No size in scope is smaller. A constructor pattern or a delay binds one.".to_owned(),
            1 => format!("{} is below `{}`: call it at that size.", list_of(smaller), self.show_normal_size(&upper)),
            _ => {
                format!("{} are below `{}`: call it at one of those.", list_of(smaller), self.show_normal_size(&upper))
            }
        };
        Err(Mismatch::told(problem.help(help)))
    }

    /// The newest few size variables that are known to be below a size.
    fn variables_below(&mut self, upper: &Size) -> Vec<String> {
        let hypotheses = self.hypotheses();
        let prover = Prover::new(&hypotheses);
        let bounded =
            hypotheses.iter().take(16).map(|fact| &fact.lower).filter(|size| matches!(size.as_offset(), Some((_, 0))));
        let mut names: Vec<_> = bounded
            .filter(|size| prover.below(size, upper) == Strictly::Holds)
            .take(4)
            .map(|size| self.show_normal_size(size))
            .collect();
        names.reverse();
        names.dedup();
        names
    }
}
