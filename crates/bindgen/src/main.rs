//! Makes the files that a browser loads.
//!
//! - `sizewise-bindgen bind MODULE FOLDER` writes the JavaScript bindings of a wasm module.
//! - `sizewise-bindgen segment MODULE REWRITTEN` prepares a module for engines with a small stack.
//! - `sizewise-bindgen split LINKED MODULE FIRST REST` cuts a module in two, and takes the names out of all three.
//! - `sizewise-bindgen pack FILE PACKED` writes a file in the xz format.

mod code;
mod segments;
mod split;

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
        [command, linked, module, first, rest] if command == "split" => split(linked, module, first, rest),
        [command, file, packed] if command == "pack" => pack(file, packed),
        _ => Err("usage: sizewise-bindgen bind MODULE FOLDER | segment MODULE REWRITTEN | split LINKED MODULE FIRST REST | pack FILE PACKED".into()),
    }
}

fn bind(module: &OsStr, folder: &OsStr) -> Outcome {
    let mut bindgen = Bindgen::new();
    // The npm package starts the module afresh after a trap.
    bindgen.reset_state_function(true);
    let mut bound = bindgen.input_path(module).out_name("sizewise").web(true)?.typescript(true).generate_output()?;
    // The linker's relocations no longer fit the code.
    let sections = &mut bound.wasm_mut().customs;
    let stale = sections.iter().filter(|(_, it)| it.name() == "linking" || it.name().starts_with("reloc."));
    Vec::from_iter(stale.map(|(id, _)| id)).into_iter().for_each(|id| drop(sections.delete(id)));
    Ok(bound.emit(folder)?)
}

fn segment(module: &OsStr, rewritten: &OsStr) -> Outcome {
    let mut module = walrus::Module::from_file(module)?;
    segments::rewrite(&mut module)?;
    Ok(module.emit_wasm_file(rewritten)?)
}

fn split(linked: &OsStr, module: &OsStr, first: &OsStr, rest: &OsStr) -> Outcome {
    let read = || {
        walrus::ModuleConfig::new().generate_name_section(false).generate_producers_section(false).parse_file(module)
    };
    let (mut whole, mut early, mut late) = (read()?, read()?, read()?);
    split::split(&std::fs::read(linked)?, &mut early, &mut late)?;
    early.emit_wasm_file(first)?;
    late.emit_wasm_file(rest)?;
    Ok(whole.emit_wasm_file(module)?)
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
