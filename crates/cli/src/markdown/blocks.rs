//! The `miniagda` blocks of a Markdown file, and where their text lies in it.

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

pub struct Document<'a> {
    text: &'a str,
    lines: LineIndex,
}

impl Document<'_> {
    pub fn new(text: &str) -> Document<'_> {
        Document { text, lines: LineIndex::new(text) }
    }

    pub fn blocks(&self) -> Vec<Block> {
        let text = with_line_feeds(self.text);
        let mut blocks = Vec::new();
        let mut open: Option<Block> = None;
        let extensions = pulldown_cmark::Options::ENABLE_FOOTNOTES;
        for (event, place) in Parser::new_ext(&text, extensions).into_offset_iter() {
            let (start, end) = (place.start as u32, place.end as u32);
            match (event, &mut open) {
                (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) => {
                    let line_end = start + text[place].lines().next().map_or(0, str::len) as u32;
                    let fence = range(self.position(start), self.position(line_end));
                    let pieces = vec![(0, line_end..line_end)];
                    open = words::read(&info).map(|words| Block { words, fence, text: String::new(), pieces });
                }
                (Event::Text(piece), Some(block)) => {
                    block.pieces.push((block.text.len() as u32, start..end));
                    block.text.push_str(&piece);
                }
                (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
                _ => {}
            }
        }
        blocks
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
            diagnostic
                .fixes
                .retain(|fix| block.fence.column == 1 || fix.edits.iter().all(|edit| !edit.text.contains('\n')));
            diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits).for_each(|edit| shift(&mut edit.range));
        }
        for definition in report.all_definitions_mut() {
            definition.trial.iter_mut().for_each(|trial| shift_trace(&mut trial.trace));
            shift(&mut definition.range);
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
