//! Wasm frames live on the engine's stack, which in a worker is half a megabyte and which no page can enlarge. In V8 a
//! call through `WebAssembly.promising` gets a stack of its own, and ends before it returns unless it waits for
//! something. Where an engine lacks that, or stays on the same stack as JavaScriptCore does, the room is measured. If
//! it runs out, the caller turns to the segmented build (`crates/bindgen/src/segments`), which needs little of it.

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
    static WAS_CRAMPED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` in segments if this build has those, or else on a stack of its own if the engine has those.
pub fn with_large_stack<R>(work: impl FnOnce() -> R) -> R {
    call_through(run_outermost, work).unwrap_or_else(|| stopped())
}

fn run_outermost(mut work: &mut dyn FnMut()) {
    KNOWN_UNTIL.set(u32::MAX);
    if sizewise_run_in_segments(&raw mut work, entry) {
        return;
    }
    KNOWN_UNTIL.set(FIRST_LEVELS);
    LAST.set(None);
    if HAS_NEW_STACKS.with(|it| *it) { switch(work) } else { work() }
}

/// Whether a level was refused, since this was last asked, that the segmented build would have room for.
pub fn take_cramped() -> bool {
    WAS_CRAMPED.take()
}

/// Runs level `depth` of a recursion, or gives `None` if the stack may not hold it.
#[inline(always)]
pub fn with_room<R>(depth: u32, work: impl FnOnce() -> R) -> Option<R> {
    if depth < KNOWN_UNTIL.get() { Some(work()) } else { call_through(|work| with_further_room(depth, work), work) }
}

/// For a recursion that cannot call `with_room`: `most` levels, or as many of `bytes` each as the stack holds.
pub fn levels_that_fit(most: u32, bytes: u32) -> u32 {
    if KNOWN_UNTIL.get() == u32::MAX || HAS_NEW_STACKS.with(|it| *it) {
        most
    } else {
        most.min(ROOM.with(|it| it.saturating_sub(SPARE_BYTES)) / bytes)
    }
}

#[cold]
#[inline(never)]
fn with_further_room(depth: u32, work: &mut dyn FnMut()) {
    let switches = HAS_NEW_STACKS.with(|it| *it);
    let Some(levels) = (if switches { Some(NEW_STACK_LEVELS) } else { levels_left(depth) }) else { return };
    let before = KNOWN_UNTIL.replace(depth + levels);
    if switches {
        call_through(switch, work).unwrap_or_else(|| stopped())
    } else {
        work()
    }
    KNOWN_UNTIL.set(before);
}

#[inline(never)]
fn levels_left(depth: u32) -> Option<u32> {
    let address = std::hint::black_box(&raw const depth).addr();
    if let Some(last) = LAST.get().filter(|last| depth <= last.depth && address >= last.address) {
        return Some(last.levels);
    }
    let Some(levels) = [24, 8, 2].into_iter().find(|levels| has_room(levels * LEVEL_BYTES + SPARE_BYTES)) else {
        WAS_CRAMPED.set(true);
        return None;
    };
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
    PROMISING.with(Option::is_some)
        && call_through(switch, || keeps_room(3072, room().saturating_sub(STEP))) == Some(true)
}

/// Recurses so many levels, of 32 bytes or more each, and stops once the room has shrunk.
#[inline(never)]
fn keeps_room(levels: u32, bytes: u32) -> bool {
    (!levels.is_multiple_of(512) || has_room(bytes))
        && (levels == 0 || std::hint::black_box(keeps_room(levels - 1, bytes)))
}

/// Gives `None` unless `run` has done the work.
#[inline(never)]
fn call_through<R>(run: impl FnOnce(&mut dyn FnMut()), work: impl FnOnce() -> R) -> Option<R> {
    let (mut work, mut result) = (Some(work), None);
    run(&mut || result = work.take().map(|work| work()));
    result
}

fn stopped() -> ! {
    throw_str("The checker stopped on a stack of its own.")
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

type Entry = unsafe extern "C" fn(*mut &mut dyn FnMut());

/// The segmented build has a driver in its place, which calls `entry(work)` and gives `true`.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn sizewise_run_in_segments(work: *mut &mut dyn FnMut(), entry: Entry) -> bool {
    std::hint::black_box((work, entry, false)).2
}

#[allow(unsafe_code)]
unsafe extern "C" fn entry(work: *mut &mut dyn FnMut()) {
    // SAFETY: `switch` and `run_outermost` pass a reference that they hold, and leave alone until the call is over.
    unsafe { (*work)() }
}
