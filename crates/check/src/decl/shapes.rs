//! What shows only when all constructors of a type are known: fields, eta, and whether it has numerals.

use crate::checker::Checker;
use crate::core::{ConId, DataId, Elim, Former, Head, Kind, Mode, NatShape, Spine, Target, Value};
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn complete_data(&mut self, id: DataId) {
        let data = self.signature.data(id).clone();
        let mut tuple_like = !data.constructors.is_empty();
        for &own in &data.constructors {
            let target = &self.signature.constructor(own).target;
            let overlaps =
                |&other: &ConId| other != own && !any_apart(target, &self.signature.constructor(other).target);
            let apart = data.constructors.iter().take_while(|other| !overlaps(other)).count();
            let destructible = self.signature.constructor(own).destructible && apart == data.constructors.len();
            tuple_like &= destructible && target.iter().all(is_pattern);
            Rc::make_mut(&mut self.signature_mut().constructors[own.0 as usize]).destructible = destructible;
            if !self.spend(apart as u64 / 4) {
                break;
            }
        }
        let nat = self.nat_shape(id);
        let declared = self.signature_mut().data_mut(id);
        (declared.complete, declared.tuple_like, declared.nat) = (true, tuple_like, nat);
        self.context.knowledge_changed();
    }

    /// A zero and a successor, with no arguments but the predecessor and the sizes that the type's own size asks for.
    fn nat_shape(&mut self, id: DataId) -> Option<NatShape> {
        let data = self.signature.data(id).clone();
        let [a, b] = data.constructors[..] else { return None };
        let (zero, successor) = if self.signature.constructor(a).recursive { (b, a) } else { (a, b) };
        self.scoped(|this| {
            let size = match (data.parameters, data.indices, data.ty.as_quantifier(Former::Function)) {
                (0, 0, _) => None,
                (0, 1, _) if data.sized => Some(Value::infinity()),
                (1, 0, Some((_, domain))) if this.is_unbounded(domain) && !data.coinductive => {
                    Some(this.open(&data.ty).0)
                }
                _ => return None,
            };
            let spine: Spine = size.iter().map(|size| Elim::Arg(Mode::Relevant, size.clone())).collect();
            let zero_type = this.constructor_type(zero, &spine).ok()?;
            let (_, rest) = this.after_smaller_size(&zero_type, size.as_ref(), data.sized);
            rest.as_data()?;
            let successor_type = this.constructor_type(successor, &spine).ok()?;
            let (smaller, rest) = this.after_smaller_size(&successor_type, size.as_ref(), data.sized);
            let (_, domain) = rest.as_quantifier(Former::Function).filter(|(binder, _)| !binder.mode().is_erased())?;
            let packed =
                domain.as_quantifier(Former::Pair).filter(|_| smaller.is_none()).map(|(binder, _)| binder.mode());
            let (smaller, predecessor) = if packed.is_some() {
                this.after_smaller_size(domain, size.as_ref(), false)
            } else {
                (smaller, domain.clone())
            };
            let wanted = Value::neutral(
                Head::Data(id),
                smaller.iter().map(|size| Elim::Arg(Mode::Relevant, size.clone())).collect(),
            );
            let is_last = this.open(&rest).1.as_data().is_some();
            (is_last && smaller.is_some() == size.is_some() && this.identical(&predecessor, &wanted))
                .then_some(NatShape { zero, successor, packed })
        })
    }

    /// Passes a leading size: one below `size`, or any in a sized type. Gives it, and the type after it.
    fn after_smaller_size(&mut self, ty: &Value, size: Option<&Value>, sized: bool) -> (Option<Value>, Value) {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { return (None, ty.clone()) };
        let is_smaller =
            sized || matches!((domain.kind(), size), (Kind::Below(true, bound), Some(size)) if bound.is(size));
        if !is_smaller || !binder.mode().is_erased() || !domain.is_size_type() {
            return (None, ty.clone());
        }
        let (variable, rest) = self.open(ty);
        (Some(variable), rest)
    }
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
