//! Reading the sizes out of a checked signature, whether they were written or inferred.

use crate::core::Dimension;
use crate::core::{DataId, DefId, Former, Head, Kind, Level, Polarity, Value};
use crate::elab::Elaborator;
use crate::nbe::Layer;
use crate::nbe::without_guards;
use sizewise_sizes::{Atom, Size};
use sizewise_syntax::ast::Name;

/// One size in a signature.
pub(super) struct Measured {
    pub size: Size,
    pub dimension: Dimension,
    /// The caller chooses it; otherwise it is a bound.
    pub is_variable: bool,
    /// The program's `{k < i}` stands for it; `size` is then `i`.
    pub is_strict: bool,
    pub family: Name,
    pub unit: Unit,
    /// The explicit argument that it is in; otherwise it is in the result.
    pub argument: Option<usize>,
    pub part: Part,
}

/// What a size counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Number,
    /// Of a list or a stream.
    Element,
    Level,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Whole,
    /// A component of a tuple, from 0.
    Component(usize),
    /// Anywhere inside another type.
    Inside,
    /// In what a function takes.
    Given,
    /// In what a function gives.
    Returned,
}

pub(super) struct Sizes {
    pub all: Vec<Measured>,
    /// Of the explicit arguments; empty where there is none.
    pub names: Vec<Name>,
    /// The name of each variable of the signature, by level.
    pub variables: Vec<Name>,
}

impl Sizes {
    /// The data whose height a variable is, and what is added to it there.
    pub fn source(&self, atom: Atom) -> Option<(&Measured, u64)> {
        self.all.iter().filter(|it| it.is_variable).find_map(|it| match it.size.as_offset() {
            Some((own, offset)) if own == atom => Some((it, offset)),
            _ => None,
        })
    }
}

#[derive(Clone, Copy)]
struct Place {
    is_supplied: bool,
    argument: Option<usize>,
    part: Part,
}

pub(super) fn sizes_in(elab: &mut Elaborator, id: DefId) -> Sizes {
    let (mut ty, mut all, mut names) = (elab.nbe.signature.def(id).ty.clone(), Vec::new(), Vec::new());
    elab.scoped(|elab| {
        while let Some((binder, domain)) = without_guards(ty.clone()).as_quantifier(Former::Function) {
            if !binder.hidden {
                measure(
                    elab,
                    domain,
                    Place { is_supplied: true, argument: Some(names.len()), part: Part::Whole },
                    &mut all,
                );
                names.push(binder.name.clone());
            }
            ty = elab.nbe.open(&without_guards(ty.clone())).1;
        }
        measure(elab, &ty, Place { is_supplied: false, argument: None, part: Part::Whole }, &mut all);
        Sizes { all, names, variables: elab.nbe.context.locals.iter().map(|local| local.name.clone()).collect() }
    })
}

fn measure(elab: &mut Elaborator, ty: &Value, place: Place, all: &mut Vec<Measured>) {
    let ty = without_guards(ty.clone());
    let within = |part| Place { part: if place.part == Part::Whole { part } else { place.part }, ..place };
    let look = |elab: &mut Elaborator| match ty.kind() {
        Kind::Quantifier(binder, domain, _) => {
            let (own, rest) = match (binder.former, place.part) {
                _ if binder.hidden => (place, place),
                (Former::Function, Part::Whole | Part::Returned) => {
                    (Place { is_supplied: !place.is_supplied, part: Part::Given, ..place }, within(Part::Returned))
                }
                (Former::Function, _) => (Place { is_supplied: !place.is_supplied, ..place }, place),
                (Former::Pair, Part::Component(at)) => (place, Place { part: Part::Component(at + 1), ..place }),
                (Former::Pair, _) => (within(Part::Component(0)), within(Part::Component(1))),
            };
            if !binder.hidden {
                measure(elab, domain, own, all);
            }
            let body = elab.nbe.open(&ty).1;
            measure(elab, &body, rest, all);
        }
        _ => measure_application(elab, &ty, place, all),
    };
    elab.deeper(|elab| elab.scoped(look));
}

fn measure_application(elab: &mut Elaborator, ty: &Value, place: Place, all: &mut Vec<Measured>) {
    let Some(neutral) = ty.as_neutral() else { return };
    let sized = match neutral.head {
        Head::Data(id) => elab.nbe.signature.sizing.of_data(id),
        Head::Def(id) => elab.nbe.signature.sizing.of_def(id),
        _ => return,
    };
    let arguments: Vec<_> = neutral.spine.iter().filter_map(|elim| elim.argument()).collect();
    let part = if matches!(place.part, Part::Whole | Part::Component(_)) { Part::Inside } else { place.part };
    let parameters = sized.map_or(arguments.len(), |it| it.parameters.min(arguments.len()));
    for (size, &dimension) in arguments[parameters..].iter().zip(sized.map_or(&[][..], |it| it.sizes)) {
        let Some(data) = sized.map(|it| it.data) else { break };
        let bound = size.as_variable().and_then(|level| strict_bound(elab, level));
        all.push(Measured {
            size: elab.nbe.size_of(bound.as_ref().unwrap_or(size)),
            dimension,
            is_variable: (dimension == Dimension::Height) == place.is_supplied,
            is_strict: bound.is_some(),
            family: elab.nbe.signature.data(data).name.clone(),
            unit: unit_of(elab, data),
            argument: place.argument,
            part: place.part,
        });
    }
    for (argument, polarity) in arguments[..parameters].iter().zip(elab.nbe.spine_polarities(neutral)) {
        if matches!(polarity, Polarity::Positive | Polarity::StrictlyPositive | Polarity::Negative) {
            let is_supplied = place.is_supplied != (polarity == Polarity::Negative);
            measure(elab, argument, Place { is_supplied, part, ..place }, all);
        }
    }
}

fn strict_bound(elab: &Elaborator, level: Level) -> Option<Value> {
    let Kind::Below(true, bound) = elab.nbe.context.locals.get(level.0 as usize)?.ty.kind() else { return None };
    Some(bound.clone())
}

/// A type has elements if it goes on in one way, by an element and the rest.
fn unit_of(elab: &Elaborator, id: DataId) -> Unit {
    let data = elab.nbe.signature.data(id);
    let stored = |&id: &crate::core::ConId| {
        elab.nbe.signature.constructor(id).arguments.iter().filter(|it| !it.mode.is_erased()).count()
    };
    let mut filled = data.constructors.iter().map(stored).filter(|&count| count > 0);
    let may_end = data.constructors.len() == 2 || elab.nbe.signature.sizing.layer(id).is_some();
    match (filled.next(), filled.next()) {
        _ if data.nat.is_some() => Unit::Number,
        (Some(2), None) if may_end && has_one_tail(elab, id) => Unit::Element,
        _ => Unit::Level,
    }
}

/// Whether no constructor's first stored argument is itself of the type, as a branch of a binary tree is.
fn has_one_tail(elab: &Elaborator, id: DataId) -> bool {
    use crate::core::Term;
    elab.nbe.signature.data(id).constructors.iter().all(|&constructor| {
        let mut ty = &elab.nbe.signature.constructor(constructor).ty;
        while let Term::Quantifier(binder) = ty {
            if !binder.mode().is_erased() {
                return !matches!(&binder.domain, Term::Apply(it) if matches!(it.head, Term::Data(own) if own == id));
            }
            ty = &binder.body;
        }
        true
    })
}
