//! Patterns for an erased column, which a plain `case` may not look into. They test nothing, so the rows are not split.

use super::rows::{Row, unhidden};
use super::steps::parts;
use crate::core::Polarity;
use crate::elab::Elaborator;
use crate::elab::build::{At, erased_binding};
use sizewise_syntax::ast::{Binder, Branch, Case, CaseForm, Expr, ExprKind, Name, Pattern, PatternKind};

impl Elaborator<'_> {
    /// For a constructor `c` that the type does not force, each part `x` is bound in an erased place, by
    /// `let [x] = case column { c … x … -> x }`. That `case` is complete just if the other patterns have forced `c`.
    #[inline(never)]
    pub(super) fn bind_erased_parts(&mut self, mut pattern: Pattern, column: &Name, body: Expr) -> Expr {
        let (span, at) = (pattern.span, At(pattern.span.end));
        let row = Row::new(span, parts(&mut pattern).into_iter().map(|it| unhidden(it)).collect(), Some(body));
        let (branch, names) = self.branch(span, Some(&pattern), vec![row], std::slice::from_ref(column), 0);
        let bind = |body, name: &Name, part: &Name| {
            let (branches, scrutinee) = (vec![Branch { body: Some(at.name(part)), ..branch.clone() }], at.name(column));
            let case = Case { form: CaseForm::Binding, scrutinee, annotation: None, body: at.span(), branches };
            erased_binding(name, at.expr(ExprKind::Case(Box::new(case))), body)
        };
        let body = branch.body.clone().unwrap_or(at.expr(ExprKind::Error));
        match &names[..] {
            [] => bind(body, &self.fresh_name("forced", false), column),
            _ => names.iter().rev().fold(body, |body, name| bind(body, name, name)),
        }
    }
}

/// `case (name, Set) : [_] & Set 1 { (pattern, _) -> body }`, which matches an erased variable as a clause would.
#[inline(never)]
pub(super) fn erased_case(name: &Name, pattern: Pattern, body: Option<Expr>) -> Expr {
    let (span, at) = (pattern.span, At(pattern.span.start));
    let first = Binder { names: Vec::new(), ..at.binder(Polarity::Erased, name, at.expr(ExprKind::Wildcard)) };
    let large = at.expr(ExprKind::Set(Some(Box::new(at.expr(ExprKind::Numeral(1))))));
    let annotation = Some(at.expr(ExprKind::Sigma(Box::new(first), Box::new(large))));
    let scrutinee = at.expr(ExprKind::Pair(Box::new(at.name(name)), Box::new(at.expr(ExprKind::Set(None)))));
    let pattern = at.pattern(PatternKind::Pair(Box::new(pattern), Box::new(at.pattern(PatternKind::Wildcard))));
    let branches = vec![Branch { span, pattern, body }];
    at.expr(ExprKind::Case(Box::new(Case { form: CaseForm::Case, scrutinee, annotation, body: span, branches })))
}
