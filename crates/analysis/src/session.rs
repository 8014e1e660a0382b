//! A session that reports syntax problems only.

use crate::report::*;
use sizewise_syntax::{LineIndex, Span};

#[derive(Default)]
pub struct Session;

impl Session {
    pub fn new() -> Session {
        Session
    }

    pub fn check(&mut self, source: &str, _: &Options) -> Report {
        let lines = LineIndex::new(source);
        let range = |span: Span| {
            let ((line, column), (end_line, end_column)) =
                (lines.position(source, span.start), lines.position(source, span.end));
            Range { line, column, end_line, end_column }
        };
        let edit = |edit: sizewise_syntax::Edit| Edit { text: edit.text, range: range(edit.span) };
        let problems = sizewise_syntax::parse(source).into_iter().flat_map(|item| item.problems);
        let diagnostics = problems.map(|it| Diagnostic {
            severity: Severity::Error,
            code: it.code,
            message: it.message,
            range: range(it.span),
            notes: it.notes,
            help: it.help,
            related: it.related.into_iter().map(|(span, message)| Related { message, range: range(span) }).collect(),
            fixes: (it.fixes.into_iter())
                .map(|fix| Fix { title: fix.title, edits: fix.edits.into_iter().map(edit).collect() })
                .collect(),
        });
        Report { diagnostics: diagnostics.collect(), ..Report::default() }
    }

    pub fn scope_at(&mut self, _: Position) -> Option<Scope> {
        None
    }

    pub fn hover(&mut self, _: Position) -> Option<Hover> {
        None
    }

    pub fn definition_at(&mut self, _: Position) -> Option<Range> {
        None
    }

    pub fn completions(&mut self, _: Position) -> Vec<Completion> {
        Vec::new()
    }

    pub fn size_edits(&self) -> Vec<Edit> {
        Vec::new()
    }

    pub fn elaborate(&self) -> Option<String> {
        None
    }

    pub fn evaluate(&mut self, _: &str) -> Answer {
        Answer::default()
    }

    pub fn resume(&mut self, _: u32, _: usize) -> Option<Value> {
        None
    }
}

pub fn check(source: &str, options: &Options) -> Report {
    Session::new().check(source, options)
}

pub fn explain(_: &str) -> Option<Explanation> {
    None
}

pub fn codes() -> Vec<&'static str> {
    Vec::new()
}
