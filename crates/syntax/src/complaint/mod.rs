//! Says why tokens could not be read, and what to do about it.

mod habits;
mod notation;

pub(crate) use notation::{level_too_high, nested_operator, reserved_symbol};

use crate::grammar::{Expected, Failure};
use crate::outline::indentation;
use crate::token::{Kind, Token, kind_at};
use crate::{Edit, Fix, Problem, Span, characters};

/// The place where a declaration or expression stops making sense.
struct Stop<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    expected: Expected,
    /// The indices of the brackets that are open there, outermost first.
    open: Vec<usize>,
}

/// `whole` is what the tokens were meant to be, such as "declaration".
pub(crate) fn failure(text: &str, tokens: &[Token], failure: Failure, whole: &str) -> Problem {
    let halted_at = failure.problem.as_ref().map(|it| tokens.partition_point(|token| token.span.end <= it.span.start));
    let is_limit = failure.problem.as_ref().is_some_and(|it| it.code.starts_with("limit/"));
    if let Some(problem) =
        (!is_limit).then(|| habits::in_declaration(text, tokens, halted_at.unwrap_or(failure.at))).flatten()
    {
        return problem;
    }
    let undeclared = notation::undeclared_operator(text, tokens, &failure);
    if let Some(problem) = undeclared.or(failure.problem.map(|problem| *problem)).or_else(|| lexical(text, tokens)) {
        return notation::chained_comparison(text, problem);
    }
    let mut open = Vec::new();
    for (index, token) in tokens[..failure.at].iter().enumerate() {
        if token.kind.closer().is_some() {
            open.push(index);
        } else if token.kind.is_closer() {
            open.pop();
        }
    }
    let stop = Stop { text, tokens, at: failure.at, expected: failure.expected, open };
    let known = stop
        .bars_between_constructors()
        .or_else(|| stop.reserved_word())
        .or_else(|| stop.missing_semicolon())
        .or_else(|| stop.bracket());
    known.unwrap_or_else(|| match tokens.get(stop.at) {
        Some(found) => stop.unexpected(*found),
        None => stop.unfinished(whole),
    })
}

/// For tokens that start no declaration.
pub(crate) fn junk(text: &str, tokens: &[Token]) -> Problem {
    let first = tokens[0];
    if let Some(problem) = notation::misused_word(text, first)
        .or_else(|| habits::in_junk(text, tokens))
        .or_else(|| lexical(text, &tokens[..1]))
    {
        return problem;
    }
    if first.kind.is_closer() {
        return unmatched(first);
    }
    let found = quoted(text, first);
    if first.kind.heads_block() {
        let (wanted, example) = match first.kind {
            Kind::Mutual => ("`{`", "mutual { fun even … fun odd … }".to_string()),
            kind => ("a declaration or `{`", format!("{} let x : A = a", kind.spelling())),
        };
        return Problem::error("syntax/unfinished", first.span, format!("Expected {wanted} after {found}."))
            .help(format!("It is used like this: `{example}`."));
    }
    let problem = Problem::error(
        "syntax/expected-declaration",
        first.span,
        format!("Expected a declaration, but found {found}."),
    );
    let meant = match first.span.text(text) {
        "def" | "func" | "function" | "fn" | "Fun" => "fun",
        "cofunc" | "corec" | "Cofun" => "cofun",
        "Data" | "inductive" | "datatype" => "data",
        "Let" | "val" => "let",
        ";" => return problem.help("No `;` stands between declarations.").fix("Remove it", first.span, ""),
        _ if first.kind == Kind::Name && kind_at(tokens, 1) == Some(Kind::Colon) => {
            return problem.help("A function is declared as `fun f : A -> B { f x = … }`, and a constant as `let x : A = …`.");
        }
        _ => return problem.help("A declaration starts with `data`, `codata`, `record`, `fun`, `cofun`, `let`, `eval`, `pattern` or `mutual`. A comment starts with `--`."),
    };
    replace(problem, first.span, meant)
}

/// For an opening bracket whose closer should have come after `last`.
pub(crate) fn unclosed(opener: Token, last: Span) -> Problem {
    let closer = opener.kind.closer().map_or("", Kind::spelling);
    let insertion = if opener.kind == Kind::OpenBrace { " }" } else { closer };
    Problem::error(
        "syntax/unclosed-bracket",
        opener.span,
        format!("This `{}` is never closed.", opener.kind.spelling()),
    )
    .related(last, format!("Expected `{closer}` after this, at the latest."))
    .help(format!("Add the missing `{closer}`."))
    .fix(format!("Insert `{closer}`"), Span::point(last.end), insertion)
}

fn unmatched(closer: Token) -> Problem {
    Problem::error(
        "syntax/unmatched-bracket",
        closer.span,
        format!("This `{}` closes nothing.", closer.kind.spelling()),
    )
    .help("Remove it, or add the bracket that it should close.")
    .fix("Remove it", closer.span, "")
}

fn replace(problem: Problem, span: Span, meant: &str) -> Problem {
    problem.help(format!("Write `{meant}` here.")).fix(format!("Replace it with `{meant}`"), span, meant)
}

/// The first token that is no part of the language. It may have misled the parser before it was reached.
fn lexical(text: &str, tokens: &[Token]) -> Option<Problem> {
    let mut faulty =
        tokens.iter().filter(|it| matches!(it.kind, Kind::Foreign | Kind::UnclosedComment | Kind::CommentEnd));
    let Token { kind, span, .. } = *faulty.next()?;
    Some(match kind {
        Kind::UnclosedComment => Problem::error(
            "syntax/unclosed-comment",
            Span::new(span.start, span.start + 2),
            "This comment is never closed.",
        )
        .help("End it with `-}`. Until then, the rest of the file is part of it."),
        Kind::CommentEnd => Problem::error("syntax/unmatched-bracket", span, "This `-}` ends no comment.")
            .help("Remove it, or start the comment with `{-`.")
            .fix("Remove it", span, ""),
        _ => characters::foreign(text, span, faulty.map(|token| token.span)),
    })
}

fn quoted(text: &str, token: Token) -> String {
    let written = token.span.text(text);
    match written.char_indices().nth(40) {
        Some((cut, _)) => format!("`{}…`", &written[..cut]),
        None => format!("`{written}`"),
    }
}

impl Stop<'_> {
    fn expects(&self, kind: Kind) -> bool {
        self.expected.has(Expected::token(kind))
    }

    fn found(&self) -> Option<Kind> {
        kind_at(self.tokens, self.at)
    }

    fn previous(&self) -> Option<Token> {
        self.tokens.get(self.at.checked_sub(1)?).copied()
    }

    /// What could have come next, in words.
    fn wanted(&self) -> String {
        let phrases = [
            (Expected::TERM, "a term"),
            (Expected::PATTERN, "a pattern"),
            (Expected::token(Kind::Name), "a name"),
            (Expected::BINDER, "a binder"),
        ];
        let mut options: Vec<String> =
            phrases.iter().filter(|it| self.expected.has(it.0)).map(|it| it.1.into()).collect();
        let fixed = [Kind::In, Kind::Then, Kind::Else, Kind::Let, Kind::Data, Kind::Codata].iter().chain(Kind::SYMBOLS);
        options.extend(fixed.filter(|kind| self.expects(**kind)).map(|kind| format!("`{}`", kind.spelling())));
        match options.pop() {
            None => "nothing more".to_string(),
            Some(only) if options.is_empty() => only,
            Some(last) => format!("{} or {last}", options.join(", ")),
        }
    }

    /// Other languages write `|` there, which here opens a measure.
    fn bars_between_constructors(&self) -> Option<Problem> {
        let is_list = matches!(self.tokens.first()?.kind, Kind::Data | Kind::Codata | Kind::Sized)
            && self.tokens.iter().take(self.at + 1).any(|token| token.kind == Kind::Bar)
            && self.tokens.iter().all(|token| token.kind != Kind::Semicolon);
        let inside = &self.tokens[*self.open.first().filter(|_| is_list)?..];
        let bars = inside.windows(2).filter(|pair| pair[1].kind == Kind::Bar);
        let edits: Vec<Edit> = bars
            .map(|pair| pair[0].kind.may_end().then(|| Edit { span: pair[1].span, text: ";".into() }))
            .collect::<Option<_>>()?;
        let problem = Problem::error("syntax/missing-semicolon", edits.first()?.span, "Expected `;`, but found `|`.");
        let fixes = vec![Fix { title: "Replace each `|` with `;`".into(), edits }];
        Some(Problem { fixes, ..problem.help("Constructors are separated by `;`.") })
    }

    fn reserved_word(&self) -> Option<Problem> {
        let found = self.tokens.get(self.at).filter(|token| token.kind.is_keyword())?;
        let word = found.kind.spelling();
        let wants_name = self.expects(Kind::Name) || self.expected.has(Expected::PATTERN);
        let has_place_in_terms =
            matches!(found.kind, Kind::Let | Kind::In | Kind::Case | Kind::Set | Kind::CoSet | Kind::Size | Kind::Max);
        if (has_place_in_terms && !wants_name) || self.expects(Kind::Let) || self.expects(Kind::Data) {
            return None;
        }
        let problem = Problem::error(
            "syntax/reserved-word",
            found.span,
            format!("`{word}` is a reserved word, and cannot be used as a name."),
        );
        Some(match found.kind {
            Kind::Type if !wants_name => {
                problem.help("The type of types is `Set`.").fix("Replace it with `Set`", found.span, "Set")
            }
            Kind::Fun if self.expected.has(Expected::TERM) => {
                problem.help("A lambda is written `\\ x -> …`.").fix("Replace it with `\\`", found.span, "\\")
            }
            _ => problem.help(format!("Choose another name, such as `{word}'`.")),
        })
    }

    /// A clause or constructor that starts its line has been read as more of the one before it.
    fn missing_semicolon(&self) -> Option<Problem> {
        let brace = *self.open.last().filter(|_| self.expects(Kind::Semicolon))?;
        let start = match self.found()? {
            Kind::Name => self.at,
            Kind::Equals | Kind::Colon => {
                (brace..self.at).rev().find(|index| indentation(self.text, self.tokens[*index]).is_some())?
            }
            _ => return None,
        };
        let (before, first) = (self.tokens[start.checked_sub(1)?], self.tokens[start]);
        if first.kind != Kind::Name || !before.kind.may_end() {
            return None;
        }
        let problem = Problem::error(
            "syntax/missing-semicolon",
            first.span,
            format!("Expected `;` before {}.", quoted(self.text, first)),
        );
        let help = "Clauses and constructors are separated by `;`. Line breaks mean nothing.";
        Some(problem.help(help).fix("Insert `;`", Span::point(first.span.start), "; "))
    }

    fn bracket(&self) -> Option<Problem> {
        let found = self.tokens.get(self.at);
        let closer = found.filter(|token| token.kind.is_closer());
        if let Some(closer) =
            closer.filter(|it| !self.open.iter().any(|open| self.tokens[*open].kind.closer() == Some(it.kind)))
        {
            let opener = self.open.last().map(|open| self.tokens[*open]).filter(|opener| opener.reach == 0);
            let Some((opener, meant)) = opener.and_then(|opener| Some((opener, opener.kind.closer()?.spelling())))
            else {
                return Some(unmatched(*closer));
            };
            let message = format!("Expected `{meant}`, but found `{}`.", closer.kind.spelling());
            let problem = Problem::error("syntax/unmatched-bracket", closer.span, message);
            return Some(replace(problem.related(opener.span, "This is the bracket to close."), closer.span, meant));
        }
        let opener = self.tokens[*self.open.last()?];
        let wanted = opener.kind.closer()?;
        let lacks_closer = found.is_none()
            || closer.is_some()
            || self.open.iter().any(|open| {
                let outer = self.tokens[*open];
                outer.kind == opener.kind && outer.reach == 0
            });
        (self.expects(wanted) && lacks_closer).then_some(unclosed(opener, self.previous()?.span))
    }

    fn unfinished(&self, whole: &str) -> Problem {
        let Some(last) = self.previous() else {
            return Problem::error("syntax/unfinished", Span::point(0), "Expected a term, but there is none.")
                .help("Type a term, such as the name of a definition.");
        };
        let message =
            format!("Expected {} after {}, but the {whole} ends here.", self.wanted(), quoted(self.text, last));
        let problem = Problem::error("syntax/unfinished", last.span, message);
        if self.expected.has(Expected::TERM) {
            return problem.help("Write the term, or `?` to see what is needed.").fix(
                "Insert a hole",
                Span::point(last.span.end),
                " ?",
            );
        }
        problem.help(self.form())
    }

    fn unexpected(&self, found: Token) -> Problem {
        let shown = quoted(self.text, found);
        let message = match self.expected {
            Expected::UNSAID => format!("The term before {shown} is complete, and {shown} cannot continue it."),
            _ => format!("Expected {}, but found {shown}.", self.wanted()),
        };
        let problem = Problem::error("syntax/unexpected-token", found.span, message);
        let next = self.tokens.get(self.at + 1).filter(|next| next.span.start == found.span.end);
        let previous = self.previous().map(|token| token.kind);
        let after_term = previous.is_some_and(Kind::may_end);
        let help = match (found.kind, next.map(|next| next.kind)) {
            (Kind::Equals, Some(Kind::Greater)) => return self.foreign_symbol(self.at, "->"),
            (Kind::Equals | Kind::Colon, _) if previous == Some(Kind::Colon) => {
                return self.foreign_symbol(self.at - 1, found.kind.spelling());
            }
            (Kind::Equals | Kind::Dot, _) if self.expects(Kind::Arrow) => {
                return replace(problem, found.span, "->");
            }
            (Kind::Arrow, _) if self.expects(Kind::Equals) && !self.expected.has(Expected::BINDER) => {
                return replace(problem, found.span, "=");
            }
            (Kind::Bar | Kind::Comma, _) if self.expects(Kind::Semicolon) => return replace(problem, found.span, ";"),
            (Kind::ApplyLeft, _) if previous == Some(Kind::Bar) => {
                return problem.help("`<|` is one symbol. Put a space between `<` and `|`.").fix(
                    "Insert a space",
                    found.span,
                    " < |",
                );
            }
            (Kind::Qualified, _) => {
                "A name here has no dot. Constructors in patterns are not qualified, and a copattern has a space before it: `f x .head`."
            }
            (Kind::Lambda | Kind::Case | Kind::Let | Kind::If | Kind::CoSet, _) if after_term => {
                "As an argument, it needs parentheses round it."
            }
            (Kind::Colon, _) if self.expects(Kind::CloseParen) => {
                "Only a binder has a type in brackets, and `->` or `&` must stand before it. To give a term a type, use `let x : A = … in x`."
            }
            (Kind::In, _) if self.open.is_empty() => "A `let` at the top level has no `in`.",
            _ if found.fixity.is_some() && !after_term => {
                "An operator stands between two terms. By itself it needs parentheses, as in `(+)`."
            }
            _ if self.expected.has(Expected::TERM) => "Write the term, or `?` to see what is needed.",
            _ => self.form(),
        };
        problem.help(help)
    }

    /// For `=>`, `:=` and `::`, which are two tokens from `start` on.
    fn foreign_symbol(&self, start: usize, meant: &str) -> Problem {
        let (first, second) = (self.tokens[start], self.tokens[start + 1]);
        let message = format!("Expected `{meant}`, but found `{}{}`.", first.kind.spelling(), second.kind.spelling());
        let span = first.span.to(second.span);
        replace(Problem::error("syntax/unexpected-token", span, message), span, meant)
    }

    fn in_lambda(&self) -> bool {
        let mut before = self.tokens[..self.at].iter().map(|token| token.kind);
        before.rfind(|kind| !matches!(kind, Kind::Name | Kind::Underscore | Kind::At)) == Some(Kind::Lambda)
    }

    /// The shape of the construct that is being read.
    fn form(&self) -> &'static str {
        if self.expects(Kind::In) {
            return "A local definition has the form `let x = … in …`.";
        }
        if self.expects(Kind::Then) || self.expects(Kind::Else) {
            return "A conditional has the form `if … then … else …`.";
        }
        if self.in_lambda() {
            return "A lambda has the form `\\ x y -> …`.";
        }
        if self.expects(Kind::Arrow) && self.expected.has(Expected::BINDER) {
            return "Binders are followed by `->`, or a single one by `&`, as in `(x : A) -> B`.";
        }
        match kind_at(self.tokens, 0) {
            Some(Kind::Fun | Kind::Cofun) => "A function has the form `fun f : A -> B { f x = … ; f y = … }`.",
            Some(Kind::Data | Kind::Codata | Kind::Sized) => {
                "A type has the form `data D (A : Set) { c ; d (x : A) }`."
            }
            Some(Kind::Record) => "A record has one constructor: `record R { make (x : A) (y : B) } fields x, y`.",
            Some(Kind::Pattern) => "A pattern synonym has the form `pattern p x y = c x y`.",
            Some(Kind::Eval) => "A value to run has the form `eval …`, or `eval let x : A = …`.",
            Some(Kind::Import) => "An import names one module, as in `import Prelude`.",
            Some(Kind::Let) => "A definition has the form `let f (x : A) : B = …`.",
            _ => "Check the brackets and symbols before this place.",
        }
    }
}
