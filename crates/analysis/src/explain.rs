//! What each diagnostic code means, read from the files in `explanations/`.
//!
//! An entry is a heading `## code: title`, paragraphs, and at most one `diff` block. The block holds two programs:
//! a line marked `-` is in the failing one only, and a line marked `+` in the mended one only.

use crate::report::Explanation;

const FAMILIES: [&str; 14] = [
    include_str!("../explanations/syntax.md"),
    include_str!("../explanations/scope.md"),
    include_str!("../explanations/type.md"),
    include_str!("../explanations/size.md"),
    include_str!("../explanations/polarity.md"),
    include_str!("../explanations/pattern.md"),
    include_str!("../explanations/data.md"),
    include_str!("../explanations/termination.md"),
    include_str!("../explanations/inference.md"),
    include_str!("../explanations/assumption.md"),
    include_str!("../explanations/kernel.md"),
    include_str!("../explanations/eval.md"),
    include_str!("../explanations/limit.md"),
    include_str!("../explanations/internal.md"),
];

/// The explanation of a code, if there is such a code.
pub fn explain(code: &str) -> Option<Explanation> {
    let (code, entry) = entries().find(|(known, _)| *known == code)?;
    let mut lines = entry.lines();
    let title = lines.next()?.to_owned();
    let prose: Vec<_> = lines.by_ref().take_while(|line| *line != "```diff").collect();
    let paragraphs: Vec<_> =
        prose.split(|line| line.is_empty()).filter(|it| !it.is_empty()).map(|it| it.join(" ")).collect();
    let diff: Vec<_> = lines.take_while(|line| *line != "```").collect();
    Some(Explanation {
        code,
        title,
        text: paragraphs.join("\n\n"),
        failing: without('+', &diff),
        mended: without('-', &diff),
    })
}

/// Every code that a report can hold, family by family.
pub fn codes() -> Vec<&'static str> {
    entries().map(|(code, _)| code).collect()
}

/// Each code, with its entry from the title on.
fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    FAMILIES.iter().flat_map(|family| family.split("## ")).filter_map(|entry| entry.split_once(": "))
}

/// The program that is left of a diff without the lines that have this mark.
fn without(mark: char, diff: &[&str]) -> Option<String> {
    let kept = diff.iter().filter(|line| !line.starts_with(mark));
    (!diff.is_empty()).then(|| kept.flat_map(|line| [line.get(2..).unwrap_or(""), "\n"]).collect())
}
