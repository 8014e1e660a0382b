//! The variables of a branch that have no name in plain MiniAgda, and the terms that are written for them.

use super::Lhs;
use crate::core::{Case, Clause, Index, Kind, Level, Pattern, Term, Value};
use crate::elab::Elaborator;
use std::rc::Rc;

impl Elaborator<'_> {
    /// The `m` of `Fin (succ m)` is `case n { succ m -> m }`, in a branch that has matched a `Fin n`. `own` is a
    /// parameter as the constructor has it, with the variables from `first` on, and `given` as the type has it.
    #[inline(never)]
    pub(super) fn note_projections(&mut self, lhs: &mut Lhs, first: Level, own: &Value, given: &Value, ty: &Value) {
        let level = self.nbe.context.level();
        for ghost in (first.0..level.0).map(Level) {
            let mut leaves = Vec::new();
            let pattern = as_pattern(own, &mut leaves);
            let Some(index) = leaves.iter().rev().position(|it| *it == Some(ghost)) else { continue };
            let (scrutinee, annotation) = (self.nbe.quote(given), Some(self.nbe.quote(ty)));
            let branches = vec![Clause::branch(pattern, Term::Var(Index(index as u32)))];
            lhs.projections.push((ghost, Term::Case(Rc::new(Case { scrutinee, annotation, branches })), level));
        }
    }

    /// See `Clause::spellings`. A dot pattern and a size that is solved are spelt as their solutions.
    #[inline(never)]
    pub(super) fn spellings(&mut self, lhs: &Lhs) -> Vec<(usize, Term)> {
        let (mut spellings, end) = (Vec::new(), self.nbe.context.level());
        let position = |level: Level| (level.0 - lhs.start.0) as usize;
        for (ghost, term, level) in lhs.projections.iter().filter(|it| self.nbe.context.solution(it.0).is_none()) {
            spellings.push((position(*ghost), Term::Weaken(end.0 - level.0, Rc::new(term.clone()))));
        }
        for level in (lhs.start.0..end.0).map(Level) {
            let local = self.nbe.context.local(level);
            let is_dotted = local.ty.is_size_type() || lhs.dots.iter().any(|dot| dot.level == level);
            if let Some(solution) = local.solution.clone().filter(|_| is_dotted) {
                spellings.push((position(level), self.nbe.quote(&solution)));
            }
        }
        spellings
    }
}

/// Whether a branch spells a part of a parameter, for which its own text has no place. Only those are weakened.
pub(in crate::elab) fn spells_parameter(branch: &Clause) -> bool {
    matches!(branch.spellings.first(), Some((_, Term::Weaken(..))))
}

/// A value of constructors and pairs as a pattern. `leaves` gets each of its other parts, if that is a variable.
fn as_pattern(value: &Value, leaves: &mut Vec<Option<Level>>) -> Pattern {
    match value.kind() {
        Kind::Con(id, parts) => {
            let arguments = parts.iter().map(|it| as_pattern(it, leaves)).collect();
            Pattern::Con { constructor: *id, ghosts: 0, tested: true, arguments }
        }
        Kind::Pair(mode, a, b) => Pattern::Pair(*mode, Box::new((as_pattern(a, leaves), as_pattern(b, leaves)))),
        _ => {
            leaves.push(value.as_variable());
            Pattern::Var("x".into())
        }
    }
}
