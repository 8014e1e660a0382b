//! The second pass that runs suspects, and the traces of those runs and of values.

mod bench;
mod pass;
#[cfg(test)]
mod tests;
mod traces;
pub(crate) mod words;

pub(crate) use pass::Trials;
pub(crate) use traces::Traces;
