//! A list or stream at the top of a value, handed out a stretch of elements at a time.

use super::cursor::{Cursor, Next};
use super::inspect::Inspector;
use super::writer::Writer;
use crate::limits::FUEL_PER_ITEM;
use crate::machine::{Halt, Ref};
use crate::shown::{ELLIPSIS, STUCK, Shown, Status};
use sizewise_check::Types;

/// The fuel for looking at types is renewed after so many elements.
const ITEMS_PER_TYPE_FUEL: usize = 1024;

#[derive(Clone)]
pub(crate) struct Listing {
    cursor: Cursor,
    /// A finite list stands in brackets until a stretch of it has been handed out.
    is_bracketed: bool,
    /// The element being written.
    current: Option<Writer>,
    stretch: Stretch,
}

#[derive(Clone, Default)]
struct Stretch {
    items: Vec<String>,
    bytes: usize,
    is_cut_off: bool,
    /// What follows it, once that is known.
    next: Option<Next>,
}

impl Listing {
    pub(super) fn new(cursor: Cursor) -> Listing {
        Listing { is_bracketed: !cursor.shape.is_coinductive, cursor, current: None, stretch: Stretch::default() }
    }

    pub(super) fn advance(&mut self, inspector: &mut Inspector, count: usize) -> Result<(), Halt> {
        while self.stretch.items.len() < count && !self.stretch.is_cut_off {
            let writer = match &mut self.current {
                Some(writer) => writer,
                None => match self.cursor.peek(inspector)? {
                    Next::Link => self.current.insert(Writer::for_elements(self.cursor.pass())),
                    _ => break,
                },
            };
            writer.advance(inspector)?;
            if let Some(obstacle) = writer.obstacle {
                return Err(Halt::Stuck(obstacle));
            }
            let stretch = &mut self.stretch;
            stretch.bytes += writer.text.len();
            stretch.is_cut_off = writer.is_cut_off || stretch.bytes > inspector.allowance.sequence_output;
            stretch.items.extend(self.current.take().map(|writer| writer.text));
            inspector.machine.deadline = inspector.machine.deadline.saturating_add(FUEL_PER_ITEM);
            if stretch.items.len().is_multiple_of(ITEMS_PER_TYPE_FUEL) {
                inspector.types = Types::new(inspector.signature);
            }
        }
        self.stretch.next =
            Some(if self.current.is_some() { Next::Link } else { self.cursor.look_ahead(inspector)? });
        Ok(())
    }

    pub(super) fn show(&mut self, outcome: Result<(), Halt>) -> Shown {
        let Stretch { items, is_cut_off, next, .. } = std::mem::take(&mut self.stretch);
        let last = match (outcome, next) {
            (Err(Halt::Stuck(_)), _) => Some(STUCK),
            (_, Some(Next::End | Next::Exhausted)) => None,
            _ => Some(ELLIPSIS),
        };
        let text = items.iter().map(String::as_str).chain(last).collect::<Vec<_>>().join(", ");
        let text = if self.is_bracketed || text.is_empty() { format!("[{text}]") } else { text };
        self.is_bracketed &= items.is_empty();
        let mut shown = Shown { text, items: Some(items), ..Shown::default() };
        match next {
            Some(Next::Link) => shown.status = Status::More,
            Some(Next::Exhausted) => shown.note = Some("The depth of its type is reached.".into()),
            _ => {}
        }
        if is_cut_off {
            shown.mark_cut_off();
        }
        shown
    }

    pub(super) fn trace(&self, found: &mut Vec<Ref>) {
        self.cursor.trace(found);
        self.current.iter().for_each(|writer| writer.trace(found));
    }
}
