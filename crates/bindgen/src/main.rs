//! Makes the files that a browser loads.
//!
//! - `sizewise-bindgen bind MODULE FOLDER` writes the JavaScript bindings of a wasm module.
//! - `sizewise-bindgen segment MODULE REWRITTEN` prepares a module for engines with a small stack.
//! - `sizewise-bindgen pack FILE PACKED` writes a file in the xz format.

mod segments;

use lzma_rust2::{CheckType, XzOptions, XzWriter};
use std::error::Error;
use std::ffi::OsStr;
use std::io::Write;
use wasm_bindgen_cli_support::Bindgen;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [command, module, folder] if command == "bind" => bind(module, folder),
        [command, module, rewritten] if command == "segment" => segment(module, rewritten),
        [command, file, packed] if command == "pack" => pack(file, packed),
        _ => Err("usage: sizewise-bindgen bind MODULE FOLDER | segment MODULE REWRITTEN | pack FILE PACKED".into()),
    }
}

fn bind(module: &OsStr, folder: &OsStr) -> Outcome {
    let mut bindgen = Bindgen::new();
    // The npm package starts the module afresh after a trap.
    bindgen.reset_state_function(true);
    bindgen.input_path(module).out_name("sizewise").web(true)?.typescript(true).generate(folder)?;
    Ok(())
}

fn segment(module: &OsStr, rewritten: &OsStr) -> Outcome {
    let mut module = walrus::Module::from_file(module)?;
    segments::rewrite(&mut module)?;
    Ok(module.emit_wasm_file(rewritten)?)
}

fn pack(file: &OsStr, packed: &OsStr) -> Outcome {
    let mut options = XzOptions::with_preset(6);
    options.set_check_sum_type(CheckType::Crc32);
    // Wasm code has no alignment, so a byte is best predicted by the one before it.
    (options.lzma_options.lc, options.lzma_options.pb) = (4, 0);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(&std::fs::read(file)?)?;
    Ok(std::fs::write(packed, writer.finish()?)?)
}
