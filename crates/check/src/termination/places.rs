//! What a call is compared with its clause in: each argument and field, and the components of tuples.

use super::heights::{Rigour, follow_solutions};
use crate::core::{DefId, Elim, Field, Former, Kind, Value};
use crate::nbe::{Evaluator, Layer, without_guards};

/// How many tuples deep, and how many components in all, a function's arguments are taken apart.
const DEEPEST: usize = 6;
const MOST_COMPONENTS: usize = 24;

#[derive(Clone)]
pub(crate) enum Place {
    Value(Value),
    Field(Field),
    /// A component of a tuple that is not written out, with the way down to it.
    Within(Value, Vec<Step>),
    /// Nothing is compared here.
    Blank,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    First,
    Second,
    Field(Field),
}

/// The way from a function's argument at a position to something that is no tuple.
pub(crate) struct Component {
    pub argument: usize,
    pub way: Vec<Step>,
}

impl From<&Elim<Value>> for Place {
    fn from(elim: &Elim<Value>) -> Place {
        match elim {
            Elim::Arg(_, value) => Place::Value(value.clone()),
            Elim::Field(field) => Place::Field(*field),
        }
    }
}

/// The components of those arguments that the signature shows to be pairs, or records that are not recursive.
pub(super) fn components_of(nbe: &mut Evaluator, function: DefId) -> Vec<Component> {
    let (mut ty, mut found) = (nbe.signature.def(function).ty.clone(), Vec::new());
    nbe.scoped(|nbe| {
        for argument in 0.. {
            ty = without_guards(nbe.force(&ty));
            let Some((binder, domain)) = ty.as_quantifier(Former::Function) else { break };
            if !binder.mode().is_erased() {
                gather(nbe, domain, &mut Vec::new(), &mut |way| found.push(Component { argument, way }));
            }
            ty = nbe.open(&ty).1;
        }
    });
    found.truncate(MOST_COMPONENTS);
    found
}

fn gather(nbe: &mut Evaluator, ty: &Value, way: &mut Vec<Step>, found: &mut dyn FnMut(Vec<Step>)) {
    let parts = if way.len() < DEEPEST && nbe.spend(1) { tuple_parts(nbe, ty) } else { Vec::new() };
    if parts.is_empty() && !way.is_empty() {
        found(way.clone());
    }
    for (step, part) in parts.into_iter().take(MOST_COMPONENTS >> way.len().min(3)) {
        way.push(step);
        gather(nbe, &part, way, found);
        way.pop();
    }
}

/// The parts of a tuple type that have a height, with their types.
fn tuple_parts(nbe: &mut Evaluator, ty: &Value) -> Vec<(Step, Value)> {
    let ty = nbe.force(ty);
    if let Some((binder, domain)) = ty.as_quantifier(Former::Pair) {
        let first = (!binder.mode().is_erased()).then(|| (Step::First, domain.clone()));
        return first.into_iter().chain([(Step::Second, nbe.open(&ty).1)]).collect();
    }
    let Some((id, parameters)) = ty.as_data() else { return Vec::new() };
    let data = nbe.signature.data(id);
    let (&[constructor], true) = (&data.constructors[..], data.complete && !data.recursive && !data.sized) else {
        return Vec::new();
    };
    let Ok(mut rest) = nbe.constructor_type(constructor, parameters) else { return Vec::new() };
    let mut parts = Vec::new();
    for (position, argument) in (0..).zip(&nbe.signature.constructor(constructor).clone().arguments) {
        let Some((_, domain)) = rest.as_quantifier(Former::Function) else { break };
        if argument.has_height && !argument.mode.is_erased() {
            parts.push((Step::Field(Field { constructor, position }), domain.clone()));
        }
        rest = without_guards(nbe.open(&rest).1);
    }
    parts
}

/// The components among these places, and then the places themselves.
pub(super) fn with_components(nbe: &mut Evaluator, components: &[Component], places: &[Place]) -> Vec<Place> {
    let select = |component: &Component| match places.get(component.argument) {
        Some(Place::Value(whole)) => select(nbe, whole.clone(), &component.way),
        _ => Place::Blank,
    };
    components.iter().map(select).chain(places.iter().cloned()).collect()
}

pub(super) fn select(nbe: &mut Evaluator, mut value: Value, way: &[Step]) -> Place {
    for (at, &step) in way.iter().enumerate() {
        let (tuple, exact) = follow_solutions(nbe, &value, Rigour::Sound);
        value = match (tuple.kind(), step) {
            _ if !exact => return Place::Within(value, way[at..].to_vec()),
            (Kind::Pair(_, first, _), Step::First) => first.clone(),
            (Kind::Pair(_, _, second), Step::Second) => second.clone(),
            (Kind::Con(id, parts), Step::Field(field)) if *id == field.constructor => {
                parts[field.position as usize].clone()
            }
            (Kind::Neutral(_), Step::Field(field)) if nbe.signature.constructor(field.constructor).destructible => {
                nbe.eliminate(tuple, &[Elim::Field(field)])
            }
            _ => return Place::Within(tuple, way[at..].to_vec()),
        };
    }
    Place::Value(value)
}
