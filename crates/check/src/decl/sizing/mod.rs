//! Sizes that a program leaves out: `sized` types with no size index, and the signatures that use them.
//!
//! This stands above the checking of one declaration, and is not trusted. It turns a declaration into an ordinary
//! sized one, which is checked as if it had been written. For a function:
//!
//! 1. Each size that its signature leaves out is one of its [`slots`], and gets a variable.
//! 2. Its clauses are elaborated once against that, to [`gather`] their size constraints.
//! 3. The [`search`] finds the least bounds that meet them.
//! 4. Each [`proposal`] is checked, from the most informative on, until one passes.

mod attempts;
mod blame;
mod bounds;
mod gather;
mod head;
mod proposal;

mod search;
mod slots;
mod spelling;
mod types;
mod unstated;
mod words;

pub(super) use types::{plain_clauses, plain_data};

use super::declare_as_written;
use crate::elab::Elaborator;
use sizewise_syntax::ast::{Decl, DeclKind};

pub(super) fn declaration(elab: &mut Elaborator, decl: &Decl) {
    let is_block = matches!(decl.kind, DeclKind::Data(_) | DeclKind::Mutual(_));
    if is_block && types::declare_sized_types(elab, decl) {
        return;
    }
    match &decl.kind {
        _ if elab.nbe.signature.sizing.is_empty() => declare_as_written(elab, decl),
        DeclKind::Modified { .. } => declare_as_written(elab, decl),
        _ => attempts::declare_with_sizes(elab, decl),
    }
}
