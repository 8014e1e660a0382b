//! A quick test for sameness that unfolds nothing, tried before any real comparison.

use crate::core::{Elim, Env, Head, Kind, SizeForm, Sort, Value};
use std::rc::Rc;

/// Nodes looked at before the test gives up, which keeps repeated tests linear.
const EFFORT: u32 = 48;

/// True only if the two are equal at any type; erased parts count.
#[inline]
pub(crate) fn identical(left: &Value, right: &Value) -> bool {
    same(left, right, &mut { EFFORT })
}

fn same(left: &Value, right: &Value, effort: &mut u32) -> bool {
    if left.is(right) {
        return true;
    }
    if *effort == 0 {
        return false;
    }
    *effort -= 1;
    match (left.kind(), right.kind()) {
        (Kind::Neutral(a), Kind::Neutral(b)) => {
            a.spine.len() == b.spine.len()
                && same_head(&a.head, &b.head, effort)
                && a.spine.iter().zip(&b.spine).all(|pair| match pair {
                    (Elim::Arg(_, a), Elim::Arg(_, b)) => same(a, b, effort),
                    (Elim::Field(a), Elim::Field(b)) => a == b,
                    _ => false,
                })
        }
        (Kind::Con(a, lefts), Kind::Con(b, rights)) => {
            a == b && lefts.iter().zip(rights).all(|(a, b)| same(a, b, effort))
        }
        (Kind::Pair(_, a, b), Kind::Pair(_, c, d)) => same(a, c, effort) && same(b, d, effort),
        (Kind::Lambda(a, left), Kind::Lambda(b, right)) => Rc::ptr_eq(a, b) && same_env(left, right, effort),
        (Kind::Quantifier(a, _, left), Kind::Quantifier(b, _, right)) => {
            Rc::ptr_eq(a, b) && same_env(left, right, effort)
        }
        (Kind::SizeType, Kind::SizeType) => true,
        (Kind::Sort(Sort::Set(a)), Kind::Sort(Sort::Set(b))) => same(a, b, effort),
        (Kind::Size(a), Kind::Size(b)) => match (a, b) {
            (SizeForm::Infinity, SizeForm::Infinity) => true,
            (SizeForm::Constant(m), SizeForm::Constant(n)) => m == n,
            (SizeForm::Offset(a, m), SizeForm::Offset(b, n)) => m == n && same(a, b, effort),
            _ => false,
        },
        _ => false,
    }
}

fn same_head(left: &Head, right: &Head, effort: &mut u32) -> bool {
    match (left, right) {
        (Head::Var(a, _), Head::Var(b, _)) => a == b,
        (Head::Def(a), Head::Def(b)) => a == b,
        (Head::Data(a), Head::Data(b)) => a == b,
        (Head::Numeral(a, m), Head::Numeral(b, n)) => (a, m) == (b, n),
        (Head::Shared(a), Head::Shared(b)) => same(a, b, effort),
        (Head::Meta(a, left), Head::Meta(b, right)) => a == b && same_env(left, right, effort),
        (Head::Case(a, left), Head::Case(b, right)) => Rc::ptr_eq(a, b) && same_env(left, right, effort),
        _ => false,
    }
}

/// The environments of one term, so they have the same length.
fn same_env(left: &Env, right: &Env, effort: &mut u32) -> bool {
    left.is(right) || left.iter().zip(right.iter()).all(|(a, b)| same(a, b, effort))
}
