//! Terms. Most have a twin in the kernel, so the work is to carry types to the few that need them.

use crate::build::{annotated, lambda, let_in, matching, relevant, shows_type};
use crate::literal::{arithmetic, bounded, level_of, quantifier};
use crate::obstacle::{Obstacle, Translated};
use crate::rows::Surplus;
use crate::scope::Meaning;
use crate::translator::{Effort, Translator, mode_of};
use sizewise_check::core::{self, GuardKind, Subject};
use sizewise_kernel::{Argument, Closure, Global, Inspection, Kind, Mode, Refusal, Term, Value};
use std::rc::Rc;

/// A term that shows its type, and that type.
pub(crate) type Typed<'a> = (Term, Value<'a>);

impl<'a> Translator<'a> {
    pub fn check(&mut self, term: &'a core::Term, ty: Value<'a>) -> Translated<Term> {
        let term = self.weakened(term);
        if self.effort == Effort::Literal
            && let Some(copy) = self.copy(term)
        {
            return Ok(copy);
        }
        match term {
            core::Term::Var(index) => self.check_meaning(self.meaning(*index)?, ty),
            core::Term::Weaken(by, term) => self.in_scope(self.scope.without_newest(*by), |this| this.check(term, ty)),
            _ => self.scoped(|this| this.check_compound(term, ty)).or_else(|obstacle| self.stand_in(obstacle)),
        }
    }

    pub fn check_meaning(&mut self, meaning: Meaning<'a>, ty: Value<'a>) -> Translated<Term> {
        match meaning {
            Meaning::Variable(level) => match self.as_delay(level, ty)? {
                Some(delay) => Ok(delay),
                None => self.convert((Term::Variable(level), self.type_of(level)?), ty),
            },
            Meaning::Value(value, found) => self.quote(value).and_then(|term| self.convert((term, found), ty)),
            Meaning::Source(term, scope, _) => self.in_scope(scope, |this| this.check(term, ty)),
        }
    }

    fn check_compound(&mut self, term: &'a core::Term, ty: Value<'a>) -> Translated<Term> {
        match term {
            core::Term::Lambda(function) => {
                let closure = self.function_type(ty)?;
                let (mode, domain) = (closure.binder.variance.mode(), self.context.domain(closure)?);
                let variable = self.bind(domain, mode)?;
                let result = self.context.instantiate(closure, variable)?;
                Ok(lambda(mode, self.check(&function.body, result)?))
            }
            core::Term::Pair(_, parts) => self.pair(parts, ty),
            core::Term::Con(id, arguments) => self.construct(*id, ty, &mut |this, position, field_type| {
                arguments.get(position).map(|argument| this.check(argument, field_type)).transpose()
            }),
            core::Term::Numeral(data, number) => self.numeral(*data, *number, ty),
            core::Term::Let(binding) => {
                let bound = self.local_definition(binding)?;
                Ok(bound.into_iter().fold(self.check(&binding.body, ty)?, |body, bound| let_in(bound, body)))
            }
            core::Term::Def(_) | core::Term::Apply(_) => self.applied(term, Surplus::default(), ty),
            core::Term::Case(case) => self.case(case, None, ty),
            core::Term::Quantifier(binder) => self.quantifier(binder),
            core::Term::Guard(guard) if matches!(guard.kind, GuardKind::Measure(_)) => {
                self.measure = guard.left.iter().map(|part| self.size(part)).collect::<Translated<_>>()?;
                self.check(&guard.body, ty)
            }
            _ => {
                let typed = self.infer(term)?;
                self.convert(typed, ty)
            }
        }
    }

    /// A term at the type that is wanted. In the source, a type with no constructors is below every other, and the
    /// kernel wants the empty match.
    pub fn convert(&mut self, (term, found): Typed<'a>, wanted: Value<'a>) -> Translated<Term> {
        let Kind::Global(empty) = found.head().0.kind() else { return Ok(term) };
        let is_empty =
            matches!(&self.context.declaration(empty)?.body, sizewise_kernel::Body::Data(all) if all.is_empty());
        if !is_empty || empty >= self.names.first {
            return Ok(term);
        }
        let is_wanted = matches!(self.context.expose(wanted)?.head().0.kind(), Kind::Global(other) if other == empty);
        Ok(if is_wanted { term } else { matching(Inspection::Tested, term, Vec::new()) })
    }

    pub fn infer(&mut self, term: &'a core::Term) -> Translated<Typed<'a>> {
        let large = |this: &mut Self, term| Ok((term, this.context.make(Kind::Universe(1))?));
        match term {
            core::Term::Var(index) => match self.meaning(*index)? {
                Meaning::Variable(level) => Ok((Term::Variable(level), self.type_of(level)?)),
                Meaning::Value(value, ty) => self.quote(value).and_then(|term| self.showing(term, ty)),
                Meaning::Source(term, scope, ty) => self.in_scope(scope, |this| this.typed(term, ty)),
            },
            core::Term::Weaken(by, term) => self.in_scope(self.scope.without_newest(*by), |this| this.infer(term)),
            core::Term::Def(id) => self.global(Subject::Def(*id)),
            core::Term::Data(id) => self.global(Subject::Data(*id)),
            core::Term::Apply(_) => self.deeper(|this| this.application(term)),
            core::Term::Let(binding) if binding.body == core::Term::Var(core::Index(0)) => {
                self.deeper(|this| this.annotated(&binding.value, binding.annotation.as_ref()))
            }
            core::Term::Sort(sort) => {
                let level = level_of(sort)?;
                Ok((Term::Universe(level), self.context.make(Kind::Universe(level.saturating_add(1)))?))
            }
            core::Term::SizeType => large(self, Term::Sizes(None)),
            core::Term::Below(strict, bound) => self.size(bound).and_then(|bound| large(self, bounded(*strict, bound))),
            core::Term::Size(form) => Ok((arithmetic(form, &mut |part| self.size(part))?, self.sizes)),
            core::Term::Singleton(_) => Err(Obstacle::Singleton),
            core::Term::Guard(_) => match self.weakened(term) {
                core::Term::Guard(_) => Err(Obstacle::Constraint),
                rest => self.deeper(|this| this.infer(rest)),
            },
            core::Term::Missing | core::Term::Meta(_) => Err(Obstacle::Incomplete),
            core::Term::Quantifier(binder) => {
                let level = self.scoped(|this| this.level_of_quantifier(binder))?;
                let universe = self.context.make(Kind::Universe(level))?;
                self.typed(term, Some(universe))
            }
            _ => Err(Obstacle::Unwritten),
        }
    }

    fn level_of_quantifier(&mut self, binder: &'a core::Quantifier) -> Translated<u32> {
        let (domain, sort) = self.infer(&binder.domain)?;
        let ty = self.value(&domain)?;
        self.bind(ty, Mode::Relevant)?;
        let (_, body_sort) = self.infer(&binder.body)?;
        match (self.context.expose(sort)?.kind(), self.context.expose(body_sort)?.kind()) {
            (_, Kind::Universe(level)) if matches!(domain, Term::Sizes(_)) => Ok(level),
            (Kind::Universe(first), Kind::Universe(second)) => Ok(first.max(second)),
            _ => Err(Refusal::Mismatch.into()),
        }
    }

    /// A term that shows its type, which is this one unless the term has one of its own.
    pub fn typed(&mut self, term: &'a core::Term, ty: Option<Value<'a>>) -> Translated<Typed<'a>> {
        let has_own = matches!(term, core::Term::Var(_) | core::Term::Def(_) | core::Term::Apply(_));
        let Some(ty) = ty.filter(|_| !has_own) else { return self.infer(term) };
        self.check(term, ty).and_then(|term| self.showing(term, ty))
    }

    /// Annotates a term if it does not show its type.
    pub fn showing(&mut self, term: Term, ty: Value<'a>) -> Translated<Typed<'a>> {
        Ok((if shows_type(&term) { term } else { annotated(term, self.quote(ty)?) }, ty))
    }

    fn global(&mut self, subject: Subject) -> Translated<Typed<'a>> {
        let global = self.known_global(subject)?;
        Ok((Term::Global(global), self.context.type_of_global(global)?))
    }

    /// The signatures of a block are translated before it is there, and may not name it.
    pub fn known_global(&self, subject: Subject) -> Translated<Global> {
        let global = self.names.global(subject)?;
        self.context.declaration(global).or(Err(Obstacle::InductionRecursion))?;
        Ok(global)
    }

    /// What is given for the variable of a quantifier, and the body at it.
    pub fn argument(
        &mut self,
        closure: Closure<'a>,
        given: impl FnOnce(&mut Self, Value<'a>) -> Translated<Term>,
    ) -> Translated<(Argument<Term>, Value<'a>)> {
        let (mode, domain) = (closure.binder.variance.mode(), self.context.domain(closure)?);
        let term = self.in_mode(mode, |this| given(this, domain))?;
        let value = self.suspended(&term)?;
        Ok((Argument { mode, value: term }, self.context.instantiate(closure, value)?))
    }

    pub fn function_type(&mut self, ty: Value<'a>) -> Translated<Closure<'a>> {
        Ok(self.context.expose(ty)?.as_function_type().ok_or(Refusal::Mismatch)?)
    }

    fn pair(&mut self, parts: &'a (core::Term, core::Term), ty: Value<'a>) -> Translated<Term> {
        let Kind::Quantifier(closure) = self.context.expose(ty)?.kind() else { return Err(Refusal::Mismatch.into()) };
        let (first, rest) = self.argument(closure, |this, domain| this.check(&parts.0, domain))?;
        Ok(Term::Construct(0, Rc::new([first, relevant(self.check(&parts.1, rest)?)])))
    }

    /// Binds the variable of a `let`, and gives what it is bound to, unless that is written out at each use.
    pub fn local_definition(&mut self, binding: &'a core::Let) -> Translated<Option<Argument<Term>>> {
        if self.name_inline(&binding.value, binding.annotation.as_ref())? {
            return Ok(None);
        }
        let mode = mode_of(binding.mode);
        let (term, ty) = self.in_mode(mode, |this| this.annotated(&binding.value, binding.annotation.as_ref()))?;
        self.name(Meaning::Variable(self.context.next_level()));
        self.define((&term, ty), mode)?;
        Ok(Some(Argument { mode, value: term }))
    }

    pub fn define(&mut self, (term, ty): (&Term, Value<'a>), mode: Mode) -> Translated<()> {
        let value = self.suspended(term)?;
        self.note_mode(self.context.next_level(), mode);
        self.context.define(value, Some(ty), mode.into());
        Ok(())
    }

    /// An annotation that the checker has computed may hold a `case` whose scrutinee has lost its type. A term that
    /// shows its own type does without.
    pub fn annotated(&mut self, term: &'a core::Term, annotation: Option<&'a core::Term>) -> Translated<Typed<'a>> {
        let annotation = match annotation.map(|ty| self.in_mode(Mode::Erased, |this| this.type_term(ty))) {
            None | Some(Err(Obstacle::Unwritten)) => return self.infer(term),
            Some(annotation) => annotation?,
        };
        let ty = self.value(&annotation)?;
        Ok((annotated(self.check(term, ty)?, annotation), ty))
    }

    pub fn type_term(&mut self, term: &'a core::Term) -> Translated<Term> {
        self.check(term, self.any_universe)
    }

    fn quantifier(&mut self, binder: &'a core::Quantifier) -> Translated<Term> {
        let domain = self.type_term(&binder.domain)?;
        let ty = self.suspended(&domain)?;
        self.bind(ty, Mode::Relevant)?;
        Ok(quantifier(binder, domain, self.type_term(&binder.body)?))
    }

    pub fn size(&mut self, term: &'a core::Term) -> Translated<Term> {
        self.check(term, self.sizes)
    }
}
