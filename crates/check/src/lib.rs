//! Checks declarations: scope, types, sizes, polarities, coverage and termination.
//!
//! One `Checker` holds the state for one top-level declaration; each concern adds its methods in its own folder.

pub mod core;
pub mod limits;

mod bounds;
mod checker;
mod compare;
mod context;
mod coverage;
mod decl;
mod elab;
mod facts;
mod infer;
mod nbe;
mod patterns;
mod print;
mod probe;
mod termination;
mod types;
mod verdict;

pub use decl::{Settings, check_declaration, check_expression};
pub use facts::{Call, CallStatus, DefinitionFacts, Evaluation, Facts, Hint, HintKind, Rewrite};
pub use probe::{Findings, Hover, NameInScope, Scope, ScopeVariable, globals_in_scope};
pub use types::Types;
pub use verdict::{Assumption, AssumptionKind, Verdict};
