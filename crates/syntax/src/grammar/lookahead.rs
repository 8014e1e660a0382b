//! The tests that settle the grammar's ambiguous spots. Each is given the coming tokens.

use crate::token::Kind::{self, *};
use crate::token::{Token, kind_at};

/// After an opening bracket: names and a `:`, or one name and a `<` or `<=`.
fn binding(tokens: &[Token]) -> bool {
    let names = tokens.iter().take_while(|token| matches!(token.kind, Name | Underscore | Comma)).count();
    match kind_at(tokens, names) {
        Some(Colon) => names > 0,
        Some(Less | LessEqual) => names == 1,
        _ => false,
    }
}

/// After an opening bracket: names and a `:`.
fn typing(tokens: &[Token]) -> bool {
    binding(tokens) && !matches!(kind_at(tokens, 1), Some(Less | LessEqual))
}

/// A binder in round or square brackets. Where `<` is an operator, `(a < b)` is one only if a telescope goes on.
fn bracketed_binder(tokens: &[Token]) -> bool {
    let may_compare = || tokens[0].reach > 0 && tokens[2].fixity.is_some() && !typing(&tokens[1..]);
    binding(&tokens[1..]) && (!may_compare() || continues_telescope(after_bracket(tokens)))
}

fn after_bracket(tokens: &[Token]) -> &[Token] {
    tokens.get(tokens[0].reach as usize + 1..).unwrap_or_default()
}

fn continues_telescope(tokens: &[Token]) -> bool {
    matches!(kind_at(tokens, 0), Some(Arrow | And | Bar | OpenParen | OpenBracket))
        || hidden_binder(tokens)
        || (old_definition(tokens) && typing(&tokens[2..]))
}

/// `[A] ->` or `[A] &`, rather than a list.
pub fn erased_domain(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(OpenBracket) && matches!(kind_at(after_bracket(tokens), 0), Some(Arrow | And))
}

/// `(+)` or `(+ a)`, rather than a domain with a polarity, as in `(+ A -> B)`.
pub fn section(tokens: &[Token]) -> bool {
    let [Token { kind: OpenParen, .. }, sign @ Token { fixity: Some(_), .. }, ..] = tokens else { return false };
    let mut rest = &tokens[2..];
    while let [first, ..] = rest
        && sign.kind.is_polarity()
    {
        match first.kind {
            Arrow | And => return false,
            Lambda | Let | Case | If | CloseParen => break,
            _ => rest = after_bracket(rest),
        }
    }
    true
}

/// An operator that has a right operand, and so is not the end of a section.
pub fn infix(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|token| token.fixity.is_some()) && kind_at(tokens, 1) != Some(CloseParen)
}

pub fn parenthesis(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(OpenParen)
}

pub fn pattern_let(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(Let) && parenthesis(&tokens[1..])
}

/// `(x y : A)` or `{x : A}` after `\`.
pub fn typed_variables(tokens: &[Token]) -> bool {
    matches!(kind_at(tokens, 0), Some(OpenParen | OpenBrace)) && typing(&tokens[1..])
}

/// `eval` before a term. A `let` starts one only if it has an `in`.
pub fn bare_eval(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(Eval) && tokens.get(1).is_none_or(|next| next.kind != Let || next.reach > 0)
}

pub fn starts_term(tokens: &[Token]) -> bool {
    spine(tokens) || matches!(kind_at(tokens, 0), Some(Lambda | Let | Case | If))
}

pub fn hidden_binder(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(OpenBrace) && binding(&tokens[1..])
}

/// Where a term starts: a binder or measure, rather than a term in brackets.
pub fn telescope(tokens: &[Token]) -> bool {
    match kind_at(tokens, 0) {
        Some(Bar) => true,
        Some(OpenParen | OpenBracket) => bracketed_binder(tokens),
        Some(OpenBrace) => binding(&tokens[1..]),
        Some(kind) if kind.is_polarity() => kind_at(tokens, 1) == Some(OpenParen) && binding(&tokens[2..]),
        _ => false,
    }
}

/// Inside a telescope, any round or square bracket opens a binder.
pub fn binder(tokens: &[Token]) -> bool {
    kind_at(tokens, 0).is_some_and(|kind| matches!(kind, OpenParen | OpenBracket) || kind.is_polarity())
        || hidden_binder(tokens)
}

/// In `data D {A : Set} {c : D}` only what follows the braces tells a parameter from the constructors.
pub fn parameter(tokens: &[Token]) -> bool {
    if !hidden_binder(tokens) {
        return binder(tokens);
    }
    let after = kind_at(tokens, tokens[0].reach as usize + 1);
    after.is_some_and(|kind| matches!(kind, OpenParen | OpenBracket | OpenBrace | Colon) || kind.is_polarity())
}

/// `(+ A : Set)`, the old spelling of `++(A : Set)`.
pub fn old_parameter(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(OpenParen) && kind_at(tokens, 1) == Some(Plus)
}

pub fn atom(tokens: &[Token]) -> bool {
    match kind_at(tokens, 0) {
        Some(Name | Qualified | Numeral | Hash | Underscore | Question | Size | Max | Dollar | OpenParen) => true,
        Some(Less) => tokens[0].fixity.is_none(),
        Some(OpenBracket) => !typing(&tokens[1..]),
        Some(Record) => kind_at(tokens, 1) == Some(OpenBrace),
        _ => false,
    }
}

pub fn argument(tokens: &[Token]) -> bool {
    atom(tokens) || matches!(kind_at(tokens, 0), Some(Dot | At | Set))
}

pub fn spine(tokens: &[Token]) -> bool {
    atom(tokens) || matches!(kind_at(tokens, 0), Some(Set | CoSet))
}

/// A spine, perhaps after a polarity.
pub fn operand(tokens: &[Token]) -> bool {
    (spine(tokens) || polarity(tokens)) && !telescope(tokens) && !erased_domain(tokens)
}

pub fn is_operator(kind: Kind) -> bool {
    matches!(kind, Arrow | And | Plus | ApplyLeft | ApplyRight)
}

pub fn factor(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(Numeral) && kind_at(tokens, 1) == Some(Star) && tokens[1].fixity.is_none()
}

pub fn pattern(tokens: &[Token]) -> bool {
    matches!(
        kind_at(tokens, 0),
        Some(Name | Qualified | Dot | Dollar | At | OpenParen | OpenBracket | Underscore | Numeral)
    )
}

/// A name, with or without a dot.
pub fn pattern_head(tokens: &[Token]) -> bool {
    kind_at(tokens, usize::from(kind_at(tokens, 0) == Some(Dot))) == Some(Name)
}

/// `j < i`
pub fn name_then_bound(tokens: &[Token]) -> bool {
    matches!(kind_at(tokens, 0), Some(Name | Underscore)) && kind_at(tokens, 1) == Some(Less)
}

/// `i > j`, where the bound is any atom.
pub fn bound_then_name(tokens: &[Token]) -> bool {
    let start = tokens.iter().take_while(|token| token.kind == Dollar).count();
    atom(tokens)
        && tokens.get(start).is_some_and(|first| kind_at(tokens, start + first.reach as usize + 1) == Some(Greater))
}

/// `j < i` or `j <= i` in a binder.
pub fn bounded_binding(tokens: &[Token]) -> bool {
    matches!(kind_at(tokens, 1), Some(Less | LessEqual))
}

pub fn polarity(tokens: &[Token]) -> bool {
    kind_at(tokens, 0).is_some_and(|kind| kind.is_polarity())
}

/// `+(x : A)` after `let`.
pub fn old_definition(tokens: &[Token]) -> bool {
    polarity(tokens) && kind_at(tokens, 1) == Some(OpenParen)
}
