//! Telling that two calls are the same.
//!
//! Arguments are compared as they stand in the heap, so equal marks mean equal values, and sharing such calls changes
//! no result. A suspect's arguments are first evaluated a little, as optional work, since `minus 3 0` should count as `3`.

use super::frame::{Control, Frame, Ref};
use super::node::Node;
use super::record::{Given, Mark, Sharing};
use super::state::Machine;
use crate::code::FunctionId;
use sizewise_check::Types;
use sizewise_check::core::{DefId, Former, Signature, Value};
use std::ops::ControlFlow::Continue;

/// How many parts of a finite argument are compared by value, and of one that may be infinite.
const FINITE_REACH: u32 = 96;
const INFINITE_REACH: u32 = 3;
const MOST_PARAMETERS: usize = 64;
/// The steps for evaluating the arguments of one call ahead of need.
const STEPS_AHEAD: u64 = 4_000;
/// Work ahead of need makes calls too, whose arguments are evaluated to this depth.
const MOST_NESTING: u32 = 4;

impl Machine {
    /// The marks of a call's spine, and for each entry the function that was seen to compute it.
    pub(super) fn compare_by(
        &mut self,
        signature: &Signature,
        function: FunctionId,
        spine: &[Given],
    ) -> (Vec<Mark>, Vec<Option<FunctionId>>) {
        let reach = self.reach(signature, function);
        let until = self.deadline.min(self.steps + STEPS_AHEAD);
        let (mut marks, mut sources) = (Vec::new(), Vec::new());
        for (at, given) in spine.iter().enumerate() {
            let calls = self.record.as_ref().map_or(0, |record| record.calls.len());
            match *given {
                Given::Field(selector) => marks.push(Mark::Field(selector)),
                Given::Argument(argument) => {
                    self.mark(signature, argument, reach.get(at).copied().unwrap_or(0), until, &mut marks)
                }
            }
            sources.push(self.record.as_ref().and_then(|record| Some(record.calls.get(calls)?.function)));
        }
        (marks, sources)
    }

    fn sharing(&mut self) -> Option<&mut Sharing> {
        self.record.as_mut()?.sharing.as_mut()
    }

    /// The arguments of a function that is no suspect are compared only as nodes and as numbers. Where there is no
    /// draft to blame, as under `trustme`, every recursive function is one.
    fn reach(&mut self, signature: &Signature, function: FunctionId) -> Vec<u32> {
        let def = self.program.functions[function.0 as usize].def;
        if signature.def(def).abbreviates && !self.program.drafts.contains_key(&def) {
            return Vec::new();
        }
        let is_suspect = self.program.drafts.is_empty() || self.program.drafts.contains_key(&def);
        let Some(sharing) = self.sharing().filter(|_| is_suspect) else { return Vec::new() };
        sharing.reach.entry(function).or_insert_with(|| reach_by_type(signature, def)).clone()
    }

    /// Adds the marks of a value, outside in. Past `reach` parts, and where evaluation fails, a node stands for itself.
    fn mark(&mut self, signature: &Signature, value: Ref, mut reach: u32, until: u64, marks: &mut Vec<Mark>) {
        let mut pending = vec![value];
        while let Some(place) = pending.pop() {
            let is_within = reach > 0;
            reach = reach.saturating_sub(1);
            if is_within {
                self.steps += 1;
                self.evaluate_ahead(signature, place, until);
            }
            let place = self.heap.resolve(place);
            let mark = match self.heap[place] {
                Node::Small(_, number) => Mark::Number(number),
                Node::Static(id) => Mark::Static(id),
                Node::Con(constructor, first, rest) if is_within || self.heap.field(first, rest, 0).is_none() => {
                    let fields: Vec<_> = (0..).map_while(|slot| self.heap.field(first, rest, slot)).collect();
                    pending.extend(fields.into_iter().rev());
                    Mark::Constructor(constructor.0)
                }
                Node::Plus(count, rest) if is_within => match self.heap[count] {
                    Node::Small(_, count) => {
                        pending.push(rest);
                        Mark::Successors(count)
                    }
                    _ => Mark::Node(place),
                },
                _ => Mark::Node(place),
            };
            add_mark(marks, mark);
        }
    }

    /// Evaluates a thunk as optional work. If that takes too long or needs a thunk under evaluation, it is suspended.
    fn evaluate_ahead(&mut self, signature: &Signature, place: Ref, until: u64) {
        if self.heap[self.heap.resolve(place)].is_value() || self.steps >= until {
            return;
        }
        let Some(sharing) = self.sharing().filter(|sharing| sharing.nesting < MOST_NESTING) else { return };
        sharing.nesting += 1;
        // Arithmetic must not give up its own optional work further down meanwhile.
        let speculation = std::mem::take(&mut self.speculation);
        let deadline = std::mem::replace(&mut self.deadline, until);
        let height = self.stack.len();
        self.stack.push(Frame::Optional);
        let mut control = Control::Force(place);
        while self.stack.len() > height && self.steps < until {
            let Continue(next) = self.watched_step(signature, control) else { break };
            control = next;
        }
        self.suspend(height, control);
        (self.speculation, self.deadline) = (speculation, deadline);
        self.sharing().into_iter().for_each(|sharing| sharing.nesting -= 1);
    }
}

/// Successors join the number under them, so that a number has the same marks however it was built.
fn add_mark(marks: &mut Vec<Mark>, mark: Mark) {
    let joined = match (marks.last(), &mark) {
        (Some(Mark::Successors(above)), Mark::Successors(below)) => above.checked_add(*below).map(Mark::Successors),
        (Some(Mark::Successors(above)), Mark::Number(below)) => above.checked_add(*below).map(Mark::Number),
        _ => None,
    };
    marks.truncate(marks.len() - usize::from(joined.is_some()));
    marks.push(joined.unwrap_or(mark));
}

/// For each relevant parameter. A function type here is also the delay of an infinite value.
fn reach_by_type(signature: &Signature, def: DefId) -> Vec<u32> {
    let (mut types, mut reach) = (Types::new(signature), Vec::new());
    let mut ty = types.expose(&signature.def(def).ty);
    for _ in 0..MOST_PARAMETERS {
        let Some((binder, domain)) = ty.as_quantifier(Former::Function) else { break };
        let domain = types.expose(domain);
        let may_be_infinite = domain.as_quantifier(Former::Function).is_some()
            || domain.as_data().is_some_and(|(data, _)| signature.data(data).coinductive);
        if !binder.mode().is_erased() {
            reach.push(if may_be_infinite { INFINITE_REACH } else { FINITE_REACH });
        }
        let rest = types.instantiate(&ty, if domain.is_size_type() { Value::infinity() } else { Value::irrelevant() });
        ty = types.expose(&rest);
    }
    reach
}
