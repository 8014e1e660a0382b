//! Dotted constructors. Nothing tests one at run time, so it teaches nothing until another pattern confirms it.

use super::Lhs;
use crate::compare::Compared;
use crate::core::{Kind, Level, Polarity, Value};
use crate::elab::{Checked, Elaborator};
use crate::messages::{PatternError, UnprovedRule};
use crate::nbe::Bound;
use crate::properties;
use sizewise_syntax::Span;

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

impl Elaborator<'_> {
    /// Which variables of the left-hand side have a solution.
    pub(super) fn solved_so_far(&self, lhs: &Lhs) -> Vec<bool> {
        self.nbe.context.locals[lhs.start.0 as usize..].iter().map(|local| local.solution.is_some()).collect()
    }

    /// Takes out of the context what it has learnt since it had these solutions and so many bounds.
    pub(super) fn withhold(&mut self, lhs: &Lhs, solved: &[bool], bounds: usize) -> Lessons {
        let mut lessons = Lessons { solutions: Vec::new(), bounds: self.nbe.context.bounds.split_off(bounds) };
        for (at, local) in self.nbe.context.locals[lhs.start.0 as usize..].iter_mut().enumerate() {
            if solved.get(at) != Some(&true) {
                lessons.solutions.extend(local.solution.take().map(|it| (Level(lhs.start.0 + at as u32), it)));
            }
        }
        self.nbe.context.knowledge_changed();
        lessons
    }

    fn teach(&mut self, lhs: &mut Lhs, lessons: Lessons) -> Compared {
        lessons.bounds.into_iter().for_each(|it| self.nbe.suppose(it.lower, it.strict, it.upper));
        for (level, solution) in lessons.solutions {
            let local = self.nbe.context.local(level);
            let (ty, variable) = (local.ty.clone(), local.value.clone());
            let is_open = local.solution.is_none() && lhs.dotted.iter().all(|it| it.level != level);
            if is_open && !self.nbe.mentions(&solution, level) {
                self.nbe.context.solve(level, solution, true);
            } else {
                self.unify(lhs, Polarity::Mixed, Some(&ty), &solution, &variable)?;
            }
        }
        Ok(())
    }

    pub(super) fn confirm(&mut self, lhs: &mut Lhs, level: Level) -> Compared {
        let Some(at) = lhs.dotted.iter().position(|it| it.level == level) else { return Ok(()) };
        let dotted = lhs.dotted.swap_remove(at);
        self.nbe.context.solve(level, dotted.value, true);
        self.teach(lhs, dotted.lessons)
    }

    /// For a pattern that does not check otherwise: believes the unconfirmed constructors, as MiniAgda does. Says
    /// whether that taught anything.
    pub(super) fn believe_dotted(&mut self, lhs: &mut Lhs) -> bool {
        let mut has_taught = false;
        while let Some(dotted) = lhs.dotted.iter_mut().find(|it| !it.lessons.is_empty()) {
            let (span, lessons) = (dotted.span, std::mem::take(&mut dotted.lessons));
            self.assume(span, UnprovedRule::UnconfirmedConstructor);
            has_taught |= self.teach(lhs, lessons).is_ok();
        }
        has_taught
    }

    /// The type that a pattern is to take apart.
    pub(super) fn type_to_match(&mut self, lhs: &mut Lhs, ty: &Value) -> Value {
        let exposed = self.nbe.whnf(ty);
        let is_stuck = exposed.as_neutral().is_some() && exposed.as_data().is_none();
        if is_stuck && self.believe_dotted(lhs) { self.nbe.whnf(ty) } else { exposed }
    }

    /// A dotted constructor that no other pattern confirms must be the only one possible.
    pub(super) fn confirm_remaining(&mut self, lhs: &mut Lhs) -> Checked<()> {
        while let Some(dotted) = lhs.dotted.first() {
            let (level, span, ty) = (dotted.level, dotted.span, dotted.ty.clone());
            let &Kind::Con(id, _) = dotted.value.kind() else { break };
            let ty = ty.map(|ty| self.nbe.whnf(&ty));
            if !ty
                .as_ref()
                .and_then(Value::as_data)
                .is_some_and(|(_, arguments)| properties::rivals_of(&mut self.nbe, id, arguments).is_empty())
            {
                self.soft(span, PatternError::UnforcedConstructor(id))?;
            }
            // It has lessons only under `trustme`.
            _ = self.confirm(lhs, level);
        }
        Ok(())
    }
}
