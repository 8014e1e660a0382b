//! Reading a function's code, and adding to the table of functions.

use std::error::Error;
use walrus::ir::{Instr, InstrSeq, InstrSeqId, Value, Visitor, dfs_in_order};
use walrus::{ConstExpr, ElementItems, ElementKind, FunctionId, LocalFunction, Module, TableId};

pub fn instructions(function: &LocalFunction) -> impl Iterator<Item = &Instr> {
    blocks(function).into_iter().flat_map(|block| &function.block(block).instrs).map(|(instruction, _)| instruction)
}

pub fn blocks(function: &LocalFunction) -> Vec<InstrSeqId> {
    struct Blocks(Vec<InstrSeqId>);
    impl Visitor<'_> for Blocks {
        fn start_instr_seq(&mut self, block: &InstrSeq) {
            self.0.push(block.id());
        }
    }
    let mut blocks = Blocks(Vec::new());
    dfs_in_order(&mut blocks, function, function.entry_block());
    blocks.0
}

/// The table of functions, with those that are to follow its entries.
pub struct Table {
    pub id: TableId,
    length: i32,
    added: Vec<FunctionId>,
}

impl Table {
    pub fn of(module: &Module) -> Result<Table, Box<dyn Error>> {
        let id = module.tables.main_function_table()?.ok_or("The module has no table of functions.")?;
        Ok(Table { id, length: module.tables.get(id).initial.try_into()?, added: Vec::new() })
    }

    /// Gives the function's slot.
    pub fn add(&mut self, function: FunctionId) -> i32 {
        self.added.push(function);
        self.length + self.added.len() as i32 - 1
    }

    /// Makes room for the added functions, and leaves their slots empty.
    pub fn reserve(&self, module: &mut Module) {
        let table = module.tables.get_mut(self.id);
        (table.initial, table.maximum) = (table.initial + self.added.len() as u64, None);
    }

    pub fn write(self, module: &mut Module) {
        self.reserve(module);
        let kind = ElementKind::Active { table: self.id, offset: ConstExpr::Value(Value::I32(self.length)) };
        let segment = module.elements.add(kind, ElementItems::Functions(self.added));
        module.tables.get_mut(self.id).elem_segments.insert(segment);
    }
}
