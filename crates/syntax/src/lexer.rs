//! Text to tokens. Every text has tokens: what the language lacks becomes a token that no rule accepts.

use crate::Span;
use crate::characters::{continues_name, is_space, normal_name, starts_name};
use crate::token::{Kind, Token, TokenClass};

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
    let (mut tokens, mut start) = (Vec::with_capacity(rest.len() / 3), run(rest, is_space));
    while let Some((kind, length)) = first_token(&rest[start..]) {
        let end = start + length;
        let span = Span::new(offset + start as u32, offset + end as u32);
        tokens.push(Token { kind, span, reach: 0, fixity: None });
        start = end + run(&rest[end..], is_space);
    }
    if rest.contains("{-") { nest_comments(text, tokens) } else { Lexed { tokens, unsettled: Vec::new() } }
}

/// The kind and the length of the token that a text starts with. Its first two bytes choose the rule, since chumsky's
/// combinators, which try the rules in turn, add a tenth to the instructions of a whole check.
#[inline(always)]
fn first_token(text: &str) -> Option<(Kind, usize)> {
    Some(match text.as_bytes() {
        [b'0'..=b'9', ..] => (Kind::Numeral, run(text, |c| c.is_ascii_digit())),
        [b'-', b'-', ..] => (Kind::Comment, run(text, |c| c != '\n' && c != '\r')),
        [b'{', b'-', ..] => {
            comment_length(&text[2..]).map_or((Kind::UnclosedComment, text.len()), |it| (Kind::Comment, 2 + it))
        }
        [b'-', b'>', ..] => (Kind::Arrow, 2),
        [b'(', ..] => (Kind::OpenParen, 1),
        [b')', ..] => (Kind::CloseParen, 1),
        [b':', ..] => (Kind::Colon, 1),
        [b',', ..] => (Kind::Comma, 1),
        [b'=', ..] => (Kind::Equals, 1),
        [b'[', ..] => (Kind::OpenBracket, 1),
        [b']', ..] => (Kind::CloseBracket, 1),
        _ => match word(text) {
            0 => return symbol(text),
            length => name(text, length),
        },
    })
}

/// A name or a keyword, whose first word has this length.
#[inline(always)]
fn name(text: &str, length: usize) -> (Kind, usize) {
    match text.as_bytes().get(length) {
        Some(b'.') if word(&text[length + 1..]) > 0 => (Kind::Qualified, length + 1 + word(&text[length + 1..])),
        _ if length == 1 => (Kind::Name, 1),
        _ => (Kind::of_word(&normal_name(&text[..length])), length),
    }
}

fn symbol(text: &str) -> Option<(Kind, usize)> {
    if let [b'-' | b'<' | b'|' | b'+', ..] = text.as_bytes()
        && let Some(kind) = text.get(..2).and_then(Kind::of_symbol)
    {
        return Some((kind, 2));
    }
    let length = text.chars().next()?.len_utf8();
    Some((Kind::of_symbol(&text[..length]).unwrap_or(Kind::Foreign), length))
}

/// The length of the unqualified name that a text starts with.
#[inline(always)]
fn word(text: &str) -> usize {
    match text.as_bytes() {
        [b'a'..=b'z' | b'A'..=b'Z', ..] => run(text, continues_name),
        [0x80..=0xff, ..] if text.starts_with(starts_name) => run(text, continues_name),
        _ => 0,
    }
}

/// The length of the characters at the start of a text that pass `test`. Only what is not ASCII is decoded.
#[inline(always)]
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 0);
    while at < bytes.len() {
        if bytes[at] >= 0x80 {
            return at + run_beyond_ascii(&text[at..], &test);
        } else if !test(bytes[at] as char) {
            break;
        }
        at += 1;
    }
    at
}

#[cold]
fn run_beyond_ascii(text: &str, test: &dyn Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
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
