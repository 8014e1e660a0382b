//! `Γ ⊢ a = b` and `Γ ⊢ A ≤ B`.
//!
//! Comparison never asks for the type of what it compares. Two terms are equal if they compute to the same, erased
//! parts aside, so an equation that holds at one type holds at all. `≤` differs from `=` only on types and sizes.

use crate::{Argument, Branch, Checked, Closure, Context, Env, Former, Kind, Match, Mode, Quantifier, Value, Variance};

/// How often two lazy calls that differ by name may be unfolded within one another.
const MOST_OPENED: u8 = 6;

#[derive(Clone, Copy)]
struct Goal {
    /// `≤` and not `=`.
    ordered: bool,
    /// Leave all calls folded. This is a quick first try, whose "no" means nothing.
    folded: bool,
    /// How often that was done on the way here.
    opened: u8,
}

impl Goal {
    fn equality(self) -> Goal {
        Goal { ordered: false, ..self }
    }
}

impl<'a> Context<'a> {
    pub(crate) fn equal(&mut self, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        self.compare(Goal { ordered: false, folded: false, opened: 0 }, a, b)
    }

    pub(crate) fn subtype(&mut self, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        self.compare(Goal { ordered: true, folded: false, opened: 0 }, a, b)
    }

    /// Equal with no call unfolded.
    pub(crate) fn is_written_alike(&mut self, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        self.compare(Goal { ordered: false, folded: true, opened: 0 }, a, b)
    }

    /// Computes both sides as little as it can.
    fn compare(&mut self, goal: Goal, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        let (a, b) = (self.peek(a)?, self.peek(b)?);
        if a.is(b) {
            return Ok(true);
        }
        self.deeper(|this| {
            if goal.folded {
                return this.compare_forms(goal, a, b);
            }
            if this.call_one_definition(a, b) && this.compare_applications(Goal { folded: true, ..goal }, a, b)? {
                return Ok(true);
            }
            let (mut a, mut b) = (this.force(a)?, this.force(b)?);
            // Two lazy calls are compared by name first, since unfolding both might never end (§3).
            if this.is_lazy_call(a) != this.is_lazy_call(b) {
                (a, b) = (this.expose(a)?, this.expose(b)?);
            }
            match (a.kind(), b.kind()) {
                (Kind::Construct(..), Kind::Construct(..)) => {}
                (Kind::Construct(..), _) => b = this.as_constructor(b)?,
                (_, Kind::Construct(..)) => a = this.as_constructor(a)?,
                _ => {}
            }
            Ok(a.is(b) || this.compare_forms(goal, a, b)? || this.compare_opened(goal, a, b)?)
        })
    }

    /// Lazy calls that differ by name may still compute to the same. One that awaits its delay's size is a lambda.
    fn compare_opened(&mut self, goal: Goal, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        if goal.opened == MOST_OPENED || !(self.is_lazy_call(a) || self.is_lazy_call(b)) {
            return Ok(false);
        }
        let goal = Goal { opened: goal.opened + 1, ..goal };
        if self.awaits_argument(a) || self.awaits_argument(b) {
            return self.compare_functions(goal, Mode::Erased, a, b);
        }
        let (x, y) = (self.expose(a)?, self.expose(b)?);
        Ok(!(x.is(a) && y.is(b)) && self.compare(goal, x, y)?)
    }

    /// A stuck value as the constructor that the present branch knows it to be, if any.
    fn as_constructor(&mut self, stuck: Value<'a>) -> Checked<Value<'a>> {
        self.constructor_of(stuck)?.map_or(Ok(stuck), |(tag, fields)| self.make(Kind::Construct(tag, fields)))
    }

    fn call_one_definition(&self, a: Value<'a>, b: Value<'a>) -> bool {
        let (Kind::Global(f), Kind::Global(g)) = (a.head().0.kind(), b.head().0.kind()) else { return false };
        f == g && self.signature.unfolding(f).is_some()
    }

    fn compare_forms(&mut self, goal: Goal, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        match (a.kind(), b.kind()) {
            (Kind::Universe(m), Kind::Universe(n)) => Ok(m == n || (goal.ordered && m < n)),
            (Kind::Quantifier(a), Kind::Quantifier(b)) => self.compare_quantifiers(goal, a, b),
            (Kind::Sizes(Some(a)), Kind::Sizes(Some(b))) => self.compare(goal, a, b),
            (Kind::Sizes(bound), Kind::Sizes(None)) => Ok(goal.ordered || bound.is_none()),
            (Kind::Variable(x), Kind::Variable(y)) if x == y => Ok(true),
            (Kind::Size(..), _) | (_, Kind::Size(..)) | (Kind::Variable(_), Kind::Variable(_)) => {
                self.compare_sizes(goal, a, b)
            }
            (Kind::Lambda(mode, ..), _) | (_, Kind::Lambda(mode, ..)) => self.compare_functions(goal, mode, a, b),
            (Kind::Construct(c, xs), Kind::Construct(d, ys)) if (c, xs.len()) == (d, ys.len()) => {
                self.all(0..xs.len(), |this, at| this.compare_arguments(goal, Variance::Mixed, xs[at], ys[at]))
            }
            (Kind::Global(f), Kind::Global(g)) => Ok(f == g),
            (Kind::Apply(..), Kind::Apply(..)) => self.compare_applications(goal, a, b),
            (Kind::Field(a, k), Kind::Field(b, l)) => Ok(k == l && self.compare(goal.equality(), a, b)?),
            (Kind::Match(x, s, left), Kind::Match(y, t, right)) => {
                Ok(self.compare(goal.equality(), x, y)? && self.compare_branches(goal, (s, left), (t, right))?)
            }
            _ => Ok(false),
        }
    }

    /// An untyped variable may stand for any program, so `x + 0` is not `x`.
    fn compare_sizes(&mut self, goal: Goal, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        let is_untyped = |this: &mut Self, side| {
            Ok(matches!(this.force(side)?.kind(), Kind::Variable(level) if this.type_of_variable(level).is_none()))
        };
        let are_typed = !is_untyped(self, a)? && !is_untyped(self, b)?;
        Ok(are_typed && self.size_at_most(a, b)? && (goal.ordered || self.size_at_most(b, a)?))
    }

    /// With bounds for domains, these say that `∀ j < i` shrinks as `i` grows, and `∃ j < i` grows (§3).
    ///
    /// ```text
    /// Γ ⊢ A' ≤ A      Γ, x : A' ⊢ B ≤ B'        Γ ⊢ A ≤ A'      Γ, x : A ⊢ B ≤ B'
    /// ──────────────────────────────────        ─────────────────────────────────
    /// Γ ⊢ (x : A) -> B ≤ (x : A') -> B'          Γ ⊢ (x : A) & B ≤ (x : A') & B'
    /// ```
    fn compare_quantifiers(&mut self, goal: Goal, a: Closure<'a>, b: Closure<'a>) -> Checked<bool> {
        let (promised, wanted) = (a.binder.variance, b.binder.variance);
        let is_kept = promised == wanted || (goal.ordered && promised.is_signed() && wanted.allows(promised));
        if a.binder.former != b.binder.former || !is_kept {
            return Ok(false);
        }
        let (narrow, wide) = if a.binder.former == Former::Function { (b, a) } else { (a, b) };
        let (domain, wider) = (self.domain(narrow)?, self.domain(wide)?);
        let domains_fit = self.compare(goal, domain, wider)?
            || (matches!(self.force(domain)?.kind(), Kind::Sizes(_))
                && self.admits_every_size(wide)?
                && (goal.ordered || self.admits_every_size(narrow)?));
        Ok(domains_fit
            && self.scoped(|this| {
                let variable = this.bind(Some(domain), Variance::Mixed)?;
                let (a, b) = (this.instantiate(a, variable)?, this.instantiate(b, variable)?);
                this.compare(goal, a, b)
            })?)
    }

    /// ```text
    /// Γ, x ⊢ f x ≤ g x
    /// ────────────────  where one of the two is a lambda
    ///    Γ ⊢ f ≤ g
    /// ```
    fn compare_functions(&mut self, goal: Goal, mode: Mode, f: Value<'a>, g: Value<'a>) -> Checked<bool> {
        self.scoped(|this| {
            let value = this.bind_unknown()?;
            let mut apply = |function: Value<'a>| match function.kind() {
                Kind::Lambda(own, ..) if own != mode => Ok(None),
                Kind::Lambda(_, body, env) => this.evaluate(body, this.extend(env, value)).map(Some),
                _ => this.make(Kind::Apply(function, Argument { mode, value })).map(Some),
            };
            let (Some(a), Some(b)) = (apply(f)?, apply(g)?) else { return Ok(false) };
            this.compare(goal, a, b)
        })
    }

    /// ```text
    /// F : ±(x : A) -> …      Γ ⊢ a ≤± b
    /// ─────────────────────────────────  and so for each argument
    ///          Γ ⊢ F a ≤ F b
    /// ```
    fn compare_applications(&mut self, goal: Goal, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        let ((f, count), (g, other_count)) = (a.head(), b.head());
        let has_one_head = match (f.kind(), g.kind()) {
            (Kind::Global(f), Kind::Global(g)) => f == g,
            _ => self.compare(goal, f, g)?,
        };
        if count != other_count || !has_one_head {
            return Ok(false);
        }
        let (mut binder, xs, ys) = (self.first_binder(f)?, self.arguments(a)?, self.arguments(b)?);
        self.all(0..count, |this, position| {
            let (x, y, variance) = (xs[position], ys[position], binder.map_or(Variance::Mixed, |it| it.variance));
            binder = binder.and_then(|it| it.body.as_function_type());
            let sign = goal.ordered.then_some(variance);
            Ok(x.mode == y.mode
                && (this.compare_arguments(goal, variance, x, y)?
                    || this.is_stationary_between(f, position, sign, x.value, y.value)?))
        })
    }

    /// The start of the type of a head, which has what it promises about its arguments.
    fn first_binder(&mut self, head: Value<'a>) -> Checked<Option<&'a Quantifier>> {
        let Some(ty) = self.type_of_head(head)? else { return Ok(None) };
        Ok(self.force(ty)?.as_function_type().map(|closure| closure.binder))
    }

    pub(crate) fn type_of_head(&mut self, head: Value<'a>) -> Checked<Option<Value<'a>>> {
        match head.kind() {
            Kind::Variable(level) => Ok(self.type_of_variable(level)),
            Kind::Global(global) => self.type_of_global(global).map(Some),
            _ => Ok(None),
        }
    }

    fn compare_arguments(
        &mut self,
        goal: Goal,
        variance: Variance,
        x: Argument<Value<'a>>,
        y: Argument<Value<'a>>,
    ) -> Checked<bool> {
        match variance {
            _ if x.mode == Mode::Erased || y.mode == Mode::Erased => Ok(x.mode == y.mode),
            Variance::Positive | Variance::Strict => self.compare(goal, x.value, y.value),
            Variance::Negative => self.compare(goal, y.value, x.value),
            Variance::Mixed | Variance::Erased => self.compare(goal.equality(), x.value, y.value),
        }
    }

    /// Two stuck case trees, branch by branch.
    fn compare_branches(
        &mut self,
        goal: Goal,
        (s, left): (&'a Match, Env<'a>),
        (t, right): (&'a Match, Env<'a>),
    ) -> Checked<bool> {
        let compare = |this: &mut Self, a: &'a Branch, b: &'a Branch| {
            let (mut left, mut right) = (left, right);
            for (mode, other) in this.fuel.each(&a.fields)?.zip(&b.fields) {
                if mode != other {
                    return Ok(false);
                }
                let variable = this.bind_unknown()?;
                (left, right) = (this.extend(left, variable), this.extend(right, variable));
            }
            let (a, b) = (this.evaluate(&a.body, left)?, this.evaluate(&b.body, right)?);
            this.compare(goal, a, b)
        };
        Ok(s.branches.len() == t.branches.len()
            && self.all(s.branches.iter().zip(&t.branches), |this, (a, b)| {
                Ok((a.tag, a.fields.len()) == (b.tag, b.fields.len()) && this.scoped(|this| compare(this, a, b))?)
            })?)
    }
}
