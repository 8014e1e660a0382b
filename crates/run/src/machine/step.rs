//! The machine's transitions for code, thunks and frames.

use super::frame::{Control, Frame, NIL, Ref};
use super::heap::Node;
use super::state::Machine;
use crate::code::{Code, CodeId, FunctionId, Program};
use sizewise_check::core::Signature;
use smallvec::SmallVec;

const ILL_TYPED: Control = Control::Fail(Program::ILL_TYPED);

impl Machine {
    #[inline]
    pub(super) fn eval(&mut self, signature: &Signature, code: CodeId, env: Ref) -> Control {
        match self.program.at(code) {
            Code::Var(_) | Code::Global(_) => {
                let place = self.delay(code, env);
                self.enter_thunk(place)
            }
            Code::Number(..) | Code::Lambda(_) | Code::Static(_) => Control::Return(self.delay(code, env)),
            Code::Apply(head, arguments) => {
                for at in (arguments.start..arguments.end).rev() {
                    let argument = self.delay(self.program.operands[at as usize], env);
                    self.stack.push(Frame::Argument(argument));
                }
                self.steps += u64::from(arguments.end - arguments.start) / 2;
                Control::Eval(head, env)
            }
            Code::Select(record, selector) => {
                self.stack.push(Frame::Field(selector));
                Control::Eval(record, env)
            }
            Code::Con(constructor, fields) => {
                let delayed = (fields.start..fields.end).map(|at| self.delay(self.program.operands[at as usize], env));
                let fields: SmallVec<[Ref; 4]> = delayed.collect();
                self.steps += fields.len() as u64 / 2;
                Control::Return(self.heap.add_constructor(constructor, &fields))
            }
            Code::Successor(data, predecessor) => {
                let predecessor = self.delay(predecessor, env);
                Control::Return(self.successor(data, predecessor))
            }
            Code::Let(value, body) => {
                let value = self.delay(value, env);
                Control::Eval(body, self.heap.link(value, env))
            }
            Code::Case(scrutinee, branches) => {
                let scrutinee = self.delay(scrutinee, env);
                self.try_branches(signature, branches, scrutinee, env)
            }
            Code::Stuck(obstacle) => Control::Fail(obstacle),
        }
    }

    /// The value of some code, with no evaluation.
    #[inline]
    pub(super) fn delay(&mut self, code: CodeId, env: Ref) -> Ref {
        let node = match self.program.at(code) {
            Code::Var(index) => {
                self.steps += u64::from(index / 8);
                return self.heap.links(env).nth(index as usize).unwrap_or(NIL);
            }
            Code::Global(function) => return self.global(function),
            Code::Number(data, number) => Node::Small(data, number),
            Code::Lambda(body) => Node::Closure(body, env),
            Code::Static(id) => Node::Static(id),
            // A counter stays one number, where it would grow into a chain of thunks.
            Code::Successor(data, inner) if matches!(self.program.at(inner), Code::Var(_)) => {
                let predecessor = self.delay(inner, env);
                return self.successor(data, predecessor);
            }
            _ => Node::Thunk(code, env),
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

    #[inline]
    pub(super) fn enter_thunk(&mut self, place: Ref) -> Control {
        let place = self.heap.resolve(place);
        match self.heap[place] {
            Node::Stuck(obstacle) => return Control::Fail(obstacle),
            Node::BlackHole => return self.black_hole(place),
            ref node if node.is_value() => return Control::Return(place),
            _ => {}
        }
        // A thunk in tail position shares the update of the one below, so that a loop needs no stack.
        let marker = if let Some(&Frame::Update(outer)) = self.stack.last() {
            Node::Moved(outer)
        } else {
            self.stack.push(Frame::Update(place));
            Node::BlackHole
        };
        match std::mem::replace(&mut self.heap[place], marker) {
            Node::Thunk(code, env) => Control::Eval(code, env),
            Node::Call(function, spine) => self.call(function, spine),
            Node::Apply(function, argument) => {
                self.stack.push(Frame::Argument(argument));
                Control::Force(function)
            }
            Node::Select(record, selector) => {
                self.stack.push(Frame::Field(selector));
                Control::Force(record)
            }
            Node::Suspended(suspension) => self.thaw(*suspension),
            _ => ILL_TYPED,
        }
    }

    #[inline]
    pub(super) fn resume_frame(&mut self, signature: &Signature, frame: Frame, value: Ref) -> Control {
        match (frame, &self.heap[value]) {
            (Frame::Update(thunk), _) => {
                self.heap[thunk] = Node::Moved(value);
                Control::Return(value)
            }
            (Frame::Argument(_) | Frame::Field(_), &Node::Partial(function, spine)) => {
                self.stack.push(frame);
                self.call(function, spine)
            }
            (Frame::Argument(argument), &Node::Closure(body, env)) => {
                Control::Eval(body, self.heap.link(argument, env))
            }
            (Frame::Argument(_), Node::Static(_)) => Control::Return(self.heap.add(Node::Static(Program::SOME_TYPE))),
            (Frame::Argument(_), _) => ILL_TYPED,
            (Frame::Field(selector), _) if self.constructor_of(signature, value) == Some(selector.constructor) => {
                self.field_of(value, selector.slot as usize).map_or(ILL_TYPED, Control::Force)
            }
            (Frame::Field(_), _) => ILL_TYPED,
            (Frame::Clauses(function, first), _) => self.try_clauses(signature, function, first),
            (Frame::Branches(branches, scrutinee, env), _) => self.try_branches(signature, branches, scrutinee, env),
            (Frame::Total(number), _) => self.total(number),
            (Frame::Arithmetic(function, stage), _) => self.arithmetic(signature, function, stage),
            (Frame::Optional, _) => {
                self.end_optional();
                Control::Return(value)
            }
        }
    }

    #[inline]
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
