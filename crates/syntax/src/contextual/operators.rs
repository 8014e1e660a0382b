//! Finds the declarations of operators, and their uses.
//!
//! A run of adjacent symbols that spells a declared operator becomes one token. A symbol that the language has
//! already, such as `+` or `<`, keeps its kind, and the grammar reads it as an operator only after an operand.

use crate::ast::Fixity;
use crate::characters::is_operator_symbol;
use crate::token::{Kind, Token, kind_at};
use crate::{Notation, Span};
use std::borrow::Cow;

pub(super) fn classify(text: &str, tokens: &mut Vec<Token>, notation: &mut Notation) {
    let (mut read, mut written) = (0, 0);
    while read < tokens.len() {
        let length = run_length(text, &tokens[read..]);
        if length == 0 {
            if tokens[read].kind == Kind::Name && declares_operator(text, &tokens[read..]) {
                tokens[read].kind = Kind::Infix;
            }
            tokens[written] = tokens[read];
            (read, written) = (read + 1, written + 1);
            continue;
        }
        let run = &tokens[read..read + length];
        let operator = match tokens[..written] {
            [.., keyword @ Token { kind: Kind::Infix, .. }, level] => {
                let span = run[0].span.to(run[length - 1].span);
                let symbol = spelling(span.text(text));
                let fixity = Fixity::written(keyword.span.text(text), level.span.text(text));
                if let Some(fixity) = fixity.filter(|_| Fixity::may_be_given_to(&symbol)) {
                    notation.declare(span.end, symbol.into(), fixity);
                }
                Some((Token { kind: Kind::Operator, span, ..run[0] }, length))
            }
            _ => declared(text, run, notation),
        };
        let taken = operator.map_or(0, |(_, taken)| taken);
        if let Some((operator, _)) = operator {
            tokens[written] = operator;
            written += 1;
        }
        tokens.copy_within(read + taken..read + length, written);
        (read, written) = (read + length, written + length - taken);
    }
    tokens.truncate(written);
    release_singletons(tokens);
}

/// How many symbols stand side by side at the start of the tokens.
pub(crate) fn run_length(text: &str, tokens: &[Token]) -> usize {
    let is_symbol = |token: &Token| token.kind != Kind::Name && token.span.text(text).chars().all(is_operator_symbol);
    let joins = |(at, token): &(usize, &Token)| *at == 0 || tokens[at - 1].span.end == token.span.start;
    tokens.iter().enumerate().take_while(|it| joins(it) && is_symbol(it.1)).count()
}

/// The operator that a run of symbols stands for.
pub(crate) fn spelling(written: &str) -> Cow<'_, str> {
    if written.is_ascii() { written.into() } else { written.replace('≤', "<=").replace('→', "->").into() }
}

/// `infixl 6 <+> = name`
fn declares_operator(text: &str, tokens: &[Token]) -> bool {
    kind_at(tokens, 1) == Some(Kind::Numeral) && Fixity::is_keyword(tokens[0].span.text(text)) && {
        let equals = 2 + run_length(text, &tokens[2..]);
        equals > 2
            && kind_at(tokens, equals) == Some(Kind::Equals)
            && matches!(kind_at(tokens, equals + 1), Some(Kind::Name | Kind::Qualified))
    }
}

/// The declared operator in a run, and how many tokens it takes. The run may go on into the operand, as in `i+$j`.
fn declared(text: &str, run: &[Token], notation: &Notation) -> Option<(Token, usize)> {
    let starts_operand = |token: &&Token| matches!(token.kind, Kind::Dollar | Kind::Hash | Kind::Question);
    let shortest = (run.len() - run.iter().rev().take_while(starts_operand).count()).max(1);
    [run.len(), shortest].into_iter().find_map(|length| {
        let span = Span::new(run[0].span.start, run[length - 1].span.end);
        let fixity = Some(notation.fixity(&spelling(span.text(text)))?);
        let kind = if length == 1 && run[0].kind != Kind::Foreign { run[0].kind } else { Kind::Operator };
        Some((Token { kind, span, fixity, reach: 0 }, length))
    })
}

/// In `<a : A>` the brackets are no operators. The `:` tells it from a comparison.
fn release_singletons(tokens: &mut [Token]) {
    // The open brackets, and for a `<` whether its `:` has come.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for at in 0..tokens.len() {
        let innermost = open.last().copied().filter(|(opener, _)| tokens[*opener].kind == Kind::Less);
        match (tokens[at].kind, innermost) {
            (Kind::Less, _) => {
                let follows_operand = at > 0 && tokens[at - 1].may_end();
                let hugs = tokens.get(at + 1).is_some_and(|next| next.span.start == tokens[at].span.end);
                open.extend((hugs || !follows_operand).then_some((at, false)));
            }
            (Kind::Colon, Some((opener, _))) => open.last_mut().into_iter().for_each(|it| *it = (opener, true)),
            (Kind::Greater, Some((opener, true))) => {
                (tokens[opener].fixity, tokens[at].fixity) = (None, None);
                open.pop();
            }
            (kind, _) if kind.closer().is_some() => open.push((at, false)),
            (kind, _)
                if kind.is_closer() || matches!(kind, Kind::Semicolon | Kind::Equals) || kind.heads_declaration() =>
            {
                while open.pop_if(|(opener, _)| tokens[*opener].kind == Kind::Less).is_some() {}
                open.pop_if(|_| kind.is_closer());
            }
            _ => {}
        }
    }
}
