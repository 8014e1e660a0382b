//! The chumsky grammar of one declaration or expression.

mod binders;
mod chain;
mod declarations;
mod lookahead;
mod patterns;
mod state;
mod terms;

pub(crate) use state::{Expected, Failure};

use crate::Span;
use crate::ast::{DeclKind, Expr, Ident};
use crate::token::Token;
use chumsky::inspector::SimpleState;
use chumsky::prelude::*;
use state::{Rule, State, position};

pub(crate) struct Grammar<'a> {
    declaration: Rule<'a, DeclKind>,
    heading: Rule<'a, DeclKind>,
    expression: Rule<'a, Expr>,
    state: SimpleState<State<'a>>,
}

/// What a rule made of the start of its tokens.
pub(crate) struct Reading<O> {
    /// The result, and how many tokens it took.
    pub output: Option<(O, usize)>,
    /// Why it read no further.
    pub failure: Failure,
}

impl<'a> Grammar<'a> {
    pub fn new(text: &'a str) -> Grammar<'a> {
        let terms = terms::Terms::new();
        Grammar {
            declaration: declarations::declaration(&terms),
            heading: declarations::heading(&terms),
            expression: terms.tuple,
            state: SimpleState(State { text, ..State::default() }),
        }
    }

    pub fn declaration(&mut self, tokens: &'a [Token]) -> Reading<DeclKind> {
        read(&self.declaration, tokens, &mut self.state)
    }

    pub fn heading(&mut self, tokens: &'a [Token]) -> Reading<DeclKind> {
        read(&self.heading, tokens, &mut self.state)
    }

    pub fn expression(&mut self, tokens: &'a [Token]) -> Reading<Expr> {
        read(&self.expression, tokens, &mut self.state)
    }

    pub fn ident(&mut self, span: Span) -> Ident {
        self.state.ident(span)
    }
}

fn read<'a, O>(rule: &Rule<'a, O>, tokens: &'a [Token], state: &mut SimpleState<State<'a>>) -> Reading<O> {
    state.tokens = tokens;
    state.depth = Default::default();
    let prefix = rule.then(custom(|input| Ok(position(input)))).lazy();
    let output = prefix.parse_with_state(tokens, state).into_output();
    let failure = std::mem::take(&mut state.failure);
    // An optional part that failed half way is an error, not an absence.
    Reading { output: output.filter(|(_, length)| failure.at <= *length), failure }
}
