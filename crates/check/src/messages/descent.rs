//! Why a recursion need not end.

use super::{Fault, Wording, list_of};
use crate::core::{DefId, Value};
use crate::print::ShowSizes;
use crate::termination::{EndlessCycle, Matrix, Parameter, UNKNOWN, parameter_text};
use sizewise_sizes::{Prover, Size, Strictly};
use sizewise_syntax::ast::Ident;
use sizewise_syntax::{Problem, Span};

const MOST_LISTED: usize = 8;

pub(crate) enum DescentError<'f> {
    Endless(&'f EndlessCycle<'f>),
    /// `rising` is the first position that may grow, or past the end if all are level.
    MeasureNotLower {
        caller: DefId,
        measure: &'f [Value],
        current: &'f [Value],
        rising: usize,
    },
    MeasuredCallOutsideClause,
    MisplacedMeasure,
    MeasureUnreached,
    UnlikeMeasures {
        first: &'f Ident,
        other: &'f Ident,
    },
}

impl Fault for DescentError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let error = |code, message: &str| Problem::error(code, at, message);
        match self {
            DescentError::Endless(cycle) => w.endless(at, cycle),
            DescentError::MeasureNotLower { caller, measure, current, rising } => {
                w.measure_not_lower(at, caller, measure, current, rising)
            }
            DescentError::MeasuredCallOutsideClause => {
                error("termination/no-descent", "A function with a measure cannot be called here.")
            }
            DescentError::MisplacedMeasure => error("termination/misplaced-measure", "A measure cannot stand here.").help(
                "A `fun` or `cofun` has one measure, among its outer arrows; it may list several sizes, as in `|i, j|`. A \
                 mutual block with data has none.",
            ),
            DescentError::MeasureUnreached => {
                error("termination/measure-unreached", "This clause lacks a pattern for an argument before the measure.")
                    .help("Move those arguments to the left of `=`.")
            }
            DescentError::UnlikeMeasures { first, other } => {
                let message = format!("The measures of `{}` and `{}` cannot be compared.", first.name, other.name);
                error("termination/unlike-measures", &message)
                    .related(first.span, "declared here")
                    .help("Give all functions of the block a measure of the same length, or none.")
            }
        }
    }
}

impl Wording<'_, '_> {
    fn endless(&self, at: Span, cycle: &EndlessCycle) -> Problem {
        let (first, name) = (cycle.calls[0], |id| self.def_name(id));
        let message = match (&cycle.calls[..], first.needed_descent()) {
            ([_], Some(needed)) => {
                format!("This call needs `{needed}` to descend, which does not follow from what is known.")
            }
            ([_], None) => format!("No argument of this call to `{}` is known to get smaller.", name(first.callee)),
            (several, _) => {
                let names: Vec<_> = several.iter().take(MOST_LISTED).map(|call| name(call.caller)).collect();
                let gap = if several.len() > MOST_LISTED { " → …" } else { "" };
                let (way, start) = (names.join(" → "), name(first.caller));
                format!("Nothing is known to get smaller round the cycle of calls `{way}{gap} → {start}`.")
            }
        };
        let mut problem = Problem::error("termination/no-descent", at, message);
        let width = cycle.matrix.arguments.max(cycle.matrix.patterns);
        let shown = cycle.parameters.iter().enumerate().take(width).filter(|(_, it)| it.is_size || !it.hidden);
        let fates: Vec<_> = shown.take(MOST_LISTED).map(|(at, _)| fate(&cycle.matrix, &cycle.parameters, at)).collect();
        let subject = if cycle.calls.len() == 1 { "In this call" } else { "After one round" };
        problem.notes.extend((!fates.is_empty()).then(|| format!("{subject}: {}.", fates.join("; "))));
        problem.notes.extend((!first.hypotheses.is_empty()).then(|| first.hypotheses.clone()));
        for call in cycle.calls[1..].iter().take(MOST_LISTED) {
            problem = problem.related(call.span, format!("then `{}` calls `{}`", name(call.caller), name(call.callee)));
        }
        problem.related.extend(first.reasons.iter().cloned());
        problem.help(match first.argument_sizes.iter().any(Option::is_some) {
            true => "Call it at a size below the current one: one that a constructor or a delay has bound.",
            false => "Recurse on a part of a matched constructor, or give the types sizes that show what gets smaller.",
        })
    }

    fn measure_not_lower(
        &mut self,
        at: Span,
        caller: DefId,
        measure: &[Value],
        current: &[Value],
        rising: usize,
    ) -> Problem {
        let position = rising.min(measure.len() - 1);
        let (lower, upper) = (self.nbe.size_of(&measure[position]), self.nbe.size_of(&current[position]));
        let (descent, bound) = (self.show_inequality(&lower, true, &upper), self.show_normal_size(&upper));
        let (own, needed) = match (measure.len(), self.show_measure(current)) {
            (1, _) => (bound.clone(), descent.clone()),
            (_, own) => (own.clone(), format!("{} < {own}", self.show_measure(measure))),
        };
        let caller = self.def_name(caller);
        let message = format!(
            "`{caller}` is being defined at `{own}`, so this call has to be at a smaller size: it needs `{needed}`, which \
             does not hold."
        );
        let mut problem = Problem::error("termination/no-descent", at, message);
        problem.notes.extend((measure.len() > 1).then(|| match rising < measure.len() {
            true => format!(
                "Measures compare from the left, and position {} may grow: it needs `{descent}`, or equality.",
                rising + 1
            ),
            false => "Measures compare from the left, and no position gets smaller.".to_owned(),
        }));
        problem.notes.push(self.hypotheses_note());
        problem.related = self.reasons_for_sizes_at(at);
        let smaller = self.variables_below(&upper);
        problem.help(match smaller.len() {
            0 => "No size in scope is smaller. A constructor pattern or a delay binds one.".to_owned(),
            1 => format!("{} is below `{bound}`: call it at that size.", list_of(smaller)),
            _ => format!("{} are below `{bound}`: call it at one of those.", list_of(smaller)),
        })
    }

    /// The newest few size variables that are known to be below a size.
    fn variables_below(&mut self, upper: &Size) -> Vec<String> {
        let hypotheses = self.nbe.hypotheses();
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

fn fate(matrix: &Matrix, parameters: &[Parameter], position: usize) -> String {
    let source = (0..matrix.patterns.min(parameters.len()))
        .max_by_key(|&from| (matrix.get(position, from), from == position))
        .unwrap_or(position);
    let (subject, other) = (parameter_text(parameters, position), parameter_text(parameters, source));
    match (matrix.get(position, source), source == position) {
        (UNKNOWN, _) => format!("{subject} cannot be compared"),
        (0, true) => format!("{subject} does not grow"),
        (0, false) => format!("{subject} is at most what {other} was"),
        (1.., _) => format!("{subject} is smaller than {other} was"),
        (_, true) => format!("{subject} may grow"),
        (_, false) => format!("{subject} may be larger than {other} was"),
    }
}
