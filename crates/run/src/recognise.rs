//! Finds the arithmetic that a function amounts to, by running it on the symbolic numbers `0` and `succ x`.
//!
//! Only the equations count, so clauses, `case`, lambdas and helpers such as a wrapped constructor all do.

use crate::code::{Code, CodeId, FunctionId, Operand, Operands, Peek, Slot, Test, Wanted, is_numeric};
use crate::program::Program;
use crate::rule::{Operation, Rule, Step};
use sizewise_check::core::{DataId, Entity, Signature};
use std::rc::Rc;

/// How many pieces of code one probe may visit.
const PROBE_FUEL: u32 = 64;

#[derive(Clone, PartialEq)]
enum Symbol {
    X,
    Y,
    Zero,
    Successor(Built, Rc<Symbol>),
    /// A call of the function that is probed, with `x` first.
    Recursion(Rc<[Symbol; 2]>),
    Sum(Built, Rc<[Symbol; 2]>),
}

/// The type of the successors that a symbol builds, if it builds any. The equations hold at every type.
#[derive(Clone, Copy)]
struct Built(Option<DataId>);

impl PartialEq for Built {
    fn eq(&self, _: &Built) -> bool {
        true
    }
}

impl Symbol {
    fn built(&self) -> Option<DataId> {
        match self {
            Symbol::Successor(built, _) | Symbol::Sum(built, _) => built.0,
            Symbol::Recursion(arguments) => arguments[1].built(),
            _ => None,
        }
    }
}

use Symbol::{X, Y, Zero};

enum Failure {
    /// The result's outermost constructor depends on this unknown.
    Needs(Symbol),
    Unrecognised,
}

impl Program {
    pub fn rule(&mut self, signature: &Signature, id: FunctionId) -> Option<Rule> {
        if let Some(known) = self.functions[id.0 as usize].rule {
            return known;
        }
        let rule = if self.plain {
            None
        } else {
            self.division(signature, id).or_else(|| recognise(self, signature, id, true))
        };
        self.functions[id.0 as usize].rule = Some(rule);
        rule
    }

    /// Division subtracts and compares, which the symbols cannot follow, so the library's is known by its name.
    fn division(&self, signature: &Signature, id: FunctionId) -> Option<Rule> {
        let def = self.functions[id.0 as usize].def;
        let operation = match (signature.module_of(Entity::Def(def))?.name, &*signature.def(def).name) {
            ("Nat", "div") => Operation::Quotient,
            ("Nat", "mod") => Operation::Remainder,
            _ => return None,
        };
        Some(Rule { operation, flipped: false, result: None })
    }
}

fn recognise(program: &mut Program, signature: &Signature, subject: FunctionId, with_sums: bool) -> Option<Rule> {
    let mut probe = Probe { program, signature, subject, with_sums, flipped: false, result: None, fuel: 0 };
    let Err(Failure::Needs(first)) = probe.run(X, Y) else { return None };
    probe.flipped = first == Y;
    let operation = probe.by_one_argument().or_else(|| probe.by_both_arguments())?;
    Some(Rule { operation, flipped: probe.flipped, result: probe.result })
}

fn successor(symbol: Symbol) -> Symbol {
    Symbol::Successor(Built(None), Rc::new(symbol))
}

fn recursion(x: Symbol, y: Symbol) -> Symbol {
    Symbol::Recursion(Rc::new([x, y]))
}

struct Probe<'a> {
    program: &'a mut Program,
    signature: &'a Signature,
    subject: FunctionId,
    /// Whether other functions are tried as additions. Their own probes go no further.
    with_sums: bool,
    flipped: bool,
    result: Option<DataId>,
    fuel: u32,
}

impl Probe<'_> {
    fn by_one_argument(&mut self) -> Option<Operation> {
        let (base, step) = (self.run(Zero, Y).ok()?, self.run(successor(X), Y).ok()?);
        self.result = step.built();
        let equations = [
            (Y, successor(recursion(X, Y)), Operation::Add(Step::Guarded)),
            (Y, recursion(X, successor(Y)), Operation::Add(Step::Accumulating)),
            (Y, successor(recursion(Y, X)), Operation::Add(Step::Swapping)),
            (Zero, Symbol::Sum(Built(None), Rc::new([Y, recursion(X, Y)])), Operation::Multiply),
            (Zero, Symbol::Sum(Built(None), Rc::new([recursion(X, Y), Y])), Operation::Multiply),
        ];
        equations.into_iter().find(|known| known.0 == base && known.1 == step).map(|known| known.2)
    }

    fn by_both_arguments(&mut self) -> Option<Operation> {
        let Err(Failure::Needs(Y)) = self.run(successor(X), Y) else { return None };
        let (mut step, mut successors) = (self.run(successor(X), successor(Y)).ok()?, 0);
        self.result = step.built();
        while let Symbol::Successor(_, inner) = step {
            (step, successors) = (Rc::unwrap_or_clone(inner), successors + 1);
        }
        (step == recursion(X, Y)).then_some(Operation::Lockstep(successors))
    }

    fn run(&mut self, x: Symbol, y: Symbol) -> Result<Symbol, Failure> {
        self.fuel = PROBE_FUEL;
        self.enter(self.subject, &self.ordered(x, y))
    }

    fn ordered(&self, x: Symbol, y: Symbol) -> [Symbol; 2] {
        if self.flipped { [y, x] } else { [x, y] }
    }

    fn enter(&mut self, function: FunctionId, arguments: &[Symbol]) -> Result<Symbol, Failure> {
        let definition = self.program.definition(self.signature, function);
        let (own, surplus) = arguments.split_at_checked(definition.arity as usize).ok_or(Failure::Unrecognised)?;
        self.evaluate(definition.body, &mut own.to_vec(), surplus)
    }

    fn evaluate(&mut self, code: CodeId, slots: &mut Vec<Symbol>, arguments: &[Symbol]) -> Result<Symbol, Failure> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Failure::Unrecognised)?;
        let (code, arguments) = self.past_patterns(code, slots, arguments)?;
        match (self.program[code], arguments) {
            (Code::Var(slot), []) => self.delayed(Operand::Var(slot), slots),
            (Code::Number(_, 0), []) => Ok(Zero),
            (Code::Successor(data, predecessor), []) => {
                Ok(Symbol::Successor(Built(Some(data)), Rc::new(self.delayed(predecessor, slots)?)))
            }
            (Code::Lambda(slot, later), [first, rest @ ..]) => {
                bind(slots, slot, first.clone());
                self.evaluate(later.body, slots, rest)
            }
            (Code::Let(slot, value, body), _) => self.with(slot, value, body, slots, arguments),
            (Code::Force(slot, value, later), _) => self.with(slot, Operand::Made(value), later.body, slots, arguments),
            (Code::Apply(head, operands), _) => {
                let all = self.extended(operands, slots, arguments)?;
                self.evaluate(head, slots, &all)
            }
            (Code::Call(callee, operands, _), _) => {
                let all = self.extended(operands, slots, arguments)?;
                self.call(callee, &all)
            }
            (Code::Global(callee), _) => self.call(callee, arguments),
            _ => Err(Failure::Unrecognised),
        }
    }

    /// The body of the clause that fires, and the arguments that it leaves over.
    fn past_patterns<'s>(
        &self,
        mut code: CodeId,
        slots: &mut Vec<Symbol>,
        mut arguments: &'s [Symbol],
    ) -> Result<(CodeId, &'s [Symbol]), Failure> {
        loop {
            code = match self.program[code] {
                Code::Test(test) if !test.is_lazy && is_numeric(self.signature, test.constructor) => {
                    follow(test, slots)?
                }
                Code::Peek(Peek { depth, wanted: Wanted::Argument(slot), then, .. }) => {
                    bind(slots, slot, arguments.get(depth as usize).ok_or(Failure::Unrecognised)?.clone());
                    then
                }
                Code::Drop(count, body) => {
                    arguments = &arguments[count as usize..];
                    body
                }
                Code::Noted(_, inner) => inner,
                Code::Delay(later) => later.body,
                _ => return Ok((code, arguments)),
            };
        }
    }

    fn with(
        &mut self,
        slot: Slot,
        value: Operand,
        body: CodeId,
        slots: &mut Vec<Symbol>,
        arguments: &[Symbol],
    ) -> Result<Symbol, Failure> {
        let value = self.delayed(value, slots)?;
        bind(slots, slot, value);
        self.evaluate(body, slots, arguments)
    }

    /// Some operands, and then the arguments that wait already.
    fn extended(&mut self, operands: Operands, slots: &[Symbol], rest: &[Symbol]) -> Result<Vec<Symbol>, Failure> {
        let operands = self.program.operands(operands).to_vec();
        let given = operands.into_iter().map(|operand| self.delayed(operand, slots));
        given.chain(rest.iter().cloned().map(Ok)).collect()
    }

    /// Code that the machine may never run, so what it needs is no need of the whole.
    fn delayed(&mut self, operand: Operand, slots: &[Symbol]) -> Result<Symbol, Failure> {
        match operand {
            Operand::Var(slot) => slots.get(slot as usize).cloned(),
            Operand::Made(code) => self.evaluate(code, &mut slots.to_vec(), &[]).ok(),
        }
        .ok_or(Failure::Unrecognised)
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Symbol]) -> Result<Symbol, Failure> {
        if let [first, second] = arguments {
            if callee == self.subject {
                return Ok(Symbol::Recursion(Rc::new(self.ordered(first.clone(), second.clone()))));
            }
            if self.with_sums
                && let Some(Rule { operation: Operation::Add(_), result, .. }) =
                    recognise(self.program, self.signature, callee, false)
            {
                return Ok(Symbol::Sum(Built(result), Rc::new([first.clone(), second.clone()])));
            }
        }
        self.enter(callee, arguments)
    }
}

fn bind(slots: &mut Vec<Symbol>, slot: Slot, value: Symbol) {
    slots.resize(slots.len().max(slot as usize + 1), Zero);
    slots[slot as usize] = value;
}

/// Where a test for zero or for a successor leads.
fn follow(test: Test, slots: &mut Vec<Symbol>) -> Result<CodeId, Failure> {
    match (slots.get(test.subject as usize).cloned(), test.fields) {
        (Some(unknown @ (X | Y)), _) => Err(Failure::Needs(unknown)),
        (Some(Symbol::Successor(_, predecessor)), 1) => {
            bind(slots, test.first_field, Rc::unwrap_or_clone(predecessor));
            Ok(test.then)
        }
        (Some(Zero), 0) => Ok(test.then),
        (Some(Zero | Symbol::Successor(..)), _) => Ok(test.otherwise),
        _ => Err(Failure::Unrecognised),
    }
}
