//! What tests do with diagnostics: apply their fixes, and hold them to the rules that every message keeps.

use sizewise_analysis::report::{Diagnostic, Fix, Report};
use sizewise_syntax::LineIndex;

pub fn apply(fix: &Fix, source: &str) -> String {
    let (lines, mut text) = (LineIndex::new(source), source.to_owned());
    for edit in fix.edits.iter().rev() {
        let offset = |line, column| lines.offset(source, line, column) as usize;
        let range = edit.range;
        text.replace_range(offset(range.line, range.column)..offset(range.end_line, range.end_column), &edit.text);
    }
    text
}

/// The rules of wording that a report breaks, also in what it says of a `fail`.
pub fn misworded(report: &Report) -> Vec<String> {
    let all = report.diagnostics.iter().chain(report.failures.iter().flat_map(|it| &it.diagnostics));
    all.filter_map(|it| Some(format!("line {}: {} in {it:?}", it.range.line, broken_rule(it)?))).collect()
}

fn broken_rule(it: &Diagnostic) -> Option<&'static str> {
    let labels: Vec<_> = it.related.iter().map(|it| &it.message).collect();
    let texts: Vec<_> = [&it.message].into_iter().chain(&it.notes).chain(&it.help).chain(labels.clone()).collect();
    let repeats = |all: &[&String]| (1..all.len()).any(|at| all[..at].contains(&all[at]));
    // The grammar may name the token that it expected. A type is never told so.
    let is_bare =
        |text: &&String| text.starts_with("Expected `") && (text.contains("`, found") || text.contains("`…`"));
    let rules = [
        (texts.iter().any(|text| binds_below_itself(text)), "a size is bounded by its own name"),
        (texts.iter().any(is_bare), "two types are set side by side"),
        (texts.iter().any(|text| text.contains("type `…`") || text.contains("`…` is")), "a type is all dots"),
        (repeats(&labels), "a label stands twice"),
    ];
    rules.into_iter().find(|rule| rule.0).map(|rule| rule.1)
}

/// `[j < j]`, `{j <= $j}` and the like.
pub fn binds_below_itself(text: &str) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    text.split(['[', '{']).skip(1).any(|rest| {
        let binder = rest.split([']', '}']).next().and_then(|inside| inside.split_once(" <"));
        binder.is_some_and(|(name, bound)| name != "_" && bound.split(|c| !is_in_name(c)).any(|word| word == name))
    })
}
