//! Which variables the calls of a block make smaller. This only guides the search; descent is checked afterwards.

use super::{Call, Role, Search};
use sizewise_sizes::{Atom, Prover, Size};

/// The longest step that is told apart from longer ones.
const LONGEST_STEP: u64 = 8;

/// A call passes at most the caller's variable `from`, less `step`, for the callee's variable `to`.
#[derive(Clone, Copy)]
pub(crate) struct Passing {
    pub from: usize,
    pub to: usize,
    pub step: u64,
    /// What it passes is a constant.
    pub is_constant: bool,
    /// What it passes has a predecessor.
    pub is_successor: bool,
}

impl Search {
    pub fn passings(&self, clause: usize, call: &Call) -> Vec<Passing> {
        let Some(solution) = self.solution(clause) else { return Vec::new() };
        let (clause, hypotheses) = (&self.clauses[clause], call.hypotheses.substitute(&solution.values));
        let (prover, mut passings) = (Prover::new(&hypotheses), Vec::new());
        for to in self.variables_of(call.callee) {
            let Some(passed) = call.sizes[to].as_ref().and_then(|it| it.substitute(&solution.values)) else { continue };
            for from in self.variables_of(clause.function) {
                let Some(own) = clause.levels[from].map(|level| Size::atom(Atom::Variable(level))) else { continue };
                let step = (0..=LONGEST_STEP).take_while(|&gap| prover.at_most_by(&passed, gap.into(), &own)).last();
                let (is_constant, is_successor) = (passed.as_constant().is_some(), passed.predecessor().is_some());
                passings.extend(step.map(|step| Passing { from, to, step, is_constant, is_successor }));
            }
        }
        passings
    }

    fn variables_of(&self, function: usize) -> impl Iterator<Item = usize> + '_ {
        let parameters = self.signatures[function].iter().enumerate();
        parameters.filter(|(_, it)| it.role == Role::Variable).map(|(at, _)| at)
    }

    fn calls_in(&self, clauses: impl Iterator<Item = usize>) -> impl Iterator<Item = (usize, &Call)> {
        clauses.flat_map(|clause| self.clauses[clause].calls.iter().map(move |call| (clause, call)))
    }

    /// Few variables that a bound may use, of which one descends in each call of these clauses in which any does.
    pub(super) fn consumed(&self, function: usize, bound: usize, clauses: &[usize]) -> Vec<(Atom, u64)> {
        let parameters = &self.signatures[function];
        // The elements of a stream are not bounded by its depth: such a bound would help no caller.
        let is_usable = |it: &Passing| {
            let suits = parameters[bound].is_depth || !parameters[it.from].is_depth;
            it.step > 0 && !it.is_constant && it.from < parameters[bound].sees && suits
        };
        let descents = |(clause, call)| self.passings(clause, call).into_iter().filter(is_usable).collect::<Vec<_>>();
        let mut calls: Vec<_> = self.calls_in(clauses.iter().copied()).map(descents).collect();
        let mut chosen = Vec::new();
        loop {
            let merit = |&variable: &usize| {
                let count = calls.iter().filter(|call| call.iter().any(|it| it.from == variable)).count();
                (count, parameters[variable].family == parameters[bound].family, std::cmp::Reverse(variable))
            };
            let Some(best) = calls.iter().flatten().map(|it| it.from).max_by_key(merit) else { return chosen };
            let step = calls.iter().flatten().filter(|it| it.from == best).map(|it| it.step).min();
            chosen.push((Atom::Unknown(best as u32), step.unwrap_or(1)));
            calls.retain(|call| call.iter().all(|it| it.from != best));
        }
    }

    /// Whether each call of the block would still lower a variable `i` in its own place, if `$i` stood for it.
    pub fn descends_below_successor(&self, function: usize, variable: usize) -> bool {
        self.calls_in(0..self.clauses.len()).all(|(clause, call)| {
            let in_place = |it: &Passing| call.callee == function && it.from == variable && it.to == variable;
            self.passings(clause, call)
                .into_iter()
                .find(in_place)
                .is_some_and(|it| it.step + u64::from(it.is_successor) > 1)
        })
    }

    /// Marks the variables that lie on a cycle of passings with a strict step. One is enough if it always descends.
    pub(super) fn mark_descent(&mut self) {
        let mut starts = vec![0];
        self.signatures.iter().for_each(|it| starts.push(starts[starts.len() - 1] + it.len()));
        let (mut edges, mut calls) = (Vec::new(), 0);
        for (clause, call) in self.calls_in(0..self.clauses.len()) {
            let (caller, callee) = (starts[self.clauses[clause].function], starts[call.callee]);
            let telling = self.passings(clause, call).into_iter().filter(|it| it.step > 0 || !it.is_constant);
            edges.extend(telling.map(|it| (caller + it.from, callee + it.to, it.step > 0)));
            calls += 1;
        }
        if let [findings] = &mut self.findings[..] {
            let is_used = |at: usize| findings.iter().any(|it| it.value.unknowns().any(|used| used == at));
            let always = |&at: &usize| calls > 0 && edges.iter().filter(|it| **it == (at, at, true)).count() == calls;
            if let Some(only) = (0..findings.len()).filter(always).min_by_key(|&at| !is_used(at)) {
                findings[only].descends = true;
                return;
            }
        }
        let component = components(starts[self.signatures.len()], &edges);
        let mut descends = vec![false; component.len()];
        for &(from, to, is_strict) in &edges {
            descends[component[from]] |= is_strict && component[from] == component[to];
        }
        for (finding, &component) in self.findings.iter_mut().flatten().zip(&component) {
            finding.descends = descends[component];
        }
    }
}

/// For each node, one node that stands for its strongly connected component, by Kosaraju's algorithm.
fn components(nodes: usize, edges: &[(usize, usize, bool)]) -> Vec<usize> {
    let (mut forward, mut backward) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
    for &(from, to, _) in edges {
        forward[from].push(to);
        backward[to].push(from);
    }
    let (mut finished, mut is_seen) = (Vec::new(), vec![false; nodes]);
    let mut stack: Vec<_> = (0..nodes).map(|node| (node, false)).collect();
    while let Some((node, is_finished)) = stack.pop() {
        if is_finished {
            finished.push(node);
        } else if !std::mem::replace(&mut is_seen[node], true) {
            stack.push((node, true));
            stack.extend(forward[node].iter().map(|&next| (next, false)));
        }
    }
    let mut component = vec![usize::MAX; nodes];
    let mut stack: Vec<_> = finished.into_iter().map(|node| (node, node)).collect();
    while let Some((node, leader)) = stack.pop() {
        if component[node] == usize::MAX {
            component[node] = leader;
            stack.extend(backward[node].iter().map(|&next| (next, leader)));
        }
    }
    component
}
