//! What shows only when all constructors of a type are known: fields, eta, and whether it has numerals.

use crate::core::{ConId, DataId, Elim, Former, Head, Kind, Mode, NatShape, Spine, Target, Value};
use crate::elab::Elaborator;
use crate::nbe::{Layer, identical};
use crate::properties;
use std::rc::Rc;

pub(super) fn complete_data(elab: &mut Elaborator, id: DataId) {
    let data = elab.nbe.signature.data(id).clone();
    let mut tuple_like = !data.constructors.is_empty();
    for &own in &data.constructors {
        let target = &elab.nbe.signature.constructor(own).target;
        let overlaps =
            |&other: &ConId| other != own && !any_apart(target, &elab.nbe.signature.constructor(other).target);
        let apart = data.constructors.iter().take_while(|other| !overlaps(other)).count();
        let destructible = elab.nbe.signature.constructor(own).destructible && apart == data.constructors.len();
        tuple_like &= destructible && target.iter().all(is_pattern);
        Rc::make_mut(&mut elab.nbe.signature_mut().constructors[own.0 as usize]).destructible = destructible;
        if !elab.nbe.spend(apart as u64 / 4) {
            break;
        }
    }
    let nat = nat_shape(elab, id);
    let declared = elab.nbe.signature_mut().data_mut(id);
    (declared.complete, declared.tuple_like, declared.nat) = (true, tuple_like, nat);
    elab.nbe.context.knowledge_changed();
}

/// A zero and a successor, with no arguments but the predecessor and the sizes that the type's own size asks for.
fn nat_shape(elab: &mut Elaborator, id: DataId) -> Option<NatShape> {
    let data = elab.nbe.signature.data(id).clone();
    let [a, b] = data.constructors[..] else { return None };
    let (zero, successor) = if elab.nbe.signature.constructor(a).recursive { (b, a) } else { (a, b) };
    elab.scoped(|elab| {
        let size = match (data.parameters, data.indices, data.ty.as_quantifier(Former::Function)) {
            (0, 0, _) => None,
            (0, 1, _) if data.sized => Some(Value::infinity()),
            (1, 0, Some((_, domain))) if properties::is_unbounded(&mut elab.nbe, domain) && !data.coinductive => {
                Some(elab.nbe.open(&data.ty).0)
            }
            _ => return None,
        };
        let spine: Spine = size.iter().map(|size| Elim::Arg(Mode::Relevant, size.clone())).collect();
        let zero_type = elab.nbe.constructor_type(zero, &spine).ok()?;
        let (_, rest) = after_smaller_size(elab, &zero_type, size.as_ref(), data.sized);
        rest.as_data()?;
        let successor_type = elab.nbe.constructor_type(successor, &spine).ok()?;
        let (smaller, rest) = after_smaller_size(elab, &successor_type, size.as_ref(), data.sized);
        let (_, domain) = rest.as_quantifier(Former::Function).filter(|(binder, _)| !binder.mode().is_erased())?;
        let packed = domain.as_quantifier(Former::Pair).filter(|_| smaller.is_none()).map(|(binder, _)| binder.mode());
        let (smaller, predecessor) = if packed.is_some() {
            after_smaller_size(elab, domain, size.as_ref(), false)
        } else {
            (smaller, domain.clone())
        };
        let wanted = Value::neutral(
            Head::Data(id),
            smaller.iter().map(|size| Elim::Arg(Mode::Relevant, size.clone())).collect(),
        );
        let is_last = elab.nbe.open(&rest).1.as_data().is_some();
        (is_last && smaller.is_some() == size.is_some() && identical(&predecessor, &wanted)).then_some(NatShape {
            zero,
            successor,
            packed,
        })
    })
}

/// Passes a leading size: one below `size`, or any in a sized type. Gives it, and the type after it.
fn after_smaller_size(elab: &mut Elaborator, ty: &Value, size: Option<&Value>, sized: bool) -> (Option<Value>, Value) {
    let Kind::Quantifier(binder, domain, _) = ty.kind() else { return (None, ty.clone()) };
    let is_smaller = sized || matches!((domain.kind(), size), (Kind::Below(true, bound), Some(size)) if bound.is(size));
    if !is_smaller || !binder.mode().is_erased() || !domain.is_size_type() {
        return (None, ty.clone());
    }
    let (variable, rest) = elab.nbe.open(ty);
    (Some(variable), rest)
}

/// Whether some position holds different constructors.
fn any_apart(left: &[Target], right: &[Target]) -> bool {
    left.iter().zip(right).any(|(left, right)| apart(left, right))
}

fn apart(left: &Target, right: &Target) -> bool {
    match (left, right) {
        (Target::Con(a, lefts), Target::Con(b, rights)) => a != b || any_apart(lefts, rights),
        (Target::Pair(_, a), Target::Pair(_, b)) => apart(&a.0, &b.0) || apart(&a.1, &b.1),
        _ => false,
    }
}

fn is_pattern(target: &Target) -> bool {
    match target {
        Target::Con(_, parts) => parts.iter().all(is_pattern),
        Target::Pair(_, parts) => is_pattern(&parts.0) && is_pattern(&parts.1),
        other => !matches!(other, Target::Other),
    }
}
