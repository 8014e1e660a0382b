//! Values, read far enough to be compared.

use crate::Session;
use crate::report::{Severity, ValueStatus};

/// A solution's sequence is read to so many elements, while that takes no more than so many steps.
const MOST_ELEMENTS: usize = 100;
const MODEL_STEPS: u64 = 200_000;

/// An answer may be slower than the solution, by so many slices of fuel.
const MOST_PAUSES: usize = 3;

#[derive(Clone)]
pub struct Observed {
    pub text: String,
    items: Option<Vec<String>>,
    status: ValueStatus,
}

pub enum Expected {
    /// The author's words: the whole value, or how a stream begins.
    Written(String),
    Like(Observed),
    /// Any value that is not stuck.
    Any,
}

impl Expected {
    /// What the solution, which the session has just checked, gives within reason.
    pub fn of_model(session: &mut Session, expression: &str) -> Option<Expected> {
        let observed = observe(session, expression, MOST_ELEMENTS, MODEL_STEPS)?;
        let has_elements = observed.items.as_ref().is_some_and(|items| !items.is_empty());
        (observed.status != ValueStatus::Paused || has_elements).then_some(Expected::Like(observed))
    }

    /// The error has the wrong value, if there is one.
    pub fn test(&self, session: &mut Session, expression: &str) -> Result<(), Option<Observed>> {
        let count = match self {
            Expected::Any => 0,
            Expected::Written(text) => text.split(',').count() + 1,
            Expected::Like(model) => model.elements().len() + usize::from(model.status == ValueStatus::Done),
        };
        let found = observe(session, expression, count, u64::MAX).ok_or(None)?;
        if self.allows(&found) { Ok(()) } else { Err(Some(found)) }
    }

    fn allows(&self, found: &Observed) -> bool {
        match self {
            Expected::Any => found.status != ValueStatus::Stuck,
            Expected::Like(model) if model.items.is_none() => found.text == model.text,
            Expected::Like(model) if model.status == ValueStatus::Done => {
                found.items == model.items && found.status == ValueStatus::Done
            }
            Expected::Like(model) => found.elements().starts_with(model.elements()),
            Expected::Written(text) => {
                let (wanted, elements) = (squeezed(text).replace("...", "…"), squeezed(&found.elements().join(",")));
                let start = wanted.trim_end_matches(",…");
                wanted == squeezed(&found.text)
                    || (found.status == ValueStatus::Done && found.items.is_some() && wanted == format!("[{elements}]"))
                    || elements.strip_prefix(start).is_some_and(|rest| rest.is_empty() || rest.starts_with(','))
            }
        }
    }

    /// Says what `name` should be, given that it is not.
    pub fn demand(&self, name: &str, found: Option<&Observed>) -> String {
        let Expected::Like(model) = self else { return format!("`{name}` does not have the right value") };
        let Some(found) = found.filter(|found| found.text == model.text) else {
            return format!("`{name}` should be `{}`", model.text);
        };
        let agreed = model.elements().iter().zip(found.elements()).take_while(|(a, b)| a == b).count();
        match model.elements().get(agreed) {
            Some(element) => format!("`{name}` should go on with `{element}` after {agreed} elements"),
            None => format!("`{name}` should end after {agreed} elements"),
        }
    }
}

impl Observed {
    fn elements(&self) -> &[String] {
        self.items.as_deref().unwrap_or_default()
    }
}

pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Gives `None` for an expression with an error.
fn observe(session: &mut Session, expression: &str, count: usize, most_steps: u64) -> Option<Observed> {
    let answer = session.evaluate(expression);
    let is_sound = answer.diagnostics.iter().all(|it| it.severity != Severity::Error);
    let eval = answer.eval.filter(|_| is_sound)?;
    // A value that rests on a rejected definition may well never come, and solves nothing if it does.
    let most_steps = if eval.unchecked.is_some() { MODEL_STEPS } else { most_steps };
    let first = eval.value;
    let mut observed = Observed { text: first.text, items: first.items, status: first.status };
    let (mut handle, mut steps, mut pauses) = (first.handle, u64::from(first.steps), 0);
    while observed.elements().len() < count.max(1) && steps < most_steps && pauses < MOST_PAUSES {
        pauses += usize::from(observed.status == ValueStatus::Paused);
        let Some(next) = handle.and_then(|handle| session.resume(handle, 1)) else { break };
        match &mut observed.items {
            Some(items) => items.extend(next.items.unwrap_or_default()),
            None => observed.text = next.text,
        }
        (observed.status, handle) = (next.status, next.handle);
        steps += u64::from(next.steps);
    }
    Some(observed)
}
