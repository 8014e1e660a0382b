//! `case`: on data and pairs, and on a size.

use super::build::{At, erased_binding};
use super::introduction::simple_quantifier;
use super::patterns::spells_parameter;
use super::{Checked, Elaborator, Ending, Stop};
use crate::core::{self, Clause, Former, Global, Kind, Level, Mode, Polarity, Term, Value};
use crate::facts::HintKind;
use crate::messages::{Misplaced, PatternError};
use crate::nbe::Layer;
use crate::print::Precedence;
use crate::properties::{self, Certainty};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Branch, Case, Expr, ExprKind, Name, Pattern, PatternKind};
use std::rc::Rc;

impl Elaborator<'_> {
    /// ```text
    ///  Γ ⊢ e ⇒ A    Γ ⊢ p ⇐ A ⊣ Δ    Γ, Δ, e = p ⊢ b ⇐ C    the patterns cover A
    /// ───────────────────────────────────────────────────────────────────────────
    ///                        Γ ⊢ case e { p -> b ; … } ⇐ C
    /// ```
    pub(super) fn check_case(&mut self, expr: &Expr, case: &Case, goal: &Value) -> Checked<Term> {
        if let (
            [Branch { pattern: Pattern { kind: PatternKind::Succ(inner), span, .. }, body: Some(body), .. }],
            None,
        ) = (&case.branches[..], &case.annotation)
        {
            return self.check_size_case(&case.scrutinee, inner, *span, body, goal);
        }
        if let Some(outcome) = self.check_table(expr, case, goal) {
            return outcome;
        }
        let (start, calls, level) = (self.snapshot(), self.block.calls.len(), self.nbe.context.level());
        let annotation = case.annotation.as_ref().map(|annotation| self.annotation(annotation)).transpose()?;
        let (scrutinee, ty) = self.under(Polarity::Parametric, |this| match &annotation {
            Some(ty) => {
                let ty = this.nbe.eval_here(ty);
                Ok((this.check(&case.scrutinee, &ty)?, ty))
            }
            None => {
                this.infer_scrutinee(&case.scrutinee, &case.branches.iter().map(|it| &it.pattern).collect::<Vec<_>>())
            }
        })?;
        if self.needs_table(case, &ty) {
            self.rewind(start);
            return self.check_as_table(expr, case, goal);
        }
        let annotation = match annotation {
            None if !self.is_inferable(&case.scrutinee) => {
                self.in_last_round(|this| this.write_scrutinee_type(case, &ty))
            }
            annotation => annotation,
        };
        self.require_condition(case, &ty)?;
        let value = self.nbe.eval_here(&scrutinee);
        // One branch with a variable names the scrutinee, as `let` does.
        if matches!(&case.branches[..], [only] if self.block.calls.len() > calls && self.is_variable_pattern(&only.pattern))
        {
            self.hold_calls(calls, &scrutinee, &ty);
        }
        let check_branch = |branch| {
            self.under(Polarity::StrictlyPositive, |this| {
                this.scoped(|this| this.check_branch(branch, &value, &ty, goal))
            })
        };
        let branches = case.branches.iter().map(check_branch).collect::<Checked<Vec<_>>>();
        self.release_calls(level);
        let branches = match branches {
            Err(Stop::Problem(problem)) if self.is_found_to_need_table(case, &problem) => {
                self.rewind(start);
                return self.check_as_table(expr, case, goal);
            }
            outcome => outcome?,
        };
        if let Some(Some(gap)) =
            self.in_last_round(|this| this.coverage().cover_case(expr, case, &branches, &value, &ty))
        {
            return Err(gap.into());
        }
        let is_respelt = branches.iter().any(spells_parameter);
        let term = Term::Case(Rc::new(core::Case { scrutinee, annotation, branches }));
        if is_respelt {
            self.reprint(start.facts, expr.span, &term, Precedence::Lambda);
        }
        Ok(term)
    }

    fn write_scrutinee_type(&mut self, case: &Case, ty: &Value) -> Term {
        let ty = self.nbe.quote(ty);
        let text = self.plain(&ty, Precedence::Arrow);
        self.facts.rewrite_plain(Span::point(case.scrutinee.outer.end), &format!(" : {text}"));
        ty
    }

    /// A stream is forced if a pattern looks into it; so is each component of a written pair.
    pub(super) fn infer_scrutinee(&mut self, expr: &Expr, patterns: &[&Pattern]) -> Checked<(Term, Value)> {
        let ExprKind::Pair(first, second) = &expr.kind else {
            let inspected = patterns.iter().any(|pattern| !self.is_variable_pattern(pattern));
            return self.infer(expr, if inspected { Ending::Forced } else { Ending::Instantiated });
        };
        let parts = patterns
            .iter()
            .filter_map(|it| if let PatternKind::Pair(a, b) = &it.kind { Some((&**a, &**b)) } else { None });
        let (firsts, seconds): (Vec<_>, Vec<_>) = parts.unzip();
        let (first, first_type) = self.under(Polarity::Mixed, |this| this.infer_scrutinee(first, &firsts))?;
        let (second, second_type) =
            self.under(Polarity::StrictlyPositive, |this| this.infer_scrutinee(second, &seconds))?;
        // The pair's type must not hand out a bound that only this one size is known to meet.
        let widened = |ty: Value| if ty.is_size_type() { self.nbe.size_type() } else { ty };
        let ty = simple_quantifier(Former::Pair, widened(first_type), widened(second_type));
        Ok((Term::Pair(Mode::Relevant, Rc::new((first, second))), ty))
    }

    pub fn is_variable_pattern(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Named { dotted: false, head, arguments } => {
                let global = self.meaning_in_pattern(head, arguments);
                arguments.is_empty() && !matches!(global, Some(Global::Constructor(_) | Global::Synonym(_)))
            }
            kind => matches!(kind, PatternKind::Wildcard),
        }
    }

    /// `case i { $j -> body }`: the case `i = 0` is void, and a limit follows by continuity.
    fn check_size_case(
        &mut self,
        scrutinee: &Expr,
        inner: &Pattern,
        span: Span,
        body: &Expr,
        goal: &Value,
    ) -> Checked<Term> {
        let term = self.check_size(Polarity::Erased, scrutinee)?;
        let size = self.nbe.eval_here(&term);
        let name = self.successor_variable(inner, span)?;
        // A row of a table may have a variable where another has `$k`, so that the size is split already.
        if let Some((level, 1)) = self.nbe.as_variable_offset(&size).filter(|_| self.is_row_variable(scrutinee)) {
            let predecessor = At(span.start).name(&self.nbe.context.local(level).name);
            return self.check_in_place(&erased_binding(&name.name, predecessor, body.clone()), goal);
        }
        let Some((level, 0)) = self.nbe.as_variable_offset(&size) else {
            let fault = PatternError::Successor(Misplaced::CaseOnCompound);
            return Err(self.in_last_round(|this| this.error(scrutinee.span, fault)).unwrap_or(Stop::Blocked));
        };
        self.require_successor_split(level, goal, span)?;
        self.under(Polarity::StrictlyPositive, |this| {
            this.scoped(|this| {
                this.check_binder_bound(&name.name, &Value::new(Kind::Below(true, size)), Some(span))?;
                let predecessor = this.bind_written(&name, &this.nbe.size_type(), Polarity::Erased, None)?;
                this.split_size(level, predecessor);
                Ok(size_case(term, name.name.clone(), this.check_in_place(body, goal)?))
            })
        })
    }

    /// Whether a term is a variable that a table has bound, which has no text of its own.
    fn is_row_variable(&self, expr: &Expr) -> bool {
        let level = if let ExprKind::Name(name) = &expr.kind { self.nbe.context.lookup(name) } else { None };
        level.is_some_and(|level| self.nbe.context.local(level).span.is_some_and(|it| it.width() == 0))
    }

    /// The variable that a `sized codata` constructor's depth is, if it may be taken for a successor.
    pub(super) fn splittable_depth(&mut self, depth: &Value, goal: &Value) -> Option<Level> {
        let (level, _) = self.nbe.as_variable_offset(depth).filter(|&(_, offset)| offset == 0)?;
        (properties::successor_split_certainty(&mut self.nbe, level, goal) == Certainty::Yes).then_some(level)
    }

    #[inline(never)]
    pub(super) fn insert_depth_split(
        &mut self,
        expr: &Expr,
        level: Level,
        check: impl FnOnce(&mut Self) -> Checked<Term>,
    ) -> Checked<Term> {
        let (depth, term) = (self.nbe.context.local(level).name.clone(), self.nbe.context.variable(level));
        let (name, wrap) = (self.fresh_name(&depth, true), expr.outer == expr.span);
        let bound = Value::new(Kind::Below(true, self.nbe.context.local(level).value.clone()));
        self.check_binder_bound(&name, &bound, None)?;
        self.hint(HintKind::Binder, name.to_string(), format!("{depth} = ${name}"), expr.span.start, expr.span);
        self.facts.rewrite(
            Span::point(expr.span.start),
            &format!("{}case {depth} {{ (${name}) -> ", if wrap { "(" } else { "" }),
        );
        let body = self.scoped(|this| {
            let predecessor = this.nbe.bind_inserted(&name, &this.nbe.size_type());
            this.split_size(level, predecessor);
            check(this)
        })?;
        self.facts.rewrite(Span::point(expr.span.end), if wrap { " })" } else { " }" });
        Ok(size_case(term, name, body))
    }
}

fn size_case(scrutinee: Term, name: Name, body: Term) -> Term {
    let branch = Clause::branch(core::Pattern::Successor(name), body);
    Term::Case(Rc::new(core::Case { scrutinee, annotation: None, branches: vec![branch] }))
}
