//! From surface terms and patterns to core, bidirectionally, with inference of what is left out.
//!
//! In the rules, `Γ ⊢ e ⇐ A` checks a term against a type, and `Γ ⊢ e ⇒ A` infers its type.

mod application;
mod bounds;
pub(crate) mod build;
mod case;
mod combinators;
mod constructor;
mod definition;
mod delays;
mod elaborator;
mod fields;
mod hidden_arguments;
mod hints;
mod holes;
mod infer;
mod introduction;
mod local_functions;
mod names;
mod naming;
mod notation;
mod numeral;
mod packing;
mod patterns;
mod places;
mod probe;
mod rearranging;
mod record;
mod recovery;
mod recursion;
mod sized_type;
mod sorts;
mod synonym;
mod tables;
mod telescope;
mod terms;
mod types;
mod written_sizes;

pub(crate) use application::Ending;
pub(crate) use elaborator::{Checked, Delays, Elaborator, Rules, Snapshot, Stop};
pub(crate) use infer::{Gathered, Use, Used};
pub(crate) use probe::Probe;
pub use probe::{Findings, Hover};
pub(crate) use telescope::{Bound, Reading, Step, Telescope, flatten};
