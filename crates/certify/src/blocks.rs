//! The kernel's blocks: the declarations that use one another, whether or not a `mutual` holds more.

use crate::{Declared, Source};
use rustc_hash::FxHashMap;

pub(crate) struct Block {
    pub members: Vec<Declared>,
    pub uses: Vec<Declared>,
    pub is_recursive: bool,
}

struct Visit {
    declared: Declared,
    uses: Vec<Declared>,
}

/// The blocks that a declaration needs and that are not done, each after those that it uses. This is the path-based
/// search for strongly connected components, with a stack of its own since a prelude may be a long chain.
#[allow(clippy::mutable_key_type, reason = "a `Declared` is hashed by its address alone")]
pub(crate) fn in_order(source: Source, root: &Declared, is_done: impl Fn(&Declared) -> bool) -> Vec<Block> {
    if is_done(root) {
        return Vec::new();
    }
    // In the order of a text, only a `mutual` block or a prelude leaves anything to search for.
    let uses = source.uses(root);
    if uses.iter().all(|used| used == root || is_done(used)) {
        return vec![Block { members: vec![root.clone()], is_recursive: uses.contains(root), uses }];
    }
    let mut blocks = Vec::new();
    // Where each declaration that has been met stands in `open`, until it is in a block.
    let mut places: FxHashMap<Declared, Option<usize>> = FxHashMap::default();
    let (mut open, mut starts, mut path) = (Vec::<Visit>::new(), Vec::<usize>::new(), Vec::<(usize, usize)>::new());
    let mut next = Some(root.clone());
    loop {
        if let Some(declared) = next.take().filter(|declared| !is_done(declared)) {
            match places.get(&declared) {
                Some(Some(place)) => while starts.pop_if(|start| *start > *place).is_some() {},
                Some(None) => {}
                None => {
                    places.insert(declared.clone(), Some(open.len()));
                    starts.push(open.len());
                    path.push((open.len(), 0));
                    open.push(Visit { uses: source.uses(&declared), declared });
                }
            }
        }
        let Some((place, followed)) = path.pop() else { return blocks };
        if let Some(used) = open[place].uses.get(followed) {
            next = Some(used.clone());
            path.push((place, followed + 1));
        } else if starts.pop_if(|start| *start == place).is_some() {
            let (members, uses): (Vec<_>, Vec<_>) = open.drain(place..).map(|it| (it.declared, it.uses)).unzip();
            places.extend(members.iter().map(|member| (member.clone(), None)));
            let uses: Vec<_> = uses.into_iter().flatten().collect();
            blocks.push(Block { is_recursive: uses.contains(&members[0]), members, uses });
        }
    }
}
