//! Matching values against clauses. A clause does not fire while an earlier one is stuck.

use super::Evaluator;
use crate::core::{ConId, Elim, Env, Kind, Pattern, Value};

/// Ordered so that the greatest outcome of the parts is the outcome of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Match {
    Yes,
    Stuck,
    /// Stuck on a hole or a rejected definition.
    Missing,
    No,
}

impl Evaluator<'_> {
    #[inline]
    pub(super) fn match_spine(&mut self, patterns: &[Elim<Pattern>], spine: &[Elim<Value>]) -> Match {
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

    #[inline]
    fn match_constructor(&mut self, wanted: ConId, patterns: &[Pattern], value: &Value) -> Match {
        match value.kind() {
            Kind::Con(id, _) if *id != wanted => Match::No,
            Kind::Con(..) if patterns.is_empty() => Match::Yes,
            Kind::Con(_, values) => self.match_arguments(patterns, values),
            _ => self.force_and_match(wanted, patterns, value),
        }
    }

    #[inline(never)]
    fn match_arguments(&mut self, patterns: &[Pattern], values: &[Value]) -> Match {
        let mut outcome = Match::Yes;
        for (pattern, value) in patterns.iter().zip(values) {
            outcome = outcome.max(self.match_pattern(pattern, value));
            if outcome == Match::No {
                break;
            }
        }
        outcome
    }

    #[inline(never)]
    fn force_and_match(&mut self, wanted: ConId, patterns: &[Pattern], value: &Value) -> Match {
        let mut value = self.whnf(value);
        if value.as_neutral().is_some() {
            value = self.expand_for_match(&value, wanted).unwrap_or(value);
        }
        if matches!(value.kind(), Kind::Con(..)) {
            self.match_constructor(wanted, patterns, &value)
        } else {
            stuck_on(&value)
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
        let anonymous = &self.anonymous.clone();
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
