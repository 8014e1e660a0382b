//! Leaving a computation unfinished. Each thunk under evaluation takes its part of the stack with it, so no work is
//! lost, and whoever needs the thunk next goes on from there.

use super::frame::{Control, Demand, Frame, NIL, Parked, Ref, Suspension};
use super::node::Node;
use super::speculation::Speculation;
use super::state::Machine;
use crate::code::ObstacleId;
use crate::program::Program;

/// A paused run with more frames is kept in one piece, as long as no other run needs one of its thunks.
const DEEP_STACK: usize = 1024;

impl Machine {
    /// Puts the interrupted run away, and leaves the stack empty.
    pub fn shelve_run(&mut self) {
        let Some((demand, control)) = self.interrupted.take() else { return };
        let control = self.give_up_speculation(control);
        if self.stack.len() < DEEP_STACK {
            self.suspend(0, control);
        } else {
            self.parked.push(Parked { demand, control, stack: std::mem::take(&mut self.stack) });
        }
    }

    pub(super) fn unpark(&mut self, demand: Demand) -> Option<Control> {
        let run = self.parked.swap_remove(self.parked.iter().position(|run| run.demand == demand)?);
        self.stack = run.stack;
        Some(run.control)
    }

    /// Gives up the current run, so that its memory can be freed.
    pub fn abandon_run(&mut self) {
        let stack = std::mem::take(&mut self.stack);
        self.abandon(&stack);
        self.interrupted = None;
        self.speculation = Speculation::default();
    }

    pub fn abandon_parked_runs(&mut self) {
        std::mem::take(&mut self.parked).iter().for_each(|run| self.abandon(&run.stack));
    }

    fn abandon(&mut self, stack: &[Frame]) {
        for frame in stack {
            if let Frame::Update(thunk) = *frame {
                self.heap[thunk] = Node::Stuck(Program::OUT_OF_MEMORY);
            }
        }
    }

    /// Cuts the stack down to a height. Optional work is dropped: the next to need the thunk may need less of it.
    pub(super) fn suspend(&mut self, height: usize, mut control: Control) {
        let mut frames = Vec::new();
        while self.stack.len() > height
            && let Some(frame) = self.stack.pop()
        {
            match frame {
                Frame::Update(thunk) => {
                    let suspension = Suspension { control, frames: frames.drain(..).collect() };
                    self.heap.suspend(thunk, suspension);
                    control = Control::Force(thunk);
                }
                Frame::Optional => {
                    self.end_optional();
                    frames.clear();
                    control = Control::Return(NIL);
                }
                other => frames.push(other),
            }
        }
    }

    pub(super) fn thaw(&mut self, at: u32) -> Control {
        let Some(suspension) = self.heap.take_suspension(at) else { return Control::Fail(Program::ILL_TYPED) };
        self.steps += 4 + suspension.frames.len() as u64;
        self.stack.extend(suspension.frames.iter().rev());
        suspension.control
    }

    /// Marks the thunks that needed a stuck value as stuck. The run goes on if the work was optional.
    pub(super) fn fail(&mut self, obstacle: ObstacleId) -> Option<Control> {
        loop {
            match self.stack.pop()? {
                Frame::Update(thunk) => self.heap[thunk] = Node::Stuck(obstacle),
                Frame::Optional => {
                    self.end_optional();
                    return Some(Control::Return(NIL));
                }
                _ => {}
            }
        }
    }

    /// A thunk is needed for its own value. That is a loop, unless optional work asked for it too early, or it
    /// belongs to a parked run.
    #[cold]
    pub(super) fn black_hole(&mut self, thunk: Ref) -> Control {
        let decides = |frame: &Frame| match *frame {
            Frame::Update(updated) => updated == thunk,
            other => matches!(other, Frame::Optional),
        };
        match self.stack.iter().rposition(decides) {
            Some(height) if matches!(self.stack[height], Frame::Optional) => {
                self.suspend(height, Control::Force(thunk));
                Control::Return(NIL)
            }
            None if !self.parked.is_empty() => {
                self.suspend_parked_runs();
                Control::Force(thunk)
            }
            height => Control::Fail(self.close_circle(height)),
        }
    }

    fn suspend_parked_runs(&mut self) {
        let height = self.stack.len();
        for run in std::mem::take(&mut self.parked) {
            self.stack.extend(run.stack);
            self.suspend(height, run.control);
        }
    }
}
