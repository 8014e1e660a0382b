//! Groups operands by the fixities of the operators between them, in terms and in patterns. A list literal is such a
//! chain too, with its commas for the operator.

use super::chain::node;
use super::state::{Cursor, accept, heighten, peek_token};
use crate::ast::{self, Argument, Associativity, Expr, ExprKind, Fixity, Ident, Pattern, PatternKind};
use crate::grammar::Expected;
use crate::{Problem, Span, contextual};
use chumsky::prelude::*;

/// More operators of one level than this are split into `ExprKind::Parts`. JavaScriptCore's stack holds few more.
const LONGEST_NESTED: usize = 32;

/// Each part is a level too, so past this many the parts grow instead.
const MOST_PARTS: usize = 320;

#[derive(Clone)]
pub(super) struct Operator {
    pub symbol: Ident,
    pub fixity: Fixity,
}

/// Takes a declared operator.
pub(super) fn operator(input: &mut Cursor) -> Result<Operator, EmptyErr> {
    let token = peek_token(input).ok_or_else(EmptyErr::default)?;
    let fixity = token.fixity.ok_or_else(EmptyErr::default)?;
    let span = accept(input, token.kind, Expected::UNSAID)?;
    Ok(Operator { symbol: symbol_at(input.state().text, span), fixity })
}

pub(super) fn symbol_at(text: &str, span: Span) -> Ident {
    Ident { name: contextual::spelling(span.text(text)).into(), span }
}

pub(super) trait Operand: Sized {
    fn named(name: Ident) -> Self;

    fn join(left: Self, symbol: Ident, right: Self) -> Self;

    fn outer(&self) -> Span;

    fn with_span(self, span: Span) -> Self;

    /// Joins `first` with each further operand in turn, and gives the levels that this adds.
    fn fold(first: Self, steps: Vec<(Ident, Self)>, join: impl Fn(Self, Ident, Self) -> Self) -> (Self, usize);
}

/// Each operand stands with the operator after it.
pub(super) fn group<T: Operand>(mut run: Vec<(T, Operator)>, mut last: T, input: &mut Cursor) -> Result<T, EmptyErr> {
    while let Some(level) = run.iter().map(|(_, operator)| operator.fixity.level).max() {
        let (mut looser, mut tight, mut height) = (Vec::new(), Vec::new(), 0);
        let mut join = |tight: &mut Vec<_>, last| {
            let (joined, levels) = join_level(std::mem::take(tight), last).map_err(|it| input.state().halt(*it))?;
            height = height.max(levels);
            Ok(joined)
        };
        for (operand, operator) in run {
            match operator.fixity.level == level {
                true => tight.push((operand, operator)),
                false => looser.push((join(&mut tight, operand)?, operator)),
            }
        }
        (run, last) = (looser, join(&mut tight, last)?);
        heighten(input, height)?;
    }
    Ok(last)
}

/// `[a, b]`, whose brackets are `open` and `close`.
pub(super) fn list<T: Operand>(open: Span, elements: Vec<T>, close: Span, input: &mut Cursor) -> Result<T, EmptyErr> {
    let (cons, mut before): (ast::Name, _) = (ast::LIST_CONS.into(), open.start);
    let nil = T::named(Ident { name: ast::LIST_NIL.into(), span: close });
    let with_separator = |element: T| {
        let span = Span::new(std::mem::replace(&mut before, element.outer().end), element.outer().start);
        (Ident { name: cons.clone(), span }, element)
    };
    let mut steps: Vec<_> = elements.into_iter().map(with_separator).collect();
    steps.reverse();
    let (whole, height) = T::fold(nil, steps, |rest, symbol, element| T::join(element, symbol, rest));
    heighten(input, height).map(|()| whole.with_span(open.to(close)))
}

fn join_level<T: Operand>(mut run: Vec<(T, Operator)>, last: T) -> Result<(T, usize), Box<Problem>> {
    let groups = |pair: &&[(T, Operator)]| match (pair[0].1.fixity.associativity, pair[1].1.fixity.associativity) {
        (Associativity::None, _) => false,
        (first, second) => first == second,
    };
    if let Some(pair) = run.windows(2).find(|pair| !groups(pair)) {
        return Err(Box::new(ungrouped(&pair[0], &pair[1], run.iter().map(|it| &it.0).chain([&last]))));
    }
    if run.first().is_none_or(|(_, operator)| operator.fixity.associativity == Associativity::Right) {
        run.reverse();
        let steps = run.into_iter().map(|(operand, operator)| (operator.symbol, operand)).collect();
        return Ok(T::fold(last, steps, |right, symbol, left| T::join(left, symbol, right)));
    }
    let (mut operands, operators): (Vec<_>, Vec<_>) = run.into_iter().unzip();
    operands.push(last);
    let first = operands.remove(0);
    Ok(T::fold(first, operators.into_iter().map(|it| it.symbol).zip(operands).collect(), T::join))
}

#[cold]
fn ungrouped<'t, T: Operand + 't>(
    (left, first): &(T, Operator),
    (middle, second): &(T, Operator),
    mut operands: impl Iterator<Item = &'t T>,
) -> Problem {
    let (a, b) = (&first.symbol.name, &second.symbol.name);
    let message = match a == b {
        true => format!("`{a}` does not associate, so it cannot follow another `{a}`."),
        false => {
            format!("`{a}` and `{b}` bind equally tightly and do not group the same way, so they cannot be chained.")
        }
    };
    let note = match a == b {
        true => format!("It is declared `{}`.", first.fixity),
        false => format!("`{a}` is declared `{}`, and `{b}` `{}`.", first.fixity, second.fixity),
    };
    let right = operands.find(|it| it.outer().start >= second.symbol.span.end).unwrap_or(middle);
    let round = |title: &str, span: Span| {
        let insertion = |at, text: &str| crate::Edit { span: Span::point(at), text: text.into() };
        crate::Fix { title: title.into(), edits: vec![insertion(span.start, "("), insertion(span.end, ")")] }
    };
    let fixes = vec![
        round("Group to the left", left.outer().to(middle.outer())),
        round("Group to the right", middle.outer().to(right.outer())),
    ];
    let problem = Problem::error("syntax/operator-chain", second.symbol.span, message).note(note);
    Problem { fixes, ..problem.help(format!("Say which is meant: `(x {a} y) {b} z` or `x {a} (y {b} z)`.")) }
}

fn nest<T>(first: T, steps: impl Iterator<Item = (Ident, T)>, join: &impl Fn(T, Ident, T) -> T) -> T {
    steps.fold(first, |so_far, (symbol, operand)| join(so_far, symbol, operand))
}

impl Operand for Expr {
    fn named(name: Ident) -> Expr {
        node(name.span, ExprKind::Name(name.name))
    }

    fn join(left: Expr, symbol: Ident, right: Expr) -> Expr {
        let span = left.outer.to(right.outer).to(symbol.span);
        let arguments = vec![Argument::Explicit(left), Argument::Explicit(right)];
        node(span, ExprKind::Apply(Box::new(Expr::named(symbol)), arguments))
    }

    fn outer(&self) -> Span {
        self.outer
    }

    fn with_span(self, span: Span) -> Expr {
        node(span, self.kind)
    }

    fn fold(first: Expr, steps: Vec<(Ident, Expr)>, join: impl Fn(Expr, Ident, Expr) -> Expr) -> (Expr, usize) {
        let length = steps.len();
        let mut steps = steps.into_iter();
        if length <= LONGEST_NESTED {
            return (nest(first, steps, &join), length);
        }
        let (width, mut parts, mut so_far) = (length.div_ceil(MOST_PARTS).max(LONGEST_NESTED), Vec::new(), first);
        while steps.len() > 0 {
            let part = nest(so_far, steps.by_ref().take(width), &join);
            so_far = Expr::named(Ident { name: ast::UNWRITTEN.into(), span: part.span });
            parts.push(part);
        }
        (node(so_far.span, ExprKind::Parts(parts)), width + 1)
    }
}

impl Operand for Pattern {
    fn named(head: Ident) -> Pattern {
        let span = head.span;
        Pattern { span, outer: span, kind: PatternKind::Named { dotted: false, head, arguments: Vec::new() } }
    }

    fn join(left: Pattern, head: Ident, right: Pattern) -> Pattern {
        let span = left.outer.to(right.outer).to(head.span);
        Pattern { span, outer: span, kind: PatternKind::Named { dotted: false, head, arguments: vec![left, right] } }
    }

    fn outer(&self) -> Span {
        self.outer
    }

    fn with_span(self, span: Span) -> Pattern {
        Pattern { span, outer: span, ..self }
    }

    fn fold(first: Self, steps: Vec<(Ident, Self)>, join: impl Fn(Self, Ident, Self) -> Self) -> (Self, usize) {
        let length = steps.len();
        (nest(first, steps.into_iter(), &join), length)
    }
}
