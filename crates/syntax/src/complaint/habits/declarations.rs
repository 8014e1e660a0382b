//! Functions and definitions as other languages declare them.

use super::{Slip, unexpected, with_edits};
use crate::token::Kind;
use crate::{Problem, Span};

const FUNCTION: &str = "A function has the form `fun f : A -> B { f p = … ; f q = … }`.";

/// Words that start a declaration elsewhere, and what takes their place.
const KEYWORDS: &[(&[&str], &str)] = &[
    (
        &["module", "namespace", "section", "Module", "Section", "package"],
        "A file has no header and no namespaces. Remove this line.",
    ),
    (
        &["open", "Require", "From", "using", "use", "include"],
        "The library is brought in by `import Prelude`, first in the file.",
    ),
    (&["Fixpoint", "Function", "Equations"], FUNCTION),
    (&["CoFixpoint"], "A stream is defined by `cofun f : A -> B { f x = … }`."),
    (&["Definition", "abbrev", "const", "var", "Example"], "A definition has the form `let f (x : A) : B = …`."),
    (
        &["Lemma", "Theorem", "lemma", "theorem", "example", "Proof"],
        "A theorem is a `fun` whose type is the statement, and whose clauses are the proof.",
    ),
    (
        &["Inductive", "inductive", "datatype", "newtype", "enum"],
        "A type has the form `data D (A : Set) { c ; d (x : A) }`.",
    ),
    (
        &["CoInductive", "coinductive", "codatatype"],
        "A coinductive type has the form `sized codata S { c (head : A) (tail : S) } fields head, tail`.",
    ),
    (&["type", "typedef"], "An abbreviation is `let T : Set = …`, and a new type is `data T { c ; d (x : A) }`."),
    (&["structure", "Record", "struct"], "A record has the form `record R { make (x : A) (y : B) } fields x, y`."),
    (
        &["class", "instance", "interface", "deriving", "Class", "Instance"],
        "There are no type classes. Pass the operations as arguments. Every value can be printed by `eval`.",
    ),
    (&["postulate", "axiom", "Axiom", "Parameter"], "A postulate is a function without clauses: `fun name : A { }`."),
    (&["variable", "variables", "Variable"], "Each signature binds its own variables, as in `{A : Set} -> …`."),
    (&["Compute", "Eval", "print", "main"], "`eval e` prints the value of `e`."),
    (
        &["total", "partial", "covering"],
        "Every definition is checked for totality. `trustme` before one lets it through.",
    ),
    (
        &["where"],
        "There is no `where`. Define a value by `let … in` before its use, and a helper as a function of its own.",
    ),
];

impl Slip<'_> {
    pub(super) fn foreign_declaration(&self) -> Option<Problem> {
        let (word, span) = (self.word(0), self.span(0));
        let error = |span, word| {
            Problem::error("syntax/expected-declaration", span, format!("`{word}` starts no declaration here."))
        };
        if word == "#" && ["eval", "reduce"].contains(&self.word(1)) {
            let both = span.to(self.span(1));
            return Some(error(both, both.text(self.text)).help("Write `eval e`.").fix(
                "Change to `eval`",
                both,
                "eval",
            ));
        }
        let (_, help) =
            KEYWORDS.iter().find(|it| it.0.contains(&word)).filter(|_| !self.is(1, Kind::Colon) || word == "main")?;
        let problem = error(span, word).help(*help);
        let line_end = (1..self.tokens.len()).find(|&it| self.margin(it).is_some()).unwrap_or(self.tokens.len());
        Some(match word {
            "module" => problem.fix("Remove the line", span.to(self.span(line_end - 1)), ""),
            "inductive" | "datatype" | "newtype" | "Inductive" => problem.fix("Replace it with `data`", span, "data"),
            _ => problem,
        })
    }

    /// A signature `f :: A` or `f : A` with its clauses below it, or a clause alone.
    pub(super) fn bare_function(&self) -> Option<Problem> {
        self.is(0, Kind::Name).then_some(())?;
        let (name, span) = (self.word(0), self.span(0));
        let error = |message: String| Problem::error("syntax/expected-declaration", span, message);
        let colons = if self.word(1) == "::" { 1 } else { (1..3).take_while(|&it| self.is(it, Kind::Colon)).count() };
        if colons == 0 {
            let mut line = self.outermost(1..self.tokens.len()).take_while(|&it| self.margin(it).is_none());
            let equals = line.find(|&it| matches!(self.kind(it), Some(Kind::Equals | Kind::Colon)))?;
            let is_keyword =
                ["def", "func", "function", "fn", "val"].contains(&name) || name.starts_with(char::is_uppercase);
            return match equals {
                _ if is_keyword || self.is(equals, Kind::Colon) => None,
                1 => Some(error(format!("The definition of `{name}` needs a keyword."))
                    .help(format!("Write `let {name} : A = …`."))
                    .fix("Insert `let`", Span::point(span.start), "let ")),
                _ => Some(error(format!("This clause of `{name}` stands outside a function.")).help(format!(
                    "Clauses stand in braces after the signature: `fun {name} : A -> B {{ {name} p = … ; {name} q = … }}`."
                ))),
            };
        }
        let problem = error(format!(
            "The signature of `{name}` needs the keyword `fun`, and braces round its clauses."
        ))
        .help(format!("Write `fun {name} : A -> B {{ {name} p = … ; {name} q = … }}`, or `cofun` for a stream."));
        let head = vec![(span.to(self.span(colons)), format!("fun {name} :"))];
        Some(match self.braces_by_layout(name, colons + 1) {
            Some(braces) => with_edits(problem, "Make it a `fun`", [head, braces].concat()),
            None => problem,
        })
    }

    /// Braces and semicolons for the lines from a token on that start with a function's name.
    fn braces_by_layout(&self, name: &str, from: usize) -> Option<Vec<(Span, String)>> {
        let starts = |index: &usize| self.word(*index) == name && self.margin(*index).is_some();
        let first = (from..self.tokens.len()).find(starts)?;
        let is_outside = |index: &usize| {
            self.margin(*index).is_some_and(|it| Some(it) <= self.margin(first)) && !starts(index)
                || self.is(*index, Kind::Colon) && self.margin(*index - 1).is_some()
        };
        let end = (first..self.tokens.len()).find(is_outside).unwrap_or(self.tokens.len());
        let lead = |index| (Span::point(self.span(index).start), if index == first { "{ " } else { "; " }.to_owned());
        let mut edits: Vec<_> = (first..end).filter(starts).map(lead).collect();
        edits.push((Span::point(self.span(end - 1).end), "\n}".to_owned()));
        Some(edits)
    }

    /// Parameters before the colon, `=` for the braces, or clauses without braces.
    pub(super) fn function_head(&self) -> Option<Problem> {
        (self.is_function() && self.is(1, Kind::Name) && self.at < self.tokens.len()).then_some(())?;
        let (name, found) = (self.word(1), self.span(self.at));
        let outer = |kind| self.outermost(2..self.tokens.len()).find(|&it| self.is(it, kind));
        if self.at == 2 && !self.rest(2).starts_with("::") && !self.is(2, Kind::Equals) {
            let problem = unexpected(
                found,
                format!("Expected `:` after `{name}`: a `fun` takes its arguments in its clauses."),
                FUNCTION,
            );
            let is_binder = |it| matches!(self.kind(it), Some(Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace));
            let colon = outer(Kind::Colon).filter(|&colon| colon > 2 && self.outermost(2..colon).all(is_binder));
            return Some(match colon {
                Some(_) if outer(Kind::Equals).is_some() => {
                    let help = format!("Without recursion, write `let {name} (x : A) : B = …`. {FUNCTION}");
                    problem.help(help)
                }
                Some(colon) => {
                    let edits = vec![(Span::point(self.span(1).end), " :".into()), (self.span(colon), "->".into())];
                    with_edits(problem, "Move the binders into the type", edits)
                }
                None => problem,
            });
        }
        let stop = outer(Kind::Equals).filter(|&equals| equals >= self.at && self.at > 2)?;
        let opens_clauses = |it: usize| self.is(it, Kind::OpenBrace) && self.word(it + 1) == name;
        let is_unbraced = !self.outermost(2..self.tokens.len()).any(opens_clauses) && self.open_at(stop).is_empty();
        (is_unbraced && !self.rest(stop).starts_with("=>")).then_some(())?;
        let clause = (3..stop).find(|&it| self.word(it) == name && self.margin(it).is_some());
        let problem = unexpected(
            self.span(clause.unwrap_or(stop)),
            format!("The clauses of `{name}` need braces round them."),
            FUNCTION,
        );
        let Some(clause) = clause else {
            let last = self.span(self.tokens.len() - 1);
            let edits = vec![(self.span(stop), format!("{{ {name} =")), (Span::point(last.end), " }".to_owned())];
            return Some(with_edits(problem, "Make it a clause", edits));
        };
        let keyword = (self.word(clause - 1) == "where")
            .then(|| (Span::new(self.span(clause - 2).end, self.span(clause - 1).end), String::new()));
        Some(with_edits(
            problem,
            "Add the braces",
            keyword.into_iter().chain(self.braces_by_layout(name, clause)?).collect(),
        ))
    }

    /// A `let` has run on into a line at the margin, which was meant to start something else.
    pub(super) fn next_declaration(&self) -> Option<Problem> {
        let is_open_ended = matches!(self.kind(0), Some(Kind::Let | Kind::Eval));
        let start = (1..=self.at).rev().find(|&it| self.margin(it) == Some(0)).filter(|_| is_open_ended)?;
        (self.tokens[start - 1].may_end() && self.open_at(start).is_empty()).then_some(())?;
        super::in_junk(self.text, &self.tokens[start..])
    }

    /// `let rec f`, and parameters without types.
    pub(super) fn let_head(&self) -> Option<Problem> {
        let keyword = self.at.checked_sub(2).filter(|&it| self.is(it, Kind::Let) && self.is(it + 1, Kind::Name))?;
        let (name, parameter) = (self.word(keyword + 1), self.word(self.at));
        self.is(self.at, Kind::Name).then(|| match name {
            "rec" => unexpected(self.span(keyword + 1), "A `let` is never recursive.", FUNCTION),
            _ => unexpected(
                self.span(self.at),
                format!("The parameter `{parameter}` of a `let` needs its type."),
                format!("Write `let {name} ({parameter} : A) = …`. To match on an argument, declare a `fun`."),
            ),
        })
    }

    /// The index of the first token of the clause that holds a token.
    fn clause_start(&self, index: usize) -> Option<usize> {
        let brace = *self.open_at(index).first().filter(|it| self.is_function() && self.is(**it, Kind::OpenBrace))?;
        Some(self.outermost(brace + 1..index).filter(|&it| self.is(it, Kind::Semicolon)).last().unwrap_or(brace) + 1)
    }

    /// Whether a token is among the patterns of a clause.
    pub(super) fn is_left_of_equals(&self, index: usize) -> bool {
        self.clause_start(index).is_some_and(|start| self.outermost(start..index).all(|it| !self.is(it, Kind::Equals)))
    }

    pub(super) fn where_clause(&self) -> Option<Problem> {
        let keyword = self.find_back(&["where"])?;
        let help =
            "Define a value before its use, as in `let m = … in …`, and a helper as a function of its own, above.";
        let problem = unexpected(self.span(keyword), "There is no `where`.", help);
        let start = self.clause_start(keyword).unwrap_or(0);
        let ends = |it: &usize| matches!(self.kind(*it), Some(Kind::Semicolon | Kind::CloseBrace));
        let end = self.outermost(keyword..self.tokens.len()).find(ends).unwrap_or(self.tokens.len());
        let equals: Vec<_> = self.outermost(start..end).filter(|&it| self.is(it, Kind::Equals)).collect();
        Some(match equals[..] {
            [own, local] if own + 1 < keyword && local == keyword + 2 && local + 1 < end => {
                let binding =
                    (Span::point(self.span(own + 1).start), format!("let {} in ", self.text_of(keyword + 1..end)));
                let removal = (Span::new(self.span(keyword - 1).end, self.span(end - 1).end), String::new());
                with_edits(problem, "Make it a `let`", vec![binding, removal])
            }
            _ => problem,
        })
    }

    /// Haskell's guards and Agda's `with`.
    pub(super) fn guard(&self) -> Option<Problem> {
        let start = self.clause_start(self.at.min(self.tokens.len() - 1))?;
        let stop = self.outermost(start..self.at + 1).find(|&it| self.is(it, Kind::Bar) || self.word(it) == "with")?;
        (stop > start && self.is_left_of_equals(stop)).then_some(())?;
        let what = if self.is(stop, Kind::Bar) { "guards" } else { "`with`" };
        let help = "Test on the right of `=`: `if c then a else b`, or `case e { p -> a ; q -> b }`.";
        Some(unexpected(self.span(stop), format!("A clause has no {what}."), help))
    }

    pub(super) fn clause_on_same_line(&self) -> Option<Problem> {
        let start = self
            .clause_start(self.at)
            .filter(|_| self.is(self.at, Kind::Equals) && self.open_at(self.at).len() == 1)?;
        let next = self.outermost(start + 1..self.at).filter(|&it| self.word(it) == self.word(1)).last()?;
        let separator = [Kind::Comma, Kind::Bar].iter().any(|it| self.is(next - 1, *it));
        (separator || self.tokens[next - 1].may_end() && self.margin(next).is_none()).then_some(())?;
        let problem = Problem::error(
            "syntax/missing-semicolon",
            self.span(next),
            format!("Expected `;` before `{}`.", self.word(next)),
        )
        .help("Clauses are separated by `;`.");
        Some(match separator {
            true => problem.fix("Replace it with `;`", self.span(next - 1), ";"),
            false => problem.fix("Insert `;`", Span::point(self.span(next).start), "; "),
        })
    }

    /// A clause that starts with a pattern, like a branch.
    pub(super) fn clause_without_name(&self) -> Option<Problem> {
        let starts_pattern = matches!(
            self.kind(self.at),
            Some(Kind::OpenParen | Kind::OpenBracket | Kind::Numeral | Kind::Underscore | Kind::Dot)
        );
        (starts_pattern && self.clause_start(self.at) == Some(self.at)).then_some(())?;
        let (name, found) = (self.word(1), self.span(self.at));
        let problem = unexpected(found, format!("Each clause starts with the function's name, `{name}`."), FUNCTION);
        Some(problem.fix(format!("Insert `{name}`"), Span::point(found.start), format!("{name} ")))
    }
}
