//! Natural numbers of any size: a machine word where that does, and a shared big integer beyond it.

use num_bigint::BigUint;
use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

/// The unit in which arithmetic is charged, the same on every target: about nine decimal digits.
const LIMB_BITS: u64 = 30;

/// `Large` holds only what `Small` cannot, so the derived order is that of the numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Natural {
    Small(u64),
    Large(Rc<BigUint>),
}

use Natural::{Large, Small};

impl Natural {
    pub fn is_zero(&self) -> bool {
        *self == Small(0)
    }

    /// The number of limbs, which is what an operation on it costs.
    pub fn length(&self) -> u64 {
        match self {
            Small(_) => 1,
            Large(number) => number.bits().div_ceil(LIMB_BITS),
        }
    }

    pub fn plus(&self, other: &Natural) -> Natural {
        self.combine(other, u64::checked_add, |left, right| left + right)
    }

    /// Zero if the other is greater.
    pub fn minus(&self, other: &Natural) -> Natural {
        if self < other { Small(0) } else { self.combine(other, u64::checked_sub, |left, right| left - right) }
    }

    pub fn times(&self, other: &Natural) -> Natural {
        self.combine(other, u64::checked_mul, |left, right| left * right)
    }

    /// Rounded down, and zero if the other is.
    pub fn over(&self, other: &Natural) -> Natural {
        if other.is_zero() { Small(0) } else { self.combine(other, u64::checked_div, |left, right| left / right) }
    }

    /// Zero if the other is.
    pub fn modulo(&self, other: &Natural) -> Natural {
        if other.is_zero() { Small(0) } else { self.combine(other, u64::checked_rem, |left, right| left % right) }
    }

    #[inline]
    fn combine(
        &self,
        other: &Natural,
        on_words: impl FnOnce(u64, u64) -> Option<u64>,
        beyond: impl FnOnce(&BigUint, &BigUint) -> BigUint,
    ) -> Natural {
        if let (Small(left), Small(right)) = (self, other)
            && let Some(result) = on_words(*left, *right)
        {
            return Small(result);
        }
        let result = beyond(&self.big(), &other.big());
        u64::try_from(&result).map_or_else(|_| Large(Rc::new(result)), Small)
    }

    fn big(&self) -> Cow<'_, BigUint> {
        match self {
            Small(number) => Cow::Owned(BigUint::from(*number)),
            Large(number) => Cow::Borrowed(number),
        }
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Small(number) => number.fmt(out),
            Large(number) => number.fmt(out),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EDGES: [u64; 7] = [0, 1, 7, (1 << 32) - 1, 1 << 32, u64::MAX - 1, u64::MAX];

    #[test]
    fn agrees_with_machine_arithmetic_on_both_sides_of_a_word() {
        let pairs = EDGES.iter().flat_map(|&a| EDGES.map(|b| (Small(a).times(&Small(b)), a as u128 * b as u128)));
        let numbers: Vec<_> = pairs.collect();
        for (left, a) in &numbers {
            assert_eq!(left.to_string(), a.to_string());
            for (right, b) in &numbers {
                assert_eq!(left.cmp(right), a.cmp(b));
                assert_eq!(left.minus(right).to_string(), a.saturating_sub(*b).to_string());
                assert_eq!(left.plus(right).minus(right), *left);
                assert_eq!(left.over(right).to_string(), a.checked_div(*b).unwrap_or(0).to_string());
                assert_eq!(left.modulo(right).to_string(), a.checked_rem(*b).unwrap_or(0).to_string());
                if let Some(product) = a.checked_mul(*b) {
                    assert_eq!(left.times(right).to_string(), product.to_string());
                }
            }
        }
    }

    #[test]
    fn squares_a_long_run_of_nines() {
        let nines = (0..50).fold(Small(1), |power, _| power.times(&Small(10))).minus(&Small(1));
        assert_eq!(nines.times(&nines).to_string(), format!("{}8{}1", "9".repeat(49), "0".repeat(49)));
    }
}
