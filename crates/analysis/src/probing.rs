//! Checking one declaration again, to learn about a place in it. The text there may be half written.

use crate::document::{Document, check_item, has_error};
use sizewise_check::core::Signature;
use sizewise_check::{Findings, Settings};
use sizewise_syntax::Cursor;

impl Document {
    /// Gives the signature after the declaration too. What is unfinished or wrong in it counts as a hole.
    pub fn probe(&self, cursor: Cursor) -> (Signature, Findings) {
        let Some((position, item)) =
            self.item_round(cursor).and_then(|at| Some((at, self.parse_unfinished(at, cursor)?)))
        else {
            return (self.signature_before(self.position_at(cursor.offset)), Findings::default());
        };
        let attempt = |recovers| {
            let mut signature = self.signature_before(position);
            let settings = Settings { probe: Some(cursor.offset), recovers, ..self.settings };
            let (facts, findings) = check_item(&mut signature, &self.source, &item, settings);
            (has_error(&facts.problems), (signature, findings))
        };
        // Where checking chooses by trial and error, going past errors would change its choice.
        match attempt(false) {
            (false, (signature, findings)) if findings.scope.is_some() => (signature, findings),
            _ => attempt(true).1,
        }
    }

    /// The declaration at a cursor. Typing goes on with the one before, unless that is whole and a new line begins.
    fn item_round(&self, cursor: Cursor) -> Option<usize> {
        let position = self.position_at(cursor.offset);
        if self.items.get(position).is_some_and(|it| it.span.touches(cursor.offset)) {
            return Some(position);
        }
        let previous = position.checked_sub(1).filter(|_| cursor.is_typing)?;
        let is_broken = self.items[previous].report.diagnostics.iter().any(|it| it.code.starts_with("syntax/"));
        (is_broken || self.renderer().position(cursor.offset).column > 1).then_some(previous)
    }
}
