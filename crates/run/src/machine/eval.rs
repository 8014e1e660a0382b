//! The machine's transitions for code.

use super::frame::{Control, Env, Frame, NIL, Ref};
use super::node::Node;
use super::shortcut::Miss;
use super::state::Machine;
use crate::code::{Code, CodeId, FunctionId, Operand, Operands, Route, Slot};
use crate::program::Program;
use crate::route::MOST_DIRECT;
use sizewise_check::core::{ConId, Signature};

impl Machine {
    #[inline(always)]
    pub(super) fn eval(&mut self, signature: &Signature, code: CodeId) -> Control {
        match self.program[code] {
            Code::Var(slot) => self.demand(self.locals[slot]),
            Code::Global(function) => {
                let value = self.global(function);
                self.demand(value)
            }
            Code::Call(_, arguments, Route::Direct(body)) if self.steps < self.alarm => {
                self.pass(signature, arguments);
                self.go_on_at(signature, body)
            }
            Code::Call(function, arguments, Route::Shortcut(id)) => match self.take_shortcut(id) {
                Ok(value) => Control::Return(value),
                Err(Miss::Needs(thunk)) => self.wait_for(thunk, code, self.program.shortcuts[id as usize].saved),
                Err(Miss::Unfit) => self.call_by_stack(signature, function, arguments),
            },
            Code::Call(_, _, Route::Unknown) => {
                self.settle_route(signature, code);
                // What a call costs does not depend on whether it is the first.
                self.steps -= 1;
                Control::Eval(code)
            }
            Code::Call(function, arguments, _) => self.call_by_stack(signature, function, arguments),
            Code::Apply(head, arguments) => {
                if let Some((lambda, env)) = self.closure_at(head).filter(|_| arguments.count == 1)
                    && self.steps < self.alarm
                {
                    let argument = self.nth(signature, arguments, 0);
                    return self.enter_closure(lambda, env, argument);
                }
                self.push_arguments(signature, arguments);
                Control::Eval(head)
            }
            Code::Select(record, selector) => {
                self.stack.push(Frame::Field(selector));
                Control::Eval(record)
            }
            Code::Con(constructor, fields) => Control::Return(self.construct(signature, constructor, fields)),
            Code::Lambda(slot, later) => match self.stack.last() {
                Some(&Frame::Argument(argument)) => {
                    self.stack.pop();
                    self.bind(slot, argument, later.body)
                }
                _ => Control::Return(self.make(signature, code)),
            },
            Code::Number(..) | Code::Successor(..) | Code::Static(_) => Control::Return(self.make(signature, code)),
            Code::Delay(later) => Control::Eval(later.body),
            Code::Let(slot, value, body) => {
                let value = self.operand(signature, value);
                self.bind(slot, value, body)
            }
            Code::Force(slot, value, later) => match self.at_once(signature, value) {
                Some(value) => {
                    self.locals[slot] = value;
                    self.go_on_at(signature, later.body)
                }
                None => {
                    let env = self.save(later.saved);
                    self.stack.push(Frame::Resume(code, env));
                    Control::Eval(value)
                }
            },
            Code::Test(_) => self.test(signature, code),
            Code::Peek(peek) => self.peek(signature, peek),
            Code::Drop(count, body) => {
                self.stack.truncate(self.stack.len() - count as usize);
                Control::Eval(body)
            }
            Code::Noted(note, inner) => {
                self.note(note);
                Control::Eval(inner)
            }
            Code::Stuck(obstacle) => Control::Fail(obstacle),
        }
    }

    #[inline(always)]
    pub(super) fn bind(&mut self, slot: Slot, value: Ref, body: CodeId) -> Control {
        self.locals[slot] = value;
        Control::Eval(body)
    }

    /// Where a test is likely to come next, making it at once spares a turn of the loop.
    #[inline(always)]
    pub(super) fn go_on_at(&mut self, signature: &Signature, code: CodeId) -> Control {
        let Code::Test(_) = self.program[code] else { return Control::Eval(code) };
        self.steps += 1;
        self.test(signature, code)
    }

    /// Forcing a value is all that its code does, so the two count as one step.
    #[inline(always)]
    fn demand(&mut self, value: Ref) -> Control {
        self.steps -= 1;
        Control::Force(value)
    }

    /// The closure that some code stands for, if it is a variable that has one.
    #[inline(always)]
    pub(super) fn closure_at(&self, code: CodeId) -> Option<(CodeId, Env)> {
        let Code::Var(slot) = self.program[code] else { return None };
        if let Node::Closure(lambda, env) = self.heap[self.locals[slot]] { Some((lambda, env)) } else { None }
    }

    #[cold]
    pub(super) fn settle_route(&mut self, signature: &Signature, call: CodeId) {
        self.program.settle_route(signature, call);
        self.fit_locals();
    }

    /// Puts arguments into the first slots, once all of them have been read.
    #[inline(always)]
    fn pass(&mut self, signature: &Signature, arguments: Operands) {
        if arguments.count == 2 {
            let values = (self.nth(signature, arguments, 0), self.nth(signature, arguments, 1));
            return (self.locals[0], self.locals[1]) = values;
        }
        let mut values = [NIL; MOST_DIRECT];
        for (value, at) in values.iter_mut().zip(0..arguments.count) {
            *value = self.nth(signature, arguments, at);
        }
        for (value, slot) in values.into_iter().zip(0..arguments.count) {
            self.locals[slot] = value;
        }
    }

    /// A definition whose clauses need no argument is a shared value.
    fn call_by_stack(&mut self, signature: &Signature, function: FunctionId, arguments: Operands) -> Control {
        self.push_arguments(signature, arguments);
        match &self.program.functions[function.0 as usize].erased {
            Some(definition) if definition.arity > 0 => Control::Enter(function),
            _ => Control::Force(self.global(function)),
        }
    }

    #[inline(always)]
    fn push_arguments(&mut self, signature: &Signature, arguments: Operands) {
        self.steps += u64::from(arguments.count / 2);
        for at in (0..arguments.count).rev() {
            let argument = self.nth(signature, arguments, at);
            self.stack.push(Frame::Argument(argument));
        }
    }

    #[inline(always)]
    fn construct(&mut self, signature: &Signature, constructor: ConId, fields: Operands) -> Ref {
        let (first, second) = match fields.count {
            0 => (NIL, NIL),
            1 => (self.nth(signature, fields, 0), NIL),
            2 => (self.nth(signature, fields, 0), self.nth(signature, fields, 1)),
            count => {
                self.steps += u64::from(count / 2);
                let mut rest = NIL;
                for at in (1..count).rev() {
                    let field = self.nth(signature, fields, at);
                    rest = self.heap.link(field, rest);
                }
                (self.nth(signature, fields, 0), rest)
            }
        };
        self.heap.add(Node::Con(constructor, first, second))
    }

    #[inline(always)]
    fn nth(&mut self, signature: &Signature, operands: Operands, at: u32) -> Ref {
        self.operand(signature, self.program.operands[(operands.start + at) as usize])
    }

    #[inline(always)]
    pub(super) fn operand(&mut self, signature: &Signature, operand: Operand) -> Ref {
        match operand {
            Operand::Var(slot) => self.locals[slot],
            Operand::Made(code) => self.make(signature, code),
        }
    }

    /// The value of an operand's code.
    #[inline(never)]
    fn make(&mut self, signature: &Signature, code: CodeId) -> Ref {
        let node = match self.program[code] {
            Code::Delay(later) => match self.at_once(signature, later.body) {
                Some(value) => return value,
                None => Node::Thunk(code, self.save(later.saved)),
            },
            Code::Lambda(_, later) => Node::Closure(code, self.save(later.saved)),
            Code::Global(function) => return self.global(function),
            Code::Number(data, number) => Node::Small(data, number),
            Code::Static(id) => Node::Static(id),
            Code::Con(constructor, fields) => return self.construct(signature, constructor, fields),
            Code::Successor(data, predecessor) => {
                let predecessor = self.operand(signature, predecessor);
                return self.successor(data, predecessor);
            }
            _ => Node::Stuck(Program::ILL_TYPED),
        };
        self.heap.add(node)
    }

    /// The one shared value of a definition.
    pub fn global(&mut self, function: FunctionId) -> Ref {
        let at = function.0 as usize;
        if self.globals.len() <= at {
            self.globals.resize(at + 1, NIL);
        }
        if self.globals[at] == NIL {
            self.globals[at] = self.heap.add(Node::Call(function, NIL));
        }
        self.globals[at]
    }
}
