//! Unifying the indices of a constructor with those of a type.
//!
//! A clause solves only dots, wildcards and hidden patterns; every other equation must hold as it stands.

use super::{Lhs, Refining};
use crate::compare::{At, Compared, How, Relation};
use crate::core::{Elim, Kind, Level, Polarity, Sort, Value};
use crate::elab::{Checked, Elaborator};
use crate::messages::{Mismatch, PatternError, UnprovedRule};
use crate::nbe::{Layer, Role, identical, without_guards};
use crate::properties;
use sizewise_syntax::Span;

impl Elaborator<'_> {
    pub(super) fn unify_in_clause(
        &mut self,
        lhs: &mut Lhs,
        polarity: Polarity,
        ty: Option<&Value>,
        target: &Value,
        given: &Value,
        span: Span,
    ) -> Checked<()> {
        self.nbe.site = span;
        let Err(why) = self.unify(lhs, polarity, ty, target, given) else { return Ok(()) };
        if self.believe_dotted(lhs) {
            return self.unify_in_clause(lhs, polarity, ty, target, given, span);
        }
        let is_ordered = !matches!(polarity, Polarity::Mixed | Polarity::Parametric);
        if !is_ordered && self.refine(lhs, ty, target, given) {
            return Ok(());
        }
        let impossible = !is_ordered && !self.scoped(|this| properties::may_be_equal(&mut this.nbe, ty, target, given));
        self.soft(span, PatternError::Indices { has: target, wanted: given, why, impossible })
    }

    /// A branch is like the clause of a function of all the variables in scope, with a dot wherever one is needed.
    /// Sizes are left out, since descent rests on them. Says whether the equation holds now.
    ///
    /// ```text
    ///  Γ ⊢ e ⇒ D is    c qs : D js    σ unifies js with is    (Γ, Δ)σ ⊢ b ⇐ Cσ
    /// ──────────────────────────────────────────────────────────────────────────
    ///                    c qs -> b is a branch of case e, at C
    /// ```
    pub(super) fn refine(&mut self, lhs: &mut Lhs, ty: Option<&Value>, target: &Value, given: &Value) -> bool {
        if lhs.refining != Refining::IfNeeded {
            return false;
        }
        lhs.refining = Refining::Now;
        let outcome = self.unify(lhs, Polarity::Mixed, ty, target, given);
        lhs.refining = Refining::IfNeeded;
        outcome.is_ok()
    }

    pub(super) fn unify(
        &mut self,
        lhs: &mut Lhs,
        polarity: Polarity,
        ty: Option<&Value>,
        target: &Value,
        given: &Value,
    ) -> Compared {
        self.deeper(|this| this.unify_forced(lhs, polarity, ty, target, given)).unwrap_or(Ok(()))
    }

    fn unify_forced(
        &mut self,
        lhs: &mut Lhs,
        polarity: Polarity,
        ty: Option<&Value>,
        target: &Value,
        given: &Value,
    ) -> Compared {
        let (left, right) =
            (properties::force_index(&mut self.nbe, target), properties::force_index(&mut self.nbe, given));
        if identical(&left, &right) {
            return Ok(());
        }
        if let Some([ty, left, right]) = properties::under_delay(&mut self.nbe, ty, &left, &right) {
            return self.unify(lhs, polarity, Some(&ty), &left, &right);
        }
        let mut sides = [(self.solvable(lhs, &left), given, &right), (self.solvable(lhs, &right), target, &left)];
        sizewise_syntax::sort_by_key(&mut sides, |(solvable, ..)| std::cmp::Reverse(*solvable));
        for (solvable, other, forced) in sides {
            match solvable {
                Some((Priority::Dotted, level)) if matches!(forced.kind(), Kind::Con(..)) => {
                    self.confirm(lhs, level)?;
                    return self.unify(lhs, polarity, ty, target, given);
                }
                Some((priority, level)) if priority != Priority::Dotted && !self.nbe.mentions(other, level) => {
                    let own = self.nbe.context.local(level).ty.clone();
                    if !properties::reflects_equality(&mut self.nbe, &own, ty) {
                        if priority == Priority::Written {
                            continue;
                        }
                        self.assume(self.nbe.site, UnprovedRule::Narrowing(&own));
                    }
                    self.nbe.context.solve(level, other.clone(), true);
                    return Ok(());
                }
                _ => {}
            }
        }
        match (left.kind(), right.kind()) {
            (Kind::Con(a, lefts), Kind::Con(b, _)) if a == b => return self.unify_parts(lhs, ty, lefts, &right),
            (Kind::Pair(_, a, b), Kind::Pair(..)) => return self.unify_parts(lhs, ty, &[a.clone(), b.clone()], &right),
            (Kind::Size(_), Kind::Size(_)) => {
                if let Some(outcome) = self.unify_successors(lhs, polarity, &left, &right) {
                    return outcome;
                }
            }
            _ => {}
        }
        if left.as_data().zip(right.as_data()).is_some_and(|(a, b)| a.0 == b.0)
            && self.unify_data(lhs, &left, &right)?
        {
            return Ok(());
        }
        let at = ty.map_or(At::Unknown, |ty| At::Same(ty.clone()));
        self.comparer().compare_under(polarity, How::new(Relation::AtMost), &at, target, given)
    }

    /// Equal values may differ in their erased parts, so those give no equation.
    fn unify_parts(&mut self, lhs: &mut Lhs, ty: Option<&Value>, lefts: &[Value], right: &Value) -> Compared {
        let injective = properties::injective_parts(&mut self.nbe, right, ty);
        for ((left, right), is_injective) in lefts.iter().zip(self.nbe.typed_parts(right, ty)).zip(injective) {
            if right.erased {
                lhs.erased_equations.push((left.clone(), right.value));
                continue;
            }
            let before = self.nbe.context.assignments();
            self.unify(lhs, Polarity::Mixed, right.ty.as_ref(), left, &right.value)?;
            if !is_injective && self.nbe.context.assignments() > before {
                self.assume(self.nbe.site, UnprovedRule::PartAfterErased);
            }
        }
        Ok(())
    }

    /// `$` is injective, also at `#`.
    fn unify_successors(&mut self, lhs: &mut Lhs, polarity: Polarity, left: &Value, right: &Value) -> Option<Compared> {
        let (a, b) = (self.nbe.size_of(left).predecessor()?, self.nbe.size_of(right).predecessor()?);
        let mut is_open = |size: &Value| {
            let variable =
                self.nbe.as_variable_offset(size).map(|(level, _)| self.nbe.context.local(level).value.clone());
            variable.is_some_and(|it| self.solvable(lhs, &it).is_some())
        };
        if !is_open(left) && !is_open(right) {
            return None;
        }
        let (a, b) = (self.nbe.size_value(&a), self.nbe.size_value(&b));
        Some(self.unify(lhs, polarity, Some(&self.nbe.size_type()), &a, &b))
    }

    /// Solves variables inside two applications of one data type. Says whether there were any.
    fn unify_data(&mut self, lhs: &mut Lhs, left: &Value, right: &Value) -> Result<bool, Mismatch> {
        let (Some((id, lefts)), Some((_, rights))) = (left.as_data(), right.as_data()) else { return Ok(false) };
        let (data, before) = (self.nbe.signature.data(id).clone(), self.nbe.context.assignments());
        let mut ty = data.ty.clone();
        for (position, pair) in lefts.iter().zip(rights).enumerate() {
            let (Kind::Quantifier(binder, domain, _), (Elim::Arg(_, a), Elim::Arg(_, b))) = (ty.kind(), pair) else {
                break;
            };
            let start = self.nbe.context.assignments();
            match self.unify(lhs, Polarity::Mixed, Some(domain), a, b) {
                Err(mismatch) if position >= data.parameters && !binder.mode().is_erased() => return Err(mismatch),
                _ => {}
            }
            if self.nbe.context.assignments() > start && (binder.mode().is_erased() || !self.is_small_domain(domain)) {
                self.assume(self.nbe.site, UnprovedRule::Injective { data: id, domain });
            }
            ty = without_guards(self.nbe.instantiate(&ty, b.clone()));
        }
        Ok(self.nbe.context.assignments() > before || data.parameters > 0)
    }

    /// A type former cannot be injective on more than there are types: Cantor's argument would apply.
    fn is_small_domain(&mut self, domain: &Value) -> bool {
        let domain = self.nbe.force(domain);
        match domain.kind() {
            Kind::Sort(Sort::Set(level)) => self.nbe.size_of(level).as_constant() == Some(0),
            _ => domain.as_data().is_some() && properties::is_small(&mut self.nbe, &domain),
        }
    }

    /// Among two variables, a dot pattern is solved first, then the newer.
    fn solvable(&mut self, lhs: &Lhs, value: &Value) -> Option<(Priority, Level)> {
        let level = value.as_variable()?;
        let role = self.nbe.context.locals.get(level.0 as usize)?.role;
        let priority = match role {
            Role::Loose => Priority::Loose,
            Role::Dot if lhs.dotted.iter().any(|it| it.level == level) => Priority::Dotted,
            Role::Dot => Priority::Dot,
            _ if lhs.refining == Refining::Now && !self.nbe.is_size(value) => Priority::Written,
            _ => return None,
        };
        Some((priority, level))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    Written,
    Dotted,
    Loose,
    Dot,
}
