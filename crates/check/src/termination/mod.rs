//! Termination and productivity, which are one question: does something descend along every cycle of calls?
//!
//! With a written measure each call must lower it. Without, each call is recorded as a matrix that relates its
//! arguments to the clause's patterns; a lexicographic order is sought first, then size-change termination.

mod calls;
mod closure;
mod fields;
mod heights;
mod lexicographic;
mod matrix;
mod places;
mod positivity;
mod selectors;
mod unmeasured;

pub(crate) use calls::{RecordedCall, Relating};
pub(crate) use matrix::{Matrix, UNKNOWN};
pub(crate) use places::Place;
pub(crate) use positivity::{NotPositive, not_positive};
pub(crate) use unmeasured::{Descent, EndlessCycle, Parameter, check_descent, parameter_text};

use crate::core::{Clause, DataId, DefId, Level, Polarity, Position, Spine, Value};
use crate::facts::Call;
use sizewise_syntax::{Problem, Span};

/// The declarations being checked together.
#[derive(Default)]
pub(crate) struct Block {
    /// The members are the definitions and data types from these on.
    pub first: Option<(DefId, DataId)>,
    /// While positivity matters: the member whose body is being checked.
    pub current: Option<Member>,
    /// While a sized constructor's arguments are read: its type, and its size variable.
    pub sized: Option<(DataId, Level)>,
    pub clause: Option<Caller>,
    /// What the clause's right-hand side takes by its outermost lambdas and fields; then the same of each local
    /// definition that is being checked.
    pub further: Vec<Place>,
    /// The term being checked gives the result of the clause, or of the innermost local definition.
    pub is_result: bool,
    pub local_functions: Vec<LocalFunction>,
    /// The clauses of the current function so far; absent once one has failed.
    pub clauses: Option<Vec<Clause>>,
    /// While a signature is read: its function, and the end of the arguments that it has bound.
    pub signature: Option<(DefId, Level)>,
    pub mentions: u32,
    /// A function of the block stands in the type of a constructor or a data type, where that is no call.
    pub has_unchecked_mention: bool,
    pub relating: Relating,
    pub occurrences: Vec<Occurrence>,
    pub calls: Vec<RecordedCall>,
    pub measured_calls: Vec<(DefId, Call)>,
    /// Errors if the block turns out to be recursive.
    pub inadmissible: Vec<Problem>,
    /// A function was given a wider bound through `#`, so it may lead to no smaller value.
    pub coerced_at_limit: bool,
    pub could_delay: bool,
    pub delays_openly: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Member {
    Def(DefId),
    Data(DataId),
}

#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    from: Member,
    pub to: Member,
    pub polarity: Polarity,
    pub span: Span,
}

/// The clause whose right-hand side is being checked.
pub(crate) struct Caller {
    pub def: DefId,
    pub patterns: Spine,
    pub measure: Option<Vec<Value>>,
    pub body: Span,
}

/// A local name whose calls count where it is used.
pub(crate) struct LocalFunction {
    pub level: Level,
    /// How many places the caller had where it was defined.
    pub outer: usize,
    /// Its value and its call, if it is just a call. A use then is that call, with its own arguments.
    pub alias: Option<(Value, RecordedCall)>,
    /// Its other calls, which are related to its own arguments too.
    pub calls: Vec<RecordedCall>,
    /// What all its calls are if it may get any arguments. These stand in for the uses if there is none.
    pub unless_used: Vec<RecordedCall>,
}

#[derive(Clone, Copy)]
pub(crate) struct BlockMark {
    occurrences: usize,
    calls: usize,
    measured_calls: usize,
    inadmissible: usize,
}

impl Block {
    pub fn contains(&self, member: Member) -> bool {
        self.first.is_some_and(|(def, data)| match member {
            Member::Def(id) => id >= def,
            Member::Data(id) => id >= data,
        })
    }

    /// If a mention of the block's functions was no call: the first of those functions.
    pub fn doubtful_from(&self) -> Option<DefId> {
        self.first.filter(|_| self.has_unchecked_mention).map(|(first, _)| first)
    }

    pub fn mention(&mut self, to: Member, position: Position, span: Span) {
        if self.contains(to) {
            self.mentions += 1;
            let polarity = position.since(Position::default());
            self.occurrences.extend(self.current.map(|from| Occurrence { from, to, polarity, span }));
        }
    }

    pub fn mark(&self) -> BlockMark {
        BlockMark {
            occurrences: self.occurrences.len(),
            calls: self.calls.len(),
            measured_calls: self.measured_calls.len(),
            inadmissible: self.inadmissible.len(),
        }
    }

    pub fn rewind(&mut self, to: BlockMark) {
        self.occurrences.truncate(to.occurrences);
        self.calls.truncate(to.calls);
        self.measured_calls.truncate(to.measured_calls);
        self.inadmissible.truncate(to.inadmissible);
    }
}
