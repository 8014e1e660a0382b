//! Dotted constructors. Nothing tests one at run time, so it teaches nothing until another pattern confirms it.

use super::Lhs;
use super::unify::Unifying;
use crate::checker::{Checked, Checker};
use crate::compare::Compared;
use crate::context::Bound;
use crate::core::{Kind, Level, Polarity, Value};
use sizewise_syntax::{Problem, Span};

/// A variable that becomes `value` once another pattern shows its constructor.
pub(super) struct Dotted {
    pub level: Level,
    pub value: Value,
    pub span: Span,
    /// The type, if it may still turn out to allow no other constructor.
    pub ty: Option<Value>,
    pub lessons: Lessons,
}

/// What matching a pattern has added to the context.
#[derive(Default)]
pub(super) struct Lessons {
    solutions: Vec<(Level, Value)>,
    bounds: Vec<Bound>,
}

impl Lessons {
    pub fn is_empty(&self) -> bool {
        self.solutions.is_empty() && self.bounds.is_empty()
    }
}

impl Checker<'_> {
    /// Which variables of the left-hand side have a solution.
    pub(super) fn solved_so_far(&self, lhs: &Lhs) -> Vec<bool> {
        self.context.locals[lhs.start.0 as usize..].iter().map(|local| local.solution.is_some()).collect()
    }

    /// Takes out of the context what it has learnt since it had these solutions and so many bounds.
    pub(super) fn withhold(&mut self, lhs: &Lhs, solved: &[bool], bounds: usize) -> Lessons {
        let mut lessons = Lessons { solutions: Vec::new(), bounds: self.context.bounds.split_off(bounds) };
        for (at, local) in self.context.locals[lhs.start.0 as usize..].iter_mut().enumerate() {
            if solved.get(at) != Some(&true) {
                lessons.solutions.extend(local.solution.take().map(|it| (Level(lhs.start.0 + at as u32), it)));
            }
        }
        self.context.knowledge_changed();
        lessons
    }

    fn teach(&mut self, lhs: &mut Lhs, lessons: Lessons) -> Compared {
        lessons.bounds.into_iter().for_each(|it| self.suppose(it.lower, it.strict, it.upper));
        for (level, solution) in lessons.solutions {
            let local = self.context.local(level);
            let (ty, variable) = (local.ty.clone(), local.value.clone());
            let is_open = local.solution.is_none() && lhs.dotted.iter().all(|it| it.level != level);
            if is_open && !self.mentions(&solution, level) {
                self.context.solve(level, solution, true);
            } else {
                self.unify(&mut Unifying::Clause(lhs), Polarity::Mixed, Some(&ty), &solution, &variable)?;
            }
        }
        Ok(())
    }

    pub(super) fn confirm(&mut self, lhs: &mut Lhs, level: Level) -> Compared {
        let Some(at) = lhs.dotted.iter().position(|it| it.level == level) else { return Ok(()) };
        let dotted = lhs.dotted.swap_remove(at);
        self.context.solve(level, dotted.value, true);
        self.teach(lhs, dotted.lessons)
    }

    /// For a pattern that does not check otherwise: believes the unconfirmed constructors, as MiniAgda does. Says
    /// whether that taught anything.
    pub(super) fn believe_dotted(&mut self, lhs: &mut Lhs) -> bool {
        let mut has_taught = false;
        while let Some(dotted) = lhs.dotted.iter_mut().find(|it| !it.lessons.is_empty()) {
            let (span, lessons) = (dotted.span, std::mem::take(&mut dotted.lessons));
            let message = "A later pattern relies on this constructor before anything has confirmed it.".to_owned();
            self.assume_rule(span, message, "Remove the dot to match for real.");
            has_taught |= self.teach(lhs, lessons).is_ok();
        }
        has_taught
    }

    /// The type that a pattern is to take apart.
    pub(super) fn type_to_match(&mut self, lhs: &mut Lhs, ty: &Value) -> Value {
        let exposed = self.whnf(ty);
        let is_stuck = exposed.as_neutral().is_some() && exposed.as_data().is_none();
        if is_stuck && self.believe_dotted(lhs) { self.whnf(ty) } else { exposed }
    }

    /// A dotted constructor that no other pattern confirms must be the only one possible.
    pub(super) fn confirm_remaining(&mut self, lhs: &mut Lhs) -> Checked<()> {
        while let Some(dotted) = lhs.dotted.first() {
            let (level, span, ty) = (dotted.level, dotted.span, dotted.ty.clone());
            let &Kind::Con(id, _) = dotted.value.kind() else { break };
            let ty = ty.map(|ty| self.whnf(&ty));
            if !ty.as_ref().and_then(Value::as_data).is_some_and(|(_, arguments)| self.rivals(id, arguments).is_empty())
            {
                let message = format!(
                    "Nothing shows that this argument has the constructor `{}`.",
                    self.signature.constructor(id).name
                );
                let problem = Problem::error("pattern/unforced-dot", span, message);
                self.soft(
                    problem
                        .help("A dot says that the other patterns decide the argument. Remove it to match for real."),
                )?;
            }
            // It has lessons only under `trustme`.
            _ = self.confirm(lhs, level);
        }
        Ok(())
    }
}
