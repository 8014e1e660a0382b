//! Types as other languages write them, which read here as terms.

use super::{Advice, head_name};
use crate::core::Global;
use crate::surface::{Node, term_of};
use sizewise_syntax::ast::{Binder, Domain, Entry, Expr, ExprKind, LIST_CONS};

impl<'a> Advice<'a, '_> {
    pub(super) fn foreign_type(&mut self) -> Option<()> {
        if !self.is_in_signature() {
            return self.erased_for_list();
        }
        let near: Vec<_> = self.path.outwards().take(3).filter_map(Node::as_expr).collect();
        near.into_iter()
            .find_map(|term| self.tuple_type(term).or_else(|| self.list_type(term)).or_else(|| self.test_as_type(term)))
    }

    fn is_type(&self, term: &Expr) -> bool {
        let is_type = |name: &str| {
            name.starts_with(char::is_uppercase) || self.is_variable(name) && self.problem.span.covers(term.span)
        };
        head_name(term).map_or(matches!(term.kind, ExprKind::Pi(..) | ExprKind::Sigma(..)), |name| is_type(name))
    }

    /// The operands of an operator or of a list literal's first link.
    fn operands(&self, term: &'a Expr, symbol: &str) -> Option<[&'a Expr; 2]> {
        let ExprKind::Apply(_, arguments) = &term.kind else { return None };
        let [left, right] = &arguments[..] else { return None };
        (**head_name(term)? == *symbol).then_some([term_of(left)?, term_of(right)?])
    }

    /// `(A, B)` and `A * B`
    fn tuple_type(&mut self, whole: &'a Expr) -> Option<()> {
        let (mut parts, mut rest) = (Vec::new(), whole);
        while let ExprKind::Pair(first, second) = &rest.kind {
            parts.push(&**first);
            rest = second;
        }
        let parts = self.operands(whole, "*").map_or_else(|| [parts, vec![rest]].concat(), Vec::from);
        (parts.len() > 1 && parts.iter().all(|part| self.is_type(part))).then_some(())?;
        let factor = |part: &&Expr| match part.kind {
            ExprKind::Pi(..) => format!("({})", self.w.text(part.span)),
            _ => self.w.text(part.outer).to_owned(),
        };
        let product = parts.iter().map(factor).collect::<Vec<_>>().join(" & ");
        let message = format!("{} is not the type of pairs.", self.quote(whole.outer));
        self.say(whole.outer, message, format!("That is written `{product}`."));
        self.offer(format!("Change to `{product}`"), [(whole.span, product)])
    }

    fn list_of(&self, element: &Expr) -> String {
        let is_bare = element.outer == element.span && !matches!(element.kind, ExprKind::Name(_));
        if is_bare {
            format!("List ({})", self.w.text(element.span))
        } else {
            format!("List {}", self.w.text(element.outer))
        }
    }

    /// `[A]`, read as a list with one element.
    fn list_type(&mut self, whole: &'a Expr) -> Option<()> {
        let [element, rest] = self.operands(whole, LIST_CONS)?;
        (self.is_type(element) && matches!(rest.kind, ExprKind::Name(_))).then_some(())?;
        let meant = self.list_of(element);
        let message = format!("{} is not the type of lists.", self.quote(whole.span));
        self.say(whole.span, message, format!("That is written `{meant}`."));
        let is_argument = self.path.outwards().any(|it| matches!(it.as_expr(), Some(it @ Expr { kind: ExprKind::Apply(..), .. }) if it.span != whole.span && it.span.covers(whole.span)));
        self.offer(
            format!("Change to `{meant}`"),
            [(whole.span, if is_argument { format!("({meant})") } else { meant })],
        )
    }

    /// `[A] -> B`, read as a function with an erased argument, though a clause treats that as a list.
    fn erased_for_list(&mut self) -> Option<()> {
        let text = self.w.text(self.path.clause()?.span);
        let is_matched = ["[", "::", "nil", "cons"].iter().any(|it| text.contains(it));
        let is_used = self.problem.code.starts_with("polarity/");
        self.global("List").filter(|it| matches!(it, Global::Data(_)))?;
        let entries = arrows(&self.path.function()?.signature);
        let is_bracketed = |it: &&Binder| it.names.is_empty() && self.w.text(it.span).starts_with('[');
        let meant = |binder: &Binder| match &binder.domain {
            Domain::Type(element) if is_matched || (is_used && matches!(element.kind, ExprKind::Name(_))) => {
                Some((binder.span, self.list_of(element)))
            }
            _ => None,
        };
        let edits: Vec<_> = entries.into_iter().filter(is_bracketed).filter_map(meant).collect();
        let (at, list) = edits.first()?.clone();
        let used = self.problem.span;
        let message = format!("{} before an arrow is an erased argument, and not a list.", self.quote(at));
        self.say(at, message, format!("For a list write `{list}`. To use the value itself, leave the brackets out."));
        self.problem.related.push((used, "it is used here".to_owned()));
        self.offer(format!("Change to `{list}`"), edits)
    }

    /// `a == b` as a statement.
    fn test_as_type(&mut self, whole: &'a Expr) -> Option<()> {
        self.operands(whole, "==").filter(|_| self.problem.span == whole.span)?;
        let message = format!("{} is a test that gives a `Bool`, and not a statement.", self.quote(whole.span));
        self.say(whole.span, message, "That two values of type `A` are equal is the type `Eq A a b`.");
        Some(())
    }
}

/// The binders of a type's outer arrows.
fn arrows(mut ty: &Expr) -> Vec<&Binder> {
    let mut binders = Vec::new();
    while let ExprKind::Pi(entries, body) = &ty.kind {
        binders.extend(entries.iter().filter_map(|it| if let Entry::Binder(it) = it { Some(it) } else { None }));
        ty = body;
    }
    binders
}
