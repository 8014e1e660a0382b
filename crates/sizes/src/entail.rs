//! Deciding `a <= b` and `a < b` from hypotheses.
//!
//! The left side is raised along the hypotheses until its atoms cancel against a member of the right side.
//! Constants may go negative on the way: finite amounts cancel on both sides of an inequality, also at `#`.

use crate::{Atom, Hypotheses, Size, Sum};
use smallvec::SmallVec;
use std::cell::{Cell, OnceCell};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Search steps for one question, beyond two for each hypothesis. Past them the answer is "not proved".
const SEARCH_STEPS: usize = 2_000;

/// How far `a < b` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictly {
    Holds,
    /// `a + 1 <= b`, but both may be `#`.
    UnlessInfinite,
    Fails,
}

pub struct Prover<'a> {
    /// By the first atom on the left, falling, which is nearly the order of the hypotheses.
    steps: SmallVec<[Step<'a>; 8]>,
    hypotheses: &'a Hypotheses,
    heights: OnceCell<BTreeMap<Atom, i128>>,
    budget: Cell<usize>,
}

/// One member of a hypothesis's left side: `lower + (1 if strict) <= upper`.
struct Step<'a> {
    lower: &'a Sum,
    strict: bool,
    upper: &'a Size,
    in_use: Cell<bool>,
}

/// Atoms plus a constant of either sign.
#[derive(Clone)]
pub(crate) struct Signed {
    pub atoms: Sum,
    pub constant: i128,
}

impl<'a> Prover<'a> {
    pub fn new(hypotheses: &'a Hypotheses) -> Prover<'a> {
        let mut steps = SmallVec::<[Step; 8]>::new();
        for fact in hypotheses.iter() {
            for lower in fact.lower.members().iter().filter(|sum| !sum.atoms.is_empty()) {
                steps.push(Step { lower, strict: fact.strict, upper: &fact.upper, in_use: Cell::new(false) });
            }
        }
        steps.sort_by_key(|step| Reverse(step.key()));
        Prover { steps, hypotheses, heights: OnceCell::new(), budget: Cell::new(0) }
    }

    pub fn at_most(&self, lower: &Size, upper: &Size) -> bool {
        self.at_most_by(lower, 0, upper)
    }

    pub fn below(&self, lower: &Size, upper: &Size) -> Strictly {
        match self.at_most_by(lower, 1, upper) {
            false => Strictly::Fails,
            true if self.is_finite(lower) => Strictly::Holds,
            true => Strictly::UnlessInfinite,
        }
    }

    /// Whether `lower + gap <= upper`; a negative gap is added on the right.
    pub fn at_most_by(&self, lower: &Size, gap: i128, upper: &Size) -> bool {
        match (lower, upper) {
            (_, Size::Infinity) => true,
            (Size::Infinity, _) => false,
            _ => lower.members().iter().all(|sum| {
                self.refill();
                self.reaches(&Signed::new(sum, gap), upper.members())
            }),
        }
    }

    /// Whether the size is known not to be `#`.
    pub fn is_finite(&self, size: &Size) -> bool {
        self.refill();
        self.all_finite(size)
    }

    /// The hypotheses that lead from one variable up to another, as (strict, upper bound), for display.
    pub fn chain(&self, from: Atom, to: Atom) -> Option<Vec<(bool, Size)>> {
        let mut links = Vec::new();
        let mut at = from;
        while at != to {
            let next =
                |step: &Step| Some(step.upper.as_offset()?.0).filter(|_| step.lower.as_offset() == Some((at, 0)));
            let step = self.steps_from(at).find(|step| next(step).is_some_and(|next| next < at && next >= to))?;
            links.push((step.strict, step.upper.clone()));
            at = next(step)?;
        }
        Some(links)
    }

    /// Upper bounds for `start` that avoid the atoms which `allowed` refuses. `None` stands for `#`.
    pub(crate) fn bound_within(&self, start: Signed, allowed: &dyn Fn(Atom) -> bool) -> Option<Vec<Signed>> {
        self.refill();
        let (mut open, mut bounds) = (vec![start], Vec::new());
        while let Some(current) = open.pop() {
            self.spend()?;
            match current.atoms.atoms.iter().rev().find(|&&(atom, _)| !allowed(atom)) {
                None => bounds.push(current),
                Some(&(atom, _)) => {
                    let older = |step: &&Step| step.upper.atoms().all(|other| other < atom || allowed(other));
                    open.extend(self.steps_from(atom).filter(older).find_map(|step| step.raise(&current))?);
                }
            }
        }
        Some(bounds)
    }

    fn reaches(&self, current: &Signed, goals: &[Sum]) -> bool {
        if goals.iter().any(|goal| self.cancels(current, goal)) {
            return true;
        }
        let mut steps = current.atoms.atoms.iter().rev().flat_map(|&(atom, _)| self.steps_from(atom));
        steps.any(|step| {
            self.using(step, || step.raise(current).is_some_and(|all| all.iter().all(|next| self.reaches(next, goals))))
        })
    }

    fn cancels(&self, current: &Signed, goal: &Sum) -> bool {
        let lacking = current.constant - i128::from(goal.constant);
        current.atoms.atoms_within(goal)
            && (lacking <= 0 || lacking <= height(&goal.atoms_without(&current.atoms), self.heights()))
    }

    fn all_finite(&self, size: &Size) -> bool {
        *size != Size::Infinity
            && size.atoms().all(|atom| {
                self.steps_from(atom).any(|step| step.strict || self.using(step, || self.all_finite(step.upper)))
            })
    }

    /// A hypothesis is used at most once along one path, so cycles end.
    fn using(&self, step: &Step, search: impl FnOnce() -> bool) -> bool {
        if self.spend().is_none() || step.in_use.replace(true) {
            return false;
        }
        let found = search();
        step.in_use.set(false);
        found
    }

    fn steps_from(&self, atom: Atom) -> impl Iterator<Item = &Step<'a>> {
        let first = self.steps.partition_point(|step| step.key() > Some(atom));
        self.steps[first..].iter().take_while(move |step| step.key() == Some(atom))
    }

    /// A constant lower bound for each atom. Binders come after their bounds, so one pass from the newest serves
    /// them; a second lets constraints between older variables contribute.
    fn heights(&self) -> &BTreeMap<Atom, i128> {
        self.heights.get_or_init(|| {
            let mut heights = BTreeMap::new();
            for fact in self.hypotheses.iter().chain(self.hypotheses.iter()) {
                let Some((atom, offset)) = fact.upper.as_offset() else { continue };
                for sum in fact.lower.members() {
                    let least = height(sum, &heights).saturating_add(i128::from(fact.strict) - i128::from(offset));
                    heights.entry(atom).and_modify(|known| *known = least.max(*known)).or_insert(least.max(0));
                }
            }
            heights
        })
    }

    fn refill(&self) {
        self.budget.set(SEARCH_STEPS + 2 * self.steps.len());
    }

    fn spend(&self) -> Option<()> {
        self.budget.set(self.budget.get().checked_sub(1)?);
        Some(())
    }
}

fn height(sum: &Sum, heights: &BTreeMap<Atom, i128>) -> i128 {
    let of_atom = |&(atom, factor): &(Atom, u64)| heights.get(&atom).map_or(0, |h| h.saturating_mul(factor.into()));
    sum.atoms.iter().map(of_atom).fold(i128::from(sum.constant), i128::saturating_add)
}

impl Step<'_> {
    fn key(&self) -> Option<Atom> {
        self.lower.atoms.first().map(|&(atom, _)| atom)
    }

    /// Replaces every copy of the left side in `current`; the maximum of the results is at least `current`.
    fn raise(&self, current: &Signed) -> Option<SmallVec<[Signed; 1]>> {
        let copies = self.lower.atoms.iter().map(|&(atom, factor)| current.atoms.factor(atom) / factor).min()?;
        if copies == 0 || *self.upper == Size::Infinity {
            return None;
        }
        let removed = self.lower.times(copies)?;
        let rest = current.atoms.atoms_without(&removed);
        let gained = i128::from(removed.constant) + i128::from(self.strict) * i128::from(copies);
        let raised = |member: &Sum| Some(Signed::new(&rest.plus(&member.times(copies)?)?, current.constant - gained));
        let mut all = SmallVec::new();
        for member in self.upper.members() {
            all.push(raised(member)?);
        }
        Some(all)
    }
}

impl Signed {
    pub fn new(sum: &Sum, extra: i128) -> Signed {
        Signed { atoms: Sum { constant: 0, ..sum.clone() }, constant: i128::from(sum.constant) + extra }
    }

    /// The least sum that is at least this.
    pub fn rounded_up(&self) -> Option<Sum> {
        Some(Sum { atoms: self.atoms.atoms.clone(), constant: u64::try_from(self.constant.max(0)).ok()? })
    }
}
