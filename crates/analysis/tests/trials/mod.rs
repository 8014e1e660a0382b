//! Trials of rejected definitions, unchecked values, and traces.

mod outcomes;
mod passes;
mod property;
mod traces;

use sizewise_analysis::report::{Options, Report, Trial};

fn options() -> Options {
    Options { certify: false, preludes: vec![include_str!("prelude.ma").to_owned()], ..Options::default() }
}

fn check(source: &str) -> Report {
    let report = sizewise_analysis::check(source, &options());
    assert!(report.diagnostics.iter().all(|it| it.code != "scope/prelude"), "{:#?}", report.diagnostics);
    report
}

/// The trial of the definition named `f`.
fn trial_in(mut report: Report) -> Option<Trial> {
    let definition = report.all_definitions_mut().find(|it| it.name == "f").expect("a definition of `f`");
    definition.trial.take().map(|trial| *trial)
}
