//! The state of translating one block.

use crate::obstacle::{Obstacle, Translated};
use crate::{Declared, Outside, Source};
use rustc_hash::FxHashMap;
use sizewise_check::core::{self, Polarity, Subject};
use sizewise_kernel::{Context, Global, Kind, Level, Limits, Mode, Refusal, Term, Value, Variance};

pub(crate) struct Translator<'a> {
    /// The variables of the certificate, with their types as the source program sees them.
    pub context: Context<'a>,
    pub names: Names<'a>,
    /// What each variable of the source stands for, the newest last.
    pub scope: Vec<Meaning<'a>>,
    /// The written measure of the signature that was translated last.
    pub measure: Vec<Term>,
    /// How many arguments a definition's tree is to bind before it splits, even if no clause has patterns for them.
    pub parameters: usize,
    pub sizes: Value<'a>,
    pub any_universe: Value<'a>,
    /// Values point into the terms that they come from.
    terms: &'a typed_arena::Arena<Term>,
    /// How many erased places lie round the present one.
    erasures: u32,
    /// The erased variables, each with that number at its binder.
    erased: Vec<(Level, u32)>,
    depth: u32,
    deepest: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Meaning<'a> {
    Variable(Level),
    /// The certificate has no variable for it. This is its value, and then its type.
    Value(Value<'a>, Value<'a>),
    /// The argument of a lambda, which is written out at each use. It sees so many variables of the source.
    Source(&'a core::Term, usize),
}

/// Where the source's declarations stand in the kernel's signature.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub source: Source<'a>,
    pub outcomes: &'a FxHashMap<Declared, Result<Global, Outside>>,
    pub members: &'a [Declared],
    pub first: Global,
}

impl Names<'_> {
    pub fn global(&self, subject: Subject) -> Translated<Global> {
        let declared = self.source.declared(subject);
        match self.outcomes.get(&declared) {
            Some(outcome) => outcome.as_ref().copied().map_err(|outside| outside.obstacle),
            None => Ok(self.first + self.members.iter().position(|it| *it == declared).ok_or(Obstacle::Incomplete)?),
        }
    }
}

impl<'a> Translator<'a> {
    pub fn new(
        mut context: Context<'a>,
        names: Names<'a>,
        terms: &'a typed_arena::Arena<Term>,
        limits: Limits,
    ) -> Translated<Self> {
        Ok(Translator {
            sizes: context.make(Kind::Sizes(None))?,
            any_universe: context.make(Kind::Universe(u32::MAX))?,
            context,
            names,
            scope: Vec::new(),
            measure: Vec::new(),
            parameters: 0,
            terms,
            erasures: 0,
            erased: Vec::new(),
            depth: 0,
            deepest: limits.depth,
        })
    }

    /// The value of a term of the certificate, here.
    pub fn value(&mut self, term: &Term) -> Translated<Value<'a>> {
        Ok(self.context.evaluate(self.terms.alloc(term.clone()), self.context.env())?)
    }

    /// The same, put off until it is needed.
    pub fn suspended(&mut self, term: &Term) -> Translated<Value<'a>> {
        Ok(self.context.suspend(self.terms.alloc(term.clone()), self.context.env())?)
    }

    /// Binds a variable of the certificate that the source lacks.
    pub fn bind_unnamed(&mut self, ty: Value<'a>, mode: Mode) -> Translated<Value<'a>> {
        self.note_mode(self.context.next_level(), mode);
        Ok(self.context.bind(Some(ty), mode.into())?)
    }

    /// Binds a variable of both.
    pub fn bind(&mut self, ty: Value<'a>, mode: Mode) -> Translated<Value<'a>> {
        self.scope.push(Meaning::Variable(self.context.next_level()));
        self.bind_unnamed(ty, mode)
    }

    pub fn note_mode(&mut self, level: Level, mode: Mode) {
        self.erased.extend((mode == Mode::Erased).then_some((level, self.erasures)));
    }

    pub fn type_of(&self, level: Level) -> Translated<Value<'a>> {
        self.context.type_of_variable(level).ok_or(Obstacle::Unwritten)
    }

    /// Whether a variable may not be looked at here.
    pub fn is_erased(&self, level: Level) -> bool {
        self.erased.contains(&(level, self.erasures))
    }

    pub fn in_mode<T>(&mut self, mode: Mode, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.erasures;
        self.erasures += u32::from(mode == Mode::Erased);
        let result = work(self);
        self.erasures = outer;
        result
    }

    /// Does some work, and then forgets the variables that it bound.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Translated<T>) -> Translated<T> {
        let (scope, named, erased) = (self.context.enter(), self.scope.len(), self.erased.len());
        let result = self.deeper(work);
        self.context.leave(scope);
        self.scope.truncate(named);
        self.erased.truncate(erased);
        result
    }

    pub fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Translated<T>) -> Translated<T> {
        self.context.spend(1)?;
        if self.depth >= self.deepest {
            return Err(Refusal::Limit.into());
        }
        self.depth += 1;
        let result = sizewise_syntax::with_room(self.depth, || work(self));
        self.depth -= 1;
        result.unwrap_or(Err(Refusal::Limit.into()))
    }
}

pub(crate) fn mode_of(mode: core::Mode) -> Mode {
    if mode.is_erased() { Mode::Erased } else { Mode::Relevant }
}

pub(crate) fn variance_of(binder: &core::Quantifier) -> Variance {
    match binder.polarity {
        _ if binder.mode().is_erased() => Variance::Erased,
        _ if binder.former == core::Former::Pair => Variance::Mixed,
        Polarity::Positive => Variance::Positive,
        Polarity::StrictlyPositive => Variance::Strict,
        Polarity::Negative => Variance::Negative,
        _ => Variance::Mixed,
    }
}
