//! Values: terms together with what their variables stand for. They are shared, and computed only when needed.

use crate::stack::Stack;
use crate::{Argument, Former, Global, Level, Match, Mode, Quantifier, Size, Tag, Term};
use std::cell::Cell;

/// A reference into the arena of one check.
#[derive(Clone, Copy)]
pub struct Value<'a>(pub(crate) &'a Node<'a>);

pub(crate) struct Node<'a> {
    pub kind: Kind<'a>,
    /// For `f a b`, these are `f` and 2.
    pub head: Option<Value<'a>>,
    pub arguments: u32,
    /// What it was reduced to, and in which epoch of the context.
    pub reduct: Cell<Option<Value<'a>>>,
    pub epoch: Cell<u32>,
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

/// A value for each variable in scope.
pub type Env<'a> = Stack<'a, Value<'a>>;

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
        (self.0.head.unwrap_or(self), self.0.arguments as usize)
    }

    /// `f a b` as `a` and `b`.
    pub fn arguments(self) -> Vec<Argument<Value<'a>>> {
        let mut arguments = Vec::with_capacity(self.head().1);
        // Unpaid: only for writers of certificates.
        arguments.extend(self.arguments_backwards());
        arguments.reverse();
        arguments
    }

    pub(crate) fn arguments_backwards(mut self) -> impl Iterator<Item = Argument<Value<'a>>> {
        std::iter::from_fn(move || {
            let Kind::Apply(function, argument) = self.kind() else { return None };
            self = function;
            Some(argument)
        })
    }

    pub fn as_function_type(self) -> Option<Closure<'a>> {
        match self.kind() {
            Kind::Quantifier(closure) if closure.binder.former == Former::Function => Some(closure),
            _ => None,
        }
    }
}
