//! The forms of term that stand for others: sections, list literals, `if`, and patterns after `let` and `\`.

use super::chain::{Link, Piece, node};
use super::infix::{self, Operand};
use super::lookahead;
use super::patterns::Patterns;
use super::state::{Expected, Parse, Rule, ahead, beside, quiet, token, variable};
use crate::Span;
use crate::ast::{self, Argument, Branch, Case, CaseForm, Expr, ExprKind, Ident, LambdaBinder, Pattern};
use crate::token::Kind;
use chumsky::prelude::*;
use std::rc::Rc;

/// A tuple in parentheses, or an operator with one operand or none.
pub(super) fn parenthesised<'a>(term: &Rule<'a, Expr>, tuple: &Rule<'a, Expr>) -> impl Parse<'a, Expr> + use<'a> {
    let operator = custom(infix::operator).map(|it| it.symbol);
    let lacks_left = ahead(Expected::UNSAID, lookahead::section).ignore_then(quiet(Kind::OpenParen)).then(
        operator.then(term.clone().or_not()).map(|(symbol, right)| match right {
            Some(right) => right_section(symbol, right),
            None => Expr::named(symbol),
        }),
    );
    let other =
        quiet(Kind::OpenParen).then(tuple.clone().then(operator.or_not()).map(|(inside, symbol)| match symbol {
            Some(symbol) => {
                let span = inside.outer.to(symbol.span);
                node(span, ExprKind::Apply(Box::new(Expr::named(symbol)), vec![Argument::Explicit(inside)]))
            }
            None => inside,
        }));
    let opened = lacks_left.rule().or(other);
    opened.then(token(Kind::CloseParen)).map(|((open, inside), close)| Expr { outer: open.to(close), ..inside })
}

/// `(+ a)` is `\ x -> x + a`.
fn right_section(symbol: Ident, right: Expr) -> Expr {
    let name = Ident { name: ast::UNWRITTEN.into(), span: symbol.span.to(right.outer) };
    let body = Expr::join(Expr::named(name.clone()), symbol, right);
    node(body.span, ExprKind::Lambda(vec![LambdaBinder { hidden: None, name, annotation: None }], Box::new(body)))
}

pub(super) fn list<'a, T: Operand + 'a>(element: impl Parse<'a, T>) -> Rule<'a, T> {
    let elements = element.separated_by(token(Kind::Comma)).collect::<Vec<_>>();
    let written = quiet(Kind::OpenBracket).then(elements).then(token(Kind::CloseBracket));
    let literal = custom(move |input| {
        let ((open, elements), close) = input.parse(&written)?;
        infix::list(open, elements, close, input)
    });
    beside(literal).rule()
}

/// `if c then a else`
pub(super) fn conditional<'a>(term: &Rule<'a, Expr>) -> Rule<'a, Piece> {
    let branch = token(Kind::Then).then(term.clone()).then(token(Kind::Else));
    let start = quiet(Kind::If).then(term.clone()).then(branch);
    start
        .map(|((start, condition), ((then, yes), otherwise))| {
            let constant = |name: &str, span| Pattern::named(Ident { name: name.into(), span });
            let first = Branch { span: then.to(yes.outer), pattern: constant("true", then), body: Some(yes) };
            let second = Branch { span: otherwise, pattern: constant("false", otherwise), body: None };
            open_case(CaseForm::Conditional, start, condition, None, vec![first, second])
        })
        .rule()
}

/// `let (a, b) = p in`
pub(super) fn pattern_let<'a>(
    patterns: &Patterns<'a>,
    annotation: &Rule<'a, Option<Expr>>,
    tuple: &Rule<'a, Expr>,
) -> Rule<'a, Piece> {
    let start = ahead(Expected::UNSAID, lookahead::pattern_let).ignore_then(quiet(Kind::Let));
    let bound = patterns.argument.clone().then(annotation.clone()).then_ignore(token(Kind::Equals));
    let whole = start.then(bound).then(tuple.clone()).then_ignore(token(Kind::In));
    whole
        .map(|((start, (pattern, annotation)), value)| {
            let only = Branch { span: pattern.outer, pattern, body: None };
            open_case(CaseForm::Binding, start, value, annotation, vec![only])
        })
        .rule()
}

fn open_case(form: CaseForm, start: Span, scrutinee: Expr, annotation: Option<Expr>, branches: Vec<Branch>) -> Piece {
    Piece::Link(Link::Case(Box::new(Case { form, scrutinee, annotation, body: start, branches })))
}

/// Gives the last branch its body. Until then, `Case::body` is the span of the keyword.
pub(super) fn close_case(mut case: Box<Case>, last: Expr) -> Expr {
    let span = case.body.to(last.outer);
    case.body = Span::point(span.end);
    if let Some(branch) = case.branches.last_mut() {
        (branch.span, branch.body) = (branch.span.to(last.outer), Some(last));
    }
    node(span, ExprKind::Case(case))
}

/// What stands between `\` and `->`.
pub(super) enum Parameter {
    Variables(Vec<LambdaBinder>),
    Pattern(Pattern),
}

pub(super) fn plain_binder<'a>() -> impl Parse<'a, LambdaBinder> {
    quiet(Kind::At).or_not().then(variable()).map(|(hidden, name)| LambdaBinder { hidden, name, annotation: None })
}

pub(super) fn parameter<'a>(patterns: &Patterns<'a>, term: &Rule<'a, Expr>) -> impl Parse<'a, Parameter> + use<'a> {
    let names = variable().separated_by(quiet(Kind::Comma).or_not()).at_least(1).collect::<Vec<_>>();
    let typing = names.then_ignore(token(Kind::Colon)).then(term.clone());
    let visible = typing.clone().delimited_by(quiet(Kind::OpenParen), token(Kind::CloseParen)).map(|it| (None, it));
    let hidden = quiet(Kind::OpenBrace).map(Some).then(typing).then_ignore(token(Kind::CloseBrace));
    let typed = ahead(Expected::UNSAID, lookahead::typed_variables).ignore_then(visible.or(hidden));
    let typed = typed.map(|(hidden, (names, ty))| {
        let annotation = Some(Rc::new(ty));
        let binder = |name| LambdaBinder { hidden, name, annotation: annotation.clone() };
        Parameter::Variables(names.into_iter().map(binder).collect())
    });
    let pattern = ahead(Expected::UNSAID, lookahead::parenthesis).ignore_then(patterns.argument.clone());
    let others = typed.or(pattern.map(Parameter::Pattern)).rule();
    plain_binder().map(|binder| Parameter::Variables(vec![binder])).or(others)
}

/// How many levels a lambda with these parameters adds.
pub(super) fn levels(parameters: &[Parameter]) -> usize {
    1 + 2 * parameters.iter().filter(|it| matches!(it, Parameter::Pattern(_))).count()
}

/// `\ (a, b) -> e` is `\ p -> let (a, b) = p in e`.
pub(super) fn lambda(start: Span, parameters: Vec<Parameter>, mut body: Expr) -> Expr {
    let (span, mut later) = (start.to(body.outer), Vec::new());
    let abstracted = |later: &mut Vec<LambdaBinder>, body| {
        let binders: Vec<_> = later.drain(..).rev().collect();
        if binders.is_empty() { body } else { node(span, ExprKind::Lambda(binders, Box::new(body))) }
    };
    for parameter in parameters.into_iter().rev() {
        match parameter {
            Parameter::Variables(binders) => later.extend(binders.into_iter().rev()),
            Parameter::Pattern(pattern) => {
                let name = Ident { name: ast::UNWRITTEN.into(), span: pattern.outer };
                let (scrutinee, form) = (Expr::named(name.clone()), CaseForm::Binding);
                let branches = vec![Branch { span: pattern.outer, pattern, body: None }];
                let case = Case { form, scrutinee, annotation: None, body: name.span, branches };
                body = close_case(Box::new(case), abstracted(&mut later, body));
                later.push(LambdaBinder { hidden: None, name, annotation: None });
            }
        }
    }
    abstracted(&mut later, body)
}
