//! Terms. Most have a twin in the kernel, so the work is to carry types to the few that need them.

use crate::Declared;
use crate::build::{annotated, apply, below, constant, lambda, let_in, matching, offset, relevant};
use crate::build::{shows_type, size};
use crate::obstacle::{Obstacle, Translated};
use crate::redexes::is_redex;
use crate::translator::{Meaning, Translator, mode_of, variance_of};
use sizewise_check::core::{self, Elim, GuardKind, SizeForm, Sort, Subject};
use sizewise_kernel::{Argument, Closure, Former, Inspection, Kind, Mode, Quantifier, Refusal, Size, Term, Value};
use std::rc::Rc;

/// A term that shows its type, and that type.
pub(crate) type Typed<'a> = (Term, Value<'a>);

impl<'a> Translator<'a> {
    pub fn check(&mut self, term: &'a core::Term, ty: Value<'a>) -> Translated<Term> {
        match term {
            core::Term::Var(index) => self.check_meaning(self.meaning(*index)?, ty),
            core::Term::Weaken(by, term) => self.without_newest(*by, |this| this.check(term, ty)),
            _ => self.scoped(|this| this.check_compound(term, ty)),
        }
    }

    pub fn check_meaning(&mut self, meaning: Meaning<'a>, ty: Value<'a>) -> Translated<Term> {
        match meaning {
            Meaning::Variable(level) => self.convert((Term::Variable(level), self.type_of(level)?), ty),
            Meaning::Value(value, found) => self.quote(value).and_then(|term| self.convert((term, found), ty)),
            Meaning::Source(term, scope) => self.in_scope(scope, |this| this.check(term, ty)),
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
            core::Term::Apply(application) if is_redex(application) => self.redex(application, ty),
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

    /// A term at the type that is wanted.
    pub fn convert(&mut self, (term, found): Typed<'a>, wanted: Value<'a>) -> Translated<Term> {
        if self.lacks_arguments(&term) && self.context.expose(wanted)?.as_function_type().is_some() {
            return self.scoped(|this| this.expand_call((term, found), wanted));
        }
        self.absurd((term, found), wanted)
    }

    /// Whether a term is a recursive call that has fewer arguments than its signature shows.
    fn lacks_arguments(&self, term: &Term) -> bool {
        let (head, count) =
            if let Term::Apply(head, arguments) = term { (&**head, arguments.len()) } else { (term, 0) };
        let Term::Global(global) = *head else { return false };
        global >= self.names.first
            && matches!(self.names.members[0], Declared::Def(_))
            && self.context.declaration(global).is_ok_and(|callee| count < callee.ty.binders().count())
    }

    /// `\ x -> f a x` for `f a`. The kernel then sees that `x` is as small as the wanted type says.
    fn expand_call(&mut self, (call, found): Typed<'a>, wanted: Value<'a>) -> Translated<Term> {
        let (found, wanted) = (self.function_type(found)?, self.function_type(wanted)?);
        let (mode, domain) = (wanted.binder.variance.mode(), self.context.domain(wanted)?);
        let argument = Argument { mode, value: Term::Variable(self.context.next_level()) };
        let variable = self.bind_unnamed(domain, mode)?;
        let (found, wanted) = (self.context.instantiate(found, variable)?, self.context.instantiate(wanted, variable)?);
        Ok(lambda(mode, self.convert((apply(call, vec![argument]), found), wanted)?))
    }

    /// In the source, a type with no constructors is below every other. The kernel wants the empty match.
    fn absurd(&mut self, (term, found): Typed<'a>, wanted: Value<'a>) -> Translated<Term> {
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
                Meaning::Source(term, scope) => self.in_scope(scope, |this| this.infer(term)),
            },
            core::Term::Weaken(by, term) => self.without_newest(*by, |this| this.infer(term)),
            core::Term::Def(id) => self.global(Subject::Def(*id)),
            core::Term::Data(id) => self.global(Subject::Data(*id)),
            core::Term::Apply(application) if !is_redex(application) => {
                self.deeper(|this| this.application(application))
            }
            core::Term::Sort(sort) => {
                let level = level_of(sort)?;
                Ok((Term::Universe(level), self.context.make(Kind::Universe(level.saturating_add(1)))?))
            }
            core::Term::SizeType => large(self, Term::Sizes(None)),
            core::Term::Below(true, bound) => self.size(bound).and_then(|bound| large(self, below(bound))),
            core::Term::Below(false, bound) => match self.size(bound)? {
                Term::Size(bound) if matches!(*bound, Size::Closure) => large(self, Term::Sizes(None)),
                bound => large(self, below(offset(bound, 1))),
            },
            core::Term::Size(form) => Ok((self.arithmetic(form)?, self.sizes)),
            core::Term::Singleton(_) => Err(Obstacle::Singleton),
            core::Term::Guard(_) => Err(Obstacle::Constraint),
            core::Term::Missing | core::Term::Meta(_) => Err(Obstacle::Incomplete),
            _ => {
                let ty = self.scoped(|this| this.guess_type(term))?;
                let ty = self.value(&ty)?;
                self.check(term, ty).and_then(|term| self.showing(term, ty))
            }
        }
    }

    /// Annotates a term if it does not show its type.
    pub fn showing(&mut self, term: Term, ty: Value<'a>) -> Translated<Typed<'a>> {
        Ok((if shows_type(&term) { term } else { annotated(term, self.quote(ty)?) }, ty))
    }

    /// The type of a term that the checker infers and the kernel only checks.
    fn guess_type(&mut self, term: &'a core::Term) -> Translated<Term> {
        let start = self.context.next_level();
        match term {
            core::Term::Quantifier(binder) => {
                let (domain, sort) = self.infer(&binder.domain)?;
                let is_size = matches!(domain, Term::Sizes(_));
                let domain = self.value(&domain)?;
                self.bind(domain, Mode::Relevant)?;
                let (_, body_sort) = self.infer(&binder.body)?;
                let level = if is_size { 0 } else { self.level_of_universe(sort)? };
                Ok(Term::Universe(level.max(self.level_of_universe(body_sort)?)))
            }
            core::Term::Let(binding) => {
                self.local_definition(binding)?;
                let (_, ty) = self.infer(&binding.body)?;
                self.quote_outside(ty, start)
            }
            core::Term::Apply(application) => {
                self.type_of_redex(application).and_then(|ty| self.quote_outside(ty, start))
            }
            core::Term::Pair(mode, parts) => {
                let ((_, first), (_, second)) = (self.infer(&parts.0)?, self.infer(&parts.1)?);
                let domain = self.quote(first)?;
                self.bind_unnamed(first, Mode::Relevant)?;
                let (variance, body) = (mode_of(*mode).into(), self.quote(second)?);
                Ok(Term::Quantifier(Rc::new(Quantifier { former: Former::Pair, variance, domain, body })))
            }
            core::Term::Con(id, _) => {
                self.plain_data_type(self.names.source.constructor(*id).data, size(Size::Closure))
            }
            core::Term::Numeral(data, number) => self.type_of_numeral(*data, *number),
            _ => Err(Obstacle::Unwritten),
        }
    }

    fn level_of_universe(&mut self, universe: Value<'a>) -> Translated<u32> {
        let Kind::Universe(level) = self.context.expose(universe)?.kind() else { return Err(Obstacle::Unwritten) };
        Ok(level)
    }

    fn meaning(&self, index: core::Index) -> Translated<Meaning<'a>> {
        self.scope.iter().rev().nth(index.0 as usize).copied().ok_or(Obstacle::Unwritten)
    }

    fn without_newest<T>(&mut self, count: u32, work: impl FnOnce(&mut Self) -> Translated<T>) -> Translated<T> {
        self.in_scope(self.scope.len().saturating_sub(count as usize), work)
    }

    /// Works with only the first so many variables of the source.
    fn in_scope<T>(&mut self, count: usize, work: impl FnOnce(&mut Self) -> Translated<T>) -> Translated<T> {
        let newest = self.scope.split_off(count.min(self.scope.len()));
        let result = self.deeper(work);
        self.scope.extend(newest);
        result
    }

    fn global(&mut self, subject: Subject) -> Translated<Typed<'a>> {
        let global = self.names.global(subject)?;
        // The signatures of a block are translated before it is there.
        let ty = self.context.type_of_global(global).map_err(|refusal| match refusal {
            Refusal::Malformed => Obstacle::InductionRecursion,
            _ => refusal.into(),
        })?;
        Ok((Term::Global(global), ty))
    }

    fn application(&mut self, application: &'a core::Application) -> Translated<Typed<'a>> {
        let ((mut head, mut ty), mut arguments) = (self.infer(&application.head)?, Vec::new());
        for elim in &application.spine {
            match elim {
                Elim::Arg(_, argument) => {
                    let closure = self.function_type(ty)?;
                    let (argument, rest) = self.argument(closure, |this, domain| this.check(argument, domain))?;
                    arguments.push(argument);
                    ty = rest;
                }
                Elim::Field(field) => {
                    (head, ty) = self.project((apply(head, std::mem::take(&mut arguments)), ty), *field)?;
                }
            }
        }
        Ok((apply(head, arguments), ty))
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

    /// Binds the variable of a `let`, and gives what it is bound to. A name for the start of a recursive call is
    /// written out at each use instead, where the kernel can see the other arguments.
    pub fn local_definition(&mut self, binding: &'a core::Let) -> Translated<Option<Argument<Term>>> {
        if let core::Term::Def(_) | core::Term::Apply(_) = binding.value
            && self.parameters > 0
            && let (call, ty) = self.infer(&binding.value)?
            && self.lacks_arguments(&call)
        {
            let value = self.suspended(&call)?;
            self.scope.push(Meaning::Value(value, ty));
            return Ok(None);
        }
        let mode = mode_of(binding.mode);
        let (term, ty) = self.in_mode(mode, |this| this.annotated(&binding.value, binding.annotation.as_ref()))?;
        self.scope.push(Meaning::Variable(self.context.next_level()));
        self.define((&term, ty), mode)?;
        Ok(Some(Argument { mode, value: term }))
    }

    pub fn define(&mut self, (term, ty): (&Term, Value<'a>), mode: Mode) -> Translated<()> {
        let value = self.suspended(term)?;
        self.note_mode(self.context.next_level(), mode);
        self.context.define(value, Some(ty), mode.into());
        Ok(())
    }

    pub fn annotated(&mut self, term: &'a core::Term, annotation: Option<&'a core::Term>) -> Translated<Typed<'a>> {
        let Some(annotation) = annotation else { return self.infer(term) };
        let annotation = self.in_mode(Mode::Erased, |this| this.type_term(annotation))?;
        let ty = self.value(&annotation)?;
        Ok((annotated(self.check(term, ty)?, annotation), ty))
    }

    pub fn type_term(&mut self, term: &'a core::Term) -> Translated<Term> {
        self.check(term, self.any_universe)
    }

    fn quantifier(&mut self, binder: &'a core::Quantifier) -> Translated<Term> {
        let former = if binder.former == core::Former::Pair { Former::Pair } else { Former::Function };
        let domain = self.type_term(&binder.domain)?;
        let ty = self.suspended(&domain)?;
        self.bind(ty, Mode::Relevant)?;
        let (variance, body) = (variance_of(binder), self.type_term(&binder.body)?);
        Ok(Term::Quantifier(Rc::new(Quantifier { former, variance, domain, body })))
    }

    pub fn size(&mut self, term: &'a core::Term) -> Translated<Term> {
        self.check(term, self.sizes)
    }

    fn arithmetic(&mut self, form: &'a SizeForm<core::Term>) -> Translated<Term> {
        let small = |number: &u64| u32::try_from(*number).map_err(|_| Refusal::Limit);
        Ok(match form {
            SizeForm::Infinity => size(Size::Closure),
            SizeForm::Constant(number) => constant(small(number)?),
            SizeForm::Offset(base, by) => offset(self.size(base)?, small(by)?),
            SizeForm::Plus(left, right) => size(Size::Sum(self.size(left)?, self.size(right)?)),
            SizeForm::Times(factor, base) => size(Size::Times(small(factor)?, self.size(base)?)),
            SizeForm::Max(left, right) => size(Size::Max(self.size(left)?, self.size(right)?)),
        })
    }
}

pub(crate) fn level_of(sort: &Sort<core::Term>) -> Translated<u32> {
    match sort {
        Sort::CoSet(_) => Err(Obstacle::CoSet),
        _ => sort.level().and_then(number).and_then(|it| it.try_into().ok()).ok_or(Obstacle::LevelPolymorphism),
    }
}

fn number(mut level: &core::Term) -> Option<u64> {
    let mut total = 0u64;
    loop {
        let core::Term::Size(form) = level else { return None };
        match &**form {
            SizeForm::Constant(number) => return total.checked_add(*number),
            SizeForm::Offset(base, by) => (level, total) = (base, total.checked_add(*by)?),
            _ => return None,
        }
    }
}
