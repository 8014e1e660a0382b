//! The chumsky grammar of one declaration or expression.
//!
//! A `custom` parser stands where a rule needs the parser's state or what it has just read, and for `next_name`'s speed.

mod binders;
mod chain;
mod declarations;
mod infix;
mod lookahead;
mod patterns;
mod segments;
mod state;
mod sugar;
mod terms;

pub(crate) use lookahead::starts_term;
pub(crate) use state::{Expected, Failure};

use crate::ast::{DeclKind, Expr, Ident};
use crate::token::Token;
use crate::{Notation, Span};
use chumsky::inspector::SimpleState;
use state::{Rule, State};

pub(crate) struct Grammar<'a> {
    declaration: Rule<'a, DeclKind>,
    heading: Rule<'a, DeclKind>,
    terms: terms::Terms<'a>,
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
    pub fn new(text: &'a str, notation: &Notation) -> Grammar<'a> {
        let (terms, modules) = (terms::Terms::new(), notation.modules().to_vec());
        Grammar {
            declaration: declarations::declaration(&terms),
            heading: declarations::heading(&terms),
            terms,
            state: SimpleState(State { text, modules, names: vec![None; state::REMEMBERED_NAMES], ..State::default() }),
        }
    }

    pub fn declaration(&mut self, tokens: &'a [Token]) -> Reading<DeclKind> {
        self.read(&self.declaration.clone(), tokens)
    }

    pub fn heading(&mut self, tokens: &'a [Token]) -> Reading<DeclKind> {
        self.read(&self.heading.clone(), tokens)
    }

    pub fn expression(&mut self, tokens: &'a [Token]) -> Reading<Expr> {
        self.read(&self.terms.tuple.clone(), tokens)
    }

    pub fn ident(&mut self, span: Span) -> Ident {
        self.state.ident(span)
    }
}
