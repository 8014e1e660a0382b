//! A call-by-need machine with its stack on the heap. A run can stop after any step and go on later.

mod arithmetic;
mod eval;
mod frame;
mod heap;
mod locals;
mod matching;
mod node;
mod record;
mod sharing;
mod shortcut;
mod speculation;
mod state;
mod step;
mod suspend;
mod watch;

pub(crate) use frame::{Env, Ref};
pub(crate) use heap::Heap;
pub(crate) use node::Node;
pub(crate) use record::{Call, Given, Record};
pub(crate) use state::{Halt, Machine};
