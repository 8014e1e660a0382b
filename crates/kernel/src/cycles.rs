//! The size-change principle, of Lee, Jones and Ben-Amram: no sequence of calls is endless if, in each cycle that is
//! unchanged by going round twice, some measure is smaller than it was.

use crate::{Checked, Context};
use std::collections::BTreeSet;

/// How one measure stands to another, from the least that can be known to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    Unknown,
    NoLarger,
    Smaller,
}

/// A call, or a sequence of calls, between members of the block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Call<'a> {
    pub caller: usize,
    pub callee: usize,
    /// A row for each measure of the callee, with how it stands to each of the caller.
    pub changes: &'a [Change],
}

impl Change {
    pub fn then(self, other: Change) -> Change {
        if self == Change::Unknown || other == Change::Unknown { Change::Unknown } else { self.max(other) }
    }
}

impl<'a> Context<'a> {
    /// The member of a cycle that fails the test.
    pub(crate) fn endless_member(&self) -> Checked<Option<usize>> {
        let (calls, mut longer) = (&self.recursion.calls, BTreeSet::new());
        let mut open: Vec<Call> = self.fuel.each(calls)?.copied().collect();
        while let Some(path) = open.pop() {
            self.fuel.turn()?;
            if path.caller == path.callee && !self.descends(path)? && self.compose(path, path)? == path {
                return Ok(Some(path.caller));
            }
            let from = |caller| Call { caller, callee: 0, changes: &[] };
            for next in calls.range(from(path.callee)..from(path.callee + 1)) {
                self.fuel.turn()?;
                let both = self.compose(path, *next)?;
                if calls.get(&both).is_none() && longer.insert(both) {
                    open.push(both);
                }
            }
        }
        Ok(None)
    }

    fn descends(&self, cycle: Call) -> Checked<bool> {
        let measures = self.measures(cycle.caller).len();
        Ok(self.fuel.each(0..measures)?.any(|at| cycle.changes[at * measures + at] == Change::Smaller))
    }

    /// The product of the two matrices.
    fn compose(&self, first: Call, second: Call) -> Checked<Call<'a>> {
        let count = |member| self.measures(member).len();
        let (old, middle, new) = (count(first.caller), count(first.callee), count(second.callee));
        self.fuel.table(old.saturating_mul(new).saturating_mul(middle.max(1)))?;
        let changes = self.arena.alloc_slice_fill_with(new * old, |at| {
            let (row, column) = (at / old, at % old);
            let through = |via: usize| second.changes[row * middle + via].then(first.changes[via * old + column]);
            (0..middle).map(through).fold(Change::Unknown, Change::max)
        });
        Ok(Call { caller: first.caller, callee: second.callee, changes })
    }
}
