//! Formulas: what a call comes to if its variables are numbers that fit a word. They cannot fail or take long, so the
//! machine tries one before it makes the call, and even before it makes a thunk.

use crate::code::{Saved, Slot};
use sizewise_check::core::{ConId, DataId};
use std::rc::Rc;

#[derive(Clone)]
pub(crate) struct Shortcut {
    pub formula: Formula,
    /// The slots that the call needs, while a variable of the formula is evaluated.
    pub saved: Saved,
}

#[derive(Clone)]
#[repr(u8)]
pub(crate) enum Formula {
    Var(Slot),
    Number(DataId, u64),
    /// A constructor without fields.
    Constant(ConId),
    /// The result has the given type, or else that of `x`.
    Arithmetic(Operator, Option<DataId>, Rc<[Formula; 2]>),
    /// `x`, `y`, and the results if `x` is less, equal and greater.
    Compare(Rc<[Formula; 2]>, Rc<[Formula; 3]>),
}

/// Of the operands `x` and `y`, the clauses always need `x`. They need `y` if `x` is not zero, unless they add.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    /// It stops at zero.
    Subtract,
    Multiply,
    Quotient,
    Remainder,
}

impl Operator {
    /// `None` if the result does not fit a word.
    #[inline]
    pub fn apply(self, x: u64, y: u64) -> Option<u64> {
        match self {
            Operator::Add => x.checked_add(y),
            Operator::Subtract => Some(x.saturating_sub(y)),
            Operator::Multiply => x.checked_mul(y),
            Operator::Quotient => Some(x.checked_div(y).unwrap_or(0)),
            Operator::Remainder => Some(x.checked_rem(y).unwrap_or(0)),
        }
    }
}

impl Formula {
    pub fn arithmetic(operator: Operator, data: Option<DataId>, x: &Formula, y: &Formula) -> Formula {
        Formula::Arithmetic(operator, data, Rc::new([x.clone(), y.clone()]))
    }

    /// The most parts that computing it visits.
    pub fn cost(&self) -> usize {
        let sum = |parts: &[Formula; 2]| 1 + parts[0].cost() + parts[1].cost();
        match self {
            Formula::Arithmetic(_, _, operands) => sum(operands),
            Formula::Compare(operands, results) => {
                sum(operands) + results.iter().map(Formula::cost).fold(0, usize::max)
            }
            _ => 1,
        }
    }
}
