//! By how much an inductive value is lower than a pattern.

use super::matrix::{Decrease, UNKNOWN, add};
use crate::core::{ConId, Elim, Former, Head, Kind, Level, Neutral, Value};
use crate::nbe::{Evaluator, Layer, identical};
use crate::properties;
use sizewise_sizes::Strictly;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rigour {
    Sound,
    /// As if `#` were below itself, and every step down a value made it lower.
    Naive,
}

/// A pattern, and the patterns of `case`s on stuck values that lie below it, such as the result of a field.
pub(super) struct Heights<'p> {
    pattern: &'p Value,
    /// Each lies at least so far below the pattern.
    below: Vec<(Value, Decrease)>,
    /// The variables that head a part of any of these. Nothing with another variable at its head is related to them.
    variables: Vec<Level>,
}

impl<'p> Heights<'p> {
    /// ```text
    ///  a ≤ q    in a branch q of a case on e    e ≤ p
    /// ────────────────────────────────────────────────
    ///                      a ≤ p
    /// ```
    pub fn under(nbe: &mut Evaluator, pattern: &'p Value) -> Heights<'p> {
        let direct = nbe.context.rewrites.iter().filter(|it| it.is_direct);
        let equations: Vec<_> = direct.map(|it| (it.stuck.clone(), it.value.clone())).collect();
        let mut heights = Heights { pattern, below: Vec::new(), variables: Vec::new() };
        heights.note_variables(nbe, pattern);
        for (stuck, matched) in equations {
            if heights.is_unrelated(nbe, &stuck) {
                continue;
            }
            let gap =
                height_decrease(nbe, &stuck, pattern, true, Rigour::Sound).max(heights.through_cases(nbe, &stuck));
            if gap != UNKNOWN {
                heights.note_variables(nbe, &matched);
                heights.below.push((matched, gap));
            }
        }
        heights
    }

    /// The sound and the naive decrease. MiniAgda follows no `case` on a stuck value, so nothing is assumed there.
    pub fn decreases(&self, nbe: &mut Evaluator, argument: &Value) -> (Decrease, Decrease) {
        if self.is_unrelated(nbe, argument) {
            return (UNKNOWN, UNKNOWN);
        }
        let mut by = |rigour| height_decrease(nbe, argument, self.pattern, true, rigour);
        let naive = by(Rigour::Naive);
        let direct = if naive == UNKNOWN { UNKNOWN } else { by(Rigour::Sound) };
        let sound = direct.max(self.through_cases(nbe, argument));
        (sound, naive.max(sound))
    }

    fn through_cases(&self, nbe: &mut Evaluator, value: &Value) -> Decrease {
        let by_way_of =
            |(above, gap): &(Value, Decrease)| add(*gap, height_decrease(nbe, value, above, true, Rigour::Sound));
        self.below.iter().map(by_way_of).max().unwrap_or(UNKNOWN)
    }

    fn note_variables(&mut self, nbe: &mut Evaluator, value: &Value) {
        let mut open = vec![value.clone()];
        while let Some(value) = open.pop().filter(|_| nbe.spend(1)) {
            open.extend(smaller_parts(nbe, &value, true));
            if let Some(Neutral { head: Head::Var(level, _), spine, .. }) = value.as_neutral() {
                self.variables.push(*level);
                open.extend(nbe.context.solution(*level).cloned().map(|solution| nbe.eliminate(solution, spine)));
            }
        }
    }

    fn is_unrelated(&self, nbe: &Evaluator, value: &Value) -> bool {
        let Some(Neutral { head: Head::Var(level, _), .. }) = value.as_neutral() else { return false };
        nbe.context.solution(*level).is_none() && !self.variables.contains(level)
    }
}

/// `exact` is lost under a pattern that unification solved: its erased parts are not the argument's own.
///
/// ```text
///  a is a part of p      a ≤ p      a ≤ p, for each argument
/// ──────────────────   ─────────   ──────────────────────────
///      a < c … p …      a b ≤ p          c as ≤ c ps
/// ```
fn height_decrease(
    nbe: &mut Evaluator,
    argument: &Value,
    pattern: &Value,
    mut exact: bool,
    rigour: Rigour,
) -> Decrease {
    let (argument, _) = follow_solutions(nbe, argument, rigour);
    let (pattern, direct) = follow_solutions(nbe, pattern, rigour);
    exact &= direct;
    nbe.deeper(|nbe| {
        if identical(&argument, &pattern) {
            return 0;
        }
        let within = |nbe: &mut Evaluator| {
            let parts = smaller_parts(nbe, &pattern, exact);
            let step = Decrease::from(!matches!(pattern.kind(), Kind::Pair(..)));
            parts
                .iter()
                .map(|part| add(step, height_decrease(nbe, &argument, part, exact, rigour)))
                .max()
                .unwrap_or(UNKNOWN)
        };
        match (argument.kind(), pattern.kind()) {
            (Kind::Con(id, values), Kind::Con(other, parts)) if id == other && !is_coinductive(nbe, *id) => {
                let counted = counted_arguments(nbe, *id);
                let componentwise = counted.iter().map(|&(at, erased)| match erased && !exact {
                    true => UNKNOWN,
                    false => height_decrease(nbe, &values[at], &parts[at], exact, rigour),
                });
                let componentwise = componentwise.min().unwrap_or(0);
                if componentwise > 0 || counted.is_empty() { componentwise } else { componentwise.max(within(nbe)) }
            }
            (Kind::Con(id, values), _) if !is_coinductive(nbe, *id) => {
                let counted = counted_arguments(nbe, *id);
                let worst =
                    counted.iter().map(|&(at, _)| height_decrease(nbe, &values[at], &pattern, exact, rigour)).min();
                worst.map_or(UNKNOWN, |worst| add(worst, -1).max(within(nbe)))
            }
            (Kind::Neutral(neutral @ Neutral { head: Head::Var(level, _), .. }), _) => match pattern.as_variable() {
                Some(variable) if variable == *level && (rigour == Rigour::Naive || leads_no_higher(nbe, neutral)) => 0,
                _ => within(nbe),
            },
            _ => UNKNOWN,
        }
    })
    .unwrap_or(UNKNOWN)
}

/// What a variable is known to be, as far as that says anything about its height, and whether all of it is exact.
pub(super) fn follow_solutions(nbe: &mut Evaluator, value: &Value, rigour: Rigour) -> (Value, bool) {
    let (mut value, mut exact) = (value.clone(), true);
    while let Some(Neutral { head: Head::Var(level, ty), spine, .. }) = value.clone().as_neutral() {
        let Some(solution) = nbe.context.solution(*level).cloned().filter(|_| nbe.spend(1)) else {
            return (value, exact);
        };
        if nbe.context.local(*level).indirect {
            if rigour == Rigour::Sound
                && !(properties::is_first_order(nbe, ty) && properties::keeps_height(nbe, &solution, Some(ty)))
            {
                return (value, exact);
            }
            exact = false;
        }
        value = nbe.eliminate(solution, spine);
    }
    (value, exact)
}

fn is_coinductive(nbe: &Evaluator, id: ConId) -> bool {
    nbe.signature.data(nbe.signature.constructor(id).data).coinductive
}

/// The arguments that a value's height counts, each with whether it is erased: see `Argument::has_height`.
fn counted_arguments(nbe: &Evaluator, id: ConId) -> Vec<(usize, bool)> {
    let arguments = nbe.signature.constructor(id).arguments.iter().enumerate();
    arguments.filter(|(_, it)| it.has_height).map(|(at, it)| (at, it.mode.is_erased())).collect()
}

fn smaller_parts(nbe: &Evaluator, pattern: &Value, exact: bool) -> Vec<Value> {
    match pattern.kind() {
        Kind::Con(id, parts) if !is_coinductive(nbe, *id) => counted_arguments(nbe, *id)
            .into_iter()
            .filter(|&(_, erased)| exact || !erased)
            .map(|(at, _)| parts[at].clone())
            .collect(),
        Kind::Pair(mode, first, second) => {
            [first, second].into_iter().skip(usize::from(mode.is_erased())).cloned().collect()
        }
        _ => Vec::new(),
    }
}

/// Whether applying and projecting a variable gives something no higher than it. That fails for a field of an
/// infinite value, and for a size that is not really below its bound.
fn leads_no_higher(nbe: &mut Evaluator, neutral: &Neutral) -> bool {
    let Some(mut ty) = nbe.head_type(&neutral.head) else { return false };
    for (at, elim) in neutral.spine.iter().enumerate() {
        let unfolded = nbe.whnf(&ty);
        let sound = match (elim, unfolded.as_quantifier(Former::Function).map(|(_, domain)| domain.kind())) {
            _ if matches!(unfolded.kind(), Kind::Guard(_)) => false,
            (Elim::Field(field), _) => {
                let constructor = nbe.signature.constructor(field.constructor);
                let data = nbe.signature.data(constructor.data);
                !data.coinductive || !(constructor.recursive || data.sized)
            }
            (Elim::Arg(_, size), Some(Kind::Below(strict, bound))) => {
                let (size, bound) = (nbe.size_of(size), nbe.size_of(bound));
                nbe.entails(&size, *strict, &bound) == Strictly::Holds
            }
            _ => true,
        };
        let exposed = nbe.expose(&unfolded);
        match nbe.type_after(&exposed, neutral, at) {
            Some(next) if sound => ty = next,
            _ => return false,
        }
    }
    neutral.spine.is_empty() || !matches!(ty.kind(), Kind::Guard(_))
}
