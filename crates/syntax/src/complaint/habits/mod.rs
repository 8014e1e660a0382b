//! The habits of Haskell, Agda, Idris, Coq, Lean and ML. Each rule looks at tokens that could not be read, and says
//! how the same thing is written here.

mod declarations;
mod imports;
mod terms;
mod types;

use crate::outline::indentation;
use crate::token::{Kind, Token, kind_at};
use crate::{Edit, Fix, Problem, Span};
use std::ops::Range;

/// Some rules look at the tokens more than once, so a longer declaration gets the grammar's own complaint.
const MOST_TOKENS: usize = 4_000;
/// How many bytes ahead the end of a comment or a hole is looked for.
const SEARCHED: usize = 4_000;

/// Tokens, and the index of the one at which the grammar stopped.
struct Slip<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
}

pub(super) fn in_declaration(text: &str, tokens: &[Token], at: usize) -> Option<Problem> {
    let slip = Slip { text, tokens, at: at.min(tokens.len()) };
    let rules = [
        Slip::foreign_comment,
        Slip::foreign_import,
        Slip::agda_hole,
        Slip::quantifier,
        Slip::agda_size,
        Slip::constructors_by_layout,
        Slip::untyped_parameters,
        Slip::anonymous_arguments,
        Slip::function_head,
        Slip::next_declaration,
        Slip::let_head,
        Slip::shared_in,
        Slip::else_if,
        Slip::foreign_prefix,
        Slip::braced_argument,
        Slip::foreign_case,
        Slip::where_clause,
        Slip::guard,
        Slip::clause_on_same_line,
        Slip::clause_without_name,
        Slip::colon_in_clause,
        Slip::operator_in_clause,
        Slip::foreign_list,
        Slip::foreign_comparison,
        Slip::annotated_term,
        Slip::numbered_component,
        Slip::foreign_semicolon,
        Slip::mixfix_name,
        Slip::backticks,
        Slip::unit,
    ];
    rules.iter().filter(|_| (1..=MOST_TOKENS).contains(&tokens.len())).find_map(|rule| rule(&slip))
}

/// For tokens that start no declaration.
pub(super) fn in_junk(text: &str, tokens: &[Token]) -> Option<Problem> {
    let slip = Slip { text, tokens: &tokens[..tokens.len().min(MOST_TOKENS)], at: 0 };
    slip.foreign_comment().or_else(|| slip.foreign_declaration()).or_else(|| slip.bare_function())
}

fn unexpected(at: Span, message: impl Into<String>, help: impl Into<String>) -> Problem {
    Problem::error("syntax/unexpected-token", at, message).help(help)
}

fn with_edits(mut problem: Problem, title: &str, edits: Vec<(Span, String)>) -> Problem {
    let edits = edits.into_iter().map(|(span, text)| Edit { span, text }).collect();
    problem.fixes.push(Fix { title: title.to_owned(), edits });
    problem
}

impl<'a> Slip<'a> {
    fn kind(&self, index: usize) -> Option<Kind> {
        kind_at(self.tokens, index)
    }

    fn is(&self, index: usize, kind: Kind) -> bool {
        self.kind(index) == Some(kind)
    }

    /// Empty past the end.
    fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.span.text(self.text))
    }

    fn span(&self, index: usize) -> Span {
        self.tokens[index].span
    }

    /// The text of one or more tokens.
    fn text_of(&self, range: Range<usize>) -> &'a str {
        self.span(range.start).to(self.span(range.end - 1)).text(self.text)
    }

    /// The text from a token on, for symbols that are several tokens here.
    fn rest(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.text[token.span.start as usize..])
    }

    fn margin(&self, index: usize) -> Option<usize> {
        indentation(self.text, *self.tokens.get(index)?)
    }

    /// The last token with one of these texts, up to the one at which the grammar stopped.
    fn find_back(&self, words: &[&str]) -> Option<usize> {
        (0..=self.at).rev().find(|&index| words.contains(&self.word(index)))
    }

    /// The index after a token, or after the brackets that it opens.
    fn after(&self, index: usize) -> usize {
        let reach = self.tokens.get(index).filter(|it| it.kind.closer().is_some()).map_or(0, |it| it.reach as usize);
        index + 1 + if index + reach < self.tokens.len() { reach } else { 0 }
    }

    /// The tokens of a range that are in no brackets, and the opening brackets.
    fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(range.start), |&index| Some(self.after(index))).take_while(move |&it| it < range.end)
    }

    /// The brackets that are open before a token, outermost first.
    fn open_at(&self, index: usize) -> Vec<usize> {
        let mut open = Vec::new();
        for (at, token) in self.tokens[..index].iter().enumerate() {
            open.extend(token.kind.closer().map(|_| at));
            open.pop_if(|_| token.kind.is_closer());
        }
        open
    }

    /// Where a mark of two ASCII characters next stands.
    fn next_mark(&self, from: u32, mark: &str) -> Option<Span> {
        let mut pairs = self.text.as_bytes()[from as usize..].windows(2).take(SEARCHED);
        let start = from + pairs.position(|it| it == mark.as_bytes())? as u32;
        Some(Span::new(start, start + 2))
    }

    fn is_function(&self) -> bool {
        matches!(self.kind(0), Some(Kind::Fun | Kind::Cofun))
    }

    /// `//`, `/*`, `(*`, and at the start of a line `#` or `%`.
    fn foreign_comment(&self) -> Option<Problem> {
        let opens = |index: usize| {
            let marks: &[&str] = if self.at == 0 { &["//", "/*", "(*", "# ", "% "] } else { &["//", "/*", "(* "] };
            let mark = marks.iter().find(|mark| self.rest(index).starts_with(**mark))?.trim_end();
            let is_comment = self.tokens[index].fixity.is_none() || mark == "/*";
            is_comment.then_some((self.span(index).start, mark))
        };
        let (start, mark) =
            (self.at.saturating_sub(2)..=self.at + 1).filter(|&it| self.at > 0 || it == 0).find_map(opens)?;
        let span = Span::new(start, start + mark.len() as u32);
        let message = format!("`{mark}` starts no comment here.");
        let problem =
            unexpected(span, message, "A comment runs from `--` to the end of the line, or from `{-` to `-}`.");
        let Some(closer) = [("/*", "*/"), ("(*", "*)")].iter().find(|it| it.0 == mark).map(|it| it.1) else {
            return Some(problem.fix("Replace it with `--`", span, "--"));
        };
        let is_inside = |end: &Span| self.tokens.last().is_some_and(|last| end.end <= last.span.end);
        let Some(end) = self.next_mark(span.end, closer).filter(is_inside) else { return Some(problem) };
        Some(with_edits(problem, "Write `{- … -}`", vec![(span, "{-".into()), (end, "-}".into())]))
    }
}
