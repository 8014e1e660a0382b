//! The `miniagda` blocks of a Markdown file, and where their text lies in it.

use super::dialects::{self, Found, Known};
use super::words::{self, Words};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};
use sizewise_analysis::report::{Position, Range, Report, Trace};
use sizewise_syntax::LineIndex;

pub struct Block {
    pub words: Words,
    /// The opening line.
    pub fence: Range,
    /// Without the indentation and the `>` of enclosing lists and quotes.
    pub text: String,
    /// The stretches that `text` is made of: where each starts in `text`, and its bytes in the file.
    pieces: Vec<(u32, std::ops::Range<u32>)>,
}

impl Block {
    fn add(&mut self, piece: &str, place: std::ops::Range<usize>) {
        self.pieces.push((self.text.len() as u32, place.start as u32..place.end as u32));
        self.text.push_str(piece);
    }
}

pub struct Document<'a> {
    text: &'a str,
    lines: LineIndex,
}

impl Document<'_> {
    pub fn new(text: &str) -> Document<'_> {
        Document { text, lines: LineIndex::new(text) }
    }

    pub fn blocks(&self, is_markdown: bool) -> Vec<Block> {
        let text = with_line_feeds(self.text);
        let mut known = Known::default();
        let mut blocks = if is_markdown { self.fenced_blocks(&text, &mut known) } else { Vec::new() };
        for Found { words, opening, lines } in dialects::find(&text, is_markdown.then_some(&known)) {
            let mut block = self.empty_block(words, opening);
            lines.into_iter().for_each(|line| block.add(&text[line.clone()], line));
            blocks.push(block);
        }
        blocks.sort_by_key(|block| block.fence);
        for block in &mut blocks {
            // MkDocs' form of inclusion would pass for a comment.
            if block.text.lines().any(|line| ["--8<--", "{{#include"].iter().any(|it| line.trim().starts_with(it))) {
                block.words.unread = Some("the site generator puts another file into it");
            }
        }
        blocks
    }

    /// The blocks that CommonMark knows.
    fn fenced_blocks(&self, text: &str, known: &mut Known) -> Vec<Block> {
        let mut blocks = Vec::new();
        let mut open: Option<Block> = None;
        let extensions = pulldown_cmark::Options::ENABLE_FOOTNOTES;
        for (event, place) in Parser::new_ext(text, extensions).into_offset_iter() {
            match (event, &mut open) {
                (Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)), _) => known.indented.push(place),
                (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) if !dialects::is_directive(&info) => {
                    let line_end = place.start + text[place.clone()].lines().next().map_or(0, str::len);
                    open = words::read(&info).map(|words| self.empty_block(words, place.start..line_end));
                    known.fenced.push(place);
                }
                (Event::Text(piece), Some(block)) => block.add(&piece, place),
                (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
                _ => {}
            }
        }
        blocks
    }

    fn empty_block(&self, words: Words, opening: std::ops::Range<usize>) -> Block {
        let (start, end) = (opening.start as u32, opening.end as u32);
        let fence = range(self.position(start), self.position(end));
        Block { words, fence, text: String::new(), pieces: vec![(0, end..end)] }
    }

    /// A block has only the LF of a CRLF, but its line ends at the CR.
    fn position(&self, offset: u32) -> Position {
        let is_inside_break = offset > 0 && self.text.as_bytes()[offset as usize - 1..].starts_with(b"\r\n");
        let (line, column) = self.lines.position(self.text, offset - u32::from(is_inside_break));
        Position { line, column }
    }

    /// Turns the lines and columns of `block` in `report` into those of the file.
    pub fn relocate(&self, block: &Block, report: &mut Report) {
        let lines = LineIndex::new(&block.text);
        let locate = |line, column| {
            let offset = lines.offset(&block.text, line, column);
            let (start, bytes) = &block.pieces[block.pieces.partition_point(|(start, _)| *start <= offset) - 1];
            self.position(bytes.end.min(bytes.start + (offset - start)))
        };
        let is_at_margin = block.fence.column == 1 && locate(1, 1).column == 1;
        let shift = |it: &mut Range| *it = range(locate(it.line, it.column), locate(it.end_line, it.end_column));
        let shift_trace = |trace: &mut Option<Trace>| {
            trace.iter_mut().flat_map(|trace| &mut trace.calls).flat_map(|call| &mut call.clause).for_each(shift)
        };
        report.failures.iter_mut().for_each(|failure| shift(&mut failure.range));
        let expected = report.failures.iter_mut().flat_map(|failure| &mut failure.diagnostics);
        for diagnostic in report.diagnostics.iter_mut().chain(expected) {
            shift(&mut diagnostic.range);
            diagnostic.related.iter_mut().for_each(|related| shift(&mut related.range));
            // New lines would lack the marks of the enclosing list or quote.
            diagnostic.fixes.retain(|fix| is_at_margin || fix.edits.iter().all(|edit| !edit.text.contains('\n')));
            diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits).for_each(|edit| shift(&mut edit.range));
        }
        for definition in report.all_definitions_mut() {
            definition.trial.iter_mut().for_each(|trial| shift_trace(&mut trial.trace));
            shift(&mut definition.range);
            definition.certification.uncertified.iter_mut().flat_map(|it| &mut it.range).for_each(shift);
            definition.calls.iter_mut().for_each(|call| shift(&mut call.range));
        }
        for hint in &mut report.hints {
            shift(&mut hint.range);
            hint.at = locate(hint.at.line, hint.at.column);
        }
        for eval in &mut report.evals {
            shift(&mut eval.range);
            shift_trace(&mut eval.trace);
        }
        report.holes.iter_mut().for_each(|hole| shift(&mut hole.range));
    }
}

fn range(start: Position, end: Position) -> Range {
    Range { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
}

/// Turns each lone CR into LF, which moves no offset. The Markdown parser misses fences after a lone CR.
fn with_line_feeds(text: &str) -> String {
    text.char_indices()
        .map(|(index, c)| if c == '\r' && !text[index..].starts_with("\r\n") { '\n' } else { c })
        .collect()
}
