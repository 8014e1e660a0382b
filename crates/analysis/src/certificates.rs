//! The second pass: which of the total definitions the kernel accepts. It keeps its results for kept declarations.

use crate::document::Document;
use crate::report::{Certification, Definition, Uncertified, Verdict};

#[derive(Default)]
pub(crate) struct Certificates {
    /// For each declaration that the pass has reached, one entry for each of its definitions.
    items: Vec<Vec<Certification>>,
}

impl Certificates {
    /// How many declarations the pass has reached.
    pub fn reached(&self) -> usize {
        self.items.len()
    }

    pub fn keep(&mut self, kept: usize) {
        self.items.truncate(kept);
    }

    pub fn complete(&mut self, document: &Document) {
        let outside = |definition: &Definition| Certification {
            certified: false,
            uncertified: (definition.verdict == Verdict::Total).then(|| Uncertified {
                reason: "The kernel has not seen it.".to_owned(),
                definition: None,
                range: None,
            }),
        };
        for item in &document.items[self.items.len()..] {
            self.items.push(item.report.definitions.iter().map(outside).collect());
        }
    }

    pub fn of(&self, declaration: usize) -> &[Certification] {
        &self.items[declaration]
    }

    pub fn all(&self) -> Vec<Certification> {
        self.items.concat()
    }
}
