//! What every phase reports: an error or a warning, placed by byte spans.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub severity: Severity,
    /// A stable `family/name`.
    pub code: &'static str,
    /// One or two sentences, with program text in backticks.
    pub message: String,
    pub span: Span,
    /// Supporting facts, such as the hypotheses in scope.
    pub notes: Vec<String>,
    /// The next step.
    pub help: Option<String>,
    /// Other places that take part.
    pub related: Vec<(Span, String)>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Problem {
    #[cold]
    pub fn error(code: &'static str, span: Span, message: impl Into<String>) -> Problem {
        let (notes, related, fixes) = Default::default();
        Problem { severity: Severity::Error, code, message: message.into(), span, notes, help: None, related, fixes }
    }

    #[cold]
    pub fn warning(code: &'static str, span: Span, message: impl Into<String>) -> Problem {
        Problem { severity: Severity::Warning, ..Problem::error(code, span, message) }
    }

    pub fn note(mut self, note: impl Into<String>) -> Problem {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Problem {
        self.help = Some(help.into());
        self
    }

    pub fn related(mut self, span: Span, message: impl Into<String>) -> Problem {
        self.related.push((span, message.into()));
        self
    }

    /// Adds a quick fix that imports a module.
    pub fn importing(self, module: &str) -> Problem {
        self.fix(format!("Import `{module}`"), Span::point(0), format!("import {module}\n"))
    }

    /// Adds a quick fix that replaces one span.
    pub fn fix(mut self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Problem {
        self.fixes.push(Fix { title: title.into(), edits: vec![Edit { span, text: text.into() }] });
        self
    }
}
