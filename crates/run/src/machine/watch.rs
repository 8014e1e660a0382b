//! Running under watch. The ordinary loop takes one step at a time. Calls are recorded between the steps, and the rest
//! by notes in the code, so a run that is not watched pays nothing for either.

use super::frame::{Control, Frame, NIL, Ref};
use super::node::Node;
use super::record::{Call, Circle, Given};
use super::state::{Halt, Machine};
use crate::code::{FunctionId, Note, ObstacleId};
use crate::limits::TRACE_CALLS;
use crate::program::{Obstacle, Program, append};
use sizewise_check::core::Signature;
use std::ops::ControlFlow::{self, Break, Continue};

impl Machine {
    /// Like `proceed`.
    pub(super) fn proceed_watched(&mut self, signature: &Signature, control: &mut Control) -> Result<Ref, Halt> {
        while self.steps < self.deadline && self.record.as_ref().is_some_and(|it| it.calls.len() < TRACE_CALLS) {
            match self.watched_step(signature, *control) {
                Continue(next) => *control = next,
                Break(outcome) => return outcome,
            }
        }
        Err(Halt::OutOfFuel)
    }

    pub(super) fn watched_step(
        &mut self,
        signature: &Signature,
        mut control: Control,
    ) -> ControlFlow<Result<Ref, Halt>, Control> {
        if let Control::Enter(function) = control {
            control = self.begin_call(signature, function);
            if !matches!(control, Control::Eval(_)) {
                return Continue(control);
            }
        }
        self.follow_owner(control);
        // Code runs to its end whatever the deadline.
        let steps = u64::from(!matches!(control, Control::Eval(_)));
        let deadline = std::mem::replace(&mut self.deadline, self.steps + steps);
        let outcome = self.proceed(signature, &mut control);
        self.deadline = deadline;
        if let Err(Halt::OutOfFuel) = outcome { Continue(control) } else { Break(outcome) }
    }

    /// A function that had to be computed first is still called by the code that asked for it.
    fn follow_owner(&mut self, control: Control) {
        let Some(record) = self.record.as_deref_mut() else { return };
        match (control, self.stack.last()) {
            (Control::Force(_), Some(Frame::Update(_))) => {}
            (Control::Force(thunk), _) => record.askers.extend(record.owner.map(|it| (self.heap.resolve(thunk), it))),
            (Control::Return(_), Some(Frame::Update(thunk))) => {
                let call = record.by_result.get(thunk).map(|&id| &record.calls[id]);
                let asker = call.map_or_else(|| record.askers.get(thunk).copied(), |call| call.parent);
                record.owner = asker.or(record.owner);
            }
            _ => {}
        }
    }

    /// Records a call, and gives it a thunk of its own under its arguments.
    fn begin_call(&mut self, signature: &Signature, function: FunctionId) -> Control {
        self.steps += 1;
        let definition = self.program.definition(signature, function);
        let shares = self.record.as_ref().is_some_and(|record| record.sharing.is_some());
        let spine = self.spine(if shares { usize::MAX } else { definition.longest });
        let awaits_projection = definition.projects.get(spine.len()).copied();
        if awaits_projection == Some(false) {
            return self.enter_function(signature, function);
        }
        let owner = self.record.as_ref().and_then(|record| record.owner);
        let (marks, sources) = if shares { self.compare_by(signature, function, &spine) } else { Default::default() };
        let Some(record) = self.record.as_deref_mut() else { return self.enter_function(signature, function) };
        if !spine.is_empty() && std::mem::take(&mut record.spells_out_first) {
            self.program.functions[function.0 as usize].rule = Some(None);
        }
        let id = record.calls.len();
        let parent = match spine.split_last() {
            Some((Given::Field(_), before)) => record.records.get(&(function, before.to_vec())).copied().or(owner),
            _ => owner,
        };
        if awaits_projection.is_some() {
            record.records.insert((function, spine.clone()), id);
        }
        let first = record.sharing.as_mut().map(|sharing| *sharing.calls.entry((function, marks)).or_insert(id));
        let repeats = first.filter(|&first| first != id);
        let result = repeats.map_or_else(|| self.heap.add(Node::BlackHole), |first| record.calls[first].result);
        let below = self.stack.len() - spine.len();
        record.calls.push(Call { function, spine, result, parent, clause: None, repeats, sources });
        record.owner = Some(id);
        if repeats.is_some() {
            self.stack.truncate(below);
            return Control::Force(result);
        }
        record.by_result.insert(result, id);
        self.stack.insert(below, Frame::Update(result));
        self.enter_function(signature, function)
    }

    /// The arguments and projections at the top of the stack.
    fn spine(&self, longest: usize) -> Vec<Given> {
        let given = |frame: &Frame| match *frame {
            Frame::Argument(argument) => Some(Given::Argument(argument)),
            Frame::Field(selector) => Some(Given::Field(selector)),
            _ => None,
        };
        self.stack.iter().rev().map_while(given).take(longest).collect()
    }

    #[cold]
    pub(super) fn note(&mut self, note: Note) {
        // A note is no step of the program.
        self.steps -= 1;
        match note {
            Note::Fired(position, slot) => self.locals[slot] = self.note_clause(position).unwrap_or(NIL),
            Note::WrittenIn(slot) => {
                let node = self.heap[slot.map_or(NIL, |slot| self.locals[slot])];
                let owner = if let Node::Owner(call) = node { Some(call as usize) } else { None };
                self.record.iter_mut().for_each(|record| record.owner = owner);
            }
            Note::Read(slot) => {
                let value = self.heap.resolve(self.locals[slot]);
                if let (Some(record), Node::Con(_, first, rest)) = (&mut self.record, self.heap[value]) {
                    let fields = (0..).map_while(|slot| self.heap.field(first, rest, slot));
                    record.reads.extend(fields.map(|field| (value, field)));
                }
            }
        }
    }

    /// Gives a node that names the call whose clause has fired. All that the body delays then knows where it was written.
    fn note_clause(&mut self, position: u32) -> Option<Ref> {
        let record = self.record.as_deref_mut()?;
        let is_given = |frame: &&Frame| matches!(frame, Frame::Argument(_) | Frame::Field(_));
        let Frame::Update(result) = self.stack.iter().rev().find(|frame| !is_given(frame))? else { return None };
        let id = *record.by_result.get(result)?;
        Some(&mut record.calls[id]).filter(|call| call.clause.is_none())?.clause = Some(position);
        Some(self.heap.add(Node::Owner(id as u32)))
    }

    /// The obstacle for a thunk that needs itself. Its update is at this height of the stack.
    pub(super) fn close_circle(&mut self, height: Option<usize>) -> ObstacleId {
        let (Some(record), Some(height)) = (self.record.as_deref_mut(), height) else { return Program::CIRCULAR };
        let updated = |frame: &Frame| if let Frame::Update(thunk) = *frame { Some(thunk) } else { None };
        let circle = Circle {
            thunks: self.stack[height..].iter().filter_map(updated).collect(),
            is_demanded: self.stack[..height].iter().all(|frame| updated(frame).is_some()),
        };
        let obstacle = ObstacleId(append(&mut self.program.obstacles, Obstacle::Circular));
        record.circles.insert(obstacle, circle);
        obstacle
    }
}
