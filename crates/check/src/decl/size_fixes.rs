//! Quick fixes for sizes that are passed by hand: they are inferred anew, and offered if the clause then checks.

use super::declaration;
use crate::core::{Mark, Signature};
use crate::elab::Elaborator;
use crate::surface::Path;
use sizewise_syntax::ast::{Decl, DeclKind};
use sizewise_syntax::{Edit, Fix, Problem, Severity, Span};
use std::borrow::Cow;

/// Each attempt checks the declaration again, so only a text's first few problems get one.
const MOST_PROBLEMS: usize = 12;
const MOST_CHANGES: usize = 6;

fn is_about_sizes(problem: &Problem) -> bool {
    problem.severity == Severity::Error
        && matches!(problem.code, "size/not-entailed" | "size/unsolvable" | "termination/no-descent")
}

/// `before` marks the signature as it was without the declaration.
pub(super) fn offer(signature: &Signature, before: Mark, source: &str, decl: &Decl, problems: &mut [Problem]) {
    let count = MOST_PROBLEMS.saturating_sub(before.history.problems);
    let errors = problems.iter().filter(|it| it.severity == Severity::Error).map(|it| it.span).collect();
    let retrial = Retrial { signature, before, source, decl, errors };
    for problem in problems.iter_mut().take(count).filter(|it| is_about_sizes(it) && it.fixes.is_empty()) {
        let Some(edits) = retrial.edits_for(problem.span) else { continue };
        let title = match &edits[..] {
            [only] => format!("Pass the size `{}` in place of `{}`", only.text, only.span.text(source)),
            several => {
                let sizes: Vec<_> = several.iter().map(|it| format!("`{}`", it.text)).collect();
                format!("Pass the sizes that work: {}", sizes.join(", "))
            }
        };
        problem.help = Some(format!("{title}. The clause then checks."));
        problem.fixes.push(Fix { title, edits });
    }
}

struct Retrial<'a> {
    signature: &'a Signature,
    before: Mark,
    source: &'a str,
    decl: &'a Decl,
    /// Where the declaration has errors as it stands.
    errors: Vec<Span>,
}

impl Retrial<'_> {
    /// The sizes at the problem's place are tried first, and then those of the whole right-hand side. Of the ones
    /// that change, each is put back if the others do without it.
    fn edits_for(&self, place: Span) -> Option<Vec<Edit>> {
        let path = Path::to(place, self.decl);
        let body = match (path.clause(), &path.decl()?.kind) {
            (Some(clause), _) => clause.body.as_ref()?.outer,
            (None, DeclKind::Let { definition, .. }) => definition.body.outer,
            _ => return None,
        };
        let mut edits = self.attempt(vec![place], body).or_else(|| self.attempt(vec![body], body))?;
        for spared in edits.iter().map(|it| it.span).take(MOST_CHANGES).collect::<Vec<_>>() {
            let others: Vec<_> = edits.iter().map(|it| it.span).filter(|it| *it != spared).collect();
            if (1..edits.len()).contains(&others.len()) {
                edits = self.attempt(others, body).unwrap_or(edits);
            }
        }
        Some(edits)
    }

    /// The sizes that differ from those written, if with them no error is new and none is left in the body.
    fn attempt(&self, doubted: Vec<Span>, body: Span) -> Option<Vec<Edit>> {
        let mut signature = self.signature.clone();
        signature.truncate(self.before);
        let mut elab = Elaborator::new(Cow::Owned(signature), self.source);
        (elab.written_sizes.doubted, elab.facts.skips_rewrites) = (doubted, true);
        declaration(&mut elab, self.decl);
        let mut errors = elab.facts.problems.iter().filter(|it| it.severity == Severity::Error);
        errors.all(|it| !body.covers(it.span) && self.errors.contains(&it.span)).then_some(())?;
        let bare = |text: &str| text.replace([' ', '(', ')'], "");
        let mut edits = elab.written_sizes.found;
        edits.retain(|it| bare(&it.text) != bare(it.span.text(self.source)));
        sizewise_syntax::sort_by_key(&mut edits, |it| it.span);
        (!edits.is_empty()).then_some(edits)
    }
}
