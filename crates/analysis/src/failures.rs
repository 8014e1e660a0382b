//! Why a `fail` declaration fails. The checker forgets that, so the declaration is checked once more with `check` for
//! the keyword, which forgets the same names but keeps the errors.

use crate::render::Renderer;
use crate::report::{Failure, Severity};
use crate::suspects::{JustChecked, is_about_sizes};
use sizewise_check::core::Signature;
use sizewise_check::{Facts, Settings, check_declaration};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Decl, DeclKind, Modifier};

/// A `fail` inside so many others is not explained, since each level costs a check.
const DEEPEST: usize = 3;

impl JustChecked<'_> {
    /// One for each `fail` in the declaration that has failed as it should, in the order of the text.
    pub fn failures(&self, signature: &mut Signature, settings: Settings, renderer: Renderer) -> Vec<Failure> {
        match &self.decl.kind {
            _ if !holds(self.decl, Modifier::Fail) => Vec::new(),
            // These leave the signature as they found it.
            DeclKind::Modified { modifier: Modifier::Fail | Modifier::Check, .. } => {
                self.explain(signature, settings, renderer)
            }
            _ => {
                let mut earlier = signature.clone();
                earlier.truncate(self.before);
                self.explain(&mut earlier, settings, renderer)
            }
        }
    }

    fn explain(&self, signature: &mut Signature, settings: Settings, renderer: Renderer) -> Vec<Failure> {
        let (mut decl, start, mut failures) = (self.decl.clone(), signature.mark(), Vec::new());
        let mut faults: Vec<_> = self.problems.iter().map(|it| it.span).collect();
        for _ in 0..DEEPEST {
            let mut opened = Vec::new();
            open_outermost(&mut decl, &mut opened);
            opened.retain(|(_, span)| !faults.iter().any(|fault| span.touches(fault.start)));
            if opened.is_empty() {
                break;
            }
            let mut facts = check_declaration(signature, self.source, &decl, settings).0;
            signature.truncate(start);
            faults = facts.problems.iter().map(|it| it.span).collect();
            failures.extend(opened.into_iter().map(|(keyword, span)| failure(keyword, span, &mut facts, renderer)));
        }
        sizewise_syntax::sort_by_key(&mut failures, |it| (it.range.line, it.range.column));
        failures
    }

    /// Whether the signature has forgotten definitions of this declaration that may be suspects.
    pub fn hides_suspects(&self, failures: &[Failure]) -> bool {
        let mut errors = failures.iter().flat_map(|failure| &failure.diagnostics);
        holds(self.decl, Modifier::Check) && self.has_size_fault() || errors.any(|error| is_about_sizes(error.code))
    }
}

/// Takes from the facts what lies in the span of a `fail`. Under `trustme` its errors have become warnings.
fn failure(keyword: Span, span: Span, facts: &mut Facts, renderer: Renderer) -> Failure {
    let mut own = Facts::default();
    own.problems = facts.problems.extract_if(.., |it| span.touches(it.span.start)).collect();
    own.definitions = facts.definitions.extract_if(.., |it| span.covers(it.span)).collect();
    let mut report = renderer.report(own);
    let has_error = report.diagnostics.iter().any(|it| it.severity == Severity::Error);
    report
        .diagnostics
        .retain(|it| it.severity == Severity::Error || !(has_error || it.code.starts_with("assumption/")));
    Failure { range: renderer.range(keyword), diagnostics: report.diagnostics, definitions: report.definitions }
}

fn holds(decl: &Decl, wanted: Modifier) -> bool {
    let DeclKind::Modified { modifier, decls, .. } = &decl.kind else { return false };
    *modifier == wanted || decls.iter().any(|it| holds(it, wanted))
}

/// Makes a `check` of each `fail` that is in no other, and gives its keyword and its span.
fn open_outermost(decl: &mut Decl, opened: &mut Vec<(Span, Span)>) {
    match &mut decl.kind {
        DeclKind::Modified { modifier: modifier @ Modifier::Fail, keyword, .. } => {
            *modifier = Modifier::Check;
            opened.push((*keyword, decl.span));
        }
        DeclKind::Modified { decls, .. } => decls.iter_mut().for_each(|it| open_outermost(it, opened)),
        _ => {}
    }
}
