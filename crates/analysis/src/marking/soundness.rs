//! What an answer may rest on.

use super::declarations::declarations;
use crate::report::{Definition, Report, Severity, Verdict};
use sizewise_syntax::Notation;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Allowance {
    /// The assumptions of the solution, by kind and source.
    assumptions: BTreeSet<(&'static str, String)>,
    /// What the given texts define. Their assumptions are the author's.
    given: BTreeSet<String>,
}

impl Allowance {
    pub fn new<'a>(given: impl Iterator<Item = &'a String>, solution: Option<&Report>) -> Allowance {
        let mut notation = Notation::default();
        let given = given
            .flat_map(|text| declarations(text, &mut notation))
            .flat_map(|it| it.members)
            .map(|it| it.name)
            .collect();
        let made = solution.iter().flat_map(|it| &it.definitions).flat_map(|it| &it.assumptions);
        Allowance { assumptions: made.map(|it| (it.kind, it.source.clone())).collect(), given }
    }

    pub fn sources(&self) -> BTreeSet<String> {
        self.assumptions.iter().map(|(_, source)| source.clone()).collect()
    }

    pub fn allows(&self, definition: &Definition) -> bool {
        let is_allowed = |it: &crate::report::Assumption| {
            !matches!(it.kind, "hole" | "rejected")
                && (self.given.contains(&it.source) || self.assumptions.contains(&(it.kind, it.source.clone())))
        };
        definition.verdict != Verdict::Rejected && definition.assumptions.iter().all(is_allowed)
    }

    /// What keeps a text from being finished.
    pub fn lack(&self, report: &Report) -> Option<String> {
        let count = |number, noun| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
        let errors: Vec<_> = report.diagnostics.iter().filter(|it| it.severity == Severity::Error).collect();
        if errors.iter().any(|it| it.code == "scope/prelude") {
            Some("an earlier example or a prelude has an error".to_owned())
        } else if !errors.is_empty() {
            Some(count(errors.len(), "error"))
        } else if !report.holes.is_empty() {
            Some(count(report.holes.len(), "hole") + " to fill")
        } else {
            report.definitions.iter().find(|it| !self.allows(it)).map(|it| format!("`{}` is not total yet", it.name))
        }
    }
}
