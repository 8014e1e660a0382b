//! Terms and patterns as other languages write them.

use super::{Slip, unexpected, with_edits};
use crate::token::Kind;
use crate::{Problem, Span};

const CASE: &str =
    "Write `case e { p -> a ; q -> b }`. The braces and semicolons are needed, since layout means nothing.";

impl Slip<'_> {
    /// `{! … !}`
    pub(super) fn agda_hole(&self) -> Option<Problem> {
        let brace = (self.at.saturating_sub(1)..=self.at).find(|&it| self.rest(it).starts_with("{!"))?;
        let span = self.span(brace).to(self.next_mark(self.span(brace).end, "!}")?);
        Some(unexpected(span, "A hole is written `?`.", "It has no braces and no content.").fix(
            "Replace it with `?`",
            span,
            "?",
        ))
    }

    /// `f {Nat} x` and `f {A = Nat} x`, in terms and patterns, and `{A} ->` in a type.
    pub(super) fn braced_argument(&self) -> Option<Problem> {
        let is_argument = |brace: &usize| {
            let (inside, end) = (*brace + 1, self.after(*brace) - 1);
            let is_term = |it: usize| {
                !matches!(self.kind(it), Some(Kind::Colon | Kind::Semicolon | Kind::Arrow | Kind::Less | Kind::Equals))
                    || it == inside + 1 && self.is(it, Kind::Equals)
            };
            self.is(*brace, Kind::OpenBrace) && inside < end && self.outermost(inside..end).all(is_term)
        };
        let is_in_case =
            |it: &usize| self.after(*it) == self.at && self.find_back(&["case"]).is_some_and(|case| case < *it);
        let brace = (1..=self.at).rev().find(|it| (*it == self.at || is_in_case(it)) && is_argument(it))?;
        let braces: Vec<_> = self.outermost(brace..self.tokens.len()).take_while(is_argument).collect();
        let whole = |it: usize| self.span(it).to(self.span(self.after(it) - 1));
        if !self.tokens[brace - 1].may_end() && !self.is(brace - 1, Kind::Lambda)
            || self.is_function() && self.open_at(brace).is_empty()
        {
            self.is(self.after(*braces.last()?), Kind::Arrow).then_some(())?;
            let name = self.text_of(brace + 1..self.after(brace) - 1);
            let help = format!("Write `{{{name} : Set}}` for a type, or `{{{name} : Size}}` for a size.");
            return Some(unexpected(whole(brace), "A hidden binder needs its type.", help));
        }
        let passed = |&brace: &usize| {
            let range = brace + if self.is(brace + 2, Kind::Equals) { 3 } else { 1 }..self.after(brace) - 1;
            let text = Some(range.clone()).filter(|it| !it.is_empty()).map_or("_", |it| self.text_of(it));
            (whole(brace), if self.after(range.start) >= range.end { format!("@{text}") } else { format!("@({text})") })
        };
        let edits: Vec<_> = braces.iter().map(passed).collect();
        let help =
            format!("Write `{}`, or leave it out to have it inferred. Hidden arguments go by position.", edits[0].1);
        let problem = unexpected(whole(brace), "A hidden argument is given after `@`, and not in braces.", help);
        Some(if self.is(brace + 2, Kind::Equals) { problem } else { with_edits(problem, "Write `@`", edits) })
    }

    /// `case e of` without braces, `match e with`, and `\case`.
    pub(super) fn foreign_case(&self) -> Option<Problem> {
        if self.is(self.at, Kind::Case) && self.at > 0 && self.is(self.at - 1, Kind::Lambda)
            || self.is(self.at, Kind::OpenBrace) && self.at > 0 && self.is(self.at - 1, Kind::Lambda)
        {
            return Some(unexpected(
                self.span(self.at),
                "A lambda has no branches.",
                "Write `\\ x -> case x { p -> a ; q -> b }`.",
            ));
        }
        let keyword = self.find_back(&["of", "with"])?;
        let start = (0..keyword).rev().find(|&it| self.is(it, Kind::Case) || self.word(it) == "match")?;
        if !self.is(start, Kind::Case) {
            return Some(unexpected(self.span(start), "There is no `match`.", CASE));
        }
        let problem = unexpected(
            self.span(keyword),
            format!("A `case` has no `{}`, and its branches stand in braces.", self.word(keyword)),
            CASE,
        );
        let (first, margin) = (keyword + 1, self.margin(keyword + 1));
        let ends = |it: &usize| {
            self.kind(*it).is_some_and(|kind| kind.is_closer() || kind == Kind::Semicolon)
                || self.margin(*it).is_some_and(|it| Some(it) < margin)
        };
        let end = self.outermost(first..self.tokens.len()).find(ends).unwrap_or(self.tokens.len());
        if margin.is_none()
            || end == first
            || self.is(first, Kind::OpenBrace)
            || (first..end).any(|it| self.word(it) == "of")
        {
            return Some(problem);
        }
        let lead = |it: usize| (Span::point(self.span(it).start), if it == first { "{ " } else { "; " }.to_owned());
        let mut edits = vec![(Span::new(self.span(keyword - 1).end, self.span(keyword).end), String::new())];
        edits.extend(self.outermost(first..end).filter(|&it| self.margin(it) == margin).map(lead));
        edits.push((Span::point(self.span(end - 1).end), " }".to_owned()));
        Some(with_edits(problem, "Write the branches in braces", edits))
    }

    /// Haskell's `x : xs`, or a pattern with a type.
    pub(super) fn colon_in_clause(&self) -> Option<Problem> {
        let is_single = |it: &usize| {
            self.is(*it, Kind::Colon)
                && !self.rest(*it).starts_with("::")
                && !self.rest(*it).starts_with(":=")
                && !self.is(*it - 1, Kind::Colon)
        };
        let colon = Some(self.at).filter(|it| *it > 2 && is_single(it) && self.tokens[*it - 1].may_end())?;
        let is_in_body = self.outermost(0..colon).any(|it| self.is(it, Kind::Equals)) || self.is(0, Kind::Eval);
        (is_in_body
            || self.is_function()
                && self
                    .open_at(colon)
                    .first()
                    .is_some_and(|it| self.is(*it, Kind::OpenBrace) && !self.is(*it + 2, Kind::Colon)))
        .then_some(())?;
        let is_type = self.word(colon + 1).starts_with(char::is_uppercase);
        if is_type {
            let help = "The signature gives the types. Write the variable alone.";
            return self
                .is_left_of_equals(colon)
                .then(|| unexpected(self.span(colon), "A pattern has no type annotation.", help));
        }
        let help =
            "To put an element before a list or a stream, write `x :: xs` with `import Prelude`, or `cons x xs`.";
        Some(unexpected(self.span(colon), "A single `:` gives a type, and is no operator.", help).fix(
            "Replace it with `::`",
            self.span(colon),
            "::",
        ))
    }

    /// `f x :: xs = …`
    pub(super) fn operator_in_clause(&self) -> Option<Problem> {
        let is_operator = self.tokens.get(self.at)?.fixity.is_some();
        (is_operator && self.is_left_of_equals(self.at) && self.open_at(self.at).len() == 1).then_some(())?;
        let left =
            self.outermost(self.open_at(self.at)[0] + 1..self.at).last().filter(|&it| self.word(it) != self.word(1))?;
        let right = self.after(self.at + 1).min(self.tokens.len()) - 1;
        let span = self.span(left).to(self.span(right));
        let meant = format!("({})", span.text(self.text));
        let problem =
            unexpected(span, "A pattern with an operator needs parentheses round it.", format!("Write `{meant}`."));
        Some(problem.fix("Add the parentheses", span, meant))
    }

    /// Ranges and comprehensions.
    pub(super) fn foreign_list(&self) -> Option<Problem> {
        self.open_at(self.at).last().filter(|it| self.is(**it, Kind::OpenBracket))?;
        if let Some(dots) = (self.at.saturating_sub(1)..=self.at).find(|&it| self.rest(it).starts_with("..")) {
            let span = Span::new(self.span(dots).start, self.span(dots).start + 2);
            return Some(unexpected(
                span,
                "There are no ranges.",
                "With `import Prelude`, `from 1` is the stream of the numbers from 1, and `take n (from 1)` a list of them.",
            ));
        }
        let help = "Use `map` and `filter`, which `import Prelude` has.";
        self.is(self.at, Kind::Bar).then(|| unexpected(self.span(self.at), "There are no list comprehensions.", help))
    }

    /// `!=`, and `=` as a test or as a statement.
    pub(super) fn foreign_comparison(&self) -> Option<Problem> {
        if let Some(symbol) = ["!=", "≠"].into_iter().find(|it| self.rest(self.at).starts_with(it)) {
            let span = Span::new(self.span(self.at).start, self.span(self.at).start + symbol.len() as u32);
            let help = "With `import Prelude`, numbers are tested by `==` and `/=`.";
            return Some(unexpected(span, format!("There is no `{symbol}`."), help).fix(
                "Replace it with `/=`",
                span,
                "/=",
            ));
        }
        let is_sign = |it: usize| {
            self.is(it, Kind::Equals) && !self.rest(it).starts_with("==") && !self.rest(it).starts_with("=>")
        };
        let is_equivalence = self.word(self.at) == "≡" && self.tokens[self.at].fixity.is_none();
        (is_sign(self.at) || is_equivalence).then_some(())?;
        let span = self.span(self.at);
        if self.find_back(&["if", "then"]).is_some_and(|it| self.word(it) == "if") && !is_equivalence {
            let problem = unexpected(
                span,
                "`=` defines, and tests nothing.",
                "With `import Prelude`, numbers are tested by `==`.",
            );
            return Some(problem.fix("Replace it with `==`", span, "=="));
        }
        let signs: Vec<_> = self.outermost(0..self.at).filter(|&it| is_sign(it)).collect();
        let is_in_signature =
            self.is_function() && self.open_at(self.at).first().is_none_or(|it| !self.is(*it, Kind::OpenBrace));
        let is_in_let_type = self.is(0, Kind::Let) && self.word(self.at + 1) == "refl" && signs.len() == 1;
        let span = if is_in_let_type { self.span(signs[0]) } else { span };
        let help = "That two values of type `A` are equal is the type `Eq A a b`, which `import Prelude` has.";
        (is_in_signature && self.at > 2 || is_in_let_type || is_equivalence)
            .then(|| unexpected(span, format!("`{}` makes no type.", span.text(self.text)), help))
    }

    /// `(e : A)`, read as a binder that nothing follows.
    pub(super) fn annotated_term(&self) -> Option<Problem> {
        let close = self.at.checked_sub(1).filter(|&it| self.is(it, Kind::CloseParen))?;
        let open = *self.open_at(close).last().filter(|&&it| self.is(it + 2, Kind::Colon) && it > 0)?;
        let ends = self.kind(self.at).is_none_or(|it| it.is_closer() || it == Kind::Semicolon);
        (ends && self.is(open - 1, Kind::Equals) && open + 3 < close).then_some(())?;
        let help = format!(
            "The signature gives the type. Elsewhere, write `let x : {} = … in x`.",
            self.text_of(open + 3..close)
        );
        Some(unexpected(self.span(open).to(self.span(close)), "A term has no type annotation.", help))
    }

    /// `p.1` and `1.5`
    pub(super) fn numbered_component(&self) -> Option<Problem> {
        (self.at > 1 && self.is(self.at - 1, Kind::Dot) && self.is(self.at, Kind::Numeral)).then_some(())?;
        let span = self.span(self.at - 2).to(self.span(self.at));
        Some(match self.is(self.at - 2, Kind::Numeral) {
            true => unexpected(span, "There are no fractions.", "A numeral is a natural number, or a size."),
            false => unexpected(
                span,
                "The parts of a pair have no numbers.",
                "Take it apart by a pattern, as in `let (a, b) = p in …`.",
            ),
        })
    }

    /// A `;` in a list, between local definitions, or after a top-level one.
    pub(super) fn foreign_semicolon(&self) -> Option<Problem> {
        let (span, open) =
            (self.tokens.get(self.at).filter(|it| it.kind == Kind::Semicolon)?.span, self.open_at(self.at));
        let is_in_let = (1..self.at).any(|it| self.is(it, Kind::Let) && it + self.tokens[it].reach as usize > self.at);
        match open.last() {
            Some(&bracket) if self.is(bracket, Kind::OpenBracket) => {
                Some(
                    unexpected(span, "Expected `,`, but found `;`.", "The elements of a list are separated by `,`.")
                        .fix("Replace it with `,`", span, ","),
                )
            }
            _ if is_in_let && self.is(self.at + 2, Kind::Equals) => {
                Some(unexpected(span, "A `let` defines one name.", "Nest them: `let a = … in let b = … in …`.").fix(
                    "Start another `let`",
                    span,
                    "in let",
                ))
            }
            None if self.at + 1 == self.tokens.len()
                && matches!(self.kind(0), Some(Kind::Let | Kind::Eval))
                && self.tokens[self.at - 1].may_end() =>
            {
                Some(unexpected(span, "No `;` ends a declaration.", "The next keyword does.").fix(
                    "Remove it",
                    span,
                    "",
                ))
            }
            _ => None,
        }
    }

    /// `_+_` or `(+)` as the name of a function.
    pub(super) fn mixfix_name(&self) -> Option<Problem> {
        let is_symbolic = matches!(self.kind(1), Some(Kind::Underscore | Kind::OpenParen))
            && !self.is(2, Kind::Name)
            && !self.is(2, Kind::Colon);
        let help = "Give the function a name, and then the name an operator: `infixl 6 + = plus`.";
        (self.is_function() && self.at == 1 && is_symbolic)
            .then(|| unexpected(self.span(1), "An operator is not defined directly.", help))
    }

    /// ``a `f` b``
    pub(super) fn backticks(&self) -> Option<Problem> {
        (self.word(self.at) == "`" && self.word(self.at + 2) == "`").then_some(())?;
        let (name, span) = (self.word(self.at + 1), self.span(self.at).to(self.span(self.at + 2)));
        let help = format!("Write `{name} a b`, or declare an operator, as in `infixl 7 <+> = {name}`.");
        Some(unexpected(span, "Backticks make no operator of a name.", help))
    }

    pub(super) fn unit(&self) -> Option<Problem> {
        (self.at > 0 && self.is(self.at - 1, Kind::OpenParen) && self.is(self.at, Kind::CloseParen)).then_some(())?;
        let help = "`()` is only a pattern. The type with one value is `Unit`, and that value is `unit`. A function without \
                    arguments is used by its name alone.";
        Some(unexpected(self.span(self.at - 1).to(self.span(self.at)), "Expected a term, but found `)`.", help))
    }

    /// Several local definitions before one `in`, each with its `let` or each on its line.
    pub(super) fn shared_in(&self) -> Option<Problem> {
        let opened = |it: usize| i32::from(self.is(it, Kind::Let)) - i32::from(self.is(it, Kind::In));
        let first = if self.is(0, Kind::Eval) { 2 } else { 1 };
        ((first..self.at).map(opened).sum::<i32>() > 0).then_some(())?;
        let (start, lacking) = match self.kind(self.at)? {
            Kind::Let => (self.at, "in"),
            Kind::Equals if self.is(self.at - 1, Kind::Name) && self.margin(self.at - 1).is_some() => {
                (self.at - 1, "in let")
            }
            _ => return None,
        };
        self.tokens[start - 1].may_end().then_some(())?;
        let message = "Each local definition needs its own `let` and its own `in`.";
        let problem = unexpected(self.span(start), message, "Nest them: `let a = … in let b = … in …`.");
        Some(problem.fix(format!("Insert `{lacking}`"), Span::point(self.span(start).start), format!("{lacking} ")))
    }

    /// `elif` and its kin.
    pub(super) fn else_if(&self) -> Option<Problem> {
        let word = self.find_back(&["elif", "elsif", "elseif"]).filter(|_| self.find_back(&["if"]).is_some())?;
        let problem = unexpected(self.span(word), format!("There is no `{}`.", self.word(word)), "Write `else if`.");
        Some(problem.fix("Replace it with `else if`", self.span(word), "else if"))
    }

    /// `!b` and `-1`
    pub(super) fn foreign_prefix(&self) -> Option<Problem> {
        let is_prefix = |&it: &usize| it > 0 && it + 1 < self.tokens.len() && !self.tokens[it - 1].may_end();
        let sign = Some(self.at).filter(is_prefix)?;
        match (self.word(sign), self.tokens[sign + 1].kind) {
            (symbol @ ("!" | "¬" | "~"), Kind::Name | Kind::OpenParen) if self.is(sign, Kind::Foreign) => {
                let help = "Write `not b`, which `import Prelude` has.";
                let message = format!("`{symbol}` negates nothing here.");
                let problem = Problem::error("syntax/unknown-character", self.span(sign), message).help(help);
                Some(problem.fix(
                    "Replace it with `not`",
                    Span::new(self.span(sign).start, self.span(sign + 1).start),
                    "not ",
                ))
            }
            ("-", Kind::Numeral) if self.tokens[sign].fixity.is_some() => Some(unexpected(
                self.span(sign).to(self.span(sign + 1)),
                "There are no negative numbers.",
                "Numbers start at 0, and `m - n` stops there. For integers, declare a type with a sign.",
            )),
            _ => None,
        }
    }
}
