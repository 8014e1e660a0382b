//! The state of elaborating one declaration, how it complains, and how it stops.

use super::infer::Inference;
use super::naming::Naming;
use super::notation::Choices;
use super::probe::Probe;
use super::written_sizes::WrittenSizes;
use crate::compare::{self, Comparer, Ledger};
use crate::core::Signature;
use crate::facts::{Facts, FactsMark};
use crate::messages::{Assumed, Fault, Wording};
use crate::nbe::{Evaluator, Layer};
use crate::termination::{Block, BlockMark};
use sizewise_syntax::{Problem, Severity, Span};
use std::borrow::Cow;

pub(crate) struct Elaborator<'s> {
    pub nbe: Evaluator<'s>,
    pub source: &'s str,
    /// The declaration has a syntax error.
    pub source_is_broken: bool,
    pub facts: Facts,
    pub block: Block,
    pub rules: Rules,
    pub naming: Naming,
    pub probe: Option<Probe>,
    pub written_sizes: WrittenSizes,
    pub(super) inference: Inference,
    pub(super) choices: Choices,
    /// The term that needs parentheses if anything is inserted into it.
    pub(super) tight: Span,
}

/// The switches that modifiers and kinds of declaration set.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rules {
    /// The `trustme` keyword in force.
    pub trusting: Option<Span>,
    /// See `Settings::is_draft`.
    pub is_draft: bool,
    /// The `impredicative` keyword in force.
    pub impredicative: Option<Span>,
    /// A written size binder must be satisfiable whatever the sizes in scope are.
    pub consistent_bounds: bool,
    pub no_automatic_erasure: bool,
    /// A call here is a mere mention: if it does not descend, that is an assumption and no error.
    pub in_annotation: bool,
    /// The term is only compared with what unification found, so nothing in it is called.
    pub in_dot_pattern: bool,
    /// Variables are written out under their own names, as the fields of a data type must be.
    pub keeps_names: bool,
    pub delays: Delays,
    /// The body of the top-level `let` being checked.
    pub let_body: Span,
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
    /// And some terms are [read in another form](super::rearranging).
    Rearranging,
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

/// What an attempt may add, so that a later one can start afresh.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot {
    pub facts: FactsMark,
    block: BlockMark,
    naming: u32,
    skipped: bool,
}

impl<'s> Layer<'s> for Elaborator<'s> {
    #[inline(always)]
    fn nbe(&mut self) -> &mut Evaluator<'s> {
        &mut self.nbe
    }
}

impl<'s> Elaborator<'s> {
    pub fn new(signature: Cow<'s, Signature>, source: &'s str) -> Elaborator<'s> {
        Elaborator {
            nbe: compare::evaluator(signature),
            source,
            source_is_broken: false,
            facts: Facts::default(),
            block: Block::default(),
            rules: Rules::default(),
            naming: Naming::default(),
            probe: None,
            written_sizes: WrittenSizes::default(),
            inference: Inference::default(),
            choices: Choices::default(),
            tight: Span::default(),
        }
    }

    /// Comparison that counts: it may solve unknowns, make assumptions and say why it fails.
    #[inline]
    pub fn comparer(&mut self) -> Comparer<'_, 's> {
        let (source, skip_descent) = (self.source, self.rules.skip_descent);
        Comparer::demanding(
            &mut self.nbe,
            Ledger { source, facts: &mut self.facts, block: &mut self.block, skip_descent },
        )
    }

    pub fn with_rules<T>(&mut self, change: impl FnOnce(&mut Rules), work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rules;
        change(&mut self.rules);
        let result = work(self);
        self.rules = outer;
        result
    }

    pub fn snapshot(&self) -> Snapshot {
        let (facts, block, naming) = (self.facts.mark(), self.block.mark(), self.naming.mark());
        Snapshot { facts, block, naming, skipped: self.nbe.skipped }
    }

    pub fn rewind(&mut self, to: Snapshot) {
        self.facts.rewind(to.facts);
        self.block.rewind(to.block);
        self.naming.rewind(to.naming);
        self.nbe.skipped = to.skipped;
    }

    pub(super) fn wording(&mut self) -> Wording<'_, 's> {
        Wording::new(&mut self.nbe, self.source)
    }

    pub fn word(&mut self, at: Span, fault: impl Fault) -> Problem {
        self.wording().word(at, fault)
    }

    /// An error that ends the clause or declaration.
    #[cold]
    pub fn error(&mut self, at: Span, fault: impl Fault) -> Stop {
        self.word(at, fault).into()
    }

    /// An error that `trustme` turns into a warning.
    #[cold]
    pub fn soft(&mut self, at: Span, fault: impl Fault) -> Checked<()> {
        let problem = self.word(at, fault);
        self.unless_trusted(problem)
    }

    #[cold]
    pub fn unless_trusted(&mut self, problem: Problem) -> Checked<()> {
        if self.rules.trusting.is_none() {
            return Err(problem.into());
        }
        self.facts.problems.push(Problem { severity: Severity::Warning, ..problem }.note("Let through by `trustme`."));
        Ok(())
    }

    /// A warning, or an error after which checking goes on.
    #[cold]
    pub fn complain(&mut self, at: Span, fault: impl Fault) {
        let problem = self.word(at, fault);
        self.facts.problems.push(problem);
    }

    #[cold]
    pub fn assume<'f>(&mut self, at: Span, step: impl Into<Assumed<'f>>) {
        let step = step.into();
        let (kind, problem) = (step.kind(), self.word(at, step));
        self.facts.assume(kind, problem);
    }

    /// Records why something could not be checked.
    #[cold]
    pub fn report(&mut self, stop: Stop) {
        if let Stop::Problem(problem) = stop {
            self.facts.problems.push(*problem);
        }
    }
}
