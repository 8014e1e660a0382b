//! The terms that can be copied with no look at their types. Most can, and it is several times as quick.

use crate::build::{annotated, apply, below, constant, lambda, let_in, offset, relevant, size};
use crate::data::{Layout, Place, is_delayed};
use crate::obstacle::{Obstacle, Translated};
use crate::scope::Meaning;
use crate::translator::{Effort, Translator, mode_of, variance_of};
use sizewise_check::core::{self, ConId, Elim, GuardKind, SizeForm, Sort, Subject};
use sizewise_kernel::{Argument, Former, Level, Quantifier, Refusal, Size, Term};
use std::rc::Rc;

/// What a term that needs its type gives.
const NEEDS_TYPE: Obstacle = Obstacle::Unwritten;

impl<'a> Translator<'a> {
    /// The copy of a term, unless some part of it needs its type.
    pub fn copy(&mut self, term: &'a core::Term) -> Option<Term> {
        let copy = self.literal(term, self.context.next_level());
        self.arguments.clear();
        if matches!(copy, Err(Obstacle::Refused(Refusal::Limit))) {
            // Each of its parts would be copied as far as the limit again.
            self.effort = Effort::Typed;
        }
        copy.ok()
    }

    /// `next` is the level of the first variable that the term binds. The context does not get those.
    fn literal(&mut self, term: &'a core::Term, next: Level) -> Translated<Term> {
        match term {
            core::Term::Var(index) => match self.meaning(*index)? {
                Meaning::Variable(level) => Ok(Term::Variable(level)),
                _ => Err(NEEDS_TYPE),
            },
            _ => {
                let term = self.literal_head(term, next)?;
                if self.lacks_arguments(&term) { Err(NEEDS_TYPE) } else { Ok(term) }
            }
        }
    }

    /// The same, where more arguments may follow.
    fn literal_head(&mut self, term: &'a core::Term, next: Level) -> Translated<Term> {
        match term {
            core::Term::Var(_) => self.literal(term, next),
            core::Term::Def(id) => self.known_global(Subject::Def(*id)).map(Term::Global),
            core::Term::Data(id) => self.known_global(Subject::Data(*id)).map(Term::Global),
            _ => self.in_scope(self.scope, |this| this.literal_compound(term, next)),
        }
    }

    fn literal_compound(&mut self, term: &'a core::Term, next: Level) -> Translated<Term> {
        Ok(match term {
            core::Term::Apply(application) => self.literal_application(application, next)?,
            core::Term::Lambda(function) => lambda(mode_of(function.mode), self.literal_under(&function.body, next)?),
            core::Term::Quantifier(binder) => {
                let domain = self.literal(&binder.domain, next)?;
                quantifier(binder, domain, self.literal_under(&binder.body, next)?)
            }
            core::Term::Pair(mode, parts) => {
                let first = Argument { mode: mode_of(*mode), value: self.literal(&parts.0, next)? };
                Term::Construct(0, Rc::new([first, relevant(self.literal(&parts.1, next)?)]))
            }
            core::Term::Con(id, arguments) => self.literal_constructor(*id, arguments, next)?,
            core::Term::Numeral(data, number) if !is_delayed(self.names.source.data(*data)) => {
                self.inductive_numeral(*data, *number, next)?
            }
            core::Term::Let(binding) => {
                let ty = self.literal(binding.annotation.as_ref().ok_or(NEEDS_TYPE)?, next)?;
                let value = annotated(self.literal(&binding.value, next)?, ty);
                let_in(Argument { mode: mode_of(binding.mode), value }, self.literal_under(&binding.body, next)?)
            }
            core::Term::Guard(guard) if matches!(guard.kind, GuardKind::Measure(_)) => {
                self.measure = guard.left.iter().map(|part| self.literal(part, next)).collect::<Translated<_>>()?;
                self.literal(&guard.body, next)?
            }
            core::Term::Weaken(by, term) => {
                self.scope = self.scope.without_newest(*by);
                self.literal(term, next)?
            }
            core::Term::Sort(sort) => Term::Universe(level_of(sort)?),
            core::Term::SizeType => Term::Sizes(None),
            core::Term::Below(strict, bound) => bounded(*strict, self.literal(bound, next)?),
            core::Term::Size(form) => arithmetic(form, &mut |part| self.literal(part, next))?,
            _ => return Err(NEEDS_TYPE),
        })
    }

    fn literal_under(&mut self, body: &'a core::Term, level: Level) -> Translated<Term> {
        self.name(Meaning::Variable(level));
        self.literal(body, level + 1)
    }

    fn literal_application(&mut self, application: &'a core::Application, next: Level) -> Translated<Term> {
        if crate::redexes::is_redex(&application.head) {
            return Err(NEEDS_TYPE);
        }
        let (mut head, first) = (self.literal_head(&application.head, next)?, self.arguments.len());
        for elim in &application.spine {
            match elim {
                Elim::Arg(mode, argument) => self.push_literal(*mode, argument, next)?,
                Elim::Field(field) if self.names.source.is_tuple(field.constructor) => {
                    head = Term::Field(Rc::new(apply(head, self.arguments.drain(first..))), field.position as usize)
                }
                Elim::Field(_) => return Err(NEEDS_TYPE),
            }
        }
        Ok(apply(head, self.arguments.drain(first..)))
    }

    fn push_literal(&mut self, mode: core::Mode, term: &'a core::Term, next: Level) -> Translated<()> {
        let value = self.literal(term, next)?;
        self.arguments.push(Argument { mode: mode_of(mode), value });
        Ok(())
    }

    fn literal_constructor(&mut self, id: ConId, given: &'a [core::Term], next: Level) -> Translated<Term> {
        let (constructor, layout) = (self.names.source.constructor(id), Layout::of(self.names.source, id));
        if layout.parameters.contains(&None) || is_delayed(self.names.source.data(constructor.data)) {
            return Err(NEEDS_TYPE);
        }
        let first = self.arguments.len();
        for ((term, argument), place) in given.iter().zip(&constructor.arguments).zip(layout.arguments) {
            if let Place::Field(_) = place {
                self.push_literal(argument.mode, term, next)?;
            }
        }
        Ok(Term::Construct(layout.tag, self.arguments.drain(first..).collect()))
    }
}

pub(crate) fn quantifier(binder: &core::Quantifier, domain: Term, body: Term) -> Term {
    let former = if binder.former == core::Former::Pair { Former::Pair } else { Former::Function };
    Term::Quantifier(Rc::new(Quantifier { former, variance: variance_of(binder), domain, body }))
}

/// The sizes below a bound, or at most it. In the source, that is all of them for `#`.
pub(crate) fn bounded(strict: bool, bound: Term) -> Term {
    match &bound {
        _ if strict => below(bound),
        Term::Size(form) if matches!(**form, Size::Closure) => Term::Sizes(None),
        _ => below(offset(bound, 1)),
    }
}

pub(crate) fn arithmetic<'a>(
    form: &'a SizeForm<core::Term>,
    part: &mut dyn FnMut(&'a core::Term) -> Translated<Term>,
) -> Translated<Term> {
    let small = |number: &u64| u32::try_from(*number).map_err(|_| Refusal::Limit);
    Ok(match form {
        SizeForm::Infinity => size(Size::Closure),
        SizeForm::Constant(number) => constant(small(number)?),
        SizeForm::Offset(base, by) => offset(part(base)?, small(by)?),
        SizeForm::Plus(left, right) => size(Size::Sum(part(left)?, part(right)?)),
        SizeForm::Times(factor, base) => size(Size::Times(small(factor)?, part(base)?)),
        SizeForm::Max(left, right) => size(Size::Max(part(left)?, part(right)?)),
    })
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
