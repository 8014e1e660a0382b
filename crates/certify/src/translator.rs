//! The state of translating one block.

use crate::names::Names;
use crate::obstacle::{Obstacle, Translated};
use crate::scope::{Meaning, Scope};
use sizewise_check::core::{self, Polarity};
use sizewise_kernel::{
    Arena, Argument, Context, Declaration, Kind, Level, Limits, Mode, Refusal, Signature, Term, Value, Variance,
};

/// How much is done to make a certificate that the kernel accepts. A greater one is tried when a lesser fails.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// Terms are copied without their types, where that can be done, and only the likely measures are given.
    Literal,
    /// Every term is given its type, which shows where a value of an empty type stands for another.
    Typed,
    /// To show a descent, a definition binds all the arguments that its signature shows, takes the records among them
    /// apart, and has its local functions written out. It then waits for more arguments before it computes.
    Thorough,
    /// It also has the `reminders` that the kernel needs where a delayed value is an index.
    Reminding,
}

/// What the translators of one block share.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub signature: &'a Signature,
    pub names: Names<'a>,
    pub effort: Effort,
    /// See `forcing`.
    pub forces: bool,
    pub limits: Limits,
    pub arena: &'a Arena,
}

pub(crate) struct Translator<'a> {
    /// The variables of the certificate, with their types as the source program sees them.
    pub context: Context<'a>,
    pub names: Names<'a>,
    pub effort: Effort,
    /// See `forcing`.
    pub forces: bool,
    pub scope: Scope<'a>,
    /// The written measure of the signature that was translated last.
    pub measure: Vec<Term>,
    /// How many arguments a definition's tree is to bind before it splits, even if no clause has patterns for them.
    pub parameters: usize,
    /// The next variable to take apart if it is a record, until the tree first splits.
    pub unopened: Option<Level>,
    /// The records that were taken apart, each with the variable of its first field.
    pub opened: Vec<(Level, Level)>,
    /// The variables that stand for a scrutinee that was built on the spot, or for a part of one.
    pub built: Vec<Level>,
    /// The variables that some pattern has looked into.
    pub matched: Vec<Level>,
    /// The arguments of the applications that are being copied.
    pub arguments: Vec<Argument<Term>>,
    pub sizes: Value<'a>,
    pub any_universe: Value<'a>,
    arena: &'a Arena,
    /// Values point into the terms that they come from.
    terms: &'a typed_arena::Arena<Term>,
    /// How many erased places lie round the present one.
    pub erasures: u32,
    /// The erased variables, each with that number at its binder.
    erased: Vec<(Level, u32)>,
    depth: u32,
    deepest: u32,
}

impl<'a> Translator<'a> {
    /// `block` has the types of the members, once they are known.
    pub fn new(task: Task<'a>, block: &'a [Declaration], terms: &'a typed_arena::Arena<Term>) -> Translated<Self> {
        let Task { signature, names, effort, forces, limits, arena } = task;
        let mut context = Context::new(arena, signature, block, limits);
        Ok(Translator {
            sizes: context.make(Kind::Sizes(None))?,
            any_universe: context.make(Kind::Universe(u32::MAX))?,
            context,
            names,
            effort,
            forces,
            scope: Scope::default(),
            measure: Vec::new(),
            parameters: 0,
            unopened: None,
            opened: Vec::new(),
            matched: Vec::new(),
            arguments: Vec::new(),
            built: Vec::new(),
            arena,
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
        self.name(Meaning::Variable(self.context.next_level()));
        self.bind_unnamed(ty, mode)
    }

    /// Binds a variable of the source.
    pub fn name(&mut self, meaning: Meaning<'a>) {
        self.scope = self.scope.with(meaning, self.arena);
    }

    pub fn meaning(&self, index: core::Index) -> Translated<Meaning<'a>> {
        self.scope.get(index).ok_or(Obstacle::Unwritten)
    }

    /// Works with other variables of the source.
    pub fn in_scope<T>(&mut self, scope: Scope<'a>, work: impl FnOnce(&mut Self) -> Translated<T>) -> Translated<T> {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = self.deeper(work);
        self.scope = outer;
        result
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
        let (scope, named, erased) = (self.context.enter(), self.scope, self.erased.len());
        let (opened, built) = (self.opened.len(), self.built.len());
        let result = self.deeper(work);
        self.context.leave(scope);
        self.scope = named;
        self.opened.truncate(opened);
        self.built.truncate(built);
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
