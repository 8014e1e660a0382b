//! Natural numbers of any size. The base is a power of ten, so printing takes linear time.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

const BASE: u64 = 1_000_000_000;

/// `Large` holds only what `Small` cannot: its limbs come lowest first, and the last is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Natural {
    Small(u64),
    Large(Rc<Vec<u32>>),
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
            Large(limbs) => limbs.len() as u64,
        }
    }

    pub fn plus(&self, other: &Natural) -> Natural {
        if let Some(sum) = self.if_small(other, u64::checked_add) {
            return sum;
        }
        let (left, right) = (self.limbs(), other.limbs());
        let mut carry = 0;
        let digit = |at: usize| {
            let sum = limb(&left, at) + limb(&right, at) + carry;
            carry = u64::from(sum >= BASE);
            (sum - carry * BASE) as u32
        };
        Natural::from_limbs((0..=left.len().max(right.len())).map(digit).collect())
    }

    /// Zero if the other is greater.
    pub fn minus(&self, other: &Natural) -> Natural {
        if let Some(difference) = self.if_small(other, u64::checked_sub) {
            return difference;
        }
        if self < other {
            return Small(0);
        }
        let (left, right) = (self.limbs(), other.limbs());
        let mut borrow = 0;
        let digit = |at: usize| {
            let (have, taken) = (limb(&left, at), limb(&right, at) + borrow);
            borrow = u64::from(have < taken);
            (have + borrow * BASE - taken) as u32
        };
        Natural::from_limbs((0..left.len()).map(digit).collect())
    }

    pub fn times(&self, other: &Natural) -> Natural {
        if let Some(product) = self.if_small(other, u64::checked_mul) {
            return product;
        }
        let (left, right) = (self.limbs(), other.limbs());
        let mut product = vec![0; left.len() + right.len()];
        for (shift, &factor) in left.iter().enumerate() {
            let mut carry = 0;
            for (place, &digit) in product[shift..].iter_mut().zip(right.iter()) {
                let sum = u64::from(*place) + u64::from(factor) * u64::from(digit) + carry;
                (*place, carry) = ((sum % BASE) as u32, sum / BASE);
            }
            product[shift + right.len()] = carry as u32;
        }
        Natural::from_limbs(product)
    }

    fn if_small(&self, other: &Natural, operation: fn(u64, u64) -> Option<u64>) -> Option<Natural> {
        match (self, other) {
            (Small(left), Small(right)) => operation(*left, *right).map(Small),
            _ => None,
        }
    }

    fn limbs(&self) -> Rc<Vec<u32>> {
        match self {
            Small(number) => {
                let shifted = std::iter::successors(Some(*number), |rest| (*rest >= BASE).then_some(rest / BASE));
                Rc::new(shifted.map(|rest| (rest % BASE) as u32).collect())
            }
            Large(limbs) => limbs.clone(),
        }
    }

    fn from_limbs(mut limbs: Vec<u32>) -> Natural {
        while limbs.pop_if(|limb| *limb == 0).is_some() {}
        let small = limbs.iter().rev().try_fold(0, |high: u64, &low| high.checked_mul(BASE)?.checked_add(low.into()));
        small.map_or_else(|| Large(Rc::new(limbs)), Small)
    }
}

fn limb(limbs: &[u32], at: usize) -> u64 {
    limbs.get(at).map_or(0, |&limb| limb.into())
}

impl Ord for Natural {
    fn cmp(&self, other: &Natural) -> Ordering {
        match (self, other) {
            (Small(left), Small(right)) => left.cmp(right),
            (Small(_), Large(_)) => Ordering::Less,
            (Large(_), Small(_)) => Ordering::Greater,
            (Large(left), Large(right)) => {
                left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
            }
        }
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Natural) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Small(number) => write!(out, "{number}"),
            Large(limbs) => limbs.iter().rev().enumerate().try_for_each(|(at, limb)| {
                let width = if at == 0 { 1 } else { 9 };
                write!(out, "{limb:0width$}")
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EDGES: [u64; 9] = [0, 1, 7, BASE - 1, BASE, BASE * BASE - 1, BASE * BASE, u64::MAX - 1, u64::MAX];

    #[test]
    fn agrees_with_machine_arithmetic_across_every_carry() {
        let pairs = EDGES.iter().flat_map(|&a| EDGES.map(|b| (Small(a).times(&Small(b)), a as u128 * b as u128)));
        let numbers: Vec<_> = pairs.collect();
        for (left, a) in &numbers {
            assert_eq!(left.to_string(), a.to_string());
            for (right, b) in &numbers {
                assert_eq!(left.cmp(right), a.cmp(b));
                assert_eq!(left.minus(right).to_string(), a.saturating_sub(*b).to_string());
                assert_eq!(left.plus(right).minus(right), *left);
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
