//! Runs checked programs: erases them, evaluates by need, and prints values as their types direct.

mod code;
mod erase;
pub mod limits;
mod machine;
mod natural;
mod print;
mod recognise;
mod rule;
mod runner;
mod shown;

pub use runner::Runner;
pub use shown::{Shown, Status};
