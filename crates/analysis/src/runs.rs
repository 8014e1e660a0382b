//! The evals of a document. Those before the place that is being edited are not run again at each key.

use crate::document::Document;
use crate::report::{Diagnostic, Eval, Options};
use sizewise_run::Runner;

#[derive(Default)]
pub(crate) struct Runs {
    pub runner: Runner,
    pub take: usize,
    steps: usize,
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
    pub fn update(&mut self, document: &Document, kept: usize, options: &Options) {
        let unchanged = document.items[..kept].iter().map(|item| item.evaluations.len()).sum();
        self.saved.take_if(|(count, _)| *count > unchanged || (options.take, options.steps) != (self.take, self.steps));
        let (done, runner) = self.saved.clone().unwrap_or_default();
        self.outcomes.truncate(done);
        self.runner = runner;
        self.run_from(document, unchanged, options);
    }

    /// Runs the evals that have no outcome, and saves the runner after the first `unchanged`.
    pub fn run_from(&mut self, document: &Document, unchanged: usize, &Options { take, steps, .. }: &Options) {
        (self.take, self.steps) = (take, steps);
        self.runner.set_drafts(&document.drafts);
        self.runner.set_fuel(steps as u64);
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
