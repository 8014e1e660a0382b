//! Questions about types that rules have as side conditions. Each needs an evaluator, and nothing else.

mod classes;
mod contents;
mod continuity;
mod data_continuity;
mod fields;
mod first_order;
mod learning;
mod possible;
mod probe;
mod successor;
mod zero;

pub(crate) use classes::Class;
pub(crate) use classes::{classify, level_range};
pub(crate) use contents::{is_small, may_hold_singleton};
pub(crate) use continuity::{Certainty, Side};
pub(crate) use continuity::{
    arguments_continuous_at_limit, arguments_continuous_in, continuous_at_limit, continuous_everywhere, continuous_in,
};
pub(crate) use data_continuity::indices_use;
pub(crate) use fields::{decisive_fields, depends_on, has_independent_fields, is_depended_on};
pub(crate) use first_order::{
    carries_across_sizes, injective_parts, is_first_order, keeps_height, mark_first_order, reflects_equality,
};
pub(crate) use learning::{learn_branch, learn_untyped, may_not_exist};
pub(crate) use possible::{
    can_split, fresh_inhabitant, is_possible, is_uninhabited, open_parameters, rivals_of, suppose_constructor,
};
pub(crate) use probe::{force_index, may_be_equal, under_delay};
pub(crate) use successor::{context_is_lower, is_unbounded, successor_split_certainty};
pub(crate) use zero::trivial_at_zero;
