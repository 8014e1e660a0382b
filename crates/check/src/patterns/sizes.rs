//! Size patterns: bounds, `$j`, and the size argument of a sized constructor.

use super::{Lhs, Matched, Pending, Slot};
use crate::bounds::{Certainty, Side};
use crate::checker::{Checked, Checker};
use crate::context::Role;
use crate::core::{self, Kind, Level, Polarity, Value};
use crate::verdict::AssumptionKind;
use sizewise_syntax::ast::{Expr, ExprKind, Ident, Pattern, PatternKind};
use sizewise_syntax::{Problem, Span};

pub(super) fn misplaced_successor(span: Span, reason: &str) -> Problem {
    let problem = Problem::error("pattern/successor", span, format!("A `$` pattern {reason}."));
    problem
        .help("To say that a constructor decides the size, write `.($ i)`; to get a smaller size, use a bound `j < i`.")
}

impl Checker<'_> {
    /// `(j < i)` states a bound that the type already gives.
    pub(super) fn bounded_pattern(
        &mut self,
        lhs: &mut Lhs,
        name: &Ident,
        bound: &Expr,
        span: Span,
        slot: &Slot,
    ) -> Checked<Matched> {
        let bound = self.under(Polarity::Erased, |this| this.check(bound, &Value::new(Kind::SizeType)))?;
        let bound = self.eval_here(&bound);
        let (domain, claimed) = (self.force(&slot.ty), Value::new(Kind::Below(true, bound.clone())));
        self.site = span;
        if !domain.is_size_type() || self.subtype(None, &domain, &claimed).is_err() {
            let actual = if domain.is_size_type() {
                self.describe_argument(&domain)
            } else {
                format!("of type `{}`", self.show(&domain))
            };
            let message = format!(
                "This pattern claims `{} < {}`, but its type says only that it is {actual}.",
                name.name,
                self.show_size(&bound)
            );
            self.soft(
                Problem::error("size/not-entailed", span, message)
                    .help("A pattern cannot add a bound. Put it into the signature."),
            )?;
        }
        let (pattern, variable) = self.variable_pattern(lhs, name, false, slot)?;
        if !matches!(domain.kind(), Kind::Below(true, known) if self.identical(known, &bound)) {
            self.suppose(variable.clone(), true, bound);
        }
        Ok((pattern, variable))
    }

    pub fn successor_variable(&mut self, inner: &Pattern, span: Span) -> Checked<Ident> {
        match &inner.kind {
            PatternKind::Named { head, .. } if self.is_variable_pattern(inner) => Ok(head.clone()),
            PatternKind::Wildcard => Ok(Ident { name: "_".into(), span: inner.span }),
            _ => Err(misplaced_successor(span, "has just one `$`, on a variable").into()),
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
        if !lhs.lazy || !self.is_unbounded(&slot.ty) {
            return Err(match lhs.lazy {
                true => misplaced_successor(span, "needs an argument of type `Size`"),
                false => misplaced_successor(span, "may stand only in a `cofun`")
                    .help("To produce a stream, write `cofun` for `fun`. Where a constructor decides the size, write `.($ i)`."),
            }
            .into());
        }
        self.scoped(|this| {
            let level = this.context.level();
            let variable = this.bind(name.name.clone(), None, slot.ty.clone(), slot.polarity);
            let rest = this.instantiate(function, variable);
            this.require_successor_split(level, &rest, span)
        })?;
        let (_, predecessor) = self.variable_pattern(lhs, &name, false, slot)?;
        self.suppose(predecessor.clone(), true, Value::infinity());
        Ok((core::Pattern::Successor(name.name), predecessor.successor()))
    }

    pub fn is_unbounded(&mut self, ty: &Value) -> bool {
        match self.force(ty).kind() {
            Kind::Below(false, bound) => self.is_infinity(bound),
            kind => matches!(kind, Kind::SizeType),
        }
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
            && self.signature.history.sized_codata
            && self.is_unbounded(&slot.ty)
            && self.scoped(|this| {
                let level = this.context.level();
                let variable = this.bind(slot.name.clone(), None, slot.ty.clone(), Polarity::Erased);
                let rest = this.instantiate(function, variable);
                this.scoped(|this| this.ends_in_sized_codata(&rest))
                    && this.successor_split_certainty(level, &rest) == Certainty::Yes
            });
        let level = self.context.level();
        let (pattern, variable) = self.hidden_pattern(lhs, &slot, Some(place))?;
        let (true, core::Pattern::Var(name)) = (splits, &pattern) else { return Ok((pattern, variable)) };
        self.context.local_mut(level).role = Role::Rigid;
        self.suppose(variable.clone(), true, Value::infinity());
        lhs.successors.push(level);
        Ok((core::Pattern::Successor(name.clone()), variable.successor()))
    }

    fn ends_in_sized_codata(&mut self, ty: &Value) -> bool {
        let mut ty = self.force(ty);
        loop {
            let rest = match ty.kind() {
                Kind::Quantifier(..) => self.open(&ty).1,
                Kind::Guard(guard) => guard.body.clone(),
                _ => {
                    return ty
                        .as_data()
                        .is_some_and(|(id, _)| self.signature.data(id).sized && self.signature.data(id).coinductive);
                }
            };
            ty = self.force(&rest);
        }
    }

    /// From here on the variable is the successor of a size below `#`.
    pub fn split_size(&mut self, level: Level, predecessor: Value) {
        self.suppose(predecessor.clone(), true, Value::infinity());
        self.context.assign(level, predecessor.successor());
    }

    /// Treating only successors is an induction: the goal must be void at 0, and pass from below to each limit.
    pub fn successor_split_certainty(&mut self, level: Level, goal: &Value) -> Certainty {
        let of_goal = self.trivial_at_zero(goal, level, &mut Vec::new());
        if of_goal == Certainty::No {
            return of_goal;
        }
        let local = self.context.local(level);
        let is_erased =
            local.polarity == Polarity::Erased && self.context.position.since(local.position) != Polarity::Erased;
        let of_context = if is_erased && self.context_is_lower(level) { Certainty::Yes } else { Certainty::Dubious };
        of_goal.min(self.continuous_in(goal, level, Side::Upper)).min(of_context)
    }

    pub fn require_successor_split(&mut self, level: Level, goal: &Value, span: Span) -> Checked<()> {
        if self.metas.provisional {
            return Ok(());
        }
        let certainty = self.successor_split_certainty(level, goal);
        if certainty == Certainty::Yes {
            return Ok(());
        }
        let (size, ty) = (self.context.local(level).name.clone(), self.show(&crate::nbe::without_guards(goal.clone())));
        if certainty == Certainty::Dubious {
            self.assume_induction(
                span,
                format!("This treats only successor sizes, which is not known to cover `{ty}` at 0 and at limits."),
            );
            return Ok(());
        }
        let (message, help) = match self.trivial_at_zero(goal, level, &mut Vec::new()) {
            Certainty::No => (
                format!("A `$` pattern needs a result that is coinductive of depth `{size}`, and `{ty}` is not."),
                "At depth 0 nothing is promised, which is why that case may be left out.",
            ),
            _ => (
                format!("`{ty}` is not upper semi-continuous in `{size}`, so a `$` pattern does not reach its limit."),
                "Arguments may be sized data or shrink as the size grows. Or use a bounded quantifier `[j < i]` instead.",
            ),
        };
        Err(Problem::error("size/not-continuous", span, message).help(help).into())
    }

    fn assume_induction(&mut self, span: Span, message: String) {
        let problem = Problem::warning(AssumptionKind::LimitStep.code(), span, message);
        self.assume(
            AssumptionKind::LimitStep,
            problem.help("Bind the smaller size with a bound, as in `(j < i)`; that needs no continuity."),
        );
    }

    /// Whether everything in scope at a limit value of the variable is still there for the sizes just below it.
    fn context_is_lower(&mut self, level: Level) -> bool {
        // A solved variable can still be used at its own type, unless it is a dot or wildcard still being read.
        let open = |local: &&crate::context::Local| {
            (local.solution.is_none() || matches!(local.role, Role::Rigid | Role::Part))
                && local.value.as_variable().is_some()
        };
        let types: Vec<_> = self.context.locals.iter().filter(open).map(|local| local.ty.clone()).collect();
        let bounds: Vec<_> =
            self.context.bounds.iter().map(|it| (it.lower.clone(), it.strict, it.upper.clone())).collect();
        let kept =
            self.context.locals.iter().filter(|local| local.polarity != Polarity::Erased && !local.ty.is_size_type());
        let equations = self.context.rewrites.iter().flat_map(|it| [it.stuck.clone(), it.value.clone()]);
        let known: Vec<_> = kept.filter_map(|local| local.solution.clone()).chain(equations).collect();
        let survives = |this: &mut Self, (lower, strict, upper): &(Value, bool, Value)| {
            !this.mentions(upper, level)
                || (*strict && this.as_variable_offset(upper) == Some((level, 0)) && !this.mentions(lower, level))
        };
        types.iter().all(|ty| self.continuous_in(ty, level, Side::Lower) == Certainty::Yes)
            && bounds.iter().all(|bound| survives(self, bound))
            && known.iter().all(|it| self.occurrence(it, level) == Polarity::Erased)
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
        let data = self.signature.data(id).clone();
        let Some(size) = arguments.get(data.parameters).and_then(|it| it.argument()) else { return Ok(None) };
        let normal = self.size_of(size);
        let is_dot =
            self.as_variable_offset(size).is_some_and(|(level, _)| self.context.local(level).role == Role::Dot);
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
            let problem = Problem::error(
                "pattern/coinductive-size",
                pattern.span,
                "The size of a coinductive constructor must be a dot pattern.",
            );
            return Err(problem.help("Write `_`, or `.i` where the type's depth is `$i`.").into());
        }
        if is_dot || normal.predecessor().is_some() {
            return Ok(Some(size.clone()));
        } else if normal.has_unknowns() {
            let below = self.under(Polarity::Erased, |this| {
                this.left_out(head, Some(&slot.ty), crate::infer::Wanted::TypeOfTerm)
            })?;
            let successor = self.eval_here(&below).successor();
            return Ok(self.require_equal(&slot.ty, &successor, size).ok().map(|()| successor));
        }
        let message =
            format!("A value of type `{}` may have depth 0, and then it has no constructor to match.", self.show(ty));
        Err(Problem::error("pattern/coinductive-size", head, message)
            .help("Its depth must be a successor or `#`: match the size as `($ i)`.")
            .into())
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
        let coinductive = ty.as_data().is_some_and(|(id, _)| self.signature.data(id).coinductive);
        let flexible = self
            .as_variable_offset(size)
            .filter(|&(level, offset)| offset == 0 && self.context.local(level).role == Role::Dot);
        if let Some((level, _)) = flexible {
            if !self.metas.provisional && (coinductive || !self.rest_is_continuous(lhs, level)) {
                self.assume_induction(span, "This takes a size to be a successor, but the other arguments or the result may not allow that at a limit.".to_owned());
            }
            self.suppose(argument.clone(), true, Value::infinity());
        }
        let is_linked = self.as_variable_offset(size).is_some_and(|(level, _)| lhs.whole_sizes.contains(&level));
        lhs.whole_sizes.extend(argument.as_variable().filter(|_| is_linked));
        let polarity = if coinductive { Polarity::Negative } else { Polarity::Positive };
        self.unify_in_clause(lhs, polarity, Some(&Value::new(Kind::SizeType)), &argument.successor(), size, span)
    }

    fn rest_is_continuous(&mut self, lhs: &Lhs, level: Level) -> bool {
        // Choosing the size anew must change nothing else that the patterns have learnt.
        let solved = (0..).map(Level).zip(&self.context.locals).filter(|(other, _)| !lhs.whole_sizes.contains(other));
        let solutions: Vec<_> = solved.filter_map(|(_, local)| local.solution.clone()).collect();
        lhs.whole_sizes.contains(&level)
            && solutions.iter().all(|solution| self.occurrence(solution, level) == Polarity::Erased)
            && self.context_is_lower(level)
            && lhs.pending.iter().all(|pending| {
                let (Pending::Function(quantifier) | Pending::Pair(quantifier) | Pending::Arguments(quantifier)) =
                    pending;
                let certainty = self.scoped(|this| {
                    let (_, rest) = this.open(quantifier);
                    match pending {
                        Pending::Function(_) => this.continuous_in(&rest, level, Side::Upper),
                        Pending::Pair(_) => this.continuous_in(&rest, level, Side::Lower),
                        Pending::Arguments(_) if this.indices_use(&rest, level) => Certainty::No,
                        Pending::Arguments(_) => this.arguments_continuous_in(&rest, level, Side::Lower),
                    }
                });
                certainty == Certainty::Yes
            })
    }

    /// Recursion on a pattern `.($ i)` is an induction too. Whether the function recurses shows only later.
    pub(super) fn note_inadmissible(&mut self, pattern: &Pattern, value: &Value, rest: &Value) {
        let is_successor =
            matches!(&pattern.kind, PatternKind::Dot(written) if matches!(written.kind, ExprKind::Succ(_)));
        let Some(level) = value.as_variable().filter(|_| is_successor && !self.metas.provisional) else { return };
        if self.continuous_in(rest, level, Side::Upper) == Certainty::No {
            let message = format!(
                "`{}` is not upper semi-continuous in `{}`, so recursion on this size is not admissible.",
                self.show(rest),
                self.context.local(level).name
            );
            let problem = Problem::error("size/not-continuous", pattern.span, message);
            self.block
                .inadmissible
                .push(problem.help("Bind the size as a variable, and the smaller one with a bound, as in `(j < i)`."));
        }
    }
}
