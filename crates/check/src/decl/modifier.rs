//! `check`, `fail`, `trustme` and `impredicative`.

use super::{declaration, is_faulty};
use crate::core::{AssumptionKind, Verdict};
use crate::elab::{Elaborator, Rules, Snapshot};
use crate::facts::{DefinitionFacts, FactsMark};
use crate::messages::{Assumed, TypeError};
use sizewise_syntax::ast::{Decl, DeclKind, Modifier};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

#[inline(never)]
pub(super) fn check_modified(elab: &mut Elaborator, span: Span, modifier: Modifier, keyword: Span, decls: &[Decl]) {
    let (start, signature) = (elab.snapshot(), elab.nbe.signature.mark());
    let facts = start.facts;
    let set = |rules: &mut Rules| match modifier {
        Modifier::TrustMe => rules.trusting = Some(keyword),
        Modifier::Impredicative => rules.impredicative = Some(keyword),
        Modifier::Check | Modifier::Fail => {}
    };
    elab.with_rules(set, |elab| in_either_order(elab, decls));
    if let [only] = decls
        && only.span.end == span.end
    {
        write_bare_modifier(elab, span, keyword, only, facts);
    }
    let assumption = match modifier {
        Modifier::TrustMe => Assumed::TrustMe,
        Modifier::Impredicative => Assumed::Impredicative,
        Modifier::Check | Modifier::Fail => {
            let forgotten = Rc::new(elab.nbe.signature.since(signature));
            elab.facts.definitions[facts.definitions..].iter_mut().for_each(|it| it.forgotten.push(forgotten.clone()));
            elab.nbe.signature_mut().truncate(signature);
            elab.facts.evaluations.truncate(facts.evaluations);
            if modifier == Modifier::Fail {
                expect_failure(elab, span, keyword, start);
            }
            return;
        }
    };
    if elab.facts.definitions.len() > facts.definitions {
        elab.complain(keyword, assumption);
    }
}

/// A modifier with no braces takes one declaration. Written out, that may become none, or a `let` and its helper.
fn write_bare_modifier(elab: &mut Elaborator, span: Span, keyword: Span, decl: &Decl, since: FactsMark) {
    if elab.facts.rewrites.last().is_some_and(|it| it.span == decl.span) {
        comment_out(elab, span);
    } else if matches!(decl.kind, DeclKind::Let { .. } | DeclKind::Modified { .. })
        && elab.facts.inserted_open_bounds > since.inserted_open_bounds
    {
        elab.facts.rewrite_plain(Span::point(keyword.end), " {");
        elab.facts.rewrite_plain(Span::point(span.end), " }");
    }
}

/// MiniAgda reads the declarations under a modifier last to first, so files written for it may need that order.
fn in_either_order(elab: &mut Elaborator, decls: &[Decl]) {
    let (start, signature) = (elab.snapshot(), elab.nbe.signature.mark());
    let width = decls.first().zip(decls.last()).map_or(0, |(first, last)| first.span.to(last.span).width());
    for backwards in [false, true, false] {
        elab.rewind(start);
        elab.nbe.signature_mut().truncate(signature);
        let order: Vec<_> = if backwards { decls.iter().rev().collect() } else { decls.iter().collect() };
        order.into_iter().for_each(|decl| declaration(elab, decl));
        let has_unknown_name = elab.facts.errors_since(start.facts).any(|it| it.code == "scope/unknown-name");
        if decls.len() < 2 || !has_unknown_name {
            return;
        }
        // Nested blocks multiply the attempts.
        elab.nbe.spend(200 + u64::from(width) / 4);
    }
}

/// `fail` expects an error of the type checker: a slip in a name would otherwise pass for the intended error.
fn expect_failure(elab: &mut Elaborator, span: Span, keyword: Span, start: Snapshot) {
    let mark = start.facts;
    let escapes = |problem: &&Problem| problem.code.starts_with("scope/") || problem.code.starts_with("limit/");
    let escaping: Vec<_> = elab.facts.errors_since(mark).filter(escapes).cloned().collect();
    let unchecked = |it: &DefinitionFacts| {
        it.verdict == Verdict::Rejected || it.assumptions.iter().any(|it| it.kind == AssumptionKind::Rejected)
    };
    let failed = is_faulty(elab, mark)
        || elab.facts.definitions[mark.definitions..].iter().any(unchecked)
        || elab.source_is_broken;
    elab.rewind(start);
    comment_out(elab, span);
    elab.facts.problems.extend(
        escaping.into_iter().map(|problem| problem.note("`fail` expects a type error, so it does not catch this.")),
    );
    if !failed {
        elab.complain(keyword, TypeError::UnexpectedSuccess);
    }
}

pub(super) fn comment_out(elab: &mut Elaborator, span: Span) {
    let lines: Vec<_> = span
        .text(elab.source)
        .split('\n')
        .map(|line| format!("-- {}", line.trim_end().replace('\r', "\r-- ")))
        .collect();
    let rest = elab.source.get(span.end as usize..).unwrap_or("");
    let ends_line = rest.is_empty() || rest.starts_with(['\n', '\r']);
    elab.facts.rewrite_plain(span, &(lines.join("\n") + if ends_line { "" } else { "\n" }));
}
