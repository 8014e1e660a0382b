//! `Γ`: the variables in scope, what matching has found out about them, and the fuel.

use crate::descent::Recursion;
use crate::learning::Known;
use crate::value::{Binding, Node};
use crate::variance::Position;
use crate::{Checked, Declaration, Env, Global, Kind, Level, Refusal, Signature, Value, Variance, require};
use std::cell::Cell;

/// Holds the values of one check, and frees them all at once.
pub type Arena = bumpalo::Bump;

/// Looking a variable up takes time in proportion to how many are in scope, and spends no fuel.
const MOST_VARIABLES: usize = 16_000;

#[derive(Clone, Copy)]
pub struct Limits {
    /// Steps of work. One step allocates a few dozen bytes.
    pub fuel: u32,
    /// Nested calls, which use the stack.
    pub depth: u32,
}

pub struct Context<'a> {
    pub(crate) arena: &'a Arena,
    pub(crate) signature: &'a Signature,
    /// The declarations being checked. They follow those of the signature, and only their types are known.
    pub(crate) block: &'a [Declaration],
    pub(crate) locals: Vec<Local<'a>>,
    env: Env<'a>,
    pub(crate) position: Position,
    /// The variables that have a solution, in the order in which they got it.
    solved: Vec<Level>,
    pub(crate) known: Vec<Known<'a>>,
    /// Names what has been learnt so far, which the reduct of a value may depend on.
    pub(crate) epoch: u32,
    epochs: u32,
    pub(crate) recursion: Recursion,
    left: Limits,
}

#[derive(Clone, Copy)]
pub(crate) struct Local<'a> {
    /// Comparison is untyped, and so are some of the variables that it makes.
    pub ty: Option<Value<'a>>,
    pub variance: Variance,
    pub bound_at: Position,
    /// What it equals in the present branch.
    pub solution: Option<Value<'a>>,
}

impl<'a> Context<'a> {
    pub fn new(arena: &'a Arena, signature: &'a Signature, block: &'a [Declaration], limits: Limits) -> Context<'a> {
        let (locals, (env, position, solved, known, recursion)) = (Vec::with_capacity(16), Default::default());
        Context {
            arena,
            signature,
            block,
            locals,
            env,
            position,
            solved,
            known,
            epoch: 0,
            epochs: 0,
            recursion,
            left: limits,
        }
    }

    pub fn declaration(&self, global: Global) -> Checked<&'a Declaration> {
        match self.signature.entries.get(global) {
            Some(entry) => Ok(&entry.declaration),
            None => self.block.get(global - self.signature.next_global()).ok_or(Refusal::Malformed),
        }
    }

    pub fn env(&self) -> Env<'a> {
        self.env
    }

    pub fn next_level(&self) -> Level {
        self.locals.len()
    }

    pub fn type_of_variable(&self, level: Level) -> Option<Value<'a>> {
        self.locals.get(level)?.ty
    }

    /// `Γ, x : A`
    pub fn bind(&mut self, ty: Option<Value<'a>>, variance: Variance) -> Checked<Value<'a>> {
        require(self.next_level() < MOST_VARIABLES, Refusal::Limit)?;
        let variable = self.make(Kind::Variable(self.next_level()))?;
        self.define(variable, ty, variance);
        Ok(variable)
    }

    /// `Γ, x : A = a`
    pub fn define(&mut self, value: Value<'a>, ty: Option<Value<'a>>, variance: Variance) {
        self.locals.push(Local { ty, variance, bound_at: self.position, solution: None });
        self.env = self.extend(self.env, value);
    }

    /// From here to the end of the scope, the variable computes to the value.
    pub fn solve(&mut self, level: Level, value: Value<'a>) {
        if let Some(local) = self.locals.get_mut(level).filter(|local| local.solution.is_none()) {
            local.solution = Some(value);
            self.solved.push(level);
            self.start_epoch();
        }
    }

    pub(crate) fn know(&mut self, known: Known<'a>) {
        self.known.push(known);
        self.start_epoch();
    }

    fn start_epoch(&mut self) {
        self.epochs += 1;
        self.epoch = self.epochs;
    }

    /// Does some work, and then forgets the variables that it bound and all that it learnt.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.enter();
        let result = work(self);
        self.leave(scope);
        result
    }

    /// The first half of `scoped`.
    pub fn enter(&self) -> Scope<'a> {
        Scope { env: self.env, solved: self.solved.len(), known: self.known.len(), epoch: self.epoch }
    }

    /// The second half.
    pub fn leave(&mut self, scope: Scope<'a>) {
        for &level in &self.solved[scope.solved..] {
            self.locals[level].solution = None;
        }
        self.solved.truncate(scope.solved);
        self.known.truncate(scope.known);
        (self.env, self.epoch) = (scope.env, scope.epoch);
        self.locals.truncate(self.env.next_level());
        self.recursion.forget_from(self.locals.len());
    }

    /// Checks a part of a term that the whole depends on with this variance.
    pub(crate) fn under<T>(&mut self, variance: Variance, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.position;
        self.position = outer.entering(variance);
        let result = work(self);
        self.position = outer;
        result
    }

    pub fn spend(&mut self, steps: usize) -> Checked<()> {
        let left = u32::try_from(steps).ok().and_then(|steps| self.left.fuel.checked_sub(steps));
        self.left.fuel = left.ok_or(Refusal::Limit)?;
        Ok(())
    }

    /// Every recursion of the kernel passes through here.
    pub(crate) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.spend(1)?;
        self.left.depth = self.left.depth.checked_sub(1).ok_or(Refusal::Limit)?;
        let result = work(self);
        self.left.depth += 1;
        result
    }

    pub fn make(&mut self, kind: Kind<'a>) -> Checked<Value<'a>> {
        self.spend(1)?;
        Ok(Value(self.arena.alloc(Node { kind, reduct: Cell::new(None) })))
    }

    pub fn extend(&self, older: Env<'a>, value: Value<'a>) -> Env<'a> {
        Env(Some(self.arena.alloc(Binding { level: older.next_level(), value, older })))
    }

    /// Whether a test holds of all items. It stops at the first that fails.
    pub(crate) fn all<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut test: impl FnMut(&mut Self, T) -> Checked<bool>,
    ) -> Checked<bool> {
        for item in items {
            if !test(self, item)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn any<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut test: impl FnMut(&mut Self, T) -> Checked<bool>,
    ) -> Checked<bool> {
        Ok(!self.all(items, |this, item| Ok(!test(this, item)?))?)
    }
}

/// A state of the context to come back to.
pub struct Scope<'a> {
    env: Env<'a>,
    solved: usize,
    known: usize,
    epoch: u32,
}
