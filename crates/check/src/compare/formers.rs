//! Subtyping for the built-in type formers.

use super::{At, Compared, How, Mismatch, Relation};
use crate::checker::Checker;
use crate::core::{Former, Guard, GuardKind, Kind, Lattice, Sort, Value};
use crate::verdict::AssumptionKind;
use sizewise_sizes::Prover;
use sizewise_syntax::Problem;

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

impl Checker<'_> {
    /// ```text
    ///  q <= p    A' <= A    x : A' |- B <= B'         p <= q    A <= A'    x : A |- B <= B'
    /// ----------------------------------------       ---------------------------------------
    ///  p (x : A) -> B  <=  q (x : A') -> B'           p (x : A) & B  <=  q (x : A') & B'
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
            return Err(self.polarities_differ(left, right));
        }
        let in_domain = How { unfolded: None, ..how };
        if narrow_domain.is_size_type() && wide_domain.is_size_type() {
            let note = |this: &mut Self| {
                format!(
                    "One type binds {}, and the other {}.",
                    this.describe_argument(narrow_domain),
                    this.describe_argument(wide_domain)
                )
            };
            let outcome = self.compare_size_types(in_domain, narrow_domain, wide_domain, Some(wide));
            outcome.map_err(|mismatch| mismatch.with_note(|| note(self)))?;
        } else {
            self.compare_types(in_domain, None, narrow_domain, wide_domain)?;
        }
        self.scoped(|this| {
            let variable = this.fresh(if small.name.is_empty() { &large.name } else { &small.name }, narrow_domain);
            let element = element.filter(|_| is_function).map(|it| this.apply(it, small.mode(), variable.clone()));
            let (left, right) = (this.instantiate(left, variable.clone()), this.instantiate(right, variable));
            this.compare_types(how, element.as_ref(), &left, &right)
        })
    }

    /// Inclusion of two sets of sizes. `wide` is the quantifier over the larger one, if any.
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
        let size = self.size_of(level);
        if self.metas.provisional || Prover::new(&self.hypotheses()).is_finite(&size) {
            return Ok(());
        }
        if self.speculating > 0 {
            return Err(Mismatch::default());
        }
        let universe = self.show(&Value::new(Kind::Sort(Sort::Set(level.clone()))));
        let message = format!("This puts a universe inside `{universe}`, which fails when that level is `#`.");
        let problem = Problem::warning(AssumptionKind::LimitStep.code(), self.site, message);
        self.assume(
            AssumptionKind::LimitStep,
            problem.help("Declare the level as `(i < #)`, so that it is never `#`."),
        );
        Ok(())
    }

    /// One side, at least, is a singleton or has a constraint.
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
                this.suppose_guard(guard);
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
            _ => match (self.unfold_lazy(left), self.unfold_lazy(right)) {
                (Some(left), _) => self.compare_types(how, element, &left, right),
                (_, Some(right)) => self.compare_types(how, element, left, &right),
                _ if self.is_blocked(left) || self.is_blocked(right) => self.postpone(),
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
