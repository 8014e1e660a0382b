//! The stated limits on checking one declaration.

use sizewise_syntax::limits::NESTING;

/// Steps of evaluation and comparison.
pub const FUEL: u64 = 12_000_000;

/// The least fuel that a declaration gets after others in its file have run out.
pub const LEAST_FUEL: u64 = 20_000;

/// Values alive at once, of about 100 bytes each.
pub const VALUES: usize = 1_500_000;

/// Nested calls of the evaluator and of comparison, which use the native stack.
pub const DEPTH: u32 = if cfg!(target_arch = "wasm32") { 4 * NESTING as u32 } else { 100_000 };

/// Compositions of call matrices, counted by their entries.
pub const CALL_GRAPH: u64 = 60_000_000;

/// Patterns looked at by one coverage check.
pub const COVERAGE: usize = 2_000_000;

/// The largest number that may stand as a pattern.
pub const PATTERN_NUMERAL: u64 = 256;

/// What is left of a limit on work after so many declarations of the file have run into a limit.
pub(crate) fn share(limit: u64, exhaustions: u32) -> u64 {
    limit.checked_shr(3 * exhaustions).unwrap_or(0).max(limit / (FUEL / LEAST_FUEL)).max(LEAST_FUEL)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Fuel,
    Memory,
    Depth,
    SizeArithmetic,
    CallGraph,
    Coverage,
    Numeral,
}
