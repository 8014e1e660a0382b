//! The checker.
#![allow(dead_code)]
pub mod core;
mod types;
mod verdict;
pub use types::Types;
