//! Slips with operators and imports.

use crate::ast::{Fixity, Ident};
use crate::characters::is_look_alike;
use crate::contextual::{run_length, spelling};
use crate::grammar::{Expected, Failure};
use crate::notation::operators_of;
use crate::token::{Kind, Token};
use crate::{Problem, Span};

/// Symbols that other languages have where this one has `->`, `=` or `:`.
const FOREIGN_PUNCTUATION: [&str; 2] = ["=>", ":="];

/// Operators of other languages that the library lacks, and what does their work.
const FOREIGN_OPERATORS: [(&str, &str); 5] = [
    ("!!", "Element `n` of a stream is `head (drop n s)`. A list may be too short, so match on `drop n xs`."),
    ("**", "With `import Prelude`, a power is `m ^ n`."),
    ("<$>", "With `import Prelude`, write `map f xs`."),
    ("<>", "With `import Prelude`, lists are joined by `++`, and `/=` tests whether numbers differ."),
    (">>=", "There are no type classes. Take the value apart with `case`."),
];

/// A run of symbols between two operands that is no declared operator, if that is why the tokens could not be read.
pub(super) fn undeclared_operator(text: &str, tokens: &[Token], failure: &Failure) -> Option<Problem> {
    // The grammar may have taken the run's first symbols, or read a `<` as the start of a singleton type.
    let stop = match &failure.problem {
        Some(it) if it.code == "syntax/misplaced-polarity" => tokens.iter().position(|token| token.span == it.span)?,
        Some(_) => return None,
        None => failure.at,
    };
    let is_unclosed = |at: &usize| tokens[*at].kind == Kind::Less && tokens[*at].fixity.is_none();
    let lacks_colon = failure.expected.has(Expected::token(Kind::Colon));
    let comparison = (0..stop).rev().take_while(|at| tokens[*at].kind != Kind::Colon).find(is_unclosed);
    let places = [Some(stop), stop.checked_sub(1), comparison.filter(|_| lacks_colon)];
    let (span, symbol) = places.into_iter().flatten().find_map(|at| operator_at(text, tokens, at, at == stop))?;
    let declaration = |module| Some((module, operators_of(module).find(|(known, _)| *known == symbol)?.1));
    let home = sizewise_library::MODULES.iter().find_map(declaration);
    if home.is_none() && symbol.contains(is_look_alike) {
        return None;
    }
    let problem = Problem::error("syntax/unknown-operator", span, format!("The operator `{symbol}` is not declared."));
    let fixity = home.map_or("infixl 6".to_owned(), |(_, fixity)| fixity.to_string());
    let own = format!("a fixity and a meaning, as in `{fixity} {symbol} = name`");
    Some(match home {
        Some((home, _)) => {
            let module = sizewise_library::offering(home).name;
            problem.help(format!("Put `import {module}` first in the file, or give it {own}.")).importing(module)
        }
        None => match FOREIGN_OPERATORS.iter().find(|it| it.0 == symbol) {
            Some((_, instead)) => problem.help(format!("{instead} Or give it {own}.")),
            None => problem.help(format!("Before this declaration, give it {own}.")),
        },
    })
}

/// Parentheses do not mend `0 < n < 10`, since a truth value has no order.
pub(super) fn chained_comparison(text: &str, problem: Problem) -> Problem {
    let symbol = problem.span.text(text);
    if problem.code != "syntax/operator-chain" || !["<", "<=", ">", ">=", "≤", "≥"].contains(&symbol) {
        return problem;
    }
    let help = format!("Make two tests of it, as in `x {symbol} y && y {symbol} z`.");
    Problem { fixes: Vec::new(), ..problem.help(help) }
}

/// The run of symbols round a token, if it stands where an operator would.
fn operator_at(text: &str, tokens: &[Token], mut at: usize, stopped_here: bool) -> Option<(Span, String)> {
    while at > 0 && run_length(text, tokens.get(at - 1..=at)?) == 2 {
        at -= 1;
    }
    let run = tokens.get(at..)?.get(..run_length(text, &tokens[at..]))?;
    let span = run.first()?.span.to(run.last()?.span);
    let symbol = spelling(span.text(text)).into_owned();
    let (before, after) = (tokens[at.checked_sub(1)?], &tokens[at + run.len()..]);
    let closes = after.first().is_some_and(|token| token.kind == Kind::CloseParen);
    let is_between =
        (before.may_end() || before.kind == Kind::OpenParen) && (closes || crate::grammar::starts_term(after));
    // `fun f :: A` has the name of a declaration before it, and `|j|<|i|` a measure.
    let is_punctuation = at <= 2 && tokens[0].kind.heads_declaration() && tokens[0].kind != Kind::Eval
        || FOREIGN_PUNCTUATION.contains(&&*symbol)
        || symbol.contains("|<|")
        || symbol.contains("->")
        || (symbol == "+" && before.kind != Kind::OpenParen && !closes && !stopped_here);
    let is_free = run.iter().all(|token| token.fixity.is_none()) && Fixity::may_be_given_to(&symbol);
    (is_between && is_free && !is_punctuation).then_some((span, symbol))
}

/// `import` or `infix` where it starts no declaration.
pub(super) fn misused_word(text: &str, first: Token) -> Option<Problem> {
    match first.span.text(text) {
        "import" => Some(
            Problem::error("syntax/misplaced-declaration", first.span, "An `import` cannot follow other declarations.")
                .help("Move it to the top of the file."),
        ),
        word if Fixity::is_keyword(word) => Some(
            Problem::error(
                "syntax/operator-declaration",
                first.span,
                format!("This `{word}` declaration is incomplete."),
            )
            .help(format!("It has a level, a symbol and a name, with spaces between them: `{word} 6 <+> = plus`.")),
        ),
        _ => None,
    }
}

pub(crate) fn nested_operator(keyword: Token) -> Problem {
    let message = "An operator cannot be declared in a block, or after a modifier.";
    Problem::error("syntax/misplaced-declaration", keyword.span, message)
        .help("Declare it before the block. Its name may be declared later.")
}

pub(crate) fn reserved_symbol(symbol: &Ident) -> Problem {
    let message = format!("`{}` is part of the language, and cannot be an operator.", symbol.name);
    Problem::error("syntax/operator-declaration", symbol.span, message)
        .help(format!("Choose a longer symbol, such as `<{}>`.", symbol.name.trim_matches(['<', '>'])))
}

pub(crate) fn level_too_high(level: Span) -> Problem {
    Problem::error("syntax/operator-declaration", level, "An operator's level is at most 9.")
        .help("Levels go from 0, the loosest, to 9. In `Prelude`, `+` has 6 and `*` has 7.")
        .fix("Make it 9", level, "9")
}
