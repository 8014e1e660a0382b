//! Recording what was inferred: as hints to show, and as edits that write it into the source.

use super::{Checked, Elaborator};
use crate::core::{Term, Value};
use crate::facts::{FactsMark, Hint, HintKind};
use crate::print::{self, Precedence, Show};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Expr;

impl Elaborator<'_> {
    /// A term of the current context in plain MiniAgda. That serves rewrites alone, so without them it gives nothing.
    pub fn plain(&self, term: &Term, precedence: Precedence) -> String {
        match self.facts.skips_rewrites {
            true => String::new(),
            false => print::plain(&self.nbe, term, precedence, self.facts.rewritten_bytes, self.rules.keeps_names),
        }
    }

    /// Replaces the text of a term by its plain spelling.
    pub(super) fn spell_out(&mut self, span: Span, term: &Term, precedence: Precedence) {
        if self.is_last_round() {
            self.facts.rewrite_plain(span, &self.plain(term, precedence));
        }
    }

    pub fn hint(&mut self, kind: HintKind, value: String, label: String, at: u32, span: Span) {
        self.facts.hints.push(Hint { kind, value, label, at, span });
    }

    /// Inserts text that differs between the two notations.
    pub fn insert(&mut self, at: u32, plain: String, concise: String) {
        self.facts.rewrite_plain(Span::point(at), &plain);
        self.facts.rewrite_concise(Span::point(at), &concise);
    }

    pub(super) fn needs_parentheses(&self, expr: &Expr) -> bool {
        self.tight == expr.span && expr.outer == expr.span
    }

    fn kind_of(&mut self, ty: Option<&Value>) -> HintKind {
        if ty.is_some_and(|ty| self.nbe.force(ty).is_size_type()) { HintKind::Size } else { HintKind::Argument }
    }

    pub(super) fn hint_argument(&mut self, at: u32, call: Span, argument: &Term, ty: &Value) {
        if !self.is_last_round() {
            return;
        }
        let brief = self.show_term_at(argument, Precedence::Atom);
        let (kind, label) = (self.kind_of(Some(ty)), ["@", &brief].concat());
        let value = if brief.starts_with('(') { self.show_term(argument) } else { brief };
        self.hint(kind, value, label, at, call);
        if !self.facts.skips_rewrites {
            let plain = self.plain(argument, Precedence::Atom);
            self.insert(at, format!(" {plain}"), format!(" @{}", print::writable(&self.nbe, argument)));
        }
    }

    pub(super) fn hint_wildcard(&mut self, span: Span, term: &Term, ty: Option<&Value>) {
        if !self.is_last_round() {
            return;
        }
        let (kind, value) = (self.kind_of(ty), self.show_term(term));
        self.hint(kind, value.clone(), format!("= {value}"), span.end, span);
        self.spell_out(span, term, Precedence::Atom);
        self.facts.rewrite_concise(span, &print::writable(&self.nbe, term));
    }

    /// Says whether the insertion opened a parenthesis.
    pub(super) fn hint_lambda(&mut self, expr: &Expr, name: &str) -> bool {
        let wrap = self.needs_parentheses(expr);
        if self.is_last_round() {
            let open = if wrap { "(" } else { "" };
            self.hint(HintKind::Binder, name.to_owned(), format!("\\ @{name} ->"), expr.span.start, expr.span);
            self.insert(expr.span.start, format!("{open}\\ {name} -> "), format!("{open}\\ @{name} -> "));
        }
        self.tight = Span::default();
        wrap
    }

    pub(super) fn close_insertion(&mut self, expr: &Expr, opened: bool) {
        if opened {
            self.facts.rewrite(Span::point(expr.span.end), ")");
        }
    }

    /// A hidden binder among the written ones of a lambda.
    pub(super) fn hint_binder(&mut self, before: Span, name: &str) {
        self.hint(HintKind::Binder, name.to_owned(), format!("@{name}"), before.start, before);
        self.insert(before.start, format!("{name} "), format!("@{name} "));
    }

    pub(super) fn hint_pack(&mut self, expr: &Expr, witness: &Term, ty: &Value) {
        let (kind, value) = (self.kind_of(Some(ty)), self.show_term(witness));
        self.hint(kind, value.clone(), format!("@{value},"), expr.span.start, expr.span);
        let witness = self.plain(witness, Precedence::Arrow);
        self.facts.rewrite_plain(Span::point(expr.span.start), &format!("({witness}, "));
    }

    pub(super) fn close_pack(&mut self, expr: &Expr) {
        self.facts.rewrite_plain(Span::point(expr.span.end), ")");
    }

    /// For a term that was elaborated in another shape than it is written in: the edits made since the mark do
    /// not fit its text, so it is printed anew.
    pub fn reprint(&mut self, since: FactsMark, span: Span, term: &Term, precedence: Precedence) {
        self.facts.rewrites.truncate(since.rewrites);
        self.spell_out(span, term, precedence);
    }

    /// Elaborates another form of a term. That has no text for hints to stand in, and is printed in the term's place.
    pub(super) fn in_place_of<T>(
        &mut self,
        expr: &Expr,
        elaborate: impl FnOnce(&mut Self) -> Checked<(Term, T)>,
    ) -> Checked<(Term, T)> {
        let (mark, precedence) = (self.facts.mark(), self.precedence_at(expr));
        let outcome = elaborate(self)?;
        self.facts.hints.truncate(mark.hints);
        self.reprint(mark, expr.span, &outcome.0, precedence);
        Ok(outcome)
    }

    #[inline(never)]
    pub(super) fn check_in_place_of(&mut self, expr: &Expr, other: &Expr, ty: &Value) -> Checked<Term> {
        Ok(self.in_place_of(expr, |this| Ok((this.check_in_place(other, ty)?, ())))?.0)
    }

    /// Forgets the hints since the mark that stand at, or refer to, a span that is not really theirs.
    pub fn drop_hints_within(&mut self, since: FactsMark, span: Span) {
        let kept = self.facts.hints.split_off(since.hints).into_iter().filter(|hint| !span.touches(hint.span.start));
        self.facts.hints.extend(kept);
    }
}
