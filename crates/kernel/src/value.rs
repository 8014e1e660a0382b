//! Values: terms together with what their variables stand for. They are shared, and computed only when needed.

use crate::{Argument, Former, Global, Level, Match, Mode, Quantifier, Size, Tag, Term};
use std::cell::Cell;

/// A reference into the arena of one check.
#[derive(Clone, Copy)]
pub struct Value<'a>(pub(crate) &'a Node<'a>);

pub(crate) struct Node<'a> {
    pub kind: Kind<'a>,
    /// What it was reduced to, and in which epoch of the context.
    pub reduct: Cell<Option<(u32, Value<'a>)>>,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Universe(u32),
    Quantifier(Closure<'a>),
    Lambda(Mode, &'a Term, Env<'a>),
    Construct(Tag, &'a [Argument<Value<'a>>]),
    Sizes(Option<Value<'a>>),
    Size(&'a Size, Env<'a>),

    // Each of these may yet compute, or be stuck.
    Variable(Level),
    Global(Global),
    Apply(Value<'a>, Argument<Value<'a>>),
    Field(Value<'a>, usize),
    Match(Value<'a>, &'a Match, Env<'a>),
    Suspended(&'a Term, Env<'a>),
}

/// A function type or a pair type.
#[derive(Clone, Copy)]
pub struct Closure<'a> {
    pub binder: &'a Quantifier,
    pub env: Env<'a>,
}

/// A value for each variable in scope, the newest first.
#[derive(Clone, Copy, Default)]
pub struct Env<'a>(pub(crate) Option<&'a Binding<'a>>);

pub(crate) struct Binding<'a> {
    pub level: Level,
    pub value: Value<'a>,
    pub older: Env<'a>,
}

impl<'a> Value<'a> {
    pub fn kind(self) -> Kind<'a> {
        self.0.kind
    }

    /// Whether the two are one object, and so equal.
    pub fn is(self, other: Value<'a>) -> bool {
        std::ptr::eq(self.0, other.0)
    }

    /// Whether its outermost form is final.
    pub(crate) fn is_canonical(self) -> bool {
        use Kind::*;
        matches!(self.0.kind, Universe(_) | Quantifier(_) | Lambda(..) | Construct(..) | Sizes(_) | Size(..))
    }

    /// `f a b` as `f`, and the number of arguments.
    pub fn head(self) -> (Value<'a>, usize) {
        let (mut head, mut count) = (self, 0);
        while let Kind::Apply(function, _) = head.kind() {
            (head, count) = (function, count + 1);
        }
        (head, count)
    }

    /// `f a b` as `a` and `b`.
    pub fn arguments(self) -> Vec<Argument<Value<'a>>> {
        let (mut head, mut arguments) = (self, Vec::with_capacity(self.head().1));
        while let Kind::Apply(function, argument) = head.kind() {
            head = function;
            arguments.push(argument);
        }
        arguments.reverse();
        arguments
    }

    pub fn as_function_type(self) -> Option<Closure<'a>> {
        match self.kind() {
            Kind::Quantifier(closure) if closure.binder.former == Former::Function => Some(closure),
            _ => None,
        }
    }
}

impl<'a> Env<'a> {
    /// The level of the next variable.
    pub fn next_level(self) -> Level {
        self.0.map_or(0, |newest| newest.level + 1)
    }

    /// The environment as it was when it had so many variables.
    pub(crate) fn first(mut self, count: usize) -> Env<'a> {
        while let Some(newest) = self.0.filter(|newest| newest.level >= count) {
            self = newest.older;
        }
        self
    }

    pub(crate) fn get(self, level: Level) -> Option<Value<'a>> {
        let mut binding = self.0?;
        while binding.level != level {
            binding = binding.older.0?;
        }
        Some(binding.value)
    }
}
