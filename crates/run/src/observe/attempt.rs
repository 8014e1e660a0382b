//! One run of one value on a machine of its own, as far as the value's type promises.

use super::explore::{Fault, explore};
use super::input::Input;
use super::sampler::Sampler;
use crate::code::ObstacleId;
use crate::limits::Allowance;
use crate::machine::{Given, Halt, Machine, Record, Ref};
use crate::print::{Cursor, Inspector, Next, Start, Typed};
use crate::program::{Obstacle, Program};
use sizewise_check::core::{Signature, Term, Value};

/// How many delayed parts are opened of a value that is no stream, and of each element of one.
const DELAYS: usize = 24;
const DELAYS_OF_ELEMENT: usize = 4;
/// An element may cost so many times what the one before did, as factorials do.
const GROWTH: u64 = 12;
const FEWEST_ELEMENTS: usize = 5;
/// So many elements past one that stalls are looked at, to name those that it waits for.
const ELEMENTS_PAST_STALL: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Term(&'a Term, &'a Value),
    Input(&'a Input),
}

#[derive(Clone, Copy)]
pub(super) struct Demands {
    /// How many elements of a stream.
    pub elements: usize,
    /// The steps for a value or for each element, and for all together.
    pub steps_each: u64,
    pub steps: u64,
    /// No more is asked of a stream whose elements have become so costly that the next would not be done in time.
    pub relents: bool,
}

pub(super) struct Attempt {
    pub machine: Machine,
    /// Empty if the run was not watched.
    pub record: Record,
    pub arguments: Vec<Given>,
    pub value: Typed,
    /// The elements that it gave, if it is a stream.
    pub stream: Option<Vec<Element>>,
    pub ending: Ending,
    /// The steps of the run itself; showing it takes more.
    pub steps: u64,
}

pub(super) struct Element {
    pub parts: Vec<Typed>,
    /// The constructor node that holds it, and the field that it is.
    pub cell: Option<(Ref, Ref)>,
    /// The lengths of the record's `calls` and `reads` when it was done.
    pub calls: usize,
    pub reads: usize,
}

pub(super) enum Ending {
    /// Says whether a stream goes on.
    Answered(bool),
    /// Thunks that need one another, if they are known; and the elements of a stream that they are, in turn.
    Circle(Vec<Ref>, Vec<usize>),
    /// See `Fault::Cycle`.
    Cycle(Vec<Ref>),
    Unfinished,
    Stuck(ObstacleId),
}

impl Ending {
    pub fn is_loop(&self) -> bool {
        matches!(self, Ending::Circle(..) | Ending::Cycle(_))
    }
}

impl Attempt {
    pub fn run(
        signature: &Signature,
        program: Program,
        record: Option<Record>,
        source: Source,
        demands: Demands,
    ) -> Attempt {
        let mut machine = Machine::for_one_run(program, record);
        let (arguments, value, sampler) = match source {
            Source::Term(term, ty) => {
                (Vec::new(), Typed { place: machine.load(signature, term), ty: ty.clone() }, None)
            }
            Source::Input(input) => {
                let (arguments, place) = input.build(signature, &mut machine);
                (arguments, Typed { place, ty: input.result.clone() }, Some(Sampler::new()))
            }
        };
        let inspector = Inspector::new(signature, &mut machine, Allowance::brief());
        let (stream, ending) = Run { inspector, sampler, demands }.whole(&value);
        let record = machine.record.take().map_or_else(Record::default, |record| *record);
        Attempt { steps: machine.steps, machine, record, arguments, value, stream, ending }
    }
}

struct Run<'a> {
    inspector: Inspector<'a>,
    sampler: Option<Sampler>,
    demands: Demands,
}

impl Run<'_> {
    fn whole(&mut self, value: &Typed) -> (Option<Vec<Element>>, Ending) {
        let cursor = Start::whole(value.clone()).into_sequence(&mut self.inspector).ok();
        let Some(mut cursor) = cursor.filter(Cursor::is_coinductive) else {
            self.allow();
            let outcome = explore(&mut self.inspector, value, DELAYS, self.sampler.as_mut());
            return (None, outcome.map_or_else(|fault| self.ending(fault), |()| Ending::Answered(false)));
        };
        self.inspector.machine.record.iter_mut().for_each(|record| record.spells_out_first = false);
        let mut elements = Vec::new();
        let mut began = 0;
        let ending = loop {
            let steps = self.inspector.machine.steps;
            let is_costly = (steps - std::mem::replace(&mut began, steps)) * GROWTH > self.demands.steps_each;
            let relents = self.demands.relents && is_costly && elements.len() >= FEWEST_ELEMENTS;
            if elements.len() == self.demands.elements || relents {
                break Ending::Answered(true);
            }
            match self.element(&mut cursor, elements.len()) {
                Ok(element) => elements.push(element),
                Err(ending) => break ending,
            }
        };
        (Some(elements), ending)
    }

    fn allow(&mut self) {
        let machine = &mut *self.inspector.machine;
        machine.deadline = (machine.steps + self.demands.steps_each).min(self.demands.steps);
    }

    fn element(&mut self, cursor: &mut Cursor, index: usize) -> Result<Element, Ending> {
        self.allow();
        match cursor.peek(&mut self.inspector) {
            Ok(Next::Link) => {}
            Ok(_) => return Err(Ending::Answered(false)),
            Err(halt) => return Err(self.stall(halt.into(), index, None)),
        }
        let parts = cursor.pass();
        let record = self.inspector.machine.record.as_ref();
        let is_cell = |read: &&(Ref, Ref)| parts.first().is_some_and(|part| part.place == read.1);
        let cell = record.and_then(|record| record.reads.iter().rev().find(is_cell)).copied();
        for part in &parts {
            let outcome = explore(&mut self.inspector, part, DELAYS_OF_ELEMENT, self.sampler.as_mut());
            outcome.map_err(|fault| self.stall(fault, index, Some(cursor)))?;
        }
        let record = self.inspector.machine.record.as_ref();
        let (calls, reads) = record.map_or((0, 0), |record| (record.calls.len(), record.reads.len()));
        Ok(Element { parts, cell, calls, reads })
    }

    fn ending(&self, fault: Fault) -> Ending {
        let machine = &self.inspector.machine;
        match fault {
            Fault::Cycle(nodes) => Ending::Cycle(nodes),
            Fault::Halt(Halt::OutOfFuel | Halt::Collect) => Ending::Unfinished,
            Fault::Halt(Halt::Stuck(obstacle)) => match machine.program.obstacles[obstacle.0 as usize] {
                Obstacle::Circular => {
                    let circle = machine.record.as_ref().and_then(|record| record.circles.get(&obstacle));
                    Ending::Circle(circle.map_or_else(Vec::new, |circle| circle.thunks.clone()), Vec::new())
                }
                _ => Ending::Stuck(obstacle),
            },
        }
    }

    /// The ending at an element. With a cursor, the stream goes on past it, and only its value is at fault.
    fn stall(&mut self, fault: Fault, index: usize, cursor: Option<&mut Cursor>) -> Ending {
        let is_demanded = match (&fault, &self.inspector.machine.record) {
            (Fault::Halt(Halt::Stuck(obstacle)), Some(record)) => {
                record.circles.get(obstacle).is_some_and(|circle| circle.is_demanded)
            }
            _ => false,
        };
        match self.ending(fault) {
            Ending::Circle(thunks, _) if is_demanded => {
                let later = cursor.map_or_else(Vec::new, |cursor| self.elements_among(&thunks, cursor, index + 1));
                Ending::Circle(thunks, [&[index][..], &later].concat())
            }
            other => other,
        }
    }

    /// The elements from `first` on that are among the thunks, in the order of those.
    fn elements_among(&mut self, thunks: &[Ref], cursor: &mut Cursor, first: usize) -> Vec<usize> {
        let record = self.inspector.machine.record.take();
        let mut found = Vec::new();
        for index in first..first + ELEMENTS_PAST_STALL {
            self.inspector.allow_glance();
            let Ok(Next::Link) = cursor.peek(&mut self.inspector) else { break };
            let heap = &self.inspector.machine.heap;
            let place = |part: &Typed| thunks.iter().position(|&thunk| thunk == heap.resolve(part.place));
            found.extend(cursor.pass().iter().find_map(place).map(|at| (at, index)));
        }
        self.inspector.machine.record = record;
        // One that shares the first thunk is reached last, or else is the stalled element over again.
        sizewise_syntax::sort_by_key(&mut found, |&pair| pair);
        found.dedup_by_key(|(at, _)| *at);
        found.into_iter().filter(|&(at, _)| at > 0).map(|(_, index)| index).collect()
    }
}
