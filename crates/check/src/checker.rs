//! The state of checking one declaration, its fuel, and how it stops.

use crate::context::Context;
use crate::core::{Kind, Signature, Sort, Value};
use crate::facts::Facts;
use crate::infer::Metas;
use crate::limits::{self, Limit};
use crate::print::Naming;
use crate::probe::Probe;
use crate::termination::Block;
use sizewise_syntax::{Problem, Severity, Span};
use std::borrow::Cow;

pub(crate) struct Checker<'a> {
    pub signature: Cow<'a, Signature>,
    pub source: &'a str,
    /// The declaration has a syntax error.
    pub source_is_broken: bool,
    pub context: Context,
    pub metas: Metas,
    pub block: Block,
    pub facts: Facts,
    pub rules: Rules,
    pub naming: Naming,
    pub probe: Option<Probe>,
    /// The term on whose behalf values are being compared.
    pub site: Span,
    /// The term that needs parentheses if anything is inserted into it.
    pub tight: Span,
    /// Positive while a comparison only asks a question: it must then solve, assume and print nothing.
    pub speculating: u32,
    /// `Size` and `Set`, which are needed too often to be made anew.
    pub size_type: Value,
    pub set: Value,
    /// The values bound by the patterns being matched.
    pub matched: Vec<Value>,
    /// Once set, evaluation yields `Missing` at once, and the declaration is refused.
    pub exhausted: Option<(Limit, Span)>,
    fuel: u64,
    depth: u32,
    most_values: usize,
}

/// The switches that modifiers and kinds of declaration set.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rules {
    /// The `trustme` keyword in force.
    pub trusting: Option<Span>,
    /// The `impredicative` keyword in force.
    pub impredicative: Option<Span>,
    /// A written size binder must be satisfiable whatever the sizes in scope are.
    pub consistent_bounds: bool,
    pub no_automatic_erasure: bool,
    /// Inside an annotation or a dot pattern, where a mention of a function is not a call.
    pub in_annotation: bool,
    pub delays: Delays,
    /// Only the tests of the tests switch this on.
    pub skip_descent: bool,
}

/// Where a call of stream type gets a delay of its own. More delays allow more programs but clutter the hints.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Delays {
    #[default]
    WhereNeeded,
    OnClauses,
    Everywhere,
}

pub(crate) type Checked<T> = Result<T, Stop>;

pub(crate) enum Stop {
    Problem(Box<Problem>),
    /// The cause is reported elsewhere.
    Silent,
    /// A type is not inferred yet; a later round will come back.
    Blocked,
}

impl From<Problem> for Stop {
    #[cold]
    fn from(problem: Problem) -> Stop {
        Stop::Problem(Box::new(problem))
    }
}

impl<'a> Checker<'a> {
    pub fn new(signature: Cow<'a, Signature>, source: &'a str) -> Checker<'a> {
        let fuel = limits::share(limits::FUEL, signature.history.exhaustions);
        Checker {
            signature,
            source,
            source_is_broken: false,
            context: Context::new(),
            metas: Metas::default(),
            block: Block::default(),
            facts: Facts::default(),
            rules: Rules::default(),
            naming: Naming::default(),
            probe: None,
            site: Span::default(),
            tight: Span::default(),
            speculating: 0,
            size_type: Value::new(Kind::SizeType),
            set: Value::new(Kind::Sort(Sort::Set(Value::constant(0)))),
            matched: Vec::new(),
            exhausted: None,
            fuel,
            depth: 0,
            most_values: Value::live() + limits::VALUES,
        }
    }

    pub fn signature_mut(&mut self) -> &mut Signature {
        self.signature.to_mut()
    }

    /// Takes fuel, and says whether work may go on.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> bool {
        if self.fuel < steps {
            self.exhaust(Limit::Fuel);
            return false;
        }
        self.fuel -= steps;
        if self.fuel % 1024 < steps {
            self.watch_memory();
        }
        true
    }

    #[cold]
    fn watch_memory(&mut self) {
        if Value::live() > self.most_values {
            self.exhaust(Limit::Memory);
        }
    }

    #[cold]
    pub fn exhaust(&mut self, limit: Limit) {
        self.exhausted.get_or_insert((limit, self.site));
        self.fuel = 0;
    }

    /// Runs one level of a recursion over values; past a limit it gives `None`.
    #[inline]
    pub fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth >= limits::DEPTH {
            self.exhaust(Limit::Depth);
        }
        if !self.spend(1) {
            return None;
        }
        self.depth += 1;
        let result = sizewise_syntax::with_room(self.depth, || work(self));
        self.depth -= 1;
        if result.is_none() {
            self.exhaust(Limit::Depth);
        }
        result
    }

    /// Runs optional work on a small allowance; if that runs out, it leaves no trace and checking goes on.
    pub fn within_allowance<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let (kept, exhausted) = (self.fuel.saturating_sub(steps), self.exhausted);
        let (facts, opaque) = (self.facts.mark(), self.context.opaque_sizes.len());
        self.fuel -= kept;
        let result = work(self);
        self.fuel += kept;
        let finished = self.exhausted.is_none();
        self.exhausted = exhausted;
        if !finished {
            self.facts.rewind(facts);
            self.context.forget_derived(opaque);
        }
        finished.then_some(result)
    }

    /// Runs a little work that must be done even after a limit.
    pub fn within_reserve<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (fuel, exhausted) = (std::mem::replace(&mut self.fuel, limits::LEAST_FUEL * 8), self.exhausted.take());
        let result = work(self);
        (self.fuel, self.exhausted) = (fuel, exhausted);
        result
    }

    pub fn with_rules<T>(&mut self, change: impl FnOnce(&mut Rules), work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rules;
        change(&mut self.rules);
        let result = work(self);
        self.rules = outer;
        result
    }

    /// An error that `trustme` turns into a warning.
    #[cold]
    pub fn soft(&mut self, problem: Problem) -> Checked<()> {
        if self.rules.trusting.is_none() {
            return Err(problem.into());
        }
        self.facts.problems.push(Problem { severity: Severity::Warning, ..problem }.note("Let through by `trustme`."));
        Ok(())
    }

    /// Records why something could not be checked.
    #[cold]
    pub fn report(&mut self, stop: Stop) {
        if let Stop::Problem(problem) = stop {
            self.facts.problems.push(*problem);
        }
    }
}
