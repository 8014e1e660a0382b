//! `Γ ⊢ a ≤ b`, for sizes. The only hypotheses are the bounds of the variables in scope.
//!
//! Ordinals under the natural sum can be cancelled and rearranged like whole numbers. So `a ≤ b` is read as
//! `b - a ≥ 0`, and that difference is lowered, a hypothesis at a time, until nothing negative is left in it.

use crate::{Checked, Context, Kind, Level, Refusal, Size, Value, require};

/// How many variables one sum may have. Work on it counts as one step.
const MOST_SUMMED: usize = 64;

/// `constant + closures · # + Σ factor · variable`. No factor is 0.
#[derive(Clone, Default, PartialEq)]
struct Linear {
    constant: i64,
    closures: i64,
    variables: Vec<(Level, i64)>,
}

/// A size in normal form: the greatest of these. It is never empty.
type Maximum = Vec<Linear>;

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
        Ok(self.normal(size)?.is_some_and(|members| members.iter().any(|member| member.closures > 0)))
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
            let differences = add_to_each(&upper, -1, &member.plus(1, &Linear::constant(gap.into()))?)?;
            this.not_negative(&differences, WITNESSES)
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
            self.spend(1)?;
            lower = bound;
        }
        Ok(false)
    }

    /// `Γ ⊢ max d… ≥ 0`
    fn not_negative(&mut self, differences: &[Linear], witnesses: u32) -> Checked<bool> {
        self.spend(differences.len())?;
        self.deeper(|this| {
            Ok(this.any(differences, Self::is_evident)?
                || this.any(differences, |this, difference| match difference.newest_negative() {
                    Some((variable, factor)) => this.by_bound(differences, variable, factor, witnesses),
                    None => this.by_witness(differences, difference, witnesses),
                })?)
        })
    }

    /// Nothing is subtracted. Or `#` is added, and it outweighs any sum of numbers and sizes below it.
    fn is_evident(&mut self, difference: &Linear) -> Checked<bool> {
        let mut subtracted = difference.variables.iter().filter(|(_, factor)| *factor < 0);
        if difference.closures <= 0 {
            return Ok(difference.closures == 0 && difference.constant >= 0 && subtracted.next().is_none());
        }
        let closure = Some(vec![Linear { closures: 1, ..Linear::default() }]);
        self.all(subtracted, |this, (variable, _)| Ok(this.bound_of(*variable)? == closure))
    }

    /// ```text
    /// (j < max b…) ∈ Γ      for each b, Γ ⊢ d - n · (b - j - 1) ≥ 0
    /// ─────────────────────────────────────────────────────────────
    ///                         Γ ⊢ d ≥ 0
    /// ```
    fn by_bound(&mut self, differences: &[Linear], variable: Level, factor: i64, witnesses: u32) -> Checked<bool> {
        let Some(bound) = self.bound_of(variable)? else { return Ok(false) };
        let successor = Linear { constant: 1, ..Linear::variable(variable) };
        self.all(bound, |this, member| {
            let slack = member.plus(-1, &successor)?;
            this.not_negative(&add_to_each(differences, factor, &slack)?, witnesses)
        })
    }

    /// This is how `j < i` shows `0 < i`. It is tried only where variables are left over and a number is lacking.
    ///
    /// ```text
    /// (j < b) ∈ Γ      Γ ⊢ d - j ≥ 0
    /// ──────────────────────────────
    ///           Γ ⊢ d ≥ 0
    /// ```
    fn by_witness(&mut self, differences: &[Linear], lacking: &Linear, witnesses: u32) -> Checked<bool> {
        let oldest = lacking.variables.iter().map(|(variable, _)| *variable).min();
        let (Some(oldest), 0, 1..) = (oldest, lacking.closures, witnesses) else { return Ok(false) };
        self.any((oldest + 1..self.next_level()).rev(), |this, variable| {
            this.spend(1)?;
            Ok(this.bound_of(variable)?.is_some()
                && this.not_negative(&add_to_each(differences, -1, &Linear::variable(variable))?, witnesses - 1)?)
        })
    }

    fn bound_of(&mut self, variable: Level) -> Checked<Option<Maximum>> {
        let Some(ty) = self.type_of_variable(variable) else { return Ok(None) };
        match self.force(ty)?.kind() {
            Kind::Sizes(Some(bound)) => self.normal(bound),
            _ => Ok(None),
        }
    }

    /// `None` if the value is no size, or is stuck.
    fn normal(&mut self, size: Value<'a>) -> Checked<Option<Maximum>> {
        let (size, env) = match self.force(size)?.kind() {
            Kind::Size(size, env) => (size, env),
            Kind::Variable(level) => {
                let is_size = |this: &mut Self, ty| Ok(matches!(this.force(ty)?.kind(), Kind::Sizes(_)));
                return Ok(self.all(self.type_of_variable(level), is_size)?.then(|| vec![Linear::variable(level)]));
            }
            _ => return Ok(None),
        };
        let mut parts = Vec::new();
        for part in size.parts() {
            let part = self.evaluate(part, env)?;
            let Some(part) = self.deeper(|this| this.normal(part))? else { return Ok(None) };
            self.spend(part.len())?;
            parts.push(part);
        }
        Ok(Some(match size {
            Size::Constant(number) => vec![Linear::constant(i64::from(*number))],
            Size::Closure => vec![Linear { closures: 1, ..Linear::default() }],
            Size::Max(..) => parts.concat(),
            Size::Times(factor, _) => {
                parts[0].iter().map(|it| Linear::default().plus(i64::from(*factor), it)).collect::<Checked<_>>()?
            }
            Size::Sum(..) => {
                self.spend(parts[0].len().saturating_mul(parts[1].len()))?;
                parts[0].iter().map(|it| add_to_each(&parts[1], 1, it)).collect::<Checked<Vec<_>>>()?.concat()
            }
        }))
    }
}

fn add_to_each(members: &[Linear], factor: i64, other: &Linear) -> Checked<Maximum> {
    members.iter().map(|member| member.clone().plus(factor, other)).collect()
}

impl Linear {
    fn constant(constant: i64) -> Linear {
        Linear { constant, ..Linear::default() }
    }

    fn variable(level: Level) -> Linear {
        Linear { variables: vec![(level, 1)], ..Linear::default() }
    }

    /// `self + factor · other`
    fn plus(mut self, factor: i64, other: &Linear) -> Checked<Linear> {
        let add = |a: i64, b: i64| b.checked_mul(factor).and_then(|b| a.checked_add(b)).ok_or(Refusal::Limit);
        self.constant = add(self.constant, other.constant)?;
        self.closures = add(self.closures, other.closures)?;
        for &(variable, count) in &other.variables {
            match self.variables.iter_mut().find(|(own, _)| *own == variable) {
                Some((_, own)) => *own = add(*own, count)?,
                None => self.variables.push((variable, add(0, count)?)),
            }
        }
        self.variables.retain(|(_, factor)| *factor != 0);
        require(self.variables.len() <= MOST_SUMMED, Refusal::Limit)?;
        Ok(self)
    }

    fn newest_negative(&self) -> Option<(Level, i64)> {
        self.variables.iter().copied().filter(|(_, factor)| *factor < 0).max()
    }
}
