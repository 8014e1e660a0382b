//! `Γ ⊢ a ≤ b`, for sizes. The only hypotheses are the bounds of the variables in scope.
//!
//! Ordinals under the natural sum can be cancelled and rearranged like whole numbers. So `a ≤ b` is read as
//! `b - a ≥ 0`, and that difference is lowered, a hypothesis at a time, until nothing negative is left in it.

use crate::linear::Linear;
use crate::{Checked, Context, Kind, Level, Size, Value};

/// A size in normal form: the greatest of these. It is never empty.
type Maximum<'a> = &'a [Linear<'a>];

/// How often one proof may use that some variable in scope is at least 0.
const WITNESSES: u32 = 2;

impl<'a> Context<'a> {
    pub(crate) fn size_at_most(&mut self, lower: Value<'a>, upper: Value<'a>) -> Checked<bool> {
        Ok(lower.is(upper) || self.gap_at_least(false, lower, upper)?)
    }

    /// `a < b` is `a + 1 ≤ b`. So `i < $i` always holds, and `# < #` never does.
    pub(crate) fn size_below(&mut self, lower: Value<'a>, upper: Value<'a>) -> Checked<bool> {
        self.gap_at_least(true, lower, upper)
    }

    /// `# ≤ a`
    pub(crate) fn reaches_closure(&mut self, size: Value<'a>) -> Checked<bool> {
        let members = self.normal(size)?.unwrap_or_default();
        self.any(members, |_, member| Ok(member.closures > 0))
    }

    /// `a ≤ 0`, so that nothing is below it.
    pub(crate) fn is_zero(&mut self, size: Value<'a>) -> Checked<bool> {
        let zero = self.make(Kind::Size(&Size::Constant(0), Default::default()))?;
        self.size_at_most(size, zero)
    }

    /// Whether a value is made of size variables and arithmetic only.
    pub(crate) fn is_arithmetic(&mut self, size: Value<'a>) -> Checked<bool> {
        Ok(self.normal(size)?.is_some())
    }

    /// The gap is 0 or 1.
    ///
    /// ```text
    /// for each a, Γ ⊢ max (b₁ - a - gap) … (bₙ - a - gap) ≥ 0
    /// ───────────────────────────────────────────────────────
    ///           Γ ⊢ max a… + gap ≤ max b₁ … bₙ
    /// ```
    fn gap_at_least(&mut self, gap: bool, lower: Value<'a>, upper: Value<'a>) -> Checked<bool> {
        if self.is_bounded_by(lower, upper)? {
            return Ok(true);
        }
        let (Some(lower), Some(upper)) = (self.normal(lower)?, self.normal(upper)?) else { return Ok(false) };
        self.all(lower, |this, member| {
            let differences = this.add_to_each(upper, -1, this.add(*member, 1, Linear::constant(gap.into()))?)?;
            this.not_negative(differences, WITNESSES)
        })
    }

    /// The commonest case needs no arithmetic: `k < j < … < i` are all bounds in `Γ`.
    fn is_bounded_by(&mut self, mut lower: Value<'a>, upper: Value<'a>) -> Checked<bool> {
        while let Kind::Variable(level) = lower.kind()
            && let Some(Kind::Sizes(Some(bound))) = self.type_of_variable(level).map(Value::kind)
        {
            if bound.is(upper) {
                return Ok(true);
            }
            self.fuel.turn()?;
            lower = bound;
        }
        Ok(false)
    }

    /// `Γ ⊢ max d… ≥ 0`
    fn not_negative(&mut self, differences: Maximum<'a>, witnesses: u32) -> Checked<bool> {
        self.deeper(|this| {
            Ok(this.any(differences, Self::is_evident)?
                || this.any(differences, |this, difference| match this.newest_negative(difference)? {
                    Some((variable, factor)) => this.by_bound(differences, variable, factor, witnesses),
                    None => this.by_witness(differences, difference, witnesses),
                })?)
        })
    }

    /// Nothing is subtracted. Or `#` is added, and it outweighs any sum of numbers and sizes below it.
    fn is_evident(&mut self, difference: &Linear<'a>) -> Checked<bool> {
        if difference.closures <= 0 {
            let numbers_fit = difference.closures == 0 && difference.constant >= 0;
            return Ok(numbers_fit && self.newest_negative(difference)?.is_none());
        }
        let is_closure = |bound: Maximum| matches!(bound, [Linear { constant: 0, closures: 1, variables: [] }]);
        self.all(difference.variables, |this, &(variable, factor)| {
            Ok(factor > 0 || this.bound_of(variable)?.is_some_and(is_closure))
        })
    }

    /// ```text
    /// (j < max b…) ∈ Γ      for each b, Γ ⊢ d - n · (b - j - 1) ≥ 0
    /// ─────────────────────────────────────────────────────────────
    ///                         Γ ⊢ d ≥ 0
    /// ```
    fn by_bound(&mut self, differences: Maximum<'a>, variable: Level, factor: i64, witnesses: u32) -> Checked<bool> {
        let Some(bound) = self.bound_of(variable)? else { return Ok(false) };
        let successor = Linear { constant: 1, ..self.linear_variable(variable) };
        self.all(bound, |this, member| {
            let slack = this.add(*member, -1, successor)?;
            let lowered = this.add_to_each(differences, factor, slack)?;
            this.not_negative(lowered, witnesses)
        })
    }

    /// This is how `j < i` shows `0 < i`. It is tried only where variables are left over and a number is lacking.
    ///
    /// ```text
    /// (j < b) ∈ Γ      Γ ⊢ d - j ≥ 0
    /// ──────────────────────────────
    ///           Γ ⊢ d ≥ 0
    /// ```
    fn by_witness(&mut self, differences: Maximum<'a>, lacking: &Linear<'a>, witnesses: u32) -> Checked<bool> {
        let oldest = lacking.variables.first().map(|(variable, _)| *variable);
        let (Some(oldest), 0, 1..) = (oldest, lacking.closures, witnesses) else { return Ok(false) };
        self.any((oldest + 1..self.next_level()).rev(), |this, variable| {
            if this.bound_of(variable)?.is_none() {
                return Ok(false);
            }
            let lowered = this.add_to_each(differences, -1, this.linear_variable(variable))?;
            this.not_negative(lowered, witnesses - 1)
        })
    }

    fn bound_of(&mut self, variable: Level) -> Checked<Option<Maximum<'a>>> {
        let Some(ty) = self.type_of_variable(variable) else { return Ok(None) };
        match self.force(ty)?.kind() {
            Kind::Sizes(Some(bound)) => self.normal(bound),
            _ => Ok(None),
        }
    }

    /// `None` if the value is no size, or is stuck.
    fn normal(&mut self, size: Value<'a>) -> Checked<Option<Maximum<'a>>> {
        let (size, env) = match self.force(size)?.kind() {
            Kind::Size(size, env) => (size, env),
            Kind::Variable(level) => {
                if let Some(ty) = self.type_of_variable(level)
                    && !matches!(self.force(ty)?.kind(), Kind::Sizes(_))
                {
                    return Ok(None);
                }
                return Ok(Some(self.arena.alloc([self.linear_variable(level)])));
            }
            _ => return Ok(None),
        };
        let mut parts: [Maximum; 2] = [&[], &[]];
        for (at, part) in size.parts().enumerate() {
            self.fuel.turn()?;
            let part = self.evaluate(part, env)?;
            let Some(part) = self.deeper(|this| this.normal(part))? else { return Ok(None) };
            parts[at] = part;
        }
        let [left, right] = parts;
        Ok(Some(match size {
            Size::Constant(number) => self.arena.alloc([Linear::constant(i64::from(*number))]),
            Size::Closure => &[Linear { constant: 0, closures: 1, variables: &[] }],
            Size::Times(factor, _) => {
                self.list(left, |this, it| this.add(Linear::constant(0), (*factor).into(), *it))?
            }
            Size::Max(..) => self.list(0..left.len() + right.len(), |_, at| {
                Ok(if at < left.len() { left[at] } else { right[at - left.len()] })
            })?,
            Size::Sum(..) => self.list(0..left.len().saturating_mul(right.len()), |this, at| {
                this.add(left[at / right.len()], 1, right[at % right.len()])
            })?,
        }))
    }

    fn add_to_each(&mut self, members: Maximum<'a>, factor: i64, other: Linear<'a>) -> Checked<Maximum<'a>> {
        self.list(members, |this, member| this.add(*member, factor, other))
    }
}
