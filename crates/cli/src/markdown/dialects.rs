//! The blocks that site generators show and CommonMark does not know: fences in admonitions, tabs and HTML, the
//! directives of MyST and reStructuredText, and forms that the command can only point out.

use super::words::{self, Words};
use std::ops::Range;

const CODE_DIRECTIVES: [&str; 4] = ["code-block", "code", "sourcecode", "code-cell"];

/// What starts a line under which indented text is no code: an admonition, a tab, a definition or an element.
const CONTAINERS: [&str; 5] = ["!!!", "???", "===", ":", "<"];

pub struct Found {
    pub words: Words,
    pub opening: Range<usize>,
    /// The program's lines, without their margin and with their ends.
    pub lines: Vec<Range<usize>>,
}

/// What CommonMark has made of a text.
#[derive(Default)]
pub struct Known {
    /// Its code fences, in order.
    pub fenced: Vec<Range<usize>>,
    pub indented: Vec<Range<usize>>,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    start: usize,
    /// The length of its indentation and quote marks.
    margin: usize,
    /// Without the margin and the line's end.
    text: &'a str,
    end: usize,
}

struct Scanner<'a> {
    lines: Vec<Line<'a>>,
    at: usize,
    /// The fences of the MyST directives that are open.
    open: Vec<&'a str>,
}

/// Whether a fence with these words is a MyST directive.
pub fn is_directive(info: &str) -> bool {
    directive(info).is_some()
}

/// `known` is absent for reStructuredText.
pub fn find(text: &str, known: Option<&Known>) -> Vec<Found> {
    let mut scanner = Scanner { lines: lines(text), at: 0, open: Vec::new() };
    let mut found = Vec::new();
    while let Some(&line) = scanner.lines.get(scanner.at) {
        scanner.at += 1;
        let read = match (known, fence(line.text)) {
            (Some(known), _) if line.is_in(&known.fenced) => None,
            (Some(known), Some((fence, info))) => scanner.fenced(line, fence, info).map(|(words, body)| {
                (words.unless_literal(line.is_in(&known.indented) && !scanner.is_contained(line)), body)
            }),
            _ => scanner.unfenced(line),
        };
        let Some((words, body)) = read else { continue };
        let margin = body.iter().filter(|it| !it.text.is_empty()).map(|it| it.margin).min().unwrap_or(0);
        let margin = if fence(line.text).is_some() { margin.min(line.margin) } else { margin };
        let lines = body.iter().map(|it| it.start + margin.min(it.margin)..it.end).collect();
        let start = line.start + line.margin;
        found.push(Found { words, opening: start..start + line.text.len(), lines });
    }
    found
}

impl<'a> Scanner<'a> {
    fn fenced(&mut self, opening: Line, fence: &'a str, info: &str) -> Option<(Words, Vec<Line<'a>>)> {
        let closes = |open: &&str| info.is_empty() && fence.starts_with(*open);
        if self.open.pop_if(|open| closes(open)).is_some() {
            return None;
        }
        match directive(info) {
            Some((name, argument)) if CODE_DIRECTIVES.contains(&name) || name == "literalinclude" => {
                read_directive(name, argument, self.until_closed(opening, fence))
            }
            Some(_) => {
                self.open.push(fence);
                None
            }
            None if fence.starts_with(':') => None,
            None => {
                let body = self.until_closed(opening, fence);
                Some((words::read(info)?, body))
            }
        }
    }

    fn unfenced(&mut self, line: Line) -> Option<(Words, Vec<Line<'a>>)> {
        if let Some((name, argument)) = line.text.strip_prefix(".. ").and_then(|rest| rest.split_once("::")) {
            let is_code = CODE_DIRECTIVES.contains(&name) || matches!(name, "literalinclude" | "highlight");
            let body = self.take_while(|it| is_code && (it.text.is_empty() || it.margin > line.margin));
            return read_directive(name, argument.trim(), body);
        }
        if line.text.starts_with("<!--") && !line.text.contains("-->") {
            self.take_while(|it| !it.text.contains("-->"));
            return None;
        }
        let markup = ["<pre", "<code", "{% highlight", "{{< highlight"];
        let tag = line.text.split('>').next().unwrap_or("");
        let words = match tag.split_once("<sizewise-example").filter(|(before, _)| before.is_empty()) {
            Some((_, attributes)) => words::read(&format!("{{.miniagda {attributes}}}"))?,
            None if markup.iter().any(|it| line.text.starts_with(it)) && line.text.contains("miniagda") => {
                Words::default()
            }
            None => return None,
        };
        Some((words.unread("it is not written as a fence"), Vec::new()))
    }

    /// A block also ends with the admonition that it is in.
    fn until_closed(&mut self, opening: Line, fence: &str) -> Vec<Line<'a>> {
        let closes = |line: &Line| self::fence(line.text).is_some_and(|it| it.0.starts_with(fence) && it.1.is_empty());
        let body = self.take_while(|it| !closes(it) && (it.text.is_empty() || it.margin + 3 >= opening.margin));
        self.at += usize::from(self.lines.get(self.at).is_some_and(closes));
        body
    }

    fn take_while(&mut self, wanted: impl Fn(&Line) -> bool) -> Vec<Line<'a>> {
        let taken: Vec<_> = self.lines[self.at..].iter().copied().take_while(wanted).collect();
        self.at += taken.len();
        taken
    }

    fn is_contained(&self, line: Line) -> bool {
        let earlier = &self.lines[..self.lines.partition_point(|it| it.start < line.start)];
        let outer = earlier.iter().rfind(|it| !it.text.is_empty() && it.margin < line.margin);
        outer.is_some_and(|outer| CONTAINERS.iter().any(|mark| outer.text.starts_with(mark)))
    }
}

impl Line<'_> {
    fn is_in(&self, places: &[Range<usize>]) -> bool {
        places
            .get(places.partition_point(|it| it.end <= self.start + self.margin))
            .is_some_and(|it| it.start < self.end)
    }
}

fn lines(text: &str) -> Vec<Line<'_>> {
    let mut start = 0;
    let read = |whole| {
        let rest = str::trim_start_matches(whole, [' ', '\t', '>']);
        let line = Line { start, margin: whole.len() - rest.len(), text: rest.trim_end(), end: start + whole.len() };
        start = line.end;
        line
    };
    text.split_inclusive('\n').map(read).collect()
}

/// The run of marks that opens or closes a block, and the words after it.
fn fence(line: &str) -> Option<(&str, &str)> {
    let mark = line.chars().next().filter(|mark| matches!(mark, '`' | '~' | ':'))?;
    let (run, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (run.len() >= 3 && !(mark == '`' && info.contains('`'))).then_some((run, info.trim()))
}

/// The name and the argument in `{code-block} miniagda`.
fn directive(info: &str) -> Option<(&str, &str)> {
    let (name, argument) = info.strip_prefix('{')?.split_once('}')?;
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | ':'));
    (is_name && !name.eq_ignore_ascii_case("miniagda")).then_some((name, argument.trim()))
}

/// A directive's options stand first, as `:class: continue` or between two lines of `---`.
fn read_directive<'a>(name: &str, argument: &str, mut body: Vec<Line<'a>>) -> Option<(Words, Vec<Line<'a>>)> {
    let is_rule = |line: &Line| line.text == "---";
    let count = match body.first() {
        Some(first) if is_rule(first) => body[1..].iter().position(is_rule).map_or(0, |last| last + 2),
        _ => body.iter().take_while(|line| line.text.starts_with(':')).count(),
    };
    let options: Vec<_> = body.drain(..count).collect();
    let option = |name| options.iter().find_map(|it| it.text.trim_start_matches(':').strip_prefix(name)).unwrap_or("");
    let language = if name == "literalinclude" { option("language:").trim() } else { argument };
    let is_code = CODE_DIRECTIVES.contains(&name);
    if !language.eq_ignore_ascii_case("miniagda") || !(is_code || matches!(name, "literalinclude" | "highlight")) {
        return None;
    }
    let words = words::read(&format!("{{.miniagda {}}}", option("class:").replace(['[', ']'], " ")))?;
    Some((if is_code { words } else { words.unread("its text is elsewhere") }, body))
}
