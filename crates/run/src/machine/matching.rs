//! Choosing a clause. A test never evaluates: it names the thunk that it needs, and is tried again after that.

use super::frame::{Control, Frame, NIL, Ref};
use super::node::Node;
use super::state::Machine;
use crate::code::{Code, CodeId, FunctionId, Peek, Saved, Selector, Test, Wanted};
use crate::natural::Natural;
use crate::program::Program;
use sizewise_check::core::{ConId, Signature};

impl Machine {
    /// Moves the arguments that all clauses take from the stack to the slots.
    pub(super) fn try_clauses(&mut self, signature: &Signature, function: FunctionId) -> Control {
        let definition = self.program.definition(signature, function);
        self.fit_locals();
        self.steps += u64::from(definition.arity / 2);
        for slot in 0..definition.arity {
            match self.stack.iter().rev().nth(slot as usize) {
                Some(&Frame::Argument(argument)) => self.locals[slot] = argument,
                Some(Frame::Field(_)) => return Control::Fail(Program::ILL_TYPED),
                _ => return Control::Return(self.await_more(signature, function, slot, None)),
            }
        }
        self.stack.truncate(self.stack.len() - definition.arity as usize);
        Control::Eval(definition.body)
    }

    /// The tests that follow a failed one are made at once, as long as they are of the same variable.
    #[inline(always)]
    pub(super) fn test(&mut self, signature: &Signature, mut code: CodeId) -> Control {
        let Code::Test(first) = &self.program[code] else { return Control::Eval(code) };
        let (mut test, value) = (first, self.heap.resolve(self.locals[first.subject]));
        let (found, one, other) = match self.heap[value] {
            Node::Con(found, one, other) => (found, one, other),
            node if !node.is_value() && !test.is_lazy => return self.wait_for(value, code, test.saved),
            _ => return self.test_other(signature, value, code),
        };
        while test.constructor != found {
            code = test.otherwise;
            self.steps += 1;
            match &self.program[code] {
                Code::Test(next) if next.subject == first.subject => test = next,
                _ => return Control::Eval(code),
            }
        }
        match test.fields {
            0 => {}
            1 => self.locals[test.first_field] = one,
            2 => (self.locals[test.first_field], self.locals[test.first_field + 1]) = (one, other),
            _ => return self.test_other(signature, value, code),
        }
        Control::Eval(test.then)
    }

    /// For a number, a constructor with many fields, and a value that a lazy test leaves unevaluated.
    #[inline(never)]
    fn test_other(&mut self, signature: &Signature, value: Ref, code: CodeId) -> Control {
        let Code::Test(Test { constructor, first_field, fields, then, otherwise, .. }) = self.program[code] else {
            return Control::Fail(Program::ILL_TYPED);
        };
        if !self.heap[value].is_value() {
            self.steps += u64::from(fields / 4);
            for slot in 0..fields {
                self.locals[first_field + slot] = self.heap.add(Node::Select(value, Selector { constructor, slot }));
            }
            return Control::Eval(then);
        }
        match self.constructor_of(signature, value) {
            Some(found) if found == constructor => self.steps += u64::from(fields),
            Some(_) => return Control::Eval(otherwise),
            None => return Control::Fail(Program::ILL_TYPED),
        }
        for slot in 0..fields {
            let Some(field) = self.field_of(value, slot as usize) else { return Control::Fail(Program::ILL_TYPED) };
            self.locals[first_field + slot] = field;
        }
        Control::Eval(then)
    }

    /// Evaluates a thunk, and then tries some code again.
    #[inline(always)]
    pub(super) fn wait_for(&mut self, thunk: Ref, code: CodeId, saved: Saved) -> Control {
        let env = self.save(saved);
        self.stack.push(Frame::Resume(code, env));
        Control::Force(thunk)
    }

    #[inline(never)]
    pub(super) fn peek(&mut self, signature: &Signature, peek: Peek) -> Control {
        let Peek { function, depth, wanted, then, otherwise } = peek;
        match (wanted, self.stack.iter().rev().nth(depth as usize)) {
            (Wanted::Argument(slot), Some(&Frame::Argument(argument))) => self.bind(slot, argument, then),
            (Wanted::Field(wanted), Some(&Frame::Field(given))) if wanted == given => Control::Eval(then),
            (_, Some(Frame::Argument(_) | Frame::Field(_))) => Control::Eval(otherwise),
            _ => {
                let arity = self.program.definition(signature, function).arity;
                (0..arity).rev().for_each(|slot| self.stack.push(Frame::Argument(self.locals[slot])));
                let record = if let Wanted::Field(selector) = wanted { Some(selector.constructor) } else { None };
                Control::Return(self.await_more(signature, function, arity + depth, record))
            }
        }
    }

    /// The constructor of an evaluated value.
    #[inline(always)]
    pub fn constructor_of(&self, signature: &Signature, value: Ref) -> Option<ConId> {
        match self.heap[value] {
            Node::Con(constructor, ..) => Some(constructor),
            Node::Small(data, 0) => Some(signature.data(data).nat?.zero),
            Node::Small(data, _) | Node::Large(data, _) => Some(signature.data(data).nat?.successor),
            Node::Plus(count, _) => Some(signature.data(self.heap.number(count)?.0).nat?.successor),
            _ => None,
        }
    }

    /// A relevant field of an evaluated value. A watched run notes that it was read.
    #[inline(always)]
    pub fn read_field(&mut self, value: Ref, slot: usize) -> Option<Ref> {
        let Node::Con(_, first, rest) = self.heap[value] else { return self.field_of(value, slot) };
        let field = self.heap.field(first, rest, slot)?;
        if let Some(record) = &mut self.record {
            record.reads.push((value, field));
        }
        Some(field)
    }

    #[inline]
    fn field_of(&mut self, value: Ref, slot: usize) -> Option<Ref> {
        match self.heap[value] {
            Node::Con(_, first, rest) => self.heap.field(first, rest, slot),
            Node::Small(data, number) if slot == 0 => Some(self.heap.add(Node::Small(data, number.checked_sub(1)?))),
            _ if slot == 0 => self.without_successors(value, &Natural::Small(1)),
            _ => None,
        }
    }

    /// The value of a call that is too short for its next pattern. One that awaits a projection becomes a record of
    /// delayed calls, so that each field is computed once and constructor patterns can match it.
    fn await_more(&mut self, signature: &Signature, function: FunctionId, given: u32, record: Option<ConId>) -> Ref {
        let mut spine = NIL;
        for _ in 0..given {
            let entry = match self.stack.pop() {
                Some(Frame::Argument(argument)) => argument,
                Some(Frame::Field(selector)) => self.heap.add(Node::Field(selector)),
                _ => NIL,
            };
            spine = self.heap.link(entry, spine);
        }
        let Some(constructor) = record else {
            return self.heap.add(Node::Partial(function, spine));
        };
        let relevant = signature.constructor(constructor).arguments.iter().filter(|field| !field.mode.is_erased());
        let observe = |(_, slot)| {
            let projection = self.heap.add(Node::Field(Selector { constructor, slot }));
            let spine = self.heap.link(projection, spine);
            self.heap.add(Node::Call(function, spine))
        };
        let fields: Vec<_> = relevant.zip(0..).map(observe).collect();
        self.steps += fields.len() as u64;
        self.heap.add_constructor(constructor, &fields)
    }
}
