//! Which slots of the table early code can call. The code itself does not show that, since an address is just a number,
//! but the linker's relocations do.

use super::{is_late_export, is_late_function};
use std::collections::{HashMap, HashSet};
use std::error::Error;
use std::ops::Range;
use wasmparser::RelocationType::TypeIndexLeb;
use wasmparser::{ElementItems, ExternalKind, KnownCustom, Linking, Parser, Payload, SymbolInfo, TypeRef};

/// What a module that was linked with `--emit-relocs` says of itself. Places are offsets in its file.
#[derive(Default)]
struct Linked<'m> {
    /// An imported function has an empty one.
    bodies: Vec<Range<usize>>,
    data_starts: Vec<usize>,
    symbols: Vec<SymbolInfo<'m>>,
    /// Each place that names a symbol, in order.
    mentions: Vec<(usize, u32)>,
    early_exports: Vec<u32>,
    /// For each function in the table, its position among them.
    positions: HashMap<u32, usize>,
}

/// Gives positions among the table's functions, which later tools leave as they are.
pub fn early_positions(module: &[u8]) -> Result<HashSet<usize>, Box<dyn Error>> {
    let linked = Linked::read(module)?;
    let mut open: Vec<_> =
        linked.early_exports.iter().map(|&function| linked.bodies[function as usize].clone()).collect();
    let (mut reached, mut positions) = (HashSet::new(), HashSet::new());
    while let Some(extent) = open.pop() {
        let [from, to] = [extent.start, extent.end].map(|end| linked.mentions.partition_point(|it| it.0 < end));
        for &(_, symbol) in linked.mentions[from..to].iter().filter(|(_, symbol)| reached.insert(*symbol)) {
            match linked.symbols[symbol as usize] {
                SymbolInfo::Func { index, name, .. } if !name.is_some_and(is_late_function) => {
                    positions.extend(linked.positions.get(&index));
                    open.push(linked.bodies[index as usize].clone());
                }
                SymbolInfo::Data { symbol: Some(data), .. } => {
                    let start = linked.data_starts[data.index as usize] + data.offset as usize;
                    open.push(start..start + data.size as usize);
                }
                _ => {}
            }
        }
    }
    Ok(positions)
}

impl<'m> Linked<'m> {
    fn read(module: &'m [u8]) -> Result<Linked<'m>, Box<dyn Error>> {
        let (mut linked, mut section_starts) = (Linked::default(), Vec::new());
        for payload in Parser::new(0).parse_all(module) {
            let payload = payload?;
            section_starts.extend(payload.as_section().map(|(_, range)| range.start));
            linked.note(payload, &section_starts)?;
        }
        linked.mentions.sort();
        if linked.mentions.is_empty() { Err("The module has no relocations.".into()) } else { Ok(linked) }
    }

    fn note(&mut self, payload: Payload<'m>, section_starts: &[usize]) -> wasmparser::Result<()> {
        match payload {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    self.bodies.extend(matches!(import?.ty, TypeRef::Func(_)).then_some(0..0));
                }
            }
            Payload::ExportSection(exports) => {
                for export in all(exports)?.iter().filter(|it| it.kind == ExternalKind::Func) {
                    self.early_exports.extend((!is_late_export(export.name)).then_some(export.index));
                }
            }
            Payload::ElementSection(segments) => {
                for segment in all(segments)? {
                    if let ElementItems::Functions(functions) = segment.items {
                        self.positions.extend(all(functions)?.into_iter().zip(self.positions.len()..));
                    }
                }
            }
            Payload::CodeSectionEntry(body) => self.bodies.push(body.range()),
            Payload::DataSection(segments) => {
                self.data_starts.extend(all(segments)?.iter().map(|it| it.range.end - it.data.len()));
            }
            Payload::CustomSection(section) => match section.as_known() {
                KnownCustom::Linking(parts) => {
                    for part in all(parts)? {
                        if let Linking::SymbolTable(symbols) = part {
                            self.symbols = all(symbols)?;
                        }
                    }
                }
                KnownCustom::Reloc(relocations) => {
                    let start = section_starts[relocations.section_index() as usize];
                    let of_symbols = all(relocations.entries())?.into_iter().filter(|it| it.ty != TypeIndexLeb);
                    self.mentions.extend(of_symbols.map(|it| (start + it.offset as usize, it.index)));
                }
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }
}

fn all<T>(items: impl IntoIterator<Item = wasmparser::Result<T>>) -> wasmparser::Result<Vec<T>> {
    items.into_iter().collect()
}
