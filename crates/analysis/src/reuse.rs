//! After an edit inside one declaration, the later ones are taken over unless they depend on what has changed.
//!
//! A declaration depends on another's type and verdict if it uses it, and on its body only if that was ever unfolded.
//! Once a declaration brings other names, or changes a data type, all after it are checked again.

use crate::document::{CheckedItem, Document};
use crate::report::{Range, Report};
use rustc_hash::FxHashSet;
use sizewise_check::core::{Difference, Mark, Owner, Signature, shifted};
use sizewise_syntax::{LineIndex, Span};
use std::collections::VecDeque;

/// How many declarations are parsed by themselves although their end is not known. Each reads all the rest of the text.
const MOST_UNBOUNDED: usize = 8;

/// Where two texts differ.
#[derive(Clone, Copy)]
pub(crate) struct Edit {
    pub start: u32,
    /// In the old text.
    end: u32,
    end_line: u32,
    bytes: i32,
    pub lines: i32,
}

/// How many definitions and hints stood before a declaration's own in the last report.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub definitions: usize,
    pub hints: usize,
}

/// The declarations from the first that an edit may touch, as they were checked before it.
pub(crate) struct Earlier {
    edit: Edit,
    signature: Signature,
    items: VecDeque<CheckedItem>,
    /// Where the declaration before the first of `items` ended, and what was reported up to there.
    start: u32,
    counts: Counts,
    changed: FxHashSet<Owner>,
}

impl Edit {
    pub fn between((old, old_lines): (&str, &LineIndex), (new, new_lines): (&str, &LineIndex)) -> Edit {
        let start = common_prefix(old.as_bytes(), new.as_bytes());
        let mut suffix = common_suffix(&old.as_bytes()[start..], &new.as_bytes()[start..]);
        while !old.is_char_boundary(old.len() - suffix) {
            suffix -= 1;
        }
        let last_line = |text: &str, lines: &LineIndex| lines.position(text, text.len() as u32).0 as i32;
        let end = (old.len() - suffix) as u32;
        Edit {
            start: start as u32,
            end,
            end_line: old_lines.position(old, end).0,
            bytes: new.len() as i32 - old.len() as i32,
            lines: last_line(new, new_lines) - last_line(old, old_lines),
        }
    }

    /// Where a part of the old text stands now, if the edit leaves it whole.
    fn moves(&self, span: Span) -> Option<Span> {
        if span.start >= self.end { Some(shifted(span, self.bytes)) } else { (span.end <= self.start).then_some(span) }
    }
}

impl Counts {
    pub fn after(self, report: &Report) -> Counts {
        Counts { definitions: self.definitions + report.definitions.len(), hints: self.hints + report.hints.len() }
    }
}

impl Earlier {
    /// Takes the declarations from `first` on out of a document, whose signature still has them.
    pub fn take_from(document: &mut Document, first: usize, edit: Edit) -> Earlier {
        let items = VecDeque::from(document.items.split_off(first));
        let counts = document.items.iter().fold(Counts::default(), |counts, item| counts.after(&item.report));
        let (signature, start) = (document.signature.clone(), document.start_of(first));
        Earlier { edit, signature, items, start, counts, changed: FxHashSet::default() }
    }

    /// Adds declarations to the document for as long as they answer to the earlier ones, one for one.
    pub fn replay(mut self, document: &mut Document, source: &str) {
        let mut unbounded = 0;
        while let (Some(old), Some(next)) = (self.items.pop_front(), self.items.front()) {
            let (marks, reach) = (old.before..next.before, next.horizon);
            let (start, counts) = (self.start, self.counts);
            (self.start, self.counts) = (old.span.end, counts.after(&old.report));
            let here = document.start_of(document.items.len());
            let is_in_step = start >= self.edit.end && start.wrapping_add_signed(self.edit.bytes) == here;
            if is_in_step && old.is_portable && old.line > self.edit.end_line && !self.uses_changed(&old) {
                self.take_over(document, old, marks, counts);
                continue;
            }
            let reach = reach.checked_add_signed(self.edit.bytes).filter(|_| reach >= self.edit.end);
            let near = reach.and_then(|end| source.get(..end as usize)).and_then(|text| document.parse_within(text));
            unbounded += usize::from(near.is_none());
            let Some(item) = near.or_else(|| document.parse_next(source).filter(|_| unbounded <= MOST_UNBOUNDED))
            else {
                return;
            };
            document.add(source, &item);
            if !self.answers_to(document, &old, marks) {
                return;
            }
        }
    }

    fn uses_changed(&self, item: &CheckedItem) -> bool {
        !self.changed.is_empty() && item.uses.iter().any(|used| self.changed.contains(used))
    }

    /// Notes what the newest declaration changes. Says whether later ones may still be taken over.
    fn answers_to(&mut self, document: &Document, old: &CheckedItem, marks: std::ops::Range<Mark>) -> bool {
        let Some(new) = document.items.last() else { return false };
        // Its type may compute with what it uses, so its own users follow.
        let is_affected = self.uses_changed(old) || self.uses_changed(new);
        if is_affected {
            self.changed.extend(marks.start.owners_until(&marks.end));
        }
        let has_changed = is_affected || self.edit.moves(old.span) != Some(new.span);
        match document.signature.difference_from(&self.signature, marks, has_changed) {
            Difference::None => {}
            Difference::Definitions(owners) => self.changed.extend(owners),
            Difference::Scope => return false,
        }
        true
    }

    fn take_over(&self, document: &mut Document, mut item: CheckedItem, marks: std::ops::Range<Mark>, counts: Counts) {
        let Edit { bytes, lines, .. } = self.edit;
        item.before = document.signature.mark();
        document.signature.take_over(&self.signature, marks, bytes);
        (item.span, item.horizon) = (shifted(item.span, bytes), item.horizon.wrapping_add_signed(bytes));
        item.line = item.line.wrapping_add_signed(lines);
        item.evaluations.iter_mut().for_each(|it| it.span = shifted(it.span, bytes));
        item.ordinary.shift(bytes);
        item.size_faults = document.items.last().map_or(0, |it| it.size_faults);
        item.moved_from = Some(counts);
        move_down(&mut item.report, lines);
        document.items.push(item);
    }
}

/// Moves a report that has only definitions and hints.
fn move_down(report: &mut Report, lines: i32) {
    let shift = |range: &mut Range| {
        (range.line, range.end_line) =
            (range.line.wrapping_add_signed(lines), range.end_line.wrapping_add_signed(lines));
    };
    for definition in &mut report.definitions {
        shift(&mut definition.range);
        definition.calls.iter_mut().for_each(|call| shift(&mut call.range));
    }
    for hint in &mut report.hints {
        shift(&mut hint.range);
        hint.at.line = hint.at.line.wrapping_add_signed(lines);
    }
}

/// Whole chunks are compared at once.
const CHUNK: usize = 256;

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let whole = a.chunks_exact(CHUNK).zip(b.chunks_exact(CHUNK)).take_while(|(a, b)| a == b).count() * CHUNK;
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}

fn common_suffix(a: &[u8], b: &[u8]) -> usize {
    let whole = a.rchunks_exact(CHUNK).zip(b.rchunks_exact(CHUNK)).take_while(|(a, b)| a == b).count() * CHUNK;
    let (a, b) = (&a[..a.len() - whole], &b[..b.len() - whole]);
    whole + a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count()
}
