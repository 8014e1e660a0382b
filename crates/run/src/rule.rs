//! The arithmetic that a function of two numbers can amount to.

use sizewise_check::core::DataId;

/// Below, `x` is the argument that the function inspects first, and `y` the other.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub operation: Operation,
    /// Whether `x` is the second argument.
    pub flipped: bool,
    /// The type of the successors that it builds.
    pub result: Option<DataId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    /// `f 0 y = y`, and a step.
    Add(Step),
    /// `f 0 y = 0` and `f (succ x) y = y + f x y`.
    Multiply,
    /// `f (succ x) (succ y)` is `f x y` under so many successors: comparison, subtraction, minimum, maximum.
    Lockstep(u8),
    /// The library's `/` and `%`, which give 0 where `y` is 0.
    Quotient,
    Remainder,
}

/// What `f (succ x) y` is, in an addition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    /// `succ (f x y)`
    Guarded,
    /// `f x (succ y)`
    Accumulating,
    /// `succ (f y x)`
    Swapping,
}
