//! What keeps a definition outside the kernel, and the words for it.

use sizewise_kernel::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Singleton,
    CoSet,
    LevelPolymorphism,
    Constraint,
    InductionRecursion,
    SuccessorPattern,
    /// The translation needs a type or an argument that the checked term does not show.
    Unwritten,
    /// It has a hole, or was not checked.
    Incomplete,
    Refused(Refusal),
}

pub(crate) type Translated<T> = Result<T, Obstacle>;

impl From<Refusal> for Obstacle {
    fn from(refusal: Refusal) -> Obstacle {
        Obstacle::Refused(refusal)
    }
}

impl Obstacle {
    /// What follows "It" or "which" in a sentence.
    pub fn predicate(self) -> &'static str {
        match self {
            Obstacle::Singleton => "has a singleton type, and the kernel has none",
            Obstacle::CoSet => "uses `CoSet`, and the kernel has no such universe",
            Obstacle::LevelPolymorphism => "has a universe at a variable level, and the kernel's levels are numbers",
            Obstacle::Constraint => "has a size constraint, and the kernel knows only bounds such as `[j < i]`",
            Obstacle::InductionRecursion => {
                "is defined together with a type or function that its own form depends on, and the kernel has no induction-recursion"
            }
            Obstacle::SuccessorPattern => "has a `$` pattern that cannot be read as a bound `[j < i]`",
            Obstacle::Unwritten => "has a part whose type could not be written out for the kernel",
            Obstacle::Incomplete => "has a part that is missing",
            Obstacle::Refused(refusal) => match refusal {
                Refusal::Mismatch => {
                    "needs two types to agree by a rule that the kernel lacks, such as eta for data or `$# = #`"
                }
                Refusal::Bound => "needs a size to be below a bound, and the kernel cannot show that it is",
                Refusal::Universe => "has an argument or an index that is too large for the kernel's universes",
                Refusal::Variance => "has a polarity that the kernel cannot confirm",
                Refusal::Erasure => "uses something erased where the kernel does not allow it",
                Refusal::Positivity => "is not strictly positive by the kernel's rule",
                Refusal::Coverage => "leaves out a case that the kernel cannot rule out",
                Refusal::Descent => "has a recursive call in which the kernel sees no descent",
                Refusal::Malformed => "has a part that could not be put into the kernel's form",
                Refusal::Limit => "takes more work or deeper nesting than the kernel is allowed",
            },
        }
    }
}
