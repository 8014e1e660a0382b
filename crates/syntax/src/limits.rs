//! The stated limits on source text.

use crate::{Problem, Span};

/// The longest source text, in bytes of UTF-8.
pub const SOURCE_BYTES: usize = 4 << 20;

/// How deep a declaration may nest. A browser gives wasm a small call stack that no page can enlarge.
///
/// Each bracket, tuple component, arrow, `$`, bound name and argument is a level. A lambda directly round a pair
/// shares its level, as does the leaf of a term, so no tree is deeper than about twice this.
pub const NESTING: usize = if cfg!(target_arch = "wasm32") { 600 } else { 10_000 };

/// The levels that a declaration, its clause and its innermost term may add to `NESTING`.
pub(crate) const DEEPEST: usize = NESTING + 8;

/// How deep blocks and modifiers may nest. Reading one takes over a kilobyte of JavaScriptCore's small stack.
pub(crate) const BLOCK_NESTING: usize = if cfg!(target_arch = "wasm32") { 200 } else { NESTING };

/// The greatest numeral.
pub const NUMERAL: u64 = u32::MAX as u64;

pub(crate) fn too_long() -> Problem {
    let message = format!("This text is longer than the limit of {} MiB.", SOURCE_BYTES >> 20);
    Problem::error("limit/source-size", Span::point(0), message).help("Split it into smaller files.")
}

pub(crate) fn too_deep(span: Span) -> Problem {
    Problem::error("limit/nesting", span, format!("This is nested more than {NESTING} levels deep."))
        .note("Each bracket, tuple component, arrow, `$`, bound name and argument counts as a level.")
        .help("Give an inner part a name of its own with a top-level `let`.")
}

pub(crate) fn blocks_too_deep(span: Span) -> Problem {
    Problem::error("limit/nesting", span, format!("This is inside more than {BLOCK_NESTING} blocks and modifiers."))
        .help("Move the declaration out of some of them.")
}

pub(crate) fn too_often_deep(span: Span, levels: usize) -> Problem {
    let message = format!("This declaration has too many parts that are nested more than {levels} levels deep.");
    Problem::error("limit/nesting", span, message).help("Split it into several declarations.")
}

pub(crate) fn too_large(span: Span) -> Problem {
    Problem::error("limit/numeral", span, format!("This numeral is above the limit of {NUMERAL}."))
        .help("Use a smaller numeral, or `#` for a size with no bound.")
}
