//! A match must not use an equation at a smaller type than the one where it holds. A `case` may see its scrutinee at
//! a supertype, so the variables of its patterns may stand for values of smaller types than their own.

use super::Lhs;
use crate::checker::Checker;
use crate::core::{Head, Level, Polarity, Value};
use sizewise_syntax::Span;

/// Steps spent on showing that what a branch learns is true.
const EFFORT: u64 = 100_000;

impl Checker<'_> {
    pub fn assume_narrowing(&mut self, span: Span, own: &Value) {
        let own = self.show(own);
        let message = format!("This replaces a value of type `{own}` by one that may equal it only at a larger type.");
        self.assume_rule(span, message, "Give the value and the equation the same type.");
    }

    /// Whether a stuck value may be replaced everywhere by what it equals at this type.
    pub(super) fn may_replace(&mut self, value: &Value, ty: Option<&Value>) -> bool {
        let Some(neutral) = value.as_neutral() else { return false };
        let Some(own) = self.type_of(neutral) else { return false };
        self.is_finite_type(&own)
            || self.reflects_equality(&own, ty)
                && !matches!(neutral.head, Head::Var(level, _) if self.is_part_of_higher_order(level))
    }

    /// Whether the variable is part of what a `case` has learnt about a value that is not first-order.
    fn is_part_of_higher_order(&mut self, level: Level) -> bool {
        let named = self.context.locals.iter().filter(|local| !local.name.is_empty());
        let solved = named.filter_map(|local| Some((local.value.clone(), local.solution.clone()?)));
        let rewritten = self.context.rewrites.iter().map(|it| (it.stuck.clone(), it.value.clone()));
        solved.chain(rewritten).collect::<Vec<_>>().iter().any(|(whole, known)| {
            let ty = whole.as_neutral().and_then(|it| self.type_of(it));
            !ty.is_some_and(|ty| self.is_first_order(&ty)) && self.mentions(known, level)
        })
    }

    /// A branch learns that the scrutinee is its pattern. Where an equation or a singleton decides a part of the
    /// pattern, that holds only at `ty`.
    pub(super) fn check_learning(&mut self, lhs: &Lhs, scrutinee: &Value, ty: &Value, span: Span) {
        let kept = self.context.locals[lhs.start.0 as usize..].iter().filter(|it| it.polarity != Polarity::Erased);
        let solved: Vec<_> = kept.filter(|it| it.solution.is_some()).map(|it| it.ty.clone()).collect();
        let has_equation = !solved.iter().all(|ty| self.is_finite_type(ty));
        if !has_equation && !self.signature.history.singletons {
            return;
        }
        let is_sound = self.within_allowance(EFFORT, |this| match has_equation {
            true => {
                let known = this.force(scrutinee);
                this.may_replace(&known, Some(ty))
            }
            false => this.is_seen_at_own_type(scrutinee, Some(ty)),
        });
        if is_sound != Some(true) {
            self.assume_narrowing(span, ty);
        }
    }

    fn is_seen_at_own_type(&mut self, value: &Value, ty: Option<&Value>) -> bool {
        let ty = ty.map(|ty| self.expose(ty));
        if ty.as_ref().is_some_and(|ty| self.is_finite_type(ty)) {
            return true;
        }
        let value = self.force(value);
        let look = |this: &mut Self| match value.as_neutral() {
            Some(neutral) => this.type_of(neutral).is_some_and(|own| {
                let own = this.expose(&own);
                this.reflects_equality(&own, ty.as_ref())
            }),
            None => {
                let parts = this.typed_parts(&value, ty.as_ref());
                parts.iter().all(|part| part.erased || this.is_seen_at_own_type(&part.value, part.ty.as_ref()))
            }
        };
        self.deeper(look).unwrap_or(false)
    }
}
