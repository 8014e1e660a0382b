//! What the variables of the source stand for in the certificate.

use sizewise_check::core;
use sizewise_kernel::{Arena, Level, Value};

#[derive(Clone, Copy)]
pub(crate) enum Meaning<'a> {
    Variable(Level),
    /// The certificate has no variable for it. This is its value, and then its type.
    Value(Value<'a>, Value<'a>),
    /// It is written out at each use. This is the term, the variables that it sees, and its type if that is known.
    Source(&'a core::Term, Scope<'a>, Option<Value<'a>>),
}

/// A meaning for each variable, the newest first.
#[derive(Clone, Copy, Default)]
pub(crate) struct Scope<'a>(Option<&'a (Meaning<'a>, Scope<'a>)>);

impl<'a> Scope<'a> {
    pub fn with(self, meaning: Meaning<'a>, arena: &'a Arena) -> Scope<'a> {
        Scope(Some(arena.alloc((meaning, self))))
    }

    pub fn without_newest(self, count: u32) -> Scope<'a> {
        (0..count).fold(self, |scope, _| scope.0.map_or(scope, |(_, older)| *older))
    }

    pub fn get(self, index: core::Index) -> Option<Meaning<'a>> {
        self.without_newest(index.0).0.map(|(meaning, _)| *meaning)
    }
}
