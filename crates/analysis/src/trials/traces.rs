//! Traces of evals, expressions and trials. The last one is kept, since it is asked for in pieces.

use super::bench::Bench;
use super::words;
use crate::document::Document;
use crate::report::{
    Definition, Measure, Position, Range, Report, Trace, TraceRequest, TraceSubject, TracedCall, TracedElement,
};
use crate::suspects::written;
use sizewise_check::Evaluation;
use sizewise_check::core::{DefId, Signature};
use sizewise_run::limits::{TRACE_CALLS, TRACE_STEPS};
use sizewise_run::{Finding, Subject};
use std::borrow::Cow;
use std::collections::BTreeMap;

#[derive(Default)]
pub(crate) struct Traces(Option<Recorded>);

struct Recorded {
    subject: TraceSubject,
    elements: usize,
    title: String,
    trace: sizewise_run::Trace,
    /// For a definition that the document has forgotten: a signature that has it, and the place of its declaration.
    own: Option<(Signature, usize)>,
    clauses: BTreeMap<DefId, Vec<Range>>,
}

impl Traces {
    /// `None` if the subject is not there, has an error, or is a type.
    pub fn piece(&mut self, document: &Document, request: &TraceRequest) -> Option<Trace> {
        let TraceRequest { subject, elements, first, count } = request;
        if self.0.as_ref().is_none_or(|last| (&last.subject, last.elements) != (subject, *elements)) {
            self.0 = Recorded::new(document, subject, *elements);
        }
        Some(self.0.as_mut()?.piece(document, *first..first.saturating_add(*count)))
    }

    /// Gives each eval and each trial of a report its whole trace.
    pub fn attach(&mut self, document: &Document, report: &mut Report, elements: usize) {
        let mut whole = |subject: fn(Position) -> TraceSubject, Range { line, column, .. }| {
            let subject = subject(Position { line, column });
            self.piece(document, &TraceRequest { subject, elements, first: 0, count: usize::MAX })
        };
        report.evals.iter_mut().for_each(|eval| eval.trace = whole(TraceSubject::Eval, eval.range));
        for Definition { trial, range, .. } in report.all_definitions_mut() {
            trial.iter_mut().for_each(|trial| trial.trace = whole(TraceSubject::Trial, *range));
        }
    }
}

impl Recorded {
    fn new(document: &Document, subject: &TraceSubject, elements: usize) -> Option<Recorded> {
        let follow = |Evaluation { term, ty, .. }: &Evaluation, title: &str| {
            let is_type = sizewise_check::Types::new(&document.signature).show_static(term, ty).is_some();
            let trace =
                || sizewise_run::Trace::new(&document.signature, &document.drafts, Subject::Term(term, ty), elements);
            (!is_type).then(|| (title.to_owned(), trace(), None))
        };
        let (title, trace, own) = match subject {
            TraceSubject::Expression { text } => follow(&document.expression(text).1?, text.trim())?,
            TraceSubject::Eval(at) => {
                let offset = document.renderer().offset(*at);
                let evaluations = &document.items.get(document.position_at(offset))?.evaluations;
                let evaluation = evaluations.iter().find(|it| it.span.start == offset)?;
                follow(evaluation, &evaluation.name)?
            }
            TraceSubject::Trial(at) => {
                let offset = document.renderer().offset(*at);
                let position = Some(document.position_at(offset)).filter(|&it| it < document.items.len())?;
                let (def, Bench { signature, drafts, .. }) = Bench::all(document, position)
                    .into_iter()
                    .find_map(|bench| Some((bench.suspects.iter().find(|it| it.name.start == offset)?.def, bench)))?;
                let trial = sizewise_run::trial(&signature, &drafts, def)?;
                // A stream is followed at least as far as it stalls.
                let stalls = !matches!(trial.observation.finding, Finding::Answer { .. });
                let reached = trial.observation.elements.as_ref().filter(|_| stalls).map_or(0, |given| given.len() + 1);
                let trace =
                    sizewise_run::Trace::new(&signature, &drafts, Subject::Trial(&trial), elements.max(reached));
                (
                    trial.call,
                    trace,
                    if let Cow::Owned(signature) = signature { Some((signature, position)) } else { None },
                )
            }
        };
        Some(Recorded { subject: subject.clone(), elements, title, trace, own, clauses: BTreeMap::new() })
    }

    fn piece(&mut self, document: &Document, wanted: std::ops::Range<usize>) -> Trace {
        let first = wanted.start;
        let calls = self.trace.calls(self.own.as_ref().map_or(&document.signature, |own| &own.0), wanted);
        let calls = calls.into_iter().map(|call| self.call(document, call)).collect();
        let (observation, call_count) = (&self.trace.observation, self.trace.call_count());
        let allowance = match call_count {
            TRACE_CALLS.. => format!("the {} calls that a trace holds", words::grouped(TRACE_CALLS as u64)),
            _ => format!("the {} steps that a trace follows", words::grouped(TRACE_STEPS)),
        };
        Trace {
            title: self.title.clone(),
            outcome: words::outcome(&observation.finding),
            summary: words::observation(&format!("`{}`", self.title), observation, &allowance),
            elements: observation.elements.as_deref().map(|given| self.elements(given)),
            goes_on: matches!(observation.finding, Finding::Answer { goes_on: true, .. }),
            call_count,
            first,
            calls,
        }
    }

    fn elements(&self, given: &[String]) -> Vec<TracedElement> {
        let waits = match &self.trace.observation.finding {
            Finding::Circle { waits, .. } => &waits[..],
            _ => &[],
        };
        let count = self.trace.elements.len().max(waits.iter().max().map_or(0, |last| last + 1));
        let element = |index: usize| {
            let traced = self.trace.elements.get(index);
            let calls = traced.map_or(0..0, |it| it.calls.clone());
            TracedElement {
                text: given.get(index).cloned(),
                needs: traced.map_or_else(Vec::new, |it| it.needs.clone()),
                waits_for: waits.iter().position(|&it| it == index).map(|at| waits[(at + 1) % waits.len()]),
                first_call: calls.start,
                call_count: calls.len(),
            }
        };
        (0..count).map(element).collect()
    }

    fn call(&mut self, document: &Document, call: sizewise_run::TracedCall) -> TracedCall {
        let signature = self.own.as_ref().map_or(&document.signature, |own| &own.0);
        let function = signature.def(call.def).name.to_string();
        let clauses = self.clauses.entry(call.def).or_insert_with(|| {
            let declares = |position: usize| signature.defs_since(document.items[position].before).next();
            let positions = 0..self.own.as_ref().map_or(document.items.len(), |own| own.1 + 1);
            let position = positions.rev().find(|&it| declares(it).is_some_and(|first| first <= call.def));
            let item = position.and_then(|position| document.parse_again(position));
            let own = item.iter().flat_map(|item| written(&item.decl)).find(|it| *it.name.name == *function);
            own.into_iter().flat_map(|it| it.clauses).map(|span| document.renderer().range(span)).collect()
        });
        let mut measure: Vec<_> = (call.measure.iter())
            .map(|&(argument, value)| {
                let of = argument.map_or("all arguments".to_owned(), |at| format!("argument {}", at + 1));
                Measure { of, value: value.min(u32::MAX.into()) as u32 }
            })
            .collect();
        // What falls in a stream's own calls is the depth that is still asked for.
        if let Some(left) = call.elements_left {
            measure.insert(0, Measure { of: "depth".to_owned(), value: left as u32 });
        }
        let clause = call.clause.and_then(|at| clauses.get(at as usize)).copied();
        TracedCall {
            function,
            text: call.text,
            result: call.result,
            depth: call.depth,
            clause,
            repeats: call.repeats,
            measure,
        }
    }
}
