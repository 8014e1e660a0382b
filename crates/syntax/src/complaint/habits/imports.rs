//! Imports with paths, qualifiers and lists of names.

use super::{Slip, unexpected};
use crate::Problem;
use crate::token::Kind;

impl Slip<'_> {
    pub(super) fn foreign_import(&self) -> Option<Problem> {
        let end = (2..self.tokens.len()).find(|&it| self.margin(it).is_some()).unwrap_or(self.tokens.len());
        (self.is(0, Kind::Import) && (end > 2 || self.is(1, Kind::Qualified))).then_some(())?;
        let (span, written) = (self.span(1).to(self.span(end - 1)), self.text_of(1..end));
        let module_at = |index| sizewise_library::module(self.word(index).rsplit('.').next()?);
        let named: Vec<_> = (1..end).filter_map(module_at).collect();
        let message = match written.contains([' ', ',', ';', '(']) {
            true => "An import names one module, and brings in all of it.".to_owned(),
            false => format!("There is no module `{written}`: the library's modules have plain names."),
        };
        let problem = match named[..] {
            [only] => unexpected(span, message, format!("Write `import {}`.", only.name)).fix(
                format!("Import `{}`", only.name),
                span,
                only.name,
            ),
            [] => unexpected(span, message, "`import Prelude` has the usual types, and the manual lists the rest."),
            _ => unexpected(span, message, "Give each module an `import` of its own."),
        };
        let selects = (1..end).any(|it| matches!(self.word(it), "qualified" | "as" | "hiding" | "using" | "("));
        Some(match selects {
            true => problem.note("A file's own definitions hide imported ones, and `List.map` names one outright."),
            false => problem,
        })
    }
}
