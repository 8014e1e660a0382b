//! What a branch learns: the scrutinee is its pattern. That holds at the type of the `case`, which may be above the
//! scrutinee's own, so a stuck value is replaced only where its own type has the same equality.

use super::first_order::{has_first_order_subtypes, reflects_equality};
use crate::core::{DefId, Head, Kind, Level, Value};
use crate::nbe::{Evaluator, Layer, Role, identical};
use sizewise_syntax::Span;

/// Steps spent on evaluating a part of the scrutinee, or on showing that it may be replaced.
const EFFORT: u64 = 20_000;

/// How a part of the scrutinee and its pattern were reached.
#[derive(Clone, Copy, Default)]
struct Route {
    /// The pattern, unless its variables have no types and so cannot have wrong ones.
    pattern: Option<Span>,
    /// See `may_not_exist`.
    doubtful_from: Option<DefId>,
    /// By unfolding a definition, which may have changed the part's type.
    indirect: bool,
    /// Through a pattern that an equation solved, so the variables in it are not the pattern's own.
    equated: bool,
}

/// The variables from `start` on are those of the pattern, which stands for `matched`.
pub(crate) fn learn_branch(
    nbe: &mut Evaluator,
    start: Level,
    (scrutinee, ty): (&Value, &Value),
    matched: &Value,
    span: Span,
    doubtful_from: Option<DefId>,
) {
    nbe.context.locals[start.0 as usize..].iter_mut().for_each(|local| local.role = Role::Part);
    learn_part(nbe, scrutinee, matched, Some(ty), Route { pattern: Some(span), doubtful_from, ..Route::default() });
}

/// For a pattern of untyped variables.
pub(crate) fn learn_untyped(nbe: &mut Evaluator, scrutinee: &Value, matched: &Value) {
    learn_part(nbe, scrutinee, matched, None, Route::default());
}

fn learn_part(nbe: &mut Evaluator, scrutinee: &Value, pattern: &Value, ty: Option<&Value>, mut route: Route) {
    let matched = nbe.resolve(pattern);
    route.equated |= !matched.is(pattern);
    if let Some(level) = matched.as_variable() {
        if (!nbe.is_size(&matched) || nbe.is_size(scrutinee))
            && (!route.equated || identical(&matched, scrutinee) || may_learn(nbe, &matched, ty, route))
        {
            assign_if_acyclic(nbe, level, scrutinee, route.indirect);
        }
        return;
    }
    let Some(known) = nbe.within_allowance(EFFORT, |nbe| nbe.force(scrutinee)) else { return };
    route.indirect |= !known.is(scrutinee) && !nbe.resolve(scrutinee).is(&known);
    match (known.kind(), matched.kind()) {
        (Kind::Neutral(_), _) if nbe.is_flexible(&known) || !may_learn(nbe, &known, ty, route) => return,
        (Kind::Neutral(_), _) => {
            return match known.as_variable() {
                Some(level) => assign_if_acyclic(nbe, level, &matched, route.indirect),
                None => nbe.context.rewrite(known, matched, !route.indirect && !route.equated),
            };
        }
        (Kind::Pair(..), Kind::Pair(..)) => {}
        (Kind::Con(id, _), Kind::Con(other, _)) if id == other => {}
        _ => return,
    }
    for (part, pattern) in nbe.typed_parts(&known, ty).iter().zip(nbe.typed_parts(&matched, None)) {
        if !part.erased {
            learn_part(nbe, &part.value, &pattern.value, part.ty.as_ref(), route);
        }
    }
}

fn assign_if_acyclic(nbe: &mut Evaluator, level: Level, value: &Value, indirect: bool) {
    if nbe.within_allowance(EFFORT, |nbe| nbe.mentions(value, level)) == Some(false) {
        nbe.context.solve(level, value.clone(), indirect);
    }
}

fn may_learn(nbe: &mut Evaluator, stuck: &Value, ty: Option<&Value>, route: Route) -> bool {
    let Some(span) = route.pattern else { return true };
    let is_sound = |nbe: &mut Evaluator| !may_not_exist(nbe, stuck, route.doubtful_from) && may_replace(nbe, stuck, ty);
    nbe.metas.has_open_terms() || nbe.within_allowance(EFFORT, is_sound) == Some(true) || nbe.metas.concede(span)
}

/// Whether a stuck value may be, or hold, a mention of a definition from `doubtful_from` on, which need not descend.
/// Its type may then be empty, so nothing may be supposed about its form.
pub(crate) fn may_not_exist(nbe: &mut Evaluator, value: &Value, doubtful_from: Option<DefId>) -> bool {
    doubtful_from.is_some_and(|first| nbe.mentions_defs_from(value, first))
}

/// Whether a stuck value may be replaced everywhere by what it equals at this type.
pub(super) fn may_replace(nbe: &mut Evaluator, value: &Value, ty: Option<&Value>) -> bool {
    let Some(neutral) = value.as_neutral() else { return false };
    match nbe.type_of(neutral) {
        Some(own) if ty.is_some_and(|ty| identical(&own, ty)) => true,
        Some(own) => {
            let (own, ty) = (nbe.expose(&own), ty.map(|ty| nbe.expose(ty)));
            reflects_equality(nbe, &own, ty.as_ref())
        }
        None => matches!(neutral.head, Head::Case(..)) && ty.is_some_and(|ty| has_first_order_subtypes(nbe, ty)),
    }
}
