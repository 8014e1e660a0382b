//! Deciding the recorded calls of a block that has no written measure.

use super::closure::{Cycle, Edge, endless_cycle};
use super::lexicographic::{Component, Order, find_order};
use super::order::RecordedCall;
use crate::checker::Checker;
use crate::core::{DefId, Former, Kind, Value};
use crate::facts::{Call, CallStatus};
use crate::limits::{CALL_GRAPH, Limit, share};
use crate::verdict::AssumptionKind;
use sizewise_syntax::Problem;
use sizewise_syntax::ast::Name;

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

pub(super) struct Parameter {
    pub name: Name,
    pub is_size: bool,
    pub hidden: bool,
}

impl Checker<'_> {
    /// One entry for each of the block's functions.
    pub fn check_descent(&mut self, functions: &[DefId]) -> Vec<Descent> {
        let calls = std::mem::take(&mut self.block.calls);
        let mut found = vec![Descent::default(); functions.len()];
        if calls.is_empty() {
            return found;
        }
        let index = |id: DefId| functions.binary_search(&id).unwrap_or(0);
        let edges: Vec<_> = calls
            .iter()
            .map(|call| Edge { from: index(call.caller), to: index(call.callee), matrix: &call.sound })
            .collect();
        let parameters: Vec<_> = functions.iter().map(|&id| self.parameters(id)).collect();
        let order = find_order(functions.len(), &edges, &candidates(&parameters, &edges));
        let mut failing = vec![false; calls.len()];
        match &order {
            Some(order) => describe_order(order, &parameters, &mut found),
            None if self.rules.skip_descent => {}
            None => self.follow_cycles(&calls, &edges, &parameters, &mut found, &mut failing),
        }
        for (at, call) in calls.iter().enumerate() {
            let lowered = order.as_ref().map(|order| {
                order.lowers[at].map(|it| (order.components[it][edges[at].to], order.components[it][edges[at].from]))
            });
            let described = self.describe_call(call, lowered, failing[at]);
            found[edges[at].from].calls.push(described);
        }
        found
    }

    /// First the cycles that do not descend at all; then those that descend only through `#`.
    fn follow_cycles(
        &mut self,
        calls: &[RecordedCall],
        edges: &[Edge],
        parameters: &[Vec<Parameter>],
        found: &mut [Descent],
        failing: &mut [bool],
    ) {
        let mut budget = share(CALL_GRAPH, self.signature.history.exhaustions);
        let differs = calls.iter().any(|call| call.sound != call.naive);
        for naive in [true, false].into_iter().take(1 + usize::from(differs)) {
            loop {
                let open = |&at: &usize| !found[edges[at].from].fails && !found[edges[at].from].assumes;
                let live: Vec<_> = (0..calls.len()).filter(open).collect();
                let edge =
                    |&at: &usize| Edge { matrix: if naive { &calls[at].naive } else { &calls[at].sound }, ..edges[at] };
                let cycle = match endless_cycle(found.len(), &live.iter().map(edge).collect::<Vec<_>>(), &mut budget) {
                    Ok(Some(cycle)) => Cycle { edges: cycle.edges.iter().map(|&at| live[at]).collect(), ..cycle },
                    Ok(None) => break,
                    Err(_) => {
                        self.site = calls[0].span;
                        return self.exhaust(Limit::CallGraph);
                    }
                };
                for &at in &cycle.edges {
                    (found[edges[at].from].fails, found[edges[at].from].assumes, failing[at]) = (naive, !naive, naive);
                }
                let start = edges[cycle.edges[0]].from;
                let problem = if naive {
                    self.explain_cycle(calls, &cycle, &parameters[start])
                } else {
                    descends_at_limit(&calls[cycle.edges[0]])
                };
                match naive {
                    true => self.soft(problem).unwrap_or_else(|stop| self.report(stop)),
                    false => self.facts.problems.push(problem),
                }
            }
        }
        for descent in found.iter_mut().filter(|descent| !descent.fails) {
            descent.measure = Some("size change".to_owned());
        }
    }

    /// The arguments that a function's type shows without unfolding.
    fn parameters(&mut self, id: DefId) -> Vec<Parameter> {
        let mut ty: Value = self.signature.def(id).ty.clone();
        self.scoped(|this| {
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
                        this.open(&ty).1
                    }
                    _ => return parameters,
                };
            }
        })
    }

    /// `lowered` is the entry that the measure relies on, if a measure was found.
    fn describe_call(&self, call: &RecordedCall, lowered: Option<Option<(usize, usize)>>, fails: bool) -> Call {
        let relied_on =
            |(row, column, _): &&(usize, usize, String)| lowered.is_none_or(|entry| entry == Some((*row, *column)));
        let decreases: Vec<_> =
            call.decreases.iter().filter(relied_on).map(|(.., text)| text.as_str()).take(3).collect();
        let (status, descent) = match decreases.join(", ") {
            _ if fails => (
                CallStatus::Fails,
                super::explain::needed_descent(call).unwrap_or_else(|| "nothing gets smaller".to_owned()),
            ),
            none if none.is_empty() => (CallStatus::Level, "no descent here".to_owned()),
            text => (CallStatus::Descends, text),
        };
        Call { callee: self.signature.def(call.callee).name.clone(), span: call.span, descent, status }
    }
}

fn descends_at_limit(call: &RecordedCall) -> Problem {
    let message = "This call descends only if `#` counts as smaller than itself, or a part of an infinite value as smaller than the whole.";
    let mut problem = Problem::warning(AssumptionKind::LimitStep.code(), call.span, message);
    problem.notes.extend(call.decreases.first().map(|(.., text)| format!("It relies on `{text}`.")));
    problem.help("Descend on a size that is bound strictly below another, as in `(j < i)`.")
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
            let parts: Vec<_> =
                present.map(|position| super::explain::parameter_text(&parameters[function], position)).collect();
            descent.measure = Some(parts.join(", then ").replace('`', "")).filter(|text| !text.is_empty());
        }
    }
}
