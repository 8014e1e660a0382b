//! Inferring sizes.
//!
//! Each unknown starts at 0 and rises only as far as its lower bounds force it. Every other demand, descent
//! included, is an upper bound, so if any solution meets them the least one does: nothing is guessed, and the
//! order of the constraints does not matter.

use crate::entail::Signed;
use crate::{Atom, Hypotheses, Inequality, Prover, Size, Sum};

/// Sweeps after which an unknown that still rises is taken to be on a strict cycle, which only `#` satisfies.
const SWEEPS_BEFORE_WIDENING: usize = 24;
const MOST_CANDIDATES: usize = 16;

pub struct Unknown {
    /// The value may use the variables below this level.
    pub scope: u32,
    pub hypotheses: Hypotheses,
    /// Take the greatest value that works instead of the least.
    pub greatest: bool,
}

#[derive(Clone)]
pub struct Constraint {
    pub inequality: Inequality,
    pub hypotheses: Hypotheses,
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub values: Vec<Size>,
    /// For each unknown, the constraint that last raised it.
    pub reasons: Vec<Option<usize>>,
    /// The first constraint that the values break: then there is no solution.
    pub violated: Option<usize>,
}

pub fn solve(unknowns: &[Unknown], constraints: &[Constraint]) -> Solution {
    let solver = Solver { unknowns, constraints, order: dependency_order(unknowns.len(), constraints) };
    let mut floors = vec![Size::constant(0); unknowns.len()];
    let mut best = solver.least_above(&floors);
    if let Some(violated) = best.violated {
        // A constant lower bound that only inner hypotheses justify is met by a variable instead.
        let mut suspects = constraints[violated].inequality.lower.unknowns();
        let Some(mended) = suspects.find_map(|id| solver.greatest(id, &mut floors)) else { return best };
        best = mended;
    }
    for id in (0..unknowns.len()).filter(|&id| unknowns[id].greatest) {
        best = solver.greatest(id, &mut floors).unwrap_or(best);
    }
    best
}

impl Solution {
    /// Why an unknown is no smaller: it and the unknowns that feed it, each with the constraint that raised it.
    pub fn chain(&self, constraints: &[Constraint], unknown: usize) -> Vec<(usize, usize)> {
        let raised = |id: usize| Some((id, self.reasons[id]?));
        let feeder = |&(_, reason): &(usize, usize)| constraints[reason].inequality.lower.unknowns().find_map(raised);
        let mut seen = std::collections::BTreeSet::new();
        std::iter::successors(raised(unknown), feeder).take_while(|&(id, _)| seen.insert(id)).collect()
    }
}

struct Solver<'a> {
    unknowns: &'a [Unknown],
    constraints: &'a [Constraint],
    /// The constraints with an unknown on the right, those that feed others first.
    order: Vec<usize>,
}

impl Solver<'_> {
    fn least_above(&self, floors: &[Size]) -> Solution {
        let mut solution = Solution { values: floors.to_vec(), reasons: vec![None; floors.len()], violated: None };
        // Constants come last: a variable that is needed anyway may already be large enough.
        for with_constants in [false, true] {
            for sweep in 0.. {
                let mut changed = false;
                for &index in &self.order {
                    changed |= self.raise(index, with_constants, sweep >= SWEEPS_BEFORE_WIDENING, &mut solution);
                }
                if !changed {
                    break;
                }
            }
        }
        solution.violated = self.constraints.iter().position(|constraint| !constraint.holds(&solution.values));
        solution
    }

    /// Raises an unknown on the right of a constraint until the constraint holds. Says whether it changed.
    fn raise(&self, index: usize, with_constants: bool, widen: bool, solution: &mut Solution) -> bool {
        let Constraint { inequality, hypotheses } = &self.constraints[index];
        let Some(Inequality { lower, strict, upper }) = inequality.substitute(&solution.values) else { return false };
        let Some((member, id)) = first_unknown(&inequality.upper).filter(|_| upper != Size::Infinity) else {
            return false;
        };
        let is_open = |sum: &&Sum| (with_constants || !sum.atoms.is_empty()) && !is_evident(sum, strict, &upper);
        let mut open = lower.members().iter().filter(is_open).peekable();
        let hypotheses = open.peek().map(|_| hypotheses.substitute(&solution.values)).unwrap_or_default();
        let prover = Prover::new(&hypotheses);
        let mut value = (lower != Size::Infinity).then(|| solution.values[id].clone());
        for sum in open {
            if !prover.at_most_by(&sum.clone().into(), strict.into(), &upper) {
                let needed = self.needed(id, Signed::new(sum, strict.into()), member, &prover, &solution.values);
                value = value.zip(needed).and_then(|(value, needed)| value.max(&needed));
            }
        }
        let value = value.map_or(Size::Infinity, |value| self.simplified(id, value, &solution.values));
        let changed = value != solution.values[id];
        if changed {
            solution.values[id] = if widen { Size::Infinity } else { value };
            solution.reasons[id] = Some(index);
        }
        changed
    }

    /// The least value in the scope of unknown `id` that makes `member` at least `lower`. `None` stands for `#`.
    fn needed(&self, id: usize, mut lower: Signed, member: &Sum, prover: &Prover, values: &[Size]) -> Option<Size> {
        let target = Atom::Unknown(id as u32);
        let others = member.atoms.iter().copied().filter(|&(atom, _)| atom != target).collect();
        let rest = Size::from(Sum { atoms: others, constant: member.constant }).substitute(values)?;
        let rest = rest.members().last()?;
        let spare = rest.atoms_without(&lower.atoms);
        lower.atoms = lower.atoms.atoms_without(rest);
        lower.constant -= i128::from(rest.constant);
        for &(atom, _) in &spare.atoms {
            let covered =
                |&(other, factor): &(Atom, u64)| factor == 1 && prover.at_most(&Size::atom(other), &Size::atom(atom));
            if let Some(at) = lower.atoms.atoms.iter().position(covered) {
                let (other, _) = lower.atoms.atoms.remove(at);
                lower.constant -= i128::from(prover.at_most_by(&Size::atom(other), 1, &Size::atom(atom)));
            }
        }
        let copies = member.factor(target);
        let mut needed = Size::constant(0);
        for bound in prover.bound_within(lower, &|atom| self.unknowns[id].sees(atom))? {
            let mut share = bound.rounded_up()?;
            share.constant = share.constant.div_ceil(copies);
            share.atoms.iter_mut().for_each(|(_, factor)| *factor = factor.div_ceil(copies));
            needed = needed.max(&share.into())?;
        }
        Some(needed)
    }

    /// Drops each member of a maximum that the hypotheses put below another.
    fn simplified(&self, id: usize, value: Size, values: &[Size]) -> Size {
        let Size::Max(mut members) = value else { return value };
        if members.len() > 1 {
            let hypotheses = self.unknowns[id].hypotheses.substitute(values);
            let prover = Prover::new(&hypotheses);
            for at in (0..members.len()).rev() {
                let member = members.remove(at);
                if !members.iter().any(|other| prover.at_most(&member.clone().into(), &other.clone().into())) {
                    members.insert(at, member);
                }
            }
        }
        Size::Max(members)
    }

    /// Pins an unknown to the greatest of its upper bounds that leaves a solution.
    fn greatest(&self, id: usize, floors: &mut [Size]) -> Option<Solution> {
        let original = floors[id].clone();
        let mut best: Option<Solution> = None;
        for candidate in self.candidates(id) {
            floors[id] = candidate;
            let solution = self.least_above(floors);
            let hypotheses = self.unknowns[id].hypotheses.substitute(&solution.values);
            let improves = |best: &Solution| !Prover::new(&hypotheses).at_most(&solution.values[id], &best.values[id]);
            if solution.violated.is_none() && best.as_ref().is_none_or(improves) {
                best = Some(solution);
            }
        }
        floors[id] = best.as_ref().map_or(original, |best| best.values[id].clone());
        best
    }

    /// `#`, the known sizes that chains of constraints put above an unknown, and the bounded variables in scope.
    fn candidates(&self, id: usize) -> Vec<Size> {
        let mut found = vec![Size::Infinity];
        let mut seen = vec![false; self.unknowns.len()];
        let mut open = vec![(id, 0_i128)];
        while let Some((current, gap)) = open.pop() {
            if std::mem::replace(&mut seen[current], true) {
                continue;
            }
            for constraint in self.constraints {
                let Some(lower) = constraint.lower_in_terms_of(current) else { continue };
                for member in constraint.inequality.upper.members() {
                    let mut bound = Signed::new(member, -gap - lower.constant);
                    bound.atoms = bound.atoms.atoms_without(&lower.atoms);
                    if let Some((_, next)) = first_unknown(&bound.atoms.clone().into()) {
                        open.push((next, -bound.constant));
                    } else if bound.atoms.atoms.iter().all(|&(atom, _)| self.unknowns[id].sees(atom)) {
                        let candidate = bound.rounded_up().map(Size::from);
                        found.extend(candidate.filter(|size| !found.contains(size)));
                    }
                }
            }
        }
        let bounded = self.unknowns[id]
            .hypotheses
            .iter()
            .filter(|fact| fact.lower.atoms().all(|atom| self.unknowns[id].sees(atom)));
        found.extend(bounded.take(MOST_CANDIDATES).map(|fact| fact.lower.clone()));
        found.truncate(MOST_CANDIDATES);
        found
    }
}

impl Unknown {
    fn sees(&self, atom: Atom) -> bool {
        match atom {
            Atom::Variable(level) => level < self.scope,
            Atom::Opaque { scope, .. } => scope <= self.scope,
            Atom::Unknown(_) => false,
        }
    }
}

impl Constraint {
    fn holds(&self, values: &[Size]) -> bool {
        let Some(Inequality { lower, strict, upper }) = self.inequality.substitute(values) else { return false };
        matches!(lower.members(), [sum] if is_evident(sum, strict, &upper))
            || Prover::new(&self.hypotheses.substitute(values)).at_most_by(&lower, strict.into(), &upper)
    }

    /// The left side as a sum with the unknown in it, if need be through the bounds of its variables.
    fn lower_in_terms_of(&self, id: usize) -> Option<Signed> {
        let target = Atom::Unknown(id as u32);
        let prover = Prover::new(&self.hypotheses);
        self.inequality.lower.members().iter().find_map(|sum| {
            let direct = Signed::new(sum, self.inequality.strict.into());
            if sum.factor(target) > 0 {
                return Some(direct);
            }
            let bounds = prover.bound_within(direct, &|atom| matches!(atom, Atom::Unknown(_)))?;
            bounds.into_iter().find(|bound| bound.atoms.factor(target) > 0)
        })
    }
}

/// Most constraints hold with no hypothesis, and substituting into those is the dearest part of a sweep.
fn is_evident(lower: &Sum, strict: bool, upper: &Size) -> bool {
    let exceeds = |it: &Sum| lower.atoms_within(it) && it.constant.checked_sub(strict.into()) >= Some(lower.constant);
    *upper == Size::Infinity || upper.members().iter().any(exceeds)
}

fn first_unknown(size: &Size) -> Option<(&Sum, usize)> {
    size.members().iter().find_map(|sum| {
        sum.atoms
            .iter()
            .find_map(|&(atom, _)| if let Atom::Unknown(id) = atom { Some((sum, id as usize)) } else { None })
    })
}

/// Depth-first post-order, so that without cycles one sweep settles everything. A constraint that leaves a choice
/// of unknowns comes after those that leave none.
fn dependency_order(unknowns: usize, constraints: &[Constraint]) -> Vec<usize> {
    let mut bounds = vec![Vec::new(); unknowns];
    for (index, constraint) in constraints.iter().enumerate() {
        if let Some((_, id)) = first_unknown(&constraint.inequality.upper) {
            bounds[id].push(index);
        }
    }
    let (mut order, mut seen) = (Vec::new(), vec![false; unknowns]);
    let mut stack: Vec<_> = (0..unknowns).map(|id| (id, false)).collect();
    while let Some((id, finished)) = stack.pop() {
        if finished {
            order.extend(&bounds[id]);
        } else if !std::mem::replace(&mut seen[id], true) {
            stack.push((id, true));
            let feeding = bounds[id].iter().flat_map(|&index| constraints[index].inequality.lower.unknowns());
            stack.extend(feeding.map(|feeder| (feeder, false)));
        }
    }
    let leaves_choice = |index: &mut usize| constraints[*index].inequality.upper.unknowns().nth(1).is_some();
    let last: Vec<_> = order.extract_if(.., leaves_choice).collect();
    order.extend(last);
    order
}
