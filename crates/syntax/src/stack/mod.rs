//! Room for the recursion that the limits allow, natively and in a browser.

#[cfg_attr(target_arch = "wasm32", path = "browser.rs")]
#[cfg_attr(not(target_arch = "wasm32"), path = "native.rs")]
mod room;

pub use room::{levels_that_fit, take_cramped, with_large_stack, with_room};
