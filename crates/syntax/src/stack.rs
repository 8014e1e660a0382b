//! Room for the recursion that the limits allow, natively and in a browser.

#[cfg(target_arch = "wasm32")]
pub use browser::{with_large_stack, with_room};
#[cfg(not(target_arch = "wasm32"))]
pub use native::{with_large_stack, with_room};

#[cfg(not(target_arch = "wasm32"))]
mod native {
    /// Runs `work` on a stack that has room for every limit. Only the pages that it touches cost memory.
    pub fn with_large_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
        let mut work = Some(work);
        for mebibytes in [2048, 512, 128, 32] {
            let outcome = std::thread::scope(|scope| {
                let builder = std::thread::Builder::new().stack_size(mebibytes << 20);
                let thread = builder.spawn_scoped(scope, || work.take().map(|work| work())).ok()?;
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            });
            if let Some(result) = outcome {
                return result;
            }
        }
        work.expect("a thread that did not start leaves the work in place")()
    }

    /// Runs level `depth` of a recursion, or gives `None` if the stack may not hold it. A large stack always does.
    #[inline(always)]
    pub fn with_room<R>(_depth: u32, work: impl FnOnce() -> R) -> Option<R> {
        Some(work())
    }
}

/// Wasm frames live on the engine's stack, which in a Chromium worker is half a megabyte and which no page can enlarge.
/// But a call through `WebAssembly.promising` gets a stack of its own, and ends before it returns unless it waits for
/// something. Where an engine lacks that, the room that is left is measured instead.
#[cfg(target_arch = "wasm32")]
mod browser {
    use js_sys::wasm_bindgen::{JsCast, JsValue, function_table, throw_str};
    use js_sys::{Array, Function, Reflect, WebAssembly};

    /// How many levels of a recursion run between two looks at the stack.
    const STRIDE: u32 = 128;

    /// What a level may take of the engine's stack, in slots of eight bytes.
    const SLOTS_PER_LEVEL: u32 = 256;

    thread_local! {
        static ON_NEW_STACK: Option<Function> = promising_entry();
    }

    /// Runs `work` on a stack of its own, if the engine has those.
    pub fn with_large_stack<R>(work: impl FnOnce() -> R) -> R {
        let (mut work, mut result) = (Some(work), None);
        switch(&mut || result = work.take().map(|work| work()));
        result.unwrap_or_else(|| throw_str("The checker stopped on a stack of its own."))
    }

    /// Runs level `depth` of a recursion, or gives `None` if the stack may not hold it.
    #[inline(always)]
    pub fn with_room<R>(depth: u32, work: impl FnOnce() -> R) -> Option<R> {
        if depth % STRIDE == STRIDE - 1 { has_room().then(|| with_large_stack(work)) } else { Some(work()) }
    }

    /// Arguments take stack too, so a call with many of them fails, harmlessly, where little is left.
    #[cold]
    fn has_room() -> bool {
        ON_NEW_STACK.with(Option::is_some) || {
            let arguments = Array::new_with_length(STRIDE * SLOTS_PER_LEVEL);
            let harmless = Reflect::get(&js_sys::global(), &"isNaN".into());
            harmless.is_ok_and(|it| Reflect::apply(it.unchecked_ref::<Function>(), &JsValue::NULL, &arguments).is_ok())
        }
    }

    #[inline(never)]
    fn switch(mut work: &mut dyn FnMut()) {
        match ON_NEW_STACK.with(Option::clone) {
            // A trap only rejects the promise. The caller notices that the work has no result.
            Some(enter) => drop(enter.call1(&JsValue::NULL, &((&raw mut work).expose_provenance() as u32).into())),
            None => work(),
        }
    }

    fn promising_entry() -> Option<Function> {
        let property = |object: &JsValue, name: &str| Reflect::get(object, &name.into()).ok();
        let promising: Function =
            property(&property(&js_sys::global(), "WebAssembly")?, "promising")?.dyn_into().ok()?;
        let table: WebAssembly::Table = function_table().unchecked_into();
        let entry: Function = table.get(entry as *const () as u32).ok()?;
        promising.call1(&JsValue::NULL, &entry).ok()?.dyn_into().ok()
    }

    #[allow(unsafe_code)]
    unsafe extern "C" fn entry(work: *mut &mut dyn FnMut()) {
        // SAFETY: only `switch` calls this, with a reference that it holds and leaves alone until the call is over.
        unsafe { (*work)() }
    }
}
