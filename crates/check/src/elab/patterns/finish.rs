//! What can be checked only when all patterns are read: dots, dotted constructors and absurd patterns.

use super::{Dot, Lhs};
use crate::compare::{At, How, Relation};
use crate::core::{Level, Polarity, Value};
use crate::elab::{Checked, Elaborator, Stop};
use crate::messages::{PatternError, UnprovedRule};
use crate::nbe::Role;
use crate::properties;
use sizewise_syntax::Span;
use sizewise_syntax::ast::Expr;

impl Elaborator<'_> {
    pub(super) fn finish_patterns(&mut self, lhs: &mut Lhs) -> Checked<()> {
        self.confirm_remaining(lhs)?;
        for at in 0..lhs.dots.len() {
            self.solve_by_erased_equations(lhs, at);
        }
        for local in &mut self.nbe.context.locals[lhs.start.0 as usize..] {
            local.role = Role::Rigid;
        }
        lhs.dots.iter().try_for_each(|dot| self.check_dot(dot))?;
        lhs.absurd.iter().try_for_each(|(span, ty)| self.check_absurd(*span, ty))
    }

    fn solve_by_erased_equations(&mut self, lhs: &mut Lhs, dot: usize) {
        let (level, span) = (lhs.dots[dot].level, lhs.dots[dot].span);
        for (left, right) in lhs.erased_equations.clone() {
            let is_open = self.nbe.context.solution(level).is_none()
                && (self.nbe.mentions(&left, level) || self.nbe.mentions(&right, level));
            if is_open && self.unify(lhs, Polarity::Mixed, None, &left, &right).is_ok() {
                self.assume(span, UnprovedRule::DotFromErased);
            }
        }
    }

    /// What is written must be the solution; a size may be larger.
    ///
    /// ```text
    ///  unification has solved the argument as v    Γ ⊢ e = v : A
    /// ───────────────────────────────────────────────────────────
    ///                          Γ ⊢ .e ⇐ A
    /// ```
    fn check_dot(&mut self, dot: &Dot) -> Checked<()> {
        let variable = self.nbe.context.local(dot.level).value.clone();
        let written = self.dotted_value(dot.level, &dot.written)?;
        if self.nbe.force(&variable).is(&variable) {
            return self.soft(dot.span, PatternError::UnforcedDot);
        }
        self.require_solution(dot.level, &written, dot.span)
    }

    /// The value of what a dot pattern writes for a variable.
    pub(in crate::elab) fn dotted_value(&mut self, level: Level, written: &Expr) -> Checked<Value> {
        let ty = self.nbe.context.local(level).ty.clone();
        let check = |this: &mut Self| this.check_operand(Polarity::Erased, written, &ty);
        let written = self.with_rules(|rules| rules.in_dot_pattern = true, check)?;
        Ok(self.nbe.eval_here(&written))
    }

    pub(in crate::elab) fn require_solution(&mut self, level: Level, written: &Value, span: Span) -> Checked<()> {
        let local = self.nbe.context.local(level);
        let (ty, variable) = (local.ty.clone(), local.value.clone());
        self.nbe.site = span;
        let polarity = if self.nbe.force(&ty).is_size_type() { Polarity::Positive } else { Polarity::Mixed };
        let outcome =
            self.comparer().compare_under(polarity, How::new(Relation::AtMost), &At::Same(ty), &variable, written);
        outcome.or_else(|why| self.soft(span, PatternError::WrongDot { solution: &variable, written, why }))
    }

    /// ```text
    ///  no constructor of A is possible
    /// ─────────────────────────────────
    ///             Γ ⊢ () ⇐ A
    /// ```
    fn check_absurd(&mut self, span: Span, ty: &Value) -> Checked<()> {
        let exposed = self.nbe.whnf(ty);
        if properties::is_uninhabited(&mut self.nbe, &exposed, 0) {
            return Ok(());
        } else if self.nbe.is_blocked(&exposed) {
            return Err(Stop::Blocked);
        } else if exposed.is_missing() || exposed.as_data().is_some_and(|(id, _)| self.is_broken_data(id)) {
            return Err(Stop::Silent);
        }
        let mut possible = Vec::new();
        if let Some((id, arguments)) = exposed.as_data() {
            possible = self.nbe.signature.data(id).constructors.clone();
            possible.retain(|&id| properties::is_possible(&mut self.nbe, id, arguments));
        }
        self.soft(span, PatternError::NotAbsurd { ty, possible: &possible })
    }
}
