//! The plain data that the API takes and returns. The JSON form is a contract: fields are only ever added.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    /// Report assumptions as errors.
    pub safe: bool,
    /// Have the kernel recheck the total definitions. Without this none is certified until `Session::certify`.
    pub certify: bool,
    /// Report each definition that is not certified as an error. This implies `certify`.
    pub certified: bool,
    /// Run the definitions whose only faults concern sizes or descent. Without this, `Session::trials` does.
    pub trials: bool,
    /// Give each eval and each trial its whole trace.
    pub trace: bool,
    /// The steps that an eval may take.
    #[serde(deserialize_with = "count")]
    pub steps: usize,
    /// How many elements of a list or stream to evaluate.
    #[serde(deserialize_with = "count")]
    pub take: usize,
    /// Texts checked before the source, in order, whose definitions it may use. Their own definitions and evals
    /// stay out of the report; an error in one shows as `scope/prelude` at the start of the source.
    pub preludes: Vec<String>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            safe: false,
            certify: true,
            certified: false,
            trials: true,
            trace: false,
            steps: sizewise_run::limits::FUEL as usize,
            take: 10,
            preludes: Vec::new(),
        }
    }
}

impl Options {
    pub(crate) fn certifies(&self) -> bool {
        self.certify || self.certified
    }
}

/// A whole number from 0. One that the target cannot hold counts as the greatest that it can.
fn count<'de, D: Deserializer<'de>>(given: D) -> Result<usize, D::Error> {
    let number = Some(f64::deserialize(given)?).filter(|number| *number >= 0.0 && number.fract() == 0.0);
    number.map(|number| number as usize).ok_or_else(|| D::Error::custom("not a whole number from 0"))
}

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
pub struct Eval {
    pub name: String,
    #[serde(rename = "type")]
    pub type_text: String,
    #[serde(flatten)]
    pub value: Value,
    /// A rejected definition that it uses. That ran all the same, so nothing vouches for the value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unchecked: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
    #[serde(flatten)]
    pub range: Range,
}

/// A value, or the next stretch of one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Value {
    pub text: String,
    /// The elements, when it is shaped like a list or a stream.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub items: Option<Vec<String>>,
    /// `text` in pieces, when it is not shaped like a list and some piece can be unfolded; else empty.
    pub parts: Vec<Part>,
    pub status: ValueStatus,
    /// Resumes the value, when the status is `more` or `paused`. Valid until the next check.
    pub handle: Option<u32>,
    /// Why it is `paused` or `stuck`, or that the depth of its type is reached.
    pub note: Option<String>,
    /// Machine steps spent on this stretch.
    pub steps: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ValueStatus {
    #[default]
    Done,
    /// Further elements exist. Resuming gives only the new ones.
    More,
    /// The fuel ran out. Resuming goes on from the same point: it gives the new elements, or else the whole text.
    Paused,
    Stuck,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Part {
    pub text: String,
    /// On a `…`: resuming it gives the value that takes its place.
    pub handle: Option<u32>,
}

/// A `fail` declaration that fails, as it should. Its errors and definitions count for nothing else.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Failure {
    /// The keyword.
    #[serde(flatten)]
    pub range: Range,
    pub diagnostics: Vec<Diagnostic>,
    pub definitions: Vec<Definition>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Trial {
    pub outcome: Outcome,
    /// What happened, and what follows from it.
    pub summary: String,
    pub advice: String,
    /// How many inputs were tried.
    pub inputs: u32,
    /// The call that the summary is about: the smallest with no answer, if there is one.
    pub input: String,
    /// Calls of which each makes the next. In a loop, the last makes the first; a long one ends in `…`.
    pub chain: Vec<String>,
    /// What the input gave, if that is a stream.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub elements: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    /// Proved for the input: a call came round to itself, or a value needed itself.
    Loops,
    /// Some input gave no answer within the allowance, and no loop was proved.
    Unfinished,
    Ran,
}

/// Some of the trials of the last check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct TrialSlice {
    pub trials: Vec<PlacedTrial>,
    /// What to ask for next, unless these are the last.
    pub next: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct PlacedTrial {
    /// Where the definition's range starts.
    pub at: Position,
    pub trial: Trial,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct TraceRequest {
    pub subject: TraceSubject,
    /// How far a stream is followed.
    pub elements: usize,
    /// Which calls are wanted.
    pub first: usize,
    pub count: usize,
}

/// An eval, or a definition with a trial, is named by where its range starts.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum TraceSubject {
    Eval(Position),
    Trial(Position),
    Expression { text: String },
}

/// One run, with a piece of its calls.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Trace {
    /// What was run.
    pub title: String,
    pub outcome: Outcome,
    /// How it ended.
    pub summary: String,
    /// Absent unless it is a stream.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub elements: Option<Vec<TracedElement>>,
    /// The stream has further elements.
    pub goes_on: bool,
    /// Calls are numbered in the order of their tree, element by element. `calls` has those from `first` on.
    pub call_count: usize,
    pub first: usize,
    pub calls: Vec<TracedCall>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TracedElement {
    /// Null if it never came.
    pub text: Option<String>,
    /// The other elements that were looked at to make it.
    pub needs: Vec<usize>,
    /// In a stall: the next element of the circle, which may be this one.
    pub waits_for: Option<usize>,
    /// The calls that were made for it.
    pub first_call: usize,
    pub call_count: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct TracedCall {
    pub function: String,
    /// With its arguments, in brief.
    pub text: String,
    /// Null if it did not return.
    pub result: Option<String>,
    /// It is written in the clause of the last call before it with a lesser depth.
    pub depth: usize,
    /// The clause that fired, if that is in this text.
    pub clause: Option<Range>,
    /// The earlier call with the same arguments.
    pub repeats: Option<usize>,
    /// What falls from one call of the function to the next, if anything does; compared from the left.
    pub measure: Vec<Measure>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Measure {
    /// `argument 1`, `all arguments` or `depth`.
    pub of: String,
    pub value: u32,
}

/// The answer to an expression typed at the prompt. Positions refer to the expression.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Answer {
    pub diagnostics: Vec<Diagnostic>,
    pub eval: Option<Eval>,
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
