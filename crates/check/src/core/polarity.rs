//! The lattice of polarities: `*` < `^` < `+` < `++` < `.`, and `^` < `-` < `.`.

pub use sizewise_syntax::ast::Polarity;

use Polarity::{Erased, Mixed, Negative, Parametric, Positive, StrictlyPositive};

pub trait Lattice: Sized {
    /// Whether a variable declared with this polarity may occur with polarity `other`.
    fn allows(self, other: Self) -> bool;
    /// The polarity of a position of polarity `inner` inside one of this polarity.
    fn compose(self, inner: Self) -> Self;
    /// The strongest declaration that allows both.
    fn meet(self, other: Self) -> Self;
    fn symbol(self) -> &'static str;
}

impl Lattice for Polarity {
    fn allows(self, other: Polarity) -> bool {
        match (self, other) {
            (Mixed, _) | (_, Erased) | (Positive, StrictlyPositive) => true,
            (Parametric, other) => other != Mixed,
            _ => self == other,
        }
    }

    fn compose(self, inner: Polarity) -> Polarity {
        match (self, inner) {
            (Erased, _) | (_, Erased) => Erased,
            (Mixed, _) | (_, Mixed) => Mixed,
            (Parametric, _) | (_, Parametric) => Parametric,
            (StrictlyPositive, other) | (other, StrictlyPositive) => other,
            (Positive, other) | (other, Positive) => other,
            (Negative, Negative) => Positive,
        }
    }

    fn meet(self, other: Polarity) -> Polarity {
        match (self.allows(other), other.allows(self)) {
            (true, _) => self,
            (_, true) => other,
            _ => Parametric,
        }
    }

    fn symbol(self) -> &'static str {
        match self {
            Mixed => "*",
            Parametric => "^",
            Positive => "+",
            StrictlyPositive => "++",
            Negative => "-",
            Erased => ".",
        }
    }
}

/// Counts of the positions entered on the way down a term. The difference of two gives the polarity between them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position([u32; 6]);

impl Position {
    pub fn entering(mut self, polarity: Polarity) -> Position {
        self.0[polarity as usize] += 1;
        self
    }

    pub fn since(self, outer: Position) -> Polarity {
        let entered = |polarity: Polarity| self.0[polarity as usize].saturating_sub(outer.0[polarity as usize]);
        match [Erased, Mixed, Parametric].into_iter().find(|&absorbing| entered(absorbing) > 0) {
            Some(absorbing) => absorbing,
            None if entered(Negative) % 2 == 1 => Negative,
            None if entered(Negative) + entered(Positive) > 0 => Positive,
            None => StrictlyPositive,
        }
    }
}
