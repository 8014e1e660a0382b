//! What the checker knows of delayed values, and the kernel has to be shown.

use crate::build::{
    annotated, apply, below, constant, erased, erased_pair_type, function_type, lambda, let_in, matching, relevant,
};
use crate::obstacle::Translated;
use crate::terms::Typed;
use crate::translator::{Effort, Translator};
use sizewise_kernel::{Inspection, Kind, Level, Mode, Tag, Term, Value, Variance};

impl<'a> Translator<'a> {
    /// A branch knows that `n [j]` gives its constructor, but forgets that when an index solves `n`. So it gets a
    /// variable whose type is empty at any other constructor, and an index that disagrees is refuted by that:
    ///
    /// ```text
    /// let [w] = (Set : case n [j] { c y… -> Set 1 ; d y… -> [k < 0] & Set }) in body
    /// ```
    pub fn with_reminder(
        &mut self,
        (scrutinee, ty): (Value<'a>, Value<'a>),
        own: Tag,
        body: impl FnOnce(&mut Self) -> Translated<Term>,
    ) -> Translated<Term> {
        if !self.wants_reminder(scrutinee)? {
            return body(self);
        }
        // Its type may not be made by a match on the scrutinee, which now has one branch. A function stands between.
        let choice = self.scoped(|this| {
            let (layer, mut branches) = (this.bind_unnamed(ty, Mode::Relevant)?, Vec::new());
            let level = this.context.next_level() - 1;
            for tag in 0..this.context.count_constructors(ty)? {
                let empty = erased_pair_type(below(constant(0)), Term::Universe(0));
                let ty_there = if tag == own { Term::Universe(1) } else { empty };
                branches.extend(this.branch(layer, ty, tag, false, |_, _| Ok(ty_there))?);
            }
            Ok(lambda(Mode::Relevant, matching(Inspection::Tested, Term::Variable(level), branches)))
        })?;
        let kind = function_type(Variance::Mixed, self.quote(ty)?, Term::Universe(2));
        let claim = apply(annotated(choice, kind), [relevant(self.quote(scrutinee)?)]);
        let (witness, claim) = (annotated(Term::Universe(0), claim.clone()), self.value(&claim)?);
        self.define((&witness, claim), Mode::Erased)?;
        Ok(let_in(erased(witness), body(self)?))
    }

    /// Whether a scrutinee forces a delay.
    pub fn wants_reminder(&mut self, scrutinee: Value<'a>) -> Translated<bool> {
        Ok(self.effort == Effort::Reminding
            && matches!(self.context.peek(scrutinee)?.kind(), Kind::Apply(_, size) if size.mode == Mode::Erased))
    }

    /// `(\ y -> case y { … }) (p [j])`. The fields of `p [j]` itself are projections, which no index can solve.
    pub fn through_variable(
        &mut self,
        (scrutinee, ty): Typed<'a>,
        goal: Value<'a>,
        split: impl FnOnce(&mut Self, Typed<'a>) -> Translated<Term>,
    ) -> Translated<Term> {
        let (domain, variable) = (self.quote(ty)?, Term::Variable(self.context.next_level()));
        let function = self.scoped(|this| {
            this.bind_unnamed(ty, Mode::Relevant)?;
            let function_type = function_type(Variance::Mixed, domain, this.quote(goal)?);
            Ok(annotated(lambda(Mode::Relevant, split(this, (variable, ty))?), function_type))
        })?;
        Ok(apply(function, [relevant(scrutinee)]))
    }

    /// `\ [j] -> n [j]` for a variable `n` where a delay is wanted. The kernel unfolds a call under its delay only
    /// when it compares it with a lambda. In a type a variable stays, so that an index can solve it.
    pub fn as_delay(&mut self, variable: Level, wanted: Value<'a>) -> Translated<Option<Term>> {
        if self.effort < Effort::Reminding || self.erasures > 0 {
            return Ok(None);
        }
        let binder = self.context.expose(wanted)?.as_function_type().map(|closure| closure.binder);
        let is_delay = binder.is_some_and(|it| it.variance == Variance::Erased && matches!(it.domain, Term::Sizes(_)));
        let forced = apply(Term::Variable(variable), [erased(Term::Variable(self.context.next_level()))]);
        Ok(is_delay.then(|| lambda(Mode::Erased, forced)))
    }
}
