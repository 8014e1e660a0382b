//! Inference of what the program leaves out.
//!
//! A clause is elaborated in rounds. Each left-out place gets an unknown that lasts across rounds; what cannot
//! be decided yet is skipped and met again. When the unknown terms are found, the size solver settles the unknown
//! sizes. The last round has no unknowns: it checks every solution as if it had been written, and alone counts.

mod gather;
mod recheck;
mod rounds;
mod sites;

pub(crate) use gather::{Gathered, Use, Used};

use crate::core::{MetaId, Position};
use rustc_hash::FxHashMap;
use sizewise_syntax::Span;

/// What the rounds of one clause remember, beside the unknowns themselves.
#[derive(Clone, Default)]
pub(crate) struct Inference {
    /// While a declared type is read: the position at which it starts, and what a size of no polarity prefers.
    pub declared_type: Option<(Position, bool)>,
    /// The terms that turned out to be hidden pairs whose contents are wanted.
    pub unpacked: Vec<Span>,
    /// The terms that turned out to be what a delayed type holds, and so need a delay.
    pub undelayed: Vec<Span>,
    /// The functions whose results turned out to need a delay or a forcing, after so many arguments.
    pub expanded: Vec<(Span, usize)>,
    /// The top-level `let` has a type with no unknown.
    pub has_stated_type: bool,
    /// A solution has turned out not to fit the sizes that were chosen for its type.
    has_misfit: bool,
    /// So this attempt checks each solution before the sizes are chosen.
    checks_early: bool,
    /// The unknowns below this index have their final solutions.
    settled: usize,
    sites: FxHashMap<(Span, u32), MetaId>,
    /// How many sites each span has had in this round.
    visits: FxHashMap<Span, u32>,
    /// Present while constraints are only gathered.
    uses: Option<Vec<Use>>,
}
