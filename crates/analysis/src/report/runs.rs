//! What running gives: values, trials and traces.

use super::{Definition, Diagnostic, Position, Range};
use serde::{Deserialize, Serialize};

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
