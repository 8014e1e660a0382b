//! The names of variables: a list that outlives its context, and hashing.

use crate::core::Level;
use rustc_hash::FxHashSet;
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

/// The hashes of the names in a text.
pub(crate) fn word_hashes(text: &str) -> FxHashSet<u32> {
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
