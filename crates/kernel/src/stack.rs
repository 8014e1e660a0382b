//! Lists that grow at one end and share their older part: Myers's *applicative random-access stack*.

use crate::{Arena, Level};

pub struct Stack<'a, T>(Option<&'a Layer<'a, T>>);

struct Layer<'a, T> {
    /// How many items there are, with this one.
    count: usize,
    item: T,
    older: Stack<'a, T>,
    /// A shortcut past 1, 3, 7, 15, … items, so that any one is found by halving.
    far: Stack<'a, T>,
}

impl<'a, T: Copy> Stack<'a, T> {
    /// The level of the next item. That of the oldest is 0.
    pub fn next_level(self) -> Level {
        self.0.map_or(0, |top| top.count)
    }

    /// Two shortcuts of one length are joined into the next longer.
    pub(crate) fn with(self, item: T, arena: &'a Arena) -> Self {
        let count = self.next_level();
        let far = match self.0.and_then(|top| top.far.0) {
            Some(next) if count - next.count == next.count - next.far.next_level() => next.far,
            _ => self,
        };
        Stack(Some(arena.alloc(Layer { count: count + 1, item, older: self, far })))
    }

    pub(crate) fn get(self, level: Level) -> Option<T> {
        let mut layer = self.0.filter(|top| level < top.count)?;
        // Unpaid: a search by halving.
        while layer.count - 1 > level {
            layer = layer.far.0.filter(|far| level < far.count).or(layer.older.0)?;
        }
        Some(layer.item)
    }
}

impl<T> Default for Stack<'_, T> {
    fn default() -> Self {
        Stack(None)
    }
}

impl<T> Clone for Stack<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Stack<'_, T> {}
