//! Questions about what the values of a type may contain. In doubt, each answer is the cautious one.

use crate::checker::Checker;
use crate::core::{DataId, Elim, Former, Head, Kind, Level, Sort, Value};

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

    /// Whether the type's values are finite trees. Only then is a value's height the same at every type it has.
    pub fn is_first_order(&mut self, ty: &Value) -> bool {
        self.first_order_within(ty, self.context.level(), &mut Vec::new())
    }

    /// Whether every part of the value is first-order at its own type, which a type variable may hide.
    pub fn is_finite_tree(&mut self, value: &Value) -> bool {
        let look = |this: &mut Self| match value.kind() {
            Kind::Con(_, parts) => parts.iter().all(|part| this.is_finite_tree(part)),
            Kind::Pair(_, first, second) => this.is_finite_tree(first) && this.is_finite_tree(second),
            Kind::Lambda(..) => false,
            Kind::Neutral(neutral) => {
                this.type_of(neutral).is_some_and(|ty| ty.is_size_type() || this.is_first_order(&ty))
            }
            _ => true,
        };
        self.deeper(look).unwrap_or(false)
    }

    fn first_order_within(&mut self, ty: &Value, outer: Level, open: &mut Vec<DataId>) -> bool {
        let ty = self.force(ty);
        let look = |this: &mut Self| match (ty.kind(), ty.as_data()) {
            (_, Some((id, arguments))) => {
                let data = this.signature.data(id).clone();
                if open.contains(&id) {
                    return arguments
                        .iter()
                        .filter_map(Elim::argument)
                        .all(|it| !this.is_type(it) || this.first_order_within(it, outer, open));
                }
                open.push(id);
                let mut fields = |this: &mut Self, constructor| {
                    let mut rest = this
                        .constructor_type(constructor, arguments)
                        .unwrap_or_else(|_| this.open_parameters(constructor).1);
                    while let Kind::Quantifier(binder, domain, _) = rest.clone().kind() {
                        if !binder.mode().is_erased() && !this.first_order_within(domain, outer, open) {
                            return false;
                        }
                        rest = super::without_guards(this.open(&rest).1);
                    }
                    true
                };
                let found = data.complete && data.constructors.iter().all(|&it| this.scoped(|this| fields(this, it)));
                open.pop();
                found
            }
            (Kind::Quantifier(binder, domain, _), _) if binder.former == Former::Pair => {
                let (_, body) = this.open(&ty);
                (binder.mode().is_erased() || this.first_order_within(domain, outer, open))
                    && this.first_order_within(&body, outer, open)
            }
            (Kind::Neutral(neutral), _) => match neutral.head {
                Head::Var(level, _) => level < outer && neutral.spine.is_empty(),
                Head::Def(id) => {
                    matches!(&this.signature.def(id).body, crate::core::Body::Clauses(none) if none.is_empty())
                }
                _ => false,
            },
            (kind, _) => matches!(kind, Kind::Sort(_) | Kind::SizeType),
        };
        self.deeper(|this| this.scoped(look)).unwrap_or(false)
    }

    fn is_type(&mut self, value: &Value) -> bool {
        let value = self.force(value);
        match value.kind() {
            Kind::Con(..) | Kind::Pair(..) | Kind::Size(_) => false,
            Kind::Neutral(neutral) => self.type_of(neutral).is_none_or(|ty| self.classify(&ty).may_be_types()),
            _ => true,
        }
    }
}
