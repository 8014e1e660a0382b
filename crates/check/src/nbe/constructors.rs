//! Constructors at a given type: which one the indices allow, the types of its arguments, and eta.

use super::{Evaluator, Match};
use crate::core::{ConId, DataId, Elim, Env, Field, Head, Kind, Spine, Target, Value};
use smallvec::SmallVec;

/// A constructor whose result matches a type.
pub(crate) struct Instance {
    pub constructor: ConId,
    /// A function type with one quantifier for each argument.
    pub ty: Value,
    /// The arguments that the type determines.
    pub determined: Vec<Option<Value>>,
}

/// An argument of a constructor, or a component of a pair.
pub(crate) struct Part {
    pub value: Value,
    pub erased: bool,
    pub ty: Option<Value>,
}

impl Evaluator<'_> {
    /// The type of a constructor at the parameters of a data type, or why they do not match.
    pub fn constructor_type(&mut self, id: ConId, arguments: &Spine) -> Result<Value, Match> {
        let constructor = self.signature.constructor(id).clone();
        let count = self.signature.data(constructor.data).parameters;
        let parameters = arguments.iter().take(count).filter_map(Elim::argument);
        let env = if constructor.uniform {
            parameters.cloned().fold(Env::default(), Env::push)
        } else {
            let mut slots = vec![None; constructor.parameter_variables.len()];
            match self.match_targets(constructor.target.iter().zip(parameters), &mut slots) {
                Match::Yes => {
                    slots.into_iter().map(|it| it.unwrap_or_else(Value::irrelevant)).fold(Env::default(), Env::push)
                }
                other => return Err(other),
            }
        };
        Ok(self.eval(&constructor.ty, &env))
    }

    /// Matches the indices too. An index that is no pattern matches anything.
    pub fn constructor_instance(&mut self, id: ConId, arguments: &Spine) -> Result<Instance, Match> {
        let constructor = self.signature.constructor(id).clone();
        let variables = constructor.parameter_variables.len();
        let mut slots = vec![None; variables + constructor.arguments.len()];
        let values = arguments.iter().filter_map(Elim::argument);
        match self.match_targets(constructor.target.iter().zip(values), &mut slots) {
            Match::Yes => {
                let ty = self.constructor_type(id, arguments)?;
                Ok(Instance { constructor: id, ty, determined: slots.split_off(variables) })
            }
            other => Err(other),
        }
    }

    /// The one constructor that a value of this type must have, if it can be taken apart by projections.
    pub fn sole_constructor(&mut self, data: DataId, arguments: &Spine) -> Option<Instance> {
        let data = self.signature.data(data).clone();
        data.constructors.iter().filter(|_| data.complete).find_map(|&id| {
            let destructible = self.signature.constructor(id).destructible;
            destructible.then(|| self.constructor_instance(id, arguments).ok())?
        })
    }

    /// The instance by which every value of this type equals a constructor application.
    pub fn eta_instance(&mut self, ty: &Value) -> Option<Instance> {
        let (id, arguments) = ty.as_data()?;
        let data = self.signature.data(id);
        if !data.tuple_like || data.coinductive {
            return None;
        }
        self.sole_constructor(id, arguments).filter(|it| !self.signature.constructor(it.constructor).recursive)
    }

    /// The constructor applied to the projections of a value.
    pub fn expand(&mut self, value: &Value, instance: &Instance) -> SmallVec<[Value; 4]> {
        let constructor = self.signature.constructor(instance.constructor).clone();
        let part = |(position, argument): (usize, &crate::core::Argument)| match &instance.determined[position] {
            Some(known) => known.clone(),
            None if argument.mode.is_erased() => Value::irrelevant(),
            None => {
                let field = Field { constructor: instance.constructor, position: position as u32 };
                self.eliminate(value.clone(), &[Elim::Field(field)])
            }
        };
        constructor.arguments.iter().enumerate().map(part).collect()
    }

    /// Lets a stuck value match a constructor pattern. A recursive inductive type has no eta, since a function
    /// could then descend for ever into a variable; there only a value defined by copatterns is taken apart.
    pub(super) fn expand_for_match(&mut self, value: &Value, wanted: ConId) -> Option<Value> {
        let constructor = self.signature.constructor(wanted);
        let data = self.signature.data(constructor.data);
        let has_eta = data.tuple_like && (data.coinductive || !constructor.recursive);
        if !constructor.destructible || !(has_eta || self.awaits_projection(value)) {
            return None;
        }
        let ty = self.type_of(value.as_neutral()?)?;
        let ty = self.expose(&ty);
        let (data, arguments) = ty.as_data()?;
        let instance = self.sole_constructor(data, arguments)?;
        Some(Value::new(Kind::Con(instance.constructor, self.expand(value, &instance))))
    }

    fn awaits_projection(&self, value: &Value) -> bool {
        let Some(neutral) = value.as_neutral() else { return false };
        let Head::Def(id) = neutral.head else { return false };
        let Some(clauses) = self.signature.def(id).body.clauses() else { return false };
        clauses.iter().any(|clause| matches!(clause.patterns.get(neutral.spine.len()), Some(Elim::Field(_))))
    }

    /// The type of a field of `subject`.
    pub fn field_type(&mut self, subject: &Value, instance: &Instance, position: u32) -> Value {
        let mut ty = instance.ty.clone();
        for earlier in self.expand(subject, instance).into_iter().take(position as usize) {
            ty = self.instantiate(&ty, earlier);
            ty = without_guards(ty);
        }
        if let Kind::Quantifier(_, domain, _) = ty.kind() {
            domain.clone()
        } else {
            self.stand_in_for(&ty, "a constructor lacks the field that was asked for")
        }
    }

    /// The parts of a constructor application or a pair, with the types that they have in a whole of type `ty`.
    pub fn typed_parts(&mut self, whole: &Value, ty: Option<&Value>) -> Vec<Part> {
        let mut rest = ty.map(|ty| self.expose(ty));
        let next = |this: &mut Self, rest: &mut Option<Value>, value: &Value, erased| {
            let quantifier = rest.take().map(without_guards);
            let Some(Kind::Quantifier(_, domain, _)) = quantifier.as_ref().map(Value::kind) else {
                return Part { value: value.clone(), erased, ty: None };
            };
            *rest = quantifier.as_ref().map(|it| this.instantiate(it, value.clone()));
            Part { value: value.clone(), erased, ty: Some(domain.clone()) }
        };
        match whole.kind() {
            Kind::Con(id, values) if !values.is_empty() => {
                let constructor = self.signature.constructor(*id).clone();
                rest = rest.and_then(|ty| {
                    self.constructor_type(*id, ty.as_data().filter(|(data, _)| *data == constructor.data)?.1).ok()
                });
                let arguments = constructor.arguments.iter().zip(values);
                arguments.map(|(argument, value)| next(self, &mut rest, value, argument.mode.is_erased())).collect()
            }
            Kind::Pair(mode, first, second) => {
                let first = next(self, &mut rest, first, mode.is_erased());
                vec![first, Part { value: second.clone(), erased: false, ty: rest }]
            }
            _ => Vec::new(),
        }
    }

    fn match_targets<'v>(
        &mut self,
        pairs: impl Iterator<Item = (&'v Target, &'v Value)>,
        slots: &mut [Option<Value>],
    ) -> Match {
        pairs.fold(Match::Yes, |outcome, (target, value)| outcome.max(self.match_target(target, value, slots)))
    }

    fn match_target(&mut self, target: &Target, value: &Value, slots: &mut [Option<Value>]) -> Match {
        let value = match target {
            Target::Other | Target::Ignored => return Match::Yes,
            Target::Slot(slot) => {
                return match slots[*slot as usize].get_or_insert_with(|| value.clone()).clone() {
                    earlier if self.convertible(&earlier, value) => Match::Yes,
                    _ => Match::Stuck,
                };
            }
            _ => self.whnf(value),
        };
        match (target, value.kind()) {
            (_, Kind::Missing) => Match::Missing,
            (Target::Con(wanted, _), Kind::Con(id, _)) if id != wanted => Match::No,
            (Target::Con(_, targets), Kind::Con(_, values)) => {
                let pairs: Vec<_> = targets.iter().zip(values).collect();
                self.match_targets(pairs.into_iter(), slots)
            }
            (Target::Pair(_, parts), Kind::Pair(_, first, second)) => {
                self.match_target(&parts.0, first, slots).max(self.match_target(&parts.1, second, slots))
            }
            (Target::Successor(inner), _) => match self.predecessor(&value) {
                Some(predecessor) => self.match_target(inner, &predecessor, slots),
                None => Match::Stuck,
            },
            (Target::Infinity, _) if self.is_infinity(&value) => Match::Yes,
            _ => Match::Stuck,
        }
    }
}

/// What follows the constraints at the front of a type.
pub(crate) fn without_guards(mut ty: Value) -> Value {
    while let Kind::Guard(guard) = ty.kind() {
        ty = guard.body.clone();
    }
    ty
}
