//! The explicit core language: terms, their values, and the global signature.

mod imports;
mod polarity;
mod reuse;
mod signature;
mod sized_types;
mod standing;
mod term;
mod value;

pub(crate) use imports::is_notation;
pub use imports::{Entity, Home, Operator};
pub use polarity::*;
pub use reuse::*;
pub use signature::*;
pub(crate) use sized_types::*;
pub use standing::*;
pub use term::*;
pub use value::*;
