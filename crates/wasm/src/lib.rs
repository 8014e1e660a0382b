//! The API of `sizewise-analysis` for JavaScript. Results are plain objects in the shape of the JSON report.

mod marking;
#[cfg(target_arch = "wasm32")]
mod memory;
mod options;

use serde::Serialize;
use sizewise_analysis::report::Position;
#[cfg(target_arch = "wasm32")]
use sizewise_syntax::with_large_stack;
use wasm_bindgen::prelude::*;
use web_sys::js_sys::JSON;

type Plain = Result<JsValue, JsError>;

#[wasm_bindgen]
pub struct Session(sizewise_analysis::Session);

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Session {
        Session(sizewise_analysis::Session::new())
    }

    /// Checks a text, reusing what is unchanged since the last check. The other methods refer to the last check.
    pub fn check(&mut self, source: &str, options: JsValue) -> Plain {
        let options = options::read(options)?;
        bulky(&with_large_stack(|| self.0.check(source, &options)))
    }

    /// Like `check`, but leaves out the definitions and hints that the caller has from the last check.
    pub fn update(&mut self, source: &str, options: JsValue) -> Plain {
        let options = options::read(options)?;
        bulky(&with_large_stack(|| self.0.update(source, &options)))
    }

    /// The second pass, after a check with `certify: false`: one entry for each definition, in order.
    pub fn certify(&mut self) -> Plain {
        bulky(&with_large_stack(|| self.0.certify()))
    }

    /// The second pass after a check with `trials: false`, a little at a time.
    pub fn trials(&mut self, first: usize) -> Plain {
        bulky(&with_large_stack(|| self.0.trials(first)))
    }

    pub fn trace(&mut self, request: JsValue) -> Plain {
        let request = serde_wasm_bindgen::from_value(request)?;
        bulky(&with_large_stack(|| self.0.trace(&request)))
    }

    #[wasm_bindgen(js_name = scopeAt)]
    pub fn scope_at(&mut self, line: u32, column: u32) -> Plain {
        plain(&with_large_stack(|| self.0.scope_at(Position { line, column })))
    }

    pub fn hover(&mut self, line: u32, column: u32) -> Plain {
        plain(&with_large_stack(|| self.0.hover(Position { line, column })))
    }

    #[wasm_bindgen(js_name = definitionAt)]
    pub fn definition_at(&mut self, line: u32, column: u32) -> Plain {
        plain(&with_large_stack(|| self.0.definition_at(Position { line, column })))
    }

    pub fn completions(&mut self, line: u32, column: u32) -> Plain {
        plain(&with_large_stack(|| self.0.completions(Position { line, column })))
    }

    #[wasm_bindgen(js_name = sizeEdits)]
    pub fn size_edits(&self) -> Plain {
        plain(&with_large_stack(|| self.0.size_edits()))
    }

    pub fn elaborate(&self) -> Plain {
        plain(&with_large_stack(|| self.0.elaborate()))
    }

    pub fn evaluate(&mut self, expression: &str) -> Plain {
        plain(&with_large_stack(|| self.0.evaluate(expression)))
    }

    pub fn resume(&mut self, handle: u32, count: usize) -> Plain {
        plain(&with_large_stack(|| self.0.resume(handle, count)))
    }
}

/// Freeing a deep term recurses too.
impl Drop for Session {
    fn drop(&mut self) {
        with_large_stack(|| drop(std::mem::take(&mut self.0)));
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

#[wasm_bindgen]
pub fn explain(code: &str) -> Plain {
    plain(&sizewise_analysis::explain(code))
}

#[wasm_bindgen]
pub fn codes() -> Plain {
    plain(&sizewise_analysis::codes())
}

/// Reads the bytes of a file as text, whatever it was saved as.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Plain {
    #[derive(Serialize)]
    struct Outcome {
        text: Option<String>,
        notice: Option<String>,
        error: Option<String>,
    }
    plain(&match sizewise_syntax::decode(bytes) {
        Ok(decoded) => Outcome { text: Some(decoded.text), notice: decoded.notice, error: None },
        Err(error) => Outcome { text: None, notice: None, error: Some(error) },
    })
}

/// Whether an answer was cut short by the engine's stack, since this was last asked.
#[wasm_bindgen(js_name = takeCramped)]
pub fn take_cramped() -> bool {
    sizewise_syntax::take_cramped()
}

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// The crate is compiled natively only to be linted, and a session cannot move to another thread.
#[cfg(not(target_arch = "wasm32"))]
fn with_large_stack<R>(work: impl FnOnce() -> R) -> R {
    work()
}

fn plain(value: &impl Serialize) -> Plain {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// The same for a report. One JSON text crosses into JavaScript much faster than its many small strings.
fn bulky(value: &impl Serialize) -> Plain {
    let text = serde_json::to_string(value).ok();
    text.and_then(|text| JSON::parse(&text).ok()).ok_or_else(|| JsError::new("The report could not be handed over."))
}
