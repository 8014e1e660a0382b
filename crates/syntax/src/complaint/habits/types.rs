//! Data types, quantifiers and sizes as other languages write them.

use super::{Slip, unexpected, with_edits};
use crate::token::Kind;
use crate::{Problem, Span};
use std::ops::Range;

const DATA: &str = "A type has the form `data D ++(A : Set) { c ; d (x : A) (y : D A) }`.";

impl Slip<'_> {
    /// The index of the name that a `data` or `codata` declares.
    fn type_name(&self) -> Option<usize> {
        let keyword = usize::from(self.is(0, Kind::Sized));
        let is_type = matches!(self.kind(keyword), Some(Kind::Data | Kind::Codata | Kind::Record));
        (is_type && self.is(keyword + 1, Kind::Name)).then_some(keyword + 1)
    }

    /// `data D a = C a | E`, or `where` and a constructor on each line.
    pub(super) fn constructors_by_layout(&self) -> Option<Problem> {
        let (name, count) = (self.type_name()?, self.tokens.len());
        let opens = |it: &usize| {
            self.word(*it) == "where"
                || self.is(*it, Kind::Equals)
                || self.is(*it, Kind::OpenBrace) && !self.is(*it + 2, Kind::Colon)
        };
        let opener = self.outermost(name + 1..count).find(opens).filter(|it| !self.is(*it, Kind::OpenBrace))?;
        self.outermost(name + 1..opener)
            .all(|it| !self.is(it, Kind::OpenBrace) || self.after(it) < opener)
            .then_some(())?;
        let first = if self.rest(opener - 1).starts_with(":=") { opener - 1 } else { opener };
        let sign = self.span(first).to(self.span(opener));
        let message =
            format!("Constructors stand in braces, with `;` between them, and not after `{}`.", sign.text(self.text));
        if self.is(0, Kind::Record) {
            let help = "A record has the form `record R { make (x : A) (y : B) } fields x, y`.";
            return Some(unexpected(
                sign,
                "The fields of a record are the arguments of its one constructor, in braces.",
                help,
            ));
        }
        let problem = unexpected(sign, message, DATA);
        if self.is(opener + 1, Kind::OpenBrace) {
            return Some(problem.fix("Remove it", Span::new(sign.start, self.span(opener + 1).start), ""));
        }
        let end =
            (opener + 1..count).find(|&it| self.margin(it) == Some(0) && !self.is(it, Kind::Bar)).unwrap_or(count);
        let Some(constructors) = self.constructors(opener + 1..end) else { return Some(problem) };
        let is_one_line = (opener + 1..end).all(|it| self.margin(it).is_none());
        let body = match is_one_line {
            true => format!(" {{ {} }}", constructors.join(" ; ")),
            false => format!("\n{{ {}\n}}", constructors.join("\n; ")),
        };
        let mut edits = self.typed_parameters(name + 1..first);
        edits.push((Span::new(self.span(first - 1).end, self.span(end - 1).end), body));
        Some(with_edits(problem, "Write the constructors in braces", edits))
    }

    /// Each constructor in this language's notation.
    fn constructors(&self, range: Range<usize>) -> Option<Vec<String>> {
        let end = self.outermost(range.clone()).find(|&it| self.word(it) == "deriving").unwrap_or(range.end);
        let end = end - usize::from(end > range.start && self.is(end - 1, Kind::Dot));
        let has_bars = self.outermost(range.start..end).any(|it| self.is(it, Kind::Bar));
        let starts_line =
            |it: usize| !has_bars && self.margin(it).is_some() && self.margin(it) == self.margin(range.start);
        let mut starts: Vec<_> = self
            .outermost(range.start..end)
            .filter(|&it| it == range.start || self.is(it, Kind::Bar) || starts_line(it))
            .collect();
        starts.push(end);
        let constructor = |pair: &[usize]| {
            let name = pair[0] + usize::from(self.is(pair[0], Kind::Bar));
            (name < pair[1] && self.is(name, Kind::Name) && self.word(name + 1) != "of").then_some(())?;
            let is_typed = self.outermost(name..pair[1]).any(|it| self.is(it, Kind::Colon) || self.word(it) == "::");
            if is_typed {
                return Some(self.text_of(name..pair[1]).replacen("::", ":", 1));
            }
            Some(
                self.outermost(name + 1..pair[1])
                    .fold(self.word(name).to_owned(), |text, it| text + " " + &self.as_binder(it)),
            )
        };
        starts.windows(2).map(constructor).collect()
    }

    /// An argument's type as a binder, unless it is one.
    fn as_binder(&self, index: usize) -> String {
        let end = self.after(index);
        match end - index {
            1 | 2 => format!("(_ : {})", self.text_of(index..end)),
            _ if self
                .outermost(index + 1..end - 1)
                .any(|it| matches!(self.kind(it), Some(Kind::Colon | Kind::Less))) =>
            {
                self.text_of(index..end).to_owned()
            }
            _ => format!("(_ : {})", self.text_of(index + 1..end - 1)),
        }
    }

    fn typed_parameters(&self, range: Range<usize>) -> Vec<(Span, String)> {
        let bare =
            self.outermost(range).take_while(|&it| !self.is(it, Kind::Colon)).filter(|&it| self.is(it, Kind::Name));
        bare.map(|it| (self.span(it), format!("++({} : Set)", self.word(it)))).collect()
    }

    /// `data List A { … }`
    pub(super) fn untyped_parameters(&self) -> Option<Problem> {
        let name = self.type_name().filter(|_| self.is(self.at, Kind::Name) && self.margin(self.at).is_none())?;
        let ends = |it: &usize| matches!(self.kind(*it), Some(Kind::OpenBrace | Kind::Colon));
        let end = self.outermost(name + 1..self.tokens.len()).find(ends).filter(|end| *end > self.at)?;
        let message = format!("The parameter `{}` needs its type.", self.word(self.at));
        let edits = self.typed_parameters(name + 1..end);
        (!edits.is_empty()).then(|| with_edits(unexpected(self.span(self.at), message, DATA), "Make it a type", edits))
    }

    /// `succ Nat`, for `succ (n : Nat)`.
    pub(super) fn anonymous_arguments(&self) -> Option<Problem> {
        let (name, open) = (self.type_name()?, self.open_at(self.at));
        let (brace, argument) = match open[..] {
            [brace] if self.is(self.at, Kind::Name) => (brace, self.at),
            [brace, bracket] if self.is(bracket, Kind::OpenParen) && self.tokens[bracket].reach > 0 => (brace, bracket),
            _ => return None,
        };
        let is_parameter = (name..brace).any(|it| self.word(it) == self.word(argument));
        let is_type = argument < self.at
            || is_parameter
            || self.word(argument).starts_with(char::is_uppercase)
                && !self.word(argument - 1).starts_with(char::is_uppercase);
        let is_argument =
            |it: &usize| matches!(self.kind(*it), Some(Kind::Name | Kind::OpenParen)) && self.margin(*it).is_none();
        let before =
            self.outermost(brace + 1..argument).skip_while(|&it| (it..argument).any(|it| self.is(it, Kind::Semicolon)));
        let is_in_telescope = before.into_iter().all(|it| !self.is(it, Kind::Colon));
        let binder = self.as_binder(argument);
        (self.is(brace, Kind::OpenBrace)
            && is_type
            && is_in_telescope
            && is_argument(&argument)
            && binder.starts_with("(_"))
        .then_some(())?;
        let whole = |it: usize| self.span(it).to(self.span(self.after(it) - 1));
        let edits = self
            .outermost(argument..self.tokens.len())
            .take_while(is_argument)
            .map(|it| (whole(it), self.as_binder(it)));
        let help = format!("Write `{}`, with a name or `_` before the colon.", binder.replacen('_', "x", 1));
        let problem = unexpected(whole(argument), "The argument of a constructor is written as a binder.", help);
        Some(with_edits(problem, "Write binders", edits.collect()))
    }

    /// `forall a.`, `∀ {A} →` and `forall (n : Nat),`
    pub(super) fn quantifier(&self) -> Option<Problem> {
        let keyword = self.find_back(&["forall", "∀", "Π"])?;
        let help =
            "Write the binders alone, each with its type: `{A : Set} -> (n : Nat) -> …`. One in braces is inferred.";
        let problem = unexpected(self.span(keyword), format!("There is no `{}`.", self.word(keyword)), help);
        let is_binder = |it: &usize| {
            self.kind(*it).is_some_and(|kind| kind.closer().is_some())
                && (*it..self.after(*it)).any(|it| self.is(it, Kind::Colon))
        };
        let end =
            self.outermost(keyword + 1..self.tokens.len()).find(|it| !is_binder(it)).filter(|&end| end > keyword + 1);
        Some(match end.filter(|&end| matches!(self.kind(end), Some(Kind::Arrow | Kind::Comma | Kind::Dot))) {
            Some(end) => {
                let arrow = (Span::new(self.span(end - 1).end, self.span(end).end), " ->".to_owned());
                with_edits(
                    problem,
                    "Leave it out",
                    vec![(Span::new(self.span(keyword).start, self.span(keyword + 1).start), String::new()), arrow],
                )
            }
            None => problem,
        })
    }

    /// `j : Size< i` and `↑ i`
    pub(super) fn agda_size(&self) -> Option<Problem> {
        if let Some(arrow) = self.find_back(&["↑"]) {
            let span = Span::new(self.span(arrow).start, self.tokens.get(arrow + 1)?.span.start);
            return Some(unexpected(self.span(arrow), "The successor of a size is written `$`.", "Write `$i`.").fix(
                "Replace it with `$`",
                span,
                "$",
            ));
        }
        let is_bounded =
            |it: &usize| self.is(*it - 1, Kind::Colon) && self.is(*it, Kind::Size) && self.is(*it + 1, Kind::Less);
        let size = (1..self.at).rev().find(is_bounded)?;
        let span = self.span(size - 1).to(self.span(size + 1));
        let problem = unexpected(
            span,
            "A bounded size has no type `Size<`.",
            "Write the bound in the binder: `{j < i}`, or `[j < i]` to pass it by hand.",
        );
        Some(problem.fix("Write `<`", span, "<"))
    }
}
