//! Hints, and the conditions under which they fit an answer.

use super::declarations::{Word, same_words, words};
use super::observe::squeezed;
use crate::report::{Report, Severity};

pub struct Hint {
    pub text: String,
    /// Each with whether it must hold.
    conditions: Vec<(Condition, bool)>,
}

enum Condition {
    Hole,
    /// A code, a family, or nothing for any error.
    Error(String),
    Has(Vec<Word>),
    Gives(String),
}

/// What the conditions look at.
pub struct Attempt<'a> {
    pub words: &'a [Word],
    pub report: &'a Report,
    /// The wrong value that the hint's goal met.
    pub gives: Option<&'a str>,
}

impl Hint {
    /// Reads `hint: TEXT` or `hint if CONDITIONS: TEXT`. Gives `None` for any other remark.
    pub fn read(remark: &str) -> Option<Result<Hint, String>> {
        let rest = remark.strip_prefix("hint").filter(|rest| rest.starts_with([':', ' ']))?;
        let [head, ..] = split(rest, |c| c == ':')[..] else { return None };
        let text = rest.get(head.len() + 1..).unwrap_or("").trim().to_owned();
        let parts: Vec<_> = split(head, char::is_whitespace).into_iter().filter(|part| !part.is_empty()).collect();
        let conditions = match &parts[..] {
            [] if !text.is_empty() => Ok(Vec::new()),
            ["if", conditions @ ..] if !text.is_empty() => conditions.split(|it| *it == "and").map(condition).collect(),
            _ => Err("a hint is written `hint: TEXT` or `hint if CONDITION: TEXT`.".to_owned()),
        };
        Some(conditions.map(|conditions| Hint { text, conditions }))
    }

    pub fn fits(&self, attempt: &Attempt) -> bool {
        self.conditions.iter().all(|(condition, wanted)| condition.holds(attempt) == *wanted)
    }
}

impl Condition {
    fn holds(&self, Attempt { words, report, gives }: &Attempt) -> bool {
        match self {
            Condition::Hole => !report.holes.is_empty(),
            Condition::Error(kind) => {
                report.diagnostics.iter().any(|it| it.severity == Severity::Error && is_of_kind(it.code, kind))
            }
            Condition::Has(part) => words.windows(part.len()).any(|window| same_words(window, part)),
            Condition::Gives(start) => gives.is_some_and(|value| {
                squeezed(value).strip_prefix(start).is_some_and(|rest| rest.is_empty() || rest.starts_with([',', ']']))
            }),
        }
    }
}

fn is_of_kind(code: &str, kind: &str) -> bool {
    kind.is_empty() || code.strip_prefix(kind).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn condition(parts: &[&str]) -> Result<(Condition, bool), String> {
    let bare = |part: &str| part.trim_matches('`').to_owned();
    let condition = match parts {
        ["not", rest @ ..] => return condition(rest).map(|(condition, wanted)| (condition, !wanted)),
        ["hole"] => Condition::Hole,
        ["error"] => Condition::Error(String::new()),
        ["error", kind] if crate::codes().iter().any(|code| is_of_kind(code, &bare(kind))) => {
            Condition::Error(bare(kind))
        }
        ["error", kind] => return Err(format!("there is no error code `{}`.", bare(kind))),
        ["has", part] if !words(&bare(part)).is_empty() => Condition::Has(words(&bare(part))),
        ["gives", value] => Condition::Gives(squeezed(&bare(value))),
        _ => return Err("a condition is `hole`, `error`, `error CODE`, or `has` or `gives` and quoted code.".into()),
    };
    Ok((condition, true))
}

/// Splits a text, but not between backticks.
fn split(text: &str, separates: fn(char) -> bool) -> Vec<&str> {
    let mut quoted = false;
    let is_cut = |c| {
        quoted ^= c == '`';
        !quoted && separates(c)
    };
    text.split(is_cut).collect()
}
