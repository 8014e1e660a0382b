//! The options of a check, as JavaScript gives them.

use sizewise_analysis::report::Options;
use wasm_bindgen::prelude::*;
use web_sys::js_sys::{Array, Object};

const MISUSE: &str = "The options are { safe?, certify?, certified?, trials?, trace?: boolean, take?, steps?: a whole number from 0, preludes?: string[] }.";

/// A misspelt option would silently do nothing, which for `safe` matters, so it gets a warning on the console.
pub fn read(given: JsValue) -> Result<Options, JsError> {
    if given.is_undefined() || given.is_null() {
        return Ok(Options::default());
    }
    // An option that is `undefined` counts as left out.
    let entries = Object::entries(Object::try_from(&given).ok_or_else(|| JsError::new(MISUSE))?)
        .filter(&mut |entry, _, _| !entry.unchecked_into::<Array>().get(1).is_undefined());
    let given = Object::from_entries(&entries).map_err(|_| JsError::new(MISUSE))?;
    let known = Object::keys(serde_wasm_bindgen::to_value(&Options::default())?.unchecked_ref::<Object>());
    for name in Object::keys(&given).iter().filter(|name| !known.includes(name, 0)).filter_map(|name| name.as_string())
    {
        web_sys::console::warn_1(&format!("Sizewise has no option \"{name}\".").into());
    }
    serde_wasm_bindgen::from_value(given.into()).map_err(|_| JsError::new(MISUSE))
}
