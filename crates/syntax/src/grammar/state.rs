//! The parser's state, and the primitives that every rule is built from.
//!
//! The grammar is predictive: a rule that fails after taking a token is never retried another way. `look` enforces
//! that by refusing every token before the furthest failure, so parsing takes linear time.

use super::segments::Segments;
use crate::ast::{Ident, Name};
use crate::lexer::split_qualified;
use crate::token::{Kind, Token};
use crate::{Problem, Span, limits, normal_name};
use chumsky::extension::v1::{Ext, ExtParser};
use chumsky::input::InputRef;
use chumsky::inspector::SimpleState;
use chumsky::prelude::*;
use sizewise_library::Module;
use std::rc::Rc;

pub(super) type Tokens<'a> = &'a [Token];
pub(super) type Extra<'a> = extra::Full<EmptyErr, SimpleState<State<'a>>, ()>;
pub(super) type Rule<'a, O> = Ext<Shared<'a, O>>;
pub(super) type Cursor<'a, 'p> = InputRef<'a, 'p, Tokens<'a>, Extra<'a>>;

/// A parser of tokens.
pub(super) trait Parse<'a, O>: Parser<'a, Tokens<'a>, O, Extra<'a>> + Clone + 'a {
    /// Like `boxed`, but compiled for parsing alone, which halves the grammar's code.
    fn rule(self) -> Rule<'a, O> {
        Ext(Shared(Rc::new(move |input| input.parse(&self))))
    }
}

impl<'a, O, P: Parser<'a, Tokens<'a>, O, Extra<'a>> + Clone + 'a> Parse<'a, O> for P {}

type Erased<'a, O> = dyn Fn(&mut Cursor<'a, '_>) -> Result<O, EmptyErr> + 'a;

pub(super) struct Shared<'a, O>(Rc<Erased<'a, O>>);

impl<O> Clone for Shared<'_, O> {
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<'a, O> ExtParser<'a, Tokens<'a>, O, Extra<'a>> for Shared<'a, O> {
    fn parse(&self, input: &mut Cursor<'a, '_>) -> Result<O, EmptyErr> {
        (self.0)(input)
    }
}

/// What could have come next: kinds of token, and phrases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Expected(u128);

impl Expected {
    /// For what merely may continue a term, and would only clutter a message.
    pub const UNSAID: Expected = Expected(0);
    pub const TERM: Expected = Expected(1 << 127);
    pub const PATTERN: Expected = Expected(1 << 126);
    pub const BINDER: Expected = Expected(1 << 125);

    pub const fn token(kind: Kind) -> Expected {
        Expected(1 << kind as u8)
    }

    pub fn has(self, other: Expected) -> bool {
        self.0 & other.0 != 0
    }
}

/// How far the input could be read.
#[derive(Default)]
pub(crate) struct Failure {
    /// The index of the token that no rule took.
    pub at: usize,
    pub expected: Expected,
    /// Set by a rule that knows what is wrong.
    pub problem: Option<Box<Problem>>,
}

impl Failure {
    /// Records that `expected` was not found at `at`, which is no earlier than any failure so far.
    pub(super) fn note(&mut self, at: usize, expected: Expected) {
        let earlier = if at == self.at { self.expected.0 } else { 0 };
        self.at = at;
        self.expected = Expected(earlier | expected.0);
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Depth {
    /// Rules in progress.
    pub levels: usize,
    /// Right-nested nodes that are read in a loop and not yet built.
    links: usize,
}

#[derive(Default)]
pub(super) struct State<'a> {
    pub text: &'a str,
    pub tokens: Tokens<'a>,
    pub failure: Failure,
    pub depth: Depth,
    /// The most levels that operators and list literals have added on any path within the current phrase.
    pub height: usize,
    /// Those in scope, whose names may qualify others.
    pub modules: Vec<&'static Module>,
    pub segments: Segments,
    /// Recent names, by a hash, so that most uses of a name share its text.
    pub names: Vec<Option<Name>>,
}

pub(super) const REMEMBERED_NAMES: usize = 256;

impl State<'_> {
    pub fn ident(&mut self, span: Span) -> Ident {
        let written = span.text(self.text);
        let slot = match written.as_bytes() {
            [first, .., last] => usize::from(*first) * 31 + usize::from(*last) + written.len() * 7,
            short => short.first().map_or(0, |only| usize::from(*only)),
        };
        let name = match &mut self.names[slot % REMEMBERED_NAMES] {
            Some(known) if **known == *written => known.clone(),
            other => other.insert(Name::from(normal_name(written))).clone(),
        };
        Ident { name, span }
    }

    /// A qualified token as one name, if it starts with a module.
    pub fn imported(&mut self, span: Span) -> Option<Ident> {
        let owner = split_qualified(self.text, span).0.text(self.text);
        self.modules.iter().any(|module| module.name == owner).then(|| self.ident(span))
    }

    /// The text that a range of tokens covers.
    pub fn span(&self, range: SimpleSpan) -> Span {
        match self.tokens.get(range.into_range()) {
            Some([first, .., last]) => first.span.to(last.span),
            Some([only]) => only.span,
            _ => self.tokens.get(range.start).or(self.tokens.last()).map(|token| token.span).unwrap_or_default(),
        }
    }

    /// Ends the parse with `problem`, unless it has failed already.
    #[cold]
    pub fn halt(&mut self, problem: Problem) -> EmptyErr {
        self.failure.problem.get_or_insert(Box::new(problem));
        self.failure.at = usize::MAX;
        EmptyErr::default()
    }

    #[cold]
    pub fn too_deep(&mut self, at: usize) -> EmptyErr {
        let span = self.span((at..at).into());
        self.halt(limits::too_deep(span))
    }
}

pub(super) fn position(input: &Cursor) -> usize {
    *input.cursor().inner()
}

/// Succeeds, taking nothing, if the parse is still alive and the coming tokens pass `test`.
#[inline]
pub(super) fn look<'a>(
    input: &mut Cursor<'a, '_>,
    expected: Expected,
    test: impl Fn(Tokens<'a>) -> bool,
) -> Result<Tokens<'a>, EmptyErr> {
    let at = position(input);
    let state = input.state();
    let rest = &state.tokens[at..];
    if at >= state.failure.at {
        if test(rest) {
            return Ok(rest);
        }
        state.failure.note(at, expected);
    }
    Err(EmptyErr::default())
}

#[inline(never)]
pub(super) fn accept(input: &mut Cursor, kind: Kind, expected: Expected) -> Result<Span, EmptyErr> {
    let rest = look(input, expected, |rest| rest.first().is_some_and(|token| token.kind == kind))?;
    input.skip();
    Ok(rest[0].span)
}

/// The kind of the next token, if the parse is still alive.
#[inline(always)]
pub(super) fn peek(input: &mut Cursor) -> Option<Kind> {
    let at = position(input);
    let state = input.state();
    if at >= state.failure.at && at < state.tokens.len() { Some(state.tokens[at].kind) } else { None }
}

/// The next token, if the parse is still alive.
#[inline(always)]
pub(super) fn peek_token(input: &mut Cursor) -> Option<Token> {
    peek(input)?;
    let at = position(input);
    Some(input.state().tokens[at])
}

/// Takes a name if one comes next. Half of all tokens are names, and sparing those in terms the search for a rule saves
/// 6% of a check's instructions.
#[inline(always)]
pub(super) fn next_name(input: &mut Cursor) -> Option<Ident> {
    if peek(input) != Some(Kind::Name) {
        return None;
    }
    let at = position(input);
    input.skip();
    let span = input.state().tokens[at].span;
    Some(input.state().ident(span))
}

fn expecting<'a>(kind: Kind, expected: Expected) -> impl Parse<'a, Span> + Copy {
    custom(move |input| accept(input, kind, expected))
}

/// One token, which an error message names as expected.
pub(super) fn token<'a>(kind: Kind) -> impl Parse<'a, Span> + Copy {
    expecting(kind, Expected::token(kind))
}

/// One token, which error messages leave out.
pub(super) fn quiet<'a>(kind: Kind) -> impl Parse<'a, Span> + Copy {
    expecting(kind, Expected::UNSAID)
}

/// Looks ahead without taking a token.
pub(super) fn ahead<'a>(expected: Expected, test: fn(&[Token]) -> bool) -> impl Parse<'a, ()> + Copy {
    custom(move |input| look(input, expected, test).map(drop))
}

pub(super) fn ident<'a>(token: impl Parse<'a, Span> + Copy) -> impl Parse<'a, Ident> + Copy {
    token.map_with(|span, extra| extra.state().ident(span))
}

pub(super) fn name<'a>() -> impl Parse<'a, Ident> + Copy {
    ident(token(Kind::Name))
}

/// The name of a bound variable, or `_`.
pub(super) fn variable<'a>() -> impl Parse<'a, Ident> + Copy {
    ident(token(Kind::Name).or(quiet(Kind::Underscore)))
}

pub(super) fn numeral<'a>() -> impl Parse<'a, (u64, Span)> + Copy {
    custom(|input| {
        let span = accept(input, Kind::Numeral, Expected::UNSAID)?;
        let state = input.state();
        let value = span.text(state.text).parse().ok().filter(|value| *value <= limits::NUMERAL);
        Ok((value.ok_or_else(|| state.halt(limits::too_large(span)))?, span))
    })
}

/// Pairs a rule's result with the text that it covers.
pub(super) fn spanned<'a, O: 'a>(rule: impl Parse<'a, O>) -> impl Parse<'a, (O, Span)> {
    rule.map_with(|output, extra| {
        let range = extra.span();
        (output, extra.state().span(range))
    })
}

/// Counts a node that is read in a loop. This only keeps the tree shallow enough to walk; `depth` has the exact rule.
pub(super) fn lengthen(input: &mut Cursor) -> Result<(), EmptyErr> {
    let at = position(input);
    let state = input.state();
    state.depth.links += 1;
    if state.depth.links > 2 * limits::DEEPEST { Err(state.too_deep(at)) } else { Ok(()) }
}

/// The same for levels that are added round operands which are read already.
pub(super) fn heighten(input: &mut Cursor, levels: usize) -> Result<(), EmptyErr> {
    let at = position(input);
    let state = input.state();
    state.height += levels;
    if state.height > 2 * limits::DEEPEST { Err(state.too_deep(at - 1)) } else { Ok(()) }
}

/// Reads a part that stands beside those before it, so that their heights do not add up.
pub(super) fn beside<'a, O: 'a>(rule: impl Parse<'a, O>) -> impl Parse<'a, O> {
    custom(move |input: &mut Cursor<'a, '_>| {
        let others = std::mem::take(&mut input.state().height);
        let output = input.parse(&rule);
        input.state().height = input.state().height.max(others);
        output
    })
}

/// A token that adds a node above all that follows it in the enclosing `scope`.
pub(super) fn link<'a>(kind: Kind) -> impl Parse<'a, Span> + Copy {
    quiet(kind).then_ignore(custom(lengthen))
}

/// Forgets the `link`s of `rule` once it is read.
pub(super) fn scope<'a, O: 'a>(rule: impl Parse<'a, O>) -> impl Parse<'a, O> {
    custom(move |input: &mut Cursor<'a, '_>| {
        let outer = input.state().depth;
        let output = input.parse(&rule);
        input.state().depth = outer;
        output
    })
}
