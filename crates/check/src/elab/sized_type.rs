//! Uses of a type whose size may be left out, and of the functions and fields that such types bring.

use super::application::{Applying, Operand};
use super::build::after_explicit;
use crate::core::SizedType;
use crate::core::{Elim, Former, Global, Kind, Polarity, Position, Quantifier, SizeForm, Term, Value};
use crate::elab::{Checked, Elaborator};
use crate::facts::HintKind;
use crate::nbe::Wanted;
use crate::print::{self, Precedence, Show};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Expr, ExprKind, Ident, LambdaBinder};
use std::rc::Rc;

impl Elaborator<'_> {
    /// Passes the parameters, then the sizes, which are written last or not at all, and then the indices.
    #[inline(never)]
    pub(super) fn apply_sized_type<'e>(
        &mut self,
        applying: &mut Applying<'e>,
        operands: &[Operand<'e>],
        ty: SizedType,
    ) -> Checked<()> {
        let after = |count| after_explicit(operands, count, is_explicit);
        let Some(parameters) = after(ty.explicit_parameters) else { return self.apply_operands(applying, operands) };
        let indices = after(ty.explicit_parameters + ty.explicit_indices).unwrap_or(operands.len());
        let written = (operands.len() - indices).min(ty.sizes.len());
        self.apply_operands(applying, &operands[..parameters])?;
        self.insert_trailing(applying, |_, _| false)?;
        let (place, end) = (applying.so_far.end, applying.expr.span.end);
        let is_saturated = after(ty.explicit_parameters + ty.explicit_indices).is_some();
        let before = self.facts.mark();
        let first_written = operands.get(indices).and_then(|it| explicit(it)).map_or(end, |it| it.outer.start);
        for _ in written..ty.sizes.len() {
            self.supply_size(applying, None)?;
            self.write_size(applying, place, Some(first_written).filter(|_| is_saturated && written == 0), false);
        }
        for operand in &operands[indices..indices + written] {
            let so_far = applying.so_far;
            if explicit(operand).is_some_and(|size| size.kind == ExprKind::Hole && size.outer.width() == 0) {
                self.supply_size(applying, Some(Term::Missing))?;
            } else {
                self.apply_operands(applying, &[*operand])?;
            }
            let Some(size) = explicit(operand) else { continue };
            if size.outer.width() == 0 {
                self.write_size(applying, place, Some(end), true);
            } else if indices > parameters {
                self.facts.rewrite_plain(size.outer, "");
                self.write_size(applying, place, None, false);
            }
            applying.so_far = if indices > parameters { so_far } else { applying.so_far };
        }
        // The sizes are written after the indices, so they follow whatever is inserted at the end of those.
        let sized = self.facts.mark();
        self.apply_operands(applying, &operands[parameters..indices])?;
        self.facts.rewrites[before.rewrites..].rotate_left(sized.rewrites - before.rewrites);
        self.facts.hints[before.hints..].rotate_left(sized.hints - before.hints);
        self.apply_operands(applying, &operands[indices + written..])
    }

    /// In an annotation inside a term the size is inferred. Where a type is being declared or defined it is `#`.
    fn supply_size(&mut self, applying: &mut Applying, given: Option<Term>) -> Checked<()> {
        let (ty, span) = (self.expose_for_use(&applying.ty, applying.expr.span)?, applying.expr.span);
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { return Ok(()) };
        let is_in_term = self.block.clause.is_some() || self.rules.let_body.covers(span);
        let size = match given {
            Some(size) => size,
            None if is_in_term && self.nbe.context.position.since(Position::default()) == Polarity::Erased => {
                self.left_out(span, Some(domain), Wanted::TypeOfTerm)?
            }
            None => Term::size(SizeForm::Infinity),
        };
        applying.ty = self.pass_argument(&size, &ty, span)?;
        applying.spine.push(Elim::Arg(binder.mode(), size));
        Ok(())
    }

    /// Writes the last argument out: at `plain` in MiniAgda's notation, and at `concise` in the program's own.
    fn write_size(&mut self, applying: &mut Applying, plain: u32, concise: Option<u32>, is_hinted: bool) {
        let Some(Elim::Arg(_, size)) = applying.spine.last().filter(|_| self.is_last_round()) else { return };
        applying.inserted = true;
        self.facts.rewrite_plain(Span::point(plain), &format!(" {}", self.plain(size, Precedence::Atom)));
        let Some(at) = concise else { return };
        if !self.facts.skips_rewrites {
            self.facts.rewrite_concise(Span::point(at), &format!(" {}", print::writable(&self.nbe, size)));
        }
        if is_hinted && !matches!(size, Term::Size(form) if matches!(**form, SizeForm::Infinity)) {
            let (span, value) = (applying.expr.span, self.show_term(size));
            let label = self.show_term_at(size, Precedence::Atom);
            if applying.tight {
                self.hint(HintKind::Size, value.clone(), "(".to_owned(), span.start, span);
            }
            self.hint(HintKind::Size, value, label + if applying.tight { ")" } else { "" }, at, span);
        }
    }

    /// Checks `f a` as `\ x -> f a x`, where the further argument needs something inserted: a sized type's parameter
    /// is followed by a size, a stream is forced for its field, and an argument that is needed only later is delayed.
    pub(super) fn check_expanded(
        &mut self,
        expr: &Expr,
        head: &Expr,
        operands: &[Operand],
        goal: &Value,
    ) -> Option<Checked<Term>> {
        let sizing =
            Some(&self.nbe.signature.sizing).filter(|it| self.nbe.signature.history.delays || !it.is_empty())?;
        let (global, given) = (self.as_global(head)?, operands.iter().filter(|it| is_explicit(it)).count());
        let delays_later = |first| {
            let binders =
                std::iter::successors(first, |it: &&Rc<Quantifier>| as_function(&it.body)).filter(|it| !it.hidden);
            binders.skip(given).any(|it| as_function(&it.domain).is_some_and(|it| binds_smaller_size(it)))
        };
        let lacks_argument = match (global, sizing.of_global(global)) {
            (_, Some(ty)) => given < ty.explicit_parameters,
            (Global::Field(data), _) => operands.is_empty() && sizing.layer(*data).is_some(),
            (Global::Def(id), _) if !sizing.is_empty() => {
                delays_later(self.nbe.signature.def(*id).ty.as_quantifier(Former::Function).map(|(binder, _)| binder))
            }
            (Global::Constructor(id), _) => delays_later(as_function(&self.nbe.signature.constructor(*id).ty)),
            _ => false,
        };
        let goal_is_function =
            lacks_argument && self.nbe.force(goal).as_quantifier(Former::Function).is_some_and(|it| !it.0.hidden);
        if !goal_is_function {
            return None;
        }
        let (name, at) = (self.fresh_name("x", false), Span::point(expr.span.end));
        let variable = Expr { span: at, outer: at, kind: ExprKind::Name(name.clone()) };
        let body = Expr { kind: ExprKind::Apply(Box::new(expr.clone()), vec![Argument::Explicit(variable)]), ..*expr };
        let binder = LambdaBinder { hidden: None, name: Ident { name, span: at }, annotation: None };
        let (mark, tight) = (self.facts.mark(), self.needs_parentheses(expr));
        let term = self.check(&Expr { kind: ExprKind::Lambda(vec![binder], Box::new(body)), ..*expr }, goal);
        self.facts.hints.truncate(mark.hints);
        let precedence = if tight { Precedence::Atom } else { Precedence::Lambda };
        Some(term.inspect(|term| self.reprint(mark, expr.span, term, precedence)))
    }
}

fn as_function(ty: &Term) -> Option<&Rc<Quantifier>> {
    if let Term::Quantifier(it) = ty { Some(it).filter(|it| it.former == Former::Function) } else { None }
}

fn binds_smaller_size(binder: &Quantifier) -> bool {
    binder.hidden && matches!(binder.domain, Term::Below(..))
}

fn explicit<'e>(operand: &Operand<'e>) -> Option<&'e Expr> {
    if let Operand::Written(Argument::Explicit(argument)) = operand { Some(argument) } else { None }
}

fn is_explicit(operand: &Operand) -> bool {
    explicit(operand).is_some() || matches!(operand, Operand::Variable(_))
}
