//! A *combinator* is a definition that names nothing but its variables, and applies some of them or selects from a
//! pair, as `∘`, `maybe` and `fst` do. What is handed to one, or comes out, shows no descent until it is unfolded.

use super::Elaborator;
use super::application::{Operand, spine_of};
use super::build::{At, case};
use crate::core::{Body, Clause, Def, Elim, Global, Index, Mode, Pattern, Term};
use crate::surface::Node;
use sizewise_syntax::ast::{self, Argument, Branch, Expr, ExprKind, LambdaBinder, PatternKind};

/// A larger body is left folded.
const MOST_PARTS: usize = 32;
/// So is a call that would unfold to more terms, since each unfolding may double an argument.
const MOST_UNFOLDED: usize = 500;
/// The stem of the new variables. An argument may have those of an eta-expansion, which are called `x`.
const VARIABLE: &str = "y";

impl Elaborator<'_> {
    /// `(f ∘ g) a` as `f (g a)`, `f ∘ g` as `\ x -> f (g x)`, and `fst p` as `case p { (x, y) -> x }`.
    pub(super) fn unfolded_combinator(&mut self, expr: &Expr) -> Option<Expr> {
        let (head, operands) = spine_of(expr);
        let &Global::Def(id) = self.as_global(head).filter(|_| !operands.is_empty())? else { return None };
        let (def, at) = (self.nbe.signature.def(id).clone(), At(expr.span.end));
        let equations = as_combinator(&def)?;
        let mut written = operands.iter().filter_map(|it| if let Operand::Written(it) = *it { Some(it) } else { None });
        let (mut arguments, mut binders) = (Vec::new(), Vec::new());
        for &(mode, _) in &equations[0].parameters {
            arguments.push(match (mode != Mode::Hidden).then(|| written.next()) {
                None => at.expr(ExprKind::Wildcard),
                Some(Some(Argument::Explicit(argument))) => argument.clone(),
                Some(Some(_)) => return None,
                Some(None) => {
                    let name = self.numbered_name(VARIABLE);
                    binders.push(LambdaBinder { hidden: None, name: at.ident(&name), annotation: None });
                    at.name(&name)
                }
            });
        }
        let (surplus, inspected) = (Vec::from_iter(written.cloned()), equations[0].inspected());
        equations
            .iter()
            .all(|it| it.parameters.len() == arguments.len() && it.inspected() == inspected)
            .then_some(())?;
        for (position, argument) in arguments.iter().enumerate().filter(|(at, _)| Some(*at) != inspected) {
            let uses = equations.iter().map(|it| it.uses_of(position)).max();
            let is_hole = |it: Node| matches!(it, Node::Expr(Expr { kind: ExprKind::Hole, .. }));
            let may_vanish =
                equations[0].parameters[position].0.is_erased() && !Node::Expr(argument).descendants().any(is_hole);
            (may_vanish || self.may_stand(argument, uses?)).then_some(())?;
        }
        let mut branches = Vec::new();
        for equation in &equations {
            let (mut values, mut pattern) = (Vec::new(), at.pattern(PatternKind::Wildcard));
            for (position, (argument, (_, own))) in arguments.iter().zip(&equation.parameters).enumerate() {
                match own {
                    Some(own) if Some(position) == inspected => pattern = self.renamed(own, at, &mut values)?,
                    Some(Pattern::Var(_)) | None => values.push(argument.clone()),
                    Some(_) => return None,
                }
            }
            let body = applied(self.substituted(equation.body, at, &mut values)?, surplus.clone());
            branches.push(Branch { span: at.span(), pattern, body: Some(body) });
        }
        let unfolded = match inspected {
            Some(position) => case(at.span(), arguments.swap_remove(position), branches),
            None => branches.swap_remove(0).body?,
        };
        let size = Node::Expr(&unfolded).descendants().count();
        (self.nbe.spend(size as u64) && size <= MOST_UNFOLDED).then_some(())?;
        self.facts.uses.push(def.owner);
        def.was_unfolded.set(true);
        let kind = if binders.is_empty() { unfolded.kind } else { ExprKind::Lambda(binders, Box::new(unfolded)) };
        Some(Expr { kind, ..*expr })
    }

    /// Whether a written term may stand so many times in a rearranged one. Dropping it would leave it unchecked, and a
    /// copy would repeat its work, unless it is a value already.
    pub(super) fn may_stand(&self, expr: &Expr, times: usize) -> bool {
        times == 1 || times > 1 && self.is_value(expr)
    }

    /// A name, a numeral, a lambda, or a combinator that lacks arguments.
    fn is_value(&self, expr: &Expr) -> bool {
        let (head, operands) = spine_of(expr);
        let lacks_arguments = |id| {
            let equations = as_combinator(self.nbe.signature.def(id)).unwrap_or_default();
            let explicit = |it: &Equation| it.parameters.iter().filter(|(mode, _)| *mode != Mode::Hidden).count();
            equations.first().is_some_and(|it| operands.len() < explicit(it))
        };
        matches!(expr.kind, ExprKind::Name(_) | ExprKind::Numeral(_) | ExprKind::Lambda(..))
            || matches!(self.as_global(head), Some(&Global::Def(id)) if lacks_arguments(id))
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
                let (mut branches, outer) = (Vec::new(), values.len());
                for branch in &it.branches {
                    let pattern = self.renamed(branch.patterns.first()?.argument()?, at, values)?;
                    let body = Some(self.substituted(branch.body.as_ref()?, at, values)?);
                    values.truncate(outer);
                    branches.push(Branch { span: at.span(), pattern, body });
                }
                Some(case(at.span(), self.substituted(&it.scrutinee, at, values)?, branches))
            }
            _ => None,
        }
    }

    /// A pattern with new variables, which are added to `values`.
    fn renamed(&mut self, pattern: &Pattern, at: At, values: &mut Vec<Expr>) -> Option<ast::Pattern> {
        match pattern {
            Pattern::Var(_) => {
                let name = self.numbered_name(VARIABLE);
                values.push(at.name(&name));
                Some(at.named(&name, Vec::new()))
            }
            Pattern::Pair(Mode::Relevant, parts) => {
                let first = Box::new(self.renamed(&parts.0, at, values)?);
                Some(at.pattern(PatternKind::Pair(first, Box::new(self.renamed(&parts.1, at, values)?))))
            }
            Pattern::Con { constructor, ghosts: 0, arguments, .. } => {
                let (name, mut parts) = (self.nbe.signature.name_in_pattern(*constructor)?, Vec::new());
                for (position, argument) in arguments.iter().enumerate() {
                    let is_hidden =
                        self.nbe.signature.constructor(*constructor).arguments[position].mode == Mode::Hidden;
                    let part = self.renamed(argument, at, values)?;
                    parts.push(if is_hidden { at.hidden(part) } else { part });
                }
                Some(at.named(&name, parts))
            }
            _ => None,
        }
    }
}

/// A clause, with the lambdas that its body starts with for further parameters. Those have no pattern.
pub(super) struct Equation<'d> {
    parameters: Vec<(Mode, Option<&'d Pattern>)>,
    body: &'d Term,
}

impl<'d> Equation<'d> {
    fn new(patterns: &'d [Elim<Pattern>], mut body: &'d Term) -> Option<Equation<'d>> {
        let mut parameters = Vec::new();
        for elim in patterns {
            let Elim::Arg(mode, pattern) = elim else { return None };
            parameters.push((*mode, Some(pattern)));
        }
        while let Term::Lambda(lambda) = body {
            parameters.push((lambda.mode, None));
            body = &lambda.body;
        }
        let is_plain = |it: &Term| matches!(it, Term::Var(_) | Term::Apply(_) | Term::Pair(..) | Term::Case(_));
        let mut parts = body.subterms().enumerate();
        parts.all(|(count, it)| count < MOST_PARTS && is_plain(it)).then_some(Equation { parameters, body })
    }

    /// How often the body may use a parameter that is a variable, in one run.
    fn uses_of(&self, position: usize) -> usize {
        let later = self.parameters[position + 1..].iter().map(|(_, it)| it.map_or(1, Pattern::width));
        uses_in(self.body, later.sum())
    }

    /// The first parameter that it looks into.
    fn inspected(&self) -> Option<usize> {
        self.parameters.iter().position(|(_, it)| !matches!(it, None | Some(Pattern::Var(_))))
    }

    fn applies_or_selects(&self) -> bool {
        let is_pair = |it: Option<&Pattern>| matches!(it, Some(Pattern::Pair(..)));
        self.parameters.iter().any(|(_, it)| is_pair(*it))
            || self.body.subterms().any(|it| match it {
                Term::Case(case) => {
                    case.branches.iter().any(|it| is_pair(it.patterns.first().and_then(Elim::argument)))
                }
                _ => matches!(it, Term::Apply(_)),
            })
    }
}

fn uses_in(term: &Term, index: u32) -> usize {
    match term {
        Term::Var(own) => usize::from(own.0 == index),
        Term::Apply(it) => {
            it.spine.iter().filter_map(Elim::argument).chain([&it.head]).map(|it| uses_in(it, index)).sum()
        }
        Term::Pair(_, parts) => uses_in(&parts.0, index) + uses_in(&parts.1, index),
        Term::Case(it) => {
            let in_branch = |branch: &Clause| {
                let bound: u32 = branch.patterns.iter().filter_map(Elim::argument).map(Pattern::width).sum();
                branch.body.as_ref().map_or(0, |body| uses_in(body, index + bound))
            };
            uses_in(&it.scrutinee, index) + it.branches.iter().map(in_branch).max().unwrap_or(0)
        }
        _ => 0,
    }
}

/// Its equations, of which there is at least one.
pub(super) fn as_combinator(def: &Def) -> Option<Vec<Equation<'_>>> {
    let mut equations = Vec::new();
    if let Body::Let(term, _) = &def.body {
        equations.push(Equation::new(&[], term)?);
    }
    for clause in def.body.clauses().into_iter().flat_map(|it| it.iter()) {
        equations.push(Equation::new(&clause.patterns, clause.body.as_ref()?)?);
    }
    equations.iter().any(Equation::applies_or_selects).then_some(equations)
}

/// It takes the place of its head, where a recursive call is then reported.
fn applied(head: Expr, arguments: Vec<Argument>) -> Expr {
    if arguments.is_empty() {
        return head;
    }
    Expr { span: head.span, outer: head.outer, kind: ExprKind::Apply(Box::new(head), arguments) }
}
