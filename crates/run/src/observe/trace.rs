//! The calls of one run as a tree, and the elements of a stream with those that each one demanded.
//!
//! The run is recorded at once, and its calls are put into words a piece at a time.

use super::attempt::{Attempt, Demands, Ending, Source};
use super::finding::Observation;
use super::measure::{self, Round};
use super::trial::{SHARED, Trial};
use crate::code::FunctionId;
use crate::limits::{self, Allowance};
use crate::machine::Record;
use crate::print::{Inspector, Typed};
use crate::program::{Drafts, Program};
use rustc_hash::FxHashMap;
use sizewise_check::core::{DefId, Signature, Term, Value};
use std::ops::Range;

/// How many rounds of a function decide what its measure is.
const ROUNDS: usize = 64;
const TRACED: Demands =
    Demands { elements: 0, steps_each: limits::TRACE_STEPS, steps: limits::TRACE_STEPS, relents: false };

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// A closed term and its type.
    Term(&'a Term, &'a Value),
    /// The input that a trial reports.
    Trial(&'a Trial),
}

pub struct Trace {
    pub observation: Observation,
    /// One for each element that was given, and one more for an element that was not.
    pub elements: Vec<TracedElement>,
    attempt: Attempt,
    /// The record's calls in the order of the tree, each with its depth; and the place of each in that order.
    order: Vec<(usize, usize)>,
    places: Vec<usize>,
    /// Whether each call had returned when the run ended.
    returned: Vec<bool>,
    /// For each recursive function, the arguments that fall; none if it is their sum that is shown.
    measures: FxHashMap<FunctionId, Option<Vec<usize>>>,
}

pub struct TracedElement {
    /// The other elements that were looked at to make it.
    pub needs: Vec<usize>,
    /// The calls that were made for it.
    pub calls: Range<usize>,
}

pub struct TracedCall {
    pub def: DefId,
    /// The clause that fired, counted from 0.
    pub clause: Option<u32>,
    pub text: String,
    pub result: Option<String>,
    pub depth: usize,
    /// The earlier call that it repeats.
    pub repeats: Option<usize>,
    /// Relevant arguments, counted from 0, with their heights. With no argument, it is the sum of all heights.
    pub measure: Vec<(Option<usize>, u64)>,
    /// For a call that makes a stream within one: how many elements were still asked for.
    pub elements_left: Option<usize>,
}

/// The loop that a closed term runs into, if a short run proves one.
pub(crate) fn find_loop(
    signature: &Signature,
    drafts: &Drafts,
    (term, ty): (&Term, &Value),
    elements: usize,
) -> Option<Observation> {
    let (program, record) = (Program::for_watching(drafts), Some(Record::sharing_calls()));
    let mut attempt = Attempt::run(signature, program, record, Source::Term(term, ty), Demands { elements, ..SHARED });
    attempt.ending.is_loop().then(|| attempt.observe(signature))
}

impl Trace {
    /// Follows a value to its end, or a stream for so many elements.
    pub fn new(signature: &Signature, drafts: &Drafts, subject: Subject, elements: usize) -> Trace {
        let source = match subject {
            Subject::Term(term, ty) => Source::Term(term, ty),
            Subject::Trial(trial) => Source::Input(&trial.input),
        };
        let run = |record: Record, demands: Demands| {
            let (program, record) = (Program::for_watching(drafts), record.spelling_out_first());
            Attempt::run(signature, program, Some(record), source, Demands { elements, ..demands })
        };
        // Sharing calls changes the order of a run, so it is used only where it closes a loop.
        let mut attempt = run(Record::default(), TRACED);
        if !matches!(attempt.ending, Ending::Answered(_) | Ending::Stuck(_)) {
            let shared = run(Record::sharing_calls(), TRACED);
            attempt = if shared.ending.is_loop() { shared } else { attempt };
        }
        let heap = &attempt.machine.heap;
        let returned = attempt.record.calls.iter().map(|call| heap[heap.resolve(call.result)].is_value()).collect();
        let elements = traced_elements(&attempt);
        let stretches = elements.iter().map(|element| element.calls.clone());
        let whole = attempt.stream.is_none().then_some(0..attempt.record.calls.len());
        let order: Vec<_> = stretches.chain(whole).flat_map(|calls| tree(&attempt.record, calls)).collect();
        let mut places = vec![0; attempt.record.calls.len()];
        order.iter().enumerate().for_each(|(place, &(call, _))| places[call] = place);
        let (observation, measures) = (attempt.observe(signature), FxHashMap::default());
        Trace { observation, elements, attempt, order, places, returned, measures }
    }

    pub fn call_count(&self) -> usize {
        self.order.len()
    }

    /// Some of the calls, in the order of the tree.
    pub fn calls(&mut self, signature: &Signature, wanted: Range<usize>) -> Vec<TracedCall> {
        let Attempt { machine, record, .. } = &mut self.attempt;
        let inspector = &mut Inspector::new(signature, machine, Allowance::brief());
        let describe = |&(id, depth): &(usize, usize)| {
            let call = &record.calls[id];
            let ty = inspector.typed_call(call.function, &call.spine).1;
            let result = Typed { place: call.result, ty };
            let def = inspector.machine.program.functions[call.function.0 as usize].def;
            let is_infinite = inspector.take_off_wrappers(&mut result.clone()) != Some(false);
            let is_corecursive = is_infinite && !signature.def(def).abbreviates;
            let order = self.measures.entry(call.function);
            let order = order.or_insert_with(|| choose(inspector, record, call.function, is_infinite));
            let measure = order.as_ref().map_or_else(Vec::new, |order| {
                let heights = measure::heights(inspector, call);
                match order.is_empty() {
                    true => heights.iter().flatten().take(1).map(|_| (None, measure::sum(&heights))).collect(),
                    false => order.iter().filter_map(|&at| Some((Some(at), (*heights.get(at)?)?))).collect(),
                }
            });
            TracedCall {
                def,
                clause: record.calls[call.repeats.unwrap_or(id)].clause,
                text: inspector.brief_call(call.function, &call.spine),
                result: self.returned[id].then(|| inspector.brief(&result)),
                depth,
                repeats: call.repeats.map(|first| self.places[first]),
                measure,
                elements_left: is_corecursive
                    .then(|| self.elements.iter().filter(|element| element.calls.end > id).count())
                    .filter(|&left| left > 0),
            }
        };
        self.order.iter().take(wanted.end).skip(wanted.start).map(describe).collect()
    }
}

/// The arguments that fall in a function's rounds. Where none does, it is worth seeing that they do not, unless the
/// result is infinite and they need not.
fn choose(inspector: &mut Inspector, record: &Record, function: FunctionId, is_infinite: bool) -> Option<Vec<usize>> {
    let own = (0..record.calls.len()).filter(|&call| record.calls[call].function == function);
    let pairs = own.filter_map(|call| Some([record.previous_round(call)?, call])).take(ROUNDS);
    let rounds: Vec<Round> = pairs.map(|pair| pair.map(|it| measure::heights(inspector, &record.calls[it]))).collect();
    let only_measurable = |[first, _]: &Round| {
        let measurable: Vec<_> = (0..first.len()).filter(|&at| first[at].is_some()).collect();
        if measurable.len() == 1 { measurable } else { Vec::new() }
    };
    let first = rounds.first()?;
    measure::falling(&rounds).or_else(|| (!is_infinite).then(|| only_measurable(first)))
}

fn traced_elements(attempt: &Attempt) -> Vec<TracedElement> {
    let (Some(given), record) = (&attempt.stream, &attempt.record) else { return Vec::new() };
    let mut ends: Vec<_> = given.iter().map(|element| (element.calls, element.reads)).collect();
    ends.extend((!matches!(attempt.ending, Ending::Answered(_))).then_some((record.calls.len(), record.reads.len())));
    // Where a stream comes round to an earlier cell, that cell stands for its first element.
    let cells: FxHashMap<_, _> = given.iter().enumerate().rev().filter_map(|(at, it)| Some((it.cell?, at))).collect();
    let mut start = (0, 0);
    let traced = |(index, end): (usize, (usize, usize))| {
        let (calls, reads) = std::mem::replace(&mut start, end);
        let read = record.reads[reads..end.1].iter().filter_map(|read| cells.get(read).copied());
        let mut needs: Vec<_> = read.filter(|&other| other != index).collect();
        sizewise_syntax::sort_by_key(&mut needs, |&other| other);
        needs.dedup();
        TracedElement { needs, calls: calls..end.0 }
    };
    ends.into_iter().enumerate().map(traced).collect()
}

/// A stretch of calls with their depths, each before those that are written in its clause.
fn tree(record: &Record, calls: Range<usize>) -> Vec<(usize, usize)> {
    let (mut children, mut pending) = (vec![Vec::new(); calls.len()], Vec::new());
    for call in calls.clone().rev() {
        match record.calls[call].parent.filter(|parent| calls.contains(parent)) {
            Some(parent) => children[parent - calls.start].push(call),
            None => pending.push((call, 0)),
        }
    }
    let mut order = Vec::new();
    while let Some((call, depth)) = pending.pop() {
        order.push((call, depth));
        pending.extend(children[call - calls.start].iter().map(|&child| (child, depth + 1)));
    }
    order
}
