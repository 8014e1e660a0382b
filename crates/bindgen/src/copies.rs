//! Replaces each `memory.copy` of a few, constantly many bytes by a call of a function that copies word by word.
//!
//! Rust moves every value of more than four words with that instruction, and engines leave wasm to carry it out.

use crate::Outcome;
use crate::code::blocks;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use walrus::ir::{Call, Const, Instr, LoadKind, MemArg, StoreKind, Value};
use walrus::{FunctionBuilder, FunctionId, MemoryId, Module, ValType};

const WORD: u32 = 8;
const SHORT: RangeInclusive<u32> = WORD..=24 * WORD;

pub fn rewrite(module: &mut Module) -> Outcome {
    let memory = module.get_memory_id()?;
    let mut copiers = BTreeMap::new();
    for function in Vec::from_iter(module.funcs.iter_local().map(|(id, _)| id)) {
        for block in blocks(module.funcs.get(function).kind.unwrap_local()) {
            let mut code =
                std::mem::take(&mut module.funcs.get_mut(function).kind.unwrap_local_mut().block_mut(block).instrs);
            for at in (1..code.len()).rev() {
                if let Some(bytes) = short_copy(&code[at - 1].0, &code[at].0) {
                    let func = *copiers.entry(bytes).or_insert_with(|| copier(module, memory, bytes));
                    code[at - 1].0 = Call { func }.into();
                    code.remove(at);
                }
            }
            module.funcs.get_mut(function).kind.unwrap_local_mut().block_mut(block).instrs = code;
        }
    }
    Ok(())
}

fn short_copy(length: &Instr, copy: &Instr) -> Option<u32> {
    let (Instr::Const(Const { value: Value::I32(bytes) }), Instr::MemoryCopy(_)) = (length, copy) else { return None };
    u32::try_from(*bytes).ok().filter(|bytes| SHORT.contains(bytes))
}

/// It reads all before it writes, since the two places may overlap. The last word may overlap the one before it.
fn copier(module: &mut Module, memory: MemoryId, bytes: u32) -> FunctionId {
    let (to, from) = (module.locals.add(ValType::I32), module.locals.add(ValType::I32));
    let mut function = FunctionBuilder::new(&mut module.types, &[ValType::I32; 2], &[]);
    let mut body = function.name(format!("copy_{bytes}")).func_body();
    let words =
        (0..bytes.div_ceil(WORD)).map(|word| MemArg { align: 1, offset: (word * WORD).min(bytes - WORD).into() });
    for word in words.clone() {
        body.local_get(to).local_get(from).load(memory, LoadKind::I64 { atomic: false }, word);
    }
    for word in words.rev() {
        body.store(memory, StoreKind::I64 { atomic: false }, word);
    }
    function.finish(vec![to, from], &mut module.funcs)
}
