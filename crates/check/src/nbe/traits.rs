//! Questions about what the values of a type may contain. In doubt, each answer is the cautious one.

use crate::checker::Checker;
use crate::core::{Elim, Head, Kind, Sort, Value};

impl Checker<'_> {
    /// Whether a value of the type, or a part of one, may be known from a singleton type.
    pub fn may_hold_singleton(&mut self, ty: &Value, depth: u32) -> bool {
        let (ty, Some(depth)) = (self.force(ty), depth.checked_sub(1)) else { return true };
        self.scoped(|this| match ty.kind() {
            Kind::Singleton(..) => true,
            Kind::Guard(guard) => this.may_hold_singleton(&guard.body, depth),
            Kind::Quantifier(_, domain, _) => {
                let (_, body) = this.open(&ty);
                this.may_hold_singleton(domain, depth) || this.may_hold_singleton(&body, depth)
            }
            Kind::Lambda(lambda, _) => {
                let variable = this.fresh_untyped(&lambda.name);
                let body = this.apply(&ty, lambda.mode, variable);
                this.may_hold_singleton(&body, depth)
            }
            Kind::Neutral(neutral) => {
                let mut arguments = neutral.spine.iter().filter_map(Elim::argument);
                !matches!(neutral.head, Head::Var(..) | Head::Data(_))
                    || arguments.any(|it| this.may_hold_singleton(it, depth))
            }
            _ => false,
        })
    }

    /// Whether the type's values hold no types and no sizes, so that there are only countably many.
    pub fn is_small(&mut self, ty: &Value) -> bool {
        let ty = self.force(ty);
        let look = |this: &mut Self| match ty.kind() {
            Kind::Missing => true,
            Kind::Guard(guard) => this.is_small(&guard.body),
            Kind::Singleton(_, inner) => this.is_small(inner),
            Kind::Quantifier(binder, domain, _) => {
                let (_, body) = this.open(&ty);
                (binder.mode().is_erased() || this.is_small(domain)) && this.is_small(&body)
            }
            Kind::Neutral(neutral) => {
                match this.type_of(neutral).map(|sort| this.expose(&sort)).as_ref().map(Value::kind) {
                    Some(Kind::Sort(Sort::CoSet(_))) => true,
                    Some(Kind::Sort(sort)) => {
                        sort.level().is_some_and(|level| this.size_of(level).as_constant() == Some(0))
                    }
                    _ => false,
                }
            }
            _ => false,
        };
        self.deeper(|this| this.scoped(look)).unwrap_or(false)
    }
}
