//! Strict positivity: every way from a data type back to itself must compose to `++`, or be erased.

use super::{Member, Occurrence};
use crate::core::{DataId, Polarity};
use crate::nbe::Evaluator;
use sizewise_syntax::Span;
use std::collections::BTreeSet;

/// A way from a type back to itself that is not strictly positive.
pub(crate) struct NotPositive {
    pub blamed: Occurrence,
    /// The occurrence that closes the way, if that is another.
    pub closing: Option<Span>,
}

/// The fault of a data type among the occurrences of its block, if it has one.
pub(crate) fn not_positive(nbe: &mut Evaluator, occurrences: &[Occurrence], id: DataId) -> Option<NotPositive> {
    // A member is visited at most twice: by a strictly positive way, and by one with an occurrence to blame.
    let mut reached = BTreeSet::new();
    let mut open = vec![(Member::Data(id), None)];
    while let Some((from, blamed)) = open.pop() {
        nbe.spend(occurrences.len() as u64 / 16).then_some(())?;
        let leaving =
            occurrences.iter().enumerate().filter(|(_, it)| it.from == from && it.polarity != Polarity::Erased);
        for (at, occurrence) in leaving {
            let blamed = blamed.or((occurrence.polarity != Polarity::StrictlyPositive).then_some(at));
            if let (true, Some(blamed)) = (occurrence.to == Member::Data(id), blamed) {
                let closing = (blamed != at).then_some(occurrence.span);
                return Some(NotPositive { blamed: occurrences[blamed], closing });
            }
            if occurrence.to != Member::Data(id) && reached.insert((occurrence.to, blamed.is_some())) {
                open.push((occurrence.to, blamed));
            }
        }
    }
    None
}
