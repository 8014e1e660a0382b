//! What operators, list literals, `if`, typed lambdas and imported names ask of elaboration.
//!
//! The parser has turned most of them into applications, lambdas and `case`. What is left to do needs types, or
//! concerns writing the term out: notation has no place for hidden arguments, so its plain form is printed anew.

mod arithmetic;
mod forms;
mod overloading;

use super::{Checked, Elaborator, Ending};
use crate::core::{Index, Let, Mode, Term, Value, is_notation};
use crate::facts::FactsMark;
use crate::print::Precedence;
use sizewise_syntax::ast::{self, CaseForm, Expr, ExprKind};
use std::rc::Rc;

pub(super) use overloading::Choices;

/// Whether the term's outermost form is one that plain MiniAgda lacks.
#[inline]
pub(super) fn is_written_in_notation(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => is_notation(name),
        ExprKind::Apply(head, _) => is_written_in_notation(head),
        ExprKind::Lambda(binders, _) => {
            binders.iter().any(|it| it.annotation.is_some() || &*it.name.name == ast::UNWRITTEN)
        }
        ExprKind::Case(case) => case.form != CaseForm::Case,
        kind => matches!(kind, ExprKind::Parts(_)),
    }
}

pub(super) fn is_list_literal(expr: &Expr) -> bool {
    let head = if let ExprKind::Apply(head, _) = &expr.kind { head } else { expr };
    matches!(&head.kind, ExprKind::Name(name) if matches!(&**name, ast::LIST_NIL | ast::LIST_CONS))
}

impl Elaborator<'_> {
    #[inline(never)]
    pub(super) fn check_notation(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        let (mark, precedence) = (self.facts.mark(), self.precedence_at(expr));
        let term = match &expr.kind {
            ExprKind::Parts(parts) => self.check_parts(parts, ty)?,
            _ if self.is_size_arithmetic(expr, Some(ty)) => self.check_size_arithmetic(expr, ty)?,
            _ => self.check_goal(expr, ty)?,
        };
        self.reprint(mark, expr.span, &term, precedence);
        Ok(term)
    }

    #[inline(never)]
    pub(super) fn infer_notation(&mut self, expr: &Expr, ending: Ending) -> Checked<(Term, Value)> {
        let (mark, precedence) = (self.facts.mark(), self.precedence_at(expr));
        let (term, ty) = match self.as_definition(expr) {
            Some(definition) => {
                let (term, ty) = self.with_result(self.is_inferred_result(ending), |this| {
                    this.definition(&definition, &mut |_, _| {})
                })?;
                (term, self.nbe.eval_here(&ty))
            }
            None if self.is_size_arithmetic(expr, None) => (self.size_arithmetic(expr)?, self.nbe.size_type()),
            None => self.infer_form(expr, ending)?,
        };
        let written =
            if self.is_inferable(expr) || self.facts.skips_rewrites { None } else { Some(self.with_type(&term, &ty)) };
        self.reprint(mark, expr.span, written.as_ref().unwrap_or(&term), precedence);
        Ok((term, ty))
    }

    /// The library's numerals and qualified constructors show their type, which their plain forms do not.
    pub(super) fn write_with_type(&mut self, since: FactsMark, expr: &Expr, term: &Term, ty: &Value) {
        if !self.facts.skips_rewrites && self.nbe.signature.has_imports() {
            let typed = self.with_type(term, ty);
            self.reprint(since, expr.span, &typed, Precedence::Atom);
        }
    }

    /// `let x : A = a in x`, which shows its type where `a` does not.
    pub(super) fn with_type(&mut self, term: &Term, ty: &Value) -> Term {
        let (annotation, value) = (Some(self.nbe.quote(ty)), term.clone());
        Term::Let(Rc::new(Let { name: "x".into(), mode: Mode::Relevant, annotation, value, body: Term::Var(Index(0)) }))
    }

    /// How tightly a text that replaces the term's own must bind.
    pub(super) fn precedence_at(&self, expr: &Expr) -> Precedence {
        if expr.outer != expr.span {
            Precedence::Tuple
        } else if self.needs_parentheses(expr) || expr.span.text(self.source).starts_with('[') {
            Precedence::Atom
        } else {
            Precedence::Application
        }
    }
}
