//! The heap: one table of small nodes under a mark-and-sweep collector. Cycles cost nothing special, and no
//! operation recurses.

use super::frame::{NIL, Ref, Suspension};
use crate::code::{CodeId, FunctionId, ObstacleId, Selector};
use crate::natural::Natural;
use num_bigint::BigUint;
use sizewise_check::core::{ConId, DataId};
use std::ops::{Index, IndexMut};
use std::rc::Rc;

/// The least number of bytes allocated between two collections.
const NURSERY: usize = 2 << 20;

#[derive(Clone)]
pub(crate) enum Node {
    /// The first field; then the second, or links to all the others if there are more.
    Con(ConId, Ref, Ref),
    Small(DataId, u64),
    Large(DataId, Rc<BigUint>),
    /// A positive number of successors, on top of a value that may not be evaluated yet.
    Plus(Ref, Ref),
    Closure(CodeId, Ref),
    /// A function and the links to what it has been given so far, last first.
    Partial(FunctionId, Ref),
    Static(u32),

    Thunk(CodeId, Ref),
    /// A delayed call, laid out like `Partial`.
    Call(FunctionId, Ref),
    /// A delayed application.
    Apply(Ref, Ref),
    /// A delayed projection.
    Select(Ref, Selector),
    Suspended(Box<Suspension>),
    /// Under evaluation.
    BlackHole,
    Stuck(ObstacleId),
    Moved(Ref),

    /// A cell of an environment, of a spine, or of a list of fields.
    Link(Ref, Ref),
    /// A projection in a spine.
    Field(Selector),
    /// Ends the environment of a call under watch.
    Owner(u32),
    /// Holds the next free node.
    Free(Ref),
}

#[derive(Clone)]
pub(crate) struct Heap {
    nodes: Vec<Node>,
    free: Ref,
    /// Bytes that may still be allocated before the next collection.
    headroom: isize,
}

impl Node {
    pub fn is_value(&self) -> bool {
        use Node::{Closure, Con, Large, Partial, Plus, Small, Static};
        matches!(self, Con(..) | Small(..) | Large(..) | Plus(..) | Closure(..) | Partial(..) | Static(_))
    }

    pub fn number(data: DataId, number: Natural) -> Node {
        match number {
            Natural::Small(number) => Node::Small(data, number),
            Natural::Large(number) => Node::Large(data, number),
        }
    }

    /// The bytes that it owns outside the table.
    fn outside(&self) -> usize {
        match self {
            Node::Large(_, number) => 64 + (number.bits() / 8) as usize,
            Node::Suspended(suspension) => suspension.bytes(),
            _ => 0,
        }
    }

    fn trace(&self, found: &mut Vec<Ref>) {
        match *self {
            Node::Con(_, a, b) | Node::Plus(a, b) | Node::Apply(a, b) | Node::Link(a, b) => found.extend([b, a]),
            Node::Closure(_, a) | Node::Thunk(_, a) | Node::Partial(_, a) | Node::Call(_, a) => found.push(a),
            Node::Select(a, _) | Node::Moved(a) => found.push(a),
            Node::Suspended(ref suspension) => suspension.trace(found),
            _ => {}
        }
    }
}

impl Heap {
    pub fn new() -> Heap {
        Heap { nodes: vec![Node::Free(NIL)], free: NIL, headroom: NURSERY as isize }
    }

    /// For a short run whose references must all stay valid.
    pub fn never_collected() -> Heap {
        Heap { headroom: isize::MAX, ..Heap::new() }
    }

    #[inline]
    pub fn add(&mut self, node: Node) -> Ref {
        self.headroom -= size_of::<Node>() as isize;
        let place = self.free;
        if place != NIL
            && let Node::Free(next) = self[place]
        {
            self.free = next;
            self[place] = node;
            return place;
        }
        self.nodes.push(node);
        Ref(self.nodes.len() as u32 - 1)
    }

    /// Overwrites a node with one that may own memory outside the table.
    pub fn store(&mut self, place: Ref, node: Node) {
        self.headroom -= node.outside() as isize;
        self[place] = node;
    }

    pub fn add_number(&mut self, data: DataId, number: Natural) -> Ref {
        let node = Node::number(data, number);
        self.headroom -= node.outside() as isize;
        self.add(node)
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
    pub fn number(&self, place: Ref) -> Option<(DataId, Natural)> {
        match &self[self.resolve(place)] {
            Node::Small(data, number) => Some((*data, Natural::Small(*number))),
            Node::Large(data, number) => Some((*data, Natural::Large(number.clone()))),
            _ => None,
        }
    }

    #[inline]
    pub fn wants_collection(&self) -> bool {
        self.headroom < 0
    }

    /// Which nodes the roots reach, and their bytes.
    pub fn mark(&self, mut roots: Vec<Ref>) -> (Vec<bool>, usize) {
        let (mut reached, mut bytes) = (vec![false; self.nodes.len()], 0);
        while let Some(place) = roots.pop() {
            if !std::mem::replace(&mut reached[place.0 as usize], true) {
                bytes += size_of::<Node>() + self[place].outside();
                self[place].trace(&mut roots);
            }
        }
        (reached, bytes)
    }

    /// Frees what the roots do not reach, and gives the bytes that remain. `beside` counts the bytes of the stack.
    pub fn collect(&mut self, roots: Vec<Ref>, beside: usize) -> usize {
        let (reached, bytes) = self.mark(roots);
        let live = bytes + beside;
        self.nodes.truncate(reached.iter().rposition(|&kept| kept).unwrap_or(0) + 1);
        self.free = NIL;
        for (at, node) in self.nodes.iter_mut().enumerate().skip(1).rev().filter(|(at, _)| !reached[*at]) {
            *node = Node::Free(std::mem::replace(&mut self.free, Ref(at as u32)));
        }
        // Both the live data and the table's length set the cost of the next collection.
        let in_proportion = live.max(size_of_val(&self.nodes[..]) / 2);
        self.headroom = in_proportion.clamp(NURSERY, crate::limits::MEMORY / 2) as isize;
        live
    }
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
