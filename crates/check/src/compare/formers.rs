//! Subtyping for the built-in type formers.

use super::{At, Compared, Comparer, How, Relation};
use crate::core::{Former, Guard, GuardKind, Kind, Lattice, Sort, Value};
use crate::messages::{LimitStep, Mismatch, Unlike};
use crate::nbe::Layer;
use sizewise_sizes::Prover;

/// Whether values of two forced types can be compared at all.
pub(super) fn same_shape(left: &Value, right: &Value) -> bool {
    match (left.kind(), right.kind()) {
        (Kind::Quantifier(a, ..), Kind::Quantifier(b, ..)) => {
            a.former == b.former && a.mode().is_erased() == b.mode().is_erased()
        }
        (Kind::Neutral(_), Kind::Neutral(_)) => left.as_data().map(|(id, _)| id) == right.as_data().map(|(id, _)| id),
        (Kind::Irrelevant, _) | (_, Kind::Irrelevant) | (Kind::Guard(_), Kind::Guard(_)) => true,
        _ => left.is_size_type() && right.is_size_type(),
    }
}

impl Comparer<'_, '_> {
    /// Bounds are domains too, so this gives the paper's subtyping of bounded quantifiers (§3).
    ///
    /// ```text
    ///  q ≤ p    A' ≤ A    x : A' ⊢ B ≤ B'        p ≤ q    A ≤ A'    x : A ⊢ B ≤ B'
    /// ─────────────────────────────────────     ───────────────────────────────────
    ///  p (x : A) -> B  ≤  q (x : A') -> B'       p (x : A) & B  ≤  q (x : A') & B'
    /// ```
    pub(super) fn compare_quantifiers(
        &mut self,
        how: How,
        element: Option<&Value>,
        left: &Value,
        right: &Value,
    ) -> Compared {
        let is_function = left.as_quantifier(Former::Function).is_some();
        let (narrow, wide) = if is_function { (right, left) } else { (left, right) };
        let (Kind::Quantifier(small, narrow_domain, _), Kind::Quantifier(large, wide_domain, _)) =
            (narrow.kind(), wide.kind())
        else {
            return Ok(());
        };
        let fits = small.mode().is_erased() == large.mode().is_erased() && small.polarity.allows(large.polarity);
        if !fits || (how.relation == Relation::Equal && small.polarity != large.polarity) {
            return Err(self.mismatch(Unlike::Binders(left, right)));
        }
        let in_domain = How { unfolded: None, ..how };
        if narrow_domain.is_size_type() && wide_domain.is_size_type() {
            let outcome = self.compare_size_types(in_domain, narrow_domain, wide_domain, Some(wide));
            outcome.map_err(|why| match self.wording() {
                Some(mut wording) => wording.between_bounds(why, narrow_domain, wide_domain),
                None => why,
            })?;
        } else {
            self.compare_types(in_domain, None, narrow_domain, wide_domain)?;
        }
        self.scoped(|this| {
            let variable = this.nbe.fresh(if small.name.is_empty() { &large.name } else { &small.name }, narrow_domain);
            let element = element.filter(|_| is_function).map(|it| this.nbe.apply(it, small.mode(), variable.clone()));
            let (left, right) = (this.nbe.instantiate(left, variable.clone()), this.nbe.instantiate(right, variable));
            this.compare_types(how, element.as_ref(), &left, &right)
        })
    }

    /// Inclusion of two sets of sizes. `wide` is the quantifier over the larger one, if any.
    ///
    /// ```text
    ///      a ≤ b              a ≤ $b               a < b
    /// ───────────────   ────────────────   ────────────────
    ///  (< a) ≤ (< b)     (< a) ≤ (<= b)     (<= a) ≤ (< b)
    /// ```
    pub(super) fn compare_size_types(
        &mut self,
        how: How,
        left: &Value,
        right: &Value,
        wide: Option<&Value>,
    ) -> Compared {
        let parts = |ty: &Value| match ty.kind() {
            Kind::Below(strict, bound) => (*strict, bound.clone()),
            _ => (false, Value::infinity()),
        };
        if how.relation == Relation::Equal && !how.ignore_sizes {
            self.compare_size_types(How::new(Relation::AtMost), right, left, None)?;
        }
        match (parts(left), parts(right)) {
            _ if how.ignore_sizes => Ok(()),
            ((true, lower), (false, upper)) => self.require_at_most(&lower, &upper.successor()),
            ((false, lower), (true, upper)) => self.require_below(&lower, &upper, wide),
            ((_, lower), (_, upper)) => self.require_at_most(&lower, &upper),
        }
    }

    /// ```text
    ///      a ≤ b                b ≤ a
    /// ───────────────    ───────────────────    ───────────────    ───────────────
    ///  Set a ≤ Set b      CoSet a ≤ CoSet b      Set ≤ CoSet a      CoSet # ≤ Set
    /// ```
    pub(crate) fn compare_sorts(&mut self, how: How, left: &Sort<Value>, right: &Sort<Value>) -> Compared {
        let how = How { ignore_sizes: false, ..how };
        let ordered = how.relation == Relation::AtMost;
        match (left, right, left.level().zip(right.level())) {
            (_, _, Some((a, b))) => {
                self.compare_sizes(how, a, b)?;
                if matches!((left, right), (Sort::SetIfFinite(_), Sort::Set(_))) {
                    self.require_finite_level(a)?;
                }
                Ok(())
            }
            (Sort::CoSet(a), Sort::CoSet(b), _) => self.compare_sizes(how, b, a),
            (Sort::Set(level), Sort::CoSet(_), _) if ordered => self.require_at_most(level, &Value::constant(0)),
            (Sort::CoSet(depth), Sort::Set(_), _) if ordered => self.require_at_most(&Value::infinity(), depth),
            (Sort::Sizes, Sort::Sizes, _) | (Sort::Large, Sort::Large, _) => Ok(()),
            _ => Err(Mismatch::default()),
        }
    }

    /// `Set i : Set $i` would put `Set #` inside itself.
    fn require_finite_level(&mut self, level: &Value) -> Compared {
        let size = self.nbe.size_of(level);
        if self.is_provisional() || Prover::new(&self.nbe.hypotheses()).is_finite(&size) {
            return Ok(());
        }
        self.assume(LimitStep::Universe { level })
    }

    /// One side, at least, is a singleton or has a constraint.
    ///
    /// ```text
    ///       A ≤ B         A ≤ B    e = b : B      Γ, c ⊢ A ≤ B       Γ ⊢ c    A ≤ B
    ///  ─────────────    ─────────────────────   ───────────────     ────────────────
    ///   <a : A> ≤ B      A ≤ <b : B>, for e      A ≤ (c -> B)        (c -> A) ≤ B
    /// ```
    pub(super) fn compare_refined(
        &mut self,
        how: How,
        element: Option<&Value>,
        left: &Value,
        right: &Value,
    ) -> Compared {
        let ordered = how.relation == Relation::AtMost;
        match (left.kind(), right.kind()) {
            (Kind::Guard(a), Kind::Guard(b)) if !ordered || a.left.len() > 1 && a.kind == b.kind => {
                self.compare_guards(how, a, b).map_err(|_| self.differ(left, right))?;
                self.compare_types(how, element, &a.body, &b.body)
            }
            (_, Kind::Guard(guard)) if ordered => self.scoped(|this| {
                this.nbe.suppose_guard(guard);
                this.compare_types(how, element, left, &guard.body)
            }),
            (Kind::Guard(guard), _) if ordered => {
                self.prove_guard(guard)?;
                self.compare_types(how, element, &guard.body, right)
            }
            (Kind::Singleton(a, a_type), Kind::Singleton(b, b_type)) if !ordered => {
                self.compare_types(how, None, a_type, b_type)?;
                self.compare(how, &At::Same(b_type.clone()), a, b)
            }
            (Kind::Singleton(value, ty), _) if ordered => self.compare_types(how, Some(value), ty, right),
            (_, Kind::Singleton(value, ty)) if ordered && element.is_some() => {
                self.compare_types(how, element, left, ty)?;
                element.map_or(Ok(()), |element| self.require_equal(ty, element, value))
            }
            _ => match (self.nbe.unfold_lazy(left), self.nbe.unfold_lazy(right)) {
                (Some(left), _) => self.compare_types(how, element, &left, right),
                (_, Some(right)) => self.compare_types(how, element, left, &right),
                _ if self.nbe.is_blocked(left) || self.nbe.is_blocked(right) => self.postpone(),
                _ => Err(self.differ(left, right)),
            },
        }
    }

    /// The right constraint implies the left one, side by side.
    fn compare_guards(&mut self, how: How, left: &Guard<Value>, right: &Guard<Value>) -> Compared {
        if left.kind != right.kind || left.left.len() != right.left.len() || matches!(left.kind, GuardKind::Measure(_))
        {
            return Err(Mismatch::default());
        }
        let pairs = left.left.iter().zip(&right.left).chain(right.right.iter().zip(&left.right));
        pairs.collect::<Vec<_>>().into_iter().try_for_each(|(lower, upper)| self.compare_sizes(how, lower, upper))
    }
}
