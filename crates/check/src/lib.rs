//! Checks declarations: scope, types, sizes, polarities, coverage and termination.
//!
//! The modules are layers. Each uses only those listed before it, and holds only the state that it needs;
//! docs/architecture.md draws them, and `tests/layers.rs` keeps them so.

pub mod core;

pub mod limits;

mod surface;

mod nbe;

mod print;

mod moves;

mod facts;

mod actions;

mod properties;

mod termination;

mod messages;

mod compare;

mod coverage;

mod elab;

mod decl;

mod types;

pub use core::{Assumption, AssumptionKind, Verdict};
pub use decl::{Settings, check_declaration, check_expression, restore_values};
pub use elab::{Findings, Hover};
pub use facts::{
    Call, CallStatus, DefinitionFacts, Evaluation, Facts, Hint, HintKind, Inferred, Rewrite, Scope, ScopeVariable,
};
pub use types::{NameInScope, Types, globals_in_scope};
