//! Whether two indices can be equal at all. Any variable may be solved, and what is undecided is passed over.

use super::learning::may_replace;
use crate::core::{Kind, Level, Value};
use crate::nbe::{Evaluator, Layer, identical};

/// False only for a clash of constructors or of sizes. What the equation says of variables is learnt.
pub(crate) fn may_be_equal(nbe: &mut Evaluator, ty: Option<&Value>, target: &Value, given: &Value) -> bool {
    nbe.deeper(|nbe| forced_may_be_equal(nbe, ty, target, given)).unwrap_or(true)
}

fn forced_may_be_equal(nbe: &mut Evaluator, ty: Option<&Value>, target: &Value, given: &Value) -> bool {
    let (left, right) = (force_index(nbe, target), force_index(nbe, given));
    if identical(&left, &right) {
        return true;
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
