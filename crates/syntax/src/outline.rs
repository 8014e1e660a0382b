//! Finds the partners of brackets and the starts of declarations, before any parsing.
//!
//! On a valid text the answers are exact and ignore layout. On a broken one, layout breaks the ties. Nothing here
//! depends on the tokens before the declaration at hand, so parsing may resume at any declaration.

use crate::characters::is_space;
use crate::grammar::starts_term;
use crate::token::{Kind, Token, kind_at};
use crate::{Notation, contextual};

pub(crate) struct Outline<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
}

impl<'a> Outline<'a> {
    /// The tokens are those from `offset` on. What they declare is added to the notation.
    pub fn new(text: &'a str, offset: u32, mut tokens: Vec<Token>, notation: &mut Notation) -> Outline<'a> {
        tokens.retain(|token| token.kind != Kind::Comment);
        contextual::classify(text, offset, &mut tokens, notation);
        let mut outline = Outline { text, tokens };
        outline.pair_up();
        outline
    }

    /// After tokens have been added or removed.
    pub fn pair_again(&mut self) {
        self.tokens.iter_mut().for_each(|token| token.reach = 0);
        self.pair_up();
    }

    /// Sets each token's `reach`. Only the brace of a block stays open across the start of a declaration.
    fn pair_up(&mut self) {
        let mut open: [Vec<usize>; 4] = Default::default();
        let mut blocks = Vec::new();
        for index in 0..self.tokens.len() {
            if self.tokens[index].kind == Kind::Name {
                continue;
            } else if self.surely_starts(index) {
                open.iter_mut().for_each(Vec::clear);
            }
            let [parens, brackets, braces, lets] = &mut open;
            let mut opener = None;
            match self.tokens[index].kind {
                Kind::OpenBrace if index > 0 && self.tokens[index - 1].kind.heads_block() => {
                    braces.clear();
                    blocks.push(index);
                }
                Kind::OpenParen => parens.push(index),
                Kind::OpenBracket => brackets.push(index),
                Kind::OpenBrace => braces.push(index),
                Kind::Let => lets.push(index),
                Kind::CloseParen => opener = parens.pop(),
                Kind::CloseBracket => opener = brackets.pop(),
                Kind::CloseBrace => opener = braces.pop().or_else(|| blocks.pop()),
                Kind::In => opener = lets.pop(),
                _ => {}
            }
            if let Some(opener) = opener {
                self.tokens[opener].reach = (index - opener) as u32;
            }
        }
    }

    /// Whether a declaration starts at `index`, rather than a local `let`, a record value or a keyword misused as a
    /// name.
    #[inline(always)]
    fn surely_starts(&self, index: usize) -> bool {
        let kind = self.tokens[index].kind;
        kind == Kind::UnclosedComment || (kind.heads_declaration() && index > 0 && self.keyword_starts(index))
    }

    #[inline(never)]
    fn keyword_starts(&self, index: usize) -> bool {
        let kind = self.tokens[index].kind;
        let previous = self.tokens[index - 1];
        let next = kind_at(&self.tokens, index + 1);
        let fits = match kind {
            Kind::Let => return previous.may_end() && !self.lacks_in_before(index),
            Kind::Record if next == Some(Kind::OpenBrace) => return false,
            Kind::Import | Kind::Infix => return true,
            Kind::Eval if self.indentation(index).is_some() => starts_term(&self.tokens[index + 1..]),
            Kind::Eval => next == Some(Kind::Let),
            Kind::Sized => matches!(next, Some(Kind::Data | Kind::Codata)),
            _ if kind.heads_block() => next.is_some_and(|next| next == Kind::OpenBrace || next.heads_declaration()),
            _ => next == Some(Kind::Name),
        };
        if fits {
            previous.may_end() || (previous.kind != Kind::Sized && self.indentation(index).is_some())
        } else {
            previous.may_end() && self.indentation(index).is_some()
        }
    }

    /// Whether a `let` away from the margin follows a local one that has no `in`, and stands under it or has an `in`
    /// after it.
    fn lacks_in_before(&self, index: usize) -> bool {
        const FARTHEST: usize = 400;
        let kind = |at: usize| self.tokens[at].kind;
        let is_local = |at: usize| matches!(kind(at - 1), Kind::Equals | Kind::Arrow | Kind::In | Kind::OpenParen);
        let decides = |&at: &usize| match kind(at) {
            Kind::Let => at < index && is_local(at),
            other => other == Kind::In || other.heads_declaration(),
        };
        let column = |at: usize| {
            self.text[..self.tokens[at].span.start as usize]
                .chars()
                .rev()
                .take_while(|c| *c != '\n')
                .take(FARTHEST)
                .count()
        };
        let is_shared = || (index..self.tokens.len()).take(FARTHEST).find(decides).map(kind) == Some(Kind::In);
        self.indentation(index) != Some(0)
            && ((1..index).rev().take(FARTHEST).find(decides)).is_some_and(|earlier| {
                kind(earlier) == Kind::Let && (self.indentation(index) == Some(column(earlier)) || is_shared())
            })
    }

    /// Where the declaration or junk that begins at `start` ends, at `limit` at the latest.
    pub fn end_of(&self, start: usize, limit: usize) -> usize {
        let margin = self.indentation(start).unwrap_or(0);
        // After an unfinished declaration, a `let` with no `in` is a new one if it stands at the margin.
        let is_global_let = |index: usize| {
            let token = self.tokens[index];
            token.kind == Kind::Let
                && token.reach == 0
                && self.tokens[index - 1].kind != Kind::Eval
                && self.indentation(index).is_some_and(|indentation| indentation <= margin)
        };
        (start + 1..limit).find(|index| self.surely_starts(*index) || is_global_let(*index)).unwrap_or(limit)
    }

    pub fn indentation(&self, index: usize) -> Option<usize> {
        indentation(self.text, self.tokens[index])
    }
}

/// How many spaces stand before `token` on its line, if nothing else does.
pub(crate) fn indentation(text: &str, token: Token) -> Option<usize> {
    let before = text[..token.span.start as usize].chars().rev().take_while(|c| !matches!(c, '\n' | '\r'));
    before.map(|c| is_space(c).then_some(usize::from(c.is_whitespace()))).sum()
}
