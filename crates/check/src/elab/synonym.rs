//! Pattern synonyms, expanded in patterns and in expressions. What the synonym adds takes the span of its name.

use super::application::Operand;
use super::{Checked, Elaborator, Stop};
use crate::core::{Synonym, Term, Value};
use crate::messages::PatternError;
use crate::nbe::Layer;
use crate::print::Precedence;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Expr, ExprKind, Ident, LambdaBinder, Name, Pattern, PatternKind};

impl Elaborator<'_> {
    #[cold]
    pub(super) fn check_synonym(
        &mut self,
        expr: &Expr,
        head: &Expr,
        synonym: &Synonym,
        operands: &[Operand],
        ty: &Value,
    ) -> Checked<Term> {
        let written = operands
            .iter()
            .filter_map(|operand| if let Operand::Written(argument) = operand { Some(*argument) } else { None });
        let expansion = self.expand_synonym(expr, head, synonym, &written.collect::<Vec<_>>())?;
        let (mark, tight) = (self.facts.mark(), self.needs_parentheses(expr));
        let term = self.deeper(|this| this.check(&expansion, ty)).unwrap_or(Ok(Term::Missing))?;
        if self.facts.rewrites.len() > mark.rewrites || synonym.is_concise {
            self.reprint(mark, expr.span, &term, if tight { Precedence::Atom } else { Precedence::Lambda });
        }
        self.drop_hints_within(mark, head.span);
        Ok(term)
    }

    pub fn expand_synonym(
        &mut self,
        expr: &Expr,
        head: &Expr,
        synonym: &Synonym,
        written: &[&Argument],
    ) -> Checked<Expr> {
        let at = head.span;
        let mut arguments = Vec::new();
        for argument in written {
            match argument {
                Argument::Explicit(argument) if arguments.len() < synonym.parameters.len() => {
                    arguments.push(argument.clone())
                }
                _ => return Err(self.synonym_arity(at.text(self.source), synonym, expr.span)),
            }
        }
        self.nbe.spend(u64::from(expr.span.width()) / 4);
        // A lambda binds the arguments that are not given.
        let lacking = |position: usize| Ident { name: self.fresh_name(&synonym.parameters[position], false), span: at };
        let lacking: Vec<_> = (arguments.len()..synonym.parameters.len()).map(lacking).collect();
        arguments.extend(lacking.iter().map(|it| expr_at(at, ExprKind::Name(it.name.clone()))));
        let mut expansion = as_expr(&synonym.pattern, &synonym.parameters, &arguments, at);
        if !lacking.is_empty() {
            let binders =
                lacking.into_iter().map(|name| LambdaBinder { hidden: None, name, annotation: None }).collect();
            expansion = expr_at(at, ExprKind::Lambda(binders, Box::new(expansion)));
        }
        Ok(expansion)
    }

    /// One use of a synonym in a pattern. A dot on the use goes to each of its constructors.
    pub(super) fn expand_pattern(
        &mut self,
        head: &Ident,
        dotted: bool,
        synonym: &Synonym,
        arguments: &[Pattern],
        span: Span,
    ) -> Checked<Pattern> {
        if arguments.len() != synonym.parameters.len() {
            return Err(self.synonym_arity(&head.name, synonym, span));
        }
        Ok(Expansion { synonym, arguments, dotted, at: head.span }.substitute(&synonym.pattern))
    }

    fn synonym_arity(&mut self, name: &str, synonym: &Synonym, span: Span) -> Stop {
        self.error(span, PatternError::SynonymArity { name, parameters: synonym.parameters.len() })
    }
}

fn expr_at(span: Span, kind: ExprKind) -> Expr {
    Expr { span, outer: span, kind }
}

pub(super) fn as_expr(pattern: &Pattern, parameters: &[Name], arguments: &[Expr], at: Span) -> Expr {
    let part = |pattern: &Pattern| as_expr(pattern, parameters, arguments, at);
    let named = |name: &Ident| match parameters.iter().position(|it| *it == name.name) {
        Some(position) => arguments[position].clone(),
        None => expr_at(at, ExprKind::Name(name.name.clone())),
    };
    let argument = |pattern: &Pattern| match &pattern.kind {
        PatternKind::Hidden(inner) => Argument::Hidden(at, part(inner)),
        _ => Argument::Explicit(part(pattern)),
    };
    expr_at(
        at,
        match &pattern.kind {
            PatternKind::Named { head, arguments, .. } if arguments.is_empty() => return named(head),
            PatternKind::Bounded { name, .. } => return named(name),
            PatternKind::Named { head, arguments, .. } => {
                ExprKind::Apply(Box::new(named(head)), arguments.iter().map(argument).collect())
            }
            PatternKind::Pair(first, second) if matches!(first.kind, PatternKind::Hidden(_)) => return part(second),
            PatternKind::Pair(first, second) => ExprKind::Pair(Box::new(part(first)), Box::new(part(second))),
            PatternKind::Succ(inner) => ExprKind::Succ(Box::new(part(inner))),
            PatternKind::Numeral(number) => ExprKind::Numeral(*number),
            PatternKind::Dot(expr) if matches!(expr.kind, ExprKind::Infinity | ExprKind::Numeral(_)) => {
                expr.kind.clone()
            }
            _ => ExprKind::Wildcard,
        },
    )
}

struct Expansion<'a> {
    synonym: &'a Synonym,
    arguments: &'a [Pattern],
    dotted: bool,
    at: Span,
}

impl Expansion<'_> {
    fn substitute(&self, pattern: &Pattern) -> Pattern {
        let given =
            |name: &Ident| self.synonym.parameters.iter().position(|it| *it == name.name).map(|at| &self.arguments[at]);
        let part = |pattern: &Pattern| Box::new(self.substitute(pattern));
        let kind = match &pattern.kind {
            PatternKind::Named { dotted, head, arguments } => match given(head) {
                Some(argument) if arguments.is_empty() && !dotted => return argument.clone(),
                Some(_) if arguments.is_empty() => PatternKind::Wildcard,
                _ => PatternKind::Named {
                    dotted: *dotted || self.dotted,
                    head: Ident { name: head.name.clone(), span: self.at },
                    arguments: arguments.iter().map(|it| self.substitute(it)).collect(),
                },
            },
            PatternKind::Bounded { name, .. } => return given(name).cloned().unwrap_or_else(|| pattern.clone()),
            PatternKind::Pair(first, second) => PatternKind::Pair(part(first), part(second)),
            PatternKind::Succ(inner) => PatternKind::Succ(part(inner)),
            PatternKind::Hidden(inner) => PatternKind::Hidden(part(inner)),
            PatternKind::Dot(expr) if matches!(expr.kind, ExprKind::Infinity | ExprKind::Numeral(_)) => {
                PatternKind::Dot(Box::new(expr_at(self.at, expr.kind.clone())))
            }
            PatternKind::Dot(_) => PatternKind::Wildcard,
            leaf => leaf.clone(),
        };
        Pattern { span: self.at, outer: self.at, kind }
    }
}
