//! First-order types, whose values are finite trees. Equality and height depend on the type, and subtyping changes
//! the type; only a finite tree is equal to the same values, and is as tall, at every type it has.

use super::without_guards;
use crate::checker::Checker;
use crate::context::Role;
use crate::core::{Body, ConId, DataId, Elim, Former, Head, Kind, Level, Term, Value};

/// Which type variables count as first-order.
type Granted<'g> = &'g dyn Fn(Level) -> bool;

impl Checker<'_> {
    /// Whether the type is first-order, provided that the type variables in scope are.
    pub fn is_first_order(&mut self, ty: &Value) -> bool {
        let outer = self.context.level();
        self.first_order_given(ty, &|level| level < outer)
    }

    /// Whether the type is first-order whatever its type variables stand for.
    fn is_finite_type(&mut self, ty: &Value) -> bool {
        self.first_order_given(ty, &|_| false)
    }

    /// Whether a value of this type is first-order at its own type too, whatever that is.
    pub fn has_first_order_subtypes(&mut self, ty: &Value) -> bool {
        let granted: Vec<_> = self.context.locals.iter().map(|local| local.role != Role::Part).collect();
        self.first_order_given(ty, &|level| granted.get(level.0 as usize) == Some(&true))
    }

    /// Whether values of type `own` that are equal at its supertype `wider` are equal at `own` too. Equality depends on
    /// no size, and a type variable has no supertype but itself.
    pub fn reflects_equality(&mut self, own: &Value, wider: Option<&Value>) -> bool {
        wider.is_some_and(|wider| self.identical(own, wider))
            || self.is_first_order(own)
            || wider.is_some_and(|wider| self.same_but_for_sizes(own, wider))
    }

    /// Whether a value is as tall by the types of its parts as it is at the first-order type `ty`. A type variable may
    /// stand for a type of infinite values, so a part that has one must have it in `ty` too.
    pub fn keeps_height(&mut self, value: &Value, ty: Option<&Value>) -> bool {
        let value = self.resolve(value);
        let look = |this: &mut Self| match value.kind() {
            Kind::Lambda(..) => false,
            Kind::Neutral(neutral) => this.type_of(neutral).is_some_and(|own| {
                this.is_finite_type(&own)
                    || this.is_first_order(&own) && ty.is_some_and(|ty| this.same_but_for_sizes(&own, ty))
            }),
            _ => this.typed_parts(&value, ty).iter().all(|part| this.keeps_height(&part.value, part.ty.as_ref())),
        };
        self.deeper(look).unwrap_or(false)
    }

    /// Finds the greatest set of first-order types among those of a block.
    pub fn mark_first_order(&mut self, block: &[DataId]) {
        for &id in block {
            let data = self.signature_mut().data_mut(id);
            data.first_order = data.complete;
        }
        let refute = |this: &mut Self, id: DataId| {
            let data = this.signature.data(id).clone();
            let fails = data.first_order
                && !data.constructors.iter().all(|&it| this.scoped(|this| this.has_first_order_arguments(it)));
            drop(data);
            this.signature_mut().data_mut(id).first_order &= !fails;
            fails
        };
        while block.iter().fold(false, |changed, &id| refute(self, id) | changed) {}
    }

    /// The parameters are variables here, so a type that is computed from one is stuck, and not first-order.
    fn has_first_order_arguments(&mut self, id: ConId) -> bool {
        let (parameters, mut rest) = self.open_parameters(id);
        let types = self.type_parameters(self.signature.constructor(id).data, &mut parameters.iter());
        let granted = |level| types.iter().any(|it| it.as_variable() == Some(level));
        while let Kind::Quantifier(binder, domain, _) = without_guards(rest.clone()).kind() {
            if !binder.mode().is_erased() && !self.first_order_given(domain, &granted) {
                return false;
            }
            rest = self.open(&without_guards(rest)).1;
        }
        true
    }

    /// The arguments for the parameters that are declared as types.
    fn type_parameters<'v>(&self, id: DataId, arguments: &mut dyn Iterator<Item = &'v Value>) -> Vec<&'v Value> {
        let given = self.parameter_binders(id).into_iter().zip(arguments);
        given.filter(|(binder, _)| matches!(binder.domain, Term::Sort(_))).map(|(_, it)| it).collect()
    }

    fn first_order_given(&mut self, ty: &Value, granted: Granted) -> bool {
        let ty = self.force(ty);
        let look = |this: &mut Self| match ty.kind() {
            Kind::Quantifier(binder, domain, _) if binder.former == Former::Pair => this.scoped(|this| {
                let (_, body) = this.open(&ty);
                (binder.mode().is_erased() || this.first_order_given(domain, granted))
                    && this.first_order_given(&body, granted)
            }),
            Kind::Neutral(neutral) => match neutral.head {
                Head::Data(id) if this.signature.data(id).first_order => {
                    let types = this.type_parameters(id, &mut neutral.spine.iter().filter_map(Elim::argument));
                    types.into_iter().all(|it| this.first_order_given(it, granted))
                }
                Head::Var(level, _) => neutral.spine.is_empty() && granted(level),
                Head::Def(id) => matches!(&this.signature.def(id).body, Body::Clauses(none) if none.is_empty()),
                _ => false,
            },
            Kind::Singleton(_, inner) => this.first_order_given(inner, granted),
            kind => matches!(kind, Kind::Sort(_)) || ty.is_size_type(),
        };
        self.deeper(look).unwrap_or(false)
    }
}
