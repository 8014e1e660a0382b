//! What counts as an error, and the exit status that follows.

use sizewise_analysis::report::{Diagnostic, Range, Report, Severity};

/// The code that stands in a report for any error in its preludes.
pub const PRELUDE_ERROR: &str = "scope/prelude";
pub const UNREADABLE: &str = "input/unreadable";

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Clean = 0,
    Errors = 1,
    Misuse = 2,
}

pub fn diagnostic(severity: Severity, code: &'static str, range: Range, message: String) -> Diagnostic {
    let (notes, help, related, fixes) = Default::default();
    Diagnostic { severity, code, message, range, notes, help, related, fixes }
}

pub fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity == Severity::Error
}

pub fn status_of(report: &Report) -> Status {
    if report.diagnostics.iter().any(is_error) { Status::Errors } else { Status::Clean }
}
