//! How a term depends on a variable: the paper's polarities (§3), with erasure as the extreme case.

use crate::Mode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variance {
    /// In any way.
    Mixed,
    /// `+`: it grows with the variable.
    Positive,
    /// `++`: it grows, and the variable is never left of an arrow.
    Strict,
    /// `-`: it shrinks as the variable grows.
    Negative,
    /// Not at all.
    Erased,
}

impl Variance {
    /// Whether a variable declared with this variance may be used with the other.
    pub(crate) fn allows(self, used: Variance) -> bool {
        match (self, used) {
            (Variance::Mixed, _) | (_, Variance::Erased) | (Variance::Positive, Variance::Strict) => true,
            _ => self == used,
        }
    }

    pub fn is_signed(self) -> bool {
        !matches!(self, Variance::Mixed | Variance::Erased)
    }

    pub fn mode(self) -> Mode {
        if self == Variance::Erased { Mode::Erased } else { Mode::Relevant }
    }
}

impl From<Mode> for Variance {
    fn from(mode: Mode) -> Variance {
        if mode == Mode::Erased { Variance::Erased } else { Variance::Mixed }
    }
}

/// How many places of each variance were entered on the way down a term.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position([u32; 5]);

impl Position {
    pub fn entering(mut self, variance: Variance) -> Position {
        self.0[variance as usize] += 1;
        self
    }

    /// The variance of this place within the term at an outer one.
    pub fn within(self, outer: Position) -> Variance {
        let entered = |variance: Variance| self.0[variance as usize] - outer.0[variance as usize];
        if entered(Variance::Erased) > 0 {
            Variance::Erased
        } else if entered(Variance::Mixed) > 0 {
            Variance::Mixed
        } else if entered(Variance::Negative) % 2 == 1 {
            Variance::Negative
        } else if entered(Variance::Negative) + entered(Variance::Positive) > 0 {
            Variance::Positive
        } else {
            Variance::Strict
        }
    }
}
