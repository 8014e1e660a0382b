//! Where the source's declarations stand in the kernel's signature.

use crate::obstacle::{Obstacle, Translated};
use crate::{Declared, Outside, Source};
use rustc_hash::FxHashMap;
use sizewise_check::core::{Field, Subject};
use sizewise_kernel::Global;
use std::cell::Cell;

/// What one declaration of a certificate stands for: a declaration of the source, or a field of what that defines.
#[derive(Clone, PartialEq)]
pub(crate) struct Part {
    pub owner: Declared,
    pub path: Vec<Field>,
}

/// How the definitions of a block are taken apart. By default they are not.
#[derive(Default)]
pub(crate) struct Division {
    /// Each of these is a part, and so is every field of a record on the way to it.
    pub innermost: Vec<Part>,
    /// The parts that the kernel has accepted.
    pub accepted: Vec<(Part, Global)>,
    /// The part that a translation needed and did not find.
    pub wanted: Cell<Option<Part>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub source: Source<'a>,
    pub outcomes: &'a FxHashMap<Declared, Result<Global, Outside>>,
    pub division: &'a Division,
    /// What is being translated. It is numbered from `first`.
    pub members: &'a [Part],
    pub first: Global,
}

impl Part {
    pub fn whole(owner: Declared) -> Part {
        Part { owner, path: Vec::new() }
    }

    pub fn field(&self, field: Field) -> Part {
        Part { owner: self.owner.clone(), path: [&self.path[..], &[field]].concat() }
    }
}

impl Division {
    /// One of the fields into which a part is divided, if it is.
    pub fn field_of(&self, part: &Part) -> Option<Field> {
        let inside = self.innermost.iter().filter(|it| it.owner == part.owner && it.path.starts_with(&part.path));
        inside.filter_map(|it| it.path.get(part.path.len())).next().copied()
    }

    pub fn place_of(&self, part: &Part) -> Option<Global> {
        self.accepted.iter().find(|(own, _)| own == part).map(|(_, global)| *global)
    }
}

impl Names<'_> {
    pub fn global(&self, subject: Subject) -> Translated<Global> {
        let declared = self.source.declared(subject);
        match self.outcomes.get(&declared) {
            Some(outcome) => outcome.as_ref().copied().map_err(|outside| outside.obstacle),
            None => self.part(Part::whole(declared)),
        }
    }

    pub fn part(&self, part: Part) -> Translated<Global> {
        let member = self.members.iter().position(|it| *it == part).map(|at| self.first + at);
        member.or_else(|| self.division.place_of(&part)).ok_or_else(|| {
            self.division.wanted.set(Some(part));
            Obstacle::Incomplete
        })
    }
}
