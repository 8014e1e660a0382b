//! Certificates at any price, for tests of the kernel. What the kernel has no form for is left out, and what cannot be
//! written becomes a name that is not declared. Such a certificate need not say what the source says.

use crate::build::matching;
use crate::obstacle::{Obstacle, Translated};
use crate::translator::Translator;
use sizewise_check::core::{self, GuardKind};
use sizewise_kernel::{Global, Inspection, Refusal, Term};

impl<'a> Translator<'a> {
    /// A type without its constraints between constants. These say nothing of a variable, so whatever checks without
    /// them needs none. When forcing, all constraints go, and a singleton gives its whole type.
    pub fn weakened(&self, mut term: &'a core::Term) -> &'a core::Term {
        let is_closed = |size: &core::Term| !size.subterms().any(|it| matches!(it, core::Term::Var(_)));
        loop {
            term = match term {
                core::Term::Guard(guard) if matches!(guard.kind, GuardKind::Measure(_)) => return term,
                core::Term::Guard(guard) if self.forces || guard.left.iter().chain(&guard.right).all(is_closed) => {
                    &guard.body
                }
                core::Term::Singleton(parts) if self.forces => &parts.1,
                _ => return term,
            }
        }
    }

    /// For a case that is not covered, the claim that the newest variable has no value.
    pub fn stand_in(&self, obstacle: Obstacle) -> Translated<Term> {
        match (obstacle, self.context.next_level().checked_sub(1)) {
            _ if !self.forces || obstacle == Refusal::Limit.into() => Err(obstacle),
            (Obstacle::Refused(Refusal::Coverage), Some(newest)) => {
                Ok(matching(Inspection::Erased, Term::Variable(newest), Vec::new()))
            }
            _ => Ok(Term::Global(Global::MAX)),
        }
    }
}
