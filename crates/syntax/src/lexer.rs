//! Text to tokens. Every text has tokens: what the language lacks becomes a token that no rule accepts.

use crate::Span;
use crate::characters::{continues_name, is_space, normal_name, starts_name};
use crate::token::{Kind, Token, TokenClass};
use chumsky::prelude::*;

pub(crate) struct Lexed {
    /// With the comments.
    pub tokens: Vec<Token>,
    /// Where the comments start whose extent depends on all of the later text, in order.
    pub unsettled: Vec<u32>,
}

/// Every token and comment of `text`, in order.
pub fn tokens(text: &str) -> Vec<(Span, TokenClass)> {
    let mut classified = Vec::new();
    for Token { kind, span, .. } in lex(text, 0).tokens {
        let class = match kind {
            Kind::Qualified => {
                let (owner, member) = split_qualified(text, span);
                classified.push((owner, TokenClass::Name));
                classified.push((Span::new(owner.end, member.start), TokenClass::Symbol));
                classified.push((member, TokenClass::Name));
                continue;
            }
            Kind::Name => TokenClass::Name,
            Kind::Numeral => TokenClass::Numeral,
            Kind::Comment | Kind::UnclosedComment => TokenClass::Comment,
            _ if kind.is_keyword() => TokenClass::Keyword,
            _ => TokenClass::Symbol,
        };
        classified.push((span, class));
    }
    classified
}

pub(crate) fn split_qualified(text: &str, span: Span) -> (Span, Span) {
    let dot = span.start + span.text(text).find('.').unwrap_or(0) as u32;
    (Span::new(span.start, dot), Span::new(dot + 1, span.end))
}

pub(crate) fn lex(text: &str, offset: u32) -> Lexed {
    let rest = text.get(offset as usize..).unwrap_or("");
    let space = any().filter(|c| is_space(*c)).repeated();
    let token = kind().map_with(|kind, extra| {
        let range: SimpleSpan = extra.span();
        Token { kind, span: Span::new(offset + range.start as u32, offset + range.end as u32), reach: 0 }
    });
    let lexer = space.ignore_then(token.then_ignore(space).repeated().collect());
    nest_comments(text, lexer.parse(rest).into_output().unwrap_or_default())
}

fn kind<'a>() -> impl Parser<'a, &'a str, Kind> {
    let word = any().filter(|c| starts_name(*c)).then(any().filter(|c| continues_name(*c)).repeated()).to_slice();
    let name = word.then(just('.').then(word).or_not()).map(|(word, member)| match member {
        Some(_) => Kind::Qualified,
        None => Kind::of_word(&normal_name(word)),
    });
    let numeral = any().filter(char::is_ascii_digit).repeated().at_least(1).to(Kind::Numeral);
    let line_comment = just("--").then(any().filter(|c| !matches!(c, '\n' | '\r')).repeated()).to(Kind::Comment);
    let block_comment = just("{-").ignore_then(custom(|input| {
        let body: &str = input.slice_from(&input.cursor()..);
        let length = comment_length(body);
        body[..length.unwrap_or(body.len())].chars().for_each(|_| input.skip());
        Ok(if length.is_some() { Kind::Comment } else { Kind::UnclosedComment })
    }));
    let long_symbol =
        any().filter(|c| matches!(c, '-' | '<' | '|' | '+')).then(any()).to_slice().filter_map(Kind::of_symbol);
    let short_symbol = any().to_slice().map(|symbol| Kind::of_symbol(symbol).unwrap_or(Kind::Foreign));
    // The commonest symbols start no longer token, and are tried early for speed.
    let punctuation = select! {
        '(' => Kind::OpenParen,
        ')' => Kind::CloseParen,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        ':' => Kind::Colon,
        '=' => Kind::Equals,
        ',' => Kind::Comma,
    };
    choice((punctuation, name, numeral, line_comment, block_comment, long_symbol, short_symbol))
}

fn ends_in_odd_dashes(text: &str) -> bool {
    text.bytes().rev().take_while(|byte| *byte == b'-').count() % 2 == 1
}

/// The length of a comment after its `{-`. As in MiniAgda, it runs to the first odd run of dashes before a `}`, or
/// else to the last even one.
fn comment_length(body: &str) -> Option<usize> {
    let mut length = None;
    for (brace, _) in body.match_indices('}').filter(|(brace, _)| body[..*brace].ends_with('-')) {
        length = Some(brace + 1);
        if ends_in_odd_dashes(&body[..brace]) {
            break;
        }
    }
    length
}

/// MiniAgda's comments do not nest, but a `-}` outside a comment is never valid there. So such a `-}` may extend the
/// latest comment that holds an unanswered `{-`, and no valid file changes its meaning.
fn nest_comments(text: &str, mut tokens: Vec<Token>) -> Lexed {
    let mut unanswered: Vec<usize> = Vec::new();
    let mut kept = 0;
    for index in 0..tokens.len() {
        let token = tokens[index];
        if token.kind == Kind::CommentEnd
            && let Some(comment) = unanswered.pop()
        {
            tokens[comment].span.end = token.span.end;
            kept = comment + 1;
            continue;
        }
        if token.kind == Kind::Comment
            && let Some(body) = token.span.text(text).strip_prefix("{-")
        {
            let inner = body.as_bytes().windows(2).filter(|pair| pair == b"{-").count();
            unanswered.extend(std::iter::repeat_n(kept, inner));
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
    let is_unsettled = |(index, token): &(usize, &Token)| {
        let body = || token.span.text(text).strip_prefix("{-")?.strip_suffix('}');
        token.kind == Kind::Comment
            && (unanswered.binary_search(index).is_ok() || body().is_some_and(|body| !ends_in_odd_dashes(body)))
    };
    let unsettled = tokens.iter().enumerate().filter(is_unsettled).map(|(_, token)| token.span.start).collect();
    Lexed { tokens, unsettled }
}
