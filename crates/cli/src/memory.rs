//! Running out of memory, as under `ulimit -v`, ends the command with a sentence and not with an abort.
#![allow(unsafe_code)]

use crate::status::Status;
use sizewise_pool::Pool;
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[global_allocator]
static ALLOCATOR: Pool<Watched> = Pool(Watched);

static IS_WATCHING: AtomicBool = AtomicBool::new(false);

struct Watched;

/// Until this is called a request may fail, as it does while the stack is being sized.
pub fn watch() {
    IS_WATCHING.store(true, Relaxed);
}

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() && IS_WATCHING.swap(false, Relaxed) {
        let _ = io::stderr().write_all(b"sizewise: This needs more memory than the system allows the command.\n");
        std::process::exit(Status::Misuse as i32);
    }
    block
}

// SAFETY: every call is passed on to `System` as it is.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }
}
