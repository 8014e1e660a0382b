//! Deciding the recorded calls of a block that has no written measure.

use super::closure::{Edge, endless_cycle};
use super::fields::graph_of_fields;
use super::lexicographic::{Component, Order, find_order};
use super::{Matrix, RecordedCall};
use crate::core::{DefId, Former, Kind, Value};
use crate::facts::{Call, CallStatus};
use crate::limits::{CALL_GRAPH, Limit, share};
use crate::nbe::{Evaluator, Layer};
use sizewise_syntax::ast::Name;

/// What stands for the measure where no single order serves.
const SIZE_CHANGE: &str = "size change";

/// What was found for one function.
#[derive(Clone, Default)]
pub(crate) struct Descent {
    pub measure: Option<String>,
    /// The measure could be written after the binder at this position.
    pub writable_after: Option<usize>,
    pub calls: Vec<Call>,
    pub fails: bool,
    /// It descends only if `#` is below itself.
    pub assumes: bool,
}

#[derive(Clone)]
pub(crate) struct Parameter {
    pub name: Name,
    pub is_size: bool,
    pub hidden: bool,
}

/// Calls that lead from a function back to it, and need not descend.
pub(crate) struct EndlessCycle<'c> {
    pub calls: Vec<&'c RecordedCall>,
    /// Their composition.
    pub matrix: Matrix,
    /// Those of the first caller.
    pub parameters: Vec<Parameter>,
    /// It descends if `#` is below itself.
    pub descends_naively: bool,
}

/// Gives an entry for each of the block's functions, and the cycles that spoil them. With `lenient`, no cycle does.
pub(crate) fn check_descent<'c>(
    nbe: &mut Evaluator,
    functions: &[DefId],
    calls: &[&'c RecordedCall],
    lenient: bool,
) -> (Vec<Descent>, Vec<EndlessCycle<'c>>) {
    let (mut found, mut cycles) = (vec![Descent::default(); functions.len()], Vec::new());
    if calls.is_empty() {
        return (found, cycles);
    }
    let index = |id: DefId| functions.binary_search(&id).unwrap_or(0);
    let edges: Vec<_> = calls
        .iter()
        .map(|call| Edge { from: index(call.caller), to: index(call.callee), matrix: &call.sound })
        .collect();
    let parameters: Vec<_> = functions.iter().map(|&id| parameters_of(nbe, id)).collect();
    let order = find_order(functions.len(), &edges, &candidates(&parameters, &edges));
    let mut failing = vec![false; calls.len()];
    let in_components: Vec<_> = calls.iter().map(|call| call.in_components.as_deref().unwrap_or(call)).collect();
    let mut shown = calls;
    match &order {
        Some(order) => describe_order(order, &parameters, &mut found),
        None if descend_in_parts(nbe, calls) => {
            found.iter_mut().for_each(|descent| descent.measure = Some(SIZE_CHANGE.to_owned()));
            shown = &in_components;
        }
        None if lenient => {}
        None => cycles = follow_cycles(nbe, calls, &edges, &parameters, &mut found, &mut failing),
    }
    for (at, call) in shown.iter().enumerate() {
        let lowered = order.as_ref().map(|order| {
            order.lowers[at].map(|it| (order.components[it][edges[at].to], order.components[it][edges[at].from]))
        });
        let described = describe_call(nbe, call, lowered, failing[at]);
        found[edges[at].from].calls.push(described);
    }
    (found, cycles)
}

/// Whether every cycle descends once the components of tuples, and the fields of results, are told apart.
#[inline(never)]
fn descend_in_parts(nbe: &mut Evaluator, calls: &[&RecordedCall]) -> bool {
    let mut budget = share(CALL_GRAPH, nbe.signature.history.exhaustions) / 4;
    calls.iter().any(|it| it.in_components.is_some() || !it.pattern_fields.is_empty())
        && graph_of_fields(nbe, calls)
            .is_some_and(|(nodes, edges)| matches!(endless_cycle(nodes, &edges, &mut budget), Ok(None)))
}

/// First the cycles that do not descend at all; then those that descend only through `#`.
#[inline(never)]
fn follow_cycles<'c>(
    nbe: &mut Evaluator,
    calls: &[&'c RecordedCall],
    edges: &[Edge],
    parameters: &[Vec<Parameter>],
    found: &mut [Descent],
    failing: &mut [bool],
) -> Vec<EndlessCycle<'c>> {
    let mut cycles = Vec::new();
    let mut budget = share(CALL_GRAPH, nbe.signature.history.exhaustions);
    let differs = calls.iter().any(|call| call.sound != call.naive);
    for naive in [true, false].into_iter().take(1 + usize::from(differs)) {
        loop {
            let open = |&at: &usize| !found[edges[at].from].fails && !found[edges[at].from].assumes;
            let live: Vec<_> = (0..calls.len()).filter(open).collect();
            let edge =
                |&at: &usize| Edge { matrix: if naive { &calls[at].naive } else { &calls[at].sound }, ..edges[at] };
            let cycle = match endless_cycle(found.len(), &live.iter().map(edge).collect::<Vec<_>>(), &mut budget) {
                Ok(Some(cycle)) => cycle,
                Ok(None) => break,
                Err(_) => {
                    nbe.site = calls[0].span;
                    nbe.exhaust(Limit::CallGraph);
                    return cycles;
                }
            };
            let way: Vec<_> = cycle.edges.iter().map(|&at| live[at]).collect();
            for &at in &way {
                (found[edges[at].from].fails, found[edges[at].from].assumes, failing[at]) = (naive, !naive, naive);
            }
            cycles.push(EndlessCycle {
                calls: way.iter().map(|&at| calls[at]).collect(),
                matrix: cycle.matrix,
                parameters: parameters[edges[way[0]].from].clone(),
                descends_naively: !naive,
            });
        }
    }
    for descent in found.iter_mut().filter(|descent| !descent.fails) {
        descent.measure = Some(SIZE_CHANGE.to_owned());
    }
    cycles
}

/// The arguments that a function's type shows without unfolding.
fn parameters_of(nbe: &mut Evaluator, id: DefId) -> Vec<Parameter> {
    let mut ty: Value = nbe.signature.def(id).ty.clone();
    nbe.scoped(|nbe| {
        let mut parameters = Vec::new();
        loop {
            ty = match ty.kind() {
                Kind::Guard(guard) => guard.body.clone(),
                Kind::Quantifier(binder, domain, _) if binder.former == Former::Function => {
                    parameters.push(Parameter {
                        name: binder.name.clone(),
                        is_size: domain.is_size_type(),
                        hidden: binder.hidden,
                    });
                    nbe.open(&ty).1
                }
                _ => return parameters,
            };
        }
    })
}

/// `lowered` is the entry that the measure relies on, if a measure was found.
fn describe_call(nbe: &Evaluator, call: &RecordedCall, lowered: Option<Option<(usize, usize)>>, fails: bool) -> Call {
    let relied_on =
        |(row, column, _): &&(usize, usize, String)| lowered.is_none_or(|entry| entry == Some((*row, *column)));
    let decreases: Vec<_> = call.decreases.iter().filter(relied_on).map(|(.., text)| text.as_str()).take(3).collect();
    let (status, descent) = match decreases.join(", ") {
        _ if fails => (CallStatus::Fails, call.needed_descent().unwrap_or_else(|| "nothing gets smaller".to_owned())),
        none if none.is_empty() => (CallStatus::Level, "no descent here".to_owned()),
        text => (CallStatus::Descends, text),
    };
    Call { callee: nbe.signature.def(call.callee).name.clone(), span: call.span, descent, status }
}

/// Its name, or its place among those that are written.
pub(crate) fn parameter_text(parameters: &[Parameter], position: usize) -> String {
    match parameters.get(position).filter(|it| !it.name.is_empty()) {
        Some(parameter) => format!("`{}`", parameter.name),
        None => format!("argument {}", position + 1 - parameters.iter().take(position).filter(|it| it.hidden).count()),
    }
}

/// Sizes before other arguments: the nth size of each function, those of one name, and each position.
fn candidates(parameters: &[Vec<Parameter>], edges: &[Edge]) -> Vec<Component> {
    let by = |choose: &dyn Fn(&[Parameter]) -> Option<usize>| {
        parameters.iter().map(|list| choose(list).unwrap_or(usize::MAX)).collect()
    };
    let sizes =
        |list: &[Parameter]| list.iter().enumerate().filter(|(_, it)| it.is_size).map(|(at, _)| at).collect::<Vec<_>>();
    let most_sizes = parameters.iter().map(|list| sizes(list).len()).max().unwrap_or(0);
    let nth_size = (0..most_sizes).map(|nth| by(&|list| sizes(list).get(nth).copied()));
    let names = parameters[0].iter().filter(|it| !it.name.is_empty() && parameters.len() > 1);
    let named = names.map(|wanted| by(&|list| list.iter().position(|it| it.name == wanted.name)));
    let widest = edges.iter().map(|edge| edge.matrix.patterns).max().unwrap_or(0);
    nth_size.chain(named).chain((0..widest).map(|position| vec![position; parameters.len()])).collect()
}

fn describe_order(order: &Order, parameters: &[Vec<Parameter>], found: &mut [Descent]) {
    let size_name = |function: usize, component: &Component| {
        parameters[function]
            .get(component[function])
            .filter(|it| it.is_size && !it.name.is_empty())
            .map(|it| it.name.to_string())
    };
    let all_sizes =
        (0..found.len()).all(|function| order.components.iter().all(|it| size_name(function, it).is_some()));
    let needs_ranks = order.ranks.iter().any(|&rank| rank > 0);
    for (function, descent) in found.iter_mut().enumerate().filter(|_| !order.components.is_empty()) {
        if all_sizes {
            let sizes = order.components.iter().filter_map(|it| size_name(function, it));
            let parts: Vec<_> = sizes.chain(needs_ranks.then(|| order.ranks[function].to_string())).collect();
            descent.measure = Some(format!("|{}|", parts.join(", ")));
            descent.writable_after =
                order.components.iter().map(|it| it[function]).max().filter(|_| order.holds_for_all_calls);
        } else {
            let present = order.components.iter().map(|it| it[function]).filter(|&position| position != usize::MAX);
            let parts: Vec<_> = present.map(|position| parameter_text(&parameters[function], position)).collect();
            descent.measure = Some(parts.join(", then ").replace('`', "")).filter(|text| !text.is_empty());
        }
    }
}
