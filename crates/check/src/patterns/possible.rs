//! Which constructors a value of a type may have. In doubt, one is possible.

use super::unify::Unifying;
use crate::checker::Checker;
use crate::compare::Compared;
use crate::context::Role;
use crate::core::{ConId, DataId, Elim, Env, Kind, Polarity, Spine, Target, Value};
use crate::nbe::{Match, without_guards};
use sizewise_sizes::{Prover, Size};
use sizewise_syntax::ast::Name;
use smallvec::SmallVec;

impl Checker<'_> {
    /// The other constructors that are possible.
    pub(super) fn rivals(&mut self, id: ConId, arguments: &Spine) -> Vec<ConId> {
        let data = self.signature.data(self.signature.constructor(id).data).clone();
        // While constructors are still to come, any is a rival to itself.
        let others = data.constructors.iter().copied().filter(|&other| other != id || !data.complete);
        others.filter(|&other| self.is_possible(other, arguments)).collect()
    }

    pub(super) fn is_possible(&mut self, id: ConId, arguments: &Spine) -> bool {
        self.scoped(|this| this.suppose_constructor(id, arguments).is_some())
    }

    /// Supposes that a value of the type has this constructor: binds its arguments and learns what its indices
    /// say. Gives the value, or `None` if that cannot be.
    pub fn suppose_constructor(&mut self, id: ConId, given: &Spine) -> Option<Value> {
        let family = self.signature.constructor(id).data;
        let data = self.signature.data(family).clone();
        let mut ty = match self.constructor_type(id, given) {
            Ok(ty) => ty,
            Err(Match::No) => return None,
            Err(_) => {
                let (parameters, ty) = self.open_parameters(id);
                self.unify_parameters(&mut Unifying::Probe, family, &parameters, given).ok()?;
                ty
            }
        };
        let mut values = SmallVec::<[Value; 4]>::new();
        while let Kind::Quantifier(_, domain, _) = ty.clone().kind() {
            let size = given.get(data.parameters).and_then(Elim::argument).filter(|_| data.sized && values.is_empty());
            let value = match size.map(|size| (size, self.predecessor(size))) {
                Some((_, Some(predecessor))) => predecessor,
                Some((size, None)) if !data.coinductive => {
                    self.fresh_inhabitant(&Value::new(Kind::Below(true, size.clone())))?
                }
                _ => self.fresh_inhabitant(domain)?,
            };
            ty = without_guards(self.instantiate(&ty, value.clone()));
            values.push(value);
        }
        if let (Some(target), true) = (ty.as_neutral(), data.indices > usize::from(data.sized)) {
            let places = self.argument_places(family, given);
            for ((target, given), (polarity, domain)) in
                target.spine.iter().zip(given).zip(&places).skip(data.parameters + usize::from(data.sized))
            {
                self.unify(&mut Unifying::Probe, *polarity, Some(domain), target.argument()?, given.argument()?)
                    .ok()?;
            }
        }
        Some(Value::new(Kind::Con(id, values)))
    }

    pub(super) fn unify_parameters(
        &mut self,
        mode: &mut Unifying,
        id: DataId,
        own: &[Value],
        given: &Spine,
    ) -> Compared {
        let places = self.argument_places(id, given);
        for ((own, given), (_, domain)) in own.iter().zip(given.iter().filter_map(Elim::argument)).zip(&places) {
            self.unify(mode, Polarity::Mixed, Some(domain), own, given)?;
        }
        Ok(())
    }

    /// A variable of the type, unless that is the sizes below 0.
    pub fn fresh_inhabitant(&mut self, ty: &Value) -> Option<Value> {
        (!self.is_below_zero(ty)).then(|| self.fresh(&Name::default(), ty))
    }

    fn is_below_zero(&mut self, ty: &Value) -> bool {
        let Kind::Below(true, bound) = ty.kind() else { return false };
        let bound = self.size_of(bound);
        Prover::new(&self.hypotheses()).at_most(&bound, &Size::constant(0))
    }

    /// Binds the variables in a constructor's parameters; gives the parameters and the constructor's type. They are
    /// loose: no argument supplies them, so they do not show that their types have values.
    pub fn open_parameters(&mut self, id: ConId) -> (Vec<Value>, Value) {
        let constructor = self.signature.constructor(id).clone();
        let (mut env, mut slots) = (Env::default(), Vec::new());
        for ty in &constructor.parameter_variables {
            let (level, ty) = (self.context.level(), self.eval(ty, &env));
            slots.push(self.fresh(&Name::default(), &ty));
            self.context.local_mut(level).role = Role::Loose;
            env = env.push(slots[slots.len() - 1].clone());
        }
        let count = self.signature.data(constructor.data).parameters;
        (
            constructor.target.iter().take(count).map(|target| target_value(target, &slots)).collect(),
            self.eval(&constructor.ty, &env),
        )
    }

    /// Whether the type evidently has no value, looking this deep into constructors and pairs.
    pub fn is_uninhabited(&mut self, ty: &Value, depth: u32) -> bool {
        let ty = self.whnf(ty);
        let holds_nothing = |this: &mut Self, first: crate::core::Level| {
            let supplied = this.context.locals[first.0 as usize..].iter().filter(|local| local.role != Role::Loose);
            let types: Vec<_> = supplied.map(|local| local.ty.clone()).collect();
            depth > 0 && types.iter().any(|ty| this.is_uninhabited(ty, depth - 1))
        };
        let first = self.context.level();
        match (ty.kind(), ty.as_data()) {
            (Kind::Below(..), _) => self.is_below_zero(&ty),
            (Kind::Quantifier(binder, domain, _), _) if binder.former == crate::core::Former::Pair && depth > 0 => self
                .scoped(|this| {
                    let Some(witness) = this.fresh_inhabitant(domain) else { return true };
                    let rest = this.instantiate(&ty, witness);
                    this.fresh(&Name::default(), &rest);
                    holds_nothing(this, first)
                }),
            (_, Some((id, arguments))) if self.can_split(&ty) && self.spend(8) => {
                let constructors = self.signature.data(id).constructors.clone();
                constructors.into_iter().all(|id| {
                    self.scoped(|this| this.suppose_constructor(id, arguments).is_none() || holds_nothing(this, first))
                })
            }
            _ => false,
        }
    }

    /// Whether each value of an exposed type has one of its constructors. `sized codata` of depth 0 has none.
    pub fn can_split(&mut self, ty: &Value) -> bool {
        let Some((id, arguments)) = ty.as_data() else { return false };
        let data = self.signature.data(id).clone();
        let depth = arguments.get(data.parameters).and_then(Elim::argument).filter(|_| data.sized && data.coinductive);
        data.complete && depth.is_none_or(|depth| self.predecessor(depth).is_some())
    }
}

fn target_value(target: &Target, slots: &[Value]) -> Value {
    match target {
        Target::Slot(slot) => slots.get(*slot as usize).cloned().unwrap_or_else(Value::irrelevant),
        Target::Con(id, parts) => {
            Value::new(Kind::Con(*id, parts.iter().map(|part| target_value(part, slots)).collect()))
        }
        Target::Pair(mode, parts) => {
            Value::new(Kind::Pair(*mode, target_value(&parts.0, slots), target_value(&parts.1, slots)))
        }
        _ => Value::irrelevant(),
    }
}
