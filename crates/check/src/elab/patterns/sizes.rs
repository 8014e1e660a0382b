//! Size patterns: bounds, `$j`, and the size argument of a sized constructor.

use super::{Lhs, Matched, Pending, Slot};
use crate::core::{self, Kind, Level, Polarity, Value};
use crate::elab::{Checked, Elaborator};
use crate::messages::{LimitStep, Misplaced, PatternError, SizeError};
use crate::nbe::{Layer, Role, identical};
use crate::properties::{self, Certainty, Side};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, ExprKind, Ident, Pattern, PatternKind};

impl Elaborator<'_> {
    /// `(j < i)` states a bound that the type already gives.
    ///
    /// ```text
    ///    Γ ⊢ A ≤ the sizes below b
    /// ────────────────────────────────
    ///  Γ ⊢ (j < b) ⇐ A ⊣ j : A, j < b
    /// ```
    pub(super) fn bounded_pattern(
        &mut self,
        lhs: &mut Lhs,
        name: &Ident,
        bound: &Expr,
        span: Span,
        slot: &Slot,
    ) -> Checked<Matched> {
        let domain = self.nbe.force(&slot.ty);
        let bound = self.claimed_bound(name, bound, span, &domain)?;
        let (pattern, variable) = self.variable_pattern(lhs, name, false, slot)?;
        if !matches!(domain.kind(), Kind::Below(true, known) if identical(known, &bound)) {
            self.nbe.suppose(variable.clone(), true, bound);
        }
        Ok((pattern, variable))
    }

    /// The value of the bound in `(j < b)`, which the domain must give.
    pub(in crate::elab) fn claimed_bound(
        &mut self,
        name: &Ident,
        bound: &Expr,
        span: Span,
        domain: &Value,
    ) -> Checked<Value> {
        let bound = self.under(Polarity::Erased, |this| this.check(bound, &this.nbe.size_type()))?;
        let bound = self.nbe.eval_here(&bound);
        let (domain, claimed) = (self.nbe.force(domain), Value::new(Kind::Below(true, bound.clone())));
        self.nbe.site = span;
        if !domain.is_size_type() || self.comparer().subtype(None, &domain, &claimed).is_err() {
            self.soft(span, SizeError::ClaimedBound { name: &name.name, bound: &bound, domain: &domain })?;
        }
        Ok(bound)
    }

    pub fn successor_variable(&mut self, inner: &Pattern, span: Span) -> Checked<Ident> {
        match &inner.kind {
            PatternKind::Named { head, .. } if self.is_variable_pattern(inner) => Ok(head.clone()),
            PatternKind::Wildcard => Ok(Ident { name: "_".into(), span: inner.span }),
            _ => Err(self.error(span, PatternError::Successor(Misplaced::NotOnVariable))),
        }
    }

    /// `$j` for a whole argument.
    pub(super) fn successor_pattern(
        &mut self,
        lhs: &mut Lhs,
        inner: &Pattern,
        span: Span,
        function: &Value,
        slot: &Slot,
    ) -> Checked<Matched> {
        let name = self.successor_variable(inner, span)?;
        if !lhs.lazy || !properties::is_unbounded(&mut self.nbe, &slot.ty) {
            let place = if lhs.lazy { Misplaced::Bounded } else { Misplaced::InFun };
            return Err(self.error(span, PatternError::Successor(place)));
        }
        self.scoped(|this| {
            let level = this.nbe.context.level();
            let variable = this.nbe.bind(name.name.clone(), None, slot.ty.clone(), slot.polarity);
            let rest = this.nbe.instantiate(function, variable);
            this.require_successor_split(level, &rest, span)
        })?;
        let (_, predecessor) = self.variable_pattern(lhs, &name, false, slot)?;
        self.nbe.suppose(predecessor.clone(), true, Value::infinity());
        Ok((core::Pattern::Successor(name.name), predecessor.successor()))
    }

    /// A hidden argument of a function. The depth of a `sized codata` result is matched as a successor.
    pub(super) fn inserted_argument(
        &mut self,
        lhs: &mut Lhs,
        function: &Value,
        place: (u32, Span),
    ) -> Checked<Matched> {
        let slot = Slot::of(function, &Slot::whole(function, Polarity::StrictlyPositive));
        let splits = lhs.lazy
            && self.nbe.signature.history.sized_codata
            && properties::is_unbounded(&mut self.nbe, &slot.ty)
            && self.scoped(|this| {
                let level = this.nbe.context.level();
                let variable = this.nbe.bind(slot.name.clone(), None, slot.ty.clone(), Polarity::Erased);
                let rest = this.nbe.instantiate(function, variable);
                this.scoped(|this| this.ends_in_sized_codata(&rest))
                    && properties::successor_split_certainty(&mut this.nbe, level, &rest) == Certainty::Yes
            });
        let level = self.nbe.context.level();
        let (pattern, variable) = self.hidden_pattern(lhs, &slot, Some(place))?;
        let (true, core::Pattern::Var(name)) = (splits, &pattern) else { return Ok((pattern, variable)) };
        self.nbe.context.local_mut(level).role = Role::Rigid;
        self.nbe.suppose(variable.clone(), true, Value::infinity());
        lhs.successors.push(level);
        Ok((core::Pattern::Successor(name.clone()), variable.successor()))
    }

    fn ends_in_sized_codata(&mut self, ty: &Value) -> bool {
        let mut ty = self.nbe.force(ty);
        loop {
            let rest = match ty.kind() {
                Kind::Quantifier(..) => self.nbe.open(&ty).1,
                Kind::Guard(guard) => guard.body.clone(),
                _ => {
                    return ty.as_data().is_some_and(|(id, _)| {
                        self.nbe.signature.data(id).sized && self.nbe.signature.data(id).coinductive
                    });
                }
            };
            ty = self.nbe.force(&rest);
        }
    }

    /// From here on the variable is the successor of a size below `#`.
    pub fn split_size(&mut self, level: Level, predecessor: Value) {
        self.nbe.suppose(predecessor.clone(), true, Value::infinity());
        self.nbe.context.assign(level, predecessor.successor());
    }

    /// The admissibility of `$j`, as in conventional iteration (paper §2).
    ///
    /// ```text
    ///  B 0 holds of every term    B is upper and Γ lower semi-continuous in i    Γ, j < # ⊢ e ⇐ B $j
    /// ──────────────────────────────────────────────────────────────────────────────────────────────
    ///                                  Γ ⊢ case i { $j -> e } ⇐ B i
    /// ```
    pub fn require_successor_split(&mut self, variable: Level, goal: &Value, span: Span) -> Checked<()> {
        match self.in_last_round(|this| properties::successor_split_certainty(&mut this.nbe, variable, goal)) {
            _ if self.rules.is_draft => Ok(()),
            None | Some(Certainty::Yes) => Ok(()),
            Some(Certainty::Dubious) => {
                self.assume(span, LimitStep::SuccessorPattern { goal });
                Ok(())
            }
            Some(Certainty::No) => {
                Err(match properties::trivial_at_zero(&mut self.nbe, goal, variable, &mut Vec::new()) {
                    Certainty::No => self.error(span, SizeError::NotVoidAtZero { variable, goal }),
                    _ => self.error(span, SizeError::LimitNotReached { variable, goal }),
                })
            }
        }
    }

    /// Prepares the slot for the size argument of a sized constructor. Gives the size that its successor is to be
    /// unified with; otherwise the argument is simply a smaller size.
    pub(super) fn size_argument_slot(
        &mut self,
        pattern: Option<&Pattern>,
        slot: &mut Slot,
        ty: &Value,
        head: Span,
    ) -> Checked<Option<Value>> {
        let Some((id, arguments)) = ty.as_data() else { return Ok(None) };
        let data = self.nbe.signature.data(id).clone();
        let Some(size) = arguments.get(data.parameters).and_then(|it| it.argument()) else { return Ok(None) };
        let normal = self.nbe.size_of(size);
        let is_dot =
            self.nbe.as_variable_offset(size).is_some_and(|(level, _)| self.nbe.context.local(level).role == Role::Dot);
        let is_loose = pattern.is_none_or(|it| matches!(it.kind, PatternKind::Wildcard));
        if !data.coinductive {
            let unifies = is_dot || normal.predecessor().is_some() || (normal.as_constant().is_some() && !is_loose);
            if !unifies || (normal.has_unknowns() && is_loose) {
                slot.ty = Value::new(Kind::Below(true, size.clone()));
                return Ok(None);
            }
            return Ok(Some(size.clone()));
        }
        let is_dotted = |it: &Pattern| matches!(it.kind, PatternKind::Dot(_) | PatternKind::Named { dotted: true, .. });
        if let Some(pattern) = pattern.filter(|it| !is_loose && !is_dotted(it)) {
            return Err(self.error(pattern.span, PatternError::CoinductiveSizeNotDotted));
        }
        if is_dot || normal.predecessor().is_some() {
            return Ok(Some(size.clone()));
        } else if normal.has_unknowns() {
            let successor = self.left_out_value(head, &slot.ty)?.successor();
            return Ok(self.comparer().require_equal(&slot.ty, &successor, size).ok().map(|()| successor));
        }
        Err(self.error(head, PatternError::DepthMayBeZero(ty)))
    }

    /// Unifies `$argument` with the size of a sized type. Solving a size variable so passes over its limits.
    pub(super) fn unify_size(
        &mut self,
        lhs: &mut Lhs,
        argument: &Value,
        size: &Value,
        ty: &Value,
        span: Span,
    ) -> Checked<()> {
        let coinductive = ty.as_data().is_some_and(|(id, _)| self.nbe.signature.data(id).coinductive);
        let flexible = self
            .nbe
            .as_variable_offset(size)
            .filter(|&(level, offset)| offset == 0 && self.nbe.context.local(level).role == Role::Dot);
        if let Some((level, _)) = flexible {
            if self.in_last_round(|this| coinductive || !this.rest_is_continuous(lhs, level)) == Some(true) {
                self.assume(span, LimitStep::SuccessorUnified);
            }
            self.nbe.suppose(argument.clone(), true, Value::infinity());
        }
        let is_linked = self.nbe.as_variable_offset(size).is_some_and(|(level, _)| lhs.whole_sizes.contains(&level));
        lhs.whole_sizes.extend(argument.as_variable().filter(|_| is_linked));
        let polarity = if coinductive { Polarity::Negative } else { Polarity::Positive };
        self.unify_in_clause(lhs, polarity, Some(&self.nbe.size_type()), &argument.successor(), size, span)
    }

    fn rest_is_continuous(&mut self, lhs: &Lhs, level: Level) -> bool {
        // Choosing the size anew must change nothing else that the patterns have learnt.
        let solved =
            (0..).map(Level).zip(&self.nbe.context.locals).filter(|(other, _)| !lhs.whole_sizes.contains(other));
        let solutions: Vec<_> = solved.filter_map(|(_, local)| local.solution.clone()).collect();
        lhs.whole_sizes.contains(&level)
            && solutions.iter().all(|solution| self.nbe.occurrence(solution, level) == Polarity::Erased)
            && properties::context_is_lower(&mut self.nbe, level)
            && lhs.pending.iter().all(|pending| {
                let (Pending::Function(quantifier) | Pending::Pair(quantifier) | Pending::Arguments(quantifier)) =
                    pending;
                let certainty = self.scoped(|this| {
                    let (_, rest) = this.nbe.open(quantifier);
                    match pending {
                        Pending::Function(_) => properties::continuous_in(&mut this.nbe, &rest, level, Side::Upper),
                        Pending::Pair(_) => properties::continuous_in(&mut this.nbe, &rest, level, Side::Lower),
                        Pending::Arguments(_) if properties::indices_use(&mut this.nbe, &rest, level) => Certainty::No,
                        Pending::Arguments(_) => {
                            properties::arguments_continuous_in(&mut this.nbe, &rest, level, Side::Lower)
                        }
                    }
                });
                certainty == Certainty::Yes
            })
    }

    /// Recursion on a pattern `.($ i)` is an induction too. Whether the function recurses shows only later.
    pub(super) fn note_inadmissible(&mut self, pattern: &Pattern, value: &Value, rest: &Value) {
        let is_successor =
            matches!(&pattern.kind, PatternKind::Dot(written) if matches!(written.kind, ExprKind::Succ(_)));
        let Some(variable) = value.as_variable().filter(|_| is_successor) else { return };
        if self.in_last_round(|this| properties::continuous_in(&mut this.nbe, rest, variable, Side::Upper))
            == Some(Certainty::No)
        {
            let problem = self.word(pattern.span, SizeError::Inadmissible { variable, ty: rest });
            self.block.inadmissible.push(problem);
        }
    }
}
