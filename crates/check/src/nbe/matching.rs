//! Matching values against clauses. A clause does not fire while an earlier one is stuck.

use crate::checker::Checker;
use crate::core::{Clause, ConId, Elim, Env, Kind, Pattern, Value};

/// Ordered so that the greatest outcome of the parts is the outcome of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Match {
    Yes,
    Stuck,
    /// Stuck on a hole or a rejected definition.
    Missing,
    No,
}

impl Checker<'_> {
    /// The right-hand side of the clause that fires, applied to the arguments that it leaves over.
    pub(super) fn reduce(&mut self, clauses: &[Clause], env: &Env, spine: &[Elim<Value>]) -> Option<Value> {
        let start = self.matched.len();
        for clause in clauses {
            let Some(body) = &clause.body else { continue };
            let outcome = self.match_spine(&clause.patterns, spine);
            if outcome == Match::Yes {
                let env = self.matched.drain(start..).fold(env.clone(), Env::push);
                let result = self.eval(body, &env);
                let surplus = &spine[clause.patterns.len()..];
                return Some(if surplus.is_empty() { result } else { self.eliminate(result, surplus) });
            }
            self.matched.truncate(start);
            if outcome != Match::No {
                return (outcome == Match::Missing).then(Value::missing);
            }
        }
        None
    }

    #[inline]
    fn match_spine(&mut self, patterns: &[Elim<Pattern>], spine: &[Elim<Value>]) -> Match {
        let mut outcome = if patterns.len() > spine.len() { Match::Stuck } else { Match::Yes };
        for pair in patterns.iter().zip(spine) {
            outcome = outcome.max(match pair {
                (Elim::Arg(_, pattern), Elim::Arg(_, value)) => self.match_pattern(pattern, value),
                (Elim::Field(wanted), Elim::Field(given)) if wanted == given => Match::Yes,
                _ => Match::No,
            });
            if outcome == Match::No {
                break;
            }
        }
        outcome
    }

    #[inline]
    fn match_pattern(&mut self, pattern: &Pattern, value: &Value) -> Match {
        match pattern {
            Pattern::Var(_) | Pattern::Dot | Pattern::Absurd => {
                self.matched.push(value.clone());
                Match::Yes
            }
            Pattern::Con { constructor, ghosts, tested, arguments } => {
                for _ in 0..*ghosts {
                    self.matched.push(Value::irrelevant());
                }
                if !tested && self.signature.is_unit(self.signature.constructor(*constructor).data) {
                    return Match::Yes;
                }
                self.match_constructor(*constructor, arguments, value)
            }
            _ => self.match_other(pattern, value),
        }
    }

    fn match_constructor(&mut self, wanted: ConId, patterns: &[Pattern], value: &Value) -> Match {
        let mut value = self.whnf(value);
        if value.as_neutral().is_some() {
            value = self.expand_for_match(&value, wanted).unwrap_or(value);
        }
        match value.kind() {
            Kind::Con(id, _) if *id != wanted => Match::No,
            Kind::Con(_, values) => {
                let mut outcome = Match::Yes;
                for (pattern, value) in patterns.iter().zip(values) {
                    outcome = outcome.max(self.match_pattern(pattern, value));
                    if outcome == Match::No {
                        break;
                    }
                }
                outcome
            }
            _ => stuck_on(&value),
        }
    }

    #[inline(never)]
    fn match_other(&mut self, pattern: &Pattern, value: &Value) -> Match {
        let value = self.whnf(value);
        match (pattern, value.kind()) {
            (Pattern::Pair(_, parts), Kind::Pair(_, first, second)) => match self.match_pattern(&parts.0, first) {
                Match::No => Match::No,
                outcome => outcome.max(self.match_pattern(&parts.1, second)),
            },
            (Pattern::Successor(_), _) => match self.predecessor(&value) {
                Some(predecessor) => {
                    self.matched.push(predecessor);
                    Match::Yes
                }
                None => stuck_on(&value),
            },
            _ => stuck_on(&value),
        }
    }

    /// Binds an untyped variable for each leaf of a pattern, and gives the value that the pattern stands for.
    pub fn open_pattern(&mut self, pattern: &Pattern, env: &mut Env) -> Value {
        let mut leaf = |this: &mut Self, name| {
            let variable = this.fresh_untyped(name);
            *env = env.with(variable.clone());
            variable
        };
        let anonymous = &self.naming.anonymous.clone();
        match pattern {
            Pattern::Var(name) => leaf(self, name),
            Pattern::Dot | Pattern::Absurd => leaf(self, anonymous),
            Pattern::Successor(name) => leaf(self, name).successor(),
            Pattern::Pair(mode, parts) => {
                Value::new(Kind::Pair(*mode, self.open_pattern(&parts.0, env), self.open_pattern(&parts.1, env)))
            }
            Pattern::Con { constructor, ghosts, arguments, .. } => {
                for _ in 0..*ghosts {
                    leaf(self, anonymous);
                }
                Value::new(Kind::Con(*constructor, arguments.iter().map(|it| self.open_pattern(it, env)).collect()))
            }
        }
    }
}

fn stuck_on(value: &Value) -> Match {
    if value.is_missing() { Match::Missing } else { Match::Stuck }
}
