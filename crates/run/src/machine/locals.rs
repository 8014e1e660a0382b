//! The slots of the code that is running. A thunk, a closure or a frame takes along just those that it needs, so it
//! keeps nothing else alive, and puts them back in the same places.

use super::frame::{Env, NIL, Ref};
use super::node::Node;
use super::state::Machine;
use crate::code::{Saved, Slot};
use std::ops::{Index, IndexMut};

#[derive(Clone, Default)]
pub(super) struct Locals(Box<[Ref]>);

impl Machine {
    /// To be called before code runs that was erased since the last call.
    pub(super) fn fit_locals(&mut self) {
        let slots = self.program.slots as usize;
        if self.locals.0.len() < slots || self.spare_locals.0.len() < slots {
            for Locals(values) in [&mut self.locals, &mut self.spare_locals] {
                *values = values.iter().copied().chain(std::iter::repeat(NIL)).take(2 * slots).collect();
            }
        }
    }

    #[inline(always)]
    pub(super) fn save(&mut self, saved: Saved) -> Env {
        let locals = &self.locals;
        match saved {
            Saved::Nothing => Env::default(),
            Saved::One(only) => Env(locals[only], NIL),
            Saved::Two(first, second) => Env(locals[first], locals[second]),
            Saved::Many(start, count) => self.save_many(start as usize, count as usize),
        }
    }

    fn save_many(&mut self, start: usize, count: usize) -> Env {
        let (locals, mut slots, mut chain) = (&self.locals, &self.program.saved[start..start + count], NIL);
        self.steps += count as u64 / 4;
        while let [ref earlier @ .., one, other] = *slots {
            chain = self.heap.add(Node::Saved(locals[one], locals[other], chain));
            slots = earlier;
        }
        Env(slots.first().map_or(NIL, |&odd| locals[odd]), chain)
    }

    #[inline(always)]
    pub(super) fn restore(&mut self, saved: Saved, env: Env) {
        match saved {
            Saved::Nothing => {}
            Saved::One(only) => self.locals[only] = env.0,
            Saved::Two(first, second) => (self.locals[first], self.locals[second]) = (env.0, env.1),
            Saved::Many(start, count) => self.restore_many(start as usize, count as usize, env),
        }
    }

    fn restore_many(&mut self, start: usize, count: usize, Env(odd, mut chain): Env) {
        let mut slots = &self.program.saved[start..start + count];
        if count % 2 == 1 {
            self.locals[slots[0]] = odd;
            slots = &slots[1..];
        }
        while let [one, other, ref later @ ..] = *slots
            && let Node::Saved(first, second, rest) = self.heap[chain]
        {
            (self.locals[one], self.locals[other]) = (first, second);
            (slots, chain) = (later, rest);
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
