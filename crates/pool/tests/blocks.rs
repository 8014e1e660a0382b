//! Blocks are aligned, never overlap, and keep their bytes, whatever is done to the others.
#![allow(unsafe_code)]

use sizewise_pool::Pool;
use std::alloc::{GlobalAlloc, Layout, System};

const POOL: Pool<System> = Pool(System);

fn holds(block: *mut u8, size: usize, mark: u8) -> bool {
    unsafe { std::slice::from_raw_parts(block, size) }.iter().all(|byte| *byte == mark)
}

#[test]
fn blocks_keep_their_bytes() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut live: Vec<(*mut u8, Layout, u8)> = Vec::new();
    for _ in 0..30_000 {
        let (size, mark) = (1 + random.usize(..5_000) / random.usize(1..20), random.u8(..));
        let (block, layout) = if live.is_empty() || random.u8(..5) < 2 {
            let layout = Layout::from_size_align(size, 1 << random.u8(..6)).expect("a layout");
            (unsafe { POOL.alloc(layout) }, layout)
        } else {
            let (block, layout, mark) = live.swap_remove(random.usize(..live.len()));
            assert!(holds(block, layout.size(), mark));
            if random.bool() {
                unsafe { POOL.dealloc(block, layout) };
                continue;
            }
            let moved = unsafe { POOL.realloc(block, layout, size) };
            assert!(holds(moved, size.min(layout.size()), mark));
            (moved, Layout::from_size_align(size, layout.align()).expect("a layout"))
        };
        assert_eq!(block.addr() % layout.align(), 0);
        unsafe { block.write_bytes(mark, size) };
        live.push((block, layout, mark));
    }
    assert!(live.into_iter().all(|(block, layout, mark)| holds(block, layout.size(), mark)));
}

#[test]
fn a_freed_block_is_used_again() {
    let layout = Layout::new::<[u64; 5]>();
    let block = unsafe { POOL.alloc(layout) };
    unsafe { POOL.dealloc(block, layout) };
    assert_eq!(unsafe { POOL.alloc(layout) }, block);
}
