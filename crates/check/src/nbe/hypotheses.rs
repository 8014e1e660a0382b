//! The size hypotheses in scope, and what follows from them.

use super::{Bound, Evaluator};
use crate::core::{Guard, GuardKind, Value};
use sizewise_sizes::{Hypotheses, Inequality, Prover, Size, Strictly};

impl Evaluator<'_> {
    /// Adds a hypothesis, unchecked.
    pub fn suppose(&mut self, lower: Value, strict: bool, upper: Value) {
        self.context.bounds.push(Bound { lower, strict, upper, so_far: Hypotheses::default() });
    }

    /// Adds what a constraint gives. A lexicographic one gives nothing.
    pub fn suppose_guard(&mut self, guard: &Guard<Value>) {
        for (lower, strict, upper) in guard_parts(guard) {
            self.suppose(lower.clone(), strict, upper.clone());
        }
    }

    pub fn hypotheses(&mut self) -> Hypotheses {
        while self.context.fresh_bounds < self.context.bounds.len() {
            let at = self.context.fresh_bounds;
            let Bound { lower, strict, upper, .. } = &self.context.bounds[at];
            let (lower, strict, upper) = (lower.clone(), *strict, upper.clone());
            // Normalising may compare values and so ask for hypotheses: it gets those before this one.
            let later = self.context.bounds.split_off(at);
            let fact = Inequality { lower: self.size_of(&lower), strict, upper: self.size_of(&upper) };
            let so_far = self.hypotheses().with(fact);
            self.context.bounds.extend(later);
            self.context.bounds[at].so_far = so_far;
            self.context.fresh_bounds = at + 1;
        }
        self.context.bounds.last().map_or_else(Hypotheses::default, |bound| bound.so_far.clone())
    }

    /// What the hypotheses say about an inequality. One that rests on a hole or a rejected definition holds.
    pub fn entails(&mut self, lower: &Size, strict: bool, upper: &Size) -> Strictly {
        if self.holds_outright(lower, strict, upper) {
            return Strictly::Holds;
        }
        let hypotheses = self.hypotheses();
        self.spend(self.context.bounds.len() as u64 / 4);
        let prover = Prover::new(&hypotheses);
        match strict {
            true => prover.below(lower, upper),
            false if prover.at_most(lower, upper) => Strictly::Holds,
            false => Strictly::Fails,
        }
    }

    /// Whether a constraint is among the hypotheses word for word. The prover draws nothing from a false one.
    pub fn supposes(&mut self, guard: &Guard<Value>) -> bool {
        let (hypotheses, mut parts) = (self.hypotheses(), guard_parts(guard).peekable());
        parts.peek().is_some()
            && parts.all(|(lower, strict, upper)| {
                let wanted = Inequality { lower: self.size_of(lower), strict, upper: self.size_of(upper) };
                hypotheses.iter().any(|fact| *fact == wanted)
            })
    }

    /// Whether an inequality needs no hypotheses.
    pub fn holds_outright(&mut self, lower: &Size, strict: bool, upper: &Size) -> bool {
        if !strict && (lower == upper || *upper == Size::Infinity) {
            return true;
        }
        let is_missing = self.is_missing_size(lower) || self.is_missing_size(upper);
        self.skipped |= is_missing;
        is_missing
    }

    /// The hypotheses worth showing, oldest first.
    pub fn shown_hypotheses(&mut self) -> Vec<Inequality> {
        let informative = |fact: &&Inequality| fact.strict || fact.upper != Size::Infinity;
        let mut facts: Vec<_> = self.hypotheses().iter().filter(informative).cloned().collect();
        facts.reverse();
        facts.dedup();
        facts
    }
}

/// The inequalities that a constraint gives.
pub(crate) fn guard_parts(guard: &Guard<Value>) -> impl Iterator<Item = (&Value, bool, &Value)> {
    let strict = guard.kind == GuardKind::Below;
    let usable = guard.kind == GuardKind::AtMost || guard.left.len() == 1;
    guard.left.iter().zip(&guard.right).filter(move |_| usable).map(move |(lower, upper)| (lower, strict, upper))
}
