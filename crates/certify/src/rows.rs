//! A clause on its way down a case tree: what its variables stand for so far, and what it still asks.

use crate::obstacle::{Obstacle, Translated};
use crate::scope::Meaning;
use sizewise_check::core::{self, Clause, Elim, Pattern};
use sizewise_kernel::{Level, Value};

/// Stands for the scrutinee of a `case`, which may be no variable.
pub(crate) const SCRUTINEE: Level = Level::MAX;

#[derive(Clone, Default)]
pub(crate) struct Row<'a> {
    pub tests: Vec<Test<'a>>,
    /// The patterns for arguments and fields that the tree has not reached.
    pub rest: &'a [Elim<Pattern>],
    /// One for each variable of the patterns that have been reached, once its place in the tree is known.
    pub leaves: Vec<Option<Meaning<'a>>>,
    pub body: Option<&'a core::Term>,
    pub surplus: Option<Surplus<'a>>,
}

/// The tree has gone on past a row's last pattern.
#[derive(Clone, Default)]
pub(crate) struct Surplus<'a> {
    /// The type of the body, if it is known.
    pub ty: Option<Value<'a>>,
    /// What it must still be applied to.
    pub steps: Vec<Step<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Test<'a> {
    pub subject: Level,
    pub pattern: &'a Pattern,
    /// Where its variables start among the leaves.
    pub first_leaf: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    Argument(Meaning<'a>),
    Field(core::Field),
}

impl<'a> Row<'a> {
    pub fn new(clause: &'a Clause) -> Row<'a> {
        Row { rest: &clause.patterns, body: clause.body.as_ref(), ..Row::default() }
    }

    pub fn all_of(def: &'a core::Def) -> Translated<Vec<Row<'a>>> {
        match &def.body {
            core::Body::Let(term, _) => Ok(vec![Row { body: Some(term), ..Row::default() }]),
            core::Body::Clauses(clauses) => Ok(clauses.iter().map(Row::new).collect()),
            _ => Err(Obstacle::Incomplete),
        }
    }

    /// The tree has bound the next argument, where the goal was this.
    pub fn take_argument(&mut self, level: Level, goal: Value<'a>) {
        let [Elim::Arg(_, pattern), rest @ ..] = self.rest else {
            return self.pass(Step::Argument(Meaning::Variable(level)), goal);
        };
        let first_leaf = self.leaves.len();
        self.leaves.resize(first_leaf + pattern.width() as usize, None);
        self.rest = rest;
        self.place(pattern, first_leaf, Meaning::Variable(level));
    }

    fn pass(&mut self, step: Step<'a>, ty: Value<'a>) {
        self.surplus.get_or_insert(Surplus { ty: Some(ty), steps: Vec::new() }).steps.push(step);
    }

    /// What is left of the row in one field of the result.
    pub fn in_field(&self, field: core::Field, goal: Value<'a>) -> Option<Row<'a>> {
        let mut row = self.clone();
        match self.rest {
            [Elim::Field(own), rest @ ..] if *own == field => row.rest = rest,
            [] => row.pass(Step::Field(field), goal),
            _ => return None,
        }
        Some(row)
    }

    /// Matches a pattern against a part of the arguments.
    pub fn place(&mut self, pattern: &'a Pattern, first_leaf: usize, meaning: Meaning<'a>) {
        match (pattern, meaning) {
            (Pattern::Con { .. } | Pattern::Pair(..) | Pattern::Successor(_), Meaning::Variable(subject)) => {
                self.tests.push(Test { subject, pattern, first_leaf })
            }
            _ => self.leaves[first_leaf] = Some(meaning),
        }
    }

    pub fn take_test(&mut self, subject: Level) -> Option<Test<'a>> {
        let at = self.tests.iter().position(|test| test.subject == subject)?;
        Some(self.tests.remove(at))
    }
}
