//! Why two values do not compare.

use super::{Fault, Wording};
use crate::core::{Former, Kind, Lattice, Sort, Value};
use crate::print::{Show, excerpt};
use sizewise_syntax::{Problem, Span};

pub(super) const COMPARE: &str = "A number is no truth value, so compare it, as in `n /= 0`.";

/// The reason for a failed comparison. One that only asks a question has none, so failing costs no formatting.
#[derive(Default)]
pub(crate) struct Mismatch(Option<Box<Reason>>);

enum Reason {
    /// The innermost parts that differ.
    Parts(String, String),
    /// Something that is best told in its own words.
    Told(Problem),
}

/// Ways for two types to be unlike that have words of their own.
pub(crate) enum Unlike<'f> {
    /// The types of two values that are to be equal.
    Types(&'f Value, &'f Value),
    Universes {
        found: &'f Value,
        expected: &'f Value,
    },
    /// Two quantifiers whose binders differ in polarity.
    Binders(&'f Value, &'f Value),
}

impl Mismatch {
    pub fn told(problem: Problem) -> Mismatch {
        Mismatch(Some(Box::new(Reason::Told(problem))))
    }

    /// A note that says where two wholes differ, unless it would repeat them.
    pub(super) fn detail(self, left: &str, right: &str) -> Option<String> {
        match *self.0? {
            Reason::Parts(a, b) if a == b || a == "…" || b == "…" => None,
            Reason::Parts(a, b) if (a == left && b == right) || (a == right && b == left) => None,
            Reason::Parts(a, b) => Some(format!("`{a}` is not `{b}`.")),
            Reason::Told(problem) => Some(problem.message),
        }
    }
}

impl Fault for Mismatch {
    fn word(self, at: Span, _: &mut Wording) -> Problem {
        match self.0.map(|reason| *reason) {
            Some(Reason::Told(problem)) => Problem { span: at, ..problem },
            Some(Reason::Parts(a, b)) => Problem::error("type/mismatch", at, format!("`{a}` is not `{b}`.")),
            None => Problem::error("type/mismatch", at, "The types here do not agree."),
        }
    }
}

impl Fault for Unlike<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        match self {
            Unlike::Types(left, right) => {
                let (left, right) = (w.show(left), w.show(right));
                Problem::error(
                    "type/mismatch",
                    at,
                    format!("A value of type `{left}` cannot equal one of type `{right}`."),
                )
            }
            Unlike::Universes { found, expected } => {
                let (found, expected) = (w.describe_universe(found), w.describe_universe(expected));
                Problem::error("type/universe", at, format!("This needs a type {expected}, but has one {found}."))
            }
            Unlike::Binders(left, right) => {
                let part = if left.as_quantifier(Former::Pair).is_some() { "first component" } else { "argument" };
                let (a, b, own, other) = (w.show(left), w.show(right), treatment(left, right), treatment(right, left));
                Problem::error(
                    "polarity/mismatch",
                    at,
                    format!("The {part} of `{a}` {own}, but that of `{b}` {other}."),
                )
                .help("Give both binders the same brackets and polarity, or wrap the function in a lambda.")
            }
        }
    }
}

fn treatment(ty: &Value, other: &Value) -> String {
    match (ty.kind(), other.kind()) {
        (Kind::Quantifier(binder, ..), _) if binder.mode().is_erased() => "is erased".to_owned(),
        (_, Kind::Quantifier(other, ..)) if other.mode().is_erased() => "is kept at run time".to_owned(),
        (Kind::Quantifier(binder, ..), _) => format!("has polarity `{}`", binder.polarity.symbol()),
        _ => String::new(),
    }
}

impl Wording<'_, '_> {
    pub fn parts_differ(&mut self, left: &Value, right: &Value) -> Mismatch {
        Mismatch(Some(Box::new(Reason::Parts(self.show(left), self.show(right)))))
    }

    /// Adds that the mismatch lies between the bounds of two quantifiers.
    pub fn between_bounds(&mut self, mut why: Mismatch, one: &Value, other: &Value) -> Mismatch {
        if let Some(Reason::Told(problem)) = why.0.as_deref_mut() {
            let (one, other) = (self.describe_argument(one), self.describe_argument(other));
            problem.notes.insert(0, format!("One type binds {one}, and the other {other}."));
        }
        why
    }

    pub(super) fn mismatch(&mut self, at: Span, found: &Value, expected: &Value, why: Mismatch) -> Problem {
        let (found_text, expected_text) = (self.show(found), self.show(expected));
        let has_nameless_sort = matches!(found.kind(), Kind::Sort(Sort::Sizes | Sort::Large));
        let subject = excerpt(self.text(at));
        let summary = match (&*found_text, &*expected_text) {
            ("…", _) | (_, "…") => format!("`{subject}` does not have the type that is expected here."),
            (found, expected) if found == expected => {
                format!(
                    "`{subject}` has type `{found}`, which only looks like the one expected: a hidden part differs."
                )
            }
            (found, expected) => format!("`{subject}` has type `{found}`, but `{expected}` is expected here."),
        };
        match why.0.map(|reason| *reason) {
            Some(Reason::Told(mut problem)) => {
                if !problem.code.starts_with("termination/") && !has_nameless_sort {
                    problem.notes.insert(0, summary);
                }
                Problem { span: at, ..problem }
            }
            other => {
                let mut problem = Problem::error("type/mismatch", at, summary);
                problem.notes.extend(Mismatch(other.map(Box::new)).detail(&found_text, &expected_text));
                Problem { help: self.mismatch_help(found, expected), ..problem }
            }
        }
    }

    fn mismatch_help(&mut self, found: &Value, expected: &Value) -> Option<String> {
        let (found, expected) = (self.nbe.force(found), self.nbe.force(expected));
        if self.nbe.unfold_lazy(&found).is_some() && self.nbe.unfold_lazy(&expected).is_some() {
            return Some(
                "Two `cofun` calls are compared as they stand. Define a mere abbreviation with `let`.".to_owned(),
            );
        }
        let (found, expected) = (self.nbe.whnf(&found), self.nbe.whnf(&expected));
        if let Some(help) = self.way_between(&found, &expected) {
            return Some(help);
        }
        let lacking = if expected.as_quantifier(Former::Function).is_some() { None } else { self.still_needs(&found) };
        lacking.or(Some(
            "Change the term, or the signature that asks for this type. A `?` in its place shows what is at hand."
                .to_owned(),
        ))
    }

    /// How a value of one data type is usually turned into what is expected.
    fn way_between(&mut self, found: &Value, expected: &Value) -> Option<String> {
        let from = self.data_of(found)?;
        if matches!(expected.kind(), Kind::Quantifier(it, ..) if it.former == Former::Function && !it.mode().is_erased())
        {
            return Some("An argument is still to be taken. Add a pattern on the left of `=`, or a lambda.".to_owned());
        }
        let to = self.data_of(expected).filter(|&to| to != from)?;
        let mut holds = |outer: &Value, inner| {
            let arguments = outer.as_data().into_iter().flat_map(|it| it.1).filter_map(|it| it.argument());
            arguments.into_iter().any(|it| self.data_of(it) == Some(inner))
        };
        let (wraps, unwraps) = (holds(expected, from), holds(found, to));
        let signature = &self.nbe.signature;
        let has = |data, name| signature.constructor_named(data, name).is_some();
        if has(to, "true") && signature.data(from).nat.is_some() {
            Some(COMPARE.to_owned())
        } else if has(to, "nil") && has(from, "cons") && !has(from, "nil") {
            Some("A stream has no end, so it is no list. `take n s` is the list of its first `n` elements.".to_owned())
        } else if wraps {
            let constructors = self.list_constructors(&signature.data(to).constructors, 12);
            Some(format!("Put the value into a constructor. `{}` has {constructors}.", self.data_name(to)))
        } else {
            unwraps.then(|| "Take the part that is meant out of the value, with `case`.".to_owned())
        }
    }
}
