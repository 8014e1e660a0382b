//! What can be checked only when all patterns are read: dots, dotted constructors and absurd patterns.

use super::unify::Unifying;
use super::{Dot, Lhs};
use crate::checker::{Checked, Checker, Stop};
use crate::compare::{At, How, Relation};
use crate::context::Role;
use crate::core::{Polarity, Value};
use crate::print::list_of;
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    pub(super) fn finish_patterns(&mut self, lhs: &mut Lhs) -> Checked<()> {
        self.confirm_remaining(lhs)?;
        for at in 0..lhs.dots.len() {
            self.solve_by_erased_equations(lhs, at);
        }
        for local in &mut self.context.locals[lhs.start.0 as usize..] {
            local.role = Role::Rigid;
        }
        let checks = |this: &mut Self| lhs.dots.iter().try_for_each(|dot| this.check_dot(dot));
        self.with_rules(|rules| rules.in_annotation = true, checks)?;
        lhs.absurd.iter().try_for_each(|(span, ty)| self.check_absurd(*span, ty))
    }

    fn solve_by_erased_equations(&mut self, lhs: &mut Lhs, dot: usize) {
        let (level, span) = (lhs.dots[dot].level, lhs.dots[dot].span);
        for (left, right) in lhs.erased_equations.clone() {
            let is_open =
                self.context.solution(level).is_none() && (self.mentions(&left, level) || self.mentions(&right, level));
            if is_open && self.unify(&mut Unifying::Clause(lhs), Polarity::Mixed, None, &left, &right).is_ok() {
                let message =
                    "This dot pattern is solved from an erased argument, in which equal values may differ.".to_owned();
                self.assume_rule(span, message, "Bind a variable here instead.");
            }
        }
    }

    /// What is written must be the solution; a size may be larger.
    fn check_dot(&mut self, dot: &Dot) -> Checked<()> {
        let local = self.context.local(dot.level);
        let (ty, variable) = (local.ty.clone(), local.value.clone());
        let written = self.check_operand(Polarity::Erased, &dot.written, &ty)?;
        let written = self.eval_here(&written);
        if self.force(&variable).is(&variable) {
            let problem =
                Problem::error("pattern/unforced-dot", dot.span, "The other patterns do not decide this argument.");
            return self.soft(problem.help("Bind a variable here instead of the dot pattern."));
        }
        self.site = dot.span;
        let polarity = if self.force(&ty).is_size_type() { Polarity::Positive } else { Polarity::Mixed };
        let Err(mismatch) =
            self.compare_under(polarity, How::new(Relation::AtMost), &At::Same(ty), &variable, &written)
        else {
            return Ok(());
        };
        let (solution, text) = (self.show(&variable), self.show(&written));
        let mut problem = Problem::error(
            "pattern/wrong-dot",
            dot.span,
            format!("The other patterns make this argument `{solution}`, not `{text}`."),
        );
        problem.notes.extend(mismatch.detail(&solution, &text));
        self.soft(problem.fix(format!("Change to `.({solution})`"), dot.span, format!(".({solution})")))
    }

    fn check_absurd(&mut self, span: Span, ty: &Value) -> Checked<()> {
        let exposed = self.whnf(ty);
        if self.is_uninhabited(&exposed, 0) {
            return Ok(());
        } else if self.is_blocked(&exposed) {
            return Err(Stop::Blocked);
        } else if exposed.is_missing() || exposed.as_data().is_some_and(|(id, _)| self.is_broken_data(id)) {
            return Err(Stop::Silent);
        }
        let mut problem =
            Problem::error("pattern/not-absurd", span, format!("`{}` is not evidently empty.", self.show(ty)));
        if let Some((id, arguments)) = exposed.as_data() {
            let mut possible = self.signature.data(id).constructors.clone();
            possible.retain(|&id| self.is_possible(id, arguments));
            let names = possible.iter().take(6).map(|&id| &self.signature.constructor(id).name);
            problem
                .notes
                .extend((!possible.is_empty()).then(|| format!("Its indices do not rule out {}.", list_of(names))));
        }
        self.soft(problem.help("Match on its constructors, or first on the arguments that its indices depend on."))
    }
}
