//! Declarations that hold no others. Blocks are read by `items`, so that each member recovers by itself.

use super::infix::symbol_at;
use super::lookahead;
use super::state::{Expected, Parse, Rule, ahead, ident, name, quiet, spanned, token};
use super::terms::Terms;
use crate::ast::{Clause, Constructor, Data, DeclKind, Definition, Fixity, Flavour, Function};
use crate::token::{Kind, Token, kind_at};
use crate::{Span, complaint};
use chumsky::prelude::*;

pub(super) fn declaration<'a>(terms: &Terms<'a>) -> Rule<'a, DeclKind> {
    let patterns = &terms.patterns;
    let argument = patterns.argument.clone().or(quiet(Kind::ApplyLeft).ignore_then(patterns.inner.clone()));
    let body = token(Kind::Equals).ignore_then(terms.tuple.clone()).or_not();
    let clause = spanned(name().then(argument.repeated().collect()).then(body))
        .map(|(((head, patterns), body), span)| Clause { span, head, patterns, body });
    let function = signature(terms)
        .then(spanned(loose_list(clause)))
        .map(|(function, (clauses, body))| DeclKind::Function(Function { body, clauses: Some(clauses), ..function }));
    let synonym = quiet(Kind::Pattern)
        .ignore_then(name().then(name().repeated().collect()))
        .then_ignore(token(Kind::Equals))
        .then(patterns.tuple.clone())
        .map(|((name, parameters), pattern)| DeclKind::Synonym { name, parameters, pattern });
    let eval = ahead(Expected::UNSAID, lookahead::bare_eval)
        .ignore_then(quiet(Kind::Eval).then(terms.tuple.clone()))
        .map(|(keyword, term)| DeclKind::Eval { keyword, term });
    let import = quiet(Kind::Import).ignore_then(name()).map(DeclKind::Import);
    let global_let = global_let(&terms.binders.definition);
    choice([function.rule(), eval.rule(), global_let, data(terms), synonym.rule(), import.rule(), operator()]).rule()
}

/// `infixl 6 <+> = plus`
fn operator<'a>() -> Rule<'a, DeclKind> {
    let head = quiet(Kind::Infix).then(quiet(Kind::Numeral)).then(quiet(Kind::Operator));
    let target = quiet(Kind::Equals).ignore_then(name().or(ident(quiet(Kind::Qualified))));
    head.then(target)
        .try_map_with(|(((keyword, level), symbol), target), extra| {
            let state = extra.state();
            let symbol = symbol_at(state.text, symbol);
            if !Fixity::may_be_given_to(&symbol.name) {
                return Err(state.halt(complaint::reserved_symbol(&symbol)));
            }
            let fixity = Fixity::written(keyword.text(state.text), level.text(state.text));
            let fixity = fixity.ok_or_else(|| state.halt(complaint::level_too_high(level)))?;
            Ok(DeclKind::Operator { fixity, symbol, target })
        })
        .rule()
}

/// The part of a function or `let` that gives its type, for when the rest is broken.
pub(super) fn heading<'a>(terms: &Terms<'a>) -> Rule<'a, DeclKind> {
    let at_body = |rest: &[Token]| matches!(kind_at(rest, 0), None | Some(Kind::OpenBrace));
    let function = signature(terms).then_ignore(ahead(Expected::UNSAID, at_body)).map(DeclKind::Function);
    let annotated = terms.binders.heading.clone().filter(|definition| definition.annotation.is_some());
    function.or(global_let(&annotated.rule())).rule()
}

/// Items in braces, with any number of semicolons round them.
fn loose_list<'a, O: 'a>(item: impl Parse<'a, O>) -> impl Parse<'a, Vec<O>> {
    let semicolons = token(Kind::Semicolon).repeated().at_least(1);
    let items = item.separated_by(semicolons).allow_trailing().collect();
    semicolons.or_not().ignore_then(items).delimited_by(token(Kind::OpenBrace), token(Kind::CloseBrace))
}

fn signature<'a>(terms: &Terms<'a>) -> Rule<'a, Function> {
    let keyword = |kind| quiet(kind).map(move |span| (kind == Kind::Cofun, span));
    choice([keyword(Kind::Fun), keyword(Kind::Cofun)])
        .then(name())
        .then_ignore(token(Kind::Colon))
        .then(terms.term.clone())
        .map(|(((lazy, keyword), name), signature)| Function {
            lazy,
            keyword,
            name,
            body: Span::point(signature.outer.end),
            signature,
            clauses: None,
        })
        .rule()
}

fn global_let<'a>(definition: &Rule<'a, Box<Definition>>) -> Rule<'a, DeclKind> {
    let keyword = quiet(Kind::Eval).or_not().then(token(Kind::Let));
    keyword
        .then(definition.clone())
        .map(|((eval, keyword), definition)| DeclKind::Let { eval: eval.is_some(), keyword, definition: *definition })
        .rule()
}

fn data<'a>(terms: &Terms<'a>) -> Rule<'a, DeclKind> {
    let binders = &terms.binders;
    let constructor = spanned(name().then(binders.telescope.clone()).then(binders.annotation.clone()))
        .map(|(((name, telescope), target), span)| Constructor { span, name, telescope, target })
        .rule();
    let only = constructor.clone().delimited_by(token(Kind::OpenBrace), token(Kind::CloseBrace)).map(|only| vec![only]);
    let head = name().then(binders.parameter.clone().repeated().collect()).then(binders.annotation.clone()).rule();

    let flavour = token(Kind::Data).to(Flavour::Data).or(token(Kind::Codata).to(Flavour::Codata));
    let keywords = quiet(Kind::Sized).or_not().map(|sized| sized.is_some()).then(flavour);
    let sum = keywords.then(head.clone()).then(loose_list(constructor));
    let record = quiet(Kind::Record).to((false, Flavour::Record)).then(head).then(only);
    let fields = quiet(Kind::Fields).ignore_then(name().separated_by(token(Kind::Comma)).at_least(1).collect());
    record
        .or(sum)
        .then(fields.or_not().map(Option::unwrap_or_default))
        .map(|((((sized, flavour), ((name, parameters), signature)), constructors), fields)| {
            DeclKind::Data(Data { flavour, sized, name, parameters, signature, constructors, fields })
        })
        .rule()
}
