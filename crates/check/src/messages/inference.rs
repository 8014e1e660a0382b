//! Faults of inference: something is left out that nothing, or nothing fit, can stand for.

use super::{Fault, Wording};
use crate::core::{Term, Value};
use crate::nbe::Wanted;
use crate::print::Show;
use sizewise_syntax::{Problem, Span};

pub(crate) enum InferenceError<'f> {
    Undetermined(Option<Wanted>),
    /// The solution cannot be checked in its place.
    Unfit(&'f Term),
    OutOfScope(&'f Value),
}

impl Fault for InferenceError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let undetermined = |message: &str| Problem::error("inference/undetermined", at, message);
        match self {
            InferenceError::Undetermined(Some(Wanted::Argument(name))) => {
                undetermined(&format!("Nothing determines the hidden argument `{name}` here."))
                    .help("Give it after an `@`, as in `f @Nat`.")
            }
            InferenceError::Undetermined(Some(Wanted::Wildcard)) => {
                undetermined("Nothing determines what this `_` stands for.")
                    .help("Write it out, or use `?` to see the goal.")
            }
            InferenceError::Undetermined(_) => undetermined("The type of this cannot be inferred.")
                .help("Give a type, as in `let x : T = …` or `case e : T { … }`."),
            InferenceError::Unfit(term) => {
                let term = w.show_term(term);
                undetermined(&format!(
                    "What is left out here would have to be `{term}`, which cannot be checked there."
                ))
                .help("Write it out.")
            }
            InferenceError::OutOfScope(value) => {
                let message = format!("An inferred argument would have to be `{}`, which it cannot be.", w.show(value));
                Problem::error("inference/out-of-scope", at, message)
                    .note("It would contain itself, or a variable that is bound only further in.")
            }
        }
    }
}
