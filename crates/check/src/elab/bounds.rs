//! Bounds on sizes: the consistency check where one is introduced, and the obligation where a size is passed.

use super::{Checked, Elaborator};
use crate::core::{Guard, Kind, Term, Value};
use crate::messages::SizeError;
use crate::nbe::guard_parts;
use crate::print::ShowSizes;
use sizewise_sizes::{Atom, Prover, Size};
use sizewise_syntax::Span;

impl Elaborator<'_> {
    /// Supposes a constraint that a term or a clause is checked against.
    ///
    /// ```text
    ///  a < b is consistent    Γ, a < b ⊢ e ⇐ B
    /// ─────────────────────────────────────────
    ///        Γ ⊢ e ⇐ |a| < |b| -> B
    /// ```
    pub fn enter_guard(&mut self, guard: &Guard<Value>, span: Span) -> Checked<()> {
        for (lower, strict, upper) in guard_parts(guard) {
            self.refuse_cycle(lower, strict, upper, span)?;
            let lower_text = |this: &mut Self| this.show_size(lower);
            if let Some((_, offset)) = self.nbe.as_variable_offset(lower) {
                self.require_satisfiable(lower_text, offset, strict, upper, span)?;
            }
            self.nbe.suppose(lower.clone(), strict, upper.clone());
        }
        Ok(())
    }

    /// The consistency check for a variable about to be bound. One that the checker inserts is exempt.
    pub fn check_binder_bound(&mut self, name: &str, ty: &Value, written: Option<Span>) -> Checked<()> {
        let (true, Kind::Below(strict, bound)) = (self.rules.consistent_bounds, ty.kind()) else { return Ok(()) };
        match written {
            Some(span) => self.require_satisfiable(|_| name.to_owned(), 0, *strict, bound, span),
            None => {
                self.facts.inserted_open_bounds += u32::from(!self.is_satisfiable(0, *strict, bound));
                Ok(())
            }
        }
    }

    /// Type checking unfolds a `fun` or `let` under its binders. Under `j < i` with `i` possibly 0, a recursive
    /// call could unfold for ever; so there, `i` must already be known to have room below it.
    fn require_satisfiable(
        &mut self,
        lower: impl FnOnce(&mut Self) -> String,
        offset: u64,
        strict: bool,
        upper: &Value,
        span: Span,
    ) -> Checked<()> {
        if !self.rules.consistent_bounds || self.is_satisfiable(offset, strict, upper) {
            return Ok(());
        }
        let lower = lower(self);
        self.soft(span, SizeError::Unsatisfiable { lower: &lower, strict, upper })
    }

    fn is_satisfiable(&mut self, offset: u64, strict: bool, upper: &Value) -> bool {
        let upper = self.nbe.size_of(upper);
        let least = Size::constant(offset + u64::from(strict));
        !matches!(upper.as_offset(), Some((Atom::Variable(_), _)))
            || self.in_last_round(|this| Prover::new(&this.nbe.hypotheses()).at_most(&least, &upper)).unwrap_or(true)
    }

    fn refuse_cycle(&mut self, lower: &Value, strict: bool, upper: &Value, span: Span) -> Checked<()> {
        if self.nbe.as_variable_offset(lower).is_none() || self.nbe.as_variable_offset(upper).is_none() {
            return Ok(());
        }
        let (low, high) = (self.nbe.size_of(lower), self.nbe.size_of(upper));
        if !Prover::new(&self.nbe.hypotheses()).at_most_by(&high, i128::from(!strict), &low) {
            return Ok(());
        }
        self.soft(span, SizeError::Contradiction { lower: &low, strict, upper: &high })
    }

    /// Checks an argument against the quantifier's bound, if any, and gives the type that follows.
    pub fn pass_argument(&mut self, argument: &Term, quantifier: &Value, span: Span) -> Checked<Value> {
        if matches!(quantifier.kind(), Kind::Quantifier(_, domain, _) if matches!(domain.kind(), Kind::Below(..))) {
            let size = self.nbe.eval_here(argument);
            self.nbe.site = span;
            self.comparer().require_within_bound(&size, quantifier).or_else(|why| self.soft(span, why))?;
        }
        Ok(self.nbe.instantiate_with_term(quantifier, argument))
    }

    /// Proves the constraints at the front of a type.
    ///
    /// ```text
    ///  Γ ⊢ e ⇒ |a| < |b| -> B    Γ ⊢ a < b
    /// ─────────────────────────────────────
    ///              Γ ⊢ e ⇒ B
    /// ```
    #[inline]
    pub fn discharge(&mut self, ty: Value, span: Span) -> Checked<Value> {
        if matches!(ty.kind(), Kind::Guard(_)) { self.prove_guards(ty, span) } else { Ok(ty) }
    }

    #[inline(never)]
    fn prove_guards(&mut self, mut ty: Value, span: Span) -> Checked<Value> {
        while let Kind::Guard(guard) = ty.kind() {
            self.nbe.site = span;
            self.comparer().prove_guard(guard).or_else(|why| self.soft(span, why))?;
            ty = guard.body.clone();
        }
        Ok(ty)
    }

    /// Like `expose`, for a term that is applied or taken apart: constraints on the way must hold.
    pub fn expose_for_use(&mut self, ty: &Value, span: Span) -> Checked<Value> {
        if let Kind::Quantifier(..) | Kind::Sort(_) = ty.kind() {
            return Ok(ty.clone());
        }
        let mut ty = self.nbe.whnf(ty);
        loop {
            let inner = match ty.kind() {
                Kind::Guard(_) => self.discharge(ty.clone(), span)?,
                Kind::Singleton(_, inner) => inner.clone(),
                _ => return Ok(ty),
            };
            ty = self.nbe.whnf(&inner);
        }
    }
}
