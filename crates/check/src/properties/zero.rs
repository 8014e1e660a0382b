//! The bottom check of conventional iteration: a `$` pattern leaves out the size 0.

use super::Certainty::{self, Dubious, No, Yes};
use crate::core::{DataId, Elim, Former, Kind, Level, Sort, Spine, Value};
use crate::nbe::{Evaluator, Layer};
use sizewise_sizes::Atom;

/// Whether every term has this type when the size is 0, so that a `$` pattern needs no clause for that case.
pub(crate) fn trivial_at_zero(
    nbe: &mut Evaluator,
    ty: &Value,
    variable: Level,
    records: &mut Vec<DataId>,
) -> Certainty {
    let ty = nbe.whnf(ty);
    let is_variable = |nbe: &mut Evaluator, size: &Value| nbe.as_variable_offset(size) == Some((variable, 0));
    let look = |nbe: &mut Evaluator| match ty.kind() {
        Kind::Missing => Yes,
        Kind::Sort(Sort::CoSet(depth)) if nbe.as_variable_offset(depth).is_some_and(|(_, n)| n == 0) => Dubious,
        Kind::Singleton(_, inner) => trivial_at_zero(nbe, inner, variable, records).min(Dubious),
        Kind::Guard(guard) => match (guard.kind, &guard.right[..]) {
            (crate::core::GuardKind::Below, [bound]) if is_variable(nbe, bound) => Yes,
            _ => trivial_at_zero(nbe, &guard.body, variable, records),
        },
        Kind::Quantifier(binder, domain, _) if binder.former == Former::Function => match domain.kind() {
            Kind::Below(true, bound) if is_variable(nbe, bound) => Yes,
            _ => {
                let is_zero_too = matches!(domain.kind(), Kind::Below(strict, bound)
                    if nbe.as_variable_offset(bound) == Some((variable, u64::from(*strict))));
                let inner = nbe.context.level();
                let (_, body) = nbe.open(&ty);
                let through_inner = if is_zero_too { trivial_at_zero(nbe, &body, inner, records) } else { No };
                trivial_at_zero(nbe, &body, variable, records).max(through_inner)
            }
        },
        _ => ty.as_data().map_or(No, |(id, spine)| data_trivial_at_zero(nbe, id, spine, variable, records)),
    };
    nbe.deeper(|nbe| nbe.scoped(look)).unwrap_or(No)
}

fn data_trivial_at_zero(
    nbe: &mut Evaluator,
    id: DataId,
    spine: &Spine,
    variable: Level,
    records: &mut Vec<DataId>,
) -> Certainty {
    let data = nbe.signature.data(id).clone();
    if let Some(size) = spine.get(data.parameters).and_then(Elim::argument).filter(|_| data.sized && data.coinductive) {
        let size = nbe.size_of(size);
        let own = |atom| atom == Atom::Variable(variable.0);
        if size.atoms().any(own) && size.members().iter().all(|sum| sum.constant == 0) {
            return if size.atoms().all(own) { Yes } else { Dubious };
        }
    }
    let again = records.iter().filter(|&&it| it == id).count() > if data.recursive { 0 } else { 8 };
    let Some(instance) = nbe.sole_constructor(id, spine).filter(|_| data.tuple_like && !again) else { return No };
    records.push(id);
    // It must be no evidence, and every match on it must be lazy: a plain record with fields.
    let constructor = nbe.signature.constructor(instance.constructor);
    let is_plain = nbe.signature.is_plain_record(id) && (data.coinductive || !constructor.recursive);
    let (mut found, mut ty) = (if is_plain && !constructor.arguments.is_empty() { Yes } else { Dubious }, instance.ty);
    for determined in instance.determined {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { break };
        if !binder.mode().is_erased() {
            found = found.min(trivial_at_zero(nbe, domain, variable, records));
        }
        ty = match determined {
            Some(known) => nbe.instantiate(&ty, known),
            None => nbe.open(&ty).1,
        };
    }
    records.pop();
    if ty.as_data().is_some() { found } else { found.min(Dubious) }
}
