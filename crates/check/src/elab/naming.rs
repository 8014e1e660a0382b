//! Names for the variables that the checker introduces.

use super::Elaborator;
use crate::nbe::{name_hash, word_hashes};
use rustc_hash::FxHashSet;
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;

/// An introduced name differs from every word of its clause, so it can be written into the source.
#[derive(Default)]
pub(crate) struct Naming {
    clause: Span,
    /// By their hashes: a collision only passes a name over.
    words: Option<FxHashSet<u32>>,
    numbered: u32,
    /// The sizes that have been named, each with the place that checking had reached.
    pub sizes: Vec<(Name, Span)>,
}

impl Naming {
    pub fn enter(&mut self, clause: Span) {
        (self.clause, self.words, self.numbered) = (clause, None, 0);
    }

    pub fn mark(&self) -> u32 {
        self.numbered
    }

    pub fn rewind(&mut self, mark: u32) {
        self.numbered = mark;
    }
}

/// How many enclosing variables are searched for a clash; beyond that, names are numbered.
const SEARCHED: usize = 64;
const MOST_REMEMBERED: usize = 4_096;

impl Elaborator<'_> {
    pub fn fresh_name(&mut self, hint: &str, is_size: bool) -> Name {
        let name = self.unused_name(hint, is_size);
        if is_size && self.naming.sizes.len() < MOST_REMEMBERED {
            self.naming.sizes.push((name.clone(), self.nbe.site));
        }
        name
    }

    fn unused_name(&mut self, hint: &str, is_size: bool) -> Name {
        let hint = if hint.is_empty() || hint == "_" { if is_size { "i" } else { "x" } } else { hint };
        let letters = if is_size { &["j", "k", "l", "m", "n"][..] } else { &[] };
        if self.nbe.context.locals.len() <= SEARCHED {
            for candidate in [&[hint], letters, &[&[hint, "'"].concat()]].into_iter().flatten() {
                if !self.nbe.context.locals.iter().any(|local| *local.name == **candidate) && self.is_unused(candidate)
                {
                    return Name::from(*candidate);
                }
            }
        }
        self.numbered_name(hint)
    }

    /// A name that differs from the others of its kind, though none of them is in the context.
    pub fn numbered_name(&mut self, hint: &str) -> Name {
        loop {
            self.naming.numbered += 1;
            let candidate =
                format!("{}{}", hint.trim_end_matches(|c: char| c == '\'' || c.is_ascii_digit()), self.naming.numbered);
            if self.is_unused(&candidate) {
                return candidate.into();
            }
        }
    }

    fn is_unused(&mut self, name: &str) -> bool {
        let text = self.naming.clause.text(self.source);
        let words = self.naming.words.get_or_insert_with(|| word_hashes(text));
        !words.contains(&name_hash(name)) && self.nbe.signature.lookup(name).is_none()
    }
}
