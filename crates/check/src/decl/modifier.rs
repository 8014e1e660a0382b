//! `check`, `fail`, `trustme` and `impredicative`.

use crate::checker::Checker;
use crate::facts::FactsMark;
use crate::verdict::AssumptionKind;
use sizewise_syntax::ast::{Decl, DeclKind, Modifier};
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    pub(super) fn modified(&mut self, span: Span, modifier: Modifier, keyword: Span, decls: &[Decl]) {
        let (facts, signature) = (self.facts.mark(), self.signature.mark());
        let set = |rules: &mut crate::checker::Rules| match modifier {
            Modifier::TrustMe => rules.trusting = Some(keyword),
            Modifier::Impredicative => rules.impredicative = Some(keyword),
            Modifier::Check | Modifier::Fail => {}
        };
        self.with_rules(set, |this| this.in_either_order(decls));
        if let [only] = decls
            && only.span.end == span.end
        {
            self.write_bare_modifier(span, keyword, only, facts);
        }
        let assumption = match modifier {
            Modifier::TrustMe => {
                (AssumptionKind::TrustMe, "`trustme` lets errors through, so this is not called total.")
            }
            Modifier::Impredicative => (
                AssumptionKind::Impredicative,
                "`impredicative` switches a universe check off, so this is not called total.",
            ),
            Modifier::Check | Modifier::Fail => {
                self.signature_mut().truncate(signature);
                self.facts.evaluations.truncate(facts.evaluations);
                if modifier == Modifier::Fail {
                    self.expect_failure(span, keyword, facts);
                }
                return;
            }
        };
        if self.facts.definitions.len() > facts.definitions {
            self.facts.problems.push(Problem::warning(assumption.0.code(), keyword, assumption.1));
        }
    }

    /// A modifier with no braces takes one declaration. Written out, that may become none, or a `let` and its helper.
    fn write_bare_modifier(&mut self, span: Span, keyword: Span, decl: &Decl, since: FactsMark) {
        if self.facts.rewrites.last().is_some_and(|it| it.span == decl.span) {
            self.comment_out(span);
        } else if matches!(decl.kind, DeclKind::Let { .. } | DeclKind::Modified { .. })
            && self.facts.inserted_open_bounds > since.inserted_open_bounds
        {
            self.facts.rewrite_plain(Span::point(keyword.end), " {");
            self.facts.rewrite_plain(Span::point(span.end), " }");
        }
    }

    /// MiniAgda reads the declarations under a modifier last to first, so files written for it may need that order.
    fn in_either_order(&mut self, decls: &[Decl]) {
        let (facts, signature) = (self.facts.mark(), self.signature.mark());
        let width = decls.first().zip(decls.last()).map_or(0, |(first, last)| first.span.to(last.span).width());
        for backwards in [false, true, false] {
            self.facts.rewind(facts);
            self.signature_mut().truncate(signature);
            let order: Vec<_> = if backwards { decls.iter().rev().collect() } else { decls.iter().collect() };
            order.into_iter().for_each(|decl| self.declaration(decl));
            if decls.len() < 2 || !self.facts.errors_since(facts).any(|problem| problem.code == "scope/unknown-name") {
                return;
            }
            // Nested blocks multiply the attempts.
            self.spend(200 + u64::from(width) / 4);
        }
    }

    /// `fail` expects an error of the type checker: a slip in a name would otherwise pass for the intended error.
    fn expect_failure(&mut self, span: Span, keyword: Span, mark: FactsMark) {
        let escapes = |problem: &&Problem| problem.code.starts_with("scope/") || problem.code.starts_with("limit/");
        let escaping: Vec<_> = self.facts.errors_since(mark).filter(escapes).cloned().collect();
        let unchecked = |it: &crate::DefinitionFacts| {
            it.verdict == crate::Verdict::Rejected
                || it.assumptions.iter().any(|it| it.kind == AssumptionKind::Rejected)
        };
        let failed = self.is_faulty(mark)
            || self.facts.definitions[mark.definitions..].iter().any(unchecked)
            || self.source_is_broken;
        self.facts.rewind(mark);
        self.comment_out(span);
        self.facts.problems.extend(
            escaping.into_iter().map(|problem| problem.note("`fail` expects a type error, so it does not catch this.")),
        );
        if !failed {
            let problem = Problem::error("type/unexpected-success", keyword, "This is marked `fail`, but it checks.");
            self.facts.problems.push(problem.help("Remove `fail`, or make it `check`."));
        }
    }

    pub(super) fn comment_out(&mut self, span: Span) {
        let lines: Vec<_> = span
            .text(self.source)
            .split('\n')
            .map(|line| format!("-- {}", line.trim_end().replace('\r', "\r-- ")))
            .collect();
        let rest = self.source.get(span.end as usize..).unwrap_or("");
        let ends_line = rest.is_empty() || rest.starts_with(['\n', '\r']);
        self.facts.rewrite_plain(span, &(lines.join("\n") + if ends_line { "" } else { "\n" }));
    }
}
