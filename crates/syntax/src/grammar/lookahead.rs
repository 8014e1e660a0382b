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

pub fn hidden_binder(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(OpenBrace) && binding(&tokens[1..])
}

/// Where a term starts: a binder or measure, rather than a term in brackets.
pub fn telescope(tokens: &[Token]) -> bool {
    match kind_at(tokens, 0) {
        Some(Bar) => true,
        Some(OpenParen | OpenBracket | OpenBrace) => binding(&tokens[1..]),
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
        Some(Name | Qualified | Numeral | Hash | Underscore | Question | Size | Max | Dollar | OpenParen | Less) => {
            true
        }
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
    (spine(tokens) || polarity(tokens)) && !telescope(tokens)
}

pub fn is_operator(kind: Kind) -> bool {
    matches!(kind, Arrow | And | Plus | ApplyLeft | ApplyRight)
}

pub fn factor(tokens: &[Token]) -> bool {
    kind_at(tokens, 0) == Some(Numeral) && kind_at(tokens, 1) == Some(Star)
}

pub fn pattern(tokens: &[Token]) -> bool {
    matches!(kind_at(tokens, 0), Some(Name | Dot | Dollar | At | OpenParen | Underscore | Numeral))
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
