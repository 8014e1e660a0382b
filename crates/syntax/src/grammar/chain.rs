//! Joins the pieces of a term. Lambdas, `let`s, arrows, `&`, `+`, `<|`, `|>` and commas all nest to the right, so
//! they are read in a loop and cost no stack.

use super::segments::{Sort, descend};
use super::state::{Cursor, Expected, Parse, accept, lengthen};
use crate::ast::{Argument, Binder, Definition, Domain, Entry, Expr, ExprKind, LambdaBinder, Polarity};
use crate::token::Kind;
use crate::{Problem, Span};
use chumsky::prelude::*;

pub(super) enum Piece {
    Link(Link),
    /// A spine, with the polarity before it and the operator after it.
    Operand(Option<(Polarity, Span)>, Expr, Option<Kind>),
    /// A `case`, which no operator may follow.
    Closed(Expr),
    /// An arrow with nothing before it.
    Nothing,
}

/// A node that lacks its last part. Each span is that of the node's start.
pub(super) enum Link {
    Lambda(Span, Vec<LambdaBinder>),
    Let(Span, Box<Definition>),
    Arrow(Span, Vec<Entry>),
    And(Box<Binder>),
    Operator(Kind, Box<Expr>),
}

/// A term, or with `commas` a tuple.
pub(super) fn chain<'a>(piece: impl Parse<'a, Piece>, commas: bool) -> impl Parse<'a, Expr> {
    let sort = if commas { Sort::Tuple } else { Sort::Term };
    custom(move |input| {
        descend(input, sort, |input| {
            let mut chain = Chain { links: Vec::new(), commas };
            loop {
                let next = input.parse(&piece)?;
                if let Some(whole) = chain.add(next, input)? {
                    return Ok(whole);
                }
            }
        })
    })
}

struct Chain {
    links: Vec<Link>,
    /// Whether a comma continues the term, as it does after any lambda or `let`.
    commas: bool,
}

impl Chain {
    /// Gives the whole term if `piece` ends it. Not inlined, to keep the frames of the recursion small.
    #[inline(never)]
    fn add(&mut self, piece: Piece, input: &mut Cursor) -> Result<Option<Expr>, EmptyErr> {
        if let Some(problem) = self.misplaced(&piece) {
            return Err(input.state().halt(problem));
        }
        let link = match piece {
            Piece::Nothing => return Ok(None),
            Piece::Link(link) => link,
            Piece::Operand(polarity, left, Some(Kind::And)) => Link::And(Box::new(anonymous(polarity, left))),
            Piece::Operand(polarity, last, Some(operator)) => {
                let left = self.close(last, |link| matches!(link, Link::And(_)));
                if operator == Kind::Arrow {
                    let domain = anonymous(polarity, left);
                    Link::Arrow(domain.span, vec![Entry::Binder(domain)])
                } else {
                    Link::Operator(operator, Box::new(left))
                }
            }
            Piece::Operand(_, last, None) | Piece::Closed(last) => {
                if !self.commas || accept(input, Kind::Comma, Expected::UNSAID).is_err() {
                    return Ok(Some(self.close(last, |_| true)));
                }
                let swallows =
                    |link: &Link| matches!(link, Link::Lambda(..) | Link::Let(..) | Link::Operator(Kind::Comma, _));
                Link::Operator(Kind::Comma, Box::new(self.close(last, |link| !swallows(link))))
            }
        };
        self.commas |= matches!(link, Link::Lambda(..) | Link::Let(..));
        self.links.push(link);
        lengthen(input).map(|()| None)
    }

    /// Completes the latest links with `last`, for as long as they are `tighter`.
    fn close(&mut self, mut last: Expr, tighter: impl Fn(&Link) -> bool) -> Expr {
        while let Some(link) = self.links.pop_if(|link| tighter(link)) {
            last = link.complete(last);
        }
        last
    }

    fn misplaced(&self, piece: &Piece) -> Option<Problem> {
        let in_product = matches!(self.links.last(), Some(Link::And(_)));
        let (span, what) = match piece {
            Piece::Operand(Some((_, span)), _, operator) => {
                let is_domain = *operator == Some(Kind::And) || (*operator == Some(Kind::Arrow) && !in_product);
                return (!is_domain).then(|| {
                    Problem::error("syntax/misplaced-polarity", *span, "This sign is read as a polarity, but no domain follows it.")
                        .help("A polarity stands before the domain of `->` or `&`, as in `+(A : Set) -> Set`. Numerals have no sign.")
                        .fix("Remove it", *span, "")
                });
            }
            _ if !in_product => return None,
            Piece::Link(Link::Arrow(span, _)) => (span, "A function type with a binder"),
            Piece::Link(Link::Lambda(span, _)) => (span, "A lambda"),
            Piece::Link(Link::Let(span, _)) => (span, "A `let`"),
            Piece::Closed(case) => (&case.span, "A `case`"),
            _ => return None,
        };
        let problem = Problem::error("syntax/needs-parentheses", *span, format!("{what} needs parentheses after `&`."));
        Some(
            problem
                .help("`&` binds tighter than `->`. Write the second component in parentheses: `A & ((x : B) -> C)`."),
        )
    }
}

impl Link {
    fn complete(self, last: Expr) -> Expr {
        let end = last.outer;
        let (start, kind) = match self {
            Link::Lambda(start, binders) => (start, ExprKind::Lambda(binders, Box::new(last))),
            Link::Let(start, definition) => (start, ExprKind::Let(definition, Box::new(last))),
            Link::Arrow(start, telescope) => (start, ExprKind::Pi(telescope, Box::new(last))),
            Link::And(binder) => (binder.span, ExprKind::Sigma(binder, Box::new(last))),
            Link::Operator(Kind::Comma, left) => (left.outer, ExprKind::Pair(left, Box::new(last))),
            Link::Operator(Kind::ApplyLeft, left) => {
                (left.outer, ExprKind::Apply(left, vec![Argument::Explicit(last)]))
            }
            Link::Operator(Kind::ApplyRight, left) => {
                (left.outer, ExprKind::Apply(Box::new(last), vec![Argument::Explicit(*left)]))
            }
            Link::Operator(_, left) => (left.outer, ExprKind::Plus(left, Box::new(last))),
        };
        node(start.to(end), kind)
    }
}

pub(super) fn node(span: Span, kind: ExprKind) -> Expr {
    Expr { span, outer: span, kind }
}

pub(super) fn anonymous(polarity: Option<(Polarity, Span)>, domain: Expr) -> Binder {
    let span = polarity.map_or(domain.outer, |(_, sign)| sign.to(domain.outer));
    Binder { span, polarity, hidden: false, names: Vec::new(), domain: Domain::Type(Box::new(domain)) }
}
