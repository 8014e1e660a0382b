//! Extrapolating a bound that keeps rising.
//!
//! A constant that rises with each round of calls is added once for each step of the descent, so it becomes a multiple
//! of the variables that descend. A factor that keeps rising is beyond sums, so the bound becomes `#`.

use sizewise_sizes::{Atom, Size, Sum};

/// How often a bound is extrapolated, or gets steeper through other bounds.
const MOST_LEAPS: usize = 6;

/// How long a bound waits for another to be extrapolated, where no variable of its own descends.
const PATIENCE: usize = 2;

/// What one bound has been through.
#[derive(Clone, Default)]
pub(super) struct Growth {
    /// Of a constant, since the constants last started from 0.
    pub rises: usize,
    extrapolations: usize,
    steepenings: usize,
}

/// What a bound needs to know of the others in its block.
#[derive(Clone, Copy)]
pub(super) struct Company {
    pub is_alone: bool,
    /// How many have a constant that has risen. Without a cycle that adds something, none rises more often than that.
    pub rising: usize,
}

pub(super) enum Change {
    Constants(Size),
    /// The variables may cover what constants had to, so these are to be found anew.
    Variables(Size),
    Extrapolated(Size),
}

impl Growth {
    /// The next value to try, given that `current` makes the clauses need more. `consumed` gives the variables that
    /// descend in those clauses, each with the length of its step.
    pub fn next(
        &mut self,
        current: &Size,
        needed: Size,
        company: Company,
        consumed: impl FnOnce() -> Vec<(Atom, u64)>,
    ) -> Change {
        let (before, after) = (without_constants(current), without_constants(&needed));
        if needed == Size::Infinity {
            return Change::Constants(needed);
        } else if before != after {
            let mut atoms = needed.members().iter().flat_map(|sum| &sum.atoms);
            if atoms.any(|&(atom, factor)| (1..factor).contains(&steepest(current, atom))) {
                self.steepenings += 1;
                let greatest = |size: &Size| size.atoms().map(|atom| steepest(size, atom)).max();
                let feeds_itself = company.is_alone && self.extrapolations > 0 && greatest(&needed) > greatest(current);
                if feeds_itself || self.steepenings > MOST_LEAPS / 2 {
                    return Change::Constants(Size::Infinity);
                }
            }
            let varying = maximum(needed.members().iter().filter(|sum| !sum.atoms.is_empty()).cloned());
            return Change::Variables(self.in_shape(varying));
        }
        self.rises += 1;
        // Trading a constant for a variable loses little, so that waits for no other bound.
        let enough = if needed.as_constant().is_some() { 1 } else { company.rising.max(1) };
        if self.rises <= enough {
            return Change::Constants(self.in_shape(needed));
        }
        match consumed() {
            none if none.is_empty() && self.rises <= company.rising + PATIENCE => Change::Constants(needed),
            steps if steps.is_empty() || self.extrapolations == MOST_LEAPS => Change::Constants(Size::Infinity),
            steps => {
                let rise = weight(&needed).1.saturating_sub(weight(current).1);
                let next = extrapolated(&needed, &steps, if company.rising > 1 { 1 } else { rise.max(1) });
                self.extrapolations += 1;
                Change::Extrapolated(next.unwrap_or(Size::Infinity))
            }
        }
    }

    /// A recursion that adds to its base cases adds to each, so `max (i + j) $j` would only rise again.
    fn in_shape(&self, size: Size) -> Size {
        if self.extrapolations > 0 { as_one_sum(&size).into() } else { size }
    }
}

/// First a maximum becomes a sum, which holds each variable that descends. Only then do factors rise.
fn extrapolated(needed: &Size, steps: &[(Atom, u64)], rise: u64) -> Option<Size> {
    let sum = Sum { constant: 0, ..as_one_sum(needed) };
    let is_unchanged = needed.members().len() == 1 && steps.iter().all(|&(atom, _)| sum.factor(atom) > 0);
    let mut added = steps.iter().filter(|&&(atom, _)| is_unchanged || sum.factor(atom) == 0);
    added.try_fold(sum.clone().into(), |total: Size, &(atom, step)| {
        total.plus(&Size::atom(atom).times(rise.div_ceil(step))?)
    })
}

/// The least sum that is evidently at least a size other than `#`.
fn as_one_sum(size: &Size) -> Sum {
    let mut atoms: Vec<_> = size.atoms().map(|atom| (atom, steepest(size, atom))).collect();
    sizewise_syntax::sort_by_key(&mut atoms, |it| *it);
    atoms.dedup();
    Sum { atoms: atoms.into(), constant: size.members().iter().map(|sum| sum.constant).max().unwrap_or(0) }
}

fn steepest(size: &Size, atom: Atom) -> u64 {
    size.members().iter().map(|sum| sum.factor(atom)).max().unwrap_or(0)
}

pub(super) fn without_constants(size: &Size) -> Size {
    let bare = size.members().iter().map(|sum| Sum { constant: 0, ..sum.clone() });
    if *size == Size::Infinity { Size::Infinity } else { maximum(bare) }
}

/// The member without variables, unless it is 0.
pub(super) fn lone_constant(size: &Size) -> Option<u64> {
    size.members().iter().find(|sum| sum.atoms.is_empty() && sum.constant > 0).map(|sum| sum.constant)
}

fn maximum(members: impl Iterator<Item = Sum>) -> Size {
    members.fold(Size::constant(0), |all, sum| join(all, &sum.into()))
}

pub(super) fn join(left: Size, right: &Size) -> Size {
    Size::max(&left, right).unwrap_or(Size::Infinity)
}

/// Orders sizes by how fast they grow.
pub(super) fn weight(size: &Size) -> (u64, u64) {
    let of_sum = |sum: &Sum| (sum.atoms.iter().fold(0_u64, |all, it| all.saturating_add(it.1)), sum.constant);
    size.members().iter().map(of_sum).max().unwrap_or((u64::MAX, 0))
}
