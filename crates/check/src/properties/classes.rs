//! The classes of values that decide automatic erasure.

use crate::core::{Kind, Value};
use crate::nbe::{Evaluator, Layer};

/// What the inhabitants of a type are, in the end: functions and pairs count as their last part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Terms,
    Sizes,
    /// Types of a universe between these two levels.
    Types {
        least: u64,
        most: u64,
    },
    /// Terms, or types of at most this level.
    Unsure {
        most: u64,
    },
}

impl Class {
    /// Whether a result of this class cannot depend on an argument. In doubt, it can.
    pub fn ignores(self, argument: Class) -> bool {
        match (argument, self) {
            (Class::Sizes, result) => result == Class::Terms,
            (Class::Types { least, .. }, Class::Types { most, .. } | Class::Unsure { most }) => least > most,
            (Class::Types { .. }, _) => true,
            _ => false,
        }
    }

    pub fn may_be_types(self) -> bool {
        matches!(self, Class::Types { .. } | Class::Unsure { .. })
    }
}

/// The class of the inhabitants of a type.
pub(crate) fn classify(nbe: &mut Evaluator, ty: &Value) -> Class {
    let ty = nbe.force(ty);
    let class = nbe.deeper(|nbe| match ty.kind() {
        Kind::SizeType | Kind::Below(..) => Class::Sizes,
        Kind::Sort(sort) => {
            let (least, most) = sort.level().map_or((0, 0), |level| level_range(nbe, level));
            Class::Types { least, most }
        }
        Kind::Quantifier(..) => nbe.scoped(|nbe| {
            let (_, body) = nbe.open(&ty);
            classify(nbe, &body)
        }),
        Kind::Guard(guard) => classify(nbe, &guard.body),
        Kind::Singleton(_, inner) => classify(nbe, inner),
        Kind::Neutral(neutral) => {
            let sort = nbe.type_of(neutral).map(|sort| nbe.expose(&sort));
            let level =
                sort.and_then(|sort| if let Kind::Sort(sort) = sort.kind() { sort.level().cloned() } else { None });
            let stores = ty
                .as_data()
                .is_none_or(|(id, _)| nbe.signature.data(id).stores_types || !nbe.signature.data(id).complete);
            match level.map(|level| level_range(nbe, &level).1) {
                Some(u64::MAX) if stores => Class::Unsure { most: u64::MAX },
                Some(level @ 1..) if stores => Class::Unsure { most: level - 1 },
                _ => Class::Terms,
            }
        }
        _ => Class::Terms,
    });
    class.unwrap_or(Class::Terms)
}

/// The least and the greatest number that a universe level may be.
pub(crate) fn level_range(nbe: &mut Evaluator, level: &Value) -> (u64, u64) {
    let size = nbe.size_of(level);
    let least = size.members().iter().map(|sum| sum.constant).max().unwrap_or(0);
    (least, size.as_constant().unwrap_or(u64::MAX))
}
