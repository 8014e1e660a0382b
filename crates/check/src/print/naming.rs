//! Names for the variables that the checker introduces.

use crate::checker::Checker;
use crate::core::Level;
use rustc_hash::FxHashSet;
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;
use std::rc::Rc;

/// The names of a context, newest first, which outlive it.
#[derive(Clone, Default)]
pub(crate) struct Names(Option<Rc<Link>>);

struct Link {
    name: Name,
    level: u32,
    outer: Names,
}

impl Names {
    pub fn with(&self, name: Name) -> Names {
        let level = self.0.as_ref().map_or(0, |link| link.level + 1);
        Names(Some(Rc::new(Link { name, level, outer: self.clone() })))
    }

    pub fn get(&self, level: Level) -> Option<&Name> {
        let mut links = std::iter::successors(self.0.as_deref(), |link| link.outer.0.as_deref());
        links.find(|link| link.level == level.0).map(|link| &link.name)
    }
}

impl Drop for Link {
    /// Unlinks in a loop, so that a long list needs no stack.
    fn drop(&mut self) {
        let mut next = self.outer.0.take();
        while let Some(mut link) = next.and_then(Rc::into_inner) {
            next = link.outer.0.take();
        }
    }
}

/// An introduced name differs from every word of its clause, so it can be written into the source.
#[derive(Default)]
pub(crate) struct Naming {
    pub anonymous: Name,
    clause: Span,
    /// By their hashes: a collision only passes a name over.
    words: Option<FxHashSet<u32>>,
    numbered: u32,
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

impl Checker<'_> {
    pub fn fresh_name(&mut self, hint: &str, is_size: bool) -> Name {
        let hint = if hint.is_empty() || hint == "_" { if is_size { "i" } else { "x" } } else { hint };
        let letters = if is_size { &["j", "k", "l", "m", "n"][..] } else { &[] };
        if self.context.locals.len() <= SEARCHED {
            for candidate in [&[hint], letters, &[&[hint, "'"].concat()]].into_iter().flatten() {
                if !self.context.locals.iter().any(|local| *local.name == **candidate) && self.is_unused(candidate) {
                    return Name::from(*candidate);
                }
            }
        }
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
        !words.contains(&name_hash(name)) && self.signature.lookup(name).is_none()
    }
}

fn word_hashes(text: &str) -> FxHashSet<u32> {
    let mut hashes = FxHashSet::with_capacity_and_hasher(32, Default::default());
    let mut hash = EMPTY_HASH;
    for c in text.chars() {
        hash = match c {
            '\'' | '′' | '’' => mix(hash, b'\''),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => mix(hash, c as u8),
            _ if !c.is_ascii() && c != 'λ' && c.is_alphanumeric() => {
                c.encode_utf8(&mut [0; 4]).bytes().fold(hash, mix)
            }
            _ if hash == EMPTY_HASH => hash,
            _ => {
                hashes.insert(hash);
                EMPTY_HASH
            }
        };
    }
    hashes.insert(hash);
    hashes
}

/// FNV-1a, which is the quickest on names of a few letters.
#[inline(always)]
pub(crate) fn name_hash(name: &str) -> u32 {
    let mut hash = EMPTY_HASH;
    for byte in name.as_bytes() {
        hash = mix(hash, *byte);
    }
    hash
}

const EMPTY_HASH: u32 = 0x811c_9dc5;

#[inline(always)]
fn mix(hash: u32, byte: u8) -> u32 {
    (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
}
