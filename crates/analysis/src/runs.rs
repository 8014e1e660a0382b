//! The evals of a document. Those before the place that is being edited are not run again at each key.

use crate::document::Document;
use crate::report::{Diagnostic, Eval};
use sizewise_run::Runner;

#[derive(Default)]
pub(crate) struct Runs {
    pub runner: Runner,
    pub take: usize,
    /// One for each eval, with its warning.
    pub outcomes: Vec<(Eval, Option<Diagnostic>)>,
    /// The runner as it was after so many evals. Later evals, the prompt and resuming all change `runner`.
    saved: Option<(usize, Runner)>,
}

impl Runs {
    pub fn on(runner: Runner) -> Runs {
        Runs { runner, ..Runs::default() }
    }

    /// Catches up with a document whose first `kept` declarations are unchanged.
    pub fn update(&mut self, document: &Document, kept: usize, take: usize) {
        let unchanged = document.items[..kept].iter().map(|item| item.evaluations.len()).sum();
        self.saved.take_if(|(count, _)| *count > unchanged || take != self.take);
        let (done, runner) = self.saved.clone().unwrap_or_default();
        self.outcomes.truncate(done);
        self.runner = runner;
        self.run_from(document, unchanged, take);
    }

    /// Runs the evals that have no outcome, and saves the runner after the first `unchanged`.
    pub fn run_from(&mut self, document: &Document, unchanged: usize, take: usize) {
        self.take = take;
        for evaluation in document.items.iter().flat_map(|item| &item.evaluations).skip(self.outcomes.len()) {
            let outcome =
                crate::values::run(&mut self.runner, &document.signature, document.renderer(), evaluation, take);
            self.outcomes.push(outcome);
            if self.outcomes.len() == unchanged {
                self.saved = Some((unchanged, self.runner.clone()));
            }
        }
    }
}
