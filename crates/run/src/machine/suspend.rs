//! Leaving a computation unfinished. Each thunk under evaluation takes its part of the stack with it, so no work is
//! lost, and whoever needs the thunk next goes on from there.

use super::heap::{NIL, Node, Ref};
use super::{Control, Frame, Machine};
use crate::code::{ObstacleId, Program};

pub(crate) struct Suspension {
    control: Control,
    /// Innermost first.
    frames: Box<[Frame]>,
}

impl Suspension {
    pub(super) fn trace(&self, found: &mut Vec<Ref>) {
        self.control.trace(found);
        self.frames.iter().for_each(|frame| frame.trace(found));
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Suspension>() + size_of_val(&*self.frames) + 32
    }
}

impl Machine {
    /// Cuts the stack down to a height. Optional work is dropped: the next to need the thunk may need less of it.
    pub(super) fn suspend(&mut self, height: usize, mut control: Control) {
        let mut frames = Vec::new();
        while self.stack.len() > height
            && let Some(frame) = self.stack.pop()
        {
            match frame {
                Frame::Update(thunk) => {
                    let suspension = Suspension { control, frames: frames.drain(..).collect() };
                    self.heap.store(thunk, Node::Suspended(Box::new(suspension)));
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

    pub(super) fn thaw(&mut self, suspension: Suspension) -> Control {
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

    /// A thunk is needed for its own value. That is a loop, unless optional work asked for it too early.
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
            _ => Control::Fail(Program::CIRCULAR),
        }
    }
}
