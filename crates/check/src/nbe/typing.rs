//! The types of stuck values. Variables carry theirs, so no context is needed.

use super::{Evaluator, Role};
use crate::core::{DataId, Elim, Former, Head, Kind, Level, Neutral, Polarity, Spine, Value};
use smallvec::SmallVec;

impl Evaluator<'_> {
    /// Unfolds a type, and looks through constraints and singletons, until its former shows.
    pub fn expose(&mut self, ty: &Value) -> Value {
        let mut ty = self.whnf(ty);
        loop {
            ty = match ty.kind() {
                Kind::Guard(guard) => self.whnf(&guard.body),
                Kind::Singleton(_, inner) => self.whnf(inner),
                _ => return ty,
            };
        }
    }

    pub fn head_type(&self, head: &Head) -> Option<Value> {
        match head {
            Head::Var(_, ty) => Some(ty.clone()),
            Head::Def(id) => Some(self.signature.def(*id).ty.clone()),
            Head::Data(id) => Some(self.signature.data(*id).ty.clone()),
            _ => None,
        }
    }

    pub fn type_of(&mut self, neutral: &Neutral) -> Option<Value> {
        let mut ty = self.head_type(&neutral.head)?;
        for at in 0..neutral.spine.len() {
            let exposed = self.expose(&ty);
            ty = self.type_after(&exposed, neutral, at)?;
        }
        Some(ty)
    }

    /// Given the exposed type of the head and the first `at` steps of the spine, the type after one more.
    pub fn type_after(&mut self, ty: &Value, neutral: &Neutral, at: usize) -> Option<Value> {
        match &neutral.spine[at] {
            Elim::Arg(_, argument) => {
                ty.as_quantifier(Former::Function)?;
                Some(self.instantiate(ty, argument.clone()))
            }
            Elim::Field(field) => {
                let instance = self.constructor_instance(field.constructor, ty.as_data()?.1).ok()?;
                let subject = Value::neutral(neutral.head.clone(), Spine::from(&neutral.spine[..at]));
                Some(self.field_type(&subject, &instance, field.position))
            }
        }
    }

    /// The declared polarity of each step of a spine; `*` where none is known.
    pub fn spine_polarities(&mut self, neutral: &Neutral) -> Vec<Polarity> {
        let mut ty = self.head_type(&neutral.head);
        let polarity_at = |at: usize| {
            let exposed = ty.take().map(|ty| self.expose(&ty));
            ty = exposed.as_ref().and_then(|exposed| self.type_after(exposed, neutral, at));
            match (&neutral.spine[at], exposed.as_ref().and_then(|it| it.as_quantifier(Former::Function))) {
                (Elim::Arg(mode, _), _) if mode.is_erased() => Polarity::Erased,
                (_, Some((quantifier, _))) => quantifier.polarity,
                _ => Polarity::Mixed,
            }
        };
        (0..neutral.spine.len()).map(polarity_at).collect()
    }

    /// The polarity and the type of each argument of a data type.
    pub fn argument_places(&mut self, id: DataId, arguments: &Spine) -> SmallVec<[(Polarity, Value); 4]> {
        let mut ty = self.signature.data(id).ty.clone();
        let place = |argument: &Value| {
            let Kind::Quantifier(binder, domain, _) = ty.kind() else { return None };
            let place = (binder.polarity, domain.clone());
            ty = super::without_guards(self.instantiate(&ty, argument.clone()));
            Some(place)
        };
        arguments.iter().filter_map(Elim::argument).map_while(place).collect()
    }

    /// Whether the value uses a variable that may lie outside the domain of a function that it is passed to.
    fn uses_arbitrary(&mut self, value: &Value) -> bool {
        (0..self.context.level().0).map(Level).any(|level| {
            let local = self.context.local(level);
            (local.role == Role::Arbitrary || matches!(local.ty.kind(), Kind::Irrelevant))
                && self.mentions(value, level)
        })
    }

    /// Something of type `<a : A>` is `a`. A function's type says so only of its results on its own domain.
    pub(super) fn singleton_value(&mut self, neutral: &Neutral) -> Option<Value> {
        let mut ty = self.head_type(&neutral.head)?;
        for at in 0..=neutral.spine.len() {
            let forced = self.force(&ty);
            if let Kind::Singleton(value, _) = super::without_guards(forced.clone()).kind() {
                let mut arguments = neutral.spine[..at].iter().filter_map(Elim::argument);
                let is_known = !arguments.any(|it| self.uses_arbitrary(it));
                return is_known.then(|| self.eliminate(value.clone(), &neutral.spine[at..]));
            }
            neutral.spine.get(at)?;
            let exposed = self.expose(&forced);
            ty = self.type_after(&exposed, neutral, at)?;
        }
        None
    }

    /// Whether a value, forced or not, is a size.
    pub fn is_size(&mut self, value: &Value) -> bool {
        match value.kind() {
            Kind::Size(_) => true,
            Kind::Neutral(Neutral { head: Head::Meta(id, _), .. }) => self.metas.is_size(*id),
            Kind::Neutral(neutral) => self.type_of(neutral).is_some_and(|ty| self.force(&ty).is_size_type()),
            _ => false,
        }
    }
}
