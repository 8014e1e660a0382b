//! Solving unknown terms by pattern unification.

use super::{At, Compared, Comparer, How, Relation};
use crate::core::{Elim, Head, Level, Neutral, Spine, Term, Value};
use crate::messages::{InferenceError, Mismatch};
use crate::nbe::{Guessing, Quoting, identical};

enum Attempt {
    Solved,
    Later,
    Impossible,
}

impl Comparer<'_, '_> {
    pub fn postpone(&mut self) -> Compared {
        if self.only_asks() {
            return Err(Mismatch::default());
        }
        self.nbe.block_round();
        Ok(())
    }

    /// Handles a comparison in which a side is an unknown term; otherwise `None`.
    pub fn compare_unknowns(&mut self, how: How, at: &At, left: &Value, right: &Value) -> Option<Compared> {
        if !self.nbe.metas.has_open_terms() {
            return None;
        }
        let (left, right) = (self.nbe.resolve(left), self.nbe.resolve(right));
        let attempt = match (self.nbe.is_flexible(&left), self.nbe.is_flexible(&right)) {
            (false, false) => return None,
            _ if identical(&left, &right) => return Some(Ok(())),
            _ if self.only_asks() => Attempt::Later,
            // Waiting keeps the slack between two types that may differ in their sizes.
            (true, true)
                if self.nbe.metas.guessing == Guessing::Never
                    && !matches!(at, At::Same(ty) if ty.as_data().is_some()) =>
            {
                Attempt::Later
            }
            (true, true) => match self.solve_flexible(&left, &right) {
                Attempt::Solved => Attempt::Solved,
                _ => self.solve_flexible(&right, &left),
            },
            (true, false) => self.solve_flexible(&left, &right),
            (false, true) => self.solve_flexible(&right, &left),
        };
        Some(match attempt {
            Attempt::Solved => self.compare(how, at, &left, &right),
            Attempt::Later => self.postpone(),
            Attempt::Impossible => {
                let known = if self.nbe.is_flexible(&left) { &right } else { &left };
                Err(self.mismatch(InferenceError::OutOfScope(known)))
            }
        })
    }

    /// Erased arguments need not agree, but where one is unknown the other is the best guess for it.
    pub fn guess_erased(&mut self, at: &At, left: &Value, right: &Value) {
        if self.only_asks() || !self.is_provisional() {
            return;
        }
        let (left, right) = (self.nbe.resolve(left), self.nbe.resolve(right));
        if self.nbe.is_flexible(&left) || self.nbe.is_flexible(&right) {
            let _ = self.compare(How::new(Relation::Equal), at, &left, &right);
        }
    }

    /// For `?F k = G ?s` with sizes `k` and `?s`, gives `G k`: the family meant is `G`, not a constant one.
    fn as_family_at(&mut self, value: &Value, arguments: &Spine) -> Option<Value> {
        let (neutral, index) = (value.as_neutral()?, self.nbe.resolve(arguments.last()?.argument()?));
        let mut spine = neutral.spine.clone();
        let Some(Elim::Arg(_, last)) = spine.last_mut() else { return None };
        if self.nbe.as_size_meta(last).is_none() || !self.nbe.is_size(&index) {
            return None;
        }
        *last = index;
        Some(Value::neutral(neutral.head.clone(), spine))
    }

    /// Solves `?m x y = value` when the arguments are distinct variables.
    fn solve_flexible(&mut self, flexible: &Value, value: &Value) -> Attempt {
        let Some(Neutral { head: Head::Meta(id, env), spine, .. }) = flexible.as_neutral() else {
            return Attempt::Later;
        };
        let (scope, kept) = (self.nbe.metas.get(*id).scope, self.nbe.identity_prefix(*id, env));
        let in_env = (kept.0..scope.0).rev().zip(env.iter());
        let mut renamed: Vec<_> = in_env.filter_map(|(level, it)| Some((it.as_variable()?, Level(level)))).collect();
        for (position, elim) in spine.iter().enumerate() {
            match elim.argument().and_then(|argument| self.nbe.resolve(argument).as_variable()) {
                Some(level) if !renamed.iter().any(|(from, _)| *from == level) => {
                    renamed.push((level, Level(scope.0 + position as u32)));
                }
                _ => return Attempt::Later,
            }
        }
        let target = Level(scope.0 + spine.len() as u32);
        // A bound belongs to a binder, and is no type by itself.
        let mut value = if value.is_size_type() { self.nbe.size_type() } else { value.clone() };
        value = self.as_family_at(&value, spine).unwrap_or(value);
        let body = loop {
            let mut how = Quoting::at(self.nbe.context.level()).for_unknown(*id, kept, renamed.clone(), target);
            let body = self.nbe.quote_with(&value, &mut how);
            let unfolded = if how.failed { self.nbe.force(&value) } else { value.clone() };
            match how {
                _ if how.incomplete => return Attempt::Later,
                _ if !how.failed => break body,
                _ if unfolded.is(&value) => {
                    return if self.nbe.is_flexible(&value) { Attempt::Later } else { Attempt::Impossible };
                }
                _ => value = unfolded,
            }
        };
        let abstracted = |body, elim: &Elim<Value>| match elim {
            Elim::Arg(mode, _) => Term::lambda("x".into(), *mode, body),
            Elim::Field(_) => body,
        };
        self.nbe.metas.solve(*id, spine.iter().rev().fold(body, abstracted));
        self.nbe.context.knowledge_changed();
        Attempt::Solved
    }
}
