//! Components that a function selects, as `fst p` does. With the tuple written out, such a function computes.

use super::heights::{Rigour, follow_solutions};
use super::places::{Component, Place, Step, select, with_components};
use crate::core::{Former, Kind, Value};
use crate::nbe::{Evaluator, Layer, identical};
use crate::properties;
use sizewise_syntax::ast::Name;

/// Steps for finding that an argument is a component.
const EFFORT: u64 = 200;

/// A function's components, and what stands in its places.
type Side<'a> = (&'a [Component], &'a [Place]);

/// The patterns and the arguments of a call, each after its components. What is found by computing counts as solved by
/// an equation, so it keeps its height only if it is first-order. It leaves variables and solutions behind.
#[inline(never)]
pub(super) fn through_selectors(nbe: &mut Evaluator, caller: Side, callee: Side) -> (Vec<Place>, Vec<Place>) {
    let equations: Vec<_> = nbe.context.rewrites.iter().map(|it| (it.stuck.clone(), it.value.clone())).collect();
    for Component { argument, way } in caller.0 {
        if let Some(Place::Value(tuple)) = caller.1.get(*argument) {
            write_out(nbe, tuple, way);
        }
    }
    for (stuck, matched) in equations.iter().filter(|_| !caller.0.is_empty()) {
        learn_again(nbe, stuck, matched);
    }
    let [patterns, mut arguments] =
        [caller, callee].map(|(components, places)| with_components(nbe, components, places));
    for argument in &mut arguments {
        if let Place::Value(call) = argument
            && let Some(component) = selected(nbe, call, &patterns[..caller.0.len()])
        {
            *call = component;
        }
    }
    (patterns, arguments)
}

/// Makes each variable on the way down to a component a tuple of new variables.
fn write_out(nbe: &mut Evaluator, value: &Value, way: &[Step]) {
    let Some((&step, rest)) = way.split_first() else { return };
    let (tuple, _) = follow_solutions(nbe, value, Rigour::Sound);
    if let Some(level) =
        tuple.as_variable().filter(|&it| it < nbe.context.level() && nbe.context.solution(it).is_none())
        && let Some(parts) = fresh_tuple(nbe, &nbe.context.local(level).ty.clone(), step)
    {
        nbe.context.assign(level, parts);
    }
    if let Place::Value(part) = select(nbe, value.clone(), &[step]) {
        write_out(nbe, &part, rest);
    }
}

/// A size in it gets no bound, since nothing says that the tuple is ever given.
fn fresh_tuple(nbe: &mut Evaluator, ty: &Value, step: Step) -> Option<Value> {
    let (ty, bounds) = (nbe.force(ty), nbe.context.bounds.len());
    let tuple = if let Step::Field(field) = step {
        let own = nbe.signature.constructor(field.constructor).data;
        let (_, parameters) = ty.as_data().filter(|&(id, _)| id == own && nbe.signature.is_plain_record(id))?;
        properties::suppose_constructor(nbe, field.constructor, parameters)
    } else {
        let mode = ty.as_quantifier(Former::Pair)?.0.mode();
        let (first, rest) = nbe.open(&ty);
        Some(Value::new(Kind::Pair(mode, first, nbe.fresh(&Name::default(), &rest))))
    };
    nbe.context.bounds.truncate(bounds);
    nbe.context.knowledge_changed();
    tuple
}

/// Solves the first-order variables that an equation determines, now that its stuck side may compute.
fn learn_again(nbe: &mut Evaluator, stuck: &Value, matched: &Value) {
    let Some(known) = nbe.within_allowance(EFFORT, |nbe| nbe.force(stuck)) else { return };
    let matched = nbe.resolve(matched);
    for (variable, value) in [(&matched, &known), (&known, &matched)] {
        let Some(level) = variable.as_variable().filter(|&it| it < nbe.context.level()) else { continue };
        let ty = nbe.context.local(level).ty.clone();
        if !nbe.is_size(variable) && properties::is_first_order(nbe, &ty) && !nbe.mentions(value, level) {
            nbe.context.solve(level, value.clone(), true);
        }
        return;
    }
    let is_alike = match (known.kind(), matched.kind()) {
        (Kind::Con(own, _), Kind::Con(other, _)) => own == other,
        (own, other) => matches!((own, other), (Kind::Pair(..), Kind::Pair(..))),
    };
    if is_alike && !known.is(&matched) {
        let parts = nbe.typed_parts(&known, None).into_iter().zip(nbe.typed_parts(&matched, None));
        for (part, pattern) in parts.filter(|(part, _)| !part.erased) {
            nbe.deeper(|nbe| learn_again(nbe, &part.value, &pattern.value));
        }
    }
}

/// If a call computes to one of the components: a variable of the call's type that is solved so.
fn selected(nbe: &mut Evaluator, call: &Value, components: &[Place]) -> Option<Value> {
    let neutral = call.as_neutral().filter(|_| call.head_def().is_some() && !components.is_empty())?;
    let result = nbe.within_allowance(EFFORT, |nbe| nbe.force(call))?;
    let component = components.iter().find_map(|place| match place {
        Place::Value(it) if identical(&nbe.resolve(it), &result) => Some(it.clone()),
        _ => None,
    })?;
    let (ty, level) = (nbe.type_of(neutral).filter(|_| !nbe.is_size(call))?, nbe.context.level());
    let variable = nbe.fresh(&Name::default(), &ty);
    nbe.context.solve(level, component, true);
    Some(variable)
}
