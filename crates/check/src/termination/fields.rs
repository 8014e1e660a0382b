//! A call that asks for one field does not reach the clauses for another, so each field is like a function of its own.

use super::closure::Edge;
use super::{Place, RecordedCall};
use crate::core::Field;
use crate::nbe::Evaluator;
use crate::properties;

/// Each with its position among the places of a call or a clause.
pub(crate) type Fields = Vec<(usize, Field)>;

pub(super) fn fields_among(places: &[Place]) -> Fields {
    let field = |(at, place): (usize, &Place)| if let Place::Field(field) = place { Some((at, *field)) } else { None };
    places.iter().enumerate().filter_map(field).collect()
}

/// The graph with a node for each function and list of fields that makes a call. Gives the number of nodes, and the
/// edges, with the matrices that take tuples apart. Gives nothing if the fuel runs out.
pub(super) fn graph_of_fields<'c>(nbe: &mut Evaluator, calls: &[&'c RecordedCall]) -> Option<(usize, Vec<Edge<'c>>)> {
    let mut nodes: Vec<&RecordedCall> = Vec::new();
    let mut sources = Vec::new();
    for call in calls {
        let known = nodes.iter().position(|it| it.caller == call.caller && it.pattern_fields == call.pattern_fields);
        sources.push(known.unwrap_or(nodes.len()));
        nodes.extend(known.is_none().then_some(call));
    }
    let mut edges = Vec::new();
    for (call, from) in calls.iter().zip(sources) {
        nbe.spend(nodes.len() as u64 / 8).then_some(())?;
        let matrix = &call.in_components.as_deref().unwrap_or(call).sound;
        let is_reached = |to: &usize| {
            nodes[*to].caller == call.callee && may_reach(nbe, &call.argument_fields, &nodes[*to].pattern_fields)
        };
        edges.extend((0..nodes.len()).filter(is_reached).map(|to| Edge { from, to, matrix }));
    }
    Some((nodes.len(), edges))
}

/// The first place where the two differ decides. A field does reach the earlier ones that its type may mention.
fn may_reach(nbe: &mut Evaluator, asked: &Fields, defined: &Fields) -> bool {
    let Some((&(at, asked), &(place, defined))) = asked.iter().zip(defined).find(|(a, b)| a != b) else { return true };
    at != place || asked.constructor != defined.constructor || properties::depends_on(nbe, asked, defined)
}
