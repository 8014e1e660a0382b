//! Terms: atoms, spines, and the pieces that `chain` joins.

use super::binders::{Binders, binders, polarity, relation};
use super::chain::{Link, Piece, anonymous, chain, node};
use super::infix::Operand;
use super::lookahead;
use super::patterns::{Patterns, patterns};
use super::segments::Sort;
use super::state::{
    Cursor, Expected, Parse, Rule, ahead, ident, link, look, name, next_name, numeral, peek, position, quiet, scope,
    spanned, token,
};
use super::sugar;
use crate::Span;
use crate::ast::{Argument, Binder, Branch, Case, CaseForm, Entry, Expr, ExprKind, FieldValue, Polarity};
use crate::lexer::split_qualified;
use crate::token::Kind;
use chumsky::prelude::*;

/// The rules that declarations are made of.
pub(super) struct Terms<'a> {
    pub term: Rule<'a, Expr>,
    pub tuple: Rule<'a, Expr>,
    pub element: Rule<'a, Expr>,
    pub binders: Binders<'a>,
    pub patterns: Patterns<'a>,
    atom: Rule<'a, Expr>,
}

impl<'a> Terms<'a> {
    /// The rules inside the recursion hold it weakly and those outside own it, so dropping the grammar frees it.
    pub fn new() -> Terms<'a> {
        Terms::over(recursive(|piece| Terms::over(piece).piece().rule()))
    }

    fn over(piece: impl Parse<'a, Piece>) -> Terms<'a> {
        let [term, tuple, element] =
            [Sort::Term, Sort::Tuple, Sort::Element].map(|sort| chain(piece.clone(), sort).rule());
        let atom = atom(&term, &tuple, &element);
        Terms { binders: binders(&term, &tuple), patterns: patterns(&atom), term, tuple, element, atom }
    }

    fn piece(&self) -> impl Parse<'a, Piece> + use<'a> {
        let arguments = Arguments::new(&self.atom);
        let spine = spine(&self.atom, &arguments).rule();
        let operand = ahead(Expected::TERM, lookahead::operand)
            .ignore_then(polarity().then(spine.clone()))
            .map(|(polarity, spine)| Piece::Operand(polarity, spine));

        let lambda = quiet(Kind::Lambda)
            .then(sugar::parameter(&self.patterns, &self.term).repeated().at_least(1).collect())
            .then_ignore(token(Kind::Arrow))
            .map(|(start, binders)| Piece::Link(Link::Lambda(start, binders)));
        let local = quiet(Kind::Let)
            .then(self.binders.definition.clone())
            .then_ignore(token(Kind::In))
            .map(|(start, definition)| Piece::Link(Link::Let(start, definition)));
        let nothing = quiet(Kind::Arrow).map(|_| Piece::Nothing);
        let other = choice([
            operand.rule(),
            self.domain(),
            lambda.rule(),
            self.case(),
            sugar::pattern_let(&self.patterns, &self.binders.annotation, &self.tuple),
            local.rule(),
            sugar::conditional(&self.term),
            nothing.rule(),
        ]);
        custom(move |input| match next_name(input) {
            Some(head) => Ok(Piece::Operand(None, arguments.applied_to(Expr::named(head), input)?)),
            None if is_bracketed_operand(input) => Ok(Piece::Operand(None, input.parse(&spine)?)),
            None => input.parse(&other),
        })
    }

    /// A telescope, a constraint or `[A]`, with the `->` or `&` after it.
    fn domain(&self) -> Rule<'a, Piece> {
        let measure = &self.binders.measure;
        let measured = measure.clone().then(relation().then(measure.clone()).or_not()).map(|(left, rest)| match rest {
            Some((strict, right)) => Entry::Constraint { left, strict, right },
            None => Entry::Measure(left),
        });
        let entries = measured.or(self.binders.entry.clone()).repeated().at_least(1).collect::<Vec<_>>();
        let erased = spanned(self.term.clone().delimited_by(quiet(Kind::OpenBracket), token(Kind::CloseBracket))).map(
            |(domain, span)| vec![Entry::Binder(Binder { span, ..anonymous(Some((Polarity::Erased, span)), domain) })],
        );
        let telescope = spanned(ahead(Expected::UNSAID, lookahead::telescope).ignore_then(entries).or(erased));
        custom(move |input| {
            let (mut entries, span) = input.parse(&telescope)?;
            if matches!(entries[..], [Entry::Binder(_)])
                && input.parse(token(Kind::And)).is_ok()
                && let Some(Entry::Binder(binder)) = entries.pop()
            {
                return Ok(Piece::Link(Link::And(Box::new(binder))));
            }
            input.parse(token(Kind::Arrow))?;
            Ok(Piece::Link(Link::Arrow(span, entries)))
        })
        .rule()
    }

    fn case(&self) -> Rule<'a, Piece> {
        let branch =
            spanned(self.patterns.tuple.clone().then(token(Kind::Arrow).ignore_then(self.tuple.clone()).or_not()))
                .map(|((pattern, body), span)| Branch { span, pattern, body });
        let subject = self.tuple.clone().then(self.binders.annotation.clone());
        quiet(Kind::Case)
            .then(subject)
            .then(braced_list(branch))
            .map(|((start, (scrutinee, annotation)), (branches, body))| {
                let case = Case { form: CaseForm::Case, scrutinee, annotation, body, branches };
                Piece::Closed(node(start.to(body), ExprKind::Case(Box::new(case))))
            })
            .rule()
    }
}

fn braced_list<'a, O: 'a>(item: impl Parse<'a, O>) -> impl Parse<'a, (Vec<O>, Span)> {
    let items = item.separated_by(token(Kind::Semicolon)).allow_trailing().collect();
    spanned(items.delimited_by(token(Kind::OpenBrace), token(Kind::CloseBrace)))
}

/// After an operator a bracket opens no domain, so `xs ≡ [a] -> B` has a list.
fn is_bracketed_operand(input: &mut Cursor) -> bool {
    let at = position(input);
    peek(input) == Some(Kind::OpenBracket) && at > 0 && input.state().tokens[at - 1].fixity.is_some()
}

/// Reads the arguments of a spine. It holds the rule for one that is not a name.
#[derive(Clone)]
struct Arguments<'a>(Rule<'a, Argument>);

impl<'a> Arguments<'a> {
    fn new(atom: &Rule<'a, Expr>) -> Arguments<'a> {
        let value = quiet(Kind::Set).map(|span| node(span, ExprKind::Set(None))).or(atom.clone());
        let field = quiet(Kind::Dot).ignore_then(name()).map(Argument::Field);
        let passed = quiet(Kind::At).or_not().then(value).map(|(at, value)| match at {
            Some(at) => Argument::Hidden(at, value),
            None => Argument::Explicit(value),
        });
        Arguments(field.or(passed).rule())
    }

    fn applied_to(&self, head: Expr, input: &mut Cursor<'a, '_>) -> Result<Expr, EmptyErr> {
        if look(input, Expected::UNSAID, lookahead::argument).is_err() {
            return Ok(head);
        }
        let mut arguments = Vec::with_capacity(4);
        loop {
            arguments.push(match next_name(input) {
                Some(name) => Argument::Explicit(Expr::named(name)),
                None if look(input, Expected::UNSAID, lookahead::argument).is_ok() => input.parse(&self.0)?,
                None => return Ok(apply(head, arguments)),
            });
        }
    }
}

fn spine<'a>(atom: &Rule<'a, Expr>, arguments: &Arguments<'a>) -> impl Parse<'a, Expr> + use<'a> {
    let (head, arguments) = (atom.clone(), arguments.clone());
    let application = custom(move |input| arguments.applied_to(input.parse(&head)?, input));

    let level = ahead(Expected::UNSAID, lookahead::atom).ignore_then(atom.clone());
    let set = quiet(Kind::Set).then(level.or_not()).map(|(start, level)| {
        node(level.as_ref().map_or(start, |level| start.to(level.outer)), ExprKind::Set(level.map(Box::new)))
    });
    let coset = quiet(Kind::CoSet)
        .then(atom.clone())
        .map(|(start, size)| node(start.to(size.outer), ExprKind::CoSet(Box::new(size))));

    let unscaled = application.or(set.or(coset).rule()).rule();
    let factor = ahead(Expected::UNSAID, lookahead::factor).ignore_then(numeral()).then_ignore(link(Kind::Star));
    let scaled = factor.repeated().at_least(1).foldr(unscaled.clone(), |(factor, start), size: Expr| {
        node(start.to(size.outer), ExprKind::Times(factor, Box::new(size)))
    });
    ahead(Expected::UNSAID, lookahead::factor).ignore_then(scope(scaled).rule()).or(unscaled)
}

fn apply(mut head: Expr, mut arguments: Vec<Argument>) -> Expr {
    if let ExprKind::Max(sizes) = &mut head.kind
        && head.span == head.outer
    {
        let count = arguments.iter().take_while(|argument| matches!(argument, Argument::Explicit(_))).count();
        for argument in arguments.drain(..count) {
            if let Argument::Explicit(size) = argument {
                head.span = head.span.to(size.outer);
                sizes.push(size);
            }
        }
        head.outer = head.span;
    }
    let end = match arguments.last() {
        None => return head,
        Some(Argument::Explicit(last) | Argument::Hidden(_, last)) => last.outer,
        Some(Argument::Field(field)) => field.span,
    };
    node(head.outer.to(end), ExprKind::Apply(Box::new(head), arguments))
}

fn atom<'a>(term: &Rule<'a, Expr>, tuple: &Rule<'a, Expr>, element: &Rule<'a, Expr>) -> Rule<'a, Expr> {
    let name = ident(quiet(Kind::Name)).map(Expr::named);
    let parenthesised = sugar::parenthesised(term, tuple);
    let constant = |kind, meaning: fn() -> ExprKind| quiet(kind).map(move |span| node(span, meaning()));
    let constants = choice([
        constant(Kind::Size, || ExprKind::Size),
        constant(Kind::Hash, || ExprKind::Infinity),
        constant(Kind::Underscore, || ExprKind::Wildcard),
        constant(Kind::Question, || ExprKind::Hole),
        constant(Kind::Max, || ExprKind::Max(Vec::new())),
    ]);
    let qualified = quiet(Kind::Qualified).map_with(|span, extra| {
        let state = extra.state();
        if let Some(name) = state.imported(span) {
            return Expr::named(name);
        }
        let (owner, member) = split_qualified(state.text, span);
        node(span, ExprKind::Qualified(state.ident(owner), state.ident(member)))
    });
    let singleton = tuple.clone().then_ignore(token(Kind::Colon)).then(term.clone());
    let singleton = spanned(singleton.delimited_by(quiet(Kind::Less), token(Kind::Greater)))
        .map(|((value, ty), span)| node(span, ExprKind::Singleton(Box::new(value), Box::new(ty))));
    let number = numeral().map(|(value, span)| node(span, ExprKind::Numeral(value)));
    let rare = choice((constants, number, qualified, sugar::list(element.clone()), singleton, record(tuple))).rule();

    let expected = ahead(Expected::TERM, lookahead::atom);
    let plain = choice((name, parenthesised, rare));
    let successors =
        link(Kind::Dollar).repeated().at_least(1).foldr(expected.ignore_then(plain.clone()), |start, size: Expr| {
            node(start.to(size.outer), ExprKind::Succ(Box::new(size)))
        });
    expected.ignore_then(plain.or(scope(successors).rule())).rule()
}

fn record<'a>(tuple: &Rule<'a, Expr>) -> Rule<'a, Expr> {
    let parameters = sugar::plain_binder().repeated().collect::<Vec<_>>();
    let field = name().then(parameters).then_ignore(token(Kind::Equals)).then(tuple.clone());
    let field = field.map(|((name, parameters), body)| match parameters.first() {
        Some(first) => {
            let span = first.hidden.unwrap_or(first.name.span).to(body.outer);
            FieldValue { name, value: node(span, ExprKind::Lambda(parameters, Box::new(body))) }
        }
        None => FieldValue { name, value: body },
    });
    let record = quiet(Kind::Record).then(braced_list(field));
    record.map(|(start, (fields, body))| node(start.to(body), ExprKind::Record(fields))).rule()
}
