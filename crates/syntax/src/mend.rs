//! Reads a half-written declaration, for questions about the place where it is being typed.
//!
//! Tokens are supplied where the grammar stops: a hole for a missing term, and the closers and keywords that finish
//! each open form. A token that nothing makes sense of is dropped. What is written keeps its place.

use crate::ast::DeclKind;
use crate::grammar::{Expected, Failure, Grammar, Reading};
use crate::outline::Outline;
use crate::token::{Kind, Token};
use crate::{Notation, Span, depth};

/// How many tokens may be read over all attempts. Each attempt counts as at least `LEAST_COST`.
const BUDGET: usize = 200_000;
const LEAST_COST: usize = 1_000;

#[derive(Clone, Copy)]
pub struct Cursor {
    pub offset: u32,
    /// A hole stands at the cursor, unless it is at a word.
    pub is_typing: bool,
}

/// `end` is where the text after the tokens goes on.
pub(crate) fn declaration(
    text: &str,
    notation: &Notation,
    tokens: &[Token],
    end: u32,
    cursor: Cursor,
) -> Option<DeclKind> {
    let mut draft =
        Draft { outline: Outline { text, tokens: tokens.to_vec() }, end, cursor: cursor.offset, typed: None };
    if !notation.names_then() {
        draft.find_conditionals();
    }
    if cursor.is_typing {
        draft.put_hole_at(cursor.offset);
    }
    let mut spent = 0;
    while spent < BUDGET {
        spent += LEAST_COST.max(draft.outline.tokens.len());
        draft.outline.pair_again();
        let tokens = &draft.outline.tokens;
        let is_closed = |kind: &DeclKind| matches!(kind, DeclKind::Data(_) | DeclKind::Function(_));
        let Reading { output, failure } = Grammar::new(text, notation).declaration(tokens);
        match output {
            Some((kind, length))
                if is_closed(&kind) || tokens.get(length).is_none_or(|it| it.span.start > cursor.offset) =>
            {
                return depth::declaration(&kind).ok().map(|()| kind);
            }
            _ => draft.mend(&failure)?,
        }
    }
    None
}

struct Draft<'a> {
    outline: Outline<'a>,
    end: u32,
    cursor: u32,
    /// The hole at the cursor.
    typed: Option<Span>,
}

impl Draft<'_> {
    /// An `if` without its `else` has been left as a name.
    fn find_conditionals(&mut self) {
        let Outline { text, tokens } = &mut self.outline;
        if tokens.iter().any(|token| token.is_word(text, "then")) {
            for (word, kind) in [("if", Kind::If), ("then", Kind::Then), ("else", Kind::Else)] {
                tokens.iter_mut().filter(|token| token.is_word(text, word)).for_each(|token| token.kind = kind);
            }
        }
    }

    /// The white space before a token.
    fn gap_before(&self, at: usize) -> Span {
        let tokens = &self.outline.tokens;
        let start = at.checked_sub(1).map_or(0, |previous| tokens[previous].span.end);
        Span::new(start, tokens.get(at).map_or(self.end, |next| next.span.start).max(start))
    }

    fn put_hole_at(&mut self, offset: u32) {
        let tokens = &self.outline.tokens;
        let at = tokens.partition_point(|token| token.span.start < offset);
        let gap = self.gap_before(at);
        let is_after_word = offset == gap.start && at > 0 && tokens[at - 1].may_end();
        let is_before_word = tokens.get(at).is_some_and(|next| next.span.start == offset && !ends_term(*next));
        let is_at_hole = tokens[at.saturating_sub(1)..].iter().take(2).any(|token| token.kind == Kind::Question);
        if at > 0 && gap.touches(offset) && !is_after_word && !is_before_word && !is_at_hole {
            self.typed = Some(Span::point(offset));
            self.insert(at, Kind::Question, Span::point(offset));
        }
    }

    fn insert(&mut self, at: usize, kind: Kind, span: Span) {
        self.outline.tokens.insert(at, Token { kind, span, reach: 0, fixity: None });
    }

    fn mend(&mut self, failure: &Failure) -> Option<()> {
        let tokens = &self.outline.tokens;
        let at = match &failure.problem {
            Some(problem) => tokens.iter().position(|token| token.span.end > problem.span.start)?,
            None => failure.at,
        };
        // A name that is being typed may pass through a keyword.
        if tokens.get(at).is_some_and(|it| it.kind.is_keyword() && it.span.end == self.cursor) {
            self.outline.tokens[at].kind = Kind::Name;
            return Some(());
        }
        match self.missing(at, failure.expected).filter(|_| failure.problem.is_none()) {
            Some(kind) => {
                let gap = self.gap_before(at);
                self.insert(at, kind, Span::point(if gap.touches(self.cursor) { self.cursor } else { gap.start }));
            }
            None => {
                // A sign by itself is the start of a longer symbol.
                let is_after_sign = at > 0 && tokens[at - 1].kind.is_polarity();
                let dropped = Some(at - usize::from(at == tokens.len() || is_after_sign)).filter(|&it| it > 0)?;
                self.outline.tokens.remove(dropped);
            }
        }
        Some(())
    }

    /// The token that brings the form at hand nearest to its end, if what stands there may follow that.
    fn missing(&self, at: usize, expected: Expected) -> Option<Kind> {
        use Kind::*;
        let (tokens, mut open) = (&self.outline.tokens, Vec::new());
        for token in &tokens[..at] {
            open.extend(token.kind.closer());
            open.pop_if(|_| token.kind.is_closer());
        }
        let found = tokens.get(at).copied();
        let is_typed = found.is_some_and(|it| it.kind == Question && Some(it.span) == self.typed);
        let closes_nothing = found.is_some_and(|it| it.kind.is_closer() && !open.contains(&it.kind));
        if closes_nothing || !tokens.get(at + usize::from(is_typed)).copied().is_none_or(ends_term) {
            return None;
        } else if expected.has(Expected::TERM) {
            return Some(Question);
        }
        let order: &[Kind] = match is_typed {
            true => &[Equals, Arrow, In, Then, Else, Colon],
            false => {
                &[CloseParen, CloseBracket, In, Then, Else, Bar, Equals, Arrow, CloseBrace, OpenBrace, Colon, Greater]
            }
        };
        // Closing a brace would cut off all that follows.
        let may_close = found.is_none_or(|it| it.kind.is_closer());
        let fits = |kind: &Kind| expected.has(Expected::token(*kind)) && (may_close || *kind != CloseBrace);
        let plain = order.iter().copied().find(fits);
        let name = expected.has(Expected::token(Name)).then_some(Name);
        let may_start = !is_typed && !expected.has(Expected::token(CloseBrace));
        plain.or(expected.has(Expected::PATTERN).then_some(Underscore).or(name).filter(|_| may_start))
    }
}

/// Whether a token can only come after a term, so that a term before it may be unfinished.
fn ends_term(token: Token) -> bool {
    use Kind::*;
    token.kind.is_closer()
        || token.fixity.is_some()
        || matches!(token.kind, Semicolon | Comma | In | Then | Else | OpenBrace)
}
