//! From values back to terms, with definitions left folded.

use super::{Evaluator, Layer};
use crate::core::{Case, Clause, Elim, Env, Head, Index, Kind, Level, MetaId, Neutral, Quantifier, Term, Value};
use std::rc::Rc;

/// Where the resulting term is to live, and how far to go.
pub(crate) struct Quoting {
    /// Variables at this level and above are bound inside the value.
    outer: Level,
    /// The level that the first of those has in the result.
    target: Level,
    /// Outer variables below this level keep their level.
    kept: Level,
    /// Other outer variables, with their new levels.
    renamed: Vec<(Level, Level)>,
    /// The unknown being solved: it may not occur, and other unknowns must fit its scope.
    solving: Option<MetaId>,
    /// Replace each relevant size by a new unknown, so that subtyping keeps its slack.
    loosen_sizes: bool,
    nodes_left: usize,
    /// A variable was out of scope, or the unknown occurred.
    pub failed: bool,
    /// Part of the value is a hole, or is not checked yet.
    pub incomplete: bool,
}

impl Quoting {
    const DISPLAY: usize = 300;

    pub fn at(level: Level) -> Quoting {
        Quoting {
            outer: level,
            target: level,
            kept: level,
            renamed: Vec::new(),
            solving: None,
            loosen_sizes: false,
            nodes_left: usize::MAX,
            failed: false,
            incomplete: false,
        }
    }

    /// For a message: long parts are left out, and unknowns are left as they are.
    pub fn for_display(self) -> Quoting {
        Quoting { nodes_left: Quoting::DISPLAY, ..self }
    }

    /// For a value that uses only the variables below a level, and is to live there.
    pub fn below(self, level: Level) -> Quoting {
        Quoting { target: level, kept: level, ..self }
    }

    pub fn for_unknown(self, id: MetaId, kept: Level, renamed: Vec<(Level, Level)>, target: Level) -> Quoting {
        let loosen_sizes = renamed.is_empty();
        Quoting { target, kept, renamed, solving: Some(id), loosen_sizes, ..self }
    }

    fn level_of(&self, level: Level) -> Option<Level> {
        if level >= self.outer {
            return Some(Level(level.0 - self.outer.0 + self.target.0));
        }
        let renamed = self.renamed.iter().rev().find(|(from, _)| *from == level).map(|&(_, to)| to);
        renamed.or((level < self.kept).then_some(level))
    }
}

impl Evaluator<'_> {
    pub fn quote(&mut self, value: &Value) -> Term {
        self.quote_with(value, &mut Quoting::at(self.context.level()))
    }

    pub fn quote_with(&mut self, value: &Value, how: &mut Quoting) -> Term {
        if how.nodes_left == 0 {
            return Term::Irrelevant;
        }
        how.nodes_left -= 1;
        self.deeper(|this| this.quote_node(value, how)).unwrap_or(Term::Missing)
    }

    fn quote_node(&mut self, value: &Value, how: &mut Quoting) -> Term {
        let mut value = self.resolve(value);
        if matches!(value.as_neutral(), Some(Neutral { head: Head::Case(..), .. })) {
            value = self.force(&value);
        }
        if how.loosen_sizes && self.is_size(&value) && !self.mentions_from(&value, how.outer) {
            return self.loosened_size(how);
        }
        match value.kind() {
            Kind::Neutral(neutral) => self.quote_neutral(neutral, how),
            Kind::Con(id, arguments) => {
                Term::Con(*id, arguments.iter().map(|argument| self.quote_exactly(argument, how)).collect())
            }
            Kind::Lambda(lambda, env) => self.scoped(|this| {
                let env = env.with(this.fresh_untyped(&lambda.name));
                let body = this.eval(&lambda.body, &env);
                Term::lambda(lambda.name.clone(), lambda.mode, this.quote_with(&body, how))
            }),
            Kind::Pair(mode, first, second) => {
                Term::Pair(*mode, Rc::new((self.quote_exactly(first, how), self.quote_with(second, how))))
            }
            _ => self.quote_type(&value, how),
        }
    }

    #[inline(never)]
    fn quote_type(&mut self, value: &Value, how: &mut Quoting) -> Term {
        match value.kind() {
            Kind::Quantifier(quantifier, domain, _) => {
                let domain = self.quote_with(domain, how);
                let body = self.scoped(|this| {
                    let (_, body) = this.open(value);
                    this.quote_with(&body, how)
                });
                Term::Quantifier(Rc::new(Quantifier { domain, body, ..Quantifier::clone(quantifier) }))
            }
            Kind::Guard(guard) => Term::Guard(Rc::new(guard.map(|part| self.quote_exactly(part, how)))),
            Kind::Singleton(value, ty) => {
                Term::Singleton(Rc::new((self.quote_exactly(value, how), self.quote_exactly(ty, how))))
            }
            Kind::Sort(sort) => Term::Sort(Rc::new(sort.map(|level| self.quote_exactly(level, how)))),
            Kind::SizeType => Term::SizeType,
            Kind::Below(strict, bound) => Term::Below(*strict, Rc::new(self.quote_with(bound, how))),
            Kind::Size(form) => Term::size(form.map(|part| self.quote_exactly(part, how))),
            Kind::Missing => {
                how.incomplete = true;
                Term::Missing
            }
            _ => Term::Irrelevant,
        }
    }

    fn quote_exactly(&mut self, value: &Value, how: &mut Quoting) -> Term {
        let loosen = std::mem::replace(&mut how.loosen_sizes, false);
        let term = self.quote_with(value, how);
        how.loosen_sizes = loosen;
        term
    }

    fn quote_neutral(&mut self, neutral: &Neutral, how: &mut Quoting) -> Term {
        let head = match &neutral.head {
            Head::Var(level, _) => {
                let index = how.level_of(*level).and_then(|level| self.depth_in(how).checked_sub(level.0 + 1));
                how.failed |= index.is_none();
                self.context.locals.get_mut(level.0 as usize).into_iter().for_each(|local| local.used = true);
                index.map_or(Term::Irrelevant, |index| Term::Var(Index(index)))
            }
            Head::Def(id) => Term::Def(*id),
            Head::Data(id) => Term::Data(*id),
            Head::Numeral(data, number) => Term::Numeral(*data, *number),
            Head::Case(case, env) => self.quote_case(case, env, how),
            Head::Shared(inner) => self.quote_with(inner, how),
            Head::Meta(id, env) => {
                how.failed |= how.solving == Some(*id);
                if how.nodes_left <= Quoting::DISPLAY {
                    Term::Meta(*id)
                } else {
                    let (id, scope) = self.narrow_meta(*id, env, how.kept);
                    Term::Meta(id).weakened(self.depth_in(how).saturating_sub(scope.0))
                }
            }
        };
        let mut quote_elim = |elim: &Elim<Value>| match elim {
            Elim::Arg(mode, argument) if mode.is_erased() => Elim::Arg(*mode, self.quote_exactly(argument, how)),
            _ => elim.map(|argument| self.quote_with(argument, how)),
        };
        Term::apply(head, neutral.spine.iter().map(&mut quote_elim).collect())
    }

    fn quote_case(&mut self, case: &Case, env: &Env, how: &mut Quoting) -> Term {
        let mut reopen = |this: &mut Self, term: &Term, env: &Env| {
            let value = this.eval(term, env);
            this.quote_exactly(&value, how)
        };
        let scrutinee = reopen(self, &case.scrutinee, env);
        let annotation = case.annotation.as_ref().map(|annotation| reopen(self, annotation, env));
        let branch = |clause: &Clause| {
            self.scoped(|this| {
                let mut env = env.clone();
                for pattern in clause.patterns.iter().filter_map(Elim::argument) {
                    this.open_pattern(pattern, &mut env);
                }
                Clause::new(clause.patterns.clone(), clause.body.as_ref().map(|it| reopen(this, it, &env)))
            })
        };
        Term::Case(Rc::new(Case { scrutinee, annotation, branches: case.branches.iter().map(branch).collect() }))
    }

    fn loosened_size(&mut self, how: &Quoting) -> Term {
        let id = self.new_size_meta(how.kept);
        Term::Meta(id).weakened(self.depth_in(how) - how.kept.0)
    }

    /// How many variables are in scope at this point of the result.
    fn depth_in(&self, how: &Quoting) -> u32 {
        self.context.level().0 - how.outer.0 + how.target.0
    }
}
