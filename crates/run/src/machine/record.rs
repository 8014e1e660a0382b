//! What a watched run leaves behind: its calls, the fields that it read, and the circles that it closed.

use super::frame::Ref;
use crate::code::{FunctionId, ObstacleId, Selector};
use rustc_hash::FxHashMap;

/// Calls are named by their place in `calls`. References stay valid, since a watched heap is never collected.
#[derive(Clone, Default)]
pub(crate) struct Record {
    pub calls: Vec<Call>,
    /// Each constructor node that a field was read from, with that field.
    pub reads: Vec<(Ref, Ref)>,
    pub circles: FxHashMap<ObstacleId, Circle>,
    /// Whether the first function to be called runs by its clauses even if it amounts to arithmetic.
    pub spells_out_first: bool,
    pub(super) sharing: Option<Sharing>,
    pub(super) by_result: FxHashMap<Ref, usize>,
    /// For a thunk, the call whose code asked for its value.
    pub(super) askers: FxHashMap<Ref, usize>,
    /// The calls that await a projection, for the calls that then define their fields.
    pub(super) records: FxHashMap<(FunctionId, Vec<Given>), usize>,
    /// The call in whose clause the code that ran last is written.
    pub(super) owner: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Call {
    pub function: FunctionId,
    pub spine: Vec<Given>,
    /// A thunk of its own, which is under evaluation until the call returns.
    pub result: Ref,
    /// The call in whose clause it is written, whoever demanded it.
    pub parent: Option<usize>,
    /// The clause that fired, counted as in the source.
    pub clause: Option<u32>,
    /// The earlier call with equal arguments, whose result it shares.
    pub repeats: Option<usize>,
    /// For each entry of the spine, the function that was seen to compute it.
    pub sources: Vec<Option<FunctionId>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Given {
    Argument(Ref),
    Field(Selector),
}

/// Thunks of which each needs the next, and the last the first.
#[derive(Clone)]
pub(crate) struct Circle {
    pub thunks: Vec<Ref>,
    /// The first is the very value that the run was asked for.
    pub is_demanded: bool,
}

/// Calls with equal arguments share one thunk, so a call that comes round to itself is a value that needs itself.
#[derive(Clone, Default)]
pub(super) struct Sharing {
    pub calls: FxHashMap<(FunctionId, Vec<Mark>), usize>,
    /// For a suspect, how many parts of each argument are evaluated to compare it.
    pub reach: FxHashMap<FunctionId, Vec<u32>>,
    /// How many evaluations ahead of need are under way.
    pub nesting: u32,
}

/// Values that give the same marks are equal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    Constructor(u32),
    Number(u64),
    Successors(u64),
    Static(u32),
    Field(Selector),
    /// This very node.
    Node(Ref),
}

impl Record {
    pub fn sharing_calls() -> Record {
        Record { sharing: Some(Sharing::default()), ..Record::default() }
    }

    pub fn spelling_out_first(self) -> Record {
        Record { spells_out_first: true, ..self }
    }

    /// The nearest call of the same function among those that a call is written in.
    pub fn previous_round(&self, call: usize) -> Option<usize> {
        const FARTHEST: usize = 16;
        let ancestors = std::iter::successors(self.calls[call].parent, |&above| self.calls[above].parent);
        ancestors.take(FARTHEST).find(|&above| self.calls[above].function == self.calls[call].function)
    }
}
