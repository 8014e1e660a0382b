//! Which functions may call to any depth.

use crate::code::{blocks, instructions};
use std::collections::HashSet;
use walrus::ir::Instr;
use walrus::{FunctionId, LocalFunction, Module, ValType};

/// Those that can reach a cycle of calls, or an indirect call. The shims that hold JavaScript's objects are left out:
/// Asyncify cannot unwind them, and they lie outside any recursion.
pub fn of_unbounded_depth(module: &Module) -> Vec<FunctionId> {
    let functions = module.funcs.iter_local().filter(|(_, function)| !holds_references(module, function));
    let mut open: Vec<_> = functions.map(|(id, function)| (id, callees(function))).collect();
    loop {
        let ids: HashSet<_> = open.iter().map(|(id, _)| *id).collect();
        open.retain(|(_, callees)| callees.iter().any(|callee| callee.is_none_or(|callee| ids.contains(&callee))));
        if open.len() == ids.len() {
            return open.into_iter().map(|(id, _)| id).collect();
        }
    }
}

/// `None` stands for an indirect call. A call that never returns is a panic, and does not count.
fn callees(function: &LocalFunction) -> Vec<Option<FunctionId>> {
    let mut callees = Vec::new();
    for block in blocks(function).into_iter().map(|block| &function.block(block).instrs) {
        for (at, (instruction, _)) in block.iter().enumerate() {
            match instruction {
                _ if matches!(block.get(at + 1), Some((Instr::Unreachable(_), _))) => {}
                Instr::Call(call) => callees.push(Some(call.func)),
                Instr::CallIndirect(_) => callees.push(None),
                _ => {}
            }
        }
    }
    callees
}

fn holds_references(module: &Module, function: &LocalFunction) -> bool {
    let has_references = |ty| {
        let (parameters, results) = module.types.params_results(ty);
        parameters.iter().chain(results).any(|it| matches!(it, ValType::Ref(_)))
    };
    has_references(function.ty())
        || instructions(function).any(|instruction| match instruction {
            Instr::Call(call) => has_references(module.funcs.get(call.func).ty()),
            other => matches!(other, Instr::TableGet(_) | Instr::RefNull(_)),
        })
}
