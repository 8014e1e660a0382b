//! The chunks that small blocks are cut from.

use crate::GRAIN;
use std::alloc::{GlobalAlloc, Layout};

const SMALL: usize = 256 << 10;

/// Linux maps one of these in a single step, where small pages take 512 faults: a sixth of a large check's time.
const HUGE_PAGE: usize = 2 << 20;

/// Gives a chunk and its size, to a thread that has taken so many bytes. The chunk is null if there is no memory.
pub(crate) fn next(source: &impl GlobalAlloc, taken: usize) -> (*mut u8, usize) {
    let is_huge = cfg!(target_os = "linux") && taken >= HUGE_PAGE;
    let (size, align) = if is_huge { (2 * HUGE_PAGE, HUGE_PAGE) } else { (SMALL, GRAIN) };
    // SAFETY: the size is not zero and the alignment is a power of two.
    let chunk = unsafe { source.alloc(Layout::from_size_align_unchecked(size, align)) };
    #[cfg(target_os = "linux")]
    if is_huge && !chunk.is_null() {
        // SAFETY: the advice is about memory that is ours, and changes none of it. It may go unheeded.
        unsafe { libc::madvise(chunk.cast(), size, libc::MADV_HUGEPAGE) };
    }
    (chunk, size)
}
