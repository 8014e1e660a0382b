//! Patterns.

use super::chain::node;
use super::infix::{self, Operand};
use super::lookahead;
use super::segments::{Sort, descend};
use super::state::{
    Expected, Parse, Rule, accept, ahead, lengthen, link, look, name, numeral, peek_token, quiet, scope, spanned,
    token, variable,
};
use super::sugar;
use crate::Span;
use crate::ast::{Expr, ExprKind, Pattern, PatternKind};
use crate::token::Kind;
use chumsky::prelude::*;

#[derive(Clone)]
pub(super) struct Patterns<'a> {
    /// What may stand as an argument.
    pub argument: Rule<'a, Pattern>,
    /// What may stand after `<|`: also a constructor with arguments, operators, or a bounded size.
    pub inner: Rule<'a, Pattern>,
    /// What may stand in parentheses: also a tuple.
    pub tuple: Rule<'a, Pattern>,
}

pub(super) fn patterns<'a>(atom: &Rule<'a, Expr>) -> Patterns<'a> {
    let inner = recursive(|inner| inner_pattern(inner.rule(), atom)).rule();
    Patterns { argument: argument(inner.clone(), atom), tuple: tuple(inner.clone()).rule(), inner }
}

fn pattern(span: Span, kind: PatternKind) -> Pattern {
    Pattern { span, outer: span, kind }
}

fn tuple<'a>(inner: Rule<'a, Pattern>) -> impl Parse<'a, Pattern> {
    let components = inner.separated_by(link(Kind::Comma)).at_least(1).collect::<Vec<_>>();
    scope(components.filter_map(|components| {
        components.into_iter().rev().reduce(|right, left| {
            pattern(left.outer.to(right.outer), PatternKind::Pair(Box::new(left), Box::new(right)))
        })
    }))
}

fn head<'a>() -> impl Parse<'a, Pattern> {
    let head = quiet(Kind::Dot).or_not().then(name()).map(|(dot, head)| {
        let span = dot.map_or(head.span, |dot| dot.to(head.span));
        pattern(span, PatternKind::Named { dotted: dot.is_some(), head, arguments: Vec::new() })
    });
    let qualified = custom(|input| {
        let token = peek_token(input).filter(|token| token.kind == Kind::Qualified).ok_or_else(EmptyErr::default)?;
        let name = input.state().imported(token.span);
        look(input, Expected::PATTERN, |_| name.is_some())?;
        let name = name.ok_or_else(EmptyErr::default)?;
        accept(input, Kind::Qualified, Expected::UNSAID).map(|_| Pattern::named(name))
    });
    ahead(Expected::UNSAID, lookahead::pattern_head).ignore_then(head).or(qualified)
}

fn argument<'a>(inner: Rule<'a, Pattern>, atom: &Rule<'a, Expr>) -> Rule<'a, Pattern> {
    let set = quiet(Kind::Set).map(|span| node(span, ExprKind::Set(None)));
    let dot = quiet(Kind::Dot).then(set.or(atom.clone()));
    let list = sugar::list(inner.clone().then_ignore(custom(lengthen)));
    let parenthesised = tuple(inner).or_not().delimited_by(quiet(Kind::OpenParen), token(Kind::CloseParen));
    let plain = choice((
        head(),
        spanned(parenthesised).map(|(inside, outer)| match inside {
            Some(inside) => Pattern { outer, ..inside },
            None => pattern(outer, PatternKind::Absurd),
        }),
        list,
        dot.map(|(dot, term)| pattern(dot.to(term.outer), PatternKind::Dot(Box::new(term)))),
        quiet(Kind::Underscore).map(|span| pattern(span, PatternKind::Wildcard)),
        numeral().map(|(value, span)| pattern(span, PatternKind::Numeral(value))),
    ));
    let prefix = |kind| link(kind).map(move |span| (kind, span));
    let expected = ahead(Expected::PATTERN, lookahead::pattern);
    let prefixed = choice([prefix(Kind::Dollar), prefix(Kind::At)]).repeated().foldr(
        expected.ignore_then(plain),
        |(kind, start), inside: Pattern| {
            let wrap = if kind == Kind::At { PatternKind::Hidden } else { PatternKind::Succ };
            pattern(start.to(inside.outer), wrap(Box::new(inside)))
        },
    );
    expected.ignore_then(scope(prefixed)).rule()
}

fn inner_pattern<'a>(inner: Rule<'a, Pattern>, atom: &Rule<'a, Expr>) -> Rule<'a, Pattern> {
    let below = ahead(Expected::UNSAID, lookahead::name_then_bound)
        .ignore_then(variable().then_ignore(quiet(Kind::Less)).then(atom.clone()));
    let above = ahead(Expected::UNSAID, lookahead::bound_then_name)
        .ignore_then(atom.clone().then_ignore(token(Kind::Greater)).then(variable()))
        .map(|(bound, name)| (name, bound));
    let bounded = below
        .or(above)
        .map(|(name, bound)| pattern(name.span.to(bound.outer), PatternKind::Bounded { name, bound: Box::new(bound) }));

    let argument = argument(inner.clone(), atom);
    let last = quiet(Kind::ApplyLeft).ignore_then(inner).or_not();
    let arguments = argument.clone().repeated().at_least(1).collect::<Vec<_>>().then(last);
    let applied = head().then(arguments.or_not()).map(|(mut applied, given)| {
        if let (PatternKind::Named { arguments, .. }, Some((given, last))) = (&mut applied.kind, given) {
            *arguments = given;
            arguments.extend(last);
            applied.span = arguments.last().map_or(applied.span, |last| applied.span.to(last.outer));
            applied.outer = applied.span;
        }
        applied
    });
    let any_form = choice((bounded.rule(), applied, argument));
    let joined = custom(move |input| {
        let (mut run, mut last) = (Vec::new(), input.parse(&any_form)?);
        while look(input, Expected::UNSAID, lookahead::infix).is_ok() {
            run.push((last, infix::operator(input)?));
            lengthen(input)?;
            last = input.parse(&any_form)?;
        }
        infix::group(run, last, input)
    });
    custom(move |input| descend(input, Sort::Pattern, |input| input.parse(&joined))).rule()
}
