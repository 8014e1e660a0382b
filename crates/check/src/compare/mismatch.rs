//! Why two values do not compare. Nothing is printed for a comparison that only asks.

use crate::checker::{Checked, Checker};
use crate::core::{Former, Kind, Lattice, Sort, Value};
use sizewise_syntax::{Problem, Span};

pub(crate) type Compared = Result<(), Mismatch>;

#[derive(Default)]
pub(crate) struct Mismatch(Option<Box<Reason>>);

enum Reason {
    /// The innermost parts that differ.
    Parts(String, String),
    /// Something that is best told in its own words.
    Told(Problem),
}

impl Mismatch {
    pub fn told(problem: Problem) -> Mismatch {
        Mismatch(Some(Box::new(Reason::Told(problem))))
    }

    pub fn with_note(mut self, note: impl FnOnce() -> String) -> Mismatch {
        if let Some(Reason::Told(problem)) = self.0.as_deref_mut() {
            problem.notes.insert(0, note());
        }
        self
    }

    #[cold]
    pub fn into_problem(self, span: Span) -> Problem {
        match self.0.map(|reason| *reason) {
            Some(Reason::Told(problem)) => Problem { span, ..problem },
            Some(Reason::Parts(a, b)) => Problem::error("type/mismatch", span, format!("`{a}` is not `{b}`.")),
            None => Problem::error("type/mismatch", span, "The types here do not agree."),
        }
    }

    /// A note that says where two wholes differ, unless it would repeat them.
    pub fn detail(self, left: &str, right: &str) -> Option<String> {
        match *self.0? {
            Reason::Parts(a, b) if (a == left && b == right) || (a == right && b == left) => None,
            Reason::Parts(a, b) => Some(format!("`{a}` is not `{b}`.")),
            Reason::Told(problem) => Some(problem.message),
        }
    }
}

impl Checker<'_> {
    /// `describe` gives the message and the notes.
    pub fn mismatch(
        &mut self,
        code: &'static str,
        describe: impl FnOnce(&mut Self) -> (String, Vec<String>),
    ) -> Mismatch {
        if self.speculating > 0 {
            return Mismatch::default();
        }
        let (message, notes) = describe(self);
        Mismatch::told(Problem { notes, ..Problem::error(code, self.site, message) })
    }

    pub(super) fn show_unless_speculating(&mut self, value: &Value) -> String {
        if self.speculating > 0 { String::new() } else { self.show(value) }
    }

    pub(super) fn differ(&mut self, left: &Value, right: &Value) -> Mismatch {
        Mismatch((self.speculating == 0).then(|| Box::new(Reason::Parts(self.show(left), self.show(right)))))
    }

    pub(super) fn types_apart(&mut self, left: &Value, right: &Value) -> Mismatch {
        self.mismatch("type/mismatch", |this| {
            let (left, right) = (this.show(left), this.show(right));
            (format!("A value of type `{left}` cannot equal one of type `{right}`."), Vec::new())
        })
    }

    pub(super) fn too_large(&mut self, found: &Value, expected: &Value) -> Mismatch {
        self.mismatch("type/universe", |this| {
            let (found, expected) = (this.describe_universe(found), this.describe_universe(expected));
            (format!("This needs a type {expected}, but has one {found}."), Vec::new())
        })
    }

    /// Where the types of a sort live; two sorts have no name.
    pub fn describe_universe(&mut self, sort: &Value) -> String {
        match sort.kind() {
            Kind::Sort(Sort::Sizes) => "that ends in `Size` and so is in no `Set`".to_owned(),
            Kind::Sort(Sort::Large) => "that ranges over all levels and so is in no `Set`".to_owned(),
            _ => format!("in `{}`", self.show(sort)),
        }
    }

    pub(super) fn polarities_differ(&mut self, left: &Value, right: &Value) -> Mismatch {
        let treatment = |ty: &Value, other: &Value| match (ty.kind(), other.kind()) {
            (Kind::Quantifier(binder, ..), _) if binder.mode().is_erased() => "is erased".to_owned(),
            (_, Kind::Quantifier(other, ..)) if other.mode().is_erased() => "is kept at run time".to_owned(),
            (Kind::Quantifier(binder, ..), _) => format!("has polarity `{}`", binder.polarity.symbol()),
            _ => String::new(),
        };
        let part = if left.as_quantifier(Former::Pair).is_some() { "first component" } else { "argument" };
        self.mismatch("polarity/mismatch", |this| {
            let (a, b) = (this.show(left), this.show(right));
            (
                format!(
                    "The {part} of `{a}` {}, but that of `{b}` {}.",
                    treatment(left, right),
                    treatment(right, left)
                ),
                Vec::new(),
            )
        })
    }

    /// Requires that something of type `found` may stand where `expected` is wanted.
    pub fn coerce(&mut self, element: Option<&Value>, found: &Value, expected: &Value, span: Span) -> Checked<()> {
        self.site = span;
        let Err(mismatch) = self.subtype(element, found, expected) else { return Ok(()) };
        let (found_text, expected_text) = (self.show(found), self.show(expected));
        let has_nameless_sort = matches!(found.kind(), Kind::Sort(Sort::Sizes | Sort::Large));
        let summary = format!("Expected `{expected_text}`, found `{found_text}`.");
        let problem = match mismatch.0.map(|reason| *reason) {
            Some(Reason::Told(problem)) if problem.code.starts_with("termination/") || has_nameless_sort => {
                Problem { span, ..problem }
            }
            Some(Reason::Told(mut problem)) => {
                problem.notes.insert(0, summary);
                Problem { span, ..problem }
            }
            other => {
                let mut problem = Problem::error("type/mismatch", span, summary);
                problem.notes.extend(Mismatch(other.map(Box::new)).detail(&found_text, &expected_text));
                problem.help = self.mismatch_help(found, expected);
                problem
            }
        };
        self.soft(problem)
    }

    fn mismatch_help(&mut self, found: &Value, expected: &Value) -> Option<String> {
        let (found, expected) = (self.force(found), self.force(expected));
        if self.unfold_lazy(&found).is_some() && self.unfold_lazy(&expected).is_some() {
            return Some(
                "Two `cofun` calls are compared as they stand. Define a mere abbreviation with `let`.".to_owned(),
            );
        }
        let (found, expected) = (self.whnf(&found), self.whnf(&expected));
        let (_, domain) = found.as_quantifier(Former::Function)?;
        let lacks_argument = expected.as_quantifier(Former::Function).is_none();
        lacks_argument.then(|| format!("It still needs {}.", self.describe_argument(domain)))
    }

    pub fn describe_argument(&mut self, domain: &Value) -> String {
        match domain.kind() {
            Kind::Below(true, bound) => format!("a size below `{}`", self.show_size(bound)),
            Kind::Below(false, bound) => format!("a size up to `{}`", self.show_size(bound)),
            Kind::SizeType => "a size".to_owned(),
            _ => format!("an argument of type `{}`", self.show(domain)),
        }
    }
}
