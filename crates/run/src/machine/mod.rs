//! A call-by-need machine with its stack on the heap. A run can stop after any step and go on later.

mod arithmetic;
mod frame;
mod heap;
mod matching;
mod speculation;
mod state;
mod step;
mod suspend;

pub(crate) use frame::Ref;
pub(crate) use heap::Node;
pub(crate) use state::{Halt, Machine};
