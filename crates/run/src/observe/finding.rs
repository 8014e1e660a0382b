//! What an attempt showed, as text.

use super::attempt::{Attempt, Ending};
use crate::limits::Allowance;
use crate::machine::{Call, Heap, Record, Ref};
use crate::print::Inspector;
use rustc_hash::FxHashSet;
use sizewise_check::core::Signature;

/// Of a longer chain, the first calls are shown.
const LONGEST_CHAIN: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Observation {
    /// The elements that it gave, if it is a stream.
    pub elements: Option<Vec<String>>,
    pub finding: Finding,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// The value in brief, and whether a stream goes on.
    Answer { value: String, goes_on: bool },
    /// A value needs itself. Each of `calls` makes the next, and the last the first, if calls are to blame. So too with
    /// `waits`, which are elements of a stream.
    Circle { calls: Vec<String>, waits: Vec<usize> },
    /// An inductive value holds itself, with `calls` as in a circle.
    Infinite { calls: Vec<String> },
    /// The first rounds of the deepest recursion.
    Unfinished { calls: Vec<String> },
    /// Why it cannot go on.
    Stuck(String),
}

impl Attempt {
    pub fn observe(&mut self, signature: &Signature) -> Observation {
        let Attempt { machine, record, value, stream, ending, .. } = self;
        let chain = match &*ending {
            Ending::Circle(nodes, _) | Ending::Cycle(nodes) => loop_through(record, &machine.heap, nodes),
            Ending::Unfinished => deepest_recursion(record),
            _ => Vec::new(),
        };
        let inspector = &mut Inspector::new(signature, machine, Allowance::brief());
        let text = |call: &&Call| inspector.brief_call(call.function, &call.spine);
        let mut calls: Vec<_> = chain.iter().take(LONGEST_CHAIN).map(text).collect();
        calls.extend((chain.len() > LONGEST_CHAIN && ending.is_loop()).then(|| "…".to_owned()));
        let finding = match ending {
            Ending::Answered(goes_on) => Finding::Answer { value: inspector.brief(value), goes_on: *goes_on },
            Ending::Circle(_, waits) => Finding::Circle { calls, waits: waits.clone() },
            Ending::Cycle(_) => Finding::Infinite { calls },
            Ending::Unfinished => Finding::Unfinished { calls },
            Ending::Stuck(obstacle) => Finding::Stuck(inspector.machine.program.explain(*obstacle)),
        };
        let elements = stream.as_ref().map(|all| all.iter().map(|it| inspector.brief_element(&it.parts)).collect());
        Observation { elements, finding }
    }
}

/// Calls that lead from one whose result is among the nodes to the same call again, each written in the clause of the
/// one before. A definition without arguments is not called again, so failing that it is the loop.
fn loop_through<'r>(record: &'r Record, heap: &Heap, nodes: &[Ref]) -> Vec<&'r Call> {
    let nodes: FxHashSet<_> = nodes.iter().collect();
    let among = || record.calls.iter().filter(|call| nodes.contains(&heap.resolve(call.result)));
    let path_to = |repetition: &Call| {
        let first = repetition.repeats?;
        let ancestors = std::iter::successors(repetition.parent, |&call| record.calls[call].parent);
        let path: Vec<_> = ancestors.take_while(|&call| call >= first).collect();
        (path.last() == Some(&first)).then(|| path.into_iter().rev().map(|call| &record.calls[call]).collect())
    };
    among().rev().find_map(path_to).unwrap_or_else(|| among().filter(|call| call.spine.is_empty()).collect())
}

fn deepest_recursion(record: &Record) -> Vec<&Call> {
    let mut depths = vec![0; record.calls.len()];
    for call in 0..depths.len() {
        depths[call] = record.previous_round(call).map_or(0, |previous| depths[previous] + 1);
    }
    let deepest = (0..depths.len()).rev().max_by_key(|&call| depths[call]);
    let mut rounds: Vec<_> = std::iter::successors(deepest, |&call| record.previous_round(call)).collect();
    rounds.reverse();
    rounds.into_iter().map(|call| &record.calls[call]).collect()
}
