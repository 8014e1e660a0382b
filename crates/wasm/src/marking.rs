//! Marking an answer. The last exercise is remembered, since a learner types in one at a time.

use crate::{Plain, plain, with_large_stack};
use sizewise_analysis::marking::{Exercise, Marker};
use std::cell::Cell;
use wasm_bindgen::prelude::*;

thread_local! {
    static LAST: Cell<Option<Marker>> = const { Cell::new(None) };
}

#[wasm_bindgen]
pub fn mark(exercise: JsValue, answer: &str) -> Plain {
    let misuse = "An exercise is { text: string, given?: string[], solution?: string, goals?: string }.";
    let exercise: Exercise = serde_wasm_bindgen::from_value(exercise).map_err(|_| JsError::new(misuse))?;
    plain(&with_large_stack(|| {
        let known = LAST.take().filter(|marker| *marker.exercise() == exercise);
        let mut marker = known.unwrap_or_else(|| Marker::new(exercise));
        let marking = marker.mark(answer);
        LAST.set(Some(marker));
        marking
    }))
}
