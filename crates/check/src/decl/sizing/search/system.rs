//! The size constraints of one clause, and their least solution under a choice of bounds.

use super::Finding;
use sizewise_sizes::{Atom, Constraint, Hypotheses, Inequality, Size, Solution, Unknown};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;

/// One size of a signature.
#[derive(Clone)]
pub(crate) struct Parameter {
    pub role: Role,
    pub is_depth: bool,
    /// The type whose size it is.
    pub family: Option<Name>,
    /// For a bound: it may use the variables before this one in the list.
    pub sees: usize,
    /// The signature could say that this bound is never reached, as `({k < i} -> Stream A k)` and `Nat $i -> Nat i` do.
    pub may_be_strict: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Variable,
    Bound,
}

pub(crate) struct Clause {
    pub function: usize,
    pub span: Span,
    /// For each size of the signature, the level of the clause's variable for it.
    pub levels: Vec<Option<u32>>,
    pub unknowns: Vec<Unknown>,
    pub constraints: Vec<Constraint>,
    pub calls: Vec<Call>,
}

/// A call to a function of the block.
pub(crate) struct Call {
    pub callee: usize,
    pub span: Span,
    /// What it passes for each size of the callee's signature.
    pub sizes: Vec<Option<Size>>,
    pub hypotheses: Hypotheses,
}

pub(super) struct Solved {
    pub solution: Solution,
    /// For each bound of the signature, the least value that is enough and is at least the current one.
    pub needs: Vec<Size>,
}

impl Clause {
    /// The clause was checked with a variable for each bound. Each becomes an unknown, after those it has.
    pub(super) fn open_bounds(&mut self, parameters: &[Parameter]) {
        let first = self.unknowns.len();
        for parameter in parameters {
            let visible = (0..parameter.sees).filter(|&at| parameters[at].role == Role::Variable);
            let scope = visible.filter_map(|at| self.levels[at]).max().map_or(0, |level| level + 1);
            self.unknowns.push(Unknown { scope, hypotheses: Hypotheses::default(), greatest: false });
        }
        let levels = &self.levels;
        let unknown = |atom| {
            let at = position_of(levels, atom).filter(|&at| parameters[at].role == Role::Bound)?;
            Some(Atom::Unknown((first + at) as u32))
        };
        for Constraint { inequality, .. } in &mut self.constraints {
            for side in [&mut inequality.lower, &mut inequality.upper] {
                if side.atoms().any(|atom| unknown(atom).is_some()) {
                    *side = renamed(side, |atom| unknown(atom).or(Some(atom)));
                }
            }
        }
    }

    pub(super) fn solve(&mut self, signatures: &[Vec<Parameter>], found: &[Vec<Finding>]) -> Solved {
        let (parameters, gathered) = (&signatures[self.function], self.constraints.len());
        let first = self.unknowns.len() - parameters.len();
        for at in 0..gathered {
            let Constraint { inequality: Inequality { lower, strict: is_strict, upper }, hypotheses } =
                &self.constraints[at];
            if upper.unknowns().any(|id| id >= first && found[self.function][id - first].is_strict) {
                let lower = lower.successor().unwrap_or(Size::Infinity);
                let inequality = Inequality { lower, strict: *is_strict, upper: upper.clone() };
                self.constraints.push(Constraint { inequality, hypotheses: hypotheses.clone() });
            }
        }
        for call in &self.calls {
            let passed: Vec<_> = call.sizes.iter().map(|size| size.clone().unwrap_or(Size::Infinity)).collect();
            for (at, finding) in bounds(&signatures[call.callee], &found[call.callee]) {
                let lower = finding.value.substitute(&passed).unwrap_or(Size::Infinity);
                let upper = passed[at].plus(&Size::constant(finding.is_strict.into())).unwrap_or(Size::Infinity);
                self.constraints.push(at_most(lower, upper, call.hypotheses.clone()));
            }
        }
        for (at, finding) in bounds(parameters, &found[self.function]) {
            let in_clause = |atom| match atom {
                Atom::Unknown(variable) => self.levels[variable as usize].map(Atom::Variable),
                _ => None,
            };
            let own = Size::atom(Atom::Unknown((first + at) as u32));
            self.constraints.push(at_most(renamed(&finding.value, in_clause), own, Hypotheses::default()));
        }
        let solution = sizewise_sizes::solve(&self.unknowns, &self.constraints);
        self.constraints.truncate(gathered);
        let need = |(parameter, value): (&Parameter, &Size)| {
            renamed(value, |atom| {
                let at = position_of(&self.levels, atom)?;
                (at < parameter.sees && parameters[at].role == Role::Variable).then_some(Atom::Unknown(at as u32))
            })
        };
        Solved { needs: parameters.iter().zip(&solution.values[first..]).map(need).collect(), solution }
    }
}

fn position_of(levels: &[Option<u32>], atom: Atom) -> Option<usize> {
    let Atom::Variable(level) = atom else { return None };
    levels.iter().position(|it| *it == Some(level))
}

/// The bounds that are above 0, each with its position.
fn bounds<'a>(parameters: &'a [Parameter], found: &'a [Finding]) -> impl Iterator<Item = (usize, &'a Finding)> {
    let binds = |(at, it): &(usize, &Finding)| parameters[*at].role == Role::Bound && it.value.as_constant() != Some(0);
    found.iter().enumerate().filter(binds)
}

fn at_most(lower: Size, upper: Size, hypotheses: Hypotheses) -> Constraint {
    Constraint { inequality: Inequality { lower, strict: false, upper }, hypotheses }
}

/// The size over other atoms; `#` if one has no counterpart.
fn renamed(size: &Size, rename: impl Fn(Atom) -> Option<Atom>) -> Size {
    let rename_sum = |sum: &sizewise_sizes::Sum| {
        let mut sum = sum.clone();
        for (atom, _) in &mut sum.atoms {
            *atom = rename(*atom)?;
        }
        sizewise_syntax::sort_by_key(&mut sum.atoms, |it| *it);
        Some(Size::from(sum))
    };
    size.members().iter().map(rename_sum).reduce(|a, b| Size::max(&a?, &b?)).flatten().unwrap_or(Size::Infinity)
}
