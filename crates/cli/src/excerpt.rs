//! The lines of source that a diagnostic points at, drawn by ariadne.

use crate::terminal::{harmless, visible};
use ariadne::{Color, Config, Label, Report, ReportKind, Source};
use sizewise_analysis::report::{Diagnostic, Range, Severity};
use sizewise_syntax::LineIndex;
use std::collections::BTreeMap;
use std::io;

/// A longer line is clipped to this many characters round its first mark.
const WIDTH: u32 = 140;

/// Names the excerpt in ariadne's headings, which are left out: they would give columns of the clipped line.
const UNNAMED: &str = "\0";

/// The part of a line that is shown.
struct Window {
    /// The column of the first character of `text`, which is `…` if there are earlier ones.
    column: u32,
    text: String,
    /// Where `text` is in the excerpt, in characters.
    start: usize,
}

impl Window {
    fn new(source: &str, lines: &LineIndex, mark: Range) -> Window {
        let offset = |column| lines.offset(source, mark.line, column) as usize;
        let end = offset(u32::MAX);
        let column = if offset(WIDTH + 1) == end { 1 } else { mark.column.saturating_sub(WIDTH / 3).max(1) };
        let (from, to) = (offset(column + u32::from(column > 1)), offset(column + WIDTH));
        let mut text = String::from(if column > 1 { "…" } else { "" });
        text.extend(source[from..to].chars().map(visible));
        // The space gives a mark at the end of the line something to point at.
        text.push(if to < end { '…' } else { ' ' });
        Window { column, text, start: 0 }
    }

    /// Where `mark` is in the excerpt, if it is in sight. A mark over several lines is drawn on its first.
    fn place(&self, mark: Range) -> Option<std::ops::Range<usize>> {
        let length = self.text.chars().count();
        let from = Some(mark.column.checked_sub(self.column)? as usize).filter(|from| *from < length)?;
        let to =
            if mark.end_line > mark.line { length - 1 } else { mark.end_column.saturating_sub(self.column) as usize };
        Some(self.start + from..self.start + to.clamp(from + 1, length))
    }
}

/// The excerpt's lines, and a note for each related place that it could not show.
pub fn draw(
    source: &str,
    lines: &LineIndex,
    diagnostic: &Diagnostic,
    colour: bool,
) -> io::Result<(String, Vec<String>)> {
    let own_colour = if diagnostic.severity == Severity::Error { Color::Red } else { Color::Yellow };
    let related = diagnostic.related.iter().map(|related| (related.range, related.message.as_str(), Color::Blue));
    let marks: Vec<_> = [(diagnostic.range, "here", own_colour)].into_iter().chain(related).collect();

    let mut windows = BTreeMap::new();
    for (mark, ..) in &marks {
        windows.entry(mark.line).or_insert_with(|| Window::new(source, lines, *mark));
    }
    // The other lines are left empty, and only keep the numbering.
    let (mut text, mut length, mut line) = (String::new(), 0, 1);
    for (number, window) in &mut windows {
        let breaks = number.saturating_sub(line) as usize;
        text.extend(std::iter::repeat_n('\n', breaks));
        text.push_str(&window.text);
        window.start = length + breaks;
        (length, line) = (window.start + window.text.chars().count(), *number);
    }

    let (mut labels, mut notes) = (Vec::new(), Vec::new());
    for (mark, message, colour) in marks {
        match windows[&mark.line].place(mark) {
            Some(place) => labels.push((place, harmless(message), colour)),
            None => notes.push(format!("At {}:{}: {message}", mark.line, mark.column)),
        }
    }
    labels.sort_by_key(|(place, ..)| place.start);
    let labels = labels
        .into_iter()
        .map(|(place, message, colour)| Label::new((UNNAMED, place)).with_message(message).with_color(colour));
    let report = Report::build(ReportKind::Error, (UNNAMED, 0..0)).with_config(Config::new().with_color(colour));
    let mut drawn = Vec::new();
    report.with_labels(labels).finish().write((UNNAMED, Source::from(text)), &mut drawn)?;

    let drawn = String::from_utf8_lossy(&drawn);
    let mut rows: Vec<&str> = drawn.lines().skip(1).filter(|row| !row.contains(UNNAMED)).map(str::trim_end).collect();
    rows.pop();
    Ok((rows.join("\n"), notes))
}
