//! The one seam between layers: evaluation needs equality, and equality needs evaluation.
//!
//! A `case` rewrites the stuck values that equal its scrutinee, a repeated index matches equal values, and equal stuck
//! sizes are one atom. So the evaluator is given a way to ask. An answer solves, assumes and prints nothing.

use super::Evaluator;
use crate::core::Value;

pub(crate) type Equality = fn(&mut Evaluator, Question, &Value, &Value) -> bool;

#[derive(Clone, Copy)]
pub(crate) enum Question {
    Equal,
    EqualButForSizes,
    /// Of two types: they differ in sizes only, and what a `case` taught at the right one holds at the left.
    CarriesOver,
    /// Of two stuck values, which are not forced again.
    SameStuck,
    /// The same, and their erased arguments agree too, but for sizes.
    SameStuckWithErased,
}

impl Evaluator<'_> {
    pub fn convertible(&mut self, left: &Value, right: &Value) -> bool {
        left.is(right) || (self.equality)(self, Question::Equal, left, right)
    }

    pub fn same_but_for_sizes(&mut self, left: &Value, right: &Value) -> bool {
        (self.equality)(self, Question::EqualButForSizes, left, right)
    }

    pub(super) fn same_stuck_value(&mut self, left: &Value, right: &Value) -> bool {
        (self.equality)(self, Question::SameStuck, left, right)
    }

    /// Whether what is known of one stuck value holds of an equal one, whose type an erased argument may change. A
    /// stuck `case` has no type, so there the erased arguments themselves must agree.
    pub(super) fn same_own_type(&mut self, left: &Value, right: &Value) -> bool {
        let (Some(a), Some(b)) = (left.as_neutral(), right.as_neutral()) else { return false };
        super::identical(left, right)
            || match (self.type_of(a), self.type_of(b)) {
                (Some(a), Some(b)) => (self.equality)(self, Question::CarriesOver, &b, &a),
                _ => (self.equality)(self, Question::SameStuckWithErased, left, right),
            }
    }
}
