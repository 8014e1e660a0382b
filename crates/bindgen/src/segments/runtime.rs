//! The gates and the driver. Above each function that is built stands what it does.

use crate::code::Table;
use std::collections::HashMap;
use std::error::Error;
use walrus::ValType::I32;
use walrus::ir::{BinaryOp, LoadKind, MemArg, StoreKind, Value};
use walrus::{
    ConstExpr, FunctionBuilder, FunctionId, GlobalId, InstrSeqBuilder, LocalFunction, MemoryId, Module, TypeId, ValType,
};

/// The calls in a segment. In JavaScriptCore the largest frames take 4 KB, and a worker has room for 380 KB.
const SEGMENT: i32 = 64;

/// The address of Asyncify's record of where the unwound frames end, and where they may end. They follow it, and so
/// grow from the far end of the stack in linear memory towards the stack pointer.
const RECORD: i32 = 1024;
const FIRST_FRAME: i32 = RECORD + 8;

const WORD: MemArg = MemArg { align: 4, offset: 0 };

pub struct Runtime {
    table: Table,
    memory: MemoryId,
    /// How many more calls the segment takes. Outside the driver there is no limit.
    room: GlobalId,
    /// Set while a segment is unwound or rewound.
    is_moving: GlobalId,
    /// The slot of the task that is to start the next segment.
    next_task: GlobalId,
    /// Absent only while the runtime is built.
    pause: Option<FunctionId>,
    gates: HashMap<TypeId, Gate>,
}

/// For the functions of one type.
#[derive(Clone)]
pub struct Gate {
    pub entry: FunctionId,
    /// The slot of a function without arguments, which makes the call that `operands` hold.
    task: i32,
    operands: Vec<GlobalId>,
}

impl Runtime {
    pub fn add_to(module: &mut Module, table: Table) -> Result<Runtime, Box<dyn Error>> {
        let stack_pointer = module.globals.iter().find(|it| it.name.as_deref() == Some("__stack_pointer"));
        let stack_pointer = stack_pointer.ok_or("The module has no stack pointer.")?.id();
        let [room, is_moving, next_task] = [i32::MAX, 0, 0].map(|value| global(module, Value::I32(value)));
        let memory = module.get_memory_id()?;
        let mut runtime = Runtime { table, memory, room, is_moving, next_task, pause: None, gates: HashMap::new() };
        runtime.pause = Some(runtime.pause(module, stack_pointer));
        Ok(runtime)
    }

    /// ```text
    /// pause(task) = if is_moving { is_moving = 0; stop rewinding }
    ///               else { is_moving = 1; next_task = task; start unwinding }
    /// ```
    fn pause(&self, module: &mut Module, stack_pointer: GlobalId) -> FunctionId {
        let (start_unwind, stop_rewind) =
            (asyncify(module, "start_unwind", &[I32]), asyncify(module, "stop_rewind", &[]));
        let (mut pause, task) = (FunctionBuilder::new(&mut module.types, &[I32], &[]), module.locals.add(I32));
        pause.name("unwinds_pause".into()).func_body().global_get(self.is_moving).if_else(
            None,
            |then| _ = then.i32_const(0).global_set(self.is_moving).call(stop_rewind),
            |other| {
                other.i32_const(1).global_set(self.is_moving).local_get(task).global_set(self.next_task);
                self.store(other.i32_const(RECORD + 4).global_get(stack_pointer));
                other.i32_const(RECORD).call(start_unwind);
            },
        );
        pause.finish(vec![task], &mut module.funcs)
    }

    /// ```text
    /// gate(arguments, slot) = if room > 0 { room -= 1; result = table[slot](arguments); room += 1 }
    ///                         else { operands = (arguments, slot); pause(task); result = outcome }
    /// task() = outcome = table[slot](arguments), with those from `operands`
    /// ```
    pub fn gate(&mut self, module: &mut Module, ty: TypeId) -> Gate {
        if let Some(gate) = self.gates.get(&ty) {
            return gate.clone();
        }
        let (parameters, results) = module.types.params_results(ty);
        let (parameters, results) = ([parameters, &[I32]].concat(), results.to_vec());
        let [operands, outcome] =
            [&parameters, &results].map(|types| Vec::from_iter(types.iter().map(|ty| global(module, zero(*ty)))));

        let mut task = FunctionBuilder::new(&mut module.types, &[], &[]);
        let mut body = task.name(format!("unwinds_task_{}", ty.index())).func_body();
        operands.iter().for_each(|operand| _ = body.global_get(*operand));
        body.call_indirect(ty, self.table.id);
        outcome.iter().rev().for_each(|part| _ = body.global_set(*part));
        let task = self.table.add(task.finish(Vec::new(), &mut module.funcs));

        let arguments: Vec<_> = parameters.iter().map(|ty| module.locals.add(*ty)).collect();
        let mut entry = FunctionBuilder::new(&mut module.types, &parameters, &results);
        let mut body = entry.name(format!("unwinds_gate_{}", ty.index())).func_body();
        body.global_get(self.room).if_else(
            None,
            |then| {
                self.change_room(then, -1);
                arguments.iter().for_each(|argument| _ = then.local_get(*argument));
                self.change_room(then.call_indirect(ty, self.table.id), 1);
                then.return_();
            },
            |_| {},
        );
        arguments.iter().zip(&operands).for_each(|(from, to)| _ = body.local_get(*from).global_set(*to));
        self.pause.into_iter().for_each(|pause| _ = body.i32_const(task).call(pause));
        outcome.iter().for_each(|part| _ = body.global_get(*part));
        let gate = Gate { entry: entry.finish(arguments, &mut module.funcs), task, operands };
        self.gates.entry(ty).or_insert(gate).clone()
    }

    /// Gives the driver. Below each unwound segment's end lies the task that started it.
    ///
    /// ```text
    /// driver(argument, slot) = task = the call table[slot](argument); room = SEGMENT
    ///   loop { task()
    ///          if is_moving { stop unwinding; is_moving = 0; push task; task = next_task; room = SEGMENT }
    ///          else if nothing is unwound { return true }
    ///          else { task = pop; room = 0; is_moving = 1; start rewinding } }
    /// ```
    pub fn finish(mut self, module: &mut Module) -> LocalFunction {
        let (stop_unwind, start_rewind) =
            (asyncify(module, "stop_unwind", &[]), asyncify(module, "start_rewind", &[I32]));
        let (work_type, task_type) = (module.types.add(&[I32], &[]), module.types.add(&[], &[]));
        let first = self.gate(module, work_type);
        let [argument, slot, task] = [I32; 3].map(|ty| module.locals.add(ty));
        let mut driver = FunctionBuilder::new(&mut module.types, &[I32, I32], &[I32]);
        let mut body = driver.func_body();
        body.local_get(argument).global_set(first.operands[0]).local_get(slot).global_set(first.operands[1]);
        body.i32_const(first.task).local_set(task).i32_const(SEGMENT).global_set(self.room);
        self.store(body.i32_const(RECORD).i32_const(FIRST_FRAME));
        body.loop_(None, |turn| {
            let again = turn.id();
            turn.local_get(task).call_indirect(task_type, self.table.id).global_get(self.is_moving).if_else(
                None,
                |paused| {
                    paused.call(stop_unwind).i32_const(0).global_set(self.is_moving);
                    self.store(self.load(paused.i32_const(RECORD)).local_get(task));
                    self.move_end(paused, 4);
                    paused
                        .global_get(self.next_task)
                        .local_set(task)
                        .i32_const(SEGMENT)
                        .global_set(self.room)
                        .br(again);
                },
                |_| {},
            );
            self.load(turn.i32_const(RECORD)).i32_const(FIRST_FRAME).binop(BinaryOp::I32Ne).if_else(
                None,
                |returned| {
                    self.move_end(returned, -4);
                    self.load(self.load(returned.i32_const(RECORD))).local_set(task);
                    returned.i32_const(0).global_set(self.room).i32_const(1).global_set(self.is_moving);
                    returned.i32_const(RECORD).call(start_rewind).br(again);
                },
                |_| {},
            );
        });
        body.i32_const(i32::MAX).global_set(self.room).i32_const(1);
        self.table.write(module);
        driver.local_func(vec![argument, slot])
    }

    fn change_room(&self, code: &mut InstrSeqBuilder, by: i32) {
        code.global_get(self.room).i32_const(by).binop(BinaryOp::I32Add).global_set(self.room);
    }

    fn move_end(&self, code: &mut InstrSeqBuilder, by: i32) {
        self.store(self.load(code.i32_const(RECORD).i32_const(RECORD)).i32_const(by).binop(BinaryOp::I32Add));
    }

    fn load<'a, 'b>(&self, code: &'a mut InstrSeqBuilder<'b>) -> &'a mut InstrSeqBuilder<'b> {
        code.load(self.memory, LoadKind::I32 { atomic: false }, WORD)
    }

    fn store(&self, code: &mut InstrSeqBuilder) {
        code.store(self.memory, StoreKind::I32 { atomic: false }, WORD);
    }
}

/// One of the four functions that Asyncify supplies.
fn asyncify(module: &mut Module, name: &str, parameters: &[ValType]) -> FunctionId {
    let ty = module.types.add(parameters, &[]);
    module.add_import_func("asyncify", name, ty).0
}

fn global(module: &mut Module, value: Value) -> GlobalId {
    let ty = match value {
        Value::I32(_) => I32,
        Value::I64(_) => ValType::I64,
        Value::F32(_) => ValType::F32,
        Value::F64(_) => ValType::F64,
        Value::V128(_) => ValType::V128,
    };
    module.globals.add_local(ty, true, false, ConstExpr::Value(value))
}

fn zero(ty: ValType) -> Value {
    match ty {
        ValType::I64 => Value::I64(0),
        ValType::F32 => Value::F32(0.0),
        ValType::F64 => Value::F64(0.0),
        _ => Value::I32(0),
    }
}
