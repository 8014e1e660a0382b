//! An input that a trial makes up, as a tree from which any machine can build it.

use crate::code::is_numeric;
use crate::machine::{Env, Given, Machine, Node, Ref};
use crate::program::Program;
use sizewise_check::core::{ConId, DefId, Signature, Value};
use std::rc::Rc;

/// A definition's relevant arguments, and the type of its result at them.
#[derive(Clone)]
pub(super) struct Input {
    pub def: DefId,
    pub arguments: Vec<Rc<Form>>,
    pub result: Value,
}

pub(super) enum Form {
    Constructor(ConId, Vec<Rc<Form>>),
    /// A place in `Program::statics`: a type, a size, or a value of a type that is a variable.
    Static(u32),
    Constant(Rc<Form>),
    Identity,
    /// An infinite value, which its parts may refer back to.
    Knot(Rc<Form>),
    /// One of the knots around it, counted from the outermost.
    Back(usize),
}

impl Input {
    /// The arguments, and the unevaluated call.
    pub fn build(&self, signature: &Signature, machine: &mut Machine) -> (Vec<Given>, Ref) {
        let arguments: Vec<_> = self.arguments.iter().map(|form| form.build(signature, machine)).collect();
        let function = machine.program.function_id(self.def);
        let head = machine.global(function);
        let call = arguments.iter().fold(head, |head, &argument| machine.heap.add(Node::Apply(head, argument)));
        (arguments.into_iter().map(Given::Argument).collect(), call)
    }
}

impl Form {
    pub fn build(&self, signature: &Signature, machine: &mut Machine) -> Ref {
        self.build_within(signature, machine, &mut Vec::new())
    }

    fn build_within(&self, signature: &Signature, machine: &mut Machine, knots: &mut Vec<Ref>) -> Ref {
        match self {
            Form::Constructor(constructor, fields) => {
                let fields: Vec<_> = fields.iter().map(|field| field.build_within(signature, machine, knots)).collect();
                match (is_numeric(signature, *constructor), &fields[..]) {
                    (true, []) => machine.heap.add(Node::Small(signature.constructor(*constructor).data, 0)),
                    (true, &[below]) => machine.successor(signature.constructor(*constructor).data, below),
                    _ => machine.heap.add_constructor(*constructor, &fields),
                }
            }
            Form::Static(id) => machine.heap.add(Node::Static(*id)),
            Form::Constant(result) => {
                let result = result.build_within(signature, machine, knots);
                machine.heap.add(Node::Closure(Program::CONSTANT, Env(result, Ref::default())))
            }
            Form::Identity => machine.heap.add(Node::Closure(Program::IDENTITY, Env::default())),
            Form::Knot(inside) => {
                let knot = machine.heap.add(Node::BlackHole);
                knots.push(knot);
                let value = inside.build_within(signature, machine, knots);
                knots.pop();
                machine.heap[knot] = Node::Moved(value);
                knot
            }
            Form::Back(knot) => knots[*knot],
        }
    }
}
