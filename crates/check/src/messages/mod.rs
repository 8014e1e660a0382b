//! Every complaint of the checker as data, and the one place that words it and gives it its code.
//!
//! A rule names a fault and its facts. It is worded at once, while the variables that it speaks of are in scope.

mod advice;
mod assumptions;
mod clash;
mod coverage;
mod data;
mod descent;
mod inference;
mod limits;
mod mismatch;
mod names;
mod notation;
mod patterns;
mod polarity;
mod sizes;
mod sizing;
mod types;

pub(crate) use advice::advise;
pub(crate) use assumptions::{Assumed, LimitStep, UnprovedRule};
pub(crate) use coverage::{Gaps, MOST_MISSING};
pub(crate) use data::DataError;
pub(crate) use descent::DescentError;
pub(crate) use inference::InferenceError;
pub(crate) use limits::BrokenInvariant;
pub(crate) use mismatch::{Mismatch, Unlike};
pub(crate) use names::ScopeError;
pub(crate) use notation::NotationError;
pub(crate) use patterns::{Misplaced, PatternError};
pub(crate) use polarity::PolarityError;
pub(crate) use sizes::SizeError;
pub(crate) use sizing::{Culprit, SizingError};
pub(crate) use types::{Form, TypeError};

use crate::core::{ConId, DataId, DefId, Kind, Origin, Sort, Value};
use crate::nbe::{Evaluator, Layer, without_guards};
use crate::print::{Show, ShowSizes};
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Problem, Span};

pub(crate) trait Fault {
    fn word(self, at: Span, w: &mut Wording) -> Problem;
}

/// What wording reads: the source, and the context in which a fault's values have their names.
pub(crate) struct Wording<'w, 's> {
    nbe: &'w mut Evaluator<'s>,
    source: &'w str,
}

impl<'s> Layer<'s> for Wording<'_, 's> {
    fn nbe(&mut self) -> &mut Evaluator<'s> {
        self.nbe
    }
}

impl<'w, 's> Wording<'w, 's> {
    pub fn new(nbe: &'w mut Evaluator<'s>, source: &'w str) -> Wording<'w, 's> {
        Wording { nbe, source }
    }

    #[cold]
    pub fn word(mut self, at: Span, fault: impl Fault) -> Problem {
        fault.word(at, &mut self)
    }

    fn text(&self, span: Span) -> &'w str {
        span.text(self.source)
    }

    /// Where a binder's polarity is written, if that is in this source.
    fn place_of(&self, origin: Option<Origin>) -> Option<Span> {
        self.nbe.signature.locate(origin?)
    }

    fn def_name(&self, id: DefId) -> Name {
        self.nbe.signature.def(id).name.clone()
    }

    fn data_name(&self, id: DataId) -> Name {
        self.nbe.signature.data(id).name.clone()
    }

    fn constructor_name(&self, id: ConId) -> Name {
        self.nbe.signature.constructor(id).name.clone()
    }

    /// The data type whose constructors build a type's values, perhaps behind a delay.
    fn data_of(&mut self, ty: &Value) -> Option<DataId> {
        self.nbe.scoped(|nbe| {
            let mut ty = nbe.expose(ty);
            if matches!(ty.kind(), Kind::Quantifier(binder, ..) if binder.hidden) {
                let rest = without_guards(nbe.open(&ty).1);
                ty = nbe.expose(&rest);
            }
            ty.as_data().map(|(id, _)| id)
        })
    }

    fn is_number(&mut self, ty: &Value) -> bool {
        self.data_of(ty).is_some_and(|id| self.nbe.signature.data(id).nat.is_some())
    }

    fn list_constructors(&self, ids: &[ConId], most: usize) -> String {
        list_of(ids.iter().take(most).map(|&id| self.constructor_name(id)))
    }

    fn describe_argument(&mut self, domain: &Value) -> String {
        match domain.kind() {
            Kind::Below(true, bound) => format!("a size below `{}`", self.show_size(bound)),
            Kind::Below(false, bound) => format!("a size up to `{}`", self.show_size(bound)),
            Kind::SizeType => "a size".to_owned(),
            _ => format!("an argument of type `{}`", self.show(domain)),
        }
    }

    /// Where the types of a sort live; two sorts have no name.
    fn describe_universe(&mut self, sort: &Value) -> String {
        match sort.kind() {
            Kind::Sort(Sort::Sizes) => "that ends in `Size` and so is in no `Set`".to_owned(),
            Kind::Sort(Sort::Large) => "that ranges over all levels and so is in no `Set`".to_owned(),
            _ => format!("in `{}`", self.show(sort)),
        }
    }
}

/// Adds a related place, if there is one.
fn related_to(mut problem: Problem, place: Option<Span>, label: &str) -> Problem {
    problem.related.extend(place.map(|span| (span, label.to_owned())));
    problem
}

/// Joins names as prose: "`a`, `b` and `c`".
fn list_of<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| format!("`{}`", item.as_ref())).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// "1 argument", "2 arguments".
fn count_of(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
