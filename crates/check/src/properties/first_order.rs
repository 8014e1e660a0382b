//! First-order types, whose values are finite trees. Equality and height depend on the type, and subtyping changes
//! the type; only a finite tree is equal to the same values, and is as tall, at every type it has.

use super::possible::open_parameters;
use crate::core::{ConId, DataId, Elim, Former, Head, Kind, Level, Term, Value};
use crate::nbe::{Evaluator, Layer, Role, identical, without_guards};

/// Which type variables count as first-order.
type Granted<'g> = &'g dyn Fn(Level) -> bool;

/// Whether the type is first-order, provided that the type variables in scope are.
pub(crate) fn is_first_order(nbe: &mut Evaluator, ty: &Value) -> bool {
    let outer = nbe.context.level();
    first_order_given(nbe, ty, &|level| level < outer)
}

/// Whether the type is first-order whatever its type variables stand for.
fn is_finite_type(nbe: &mut Evaluator, ty: &Value) -> bool {
    first_order_given(nbe, ty, &|_| false)
}

/// Whether a value of this type is first-order at its own type too, whatever that is.
pub(crate) fn has_first_order_subtypes(nbe: &mut Evaluator, ty: &Value) -> bool {
    let granted: Vec<_> = nbe.context.locals.iter().map(|local| local.role != Role::Part).collect();
    first_order_given(nbe, ty, &|level| granted.get(level.0 as usize) == Some(&true))
}

/// Whether values of type `own` that are equal at its supertype `wider` are equal at `own` too. Sizes matter: all
/// functions on the sizes below 0 are equal. A type variable has no supertype but itself.
pub(crate) fn reflects_equality(nbe: &mut Evaluator, own: &Value, wider: Option<&Value>) -> bool {
    wider.is_some_and(|wider| identical(own, wider))
        || is_first_order(nbe, own)
        || wider.is_some_and(|wider| nbe.convertible(own, wider) || same_leaves(nbe, own, wider))
}

/// Whether what is known of a stuck value at type `known` holds of it at `own`, which differs in sizes. A match says
/// how the value was built, at every type; only a part that an equation has solved may be true at `known` alone.
pub(crate) fn carries_across_sizes(nbe: &mut Evaluator, own: &Value, known: &Value) -> bool {
    let solved = nbe.context.locals.iter().filter(|local| local.indirect && local.solution.is_some());
    let types: Vec<_> = solved.map(|local| local.ty.clone()).collect();
    types.iter().all(|ty| is_first_order(nbe, ty)) || reflects_equality(nbe, own, Some(known))
}

/// Whether both types are finite trees of one shape, with leaves whose equality carries over.
fn same_leaves(nbe: &mut Evaluator, own: &Value, wider: &Value) -> bool {
    let (own, wider) = (nbe.force(own), nbe.force(wider));
    let (Some((id, own)), Some((other, wider))) = (own.as_data(), wider.as_data()) else { return false };
    let [own, wider] = [own, wider].map(|it| type_parameters(nbe, id, &mut it.iter().filter_map(Elim::argument)));
    let reflect =
        |nbe: &mut Evaluator| own.iter().zip(wider).all(|(own, wider)| reflects_equality(nbe, own, Some(wider)));
    id == other && nbe.signature.data(id).first_order && nbe.deeper(reflect) == Some(true)
}

/// For each part of a constructor application or a pair, whether equal wholes have equal parts there. Equal wholes
/// may differ in their erased parts, so the equality of its type must not depend on those.
pub(crate) fn injective_parts(nbe: &mut Evaluator, whole: &Value, ty: Option<&Value>) -> Vec<bool> {
    let parts = nbe.typed_parts(whole, ty);
    let fixed = usize::from(parts.first().zip(ty).is_some_and(|(first, ty)| is_size_of(nbe, &first.value, ty)));
    if !parts.iter().skip(fixed).any(|part| part.erased) {
        return vec![true; parts.len()];
    }
    nbe.scoped(|nbe| {
        let unknown = nbe.context.level();
        let mut values: Vec<_> = parts.iter().map(|part| part.value.clone()).collect();
        for (value, part) in values.iter_mut().zip(&parts).skip(fixed).filter(|(_, part)| part.erased) {
            *value = nbe.fresh(&"_".into(), part.ty.as_ref().unwrap_or(&Value::irrelevant()));
        }
        let general = match (whole.kind(), &values[..]) {
            (Kind::Pair(mode, ..), [first, second]) => Kind::Pair(*mode, first.clone(), second.clone()),
            (Kind::Con(id, _), _) => Kind::Con(*id, values.into_iter().collect()),
            _ => return Vec::new(),
        };
        let parts = nbe.typed_parts(&Value::new(general), ty);
        parts.iter().map(|part| part.ty.as_ref().is_some_and(|ty| equality_ignores(nbe, ty, unknown))).collect()
    })
}

/// Whether `ty` is a `sized` type at exactly the successor of `size`.
fn is_size_of(nbe: &mut Evaluator, size: &Value, ty: &Value) -> bool {
    let ty = nbe.expose(ty);
    let Some((id, spine)) = ty.as_data().filter(|(id, _)| nbe.signature.data(*id).sized) else { return false };
    let index = spine.get(nbe.signature.data(id).parameters).and_then(Elim::argument);
    index.is_some_and(|index| nbe.size_of(index).predecessor() == Some(nbe.size_of(size)))
}

/// Whether the type has the same equality whatever the variables from `unknown` on stand for.
fn equality_ignores(nbe: &mut Evaluator, ty: &Value, unknown: Level) -> bool {
    if !nbe.mentions_from(ty, unknown) || first_order_given(nbe, ty, &|level| level < unknown) {
        return true;
    }
    let ty = nbe.force(ty);
    let Some((id, spine)) = ty.as_data().filter(|(id, _)| nbe.signature.data(*id).first_order) else { return false };
    let leaves = type_parameters(nbe, id, &mut spine.iter().filter_map(Elim::argument));
    nbe.deeper(|nbe| leaves.iter().all(|leaf| equality_ignores(nbe, leaf, unknown))) == Some(true)
}

/// Whether a value is as tall by the types of its parts as it is at the first-order type `ty`. A type variable may
/// stand for a type of infinite values, so a part that has one must have it in `ty` too.
pub(crate) fn keeps_height(nbe: &mut Evaluator, value: &Value, ty: Option<&Value>) -> bool {
    let value = nbe.resolve(value);
    let look = |nbe: &mut Evaluator| match value.kind() {
        Kind::Lambda(..) => false,
        Kind::Neutral(neutral) => nbe.type_of(neutral).is_some_and(|own| {
            is_finite_type(nbe, &own)
                || is_first_order(nbe, &own) && ty.is_some_and(|ty| nbe.same_but_for_sizes(&own, ty))
        }),
        _ => nbe.typed_parts(&value, ty).iter().all(|part| keeps_height(nbe, &part.value, part.ty.as_ref())),
    };
    nbe.deeper(look).unwrap_or(false)
}

/// Finds the greatest set of first-order types among those of a block.
pub(crate) fn mark_first_order(nbe: &mut Evaluator, block: &[DataId]) {
    for &id in block {
        let data = nbe.signature_mut().data_mut(id);
        // At depth 0 `sized codata` holds every term, and all are equal.
        data.first_order = data.complete && !(data.sized && data.coinductive);
    }
    let refute = |nbe: &mut Evaluator, id: DataId| {
        let data = nbe.signature.data(id).clone();
        let fails = data.first_order
            && !data.constructors.iter().all(|&it| nbe.scoped(|nbe| has_first_order_arguments(nbe, it)));
        drop(data);
        nbe.signature_mut().data_mut(id).first_order &= !fails;
        fails
    };
    while block.iter().fold(false, |changed, &id| refute(nbe, id) | changed) {}
}

/// The parameters are variables here, so a type that is computed from one is stuck, and not first-order.
fn has_first_order_arguments(nbe: &mut Evaluator, id: ConId) -> bool {
    let (parameters, mut rest) = open_parameters(nbe, id);
    let types = type_parameters(nbe, nbe.signature.constructor(id).data, &mut parameters.iter());
    let granted = |level| types.iter().any(|it| it.as_variable() == Some(level));
    while let Kind::Quantifier(binder, domain, _) = without_guards(rest.clone()).kind() {
        if !binder.mode().is_erased() && !first_order_given(nbe, domain, &granted) {
            return false;
        }
        rest = nbe.open(&without_guards(rest)).1;
    }
    true
}

/// The arguments for the parameters that are declared as types.
fn type_parameters<'v>(nbe: &Evaluator, id: DataId, arguments: &mut dyn Iterator<Item = &'v Value>) -> Vec<&'v Value> {
    let given = nbe.signature.parameter_binders(id).into_iter().zip(arguments);
    given.filter(|(binder, _)| matches!(binder.domain, Term::Sort(_))).map(|(_, it)| it).collect()
}

fn first_order_given(nbe: &mut Evaluator, ty: &Value, granted: Granted) -> bool {
    let ty = nbe.force(ty);
    let look = |nbe: &mut Evaluator| match ty.kind() {
        Kind::Quantifier(binder, domain, _) if binder.former == Former::Pair => nbe.scoped(|nbe| {
            let (_, body) = nbe.open(&ty);
            (binder.mode().is_erased() || first_order_given(nbe, domain, granted))
                && first_order_given(nbe, &body, granted)
        }),
        Kind::Neutral(neutral) => match neutral.head {
            Head::Data(id) if nbe.signature.data(id).first_order => {
                let types = type_parameters(nbe, id, &mut neutral.spine.iter().filter_map(Elim::argument));
                types.into_iter().all(|it| first_order_given(nbe, it, granted))
            }
            Head::Var(level, _) => neutral.spine.is_empty() && granted(level),
            Head::Def(id) => nbe.signature.def(id).body.is_postulate(),
            _ => false,
        },
        Kind::Singleton(_, inner) => first_order_given(nbe, inner, granted),
        kind => matches!(kind, Kind::Sort(_)) || ty.is_size_type(),
    };
    nbe.deeper(look).unwrap_or(false)
}
