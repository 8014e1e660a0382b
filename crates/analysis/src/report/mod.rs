//! The plain data that the API takes and returns. The JSON form is a contract: fields are only ever added.

mod options;
mod runs;

pub use options::Options;
pub use runs::*;

use serde::{Deserialize, Serialize};

/// Every list is in source order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Report {
    pub diagnostics: Vec<Diagnostic>,
    pub definitions: Vec<Definition>,
    pub evals: Vec<Eval>,
    pub hints: Vec<Hint>,
    pub holes: Vec<Scope>,
    pub failures: Vec<Failure>,
}

impl Report {
    /// Those of the failures too.
    pub fn all_definitions_mut(&mut self) -> impl Iterator<Item = &mut Definition> {
        self.definitions.iter_mut().chain(self.failures.iter_mut().flat_map(|failure| &mut failure.definitions))
    }
}

/// A report whose `definitions` and `hints` lack their first entries, which are those of the report before it, and
/// those that have only moved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Update {
    pub kept_definitions: usize,
    pub kept_hints: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub moved_definitions: Vec<Moved>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub moved_hints: Vec<Moved>,
    /// By how many lines those have moved down.
    pub moved_lines: i32,
    pub report: Report,
}

/// So many entries of the report before, from `from` on, stand before entry `at` of those that are sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Moved {
    pub at: usize,
    pub from: usize,
    pub count: usize,
}

/// Lines and columns count from 1, columns in Unicode code points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The end is exclusive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Range {
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static str,
    /// Program text stands in backticks, here and in every other message.
    pub message: String,
    #[serde(flatten)]
    pub range: Range,
    /// Supporting facts; one may run over several lines.
    pub notes: Vec<String>,
    pub help: Option<String>,
    pub related: Vec<Related>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Related {
    pub message: String,
    #[serde(flatten)]
    pub range: Range,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

/// The edits of one list refer to the same text, are in order and do not overlap.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Edit {
    pub text: String,
    #[serde(flatten)]
    pub range: Range,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Definition {
    pub name: String,
    /// `data`, `codata`, `record`, `fun`, `cofun` or `let`.
    pub kind: &'static str,
    #[serde(rename = "type")]
    pub type_text: String,
    pub verdict: Verdict,
    /// One sentence on why it has that verdict.
    pub reason: String,
    pub assumptions: Vec<Assumption>,
    /// Where the name is declared.
    #[serde(flatten)]
    pub range: Range,
    /// What descends in a recursive definition, such as `|i, j|` or `argument 1`.
    pub measure: Option<String>,
    /// Its calls to itself and to the rest of its mutual block.
    pub calls: Vec<Call>,
    /// Present if its signature leaves sizes out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inferred: Option<Inferred>,
    #[serde(flatten)]
    pub certification: Certification,
    /// What running it showed, if its only faults concern sizes or descent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trial: Option<Box<Trial>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Total,
    Assumed,
    Rejected,
}

/// A total definition with neither `certified` nor `uncertified` has not been before the kernel yet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Certification {
    /// It is total, and the kernel has accepted it and all that it uses.
    pub certified: bool,
    /// What keeps a total definition outside the kernel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uncertified: Option<Uncertified>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Uncertified {
    /// One sentence.
    pub reason: String,
    /// The definition that the kernel refused, if that is another one, which this one uses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub definition: Option<String>,
    /// Where the refused definition is declared, if that is in this text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<Range>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Assumption {
    /// `postulate`, `missing-case`, `trustme`, `impredicative`, `hole`, `limit-step` or `rejected`.
    pub kind: &'static str,
    /// The definition that makes the assumption.
    pub source: String,
    /// The chain of uses, from this definition to the source, both included.
    pub path: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Call {
    pub callee: String,
    /// Such as `k < j < i` or `as < cons a as`; for a failing call, what was needed.
    pub descent: String,
    pub status: CallStatus,
    #[serde(flatten)]
    pub range: Range,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum CallStatus {
    Descends,
    /// No descent at this call, but on every cycle through it.
    Level,
    Fails,
}

/// The signature that was found for a definition that leaves sizes out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Inferred {
    /// With every size, `#` too.
    pub signature: String,
    /// What it promises, one phrase for each bound, such as "the result is no longer than `xs`".
    pub words: Vec<String>,
    /// Why it may say less than is true, or may yet change.
    pub note: Option<String>,
}

/// Something that was inferred.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Hint {
    /// `size`, `argument`, `binder` or `measure`.
    pub kind: &'static str,
    /// What was inferred, such as `k`.
    pub value: String,
    /// The text to show inline at `at`, such as `@k`.
    pub label: String,
    pub at: Position,
    /// What it was inferred for.
    #[serde(flatten)]
    pub range: Range,
}

/// What is known at a cursor or a hole.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Scope {
    pub goal: Option<String>,
    /// The variables that are not sizes, outermost first.
    pub variables: Vec<Variable>,
    /// The size variables, outermost first.
    pub sizes: Vec<String>,
    pub hypotheses: Vec<Hypothesis>,
    /// For a hole: the ways to go on, such as splitting a variable into its cases.
    pub fixes: Vec<Fix>,
    /// The term or hole that has the goal.
    #[serde(flatten)]
    pub range: Range,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Variable {
    pub name: String,
    #[serde(rename = "type")]
    pub type_text: String,
    pub erased: bool,
}

/// `lower < upper` or `lower <= upper`; either side may be a compound size such as `$i` or `#`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Hypothesis {
    pub lower: String,
    pub strict: bool,
    pub upper: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Hover {
    /// The name, when the cursor is on one.
    pub name: Option<String>,
    #[serde(rename = "type")]
    pub type_text: String,
    /// On the name of a definition whose signature was inferred: what that promises.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub words: Vec<String>,
    /// The comment on an imported name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doc: Option<String>,
    #[serde(flatten)]
    pub range: Range,
}

/// Where a name is declared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Location {
    /// The module of the library whose text the range is in, if it is not in the checked text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub module: Option<&'static str>,
    #[serde(flatten)]
    pub range: Range,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Completion {
    pub name: String,
    /// `variable`, `function`, `type`, `constructor`, `field` or `pattern`.
    pub kind: &'static str,
    #[serde(rename = "type")]
    pub type_text: String,
    /// For an imported name: its module, and the comment on it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub module: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doc: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Explanation {
    pub code: &'static str,
    pub title: String,
    /// Paragraphs, separated by blank lines.
    pub text: String,
    /// A program that has the problem; absent where none can be shown.
    pub failing: Option<String>,
    pub mended: Option<String>,
}
