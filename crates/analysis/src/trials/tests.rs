//! Trials of total definitions, which the API never makes. A loop there would be a fault of the proof or of the inputs.

#[path = "../../tests/corpus/mod.rs"]
mod corpus;

use super::words;
use crate::document::Document;
use crate::report::{Outcome, Verdict};

#[test]
fn no_total_definition_of_the_project_loops() {
    corpus::for_each(&["examples", "tests/programs"], |program| {
        let mut document = Document::default();
        document.update(&program.source, &[]);
        let Document { signature, drafts, items, .. } = &document;
        let definitions = || items.iter().flat_map(|item| &item.report.definitions);
        let is_total = |name: &str| definitions().filter(|it| it.name == name).all(|it| it.verdict == Verdict::Total);
        let defs = items.first().into_iter().flat_map(|first| signature.defs_since(first.before));
        let trials = defs
            .filter(|&def| is_total(&signature.def(def).name))
            .filter_map(|def| sizewise_run::trial(signature, drafts, def));
        trials
            .map(|trial| words::trial(&trial))
            .filter(|trial| trial.outcome == Outcome::Loops)
            .map(|trial| trial.summary)
            .collect()
    });
}
