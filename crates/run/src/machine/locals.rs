//! The slots of the code that is running. A thunk, a closure or a frame takes along just those that it needs, so it
//! keeps nothing else alive, and puts them back in the same places.

use super::frame::{Env, NIL, Ref};
use super::node::Node;
use super::state::Machine;
use crate::code::{Saved, Slot};
use std::ops::{Index, IndexMut};

#[derive(Clone, Default)]
pub(super) struct Locals(Vec<Ref>);

impl Locals {
    /// To be called before code runs that was erased since the last call.
    pub fn fit(&mut self, slots: u32) {
        if self.0.len() < slots as usize {
            self.0.resize(slots as usize, NIL);
        }
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn save(&mut self, saved: Saved) -> Env {
        let locals = &self.locals;
        match *self.program.saved(saved) {
            [first, second] => Env(locals[first], locals[second]),
            [first] => Env(locals[first], NIL),
            [] => Env::default(),
            [first, ref rest @ ..] => {
                let mut chain = NIL;
                for pair in rest.rchunks(2) {
                    self.steps += u64::from(chain != NIL);
                    chain = self.heap.add(Node::Saved(locals[pair[0]], locals[pair[pair.len() - 1]], chain));
                }
                Env(locals[first], chain)
            }
        }
    }

    #[inline(always)]
    pub(super) fn restore(&mut self, saved: Saved, Env(head, mut chain): Env) {
        let locals = &mut self.locals;
        match *self.program.saved(saved) {
            [first, second] => (locals[first], locals[second]) = (head, chain),
            [first] => locals[first] = head,
            [] => {}
            [first, ref rest @ ..] => {
                locals[first] = head;
                let mut rest = rest;
                while let Node::Saved(one, other, next) = self.heap[chain] {
                    let (pair, later) = rest.split_at(2 - rest.len() % 2);
                    (locals[pair[0]], locals[pair[pair.len() - 1]]) = (one, other);
                    (chain, rest) = (next, later);
                }
            }
        }
    }
}

impl Index<Slot> for Locals {
    type Output = Ref;

    #[inline]
    fn index(&self, slot: Slot) -> &Ref {
        &self.0[slot as usize]
    }
}

impl IndexMut<Slot> for Locals {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut Ref {
        &mut self.0[slot as usize]
    }
}
