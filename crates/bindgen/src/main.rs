//! `sizewise-bindgen MODULE FOLDER` writes the JavaScript bindings of a wasm module.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: sizewise-bindgen MODULE FOLDER".into()) };
    let mut bindgen = Bindgen::new();
    // The npm package starts the module afresh after a trap.
    bindgen.reset_state_function(true);
    bindgen.input_path(module).out_name("sizewise").web(true)?.typescript(true).generate(folder)?;
    Ok(())
}
