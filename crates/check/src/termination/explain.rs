//! Telling why a cycle of calls need not end.

use super::closure::Cycle;
use super::matrix::{Matrix, UNKNOWN};
use super::order::RecordedCall;
use super::unmeasured::Parameter;
use crate::checker::Checker;
use sizewise_syntax::Problem;

const MOST_LISTED: usize = 8;

impl Checker<'_> {
    pub(super) fn explain_cycle(&mut self, calls: &[RecordedCall], cycle: &Cycle, parameters: &[Parameter]) -> Problem {
        let first = &calls[cycle.edges[0]];
        let name = |id| self.signature.def(id).name.clone();
        let message = match (&cycle.edges[..], needed_descent(first)) {
            ([_], Some(needed)) => {
                format!("This call needs `{needed}` to descend, which does not follow from what is known.")
            }
            ([_], None) => format!("No argument of this call to `{}` is known to get smaller.", name(first.callee)),
            (several, _) => {
                let names: Vec<_> =
                    several.iter().take(MOST_LISTED).map(|&at| name(calls[at].caller).to_string()).collect();
                let gap = if several.len() > MOST_LISTED { " → …" } else { "" };
                format!(
                    "Nothing is known to get smaller round the cycle of calls `{}{gap} → {}`.",
                    names.join(" → "),
                    name(first.caller)
                )
            }
        };
        let mut problem = Problem::error("termination/no-descent", first.span, message);
        let width = cycle.matrix.arguments.max(cycle.matrix.patterns).min(MOST_LISTED);
        let fates: Vec<_> = (0..width).map(|position| fate(&cycle.matrix, parameters, position)).collect();
        let subject = if cycle.edges.len() == 1 { "In this call" } else { "After one round" };
        problem.notes.extend((!fates.is_empty()).then(|| format!("{subject}: {}.", fates.join("; "))));
        problem.notes.extend((!first.hypotheses.is_empty()).then(|| first.hypotheses.clone()));
        let step = |&at: &usize| {
            (calls[at].span, format!("then `{}` calls `{}`", name(calls[at].caller), name(calls[at].callee)))
        };
        problem
            .related
            .extend(cycle.edges[1..].iter().take(MOST_LISTED).map(step).chain(first.reasons.iter().cloned()));
        problem.help(match first.argument_sizes.iter().any(Option::is_some) {
            true => "Call it at a size below the current one: one that a constructor or a delay has bound.",
            false => "Recurse on a part of a matched constructor, or give the types sizes that show what gets smaller.",
        })
    }
}

/// For a call of a function to itself: the first size that is not known to stay level, or else its first size.
pub(super) fn needed_descent(call: &RecordedCall) -> Option<String> {
    let sizes = call.argument_sizes.iter().zip(&call.pattern_sizes).enumerate().filter(|_| call.caller == call.callee);
    let pairs = sizes
        .filter_map(|(at, (argument, pattern))| Some((call.naive.get(at, at), argument.as_ref()?, pattern.as_ref()?)));
    let (_, argument, pattern) =
        pairs.filter(|(decrease, ..)| *decrease <= 0).min_by_key(|(decrease, ..)| *decrease == 0)?;
    Some(format!("{argument} < {pattern}"))
}

pub(super) fn parameter_text(parameters: &[Parameter], position: usize) -> String {
    match parameters.get(position).filter(|it| !it.name.is_empty()) {
        Some(parameter) => format!("`{}`", parameter.name),
        None => format!("argument {}", position + 1 - parameters.iter().take(position).filter(|it| it.hidden).count()),
    }
}

fn fate(matrix: &Matrix, parameters: &[Parameter], position: usize) -> String {
    let source =
        (0..matrix.patterns).max_by_key(|&from| (matrix.get(position, from), from == position)).unwrap_or(position);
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
