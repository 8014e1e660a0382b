//! `Γ`: the variables in scope, what matching has found out about them, and the fuel.

use crate::descent::Recursion;
use crate::fuel::Fuel;
use crate::heights::{Lineage, Matched};
use crate::learning::Known;
use crate::value::Node;
use crate::variance::Position;
use crate::{Argument, Checked, Declaration, Env, Global, Kind, Level, Limits, Mode, Refusal, Signature};
use crate::{Value, Variance, require};
use std::cell::Cell;

/// Holds the values of one check, and frees them all at once.
pub type Arena = bumpalo::Bump;

/// With so many in scope, `bind` refuses another. Whoever writes certificates may search them all at each step.
const MOST_VARIABLES: usize = 16_000;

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
    pub(crate) matched: Vec<Matched<'a>>,
    /// Names what has been learnt so far, which the reduct of a value may depend on.
    pub(crate) epoch: u32,
    epochs: u32,
    pub(crate) recursion: Recursion<'a>,
    /// See `constant`.
    constants: [Option<Value<'a>>; 16],
    pub(crate) fuel: Fuel,
    /// How many more calls may be nested.
    pub(crate) depth: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Local<'a> {
    /// Comparison is untyped, and so are some of the variables that it makes.
    pub ty: Option<Value<'a>>,
    pub variance: Variance,
    pub bound_at: Position,
    /// What it equals in the present branch.
    pub solution: Option<Value<'a>>,
    pub lineage: Lineage<'a>,
}

impl<'a> Context<'a> {
    pub fn new(arena: &'a Arena, signature: &'a Signature, block: &'a [Declaration], limits: Limits) -> Context<'a> {
        Context {
            arena,
            signature,
            block,
            locals: Vec::with_capacity(16),
            env: Env::default(),
            position: Position::default(),
            solved: Vec::new(),
            known: Vec::new(),
            matched: Vec::new(),
            epoch: 0,
            epochs: 0,
            recursion: Recursion::default(),
            constants: [None; 16],
            fuel: Fuel(Cell::new(limits.fuel)),
            depth: limits.depth,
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

    pub(crate) fn solution(&self, level: Level) -> Option<Value<'a>> {
        self.locals.get(level)?.solution
    }

    /// `Γ, x : A`. The entry costs a step, as the variable does.
    pub fn bind(&mut self, ty: Option<Value<'a>>, variance: Variance) -> Checked<Value<'a>> {
        require(self.next_level() < MOST_VARIABLES, Refusal::Limit)?;
        self.fuel.turn()?;
        let variable = self.make(Kind::Variable(self.next_level()))?;
        self.define(variable, ty, variance);
        Ok(variable)
    }

    /// `Γ, x : A = a`
    pub fn define(&mut self, value: Value<'a>, ty: Option<Value<'a>>, variance: Variance) {
        self.locals.push(Local { ty, variance, bound_at: self.position, solution: None, lineage: Lineage::default() });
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
        Scope {
            env: self.env,
            solved: self.solved.len(),
            known: self.known.len(),
            matched: self.matched.len(),
            epoch: self.epoch,
        }
    }

    /// The second half.
    pub fn leave(&mut self, scope: Scope<'a>) {
        // Unpaid: each turn undoes a `solve`.
        for &level in &self.solved[scope.solved..] {
            self.locals[level].solution = None;
        }
        self.solved.truncate(scope.solved);
        self.known.truncate(scope.known);
        self.matched.truncate(scope.matched);
        (self.env, self.epoch) = (scope.env, scope.epoch);
        self.locals.truncate(self.env.next_level());
    }

    /// Checks a part of a term that the whole depends on with this variance.
    pub(crate) fn under<T>(&mut self, variance: Variance, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.position;
        self.position = outer.entering(variance);
        let result = work(self);
        self.position = outer;
        result
    }

    /// Values are most of the kernel's memory, so each costs a step of its own.
    #[inline]
    pub fn make(&mut self, kind: Kind<'a>) -> Checked<Value<'a>> {
        self.fuel.turn()?;
        let (head, arguments) = match kind {
            Kind::Apply(function, _) => (Some(function.head().0), function.0.arguments + 1),
            _ => (None, 0),
        };
        Ok(Value(self.arena.alloc(Node { kind, head, arguments, reduct: Cell::new(None), epoch: Cell::new(0) })))
    }

    /// The same as `make`, but `Size`, `Set` and the latest names are made only once. Most comparisons are of those,
    /// and one object is equal to itself at a glance.
    #[inline]
    pub(crate) fn constant(&mut self, kind: Kind<'a>) -> Checked<Value<'a>> {
        let slot = match kind {
            Kind::Sizes(None) => 0,
            Kind::Universe(0) => 1,
            Kind::Global(global) => 2 + global % 14,
            _ => return self.make(kind),
        };
        match self.constants[slot].map(|value| (value, value.kind(), kind)) {
            Some((_, Kind::Global(kept), Kind::Global(wanted))) if kept != wanted => {}
            Some((value, ..)) => return Ok(value),
            None => {}
        }
        self.make(kind).inspect(|value| self.constants[slot] = Some(*value))
    }

    pub fn extend(&self, older: Env<'a>, value: Value<'a>) -> Env<'a> {
        older.with(value, self.arena)
    }

    /// `f a b` as `a` and `b`.
    pub(crate) fn arguments(&self, value: Value<'a>) -> Checked<&'a [Argument<Value<'a>>]> {
        let count = value.head().1;
        self.fuel.table(2 * count)?;
        let arguments = self.arena.alloc_slice_fill_copy(count, Argument { mode: Mode::Erased, value });
        arguments.iter_mut().rev().zip(value.arguments_backwards()).for_each(|(place, argument)| *place = argument);
        Ok(arguments)
    }
}

/// A state of the context to come back to.
pub struct Scope<'a> {
    env: Env<'a>,
    solved: usize,
    known: usize,
    matched: usize,
    epoch: u32,
}
