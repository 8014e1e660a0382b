//! Printing, directed by types. A job keeps its place in plain data, so it can stop wherever the machine does.

mod brief;
mod cursor;
mod inspect;
mod job;
mod layout;
mod listing;
mod shape;
mod wrappers;
mod writer;

pub(crate) use cursor::{Cursor, Next};
pub(crate) use inspect::{Inspector, LOOK, Typed, View};
pub(crate) use job::Job;
pub(crate) use writer::Start;
