//! Checks every program under `tests/programs` against the expectations written in it, and the gallery.
//!
//! A comment `--! word …` states what is reported on its line: the code of each diagnostic that starts there,
//! `assumed` or `rejected` for a definition named there, and last `= text` for the value of an eval. Nothing else
//! may be reported, so a definition with no word is total. `PROGRAMS=part` runs only the paths that contain `part`.

use crate::corpus::{Program, for_each};
use crate::diagnostics;
use sizewise_analysis::report::{Eval, Options, Report, Severity, Verdict};
use sizewise_analysis::{Session, check};
use sizewise_syntax::{LineIndex, TokenClass, tokens};
use std::collections::BTreeSet;

fn expected(source: &str) -> BTreeSet<(u32, String)> {
    let mut words = BTreeSet::new();
    for (line, text) in (1..).zip(source.lines()) {
        let Some((_, comment)) = text.split_once("--! ") else { continue };
        let (listed, value) = comment.split_at(comment.find("= ").unwrap_or(comment.len()));
        words.extend(
            listed.split_whitespace().chain((!value.is_empty()).then_some(value)).map(|word| (line, word.to_owned())),
        );
    }
    words
}

fn reported(report: &Report) -> BTreeSet<(u32, String)> {
    let codes = report.diagnostics.iter().map(|it| (it.range.line, it.code.to_owned()));
    let doubtful = report.definitions.iter().filter(|it| it.verdict != Verdict::Total);
    let verdicts = doubtful.map(|it| (it.range.line, format!("{:?}", it.verdict).to_lowercase()));
    codes.chain(verdicts).chain(report.evals.iter().map(|it| (it.range.line, format!("= {}", it.value.text)))).collect()
}

#[test]
fn programs_meet_their_expectations() {
    for_each(&["tests/programs"], |Program { source, .. }| {
        let report = check(source, &Options::default());
        let (expected, reported) = (expected(source), reported(&report));
        let message = |line: u32, code: &str| {
            report.diagnostics.iter().find(|it| (it.range.line, it.code) == (line, code)).map_or("", |it| &it.message)
        };
        let missing = expected.difference(&reported).map(|(line, word)| format!("line {line}: expected {word}"));
        missing
            .chain(
                reported
                    .difference(&expected)
                    .map(|(line, word)| format!("line {line}: unexpected {word} {}", message(*line, word))),
            )
            .chain(diagnostics::misworded(&report))
            .collect()
    });
}

#[test]
fn the_gallery_is_total_and_runs() {
    for_each(&["examples"], |Program { source, .. }| {
        let report = check(source, &Options { safe: true, ..Options::default() });
        let mut faults: Vec<_> =
            report.diagnostics.iter().map(|it| format!("line {}: {}", it.range.line, it.message)).collect();
        faults.extend(diagnostics::misworded(&report));
        faults.extend(report.evals.is_empty().then(|| "it has no eval".to_owned()));
        faults
    });
}

/// What must survive writing the inferred parts out. Helper definitions may be added, and hidden arguments shown.
fn differences(before: &Report, text: &str) -> Vec<String> {
    let after = check(text, &Options::default());
    let errors = after.diagnostics.iter().filter(|it| it.severity == Severity::Error);
    let line = |number: u32| text.lines().nth(number as usize - 1).unwrap_or("");
    let mut faults: Vec<_> = errors.map(|it| format!("{}\n    in: {}", it.message, line(it.range.line))).collect();
    let lost = before
        .definitions
        .iter()
        .filter(|it| !after.definitions.iter().any(|other| (&other.name, other.verdict) == (&it.name, it.verdict)));
    faults.extend(lost.map(|it| format!("the verdict of {} changed", it.name)));
    // An eval that defines nothing is called by its text, which changes.
    let is_named = |eval: &Eval| before.definitions.iter().any(|it| it.range == eval.range);
    let value = |(at, it): (usize, &Eval)| {
        (before.evals.get(at).is_some_and(is_named).then(|| it.name.clone()), it.value.text.clone())
    };
    let values = |report: &Report| report.evals.iter().enumerate().map(value).collect::<Vec<_>>();
    faults.extend((values(before) != values(&after)).then(|| format!("values changed to {:?}", values(&after))));
    faults
}

#[test]
fn elaborated_programs_are_plain_and_mean_the_same() {
    for_each(&["tests/programs", "examples"], |Program { source, .. }| {
        let mut session = Session::new();
        let before = session.check(source, &Options::default());
        let Some(text) = session.elaborate() else {
            let has_errors = before.diagnostics.iter().any(|it| it.severity == Severity::Error);
            return Vec::from_iter((!has_errors).then(|| "the elaborated text has an error".to_owned()));
        };
        let mut faults = differences(&before, &text);
        let concise = tokens(&text)
            .into_iter()
            .filter(|(span, class)| *class != TokenClass::Comment && ["@", "_"].contains(&span.text(&text)));
        faults.extend(concise.map(|(span, _)| format!("`{}` is left at byte {}", span.text(&text), span.start)));
        let inferred = check(&text, &Options::default()).hints.into_iter().filter(|hint| hint.kind != "measure");
        faults.extend(inferred.map(|hint| format!("`{}` is still inferred in line {}", hint.label, hint.at.line)));
        faults
    });
}

#[test]
fn what_has_no_plain_spelling_is_not_elaborated() {
    let source = "data Box { box [T : Set] (x : T) } data Bit { off ; on }
        data Same (a : Box) : Box -> Set { same : Same a a }
        fun f : [T : Set] (x : T) (y : Bit) -> Same (box T x) (box Bit y) -> Bit { f T _ y same = y }";
    let mut session = Session::new();
    assert!(session.check(source, &Options::default()).diagnostics.iter().all(|it| it.severity == Severity::Warning));
    assert_eq!(session.elaborate(), None);
}

#[test]
fn writing_the_sizes_in_changes_no_verdict_or_value() {
    for_each(&["tests/programs", "examples"], |Program { source, .. }| {
        let mut session = Session::new();
        let before = session.check(source, &Options::default());
        if session.elaborate().is_none() {
            return Vec::new();
        }
        let (lines, mut text) = (LineIndex::new(source), source.clone());
        for edit in session.size_edits().into_iter().rev() {
            let offset = |line, column| lines.offset(source, line, column) as usize;
            text.replace_range(
                offset(edit.range.line, edit.range.column)..offset(edit.range.end_line, edit.range.end_column),
                &edit.text,
            );
        }
        differences(&before, &text)
    });
}
