//! An allocator for the checker's many small, short-lived objects: one list of free blocks for each size.
//!
//! docs/performance.md compares it with general allocators. It neither merges small blocks nor gives them back, so
//! each size keeps the most memory that it ever needed.
#![allow(unsafe_code)]

mod chunks;

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::{copy_nonoverlapping, null_mut};

/// Serves small blocks itself, and asks `A` for the others and for the chunks that it cuts up.
pub struct Pool<A>(pub A);

/// The size of a small block is a multiple of this, and so is its address.
const GRAIN: usize = 8;
const SIZES: usize = 512;

/// A block may be freed on another thread than it came from; it then joins that thread's list.
struct Lists {
    /// A free block starts with the address of the next.
    free: [Cell<*mut u8>; SIZES],
    uncut: Cell<*mut u8>,
    uncut_bytes: Cell<usize>,
    taken_bytes: Cell<usize>,
}

/// On these targets a constant thread-local is a plain static of its thread. On others, Rust 1.88 may allocate to reach
/// it, which would enter this allocator again; there `A` serves every block.
const HAS_PLAIN_THREAD_LOCALS: bool = cfg!(any(
    all(target_os = "linux", any(target_env = "gnu", target_env = "musl")),
    target_os = "macos",
    all(target_env = "msvc", target_pointer_width = "64", target_vendor = "pc"),
    target_arch = "wasm32",
));

thread_local! {
    // With no destructor, this can be reached for as long as its thread runs.
    static LISTS: Lists = const {
        Lists { free: [const { Cell::new(null_mut()) }; SIZES], uncut: Cell::new(null_mut()), uncut_bytes: Cell::new(0), taken_bytes: Cell::new(0) }
    };
}

/// The list that serves a layout; `SIZES` or more if none does.
#[inline(always)]
fn list_for(size: usize, align: usize) -> usize {
    if HAS_PLAIN_THREAD_LOCALS && align <= GRAIN { size.wrapping_sub(1) / GRAIN } else { SIZES }
}

impl<A: GlobalAlloc> Pool<A> {
    #[inline(never)]
    fn cut(&self, lists: &Lists, bytes: usize) -> *mut u8 {
        if lists.uncut_bytes.get() < bytes {
            let (chunk, size) = chunks::next(&self.0, lists.taken_bytes.get());
            if chunk.is_null() {
                return chunk;
            }
            lists.uncut.set(chunk);
            lists.uncut_bytes.set(size);
            lists.taken_bytes.set(lists.taken_bytes.get() + size);
        }
        lists.uncut_bytes.set(lists.uncut_bytes.get() - bytes);
        lists.uncut.replace(lists.uncut.get().wrapping_add(bytes))
    }
}

// SAFETY: a layout always leads to the same list, or always to `A`. A small block is on at most one list, only while
// it is free; it has room and alignment for a pointer; and its chunk is never given back.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Pool<A> {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let list = list_for(layout.size(), layout.align());
        if list >= SIZES {
            return unsafe { self.0.alloc(layout) };
        }
        LISTS.with(|lists| match lists.free[list].get() {
            block if block.is_null() => self.cut(lists, (list + 1) * GRAIN),
            block => lists.free[list].replace(unsafe { block.cast::<*mut u8>().read() }),
        })
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let list = list_for(layout.size(), layout.align());
        if list >= SIZES {
            return unsafe { self.0.dealloc(block, layout) };
        }
        LISTS.with(|lists| unsafe { block.cast::<*mut u8>().write(lists.free[list].replace(block)) });
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let (old, new) = (list_for(layout.size(), layout.align()), list_for(size, layout.align()));
        if old.min(new) >= SIZES {
            return unsafe { self.0.realloc(block, layout, size) };
        }
        if old == new {
            return block;
        }
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                copy_nonoverlapping(block, moved, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
