//! Between byte offsets and lines and columns.

use crate::Span;

/// How many bytes lie between two stored character counts.
const BLOCK: usize = 64;

/// Lines and columns count from 1, columns in code points. LF, CRLF and CR end lines, and a leading byte-order mark
/// has no column. Each query takes logarithmic time, however long its line is.
#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<u32>,
    /// The number of characters before each block; empty if the text is ASCII.
    characters: Vec<u32>,
}

fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

fn count_characters(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|byte| starts_character(**byte)).count() as u32
}

impl LineIndex {
    pub fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        let mut starts = vec![if text.starts_with('\u{feff}') { 3 } else { 0 }];
        let ends_line = |&at: &usize| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
        starts.extend(memchr::memchr2_iter(b'\n', b'\r', bytes).filter(ends_line).map(|at| at as u32 + 1));
        let mut characters = Vec::new();
        if !text.is_ascii() {
            characters.push(0);
            for (before, block) in bytes.chunks(BLOCK).enumerate() {
                characters.push(characters[before] + count_characters(block));
            }
        }
        LineIndex { starts, characters }
    }

    /// The line and column at `offset`, or at the end of the text if that comes first.
    pub fn position(&self, text: &str, offset: u32) -> (u32, u32) {
        let offset = offset.min(text.len() as u32).max(self.starts[0]);
        let line = self.starts.partition_point(|start| *start <= offset);
        (line as u32, self.characters_before(text, offset) - self.characters_before(text, self.starts[line - 1]) + 1)
    }

    /// The lines and columns of a span's two ends.
    pub fn range(&self, text: &str, span: Span) -> [(u32, u32); 2] {
        let (line, column) = self.position(text, span.start);
        let line_end = self.starts.get(line as usize).map_or(0, |next| *next);
        let is_plain = self.characters.is_empty() && (span.start..line_end).contains(&span.end);
        [(line, column), if is_plain { (line, column + span.width()) } else { self.position(text, span.end) }]
    }

    /// The offset at a line and column. A column past its line gives the line's end, a line past the text its end.
    pub fn offset(&self, text: &str, line: u32, column: u32) -> u32 {
        let line = line.max(1) as usize;
        let Some(&start) = self.starts.get(line - 1) else { return text.len() as u32 };
        let next = self.starts.get(line).map_or(text.len(), |next| *next as usize);
        let end = start as usize + text[start as usize..next].trim_end_matches(['\n', '\r']).len();
        let wanted = self.characters_before(text, start).saturating_add(column.saturating_sub(1));
        if self.characters.is_empty() {
            return wanted.min(end as u32);
        }
        let block = self.characters.partition_point(|count| *count <= wanted) - 1;
        let mut boundaries = (block * BLOCK..end).filter(|index| starts_character(text.as_bytes()[*index]));
        boundaries.nth((wanted - self.characters[block]) as usize).unwrap_or(end) as u32
    }

    fn characters_before(&self, text: &str, offset: u32) -> u32 {
        let block = offset as usize / BLOCK;
        let Some(before) = self.characters.get(block) else { return offset };
        before + count_characters(&text.as_bytes()[block * BLOCK..offset as usize])
    }
}
