//! The examples in the language reference are true.

use crate::{Folder, Outcome};

const REFERENCE: &str = include_str!("../../../../docs/language.md");

fn check_reference() -> Outcome {
    Folder::new().with("language.md", REFERENCE).run("check --json --safe language.md")
}

#[test]
fn every_example_checks_and_prints_the_value_in_its_comment() {
    let outcome = check_reference();
    assert_eq!(outcome.diagnostics(), [""; 0]);
    let evals = REFERENCE.lines().filter(|line| line.starts_with("eval let"));
    let stated: Vec<_> = evals.map(|line| line.split_once("-- ").expect(line).1).collect();
    let report = &outcome.reports()[0];
    let printed: Vec<_> = report["evals"].as_array().unwrap().iter().map(|it| &it["text"]).collect();
    assert!(!stated.is_empty());
    assert_eq!(printed, stated);
}

#[test]
fn so_does_every_example_about_the_library() {
    let page = include_str!("../../../../docs/library.md");
    let outcome = Folder::new().with("library.md", page).run("check --json --certified library.md");
    assert_eq!(outcome.diagnostics(), [""; 0]);
    let evals = page.lines().filter(|line| line.starts_with("eval "));
    let stated: Vec<_> = evals.map(|line| line.split_once("-- ").expect(line).1).collect();
    let report = &outcome.reports()[0];
    assert_eq!(report["evals"].as_array().unwrap().iter().map(|it| &it["text"]).collect::<Vec<_>>(), stated);
}

/// The text of the first block that has `part` in it or on its fence.
fn block_with(part: &str) -> &'static str {
    let block = REFERENCE.split("```").skip(1).step_by(2).find(|block| block.contains(part)).expect(part);
    block.split_once('\n').unwrap().1
}

#[test]
fn the_elaboration_shown_is_the_one_printed() {
    let source = [block_with(",prelude"), block_with("cofun fib : {")].concat();
    let outcome = Folder::new().with("fib.ma", source).run("elaborate fib.ma");
    assert!(outcome.out.contains(block_with(",ignore")), "{}{}", outcome.out, outcome.errors);
}
