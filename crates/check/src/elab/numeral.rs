//! Numerals: sizes at `Size`, and numbers at any type shaped like the natural numbers.

use super::synonym::as_expr;
use super::{Checked, Elaborator, Stop};
use crate::core::{ConId, DataId, Former, Kind, Mode, SizeForm, Term, Value};
use crate::limits::{Limit, PATTERN_NUMERAL};
use crate::messages::{SizeError, TypeError};
use crate::nbe::Layer;
use crate::print::Precedence;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, Ident, Pattern, PatternKind};

impl Elaborator<'_> {
    pub(super) fn check_numeral(&mut self, expr: &Expr, number: u64, ty: &Value, goal: &Value) -> Checked<Term> {
        if goal.is_size_type() {
            return Ok(Term::size(SizeForm::Constant(number)));
        }
        if let Some(layer) = self.encoded_layer(number, goal, expr.span)? {
            let (mark, tight) = (self.facts.mark(), self.needs_parentheses(expr));
            let term = self.check(&as_expr(&layer, &[], &[], expr.span), ty)?;
            self.reprint(mark, expr.span, &term, if tight { Precedence::Atom } else { Precedence::Tuple });
            self.facts.hints.truncate(mark.hints);
            return Ok(term);
        }
        let data = self.number_type(number, ty, goal, expr.span)?;
        self.require_numeral_fits(number, goal, expr.span)?;
        let term = Term::Numeral(data, number);
        let precedence = if self.needs_parentheses(expr) { Precedence::Atom } else { Precedence::Tuple };
        self.spell_out(expr.span, &term, precedence);
        Ok(term)
    }

    /// The outermost constructor or pair of a number, as a pattern with a smaller numeral inside.
    pub fn numeral_layer(&mut self, number: u64, ty: &Value, exposed: &Value, span: Span) -> Checked<Pattern> {
        if let Some(layer) = self.encoded_layer(number, exposed, span)? {
            return Ok(layer);
        }
        let data = self.number_type(number, ty, exposed, span)?;
        let shape = self.nbe.signature.data(data).nat.filter(|_| number <= PATTERN_NUMERAL);
        let shape = shape.ok_or_else(|| self.error(span, Limit::Numeral))?;
        Ok(self.constructor_layer(if number == 0 { shape.zero } else { shape.successor }, number, span))
    }

    fn constructor_layer(&self, id: ConId, number: u64, span: Span) -> Pattern {
        let constructor = self.nbe.signature.constructor(id);
        let argument = |it: &crate::core::Argument| match number.checked_sub(1) {
            Some(rest) if !it.mode.is_erased() => at(span, PatternKind::Numeral(rest)),
            _ => wildcard(it.mode, span),
        };
        let head = Ident { name: constructor.name.clone(), span };
        at(
            span,
            PatternKind::Named { dotted: false, head, arguments: constructor.arguments.iter().map(argument).collect() },
        )
    }

    /// The layer of a number whose type, at this point, is no data type with a `NatShape`: an erased size, or a
    /// choice like `Maybe` in a recursive definition such as `N i = [j < i] & Maybe (N j)`, or in a conatural number.
    fn encoded_layer(&mut self, number: u64, exposed: &Value, span: Span) -> Checked<Option<Pattern>> {
        let is_plain = exposed.as_data().is_some_and(|(id, _)| self.nbe.signature.data(id).nat.is_some());
        if is_plain || !self.scoped(|this| this.leads_to_numbers(exposed)) {
            return Ok(None);
        } else if number > PATTERN_NUMERAL {
            return Err(self.error(span, Limit::Numeral));
        }
        Ok(match exposed.as_quantifier(Former::Pair) {
            Some((binder, _)) => Some(at(
                span,
                PatternKind::Pair(
                    Box::new(wildcard(binder.mode(), span)),
                    Box::new(at(span, PatternKind::Numeral(number))),
                ),
            )),
            None => self.choice(exposed).map(|(zero, successor, _)| {
                self.constructor_layer(if number == 0 { zero } else { successor }, number, span)
            }),
        })
    }

    /// Whether erased sizes lead to numbers, or to a choice whose second constructor holds the same choice again.
    fn leads_to_numbers(&mut self, ty: &Value) -> bool {
        let first = self.past_sizes(ty);
        if first.as_data().is_some_and(|(id, _)| self.nbe.signature.data(id).nat.is_some()) {
            return true;
        }
        let Some((.., rest)) = self.choice(&first) else { return false };
        let second = self.past_sizes(&rest);
        self.nbe.same_but_for_sizes(&first, &second)
    }

    fn past_sizes(&mut self, ty: &Value) -> Value {
        let mut ty = self.nbe.whnf(ty);
        for _ in 0..2 {
            let delay = ty.as_quantifier(Former::Function).filter(|(binder, _)| binder.hidden);
            let binder = ty.as_quantifier(Former::Pair).or(delay);
            if binder.is_some_and(|(binder, domain)| binder.mode().is_erased() && domain.is_size_type()) {
                let (_, rest) = self.nbe.open(&ty);
                ty = self.nbe.whnf(&rest);
            }
        }
        ty
    }

    /// For a type with a constant and a constructor of one argument: the two, and that argument's type.
    fn choice(&mut self, ty: &Value) -> Option<(ConId, ConId, Value)> {
        let (id, parameters) = ty.as_data()?;
        let [a, b] = self.nbe.signature.data(id).constructors[..] else { return None };
        let arity = |id| self.nbe.signature.constructor(id).arguments.len();
        let (zero, successor) =
            [(a, b), (b, a)].into_iter().find(|&(zero, successor)| (arity(zero), arity(successor)) == (0, 1))?;
        match self.nbe.constructor_type(successor, parameters).ok()?.kind() {
            Kind::Quantifier(binder, rest, _) if !binder.mode().is_erased() => Some((zero, successor, rest.clone())),
            _ => None,
        }
    }

    /// The data type of an exposed type that has numerals.
    pub fn number_type(&mut self, number: u64, ty: &Value, exposed: &Value, span: Span) -> Checked<DataId> {
        match exposed.as_data() {
            Some((id, _)) if self.nbe.signature.data(id).nat.is_some() => {
                self.facts.uses.push(self.nbe.signature.data(id).owner);
                Ok(id)
            }
            Some((id, _)) if self.is_broken_data(id) => Err(Stop::Silent),
            _ => Err(self.error(span, TypeError::NotANumber { number, expected: ty })),
        }
    }

    /// Each constructor that takes a size needs one step of the type's size.
    ///
    /// ```text
    ///  Γ ⊢ the height of n ≤ a
    /// ─────────────────────────
    ///        Γ ⊢ n ⇐ N a
    /// ```
    pub fn require_numeral_fits(&mut self, number: u64, ty: &Value, span: Span) -> Checked<()> {
        let Some((id, arguments)) = ty.as_data() else { return Ok(()) };
        let data = self.nbe.signature.data(id).clone();
        let (Some(shape), Some(size), false) =
            (data.nat, arguments.first().and_then(|it| it.argument()), data.coinductive)
        else {
            return Ok(());
        };
        let height = number + self.nbe.signature.constructor(shape.zero).arguments.len() as u64;
        // As for the constructor, nothing is asked: `0 <= i` would tell inference that the bound `i` may be reached.
        if height == 0 {
            return Ok(());
        }
        self.nbe.site = span;
        let outcome = self.comparer().require_at_most(&Value::constant(height), size);
        outcome.or_else(|why| self.soft(span, SizeError::NumeralTooLarge { number, height, ty, why }))
    }

    pub(super) fn guess_number_type(&mut self) -> Checked<Value> {
        let newest = self.nbe.signature.data.iter().rposition(|data| data.nat.is_some()).ok_or(Stop::Blocked)?;
        Ok(self.data_with_unknowns(DataId(newest as u32)))
    }
}

fn at(span: Span, kind: PatternKind) -> Pattern {
    Pattern { span, outer: span, kind }
}

fn wildcard(mode: Mode, span: Span) -> Pattern {
    let wildcard = at(span, PatternKind::Wildcard);
    if mode == Mode::Hidden { at(span, PatternKind::Hidden(Box::new(wildcard))) } else { wildcard }
}
