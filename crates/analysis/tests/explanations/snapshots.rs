//! One snapshot for each family, which holds each code's source beside its diagnostic.

use super::{apply, diagnostics, explanations, generated};
use sizewise_analysis::report::{Diagnostic, Options, Range};
use std::collections::BTreeMap;

/// It names the reason for a verdict, and is never the code of a diagnostic.
const VERDICT_ONLY: &str = "assumption/rejected";

/// How much of a generated source is shown.
const MOST_LINES: usize = 8;
const MOST_COLUMNS: usize = 110;

fn excerpt(source: &str) -> String {
    let clipped = |line: &str| match line.char_indices().nth(MOST_COLUMNS) {
        Some((cut, _)) => format!("{}…", &line[..cut]),
        None => line.to_owned(),
    };
    let shown =
        (1..).zip(source.lines()).take(MOST_LINES).map(|(number, line)| format!("{number} | {}\n", clipped(line)));
    shown.chain(source.lines().nth(MOST_LINES).map(|_| "  | …\n".to_owned())).collect()
}

/// A range, with the text that it covers in its first line.
fn place(range: Range, source: &str) -> String {
    let Range { line, column, end_line, end_column } = range;
    let width = if line == end_line { (end_column - column) as usize } else { MOST_COLUMNS };
    let text = source.lines().nth(line as usize - 1).unwrap_or("");
    let covered: String = text.chars().skip(column as usize - 1).take(width.min(MOST_COLUMNS)).collect();
    format!("{line}:{column}-{end_line}:{end_column} «{covered}»")
}

fn describe(it: &Diagnostic, source: &str) -> String {
    let mut lines = vec![format!("{:?} at {}", it.severity, place(it.range, source)), it.message.clone()];
    lines.extend(it.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(it.related.iter().map(|other| format!("see {}: {}", place(other.range, source), other.message)));
    lines.extend(it.help.iter().map(|help| format!("help: {help}")));
    for fix in &it.fixes {
        lines.push(format!("fix: {}", fix.title));
        let fixed = apply(fix, source);
        let changed = fixed.lines().filter(|line| source.lines().all(|old| old != *line));
        lines.extend(changed.map(|line| format!("  + {line}")));
    }
    lines.join("\n")
}

fn snapshot_families(wanted: impl Fn(&str) -> bool) {
    let mut families = BTreeMap::<_, String>::new();
    for explanation in explanations().filter(|it| it.code != VERDICT_ONLY && wanted(it.code)) {
        let code = explanation.code;
        let (source, options) = match explanation.failing {
            Some(source) => (source, Options::default()),
            None => generated::input(code),
        };
        let found = diagnostics(&source, &options).into_iter().find(|it| it.code == code);
        let found = found.unwrap_or_else(|| panic!("no {code} in\n{}", excerpt(&source)));
        let entry = format!("== {code}\n{}{}\n\n", excerpt(&source), describe(&found, &source));
        families.entry(code.split('/').next()).or_default().push_str(&entry);
    }
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        families.into_iter().for_each(|(family, text)| insta::assert_snapshot!(family, text));
    });
}

#[test]
fn mistakes() {
    // No program is known to make the checker go wrong.
    snapshot_families(|code| !code.starts_with("limit/") && !code.starts_with("internal/"));
}

/// Apart from the others, since each of these runs until it meets its limit.
#[test]
fn limits() {
    snapshot_families(|code| code.starts_with("limit/"));
}
