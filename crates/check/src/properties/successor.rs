//! When it is enough to treat the successors of a size, as a `$` pattern does.

use super::continuity::continuous_in;
use super::zero::trivial_at_zero;
use super::{Certainty, Side};
use crate::core::{Kind, Level, Polarity, Value};
use crate::nbe::{Evaluator, Local, Role};

/// Treating only successors is an induction: the goal must be void at 0, and pass from below to each limit.
pub(crate) fn successor_split_certainty(nbe: &mut Evaluator, level: Level, goal: &Value) -> Certainty {
    let of_goal = trivial_at_zero(nbe, goal, level, &mut Vec::new());
    if of_goal == Certainty::No {
        return of_goal;
    }
    let local = nbe.context.local(level);
    let is_erased =
        local.polarity == Polarity::Erased && nbe.context.position.since(local.position) != Polarity::Erased;
    let of_context = if is_erased && context_is_lower(nbe, level) { Certainty::Yes } else { Certainty::Dubious };
    of_goal.min(continuous_in(nbe, goal, level, Side::Upper)).min(of_context)
}

/// Whether everything in scope at a limit value of the variable is still there for the sizes just below it.
pub(crate) fn context_is_lower(nbe: &mut Evaluator, level: Level) -> bool {
    // A solved variable can still be used at its own type, unless it is a dot or wildcard still being read.
    let open = |local: &&Local| {
        (local.solution.is_none() || matches!(local.role, Role::Rigid | Role::Part))
            && local.value.as_variable().is_some()
    };
    let types: Vec<_> = nbe.context.locals.iter().filter(open).map(|local| local.ty.clone()).collect();
    let bounds: Vec<_> = nbe.context.bounds.iter().map(|it| (it.lower.clone(), it.strict, it.upper.clone())).collect();
    let kept = nbe.context.locals.iter().filter(|local| local.polarity != Polarity::Erased && !local.ty.is_size_type());
    let equations = nbe.context.rewrites.iter().flat_map(|it| [it.stuck.clone(), it.value.clone()]);
    let known: Vec<_> = kept.filter_map(|local| local.solution.clone()).chain(equations).collect();
    let survives = |nbe: &mut Evaluator, (lower, strict, upper): &(Value, bool, Value)| {
        !nbe.mentions(upper, level)
            || (*strict && nbe.as_variable_offset(upper) == Some((level, 0)) && !nbe.mentions(lower, level))
    };
    types.iter().all(|ty| continuous_in(nbe, ty, level, Side::Lower) == Certainty::Yes)
        && bounds.iter().all(|bound| survives(nbe, bound))
        && known.iter().all(|it| nbe.occurrence(it, level) == Polarity::Erased)
}

/// Whether the type is `Size` itself, with no bound below `#`.
pub(crate) fn is_unbounded(nbe: &mut Evaluator, ty: &Value) -> bool {
    match nbe.force(ty).kind() {
        Kind::Below(false, bound) => nbe.is_infinity(bound),
        kind => matches!(kind, Kind::SizeType),
    }
}
