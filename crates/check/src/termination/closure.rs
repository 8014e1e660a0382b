//! Size-change termination: every cycle of calls must descend when it is repeated.
//!
//! An endless run passes through some least function again and again, so cycles are followed from each function
//! through greater ones only. Of two paths with the same ends, only the one that promises less is kept.

use super::matrix::Matrix;
use std::collections::VecDeque;

pub(super) struct Edge<'m> {
    pub from: usize,
    pub to: usize,
    pub matrix: &'m Matrix,
}

/// Indices of edges that lead from a function back to it, and their composition.
pub(super) struct Cycle {
    pub edges: Vec<usize>,
    pub matrix: Matrix,
}

pub(super) struct TooLarge;

struct Path {
    matrix: Matrix,
    last: usize,
    before: Option<usize>,
    superseded: bool,
}

/// A shortest cycle that need not descend, if there is one. The work is taken from `budget`.
pub(super) fn endless_cycle(functions: usize, edges: &[Edge], budget: &mut u64) -> Result<Option<Cycle>, TooLarge> {
    let mut spend = |work: u64| budget.checked_sub(work).map(|left| *budget = left).ok_or(TooLarge);
    let mut leaving = vec![Vec::new(); functions];
    edges.iter().enumerate().for_each(|(at, edge)| leaving[edge.from].push(at));
    let mut kept: Vec<Vec<usize>> = vec![Vec::new(); functions];
    let mut has_return = vec![false; functions];
    edges.iter().filter(|edge| edge.from >= edge.to).for_each(|edge| has_return[edge.to] = true);
    for start in (0..functions).filter(|&start| has_return[start]) {
        kept.iter_mut().for_each(Vec::clear);
        spend(functions as u64)?;
        let mut paths: Vec<Path> = Vec::new();
        let mut queue: VecDeque<_> = leaving[start].iter().map(|&edge| (None, edge)).collect();
        while let Some((before, last)) = queue.pop_front() {
            let (edge, so_far): (&Edge, Option<&Path>) = (&edges[last], before.map(|at: usize| &paths[at]));
            if edge.to < start || so_far.is_some_and(|path| path.superseded) {
                continue;
            }
            let matrix = so_far.map_or_else(|| edge.matrix.clone(), |path| path.matrix.then(edge.matrix));
            spend((matrix.area() + 16) * (4 + kept[edge.to].len() as u64 / 16))?;
            if kept[edge.to].iter().any(|&other| paths[other].matrix.is_no_better_than(&matrix)) {
                continue;
            } else if edge.to == start && !matrix.descends_when_repeated() {
                let earlier = std::iter::successors(before, |&at| paths[at].before).map(|at| paths[at].last);
                let mut edges: Vec<_> = std::iter::once(last).chain(earlier).collect();
                edges.reverse();
                return Ok(Some(Cycle { edges, matrix }));
            }
            kept[edge.to].retain(|&other| {
                paths[other].superseded = matrix.is_no_better_than(&paths[other].matrix);
                !paths[other].superseded
            });
            kept[edge.to].push(paths.len());
            queue.extend(leaving[edge.to].iter().map(|&next| (Some(paths.len()), next)));
            paths.push(Path { matrix, last, before, superseded: false });
        }
    }
    Ok(None)
}
