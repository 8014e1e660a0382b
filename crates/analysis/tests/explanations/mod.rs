//! Every code has an explanation whose programs are right, and a snapshot of its full diagnostic.
//!
//! After changing a message, run this with `INSTA_UPDATE=always` and read the difference in `snapshots/`.

mod generated;
mod snapshots;

use crate::diagnostics::{apply, misworded};
use sizewise_analysis::report::{Diagnostic, Explanation, Options};
use sizewise_analysis::{check, codes, explain};
use sizewise_syntax::with_large_stack;
use std::collections::BTreeSet;
use std::path::Path;

fn explanations() -> impl Iterator<Item = Explanation> {
    codes().into_iter().map(|code| explain(code).expect("a listed code is explained"))
}

fn diagnostics(source: &str, options: &Options) -> Vec<Diagnostic> {
    let report = with_large_stack(|| check(source, options));
    assert_eq!(misworded(&report), [""; 0]);
    report.diagnostics
}

fn codes_of(source: &str) -> Vec<&'static str> {
    diagnostics(source, &Options::default()).iter().map(|it| it.code).collect()
}

/// Adds each string literal of the form `family/name` in the Rust files under `path`, unit tests apart.
fn gather_codes(path: &Path, found: &mut BTreeSet<String>) {
    if let Ok(entries) = std::fs::read_dir(path) {
        return entries.for_each(|entry| gather_codes(&entry.expect("a readable entry").path(), found));
    }
    if path.ends_with("tests.rs") || path.extension().is_none_or(|it| it != "rs") {
        return;
    }
    let is_word = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-');
    let is_code = |text: &&str| text.split_once('/').is_some_and(|(family, name)| is_word(family) && is_word(name));
    let source = std::fs::read_to_string(path).expect("a readable source file");
    found.extend(source.split('"').filter(is_code).map(str::to_owned));
}

#[test]
fn the_explained_codes_are_those_in_the_sources() {
    let mut emitted = BTreeSet::new();
    for name in ["syntax", "sizes", "check", "run", "analysis", "wasm"] {
        gather_codes(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src"), &mut emitted);
    }
    let explained: BTreeSet<_> = codes().into_iter().map(str::to_owned).collect();
    assert_eq!(explained.len(), codes().len(), "a code is explained twice");
    let odd: Vec<_> = emitted.symmetric_difference(&explained).collect();
    assert!(odd.is_empty(), "only in the sources, or only in crates/analysis/explanations: {odd:?}");
}

#[test]
fn an_explanation_is_read_as_a_title_paragraphs_and_two_programs() {
    let it = explain("type/universe").expect("a known code");
    assert_eq!(it.title, "A type is too large for its universe");
    assert_eq!(it.text.lines().map(str::is_empty).collect::<Vec<_>>(), [false, true, false]);
    assert_eq!(it.failing.as_deref(), Some("data Packed : Set { pack (A : Set) (x : A) }\n"));
    assert_eq!(it.mended.as_deref(), Some("data Packed : Set 1 { pack (A : Set) (x : A) }\n"));
    assert_eq!(explain("limit/source-size").map(|it| (it.failing, it.mended)), Some((None, None)));
    assert_eq!([explain(""), explain("type"), explain("type/universes")], [None, None, None]);
}

#[test]
fn failing_programs_give_their_code_and_mended_ones_nothing() {
    for Explanation { code, failing, mended, .. } in explanations() {
        let (Some(failing), Some(mended)) = (failing, mended) else { continue };
        let mut found = codes_of(&failing);
        // An evaluation gets stuck only on an assumption.
        found.retain(|other| !(code == "eval/stuck" && other.starts_with("assumption/")));
        found.dedup();
        assert_eq!(found, [code], "in\n{failing}");
        assert_eq!(codes_of(&mended), [""; 0], "in the mended program of {code}");
    }
}

#[test]
fn a_quick_fix_removes_its_diagnostic() {
    let mut applied = 0;
    for source in explanations().filter_map(|it| it.failing) {
        for diagnostic in diagnostics(&source, &Options::default()) {
            for fix in &diagnostic.fixes {
                let fixed = apply(fix, &source);
                let left = codes_of(&fixed);
                let is_better = |code: &&str| *code != diagnostic.code && !code.starts_with("syntax/");
                assert!(left.iter().all(is_better), "\"{}\" leaves {left:?} in\n{fixed}", fix.title);
                applied += 1;
            }
        }
    }
    assert!(applied >= 15, "only {applied} fixes are offered");
}
