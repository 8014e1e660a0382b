//! A call-by-need machine with its stack on the heap. A run can stop after any step and go on later.

mod arithmetic;
mod frame;
mod heap;
mod matching;
mod record;
mod sharing;
mod speculation;
mod state;
mod step;
mod suspend;
mod watch;

pub(crate) use frame::Ref;
pub(crate) use heap::{Heap, Node};
pub(crate) use record::{Call, Given, Record};
pub(crate) use state::{Halt, Machine};
