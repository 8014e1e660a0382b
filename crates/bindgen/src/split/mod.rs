//! Cuts a module in two, so that a page can answer before it has the code for all that follows an answer.
//!
//! The first part has a stub for each function of the rest that it names. A stub calls a slot of the table, which is
//! empty until the rest is instantiated, with the first part's exports as its imports from `first`.

mod addresses;

use crate::Outcome;
use crate::code::{Table, instructions};
use std::collections::HashSet;
use walrus::ir::Instr;
use walrus::{
    ElementItems, ExportItem, FunctionBuilder, FunctionId, FunctionKind, GlobalKind, ImportKind, ImportedFunction,
    Module,
};

/// The rest is what only the exports with these beginnings reach, the two early ones apart, and the second passes.
/// `needsRest` in web/src/checker/protocol.ts agrees.
const LATE_EXPORTS: [&str; 5] = ["session_", "codes", "decode", "explain", "mark"];
const EARLY_EXPORTS: [&str; 2] = ["session_new", "session_update"];
const LATE_METHODS: [[&str; 2]; 2] = [["Certificates", "complete"], ["Trials", "complete"]];

fn is_late_export(name: &str) -> bool {
    let is_among = |exports: &[&str]| exports.iter().any(|export| name.starts_with(export));
    is_among(&LATE_EXPORTS) && !is_among(&EARLY_EXPORTS)
}

/// The name may be mangled.
fn is_late_function(name: &str) -> bool {
    LATE_METHODS.iter().any(|words| words.iter().all(|word| name.contains(word)))
}

/// Takes two copies of one module, and leaves the first part in one and the rest in the other. Their items are matched
/// by index. `linked` is that module as the linker left it.
pub fn split(linked: &[u8], first: &mut Module, rest: &mut Module) -> Outcome {
    let early = reached_early(first, &addresses::early_positions(linked)?);
    let named = early.iter().flat_map(|&function| callees(first, function)).chain(exported(first, |_| true));
    let mut entries: Vec<_> = named.chain(in_table(first)).filter(|function| !early.contains(function)).collect();
    entries.sort();
    entries.dedup();

    let (mut slots, mut filled) = (Table::of(first)?, Table::of(rest)?);
    let in_rest: Vec<_> = rest.funcs.iter().map(|function| function.id()).collect();
    for entry in entries {
        make_stub(first, entry, slots.add(entry), &slots);
        filled.add(in_rest[entry.index()]);
    }
    slots.reserve(first);
    import_all_but_late_code(rest, early.iter().map(|function| in_rest[function.index()]));
    filled.write(rest);
    walrus::passes::gc::run(rest);
    export_what_is_imported(first, rest);
    walrus::passes::gc::run(first);
    Ok(())
}

/// With all that the module imports.
fn reached_early(module: &Module, positions: &HashSet<usize>) -> HashSet<FunctionId> {
    let mut open: Vec<_> = exported(module, |name| !is_late_export(name)).collect();
    open.extend(in_table(module).enumerate().filter(|(at, _)| positions.contains(at)).map(|(_, function)| function));
    open.extend(module.funcs.iter().filter(|it| matches!(it.kind, FunctionKind::Import(_))).map(|it| it.id()));
    let mut reached = HashSet::new();
    while let Some(function) = open.pop() {
        if !module.funcs.get(function).name.as_deref().is_some_and(is_late_function) && reached.insert(function) {
            open.extend(callees(module, function));
        }
    }
    reached
}

fn callees(module: &Module, function: FunctionId) -> Vec<FunctionId> {
    let FunctionKind::Local(code) = &module.funcs.get(function).kind else { return Vec::new() };
    instructions(code).filter_map(|it| if let Instr::Call(call) = it { Some(call.func) } else { None }).collect()
}

fn exported(module: &Module, counts: fn(&str) -> bool) -> impl Iterator<Item = FunctionId> {
    let items = module.exports.iter().filter(move |export| counts(&export.name)).map(|export| export.item);
    items.filter_map(|item| if let ExportItem::Function(function) = item { Some(function) } else { None })
}

fn in_table(module: &Module) -> impl Iterator<Item = FunctionId> {
    module.elements.iter().flat_map(|segment| match &segment.items {
        ElementItems::Functions(functions) => functions.clone(),
        ElementItems::Expressions(..) => Vec::new(),
    })
}

fn make_stub(module: &mut Module, function: FunctionId, slot: i32, table: &Table) {
    let ty = module.funcs.get(function).ty();
    let (parameters, results) = (module.types.params(ty).to_vec(), module.types.results(ty).to_vec());
    let arguments: Vec<_> = parameters.iter().map(|ty| module.locals.add(*ty)).collect();
    let mut stub = FunctionBuilder::new(&mut module.types, &parameters, &results);
    let mut body = stub.func_body();
    arguments.iter().for_each(|argument| _ = body.local_get(*argument));
    body.i32_const(slot).call_indirect(ty, table.id);
    module.funcs.get_mut(function).kind = FunctionKind::Local(stub.local_func(arguments));
}

fn import_all_but_late_code(module: &mut Module, early: impl Iterator<Item = FunctionId>) {
    Vec::from_iter(module.imports.iter().map(|it| it.id())).into_iter().for_each(|id| module.imports.delete(id));
    Vec::from_iter(module.exports.iter().map(|it| it.id())).into_iter().for_each(|id| module.exports.delete(id));
    Vec::from_iter(module.elements.iter().map(|it| it.id())).into_iter().for_each(|id| module.elements.delete(id));
    Vec::from_iter(module.data.iter().map(|it| it.id())).into_iter().for_each(|id| module.data.delete(id));
    let mut early = Vec::from_iter(early);
    early.sort();
    let mut import = |kind: ImportKind| module.imports.add("first", "", kind);
    for id in early {
        let function = module.funcs.get_mut(id);
        function.kind = FunctionKind::Import(ImportedFunction { import: import(id.into()), ty: function.ty() });
    }
    for id in Vec::from_iter(module.globals.iter().map(|global| global.id())) {
        module.globals.get_mut(id).kind = GlobalKind::Import(import(id.into()));
    }
    for table in module.tables.iter_mut() {
        (table.import, table.elem_segments) = (Some(import(table.id().into())), Default::default());
    }
    for memory in module.memories.iter_mut() {
        (memory.import, memory.data_segments) = (Some(import(memory.id().into())), Default::default());
    }
}

/// Numbers the imports of the rest, and exports each under its number.
fn export_what_is_imported(first: &mut Module, rest: &mut Module) {
    let functions: Vec<_> = first.funcs.iter().map(|it| it.id()).collect();
    let globals: Vec<_> = first.globals.iter().map(|it| it.id()).collect();
    let tables: Vec<_> = first.tables.iter().map(|it| it.id()).collect();
    let memories: Vec<_> = first.memories.iter().map(|it| it.id()).collect();
    for (number, import) in rest.imports.iter_mut().enumerate() {
        let item: ExportItem = match import.kind {
            ImportKind::Function(id) => functions[id.index()].into(),
            ImportKind::Global(id) => globals[id.index()].into(),
            ImportKind::Table(id) => tables[id.index()].into(),
            ImportKind::Memory(id) => memories[id.index()].into(),
            ImportKind::Tag(_) => continue,
        };
        import.name = number.to_string();
        first.exports.add(&import.name, item);
    }
}
