//! Why a check takes bounded time and memory, whatever the certificate.
//!
//! **Nothing repeats without paying.** Each recursive call goes through [`Context::deeper`]. Each loop runs over
//! [`Fuel::each`], or calls [`Fuel::turn`] every time round, or is plain work on numbers that [`Fuel::table`] paid for.
//! What lies between two payments is straight-line code and searches by halving, so it takes bounded time and memory.
//! The few other loops are marked `Unpaid`, with the reason: most undo or file away what a paid step made.
//!
//! `tests/rules/loops.rs` holds the source to this, and `tests/rules/growth.rs` measures it.

use crate::{Checked, Context, Refusal};
use std::cell::Cell;

#[derive(Clone, Copy)]
pub struct Limits {
    /// Steps of work. docs/kernel.md says how much memory one may take.
    pub fuel: u32,
    /// Nested calls, which use the stack.
    pub depth: u32,
}

/// The steps that are left.
pub(crate) struct Fuel(pub Cell<u32>);

impl Fuel {
    fn spend(&self, steps: usize) -> Checked<()> {
        let left = u32::try_from(steps).ok().and_then(|steps| self.0.get().checked_sub(steps));
        self.0.set(left.ok_or(Refusal::Limit)?);
        Ok(())
    }

    /// Pays for one turn of a loop.
    pub fn turn(&self) -> Checked<()> {
        self.spend(1)
    }

    /// Pays for a whole loop, before it starts.
    pub fn each<I: IntoIterator<IntoIter: ExactSizeIterator>>(&self, items: I) -> Checked<I::IntoIter> {
        let items = items.into_iter();
        self.spend(items.len())?;
        Ok(items)
    }

    /// Pays for copying, comparing or adding up so many numbers, which go eight to a step.
    pub fn table(&self, numbers: usize) -> Checked<()> {
        self.spend(numbers / 8)
    }
}

impl<'a> Context<'a> {
    /// For the work of whoever writes certificates.
    pub fn spend(&mut self, steps: usize) -> Checked<()> {
        self.fuel.spend(steps)
    }

    /// Pays for a recursive call, in fuel and in stack.
    pub(crate) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.fuel.turn()?;
        self.depth = self.depth.checked_sub(1).ok_or(Refusal::Limit)?;
        let result = work(self);
        self.depth += 1;
        result
    }

    /// Whether a test holds of all items. It stops at the first that fails.
    pub(crate) fn all<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut test: impl FnMut(&mut Self, T) -> Checked<bool>,
    ) -> Checked<bool> {
        for item in items {
            self.fuel.turn()?;
            if !test(self, item)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn any<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut test: impl FnMut(&mut Self, T) -> Checked<bool>,
    ) -> Checked<bool> {
        Ok(!self.all(items, |this, item| Ok(!test(this, item)?))?)
    }

    /// A copy in the arena.
    pub(crate) fn keep<T: Copy>(&self, items: &[T]) -> Checked<&'a [T]> {
        self.fuel.table(size_of_val(items) / size_of::<usize>())?;
        Ok(self.arena.alloc_slice_copy(items))
    }

    /// A list in the arena, of what a function gives for each item.
    pub(crate) fn list<T, U>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut function: impl FnMut(&mut Self, T) -> Checked<U>,
    ) -> Checked<&'a [U]> {
        let arena = self.arena;
        Ok(arena.alloc_slice_try_fill_iter(self.fuel.each(items)?.map(|item| function(self, item)))?)
    }
}
