//! Why a `fail` declaration fails. The checker forgets that, so what stands under the keyword is checked once more.

use crate::render::Renderer;
use crate::report::{Failure, Severity};
use crate::suspects::{JustChecked, is_about_sizes};
use sizewise_check::core::Signature;
use sizewise_check::{Settings, check_declaration};
use sizewise_syntax::ast::{Decl, DeclKind, Modifier};

impl JustChecked<'_> {
    /// `None` unless this is a `fail` that has failed as it should.
    pub fn failure(&self, signature: &mut Signature, settings: Settings, renderer: Renderer) -> Option<Failure> {
        let DeclKind::Modified { modifier: Modifier::Fail, keyword, decls } = &self.decl.kind else { return None };
        if !self.problems.is_empty() {
            return None;
        }
        let after = signature.mark();
        let kind = DeclKind::Modified { modifier: Modifier::Check, keyword: *keyword, decls: decls.clone() };
        let checked = Decl { span: self.decl.span, kind };
        let mut report = renderer.report(check_declaration(signature, self.source, &checked, settings).0);
        signature.truncate(after);
        report.diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        Some(Failure {
            range: renderer.range(*keyword),
            diagnostics: report.diagnostics,
            definitions: report.definitions,
        })
    }

    /// Whether the signature has forgotten definitions of this declaration that may be suspects.
    pub fn hides_suspects(&self, failure: Option<&Failure>) -> bool {
        let is_check = matches!(self.decl.kind, DeclKind::Modified { modifier: Modifier::Check, .. });
        let mut errors = failure.iter().flat_map(|failure| &failure.diagnostics);
        is_check && self.has_size_fault() || errors.any(|error| is_about_sizes(error.code))
    }
}
