//! A thread with a large stack.

use std::cell::Cell;

/// The most memory that a stack must leave for the heap, in bytes.
const HEAP: usize = 1 << 30;

thread_local! {
    /// The lowest address at which a further level may start. Zero on a stack whose size is not known.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work` on a stack that has room for every limit. Only the pages that it touches cost memory. Where the
/// address space is limited, the stack takes at most a quarter of it, and the depth that it allows is less.
pub fn with_large_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    let mut work = Some(work);
    for bytes in [2048, 512, 128, 32, 8, 2].map(|mebibytes: usize| mebibytes << 20) {
        let mut heap = Vec::<u8>::new();
        if heap.try_reserve_exact(bytes.saturating_mul(3).min(HEAP)).is_err() {
            continue;
        }
        let run = || {
            drop(std::hint::black_box(heap));
            // The last quarter is for recursion that is not counted in levels.
            FLOOR.set(address().saturating_sub(bytes / 4 * 3));
            work.take().map(|work| work())
        };
        let outcome = std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, run).ok()?;
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        if let Some(result) = outcome {
            return result;
        }
    }
    work.expect("a thread that did not start leaves the work in place")()
}

/// Runs level `depth` of a recursion, or gives `None` if the stack may not hold it.
#[inline(always)]
pub fn with_room<R>(depth: u32, work: impl FnOnce() -> R) -> Option<R> {
    if depth % 32 == 31 && address() < FLOOR.get() { None } else { Some(work()) }
}

/// For a recursion that cannot call `with_room`: `most` levels, or as many of `bytes` each as the stack holds.
pub fn levels_that_fit(most: u32, bytes: u32) -> u32 {
    (address().saturating_sub(FLOOR.get()) / bytes as usize).min(most as usize) as u32
}

/// Whether a level was refused that another build would have room for.
pub fn take_cramped() -> bool {
    false
}

#[inline(never)]
fn address() -> usize {
    let here = 0u8;
    std::hint::black_box(&raw const here).addr()
}
