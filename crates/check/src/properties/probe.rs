//! Whether two indices can be equal at all. Any variable may be solved, and what is undecided is passed over.

use super::continuity::{Certainty, continuous_at_limit, continuous_everywhere};
use super::learning::may_replace;
use crate::core::{Former, Kind, Level, Value};
use crate::nbe::{Evaluator, Layer, identical};
use sizewise_sizes::Size;

/// False only for a clash of constructors or of sizes. What the equation says of variables is learnt.
pub(crate) fn may_be_equal(nbe: &mut Evaluator, ty: Option<&Value>, target: &Value, given: &Value) -> bool {
    nbe.deeper(|nbe| forced_may_be_equal(nbe, ty, target, given)).unwrap_or(true)
}

fn forced_may_be_equal(nbe: &mut Evaluator, ty: Option<&Value>, target: &Value, given: &Value) -> bool {
    let (left, right) = (force_index(nbe, target), force_index(nbe, given));
    if identical(&left, &right) {
        return true;
    }
    if let Some([ty, left, right]) = under_delay(nbe, ty, &left, &right) {
        return may_be_equal(nbe, Some(&ty), &left, &right);
    }
    // The newer variable is solved first.
    let mut sides = [(variable_in_scope(nbe, &left), given), (variable_in_scope(nbe, &right), target)];
    sizewise_syntax::sort_by_key(&mut sides, |(level, _)| std::cmp::Reverse(*level));
    for (level, other) in sides.into_iter().filter_map(|(level, other)| Some((level?, other))) {
        let variable = nbe.context.local(level).value.clone();
        if !nbe.mentions(other, level) && may_replace(nbe, &variable, ty) {
            nbe.context.solve(level, other.clone(), true);
            return true;
        }
    }
    let lefts = match (left.kind(), right.kind()) {
        (Kind::Con(a, _), Kind::Con(b, _)) if a != b => return false,
        (Kind::Con(_, parts), Kind::Con(..)) => parts.to_vec(),
        (Kind::Pair(_, first, second), Kind::Pair(..)) => vec![first.clone(), second.clone()],
        (Kind::Size(_), Kind::Size(_)) => return sizes_may_be_equal(nbe, &left, &right),
        _ => return true,
    };
    // Equal values may differ in their erased parts.
    let mut parts = lefts.iter().zip(nbe.typed_parts(&right, ty));
    parts.all(|(left, right)| right.erased || may_be_equal(nbe, right.ty.as_ref(), left, &right.value))
}

/// Equal delays hold equal values at `#`, if their type may be forced there. This gives that type and the two values,
/// if both show their form. The target must be a written delay, so that the step is not repeated for ever.
///
/// ```text
///  f = g : [j < #] -> B    B is upper in j
/// ─────────────────────────────────────────
///            f # = g # : B[#/j]
/// ```
pub(crate) fn under_delay(
    nbe: &mut Evaluator,
    ty: Option<&Value>,
    target: &Value,
    given: &Value,
) -> Option<[Value; 3]> {
    let ty = nbe.whnf(ty.filter(|_| matches!(target.kind(), Kind::Lambda(it, _) if it.mode.is_erased()))?);
    let (binder, domain) = ty.as_quantifier(Former::Function)?;
    let Kind::Below(true, bound) = domain.kind() else { return None };
    let may_force = nbe.size_of(bound) == Size::Infinity
        && (binder.recursive && continuous_at_limit(nbe, &ty) == Certainty::Yes
            || continuous_everywhere(nbe, &ty) == Certainty::Yes);
    let mut force = |value: &Value| may_force.then(|| nbe.apply(value, binder.mode(), Value::infinity()));
    let (left, right) = (force(target)?, force(given)?);
    let (left, right) = (nbe.force(&left), nbe.whnf(&right));
    let shows_form = |value: &Value| matches!(value.kind(), Kind::Con(..) | Kind::Pair(..));
    (shows_form(&left) && shows_form(&right)).then(|| [nbe.instantiate(&ty, Value::infinity()), left, right])
}

/// `$` is injective, also at `#`, and never 0.
fn sizes_may_be_equal(nbe: &mut Evaluator, left: &Value, right: &Value) -> bool {
    let (a, b) = (nbe.size_of(left), nbe.size_of(right));
    if let (Some(a), Some(b)) = (a.as_constant(), b.as_constant()) {
        return a == b;
    }
    let is_open = [left, right].into_iter().any(|size| nbe.as_variable_offset(size).is_some());
    match (a.predecessor(), b.predecessor()) {
        (Some(a), Some(b)) if is_open => {
            let (a, b, ty) = (nbe.size_value(&a), nbe.size_value(&b), nbe.size_type());
            may_be_equal(nbe, Some(&ty), &a, &b)
        }
        (Some(_), None) => b.as_constant().is_none(),
        (None, Some(_)) => a.as_constant().is_none(),
        _ => true,
    }
}

fn variable_in_scope(nbe: &Evaluator, value: &Value) -> Option<Level> {
    value.as_variable().filter(|&level| level < nbe.context.level())
}

/// Forces an index, and shows a size that is a mere variable as one.
pub(crate) fn force_index(nbe: &mut Evaluator, value: &Value) -> Value {
    let forced = nbe.force(value);
    if !matches!(forced.kind(), Kind::Size(_)) {
        return forced;
    }
    let size = nbe.size_of(&forced);
    match size.as_offset() {
        Some((sizewise_sizes::Atom::Variable(level), 0)) => nbe.context.local(Level(level)).value.clone(),
        _ => forced,
    }
}
