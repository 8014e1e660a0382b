//! The standard allocator grows memory by one 64 KiB page at a time, and each growth is slow in a browser.

use sizewise_pool::Pool;
use std::alloc::{GlobalAlloc, Layout, System};
use std::arch::wasm32::memory_size;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The standard allocator, made to grow memory by a quarter at a time.
struct Roomy;

#[global_allocator]
static ALLOCATOR: Pool<Roomy> = Pool(Roomy);

static PAGES: AtomicUsize = AtomicUsize::new(0);

// SAFETY: every call is passed on to `System` as it is.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Roomy {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if memory_size(0) != PAGES.load(Relaxed) {
            reserve();
        }
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { System.realloc(pointer, layout, size) }
    }
}

/// Wasm memory never shrinks, so a block that is freed at once stays with the allocator.
#[cold]
#[allow(unsafe_code)]
fn reserve() {
    if let Ok(layout) = Layout::array::<[u8; 1 << 16]>(memory_size(0) / 4 + 1) {
        // SAFETY: the layout is not empty, and the block is freed with it.
        unsafe {
            let block = std::hint::black_box(System.alloc(layout));
            if !block.is_null() {
                System.dealloc(block, layout);
            }
        }
    }
    PAGES.store(memory_size(0), Relaxed);
}
