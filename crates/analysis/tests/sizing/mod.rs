//! Inferred signatures: what they are, how they are worded, and what is said when none helps.

mod generated;
mod limits;
mod mistakes;
mod notation;
mod signatures;

use sizewise_analysis::report::{Diagnostic, Options, Report, Severity};

const TYPES: &str = "data Bool { true ; false }
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
sized codata Stream ++(A : Set) { next (head : A) (tail : Stream A) } fields head, tail
";

fn options() -> Options {
    Options { trials: false, ..Options::default() }
}

/// The lines of the text are the source's from the fifth on.
fn check(text: &str) -> Report {
    sizewise_analysis::check(&[TYPES, text].concat(), &options())
}

fn errors(report: &Report) -> Vec<&Diagnostic> {
    report.diagnostics.iter().filter(|it| it.severity == Severity::Error).collect()
}

fn apply(source: &str, edits: &[sizewise_analysis::report::Edit]) -> String {
    let (lines, mut text) = (sizewise_syntax::LineIndex::new(source), source.to_owned());
    for edit in edits.iter().rev() {
        let offset = |line, column| lines.offset(source, line, column) as usize;
        text.replace_range(
            offset(edit.range.line, edit.range.column)..offset(edit.range.end_line, edit.range.end_column),
            &edit.text,
        );
    }
    text
}
