//! The second pass: which of the total definitions the kernel accepts. It keeps its results for kept declarations.

use crate::document::Document;
use crate::report::{Certification, Definition, Diagnostic, Range, Uncertified, Verdict};
use sizewise_certify::{Certifier, Declared, Mark, Obstacle, Outside, Source};
use sizewise_check::DefinitionFacts;
use sizewise_check::core::{Forgotten, Subject};
use sizewise_syntax::Problem;
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Certificates {
    certifier: Certifier,
    /// One for each declaration that the pass has reached.
    items: Vec<Item>,
    /// The definitions of the text that are themselves at fault, with their places.
    culprits: Vec<(Declared, Range)>,
}

struct Item {
    before: Mark,
    culprits_before: usize,
    definitions: Vec<Certification>,
}

/// How to find a reported definition in the signature.
pub(crate) struct Handle {
    subject: Option<Subject>,
    forgotten: Vec<Rc<Forgotten>>,
}

impl Handle {
    pub fn of(facts: &DefinitionFacts) -> Handle {
        Handle { subject: facts.subject, forgotten: facts.forgotten.clone() }
    }

    pub fn find<'s>(&'s self, document: &'s Document) -> Option<(Source<'s>, Declared)> {
        let source = Source { signature: &document.signature, forgotten: &self.forgotten };
        Some((source, source.declared(self.subject?)))
    }
}

impl Certificates {
    /// How many declarations the pass has reached.
    pub fn reached(&self) -> usize {
        self.items.len()
    }

    pub fn keep(&mut self, kept: usize) {
        if let Some(first_dropped) = self.items.get(kept) {
            self.certifier.truncate(first_dropped.before);
            self.culprits.truncate(first_dropped.culprits_before);
        }
        self.items.truncate(kept);
    }

    /// Not inlined, since the site loads its code later (`crates/bindgen/src/split`).
    #[inline(never)]
    pub fn complete(&mut self, document: &Document) {
        for item in &document.items[self.items.len()..] {
            let (before, culprits_before) = (self.certifier.mark(), self.culprits.len());
            let reported = || item.report.definitions.iter().zip(&item.handles);
            let outcomes: Vec<_> = reported().map(|(it, handle)| self.certify(document, it, handle)).collect();
            let definitions = outcomes.into_iter().map(|outcome| self.describe(outcome)).collect();
            self.items.push(Item { before, culprits_before, definitions });
        }
    }

    /// Only a total definition goes before the kernel.
    fn certify(&mut self, document: &Document, definition: &Definition, handle: &Handle) -> Outcome {
        let (Verdict::Total, Some((source, declared))) = (definition.verdict, handle.find(document)) else {
            return Outcome::NotTotal;
        };
        match self.certifier.certify(source, &declared) {
            Ok(_) => Outcome::Certified,
            Err(outside) if outside.culprit == declared => {
                self.culprits.push((declared, definition.range));
                Outcome::Refused(outside.obstacle, definition.range)
            }
            Err(outside) => Outcome::UsesRefused(outside),
        }
    }

    fn describe(&self, outcome: Outcome) -> Certification {
        let uncertified = match outcome {
            Outcome::NotTotal => return Certification::default(),
            Outcome::Certified => return Certification { certified: true, uncertified: None },
            Outcome::Refused(obstacle, range) => {
                Uncertified { reason: format!("It {}.", obstacle.predicate()), definition: None, range: Some(range) }
            }
            Outcome::UsesRefused(Outside { culprit, obstacle, .. }) => Uncertified {
                reason: format!("It uses `{}`, which {}.", culprit.name(), obstacle.predicate()),
                definition: Some(culprit.name().to_owned()),
                range: self.culprits.iter().rev().find(|(it, _)| *it == culprit).map(|(_, range)| *range),
            },
        };
        Certification { certified: false, uncertified: Some(uncertified) }
    }

    pub fn of(&self, declaration: usize) -> &[Certification] {
        &self.items[declaration].definitions
    }

    pub fn all(&self) -> Vec<Certification> {
        self.items.iter().flat_map(|item| &item.definitions).cloned().collect()
    }

    /// An error for each definition that is not certified. A rejected one has its error already.
    pub fn errors(&self, document: &Document) -> Vec<Diagnostic> {
        let found = self.items.iter().flat_map(|item| &item.definitions);
        let definitions = document.items.iter().flat_map(|item| &item.report.definitions).zip(found);
        let error = |(definition, found): (&Definition, &Certification)| {
            let reason = found.uncertified.as_ref().map_or(&definition.reason, |it| &it.reason);
            let message = match definition.verdict {
                Verdict::Total => format!("`{}` is total, but not certified.", definition.name),
                _ => format!("`{}` is only assumed, so it is not certified.", definition.name),
            };
            let problem = Problem::error("kernel/uncertified", Default::default(), message).note(reason.clone());
            Diagnostic { range: definition.range, ..document.renderer().diagnostic(problem) }
        };
        definitions.filter(|(it, found)| !found.certified && it.verdict != Verdict::Rejected).map(error).collect()
    }
}

enum Outcome {
    NotTotal,
    Certified,
    Refused(Obstacle, Range),
    UsesRefused(Outside),
}
