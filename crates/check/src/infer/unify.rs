//! Solving unknown terms by pattern unification.

use super::Guessing;
use crate::checker::Checker;
use crate::compare::{At, Compared, How, Mismatch, Relation};
use crate::core::{Elim, Head, Kind, Level, Neutral, Spine, Term, Value};
use crate::nbe::Quoting;

enum Attempt {
    Solved,
    Later,
    Impossible,
}

impl Checker<'_> {
    /// Whether the value is an unknown term, possibly applied.
    pub fn is_flexible(&self, value: &Value) -> bool {
        matches!(value.as_neutral(), Some(Neutral { head: Head::Meta(id, _), .. }) if !self.metas.is_size(*id))
    }

    /// Whether a forced value may still change shape when more unknowns are solved.
    pub fn is_blocked(&self, value: &Value) -> bool {
        self.is_flexible(value) || (self.metas.has_open_terms() && self.waits_for_unknown(value, 4))
    }

    fn waits_for_unknown(&self, value: &Value, depth: u32) -> bool {
        let Some(neutral) = value.as_neutral() else { return false };
        let mut arguments = neutral.spine.iter().filter_map(Elim::argument);
        match neutral.head {
            Head::Meta(id, _) => !self.metas.is_size(id),
            Head::Case(..) | Head::Shared(_) => true,
            Head::Def(id) if !self.signature.def(id).lazy => {
                depth == 0 || arguments.any(|argument| self.waits_for_unknown(argument, depth - 1))
            }
            _ => false,
        }
    }

    pub fn postpone(&mut self) -> Compared {
        if self.speculating > 0 {
            return Err(Mismatch::default());
        }
        self.block_round();
        Ok(())
    }

    /// Handles a comparison in which a side is an unknown term; otherwise `None`.
    pub fn compare_unknowns(&mut self, how: How, at: &At, left: &Value, right: &Value) -> Option<Compared> {
        if !self.metas.has_open_terms() {
            return None;
        }
        let (left, right) = (self.resolve(left), self.resolve(right));
        let attempt = match (self.is_flexible(&left), self.is_flexible(&right)) {
            (false, false) => return None,
            _ if self.identical(&left, &right) => return Some(Ok(())),
            _ if self.speculating > 0 => Attempt::Later,
            // Waiting keeps the slack between two types that may differ in their sizes.
            (true, true)
                if self.metas.guessing == Guessing::Never && !matches!(at, At::Same(ty) if ty.as_data().is_some()) =>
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
            Attempt::Impossible => Err(self.mismatch("inference/out-of-scope", |this| {
                let known = if this.is_flexible(&left) { this.show(&right) } else { this.show(&left) };
                let note = "It would contain itself, or a variable that is bound only further in.".to_owned();
                (format!("An inferred argument would have to be `{known}`, which it cannot be."), vec![note])
            })),
        })
    }

    /// Erased arguments need not agree, but where one is unknown the other is the best guess for it.
    pub fn guess_erased(&mut self, at: &At, left: &Value, right: &Value) {
        if self.speculating > 0 || !self.metas.provisional {
            return;
        }
        let (left, right) = (self.resolve(left), self.resolve(right));
        if self.is_flexible(&left) || self.is_flexible(&right) {
            let _ = self.compare(How::new(Relation::Equal), at, &left, &right);
        }
    }

    /// For `?F k = G ?s` with sizes `k` and `?s`, gives `G k`: the family meant is `G`, not a constant one.
    fn as_family_at(&mut self, value: &Value, arguments: &Spine) -> Option<Value> {
        let (neutral, index) = (value.as_neutral()?, self.resolve(arguments.last()?.argument()?));
        let mut spine = neutral.spine.clone();
        let Some(Elim::Arg(_, last)) = spine.last_mut() else { return None };
        if self.as_size_meta(last).is_none() || !self.is_size(&index) {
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
        let (scope, kept) = (self.metas.get(*id).scope, self.identity_prefix(*id, env));
        let in_env = (kept.0..scope.0).rev().zip(env.iter());
        let mut renamed: Vec<_> = in_env.filter_map(|(level, it)| Some((it.as_variable()?, Level(level)))).collect();
        for (position, elim) in spine.iter().enumerate() {
            match elim.argument().and_then(|argument| self.resolve(argument).as_variable()) {
                Some(level) if !renamed.iter().any(|(from, _)| *from == level) => {
                    renamed.push((level, Level(scope.0 + position as u32)));
                }
                _ => return Attempt::Later,
            }
        }
        let target = Level(scope.0 + spine.len() as u32);
        // A bound belongs to a binder, and is no type by itself.
        let mut value = if value.is_size_type() { Value::new(Kind::SizeType) } else { value.clone() };
        value = self.as_family_at(&value, spine).unwrap_or(value);
        let body = loop {
            let mut how = Quoting::at(self.context.level()).for_unknown(*id, kept, renamed.clone(), target);
            let body = self.quote_with(&value, &mut how);
            let unfolded = if how.failed { self.force(&value) } else { value.clone() };
            match how {
                _ if how.incomplete => return Attempt::Later,
                _ if !how.failed => break body,
                _ if unfolded.is(&value) => {
                    return if self.is_flexible(&value) { Attempt::Later } else { Attempt::Impossible };
                }
                _ => value = unfolded,
            }
        };
        let abstracted = |body, elim: &Elim<Value>| match elim {
            Elim::Arg(mode, _) => Term::lambda("x".into(), *mode, body),
            Elim::Field(_) => body,
        };
        self.metas.solve(*id, spine.iter().rev().fold(body, abstracted));
        self.context.knowledge_changed();
        Attempt::Solved
    }
}
