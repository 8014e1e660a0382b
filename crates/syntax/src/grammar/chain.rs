//! Joins the pieces of a term. Lambdas, `let`s, `if`s, arrows, `&`, `+`, `<|`, `|>` and commas all nest to the right,
//! so they are read in a loop and cost no stack. So are declared operators, which `infix` then groups.

use super::infix::{self, Operator};
use super::lookahead;
use super::segments::{Sort, descend};
use super::state::{Cursor, Expected, Parse, accept, lengthen, look, peek_token};
use super::sugar::{self, Parameter};
use crate::ast::{Argument, Binder, Case, CaseForm, Definition, Domain, Entry, Expr, ExprKind, Polarity};
use crate::token::Kind;
use crate::{Problem, Span};
use chumsky::prelude::*;

pub(super) enum Piece {
    Link(Link),
    /// A spine, with the polarity before it.
    Operand(Option<(Polarity, Span)>, Expr),
    /// A `case`, which no operator may follow.
    Closed(Expr),
    /// An arrow with nothing before it.
    Nothing,
}

/// A node that lacks its last part. Each span is that of the node's start.
pub(super) enum Link {
    Lambda(Span, Vec<Parameter>),
    Let(Span, Box<Definition>),
    Arrow(Span, Vec<Entry>),
    And(Box<Binder>),
    Operator(Kind, Box<Expr>),
    /// Operands, each with the declared operator after it.
    Infix(Vec<(Expr, Operator)>),
    /// An `if`, or a `let` with a pattern.
    Case(Box<Case>),
}

pub(super) fn chain<'a>(piece: impl Parse<'a, Piece>, sort: Sort) -> impl Parse<'a, Expr> {
    custom(move |input| {
        descend(input, sort, |input| {
            let mut chain = Chain { links: Vec::new(), sort };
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
    /// A term becomes a tuple after any lambda or `let`.
    sort: Sort,
}

impl Chain {
    /// Gives the whole term if `piece` ends it. Not inlined, to keep the frames of the recursion small.
    #[inline(never)]
    fn add(&mut self, piece: Piece, input: &mut Cursor) -> Result<Option<Expr>, EmptyErr> {
        let next = peek_token(input).filter(|_| matches!(piece, Piece::Operand(..)));
        let is_declared = next.is_some_and(|token| token.fixity.is_some());
        let is_infix = is_declared && look(input, Expected::UNSAID, lookahead::infix).is_ok();
        let operator = next.map(|token| token.kind).filter(|kind| !is_declared && lookahead::is_operator(*kind));
        if let Some(problem) = self.misplaced(&piece, operator) {
            return Err(input.state().halt(problem));
        }
        operator.inspect(|_| input.skip());
        let link = match (piece, operator) {
            (Piece::Nothing, _) => return Ok(None),
            (Piece::Link(link), _) => link,
            (Piece::Operand(_, left), _) if is_infix => {
                let step = (left, infix::operator(input)?);
                if let Some(Link::Infix(run)) = self.links.last_mut() {
                    run.push(step);
                    return Ok(None);
                }
                Link::Infix(vec![step])
            }
            (Piece::Operand(polarity, last), Some(Kind::And)) => {
                let left = self.close(last, |link| matches!(link, Link::Infix(_)), input)?;
                Link::And(Box::new(anonymous(polarity, left)))
            }
            (Piece::Operand(polarity, last), Some(operator)) => {
                let left = self.close(last, |link| matches!(link, Link::And(_) | Link::Infix(_)), input)?;
                if operator == Kind::Arrow {
                    let domain = anonymous(polarity, left);
                    Link::Arrow(domain.span, vec![Entry::Binder(domain)])
                } else {
                    Link::Operator(operator, Box::new(left))
                }
            }
            (Piece::Operand(_, last) | Piece::Closed(last), _) => {
                if self.sort != Sort::Tuple || accept(input, Kind::Comma, Expected::UNSAID).is_err() {
                    return self.close(last, |_| true, input).map(Some);
                }
                let ends = |link: &Link| !link.binds() && !matches!(link, Link::Operator(Kind::Comma, _));
                Link::Operator(Kind::Comma, Box::new(self.close(last, ends, input)?))
            }
        };
        if self.sort == Sort::Term && link.binds() {
            self.sort = Sort::Tuple;
        }
        let levels = if let Link::Lambda(_, parameters) = &link { sugar::levels(parameters) } else { 1 };
        self.links.push(link);
        (0..levels).try_for_each(|_| lengthen(input)).map(|()| None)
    }

    /// Completes the latest links with `last`, for as long as they are `tighter`.
    fn close(&mut self, mut last: Expr, tighter: fn(&Link) -> bool, input: &mut Cursor) -> Result<Expr, EmptyErr> {
        while let Some(link) = self.links.pop_if(|link| tighter(link)) {
            last = link.complete(last, input)?;
        }
        Ok(last)
    }

    /// `operator` is the symbol of the language that follows the piece.
    fn misplaced(&self, piece: &Piece, operator: Option<Kind>) -> Option<Problem> {
        let in_product = matches!(self.links.last(), Some(Link::And(_)));
        let is_operand = matches!(self.links.last(), Some(Link::Infix(_)));
        let (span, what) = match piece {
            Piece::Operand(Some((_, span)), _) => {
                let is_domain = operator == Some(Kind::And) || (operator == Some(Kind::Arrow) && !in_product);
                return (!is_domain || is_operand).then(|| {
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
    /// Whether it is a lambda or a `let`, whose body goes on over commas.
    fn binds(&self) -> bool {
        matches!(self, Link::Lambda(..) | Link::Let(..))
            || matches!(self, Link::Case(it) if it.form == CaseForm::Binding)
    }

    fn complete(self, last: Expr, input: &mut Cursor) -> Result<Expr, EmptyErr> {
        let end = last.outer;
        let (start, kind) = match self {
            Link::Lambda(start, parameters) => return Ok(sugar::lambda(start, parameters, last)),
            Link::Infix(run) => return infix::group(run, last, input),
            Link::Case(case) => return Ok(sugar::close_case(case, last)),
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
        Ok(node(start.to(end), kind))
    }
}

pub(super) fn node(span: Span, kind: ExprKind) -> Expr {
    Expr { span, outer: span, kind }
}

pub(super) fn anonymous(polarity: Option<(Polarity, Span)>, domain: Expr) -> Binder {
    let span = polarity.map_or(domain.outer, |(_, sign)| sign.to(domain.outer));
    Binder { span, polarity, hidden: false, names: Vec::new(), domain: Domain::Type(Box::new(domain)) }
}
