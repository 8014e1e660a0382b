//! Sums of sizes, with whole numbers for factors.

use crate::{Checked, Context, Level, Refusal};

/// `constant + closures · # + Σ factor · variable`. The variables are in rising order, and no factor is 0.
#[derive(Clone, Copy)]
pub(crate) struct Linear<'a> {
    pub constant: i64,
    pub closures: i64,
    pub variables: &'a [(Level, i64)],
}

impl Linear<'_> {
    pub fn constant(constant: i64) -> Self {
        Linear { constant, closures: 0, variables: &[] }
    }
}

impl<'a> Context<'a> {
    pub(crate) fn linear_variable(&self, level: Level) -> Linear<'a> {
        Linear { variables: self.arena.alloc([(level, 1)]), ..Linear::constant(0) }
    }

    /// `a + factor · b`
    pub(crate) fn add(&self, a: Linear<'a>, factor: i64, b: Linear<'a>) -> Checked<Linear<'a>> {
        let add = |a: i64, b: i64| b.checked_mul(factor).and_then(|b| a.checked_add(b)).ok_or(Refusal::Limit);
        let (constant, closures) = (add(a.constant, b.constant)?, add(a.closures, b.closures)?);
        let (mut left, mut right) = (a.variables, b.variables);
        if right.is_empty() || (left.is_empty() && factor == 1) {
            return Ok(Linear { constant, closures, variables: if right.is_empty() { left } else { right } });
        }
        self.fuel.table(2 * (left.len() + right.len()))?;
        let (merged, mut count) = (self.arena.alloc_slice_fill_copy(left.len() + right.len(), (0, 0)), 0);
        while let Some(&(oldest, _)) = left.first().into_iter().chain(right.first()).min() {
            merged[count] = (oldest, add(take_factor(&mut left, oldest), take_factor(&mut right, oldest))?);
            count += usize::from(merged[count].1 != 0);
        }
        Ok(Linear { constant, closures, variables: &merged[..count] })
    }

    pub(crate) fn newest_negative(&self, sum: &Linear) -> Checked<Option<(Level, i64)>> {
        self.fuel.table(sum.variables.len())?;
        Ok(sum.variables.iter().copied().rfind(|(_, factor)| *factor < 0))
    }
}

/// Takes a variable off the front, if it stands there.
fn take_factor(variables: &mut &[(Level, i64)], variable: Level) -> i64 {
    match **variables {
        [(first, factor), ref rest @ ..] if first == variable => {
            *variables = rest;
            factor
        }
        _ => 0,
    }
}
