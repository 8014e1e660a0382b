//! Strict positivity: every way from a data type back to itself must compose to `++`, or be erased.

use super::Member;
use crate::checker::Checker;
use crate::core::{DataId, Polarity};
use crate::elab::adverb;
use sizewise_syntax::Problem;
use std::collections::BTreeSet;

impl Checker<'_> {
    /// The problem with a data type of the block, if it has one.
    pub fn positivity_problem(&mut self, id: DataId) -> Option<Problem> {
        // A member is visited at most twice: by a strictly positive way, and by one with an occurrence to blame.
        let mut reached = BTreeSet::new();
        let mut open = vec![(Member::Data(id), None)];
        while let Some((from, blamed)) = open.pop() {
            self.spend(self.block.occurrences.len() as u64 / 16).then_some(())?;
            let leaving = self
                .block
                .occurrences
                .iter()
                .enumerate()
                .filter(|(_, it)| it.from == from && it.polarity != Polarity::Erased);
            for (at, occurrence) in leaving {
                let blamed = blamed.or((occurrence.polarity != Polarity::StrictlyPositive).then_some(at));
                if let (true, Some(blamed)) = (occurrence.to == Member::Data(id), blamed) {
                    return Some(self.not_positive(id, blamed, at));
                }
                if occurrence.to != Member::Data(id) && reached.insert((occurrence.to, blamed.is_some())) {
                    open.push((occurrence.to, blamed));
                }
            }
        }
        None
    }

    fn not_positive(&self, id: DataId, blamed: usize, closing: usize) -> Problem {
        let name = |member| match member {
            Member::Data(id) => &self.signature.data(id).name,
            Member::Def(id) => &self.signature.def(id).name,
        };
        let (own, occurrence) = (name(Member::Data(id)), &self.block.occurrences[blamed]);

        let culprit =
            if occurrence.to == Member::Data(id) { "it".to_owned() } else { format!("`{}`", name(occurrence.to)) };
        let message =
            format!("`{own}` is not strictly positive: here {culprit} occurs {}.", adverb(occurrence.polarity));
        let mut problem = Problem::error("polarity/not-positive", occurrence.span, message);
        problem.related.extend(
            (blamed != closing)
                .then(|| (self.block.occurrences[closing].span, format!("which leads back to `{own}` here"))),
        );
        problem.help(match occurrence.polarity {
            Polarity::Negative => {
                "A type may not occur left of an arrow in its own constructors; a loop could be written with it."
            }
            _ => "Declare the parameter that it is passed to as `++`.",
        })
    }
}
