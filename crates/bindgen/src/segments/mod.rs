//! Rewrites a module so that its recursion needs little of the engine's stack, which no page can enlarge.
//!
//! Every call that may recurse goes through a gate, which counts. Once a *segment* of calls is full, the gate has
//! Binaryen's Asyncify unwind them into linear memory, and a driver makes the call on the empty stack. When that call
//! returns, the driver rewinds the segment. The result is not whole until
//! `wasm-opt --asyncify --pass-arg=asyncify-onlylist@unwinds*` has run on it.

mod calls;
mod runtime;

use crate::Outcome;
use crate::code::{Table, blocks};
use runtime::Runtime;
use std::collections::HashMap;
use walrus::ir::{Call, Const, Instr, Value};
use walrus::{FunctionId, FunctionKind, Module};

/// The function of `sizewise_syntax` whose place the driver takes.
const PLACEHOLDER: &str = "sizewise_run_in_segments";

pub fn rewrite(module: &mut Module) -> Outcome {
    let placeholder = module.exports.get_func(PLACEHOLDER)?;
    let mut unbounded = calls::of_unbounded_depth(module);
    unbounded.retain(|function| *function != placeholder);
    let mut table = Table::of(module)?;
    let slots: HashMap<_, _> = unbounded.iter().map(|&function| (function, table.add(function))).collect();
    let mut runtime = Runtime::add_to(module, table)?;
    for &function in &unbounded {
        send_calls_through_gates(module, function, &slots, &mut runtime);
        module.funcs.get_mut(function).name = Some(format!("unwinds_{}", function.index()));
    }
    module.funcs.get_mut(placeholder).kind = FunctionKind::Local(runtime.finish(module));
    Ok(())
}

/// A gate takes the callee's arguments and then its slot in the table, just as an indirect call does.
fn send_calls_through_gates(
    module: &mut Module,
    function: FunctionId,
    slots: &HashMap<FunctionId, i32>,
    runtime: &mut Runtime,
) {
    for block in blocks(module.funcs.get(function).kind.unwrap_local()) {
        let mut rewritten = Vec::new();
        for (instruction, place) in module.funcs.get(function).kind.unwrap_local().block(block).instrs.clone() {
            let ty = match instruction {
                Instr::CallIndirect(call) => call.ty,
                Instr::Call(call) if slots.contains_key(&call.func) => {
                    rewritten.push((Const { value: Value::I32(slots[&call.func]) }.into(), place));
                    module.funcs.get(call.func).ty()
                }
                other => {
                    rewritten.push((other, place));
                    continue;
                }
            };
            rewritten.push((Call { func: runtime.gate(module, ty).entry }.into(), place));
        }
        module.funcs.get_mut(function).kind.unwrap_local_mut().block_mut(block).instrs = rewritten;
    }
}
