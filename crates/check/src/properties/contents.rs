//! Questions about what the values of a type may contain. In doubt, each answer is the cautious one.

use crate::core::{Elim, Head, Kind, Sort, Value};
use crate::nbe::{Evaluator, Layer};

/// Whether a value of the type, or a part of one, may be known from a singleton type.
pub(crate) fn may_hold_singleton(nbe: &mut Evaluator, ty: &Value, depth: u32) -> bool {
    let (ty, Some(depth)) = (nbe.force(ty), depth.checked_sub(1)) else { return true };
    nbe.scoped(|nbe| match ty.kind() {
        Kind::Singleton(..) => true,
        Kind::Guard(guard) => may_hold_singleton(nbe, &guard.body, depth),
        Kind::Quantifier(_, domain, _) => {
            let (_, body) = nbe.open(&ty);
            may_hold_singleton(nbe, domain, depth) || may_hold_singleton(nbe, &body, depth)
        }
        Kind::Lambda(lambda, _) => {
            let variable = nbe.fresh_untyped(&lambda.name);
            let body = nbe.apply(&ty, lambda.mode, variable);
            may_hold_singleton(nbe, &body, depth)
        }
        Kind::Neutral(neutral) => {
            let mut arguments = neutral.spine.iter().filter_map(Elim::argument);
            !matches!(neutral.head, Head::Var(..) | Head::Data(_))
                || arguments.any(|it| may_hold_singleton(nbe, it, depth))
        }
        _ => false,
    })
}

/// Whether the type's values hold no types and no sizes, so that there are only countably many.
pub(crate) fn is_small(nbe: &mut Evaluator, ty: &Value) -> bool {
    let ty = nbe.force(ty);
    let look = |nbe: &mut Evaluator| match ty.kind() {
        Kind::Missing => true,
        Kind::Guard(guard) => is_small(nbe, &guard.body),
        Kind::Singleton(_, inner) => is_small(nbe, inner),
        Kind::Quantifier(binder, domain, _) => {
            let (_, body) = nbe.open(&ty);
            (binder.mode().is_erased() || is_small(nbe, domain)) && is_small(nbe, &body)
        }
        Kind::Neutral(neutral) => match nbe.type_of(neutral).map(|sort| nbe.expose(&sort)).as_ref().map(Value::kind) {
            Some(Kind::Sort(Sort::CoSet(_))) => true,
            Some(Kind::Sort(sort)) => sort.level().is_some_and(|level| nbe.size_of(level).as_constant() == Some(0)),
            _ => false,
        },
        _ => false,
    };
    nbe.deeper(|nbe| nbe.scoped(look)).unwrap_or(false)
}
