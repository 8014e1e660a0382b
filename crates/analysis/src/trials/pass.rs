//! Trying the suspects, a declaration at a time. The results are kept for kept declarations.

use super::bench::Bench;
use super::words;
use crate::document::Document;
use crate::report::{PlacedTrial, Position, Report, TrialSlice};
use crate::suspects::MOST_SUSPECTS;

#[derive(Default)]
pub(crate) struct Trials {
    /// How many declarations the pass has been through.
    reached: usize,
    /// In the order of the declarations, each with the place of its own. A suspect that no input fits has no trial.
    tried: Vec<(usize, Option<PlacedTrial>)>,
}

impl Trials {
    pub fn reached(&self) -> usize {
        self.reached
    }

    pub fn keep(&mut self, kept: usize) {
        self.reached = self.reached.min(kept);
        self.tried.retain(|(position, _)| *position < kept);
    }

    /// Not inlined, since the site loads its code later (`crates/bindgen/src/split`).
    #[inline(never)]
    pub fn complete(&mut self, document: &Document) {
        while self.advance(document) {}
    }

    /// The trials from the `first` on that are known, after one more declaration's if there are none.
    pub fn slice(&mut self, document: &Document, first: usize) -> TrialSlice {
        let goes_on = self.tried.len() > first || self.advance(document);
        let trials = self.tried.iter().skip(first).filter_map(|(_, trial)| trial.clone()).collect();
        TrialSlice { trials, next: goes_on.then_some(self.tried.len()) }
    }

    /// Gives the definitions of a report the trials that they have had.
    pub fn attach(&self, report: &mut Report) {
        let trials: Vec<_> = self.tried.iter().flat_map(|(_, it)| it).collect();
        for definition in report.all_definitions_mut() {
            let at = Position { line: definition.range.line, column: definition.range.column };
            definition.trial = trials.iter().find(|it| it.at == at).map(|it| Box::new(it.trial.clone()));
        }
    }

    /// Tries the next declaration that may have suspects. Says whether there was one.
    fn advance(&mut self, document: &Document) -> bool {
        let mut waiting = document.items[self.reached..].iter();
        let next = waiting.position(|item| item.hides_suspects || !item.suspects.is_empty());
        let Some(position) = next.map(|skipped| self.reached + skipped).filter(|_| self.tried.len() < MOST_SUSPECTS)
        else {
            self.reached = document.items.len();
            return false;
        };
        let benches = Bench::all(document, position);
        let suspects = benches.iter().flat_map(|bench| bench.suspects.iter().map(move |suspect| (bench, suspect)));
        for (bench, suspect) in suspects.take(MOST_SUSPECTS - self.tried.len()) {
            let trial = sizewise_run::trial(&bench.signature, &bench.drafts, suspect.def);
            let at = document.renderer().position(suspect.name.start);
            self.tried.push((position, trial.map(|trial| PlacedTrial { at, trial: words::trial(&trial) })));
        }
        self.reached = position + 1;
        true
    }
}
