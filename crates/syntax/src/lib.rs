//! Text in, surface tree out. Knows no types.
//!
//! The lexer makes tokens, `contextual` finds the operators and the words that are keywords only in their place,
//! `outline` finds where each declaration ends, and `grammar` parses one declaration at a time. A syntax error
//! therefore never reaches past its own declaration.

pub mod ast;
mod characters;
mod complaint;
mod contextual;
mod decode;
mod depth;
mod grammar;
mod items;
mod lexer;
pub mod limits;
mod lines;
mod mend;
mod notation;
mod outline;
mod problem;
mod sort;
mod span;
mod stack;
mod token;

pub use characters::normal_name;
pub use contextual::imports;
pub use decode::{Decoded, decode};
pub use items::{Item, parse, parse_expression, parse_from, parse_unfinished, parse_while};
pub use lexer::tokens;
pub use lines::LineIndex;
pub use mend::Cursor;
pub use notation::Notation;
pub use problem::{Edit, Fix, Problem, Severity};
pub use sort::sort_by_key;
pub use span::Span;
pub use stack::{levels_that_fit, take_cramped, with_large_stack, with_room};
pub use token::TokenClass;
