//! The local variables in scope, and what is known about them.
//!
//! Pattern matching substitutes nothing. It assigns a value to a variable here, and forcing a value looks that up.

use super::{Evaluator, Names, name_hash};
use crate::core::{Env, Head, Index, Kind, Level, Origin, Polarity, Position, Spine, Term, Value};
use sizewise_sizes::Hypotheses;
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;
use std::cell::{Cell, OnceCell};

pub(crate) struct Context {
    pub locals: Vec<Local>,
    /// The polarity of the place being checked.
    pub position: Position,
    /// A written name may not repeat one at this level or above.
    pub chain: Level,
    /// Stuck values that a `case` has matched, each with the pattern that it matched.
    pub rewrites: Vec<Equation>,
    pub bounds: Vec<Bound>,
    /// The stuck computations that occur as sizes.
    pub opaque_sizes: Vec<OpaqueSize>,
    /// Changes whenever a stuck value may have become unstuck, or the reverse.
    pub epoch: u64,
    /// The current reduction has used an assignment, so its result lasts for this epoch only.
    pub volatile: bool,
    /// The normal forms of `bounds` from here on are out of date.
    pub fresh_bounds: usize,
    /// Types are shown without the sizes that a program may leave out.
    pub hides_sizes: bool,
    /// The variables that have a solution, in the order of assignment.
    assigned: Vec<Level>,
    /// The newest written variable for each hash of a name. `Local::next_written` leads on to the older ones.
    written: Box<[Option<Level>; BUCKETS]>,
}

const BUCKETS: usize = 64;

pub(crate) struct Local {
    pub name: Name,
    pub ty: Value,
    /// The variable itself, or the value of a `let`.
    pub value: Value,
    pub polarity: Polarity,
    pub position: Position,
    pub role: Role,
    pub solution: Option<Value>,
    /// The solution is equal to the variable, but is not how its value was built: the two may differ in erased
    /// parts, and may have been compared at a larger type.
    pub indirect: bool,
    /// Where it is written; absent if the checker introduced it, and then no name reaches it.
    pub span: Option<Span>,
    /// Where its polarity comes from.
    pub origin: Option<Origin>,
    pub used: bool,
    /// Although the checker introduced it, writing the inferred sizes in gives it a binder.
    pub gets_binder: bool,
    env: Env,
    names: OnceCell<Names>,
    next_written: Option<Level>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Rigid,
    /// A dot pattern: unification must solve it.
    Dot,
    /// A hidden or wildcard pattern: unification may solve it.
    Loose,
    /// The argument on which two functions are compared.
    Arbitrary,
    /// Bound by a `case`. If it is a type, the other parts of the scrutinee may have smaller types than it says.
    Part,
}

pub(crate) struct Equation {
    pub stuck: Value,
    pub value: Value,
    /// The pattern is how the stuck value was built, at its own type; see `Local::indirect`.
    pub is_direct: bool,
    /// The values being compared with `stuck` right now; forcing their parts may lead back here.
    pub trying: Vec<Value>,
}

pub(crate) struct OpaqueSize {
    pub value: Value,
    /// It may use the variables below this level. Once they are gone, nothing is compared with it any more.
    pub scope: Option<Level>,
}

/// A size hypothesis.
pub(crate) struct Bound {
    pub lower: Value,
    pub strict: bool,
    pub upper: Value,
    /// This one and all before it, in normal form.
    pub so_far: Hypotheses,
}

#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub level: Level,
    assigned: usize,
    rewrites: usize,
    bounds: usize,
    position: Position,
    chain: Level,
}

thread_local! {
    /// Values outlive checkers, so epochs are never reused.
    static LAST_EPOCH: Cell<u64> = const { Cell::new(0) };
}

impl Context {
    pub fn new() -> Context {
        let (position, chain, rewrites, bounds, opaque_sizes, assigned) = Default::default();
        let (epoch, volatile, fresh_bounds) = (next_epoch(), false, 0);
        Context {
            locals: Vec::with_capacity(16),
            position,
            chain,
            rewrites,
            bounds,
            opaque_sizes,
            epoch,
            volatile,
            fresh_bounds,
            hides_sizes: false,
            assigned,
            written: Box::new([None; BUCKETS]),
        }
    }

    pub fn level(&self) -> Level {
        Level(self.locals.len() as u32)
    }

    pub fn env(&self) -> Env {
        self.env_below(self.level())
    }

    /// The environment of the variables below a level.
    pub fn env_below(&self, level: Level) -> Env {
        match self.locals.get((level.0 as usize).wrapping_sub(1)) {
            Some(last) => last.env.clone(),
            None => Env::default(),
        }
    }

    pub fn names(&self) -> Names {
        let known = self.locals.iter().rposition(|local| local.names.get().is_some()).unwrap_or(0);
        let extend = |outer: Names, local: &Local| local.names.get_or_init(|| outer.with(local.name.clone())).clone();
        self.locals[known..].iter().fold(Names::default(), extend)
    }

    pub fn local(&self, level: Level) -> &Local {
        &self.locals[level.0 as usize]
    }

    pub fn local_mut(&mut self, level: Level) -> &mut Local {
        &mut self.locals[level.0 as usize]
    }

    pub fn lookup(&self, name: &str) -> Option<Level> {
        let mut next = self.written[name_hash(name) as usize % BUCKETS];
        while let Some(level) = next {
            let local = &self.locals[level.0 as usize];
            if std::ptr::eq(&*local.name, name) || *local.name == *name {
                break;
            }
            next = local.next_written;
        }
        next
    }

    pub fn variable(&self, level: Level) -> Term {
        Term::Var(Index(self.level().0 - 1 - level.0))
    }

    pub fn solution(&self, level: Level) -> Option<&Value> {
        self.locals.get(level.0 as usize)?.solution.as_ref()
    }

    pub fn assignments(&self) -> usize {
        self.assigned.len()
    }

    pub fn assign(&mut self, level: Level, value: Value) {
        self.solve(level, value, false);
    }

    pub fn solve(&mut self, level: Level, value: Value, indirect: bool) {
        let local = self.local_mut(level);
        (local.solution, local.indirect) = (Some(value), indirect);
        self.assigned.push(level);
        self.knowledge_changed();
    }

    pub fn rewrite(&mut self, stuck: Value, value: Value, is_direct: bool) {
        self.rewrites.push(Equation { stuck, value, is_direct, trying: Vec::new() });
        self.knowledge_changed();
    }

    pub fn knowledge_changed(&mut self) {
        self.epoch = next_epoch();
        self.fresh_bounds = 0;
    }

    /// Drops the remembered reductions and normal forms, and all opaque sizes but the first few.
    #[cold]
    pub fn forget_derived(&mut self, kept: usize) {
        self.opaque_sizes.iter_mut().skip(kept).for_each(|opaque| opaque.scope = None);
        self.knowledge_changed();
    }

    pub fn push(&mut self, name: Name, span: Option<Span>, ty: Value, value: Value, polarity: Polarity) {
        let level = self.level();
        let next_written = span.and_then(|_| self.written[name_hash(&name) as usize % BUCKETS].replace(level));
        let (env, position) = (self.env().push(value.clone()), self.position);
        let (names, role) = (OnceCell::new(), Role::Rigid);
        let (solution, indirect, origin, used, gets_binder) = Default::default();
        self.locals.push(Local {
            name,
            ty,
            value,
            polarity,
            position,
            role,
            solution,
            indirect,
            span,
            origin,
            used,
            gets_binder,
            env,
            names,
            next_written,
        });
    }

    pub fn checkpoint(&self) -> Checkpoint {
        let (assigned, rewrites, bounds) = (self.assigned.len(), self.rewrites.len(), self.bounds.len());
        Checkpoint { level: self.level(), assigned, rewrites, bounds, position: self.position, chain: self.chain }
    }

    pub fn restore(&mut self, to: Checkpoint) {
        if self.assigned.len() > to.assigned || self.rewrites.len() > to.rewrites {
            for level in self.assigned.split_off(to.assigned) {
                self.local_mut(level).solution = None;
            }
            self.rewrites.truncate(to.rewrites);
            self.knowledge_changed();
        }
        self.bounds.truncate(to.bounds);
        self.fresh_bounds = self.fresh_bounds.min(to.bounds);
        for opaque in self.opaque_sizes.iter_mut().filter(|it| it.scope > Some(to.level)) {
            (opaque.scope, self.fresh_bounds) = (None, 0);
        }
        while self.level() > to.level {
            let last = self.locals.len() - 1;
            if let Local { name, span: Some(_), next_written, .. } = &self.locals[last] {
                self.written[name_hash(name) as usize % BUCKETS] = *next_written;
            }
            self.locals.truncate(last);
        }
        (self.position, self.chain) = (to.position, to.chain);
    }
}

fn next_epoch() -> u64 {
    LAST_EPOCH.set(LAST_EPOCH.get() + 1);
    LAST_EPOCH.get()
}

impl Evaluator<'_> {
    /// Adds a variable, with the hypothesis that a bounded type gives.
    pub fn bind(&mut self, name: Name, span: Option<Span>, ty: Value, polarity: Polarity) -> Value {
        let variable = Value::neutral(Head::Var(self.context.level(), ty.clone()), Spine::new());
        if let Kind::Below(strict, bound) = ty.kind() {
            self.suppose(variable.clone(), *strict, bound.clone());
        }
        self.context.push(name, span, ty, variable.clone(), polarity);
        variable
    }

    /// Adds an erased variable whose binder the program leaves out.
    pub fn bind_inserted(&mut self, name: &Name, ty: &Value) -> Value {
        let (level, variable) = (self.context.level(), self.bind(name.clone(), None, ty.clone(), Polarity::Erased));
        self.context.local_mut(level).gets_binder = true;
        variable
    }

    /// Adds a variable that the program cannot name.
    pub fn fresh(&mut self, name: &Name, ty: &Value) -> Value {
        self.bind(name.clone(), None, ty.clone(), Polarity::Mixed)
    }

    /// Adds a variable whose type is not known, so that no rule which needs a type applies to it.
    pub fn fresh_untyped(&mut self, name: &Name) -> Value {
        self.fresh(name, &Value::irrelevant())
    }
}
