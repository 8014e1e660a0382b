//! The machine's transitions for thunks and frames.

use super::frame::{Control, Env, Frame, Ref};
use super::node::Node;
use super::state::Machine;
use crate::code::{Code, CodeId, FunctionId, Route};
use crate::program::Program;
use sizewise_check::core::Signature;

const ILL_TYPED: Control = Control::Fail(Program::ILL_TYPED);

impl Machine {
    #[inline(always)]
    pub(super) fn enter_thunk(&mut self, place: Ref) -> Control {
        let place = self.heap.resolve(place);
        let node = self.heap[place];
        match node {
            Node::Stuck(obstacle) => return Control::Fail(obstacle),
            Node::BlackHole => return self.black_hole(place),
            _ if node.is_value() => return Control::Return(place),
            _ => {}
        }
        // A thunk in tail position shares the update of the one below, so that a loop needs no stack.
        self.heap[place] = if let Some(&Frame::Update(outer)) = self.stack.last() {
            Node::Moved(outer)
        } else {
            self.stack.push(Frame::Update(place));
            Node::BlackHole
        };
        match node {
            Node::Thunk(code, env) => {
                let Code::Delay(later) = self.program[code] else { return ILL_TYPED };
                self.restore(later.saved, env);
                Control::Eval(later.body)
            }
            Node::Call(function, spine) => self.call(function, spine),
            Node::Apply(function, argument) => {
                self.stack.push(Frame::Argument(argument));
                Control::Force(function)
            }
            Node::Select(record, selector) => {
                self.stack.push(Frame::Field(selector));
                Control::Force(record)
            }
            Node::Suspended(at) => self.thaw(at),
            _ => ILL_TYPED,
        }
    }

    #[inline(always)]
    pub(super) fn resume_frame(&mut self, signature: &Signature, frame: Frame, value: Ref) -> Control {
        match frame {
            Frame::Update(thunk) => Control::Return(self.update(thunk, value)),
            Frame::Resume(code, env) => self.resume_code(signature, code, env, value),
            Frame::Argument(argument) => match self.heap[value] {
                Node::Closure(lambda, env) => self.enter_closure(lambda, env, argument),
                _ => self.eliminate(frame, value),
            },
            Frame::Field(selector) if self.constructor_of(signature, value) == Some(selector.constructor) => {
                self.read_field(value, selector.slot as usize).map_or(ILL_TYPED, Control::Force)
            }
            Frame::Field(_) => self.eliminate(frame, value),
            Frame::Total(number) => self.total(number),
            Frame::Arithmetic(function, stage) => self.arithmetic(signature, function, stage),
            Frame::Optional => {
                self.end_optional();
                Control::Return(value)
            }
        }
    }

    /// A copy spares later readers a step. Under watch a constructor is known by its place, so it is not copied.
    #[inline(always)]
    fn update(&mut self, thunk: Ref, value: Ref) -> Ref {
        let node = self.heap[value];
        if matches!(node, Node::Con(..) | Node::Small(..) | Node::Closure(..)) && !self.program.is_watched {
            self.heap[thunk] = node;
            return thunk;
        }
        self.heap[thunk] = Node::Moved(value);
        value
    }

    #[inline(always)]
    pub(super) fn enter_closure(&mut self, lambda: CodeId, env: Env, argument: Ref) -> Control {
        let Code::Lambda(slot, later) = self.program[lambda] else { return ILL_TYPED };
        self.restore(later.saved, env);
        self.bind(slot, argument, later.body)
    }

    #[inline(always)]
    fn resume_code(&mut self, signature: &Signature, code: CodeId, env: Env, value: Ref) -> Control {
        let (saved, next) = match self.program[code] {
            Code::Test(test) => (test.saved, code),
            Code::Force(slot, _, later) => {
                self.locals[slot] = value;
                (later.saved, later.body)
            }
            Code::Call(_, _, Route::Shortcut(id)) => (self.program.shortcuts[id as usize].saved, code),
            _ => return ILL_TYPED,
        };
        self.restore(saved, env);
        self.go_on_at(signature, next)
    }

    /// Hands an argument or a projection to a value that is neither a closure nor the right constructor.
    #[inline(never)]
    fn eliminate(&mut self, frame: Frame, value: Ref) -> Control {
        match (frame, self.heap[value]) {
            (_, Node::Partial(function, spine)) => {
                self.stack.push(frame);
                self.call(function, spine)
            }
            (Frame::Argument(_), Node::Static(_)) => Control::Return(self.heap.add(Node::Static(Program::SOME_TYPE))),
            _ => ILL_TYPED,
        }
    }

    fn call(&mut self, function: FunctionId, spine: Ref) -> Control {
        for given in self.heap.links(spine) {
            self.steps += 1;
            self.stack.push(match self.heap[given] {
                Node::Field(selector) => Frame::Field(selector),
                _ => Frame::Argument(given),
            });
        }
        Control::Enter(function)
    }
}
