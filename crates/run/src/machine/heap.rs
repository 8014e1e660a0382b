//! The heap: one table of small nodes under a marking collector. Nothing is swept: new nodes take the places that
//! were not marked. Cycles cost nothing special, and no operation recurses.

use super::frame::{NIL, Ref, Suspension};
use super::node::Node;
use crate::natural::Natural;
use crate::program::append;
use num_bigint::BigUint;
use sizewise_check::core::{ConId, DataId};
use std::ops::{Index, IndexMut};
use std::rc::Rc;

/// The least number of bytes allocated between two collections.
const NURSERY: usize = 1 << 20;
/// Up to so many bytes, three times what is alive may be allocated before the next collection. Beyond, as much again.
const ROOMY: usize = 8 << 20;
/// The nodes for which one word has the marks.
const GROUP: usize = u64::BITS as usize;

#[derive(Clone)]
pub(crate) struct Heap {
    nodes: Vec<Node>,
    /// For each group, the nodes that the last collection reached.
    marks: Vec<u64>,
    /// The first place of the group that is being filled, and the places in it that are free.
    group: u32,
    free: u64,
    /// What does not fit a node, with the node that owns it.
    outside: Vec<(Ref, Outside)>,
    /// Bytes that may still be allocated before the next collection.
    headroom: isize,
    /// Recent constructors without fields, by the last bits of their ids. A collection forgets them.
    constants: [Ref; 4],
}

#[derive(Clone)]
enum Outside {
    Number(Rc<BigUint>),
    Suspension(Suspension),
    Taken,
}

impl Outside {
    fn bytes(&self) -> usize {
        match self {
            Outside::Number(number) => 80 + (number.bits() / 8) as usize,
            Outside::Suspension(suspension) => suspension.bytes(),
            Outside::Taken => 0,
        }
    }
}

impl Heap {
    pub fn new() -> Heap {
        let nodes = vec![Node::BlackHole; GROUP];
        // `NIL` has the first place.
        Heap {
            nodes,
            marks: Vec::new(),
            group: 0,
            free: !1,
            outside: Vec::new(),
            headroom: NURSERY as isize,
            constants: [NIL; 4],
        }
    }

    /// For a short run whose references must all stay valid.
    pub fn never_collected() -> Heap {
        Heap { headroom: isize::MAX, ..Heap::new() }
    }

    #[inline(always)]
    pub fn add(&mut self, node: Node) -> Ref {
        if self.free == 0 {
            self.next_group();
        }
        let place = Ref(self.group + self.free.trailing_zeros());
        self.free &= self.free - 1;
        self[place] = node;
        place
    }

    #[cold]
    fn next_group(&mut self) {
        while self.free == 0 {
            self.group += GROUP as u32;
            self.free = !self.marks.get(self.group as usize / GROUP).unwrap_or(&0);
        }
        self.nodes.resize(self.nodes.len().max(self.group as usize + GROUP), Node::BlackHole);
        self.headroom -= self.free.count_ones() as isize * size_of::<Node>() as isize;
    }

    fn add_outside(&mut self, owner: Ref, outside: Outside) -> u32 {
        self.headroom -= outside.bytes() as isize;
        append(&mut self.outside, (owner, outside))
    }

    pub fn suspend(&mut self, thunk: Ref, suspension: Suspension) {
        self[thunk] = Node::Suspended(self.add_outside(thunk, Outside::Suspension(suspension)));
    }

    pub fn take_suspension(&mut self, at: u32) -> Option<Suspension> {
        let outside = std::mem::replace(&mut self.outside[at as usize].1, Outside::Taken);
        if let Outside::Suspension(suspension) = outside { Some(suspension) } else { None }
    }

    /// The node for a number that is to stand at this place.
    pub fn number_node(&mut self, place: Ref, data: DataId, number: Natural) -> Node {
        match number {
            Natural::Small(number) => Node::Small(data, number),
            Natural::Large(number) => Node::Large(data, self.add_outside(place, Outside::Number(number))),
        }
    }

    pub fn add_number(&mut self, data: DataId, number: Natural) -> Ref {
        let place = self.add(Node::BlackHole);
        self[place] = self.number_node(place, data, number);
        place
    }

    pub fn add_constructor(&mut self, constructor: ConId, fields: &[Ref]) -> Ref {
        let (first, rest) = match *fields {
            [] => (NIL, NIL),
            [first] => (first, NIL),
            [first, second] => (first, second),
            [first, ref rest @ ..] => (first, rest.iter().rfold(NIL, |next, &field| self.link(field, next))),
        };
        self.add(Node::Con(constructor, first, rest))
    }

    /// Most results of comparisons are looked at once, so they share their nodes.
    #[inline]
    pub fn constant(&mut self, constructor: ConId) -> Ref {
        let at = constructor.0 as usize % self.constants.len();
        if !matches!(self[self.constants[at]], Node::Con(known, ..) if known == constructor) {
            self.constants[at] = self.add(Node::Con(constructor, NIL, NIL));
        }
        self.constants[at]
    }

    #[inline]
    pub fn link(&mut self, first: Ref, rest: Ref) -> Ref {
        self.add(Node::Link(first, rest))
    }

    pub fn links(&self, mut list: Ref) -> impl Iterator<Item = Ref> {
        std::iter::from_fn(move || {
            let Node::Link(first, rest) = self[list] else { return None };
            list = rest;
            Some(first)
        })
    }

    /// A field of a constructor, from the two references in its node.
    #[inline]
    pub fn field(&self, first: Ref, rest: Ref, slot: usize) -> Option<Ref> {
        let field = match slot {
            0 => first,
            _ if matches!(self[rest], Node::Link(..)) => self.links(rest).nth(slot - 1)?,
            1 => rest,
            _ => NIL,
        };
        (field != NIL).then_some(field)
    }

    #[inline]
    pub fn resolve(&self, mut place: Ref) -> Ref {
        while let Node::Moved(next) = self[place] {
            place = next;
        }
        place
    }

    /// A number that is evaluated to its end.
    #[inline]
    pub fn number(&self, place: Ref) -> Option<(DataId, Natural)> {
        match self[self.resolve(place)] {
            Node::Small(data, number) => Some((data, Natural::Small(number))),
            Node::Large(data, at) => match &self.outside[at as usize].1 {
                Outside::Number(number) => Some((data, Natural::Large(number.clone()))),
                _ => None,
            },
            _ => None,
        }
    }

    #[inline]
    pub fn wants_collection(&self) -> bool {
        self.headroom < 0
    }

    /// The marks of the nodes that the roots reach, and their bytes.
    pub fn mark(&self, mut roots: Vec<Ref>) -> (Vec<u64>, usize) {
        let (mut marks, mut bytes) = (vec![0; self.nodes.len() / GROUP], 0);
        marks[0] = 1;
        while let Some(mut place) = roots.pop() {
            while !is_marked(&marks, place) {
                marks[place.0 as usize / GROUP] |= 1 << (place.0 as usize % GROUP);
                bytes += size_of::<Node>();
                if let Node::Large(_, at) | Node::Suspended(at) = self[place] {
                    let (_, outside) = &self.outside[at as usize];
                    bytes += outside.bytes();
                    if let Outside::Suspension(suspension) = outside {
                        suspension.trace(&mut roots);
                    }
                }
                place = self[place].trace(&mut roots);
            }
        }
        (marks, bytes)
    }

    /// Frees what the roots do not reach, and gives the bytes that remain. `beside` counts the bytes of the stack.
    pub fn collect(&mut self, roots: Vec<Ref>, beside: usize) -> usize {
        let (marks, bytes) = self.mark(roots);
        for (index, (owner, outside)) in (0..).zip(std::mem::take(&mut self.outside)) {
            if let Node::Large(_, at) | Node::Suspended(at) = &mut self.nodes[owner.0 as usize]
                && *at == index
                && is_marked(&marks, owner)
            {
                *at = append(&mut self.outside, (owner, outside));
            }
        }
        self.nodes.truncate((marks.iter().rposition(|&word| word != 0).unwrap_or(0) + 1) * GROUP);
        (self.group, self.free, self.marks) = (0, !marks[0], marks);
        self.constants.fill(NIL);
        let live = bytes + beside;
        self.headroom = live.max(ROOMY.min(3 * live)).clamp(NURSERY, crate::limits::MEMORY / 2) as isize;
        live
    }
}

#[inline]
fn is_marked(marks: &[u64], place: Ref) -> bool {
    marks[place.0 as usize / GROUP] >> (place.0 as usize % GROUP) & 1 == 1
}

impl Index<Ref> for Heap {
    type Output = Node;

    #[inline]
    fn index(&self, place: Ref) -> &Node {
        &self.nodes[place.0 as usize]
    }
}

impl IndexMut<Ref> for Heap {
    #[inline]
    fn index_mut(&mut self, place: Ref) -> &mut Node {
        &mut self.nodes[place.0 as usize]
    }
}
