//! Text in, surface tree out. Knows no types.

pub mod ast;
mod problem;
mod span;

pub use problem::{Edit, Fix, Problem, Severity};
pub use span::Span;
