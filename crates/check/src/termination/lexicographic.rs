//! Finding a lexicographic measure for a block of functions.

use super::closure::Edge;

/// For each function, the position of one of its arguments.
pub(super) type Component = Vec<usize>;

pub(super) struct Order {
    pub components: Vec<Component>,
    /// For each edge, the component that it lowers; otherwise it leads to a function of lower rank.
    pub lowers: Vec<Option<usize>>,
    pub ranks: Vec<u32>,
    /// No call raises a component before the one that it lowers, not even a call on no cycle.
    pub holds_for_all_calls: bool,
}

/// Takes the first candidate that no remaining call raises and some call lowers, until no cycle is left.
pub(super) fn find_order(functions: usize, edges: &[Edge], candidates: &[Component]) -> Option<Order> {
    let mut order =
        Order { components: Vec::new(), lowers: vec![None; edges.len()], ranks: Vec::new(), holds_for_all_calls: true };
    loop {
        let level: Vec<_> = (0..edges.len()).filter(|&at| order.lowers[at].is_none()).collect();
        let ranks = ranks(functions, level.iter().map(|&at| &edges[at]));
        if let Some(ranks) = ranks.iter().copied().collect() {
            return Some(Order { ranks, ..order });
        }
        let decrease =
            |component: &Component, at: usize| edges[at].matrix.get(component[edges[at].to], component[edges[at].from]);
        let cyclic = || level.iter().copied().filter(|&at| ranks[edges[at].to].is_none());
        let serves =
            |it: &&Component| cyclic().all(|at| decrease(it, at) >= 0) && cyclic().any(|at| decrease(it, at) > 0);
        let component = candidates.iter().find(serves)?;
        for &at in &level {
            order.holds_for_all_calls &= decrease(component, at) >= 0;
            order.lowers[at] = (decrease(component, at) > 0).then_some(order.components.len());
        }
        order.components.push(component.clone());
    }
}

/// The longest path from each function; `None` for one that reaches a cycle.
fn ranks<'e>(functions: usize, edges: impl Iterator<Item = &'e Edge<'e>>) -> Vec<Option<u32>> {
    let (mut callers, mut waiting) = (vec![Vec::new(); functions], vec![0_usize; functions]);
    for edge in edges {
        callers[edge.to].push(edge.from);
        waiting[edge.from] += 1;
    }
    let (mut longest, mut ranks) = (vec![0; functions], vec![None; functions]);
    let mut ready: Vec<_> = (0..functions).filter(|&it| waiting[it] == 0).collect();
    while let Some(callee) = ready.pop() {
        ranks[callee] = Some(longest[callee]);
        for &caller in &callers[callee] {
            longest[caller] = longest[caller].max(longest[callee] + 1);
            waiting[caller] -= 1;
            ready.extend((waiting[caller] == 0).then_some(caller));
        }
    }
    ranks
}
