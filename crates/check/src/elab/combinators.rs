//! A *combinator* only applies its arguments to one another, as `∘` and `flip` do, and perhaps builds or opens pairs. A
//! function that is handed to one shows no arguments, and so no descent. Where none is found, the combinator is read
//! as what it unfolds to.

use super::application::{Operand, spine_of};
use super::build::{At, case};
use super::{Delays, Elaborator};
use crate::core::{Body, Clause, Def, Elim, Global, Index, Mode, Pattern, Term};
use sizewise_syntax::ast::{self, Argument, Branch, Expr, ExprKind, LambdaBinder, PatternKind};

/// A larger body is left folded.
const MOST_PARTS: usize = 32;

impl Elaborator<'_> {
    #[inline(never)]
    pub fn uses_combinator(&self, clause: &Clause) -> bool {
        let is_one = |it: &Term| matches!(it, Term::Def(id) if as_combinator(self.nbe.signature.def(*id)).is_some());
        clause.body.iter().flat_map(Term::subterms).any(is_one)
    }

    /// `(f ∘ g) a` as `f (g a)`, and `f ∘ g` as `\ x -> f (g x)`. The result is checked as if it had been written.
    #[inline]
    pub(super) fn unfolded_combinator(&mut self, expr: &Expr) -> Option<Expr> {
        if self.rules.delays == Delays::Unfolding { self.unfold_combinator(expr) } else { None }
    }

    #[cold]
    fn unfold_combinator(&mut self, expr: &Expr) -> Option<Expr> {
        let (head, operands) = spine_of(expr);
        let &Global::Def(id) = self.as_global(head).filter(|_| !operands.is_empty())? else { return None };
        let (def, at) = (self.nbe.signature.def(id).clone(), At(expr.span.end));
        let (parameters, body) = as_combinator(&def)?;
        let mut written = operands.iter().filter_map(|it| if let Operand::Written(it) = *it { Some(it) } else { None });
        let (mut values, mut binders, mut opened) = (Vec::new(), Vec::new(), Vec::new());
        for (mode, pattern) in parameters {
            let value = match (mode != Mode::Hidden).then(|| written.next()) {
                None => at.expr(ExprKind::Wildcard),
                Some(Some(Argument::Explicit(argument))) => argument.clone(),
                Some(Some(_)) => return None,
                Some(None) => {
                    let name = self.numbered_name("x");
                    binders.push(LambdaBinder { hidden: None, name: at.ident(&name), annotation: None });
                    at.name(&name)
                }
            };
            match pattern {
                Some(pair @ Pattern::Pair(..)) => opened.push((value, self.renamed(pair, at, &mut values)?)),
                Some(Pattern::Var(_)) | None => values.push(value),
                Some(_) => return None,
            }
        }
        let body = self.substituted(body, at, &mut values)?;
        let body = opened.into_iter().rev().fold(body, |body, (pair, pattern)| opening(pair, pattern, body));
        self.nbe.spend(u64::from(expr.span.width()) / 4).then_some(())?;
        self.facts.uses.push(def.owner);
        def.was_unfolded.set(true);
        let unfolded = applied(body, written.cloned().collect());
        let kind = if binders.is_empty() { unfolded.kind } else { ExprKind::Lambda(binders, Box::new(unfolded)) };
        Some(Expr { kind, ..*expr })
    }

    /// A part of a combinator's body, with these terms for its variables.
    fn substituted(&mut self, term: &Term, at: At, values: &mut Vec<Expr>) -> Option<Expr> {
        match term {
            Term::Var(Index(index)) => values.iter().rev().nth(*index as usize).cloned(),
            Term::Apply(it) => {
                let mut arguments = Vec::new();
                for elim in &it.spine {
                    let Elim::Arg(Mode::Relevant, argument) = elim else { return None };
                    arguments.push(Argument::Explicit(self.substituted(argument, at, values)?));
                }
                Some(applied(self.substituted(&it.head, at, values)?, arguments))
            }
            Term::Pair(Mode::Relevant, parts) => {
                let first = Box::new(self.substituted(&parts.0, at, values)?);
                Some(at.expr(ExprKind::Pair(first, Box::new(self.substituted(&parts.1, at, values)?))))
            }
            Term::Case(it) => {
                let ([only], outer) = (&it.branches[..], values.len()) else { return None };
                let pair = self.substituted(&it.scrutinee, at, values)?;
                let pattern = self.renamed(only.patterns.first()?.argument()?, at, values)?;
                let body = self.substituted(only.body.as_ref()?, at, values)?;
                values.truncate(outer);
                Some(opening(pair, pattern, body))
            }
            _ => None,
        }
    }

    /// A pattern of pairs with new variables, which are added to `values`.
    fn renamed(&mut self, pattern: &Pattern, at: At, values: &mut Vec<Expr>) -> Option<ast::Pattern> {
        match pattern {
            Pattern::Var(_) => {
                let name = self.numbered_name("x");
                values.push(at.name(&name));
                Some(at.named(&name, Vec::new()))
            }
            Pattern::Pair(Mode::Relevant, parts) => {
                let first = Box::new(self.renamed(&parts.0, at, values)?);
                Some(at.pattern(PatternKind::Pair(first, Box::new(self.renamed(&parts.1, at, values)?))))
            }
            _ => None,
        }
    }
}

type Parameter<'d> = (Mode, Option<&'d Pattern>);

/// The parameters and the body of a definition that applies something, and names nothing but its variables.
fn as_combinator(def: &Def) -> Option<(Vec<Parameter<'_>>, &Term)> {
    let (patterns, mut body) = match (&def.body, def.body.clauses().map(|it| &it[..])) {
        (Body::Let(term, _), _) => (&[][..], term),
        (_, Some([only])) => (&only.patterns[..], only.body.as_ref()?),
        _ => return None,
    };
    let mut parameters = Vec::new();
    for elim in patterns {
        let Elim::Arg(mode, pattern) = elim else { return None };
        parameters.push((*mode, Some(pattern)));
    }
    while let Term::Lambda(lambda) = body {
        parameters.push((lambda.mode, None));
        body = &lambda.body;
    }
    let mut applies = false;
    for (count, part) in body.subterms().enumerate() {
        applies |= matches!(part, Term::Apply(_));
        let is_plain = matches!(part, Term::Var(_) | Term::Apply(_) | Term::Pair(..) | Term::Case(_));
        (is_plain && count < MOST_PARTS).then_some(())?;
    }
    applies.then_some((parameters, body))
}

/// It takes the place of its head, where a recursive call is then reported.
fn applied(head: Expr, arguments: Vec<Argument>) -> Expr {
    if arguments.is_empty() {
        return head;
    }
    Expr { span: head.span, outer: head.outer, kind: ExprKind::Apply(Box::new(head), arguments) }
}

fn opening(pair: Expr, pattern: ast::Pattern, body: Expr) -> Expr {
    case(pattern.span, pair, vec![Branch { span: pattern.span, pattern, body: Some(body) }])
}
