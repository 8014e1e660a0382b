//! The last attempt at a block in which no descent is found reads some terms in another form, of the same meaning.
//!
//! That form is checked as if it had been written, and is the one that runs. So nothing here is trusted for totality.
//! It drops no term and copies only values, so all that is written is checked, and is computed at most once.

use super::application::spine_of;
use super::build::mentions;
use super::combinators::as_combinator;
use super::{Delays, Elaborator};
use crate::core::{Clause, Elim, Global, Owner, Term};
use crate::termination::Member;
use sizewise_syntax::ast::{Argument, Definition, Expr, ExprKind, Pattern, PatternKind};

impl Elaborator<'_> {
    /// Whether the attempt may find anything to do in a function that uses these. An error leaves it no clauses.
    #[inline(never)]
    pub fn could_rearrange(&self, clauses: Option<&[Clause]>, uses: &[Owner]) -> bool {
        let is_member = |it: &Term| matches!(it, Term::Def(id) if self.block.contains(Member::Def(*id)));
        let is_case = |it: &Elim<Term>| matches!(it, Elim::Arg(_, Term::Case(_)));
        let mut terms = clauses.unwrap_or_default().iter().flat_map(|it| &it.body).flat_map(Term::subterms);
        let is_lazy =
            self.block.first.and_then(|it| self.nbe.signature.defs.get(it.0.0 as usize)).is_some_and(|it| it.lazy);
        let may_guard = self.block.could_delay || is_lazy && self.nbe.signature.history.delays;
        may_guard && clauses.is_none()
            || self.nbe.signature.defs.iter().any(|def| uses.contains(&def.owner) && as_combinator(def).is_some())
            || terms.any(|it| match it {
                Term::Apply(call) => is_member(&call.head) && call.spine.iter().any(is_case),
                Term::Let(binding) => may_guard && binding.value.subterms().any(is_member),
                _ => false,
            })
    }

    #[inline]
    pub(super) fn rearranged(&mut self, expr: &Expr) -> Option<Expr> {
        if self.rules.delays == Delays::Rearranging { self.rearrange(expr) } else { None }
    }

    #[inline(never)]
    fn rearrange(&mut self, expr: &Expr) -> Option<Expr> {
        self.nbe.spend(u64::from(expr.span.width()) / 4).then_some(())?;
        match self.as_global(spine_of(expr).0) {
            _ if matches!(expr.kind, ExprKind::Let(..)) => self.with_lets_inside(expr),
            Some(&Global::Def(id)) if self.block.contains(Member::Def(id)) => self.with_case_outside(expr),
            _ => self.unfolded_combinator(expr),
        }
    }

    /// A recursive call `f (case e { p -> a })` as `case e { p -> f a }`, where `a` may be seen to be smaller.
    fn with_case_outside(&mut self, call: &Expr) -> Option<Expr> {
        let ExprKind::Apply(head, arguments) = &call.kind else { return None };
        for (position, argument) in arguments.iter().enumerate() {
            let Argument::Explicit(argument) = argument else { continue };
            let ExprKind::Case(mut case) = self.unfolded_combinator(argument).unwrap_or(argument.clone()).kind else {
                continue;
            };
            if case.branches.iter().all(|it| self.hides_nothing(&it.pattern)) {
                for body in case.branches.iter_mut().flat_map(|it| &mut it.body) {
                    let mut arguments = arguments.clone();
                    arguments[position] = Argument::Explicit(body.clone());
                    *body = Expr { kind: ExprKind::Apply(head.clone(), arguments), ..*call };
                }
                return Some(Expr { kind: ExprKind::Case(case), ..*call });
            }
        }
        None
    }

    fn hides_nothing(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Named { head, .. } if self.is_variable_pattern(pattern) => self.is_unknown_name(&head.name),
            PatternKind::Named { arguments, .. } => arguments.iter().all(|it| self.hides_nothing(it)),
            PatternKind::Pair(first, second) => self.hides_nothing(first) && self.hides_nothing(second),
            PatternKind::Hidden(inner) => self.hides_nothing(inner),
            kind => matches!(kind, PatternKind::Wildcard | PatternKind::Numeral(_) | PatternKind::Absurd),
        }
    }

    fn is_unknown_name(&self, name: &str) -> bool {
        self.nbe.context.lookup(name).is_none() && self.nbe.signature.lookup(name).is_none()
    }

    /// `let x = e in c a b` as `c a (let x = e in b)`: a run of `let`s moves into the arguments that use them, so that
    /// the constructor guards their calls.
    fn with_lets_inside(&mut self, expr: &Expr) -> Option<Expr> {
        let (mut run, mut body) = (Vec::new(), expr);
        while let ExprKind::Let(definition, rest) = &body.kind {
            // With no outer meaning for the name, a use that the text does not show can only be an error.
            self.is_unknown_name(&definition.name.name).then_some(())?;
            run.push(&**definition);
            body = rest;
        }
        run.iter().find(|it| self.mentions_member(&it.body, false))?;
        let mut copies = vec![0; run.len()];
        let mut bind = |part: &mut Expr| {
            let mut users = vec![part.span];
            for (&definition, copies) in run.iter().zip(&mut copies).rev() {
                if users.iter().any(|it| mentions(it.text(self.source), &definition.name.name)) {
                    *copies += 1;
                    users.push(definition.name.span.to(definition.body.span));
                    *part = Expr { kind: ExprKind::Let(Box::new(definition.clone()), Box::new(part.clone())), ..*part };
                }
            }
        };
        let mut kind = body.kind.clone();
        match &mut kind {
            ExprKind::Pair(first, second) => [first, second].into_iter().for_each(|it| bind(it)),
            ExprKind::Apply(head, arguments) if matches!(self.as_global(head), Some(Global::Constructor(_))) => {
                for argument in arguments {
                    if let Argument::Explicit(part) | Argument::Hidden(_, part) = argument {
                        bind(part);
                    }
                }
            }
            _ => return None,
        }
        let fits = |(it, times): (&&Definition, usize)| {
            self.may_stand(&it.body, times) || times > 1 && !it.telescope.is_empty()
        };
        run.iter().zip(copies).all(fits).then_some(Expr { kind, ..*expr })
    }
}
