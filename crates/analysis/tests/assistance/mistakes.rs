//! Each file in `mistakes/` has shared declarations, and then cases that start with a line of this form:
//!
//! `== at «the text that is marked» says «a phrase» mended`
//!
//! The last word says that first quick fixes, one after another, leave no error.

use super::{apply, check, errors};
use sizewise_analysis::report::{Diagnostic, Severity};
use sizewise_syntax::LineIndex;

/// The first error, or else the first warning.
fn first_problem(source: &str) -> Option<Diagnostic> {
    check(source).diagnostics.into_iter().min_by_key(|it| it.severity != Severity::Error)
}

fn words_of(problem: &Diagnostic) -> String {
    let labels = problem.related.iter().map(|it| &it.message);
    let parts = [&problem.message].into_iter().chain(&problem.notes).chain(&problem.help).chain(labels);
    parts.cloned().collect::<Vec<_>>().join("\n")
}

fn judge(heading: &str, source: &str) -> Result<(), String> {
    let wanted: Vec<_> = heading.split(['«', '»']).collect();
    let problem = first_problem(source).ok_or("it checks")?;
    let (lines, range, words) = (LineIndex::new(source), problem.range, words_of(&problem));
    let offset = |line, column| lines.offset(source, line, column) as usize;
    let marked = &source[offset(range.line, range.column)..offset(range.end_line, range.end_column)];
    if marked != wanted[1] || !words.contains(wanted[3]) || problem.help.is_none() {
        return Err(format!("at «{marked}» it says\n{words}"));
    }
    let mut text = source.to_owned();
    for _ in 0..if wanted[4].trim() == "mended" { 5 } else { 0 } {
        let next = first_problem(&text).and_then(|it| it.fixes.into_iter().next());
        text = next.map_or(text.clone(), |fix| apply(&fix, &text));
    }
    match errors(&text).first() {
        _ if wanted[4].trim() == "mended" && text == source => Err("it has no fix".to_owned()),
        Some(left) if text != source => Err(format!("the fixes leave \"{}\" in\n{text}", left.message)),
        _ => Ok(()),
    }
}

fn all_are_told(file: &str) {
    let mut parts = file.split("\n== ");
    let shared = parts.next().expect("the shared declarations");
    assert_eq!(errors(shared), []);
    let cases = parts.map(|case| case.split_once('\n').expect("a heading and a program"));
    let fault = |(heading, program)| {
        let fault = judge(heading, &format!("{shared}{program}\n")).err()?;
        Some(format!("{heading}\n{program}\n→ {}", fault.replace(shared, "")))
    };
    let faults: Vec<_> = cases.filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn mistakes_with_sizes_written() {
    all_are_told(include_str!("mistakes/explicit.txt"));
}

#[test]
fn mistakes_with_the_library() {
    all_are_told(include_str!("mistakes/library.txt"));
}

#[test]
fn the_syntax_of_other_languages() {
    all_are_told(include_str!("mistakes/habits.txt"));
}
