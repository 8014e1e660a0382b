//! The set of slots that some code reads.

use crate::code::Slot;

/// In rising order.
#[derive(Default)]
pub(crate) struct Needs(Vec<Slot>);

impl Needs {
    pub fn slots(&self) -> &[Slot] {
        &self.0
    }

    pub fn add(&mut self, slot: Slot) -> Slot {
        if let Err(at) = self.0.binary_search(&slot) {
            self.0.insert(at, slot);
        }
        slot
    }

    pub fn add_all(&mut self, slots: &[Slot]) {
        slots.iter().for_each(|&slot| _ = self.add(slot));
    }

    pub fn remove_from(&mut self, first: Slot) {
        self.0.truncate(self.0.partition_point(|&slot| slot < first));
    }
}
