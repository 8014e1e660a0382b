//! The size facts in scope, as a persistent list: a constraint keeps its scope by holding a pointer.

use crate::Size;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    pub lower: Size,
    pub strict: bool,
    pub upper: Size,
}

#[derive(Clone, Debug, Default)]
pub struct Hypotheses(Option<Rc<Link>>);

#[derive(Debug)]
struct Link {
    fact: Inequality,
    earlier: Hypotheses,
}

impl Hypotheses {
    pub fn with(&self, fact: Inequality) -> Hypotheses {
        Hypotheses(Some(Rc::new(Link { fact, earlier: self.clone() })))
    }

    /// Newest first.
    pub fn iter(&self) -> impl Iterator<Item = &Inequality> {
        std::iter::successors(self.0.as_deref(), |link| link.earlier.0.as_deref()).map(|link| &link.fact)
    }

    /// The same facts with each unknown replaced by its value; one that grows too large is forgotten.
    pub fn substitute(&self, values: &[Size]) -> Hypotheses {
        if !self.iter().any(|fact| fact.lower.has_unknowns() || fact.upper.has_unknowns()) {
            return self.clone();
        }
        let facts: Vec<_> = self.iter().filter_map(|fact| fact.substitute(values)).collect();
        facts.into_iter().rev().fold(Hypotheses::default(), |list, fact| list.with(fact))
    }
}

impl Inequality {
    pub fn substitute(&self, values: &[Size]) -> Option<Inequality> {
        let (lower, upper) = (self.lower.substitute(values)?, self.upper.substitute(values)?);
        Some(Inequality { lower, strict: self.strict, upper })
    }
}

impl Drop for Link {
    /// Unlinks in a loop, so that a long list needs no stack.
    fn drop(&mut self) {
        let mut next = self.earlier.0.take();
        while let Some(mut link) = next.and_then(Rc::into_inner) {
            next = link.earlier.0.take();
        }
    }
}
