//! The source keeps the rule of `src/fuel.rs`, that no loop runs without paying. This reads it as rustfmt lays it out.

use std::path::Path;

/// What walks a list without a loop being written.
const WALKS: [&str; 17] = [
    ".iter()",
    ".iter_mut()",
    ".contains(",
    ".collect",
    ".clone()",
    ".to_vec()",
    ".concat()",
    ".retain(",
    ".resize(",
    ".sort",
    ".count()",
    ".alloc_slice",
    ".binders()",
    ".result()",
    ".parameters()",
    ".arguments()",
    ".arguments_backwards()",
];

/// These pay for the list that they are given.
const PAYERS: [&str; 3] = ["fuel.each(", "self.all(", "self.any("];

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// A loop that calls `turn` every time round.
fn takes_turns(lines: &[&str]) -> bool {
    let depth = indent(lines[0]);
    let body = lines[1..].iter().take_while(|line| line.trim() == "{" || indent(line) > depth);
    let mut passed = body.take_while(|line| !line.contains("continue"));
    passed.any(|line| indent(line) == depth + 4 && line.ends_with("fuel.turn()?;"))
}

/// The numbers of the lines that repeat without paying, and give no reason just above.
fn unpaid(source: &str) -> Vec<usize> {
    let lines: Vec<_> = source.lines().collect();
    let is_unpaid = |&at: &usize| {
        let line = lines[at].trim_start();
        let is_loop = line.starts_with("for ") || line.starts_with("while ") || line.ends_with("loop {");
        let repeats = !line.starts_with("//") && (is_loop || WALKS.iter().any(|walk| line.contains(walk)));
        let above = lines[..at].iter().rev().take_while(|line| !line.contains("fn "));
        let is_paid = PAYERS.iter().any(|payer| line.contains(payer))
            || (is_loop && takes_turns(&lines[at..]))
            || above.clone().any(|line| line.contains("fuel.table("));
        repeats && !is_paid && !above.take(3).any(|line| line.contains("// Unpaid: "))
    };
    (0..lines.len()).filter(is_unpaid).map(|at| at + 1).collect()
}

#[test]
fn every_loop_pays() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|it| !it.ends_with("fuel.rs"));
    let mut found: Vec<_> = files.map(|file| (unpaid(&std::fs::read_to_string(&file).unwrap()), file)).collect();
    found.retain(|(lines, _)| !lines.is_empty());
    assert_eq!(found, []);
}

#[test]
fn a_loop_that_does_not_pay_is_seen() {
    assert_eq!(unpaid("for x in xs {\n    work(x);\n}\nlet n = xs.iter().sum();"), [1, 4]);
    assert_eq!(unpaid("loop {\n    if rare {\n        self.fuel.turn()?;\n    }\n}"), [1]);
    assert_eq!(unpaid("while more {\n    if skip { continue }\n    self.fuel.turn()?;\n}"), [1]);
    assert_eq!(unpaid("while more {\n    self.fuel.turn()?;\n}"), []);
}
