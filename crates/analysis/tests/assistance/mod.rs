//! Help while a program is being written: the scope in unfinished text, actions on holes, and what is said of common mistakes.

mod actions;
mod mistakes;
mod unfinished;
mod wording;

use crate::diagnostics::{self, apply};
use sizewise_analysis::report::{Diagnostic, Options, Report, Severity};
use std::path::Path;

fn options() -> Options {
    Options { certify: false, trials: false, ..Options::default() }
}

fn check(source: &str) -> Report {
    let report = sizewise_analysis::check(source, &options());
    assert_eq!(diagnostics::misworded(&report), [""; 0], "in\n{source}");
    report
}

fn errors(source: &str) -> Vec<Diagnostic> {
    check(source).diagnostics.into_iter().filter(|it| it.severity == Severity::Error).collect()
}

/// The texts of the gallery's examples.
fn gallery() -> Vec<String> {
    let folder = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples")).expect("the gallery");
    let paths = folder.map(|entry| entry.expect("a readable entry").path());
    let programs = paths.filter(|path| path.extension().is_some_and(|it| it == "ma"));
    programs.map(|path| std::fs::read_to_string(path).expect("a readable example")).collect()
}

/// The right-hand side of each clause in a text, outside `fail`, and where its declaration ends.
fn right_hand_sides(source: &str) -> Vec<(std::ops::Range<usize>, usize)> {
    use sizewise_syntax::ast::DeclKind;
    let mut found = Vec::new();
    for item in sizewise_syntax::parse(source) {
        let members = if let DeclKind::Mutual(members) = &item.decl.kind { members } else { &vec![item.decl.clone()] };
        for member in members {
            let DeclKind::Function(function) = &member.kind else { continue };
            let bodies = function.clauses.iter().flatten().filter_map(|clause| clause.body.as_ref());
            found.extend(bodies.map(|it| (it.outer.start as usize..it.outer.end as usize, item.end as usize)));
        }
    }
    found
}
