//! What a branch learns: the scrutinee is its pattern. That holds at the type of the `case`, which may be above the
//! scrutinee's own, so a stuck value is replaced only where its own type has the same equality.

use crate::checker::Checker;
use crate::context::Role;
use crate::core::{Head, Kind, Level, Value};
use sizewise_syntax::Span;

/// Steps spent on evaluating a part of the scrutinee, or on showing that it may be replaced.
const EFFORT: u64 = 20_000;

/// How a part of the scrutinee and its pattern were reached.
#[derive(Clone, Copy, Default)]
struct Route {
    /// The pattern, unless its variables have no types and so cannot have wrong ones.
    pattern: Option<Span>,
    /// By unfolding a definition, which may have changed the part's type.
    indirect: bool,
    /// Through a pattern that an equation solved, so the variables in it are not the pattern's own.
    equated: bool,
}

impl Checker<'_> {
    pub(super) fn learn_branch(&mut self, start: Level, scrutinee: &Value, matched: &Value, ty: &Value, span: Span) {
        self.context.locals[start.0 as usize..].iter_mut().for_each(|local| local.role = Role::Part);
        self.learn_part(scrutinee, matched, Some(ty), Route { pattern: Some(span), ..Route::default() });
    }

    /// For a pattern of untyped variables.
    pub fn learn_untyped(&mut self, scrutinee: &Value, matched: &Value) {
        self.learn_part(scrutinee, matched, None, Route::default());
    }

    fn learn_part(&mut self, scrutinee: &Value, pattern: &Value, ty: Option<&Value>, mut route: Route) {
        let matched = self.resolve(pattern);
        route.equated |= !matched.is(pattern);
        if let Some(level) = matched.as_variable() {
            if (!self.is_size(&matched) || self.is_size(scrutinee))
                && (!route.equated || self.identical(&matched, scrutinee) || self.may_learn(&matched, ty, route))
            {
                self.assign_if_acyclic(level, scrutinee, route.indirect);
            }
            return;
        }
        let Some(known) = self.within_allowance(EFFORT, |this| this.force(scrutinee)) else { return };
        route.indirect |= !known.is(scrutinee) && !self.resolve(scrutinee).is(&known);
        match (known.kind(), matched.kind()) {
            (Kind::Neutral(_), _) if self.is_flexible(&known) || !self.may_learn(&known, ty, route) => return,
            (Kind::Neutral(_), _) => {
                return match known.as_variable() {
                    Some(level) => self.assign_if_acyclic(level, &matched, route.indirect),
                    None => self.context.rewrite(known, matched),
                };
            }
            (Kind::Pair(..), Kind::Pair(..)) => {}
            (Kind::Con(id, _), Kind::Con(other, _)) if id == other => {}
            _ => return,
        }
        for (part, pattern) in self.typed_parts(&known, ty).iter().zip(self.typed_parts(&matched, None)) {
            if !part.erased {
                self.learn_part(&part.value, &pattern.value, part.ty.as_ref(), route);
            }
        }
    }

    fn assign_if_acyclic(&mut self, level: Level, value: &Value, indirect: bool) {
        if self.within_allowance(EFFORT, |this| this.mentions(value, level)) == Some(false) {
            self.context.solve(level, value.clone(), indirect);
        }
    }

    fn may_learn(&mut self, stuck: &Value, ty: Option<&Value>, route: Route) -> bool {
        let Some(span) = route.pattern else { return true };
        let is_sound = |this: &mut Self| !this.may_not_exist(stuck) && this.may_replace(stuck, ty);
        self.metas.provisional && self.metas.has_open_terms()
            || self.within_allowance(EFFORT, is_sound) == Some(true)
            || self.metas.concede(span)
    }

    /// Whether a stuck value may be replaced everywhere by what it equals at this type.
    pub(super) fn may_replace(&mut self, value: &Value, ty: Option<&Value>) -> bool {
        let Some(neutral) = value.as_neutral() else { return false };
        match self.type_of(neutral) {
            Some(own) if ty.is_some_and(|ty| self.identical(&own, ty)) => true,
            Some(own) => {
                let (own, ty) = (self.expose(&own), ty.map(|ty| self.expose(ty)));
                self.reflects_equality(&own, ty.as_ref())
            }
            None => matches!(neutral.head, Head::Case(..)) && ty.is_some_and(|ty| self.has_first_order_subtypes(ty)),
        }
    }
}
