//! Room for the recursion that the limits allow, natively and in a browser.

#[cfg(target_arch = "wasm32")]
pub use browser::{levels_that_fit, with_large_stack, with_room};
#[cfg(not(target_arch = "wasm32"))]
pub use native::{levels_that_fit, with_large_stack, with_room};

#[cfg(not(target_arch = "wasm32"))]
mod native {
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

    #[inline(never)]
    fn address() -> usize {
        let here = 0u8;
        std::hint::black_box(&raw const here).addr()
    }
}

/// Wasm frames live on the engine's stack, which in a worker is half a megabyte and which no page can enlarge. In V8 a
/// call through `WebAssembly.promising` gets a stack of its own, and ends before it returns unless it waits for
/// something. Where an engine lacks that, or stays on the same stack as JavaScriptCore does, the room is measured.
#[cfg(target_arch = "wasm32")]
mod browser {
    use js_sys::wasm_bindgen::{JsCast, JsValue, function_table, throw_str};
    use js_sys::{Array, Function, Reflect, WebAssembly};
    use std::cell::Cell;

    /// The most that a level takes of the engine's stack. JavaScriptCore's frames are the largest.
    const LEVEL_BYTES: u32 = 8 << 10;

    /// For what is called from the innermost level.
    const SPARE_BYTES: u32 = 40 << 10;

    const STEP: u32 = 32 << 10;

    /// How many levels any engine has room for at the start, and how many a stack of its own holds.
    const FIRST_LEVELS: u32 = 32;
    const NEW_STACK_LEVELS: u32 = 128;

    /// A place where there was room for so many further levels.
    #[derive(Clone, Copy)]
    struct Measured {
        depth: u32,
        /// On the stack in linear memory, which grows downwards in step with the engine's.
        address: usize,
        levels: u32,
    }

    thread_local! {
        static PROMISING: Option<Function> = promising_entry();
        static HAS_NEW_STACKS: bool = has_new_stacks();
        static ROOM: u32 = room();
        /// The depth at which the room that is known runs out.
        static KNOWN_UNTIL: Cell<u32> = const { Cell::new(FIRST_LEVELS) };
        /// Spares a loop that goes up and down across one depth from measuring each time.
        static LAST: Cell<Option<Measured>> = const { Cell::new(None) };
    }

    /// Runs `work` on a stack of its own, if the engine has those.
    pub fn with_large_stack<R>(work: impl FnOnce() -> R) -> R {
        KNOWN_UNTIL.set(FIRST_LEVELS);
        LAST.set(None);
        if HAS_NEW_STACKS.with(|it| *it) { on_new_stack(work) } else { work() }
    }

    /// Runs level `depth` of a recursion, or gives `None` if the stack may not hold it.
    #[inline(always)]
    pub fn with_room<R>(depth: u32, work: impl FnOnce() -> R) -> Option<R> {
        if depth < KNOWN_UNTIL.get() { Some(work()) } else { with_further_room(depth, work) }
    }

    /// For a recursion that cannot call `with_room`: `most` levels, or as many of `bytes` each as the stack holds.
    pub fn levels_that_fit(most: u32, bytes: u32) -> u32 {
        if HAS_NEW_STACKS.with(|it| *it) {
            most
        } else {
            most.min(ROOM.with(|it| it.saturating_sub(SPARE_BYTES)) / bytes)
        }
    }

    #[cold]
    #[inline(never)]
    fn with_further_room<R>(depth: u32, work: impl FnOnce() -> R) -> Option<R> {
        let switches = HAS_NEW_STACKS.with(|it| *it);
        let before = KNOWN_UNTIL.replace(depth + if switches { NEW_STACK_LEVELS } else { levels_left(depth)? });
        let result = if switches { on_new_stack(work) } else { work() };
        KNOWN_UNTIL.set(before);
        Some(result)
    }

    #[inline(never)]
    fn levels_left(depth: u32) -> Option<u32> {
        let address = std::hint::black_box(&raw const depth).addr();
        if let Some(last) = LAST.get().filter(|last| depth <= last.depth && address >= last.address) {
            return Some(last.levels);
        }
        let levels = [24, 8, 2].into_iter().find(|levels| has_room(levels * LEVEL_BYTES + SPARE_BYTES))?;
        LAST.set(Some(Measured { depth, address, levels }));
        Some(levels)
    }

    /// Arguments take stack too, so a call with many of them fails, harmlessly, where little is left.
    fn has_room(bytes: u32) -> bool {
        harmless().is_some_and(|it| Reflect::apply(&it, &JsValue::NULL, &Array::new_with_length(bytes / 8)).is_ok())
    }

    /// The bytes that are left, rounded down to a `STEP`.
    fn room() -> u32 {
        (0..8).rev().map(|bit| STEP << bit).fold(0, |room, step| if has_room(room + step) { room + step } else { room })
    }

    /// Whether wasm frames after a switch take none of the room that JavaScript has. JavaScriptCore's do take it.
    fn has_new_stacks() -> bool {
        PROMISING.with(Option::is_some) && switched(|| keeps_room(3072, room().saturating_sub(STEP))) == Some(true)
    }

    /// Recurses so many levels, of 32 bytes or more each, and stops once the room has shrunk.
    #[inline(never)]
    fn keeps_room(levels: u32, bytes: u32) -> bool {
        (!levels.is_multiple_of(512) || has_room(bytes))
            && (levels == 0 || std::hint::black_box(keeps_room(levels - 1, bytes)))
    }

    fn on_new_stack<R>(work: impl FnOnce() -> R) -> R {
        switched(work).unwrap_or_else(|| throw_str("The checker stopped on a stack of its own."))
    }

    fn switched<R>(work: impl FnOnce() -> R) -> Option<R> {
        let (mut work, mut result) = (Some(work), None);
        switch(&mut || result = work.take().map(|work| work()));
        result
    }

    #[inline(never)]
    fn switch(mut work: &mut dyn FnMut()) {
        let Some(enter) = PROMISING.with(Option::clone) else { return work() };
        let address = (&raw mut work).expose_provenance() as u32;
        // A trap only rejects the promise. The caller notices that the work has no result, and so it is handled.
        let promise = enter.call1(&JsValue::NULL, &address.into()).unwrap_or_default();
        if let Some((catch, ignore)) = function(&promise, "catch").zip(harmless()) {
            drop(catch.call1(&promise, &ignore));
        }
    }

    fn promising_entry() -> Option<Function> {
        let promising = function(&Reflect::get(&js_sys::global(), &"WebAssembly".into()).ok()?, "promising")?;
        let table: WebAssembly::Table = function_table().unchecked_into();
        let entry: Function = table.get(entry as *const () as u32).ok()?;
        promising.call1(&JsValue::NULL, &entry).ok()?.dyn_into().ok()
    }

    fn harmless() -> Option<Function> {
        function(&js_sys::global(), "isNaN")
    }

    fn function(object: &JsValue, name: &str) -> Option<Function> {
        Reflect::get(object, &name.into()).ok()?.dyn_into().ok()
    }

    #[allow(unsafe_code)]
    unsafe extern "C" fn entry(work: *mut &mut dyn FnMut()) {
        // SAFETY: only `switch` calls this, with a reference that it holds and leaves alone until the call is over.
        unsafe { (*work)() }
    }
}
