//! Suspects: definitions whose only faults concern sizes or descent. They are well typed but for sizes, which are
//! erased, so they can run. Their bodies come from a second check, as under `trustme`, that changes no verdict.

use sizewise_check::core::{Body, DefId, Mark, Signature};
use sizewise_check::{Settings, check_declaration};
use sizewise_syntax::ast::{Decl, DeclKind, Ident};
use sizewise_syntax::{Problem, Severity, Span};

/// Of a file's declarations with such faults, only the first so many are checked again, and so many definitions tried.
pub(crate) const MOST_SUSPECTS: usize = 256;

#[derive(Clone)]
pub(crate) struct Suspect {
    pub def: DefId,
    /// Where its name is declared.
    pub name: Span,
    pub draft: Body,
}

/// A `fun`, `cofun` or `let` as it is written.
pub(crate) struct Written<'d> {
    pub name: &'d Ident,
    pub span: Span,
    pub clauses: Vec<Span>,
}

/// A declaration that has just been checked, and the signature as it was before that.
pub(crate) struct JustChecked<'a> {
    pub source: &'a str,
    pub decl: &'a Decl,
    pub problems: &'a [Problem],
    pub before: Mark,
}

impl JustChecked<'_> {
    pub fn has_size_fault(&self) -> bool {
        self.problems.iter().any(|problem| problem.severity == Severity::Error && is_about_sizes(problem.code))
    }

    pub fn suspects(&self, signature: &Signature, settings: Settings) -> Vec<Suspect> {
        let is_rejected = |&def: &DefId| matches!(signature.def(def).body, Body::Rejected);
        let rejected: Vec<_> = signature.defs_since(self.before).filter(is_rejected).collect();
        if rejected.is_empty() || !self.has_size_fault() {
            return Vec::new();
        }
        let mut trusting = signature.clone();
        trusting.truncate(self.before);
        let settings = Settings { is_draft: true, ..settings };
        let let_through = check_declaration(&mut trusting, self.source, self.decl, settings).0.problems;
        // The bodies refer to definitions by number, so both checks must have declared the same.
        let names = |it: &Signature| it.defs_since(self.before).map(|def| it.def(def).name.clone()).collect::<Vec<_>>();
        if names(&trusting) != names(signature) {
            return Vec::new();
        }
        let others: Vec<_> = self.problems.iter().chain(&let_through).filter(|it| is_other_fault(it)).collect();
        let written = written(self.decl);
        let suspect = |def: DefId| {
            let Written { name, span, .. } = written.iter().find(|it| it.name.name == signature.def(def).name)?;
            let draft = trusting.def(def).body.clone();
            let is_typed = !matches!(draft, Body::Rejected) && !others.iter().any(|fault| span.covers(fault.span));
            is_typed.then_some(Suspect { def, name: name.span, draft })
        };
        rejected.into_iter().take(MOST_SUSPECTS).filter_map(suspect).collect()
    }
}

pub(crate) fn is_about_sizes(code: &str) -> bool {
    code.starts_with("size/") || code.starts_with("termination/")
}

/// An error, or one that `trustme` has made a warning.
fn is_other_fault(problem: &Problem) -> bool {
    let is_remark = problem.severity == Severity::Warning
        && (problem.code.starts_with("assumption/")
            || matches!(problem.code, "pattern/hides-definition" | "pattern/unreachable"));
    !is_remark && !is_about_sizes(problem.code)
}

pub(crate) fn written(decl: &Decl) -> Vec<Written<'_>> {
    match &decl.kind {
        DeclKind::Function(function) => {
            let clauses = function.clauses.iter().flatten().map(|clause| clause.span).collect();
            vec![Written { name: &function.name, span: decl.span, clauses }]
        }
        DeclKind::Let { definition, .. } => {
            vec![Written { name: &definition.name, span: decl.span, clauses: vec![decl.span] }]
        }
        DeclKind::Mutual(decls) | DeclKind::Modified { decls, .. } => decls.iter().flat_map(written).collect(),
        _ => Vec::new(),
    }
}
