//! Missing cases, with a quick fix that adds them.

use super::{Fault, Wording};
use crate::core::AssumptionKind;
use crate::surface::separator_in;
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Problem, Span};

/// How many missing cases are listed.
pub(crate) const MOST_MISSING: usize = 12;

pub(crate) struct Gaps<'f> {
    /// Absent for a `case`.
    pub function: Option<&'f Name>,
    /// A clause or branch for each gap, as text that can be pasted in.
    pub lines: Vec<String>,
    /// The clauses with their braces, and the last of them.
    pub braces: Span,
    pub last: Option<Span>,
}

impl Fault for Gaps<'_> {
    fn word(self, span: Span, w: &mut Wording) -> Problem {
        let Gaps { function, mut lines, braces, last } = self;
        let subject = function.map_or("This `case`".to_owned(), |name| format!("`{name}`"));
        let more = lines.len() > MOST_MISSING;
        lines.truncate(MOST_MISSING);
        let message = match &lines[..] {
            [only] => format!("{subject} lacks a case: `{only}`."),
            several => format!("{subject} lacks {}{} cases.", if more { "more than " } else { "" }, several.len()),
        };
        let mut problem =
            Problem::warning(AssumptionKind::MissingCase.code(), span, message).help("Add what is missing.");
        problem.notes.extend(
            (lines.len() > 1).then(|| lines.iter().map(|line| format!("`{line}`")).collect::<Vec<_>>().join("\n")),
        );
        let separator = separator_in(braces, w.source);
        let title = if lines.len() == 1 { "Add the missing case" } else { "Add the missing cases" };
        match last {
            _ if braces.width() == 0 => problem,
            Some(last) => problem.fix(title, Span::point(last.end), format!("{separator}{}", lines.join(&separator))),
            None => problem.fix(title, braces, format!("{{ {} }}", lines.join(&separator))),
        }
    }
}
