//! Universes.

use super::{Checked, Elaborator};
use crate::core::{Former, Level, Quantifier, SizeForm, Sort, Value};
use crate::messages::{TypeError, UnprovedRule};
use crate::properties;
use sizewise_sizes::{Prover, Size};
use sizewise_syntax::Span;

impl Elaborator<'_> {
    /// ```text
    ///    Γ ⊢ l < #
    /// ────────────────
    ///  Set l ⇒ Set $l
    /// ```
    pub fn sort_of_sort(&mut self, sort: &Sort<Value>, span: Span) -> Checked<Sort<Value>> {
        let Some(level) = sort.level() else { return Ok(Sort::Set(Value::constant(1))) };
        let size = self.nbe.size_of(level);
        if size == Size::Infinity {
            return Err(self.error(span, TypeError::InfiniteLevel));
        }
        let above = self.nbe.size_value(&size.successor().unwrap_or(Size::Infinity));
        let finite = size.as_constant().is_some() || Prover::new(&self.nbe.hypotheses()).is_finite(&size);
        Ok(if finite { Sort::Set(above) } else { Sort::SetIfFinite(above) })
    }

    /// The sort of `->` and `&`, whose variable has this level.
    ///
    /// ```text
    ///  Γ ⊢ A ⇒ Set a    Γ, x : A ⊢ B ⇒ Set b    x is not in b
    /// ────────────────────────────────────────────────────────
    ///             Γ ⊢ (x : A) -> B ⇒ Set (max a b)
    /// ```
    pub fn quantifier_sort(
        &mut self,
        binder: &Quantifier,
        domain: &Sort<Value>,
        body: Sort<Value>,
        variable: Level,
        span: Span,
    ) -> Checked<Sort<Value>> {
        let small = |this: &mut Self, sort: &Sort<Value>| sort.level().is_some_and(|level| this.nbe.is_zero(level));
        let (small_domain, small_body) = (small(self, domain), small(self, &body));
        if small_body && small_domain {
            return Ok(body);
        }
        let is_kept = !binder.mode().is_erased();
        let may_be_small = body.level().is_some_and(|level| properties::level_range(&mut self.nbe, level).0 == 0)
            || matches!(body, Sort::CoSet(_));
        if is_kept && may_be_small && binder.former == Former::Pair && matches!(domain, Sort::Sizes) {
            self.assume(span, UnprovedRule::SizeInPair);
        }
        Ok(match (domain, &body) {
            (Sort::Set(_) | Sort::SetIfFinite(_) | Sort::Large, Sort::Sizes) if is_kept && !small_domain => Sort::Large,
            (Sort::CoSet(depth), _)
                if (small_body || matches!(body, Sort::CoSet(_))) && !self.nbe.is_infinity(depth) =>
            {
                return Err(self.error(span, TypeError::CoSetDomain { depth }));
            }
            (_, Sort::Set(size) | Sort::SetIfFinite(size) | Sort::CoSet(size)) if self.nbe.mentions(size, variable) => {
                Sort::Large
            }
            (Sort::CoSet(_), Sort::CoSet(depth)) => Sort::CoSet(depth.successor()),
            (Sort::Large, Sort::Set(_) | Sort::SetIfFinite(_) | Sort::CoSet(_)) => Sort::Large,
            (Sort::Set(_) | Sort::SetIfFinite(_), Sort::CoSet(_)) if !small_domain => domain.clone(),
            _ => match domain.level().zip(body.level()) {
                Some((a, b)) => {
                    let level = self.nbe.size_of(&Value::size(SizeForm::Max(a.clone(), b.clone())));
                    let doubtful = matches!(domain, Sort::SetIfFinite(_)) || matches!(body, Sort::SetIfFinite(_));
                    if doubtful {
                        Sort::SetIfFinite(self.nbe.size_value(&level))
                    } else {
                        Sort::Set(self.nbe.size_value(&level))
                    }
                }
                None => body,
            },
        })
    }
}
