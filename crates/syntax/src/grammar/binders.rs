//! Polarities, binders, measures, and what follows `let`.

use super::chain::node;
use super::lookahead;
use super::state::{Expected, Parse, Rule, ahead, ident, name, quiet, spanned, token, variable};
use crate::Span;
use crate::ast::{Binder, Definition, Domain, Entry, Expr, ExprKind, Ident, Measure, Polarity};
use crate::token::{Kind, Token};
use chumsky::prelude::*;

#[derive(Clone)]
pub(super) struct Binders<'a> {
    pub entry: Rule<'a, Entry>,
    pub measure: Rule<'a, Measure>,
    pub telescope: Rule<'a, Vec<Entry>>,
    /// A parameter of a data type.
    pub parameter: Rule<'a, Binder>,
    /// An optional `: term`.
    pub annotation: Rule<'a, Option<Expr>>,
    /// A definition up to its `=`, with an `Error` body.
    pub heading: Rule<'a, Box<Definition>>,
    pub definition: Rule<'a, Box<Definition>>,
}

pub(super) fn binders<'a>(term: &Rule<'a, Expr>, tuple: &Rule<'a, Expr>) -> Binders<'a> {
    let typed = token(Kind::Colon).ignore_then(term.clone());
    let annotation = typed.clone().or_not().rule();
    let more_names =
        quiet(Kind::Comma).ignore_then(variable()).or(ident(quiet(Kind::Name).or(quiet(Kind::Underscore))));
    let names = variable().map(|first| vec![first]).foldl(more_names.repeated(), |mut names, next| {
        names.push(next);
        names
    });
    let typing = names.then(typed.map(|domain| Domain::Type(Box::new(domain)))).rule();
    let bound = relation().then(term.clone()).map(|(strict, bound)| Domain::Below { strict, bound: Box::new(bound) });
    let is_bounded = ahead(Expected::UNSAID, lookahead::bounded_binding);
    let binding = is_bounded.ignore_then(variable().map(|name| vec![name]).then(bound)).or(typing.clone()).rule();

    let sizes = term.clone().separated_by(quiet(Kind::Comma)).at_least(1).collect();
    let measure = spanned(sizes.delimited_by(quiet(Kind::Bar), token(Kind::Bar)));
    let measure = measure.map(|(sizes, span)| Measure { span, sizes }).rule();
    let binder = ahead(Expected::BINDER, lookahead::binder).ignore_then(bracketed(binding.clone(), binding.clone()));
    let entry = binder.map(Entry::Binder).or(measure.clone().map(Entry::Measure)).rule();
    let telescope = entry.clone().repeated().collect().rule();

    let old_parameter = ahead(Expected::UNSAID, lookahead::old_parameter)
        .ignore_then(spanned(
            quiet(Kind::OpenParen)
                .ignore_then(quiet(Kind::Plus))
                .then(typing.clone())
                .then_ignore(token(Kind::CloseParen)),
        ))
        .map(|((sign, (names, domain)), span)| Binder {
            span,
            polarity: Some((Polarity::StrictlyPositive, sign)),
            hidden: false,
            names,
            domain,
        });
    let parameter =
        ahead(Expected::BINDER, lookahead::parameter).ignore_then(old_parameter.or(bracketed(typing, binding)));

    let heading = heading(&annotation, &telescope);
    let definition = heading.clone().then(tuple.clone()).map(|(mut definition, body)| {
        definition.body = body;
        definition
    });
    Binders {
        entry,
        measure,
        telescope,
        parameter: parameter.rule(),
        annotation,
        heading,
        definition: definition.rule(),
    }
}

/// `<` or `<=`, giving whether it is strict.
pub(super) fn relation<'a>() -> impl Parse<'a, bool> {
    quiet(Kind::Less).to(true).or(quiet(Kind::LessEqual).to(false))
}

pub(super) fn polarity<'a>() -> impl Parse<'a, Option<(Polarity, Span)>> {
    let sign = any().map(|token: Token| {
        let polarity = match token.kind {
            Kind::PlusPlus => Polarity::StrictlyPositive,
            Kind::Plus => Polarity::Positive,
            Kind::Minus => Polarity::Negative,
            Kind::Caret => Polarity::Parametric,
            Kind::Star => Polarity::Mixed,
            _ => Polarity::Erased,
        };
        (polarity, token.span)
    });
    ahead(Expected::UNSAID, lookahead::polarity).ignore_then(sign).or_not()
}

type Binding<'a> = Rule<'a, (Vec<Ident>, Domain)>;

/// `written` in round or square brackets, or `hidden` in braces.
fn bracketed<'a>(written: Binding<'a>, hidden: Binding<'a>) -> Rule<'a, Binder> {
    let erased = |open, binding: Binding<'a>, close| {
        spanned(binding.delimited_by(quiet(open), token(close))).map(move |((names, domain), span)| Binder {
            span,
            polarity: Some((Polarity::Erased, span)),
            hidden: open == Kind::OpenBrace,
            names,
            domain,
        })
    };
    let round = polarity().then(written.clone().delimited_by(token(Kind::OpenParen), token(Kind::CloseParen)));
    let round = spanned(round).map(|((polarity, (names, domain)), span)| Binder {
        span,
        polarity,
        hidden: false,
        names,
        domain,
    });
    let others =
        [erased(Kind::OpenBracket, written, Kind::CloseBracket), erased(Kind::OpenBrace, hidden, Kind::CloseBrace)];
    choice(others).or(round).rule()
}

/// Also takes the old forms `[x : A] =` and `+(x : A) =`, with the type inside the brackets.
fn heading<'a>(annotation: &Rule<'a, Option<Expr>>, telescope: &Rule<'a, Vec<Entry>>) -> Rule<'a, Box<Definition>> {
    let annotated = name().then(annotation.clone()).rule();
    let erased = spanned(annotated.clone().delimited_by(quiet(Kind::OpenBracket), token(Kind::CloseBracket)))
        .map(|(named, span)| (Some((Polarity::Erased, span)), named));
    let old = ahead(Expected::UNSAID, lookahead::old_definition)
        .ignore_then(polarity().then(annotated.delimited_by(quiet(Kind::OpenParen), token(Kind::CloseParen))));
    let plain = polarity().then(name().map(|name| (name, None)));
    let named = choice((erased, old, plain)).rule();
    let rest = telescope.clone().then(annotation.clone());
    custom(move |input| {
        let (polarity, (name, inside)) = input.parse(&named)?;
        let (telescope, annotation) = if inside.is_some() { (Vec::new(), inside) } else { input.parse(&rest)? };
        let equals = input.parse(token(Kind::Equals))?;
        let body = node(Span::point(equals.end), ExprKind::Error);
        Ok(Box::new(Definition { polarity, name, telescope, annotation, equals, body }))
    })
    .rule()
}
