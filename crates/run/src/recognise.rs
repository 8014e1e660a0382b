//! Finds the arithmetic that a function amounts to, by running it on the symbolic numbers `0` and `succ x`.
//!
//! Only the equations count, so clauses, `case`, lambdas and helpers such as a wrapped constructor all do.

use crate::code::{Clauses, Code, CodeId, Copattern, FunctionId, Pattern, Program, is_numeric};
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
        let clauses = self.program.clauses(self.signature, self.subject);
        let (body, env, surplus) = select(self.signature, &clauses, &[], &self.ordered(x, y))?;
        self.evaluate(body, &env, &surplus)
    }

    fn ordered(&self, x: Symbol, y: Symbol) -> [Symbol; 2] {
        if self.flipped { [y, x] } else { [x, y] }
    }

    fn evaluate(&mut self, code: CodeId, env: &[Symbol], arguments: &[Symbol]) -> Result<Symbol, Failure> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Failure::Unrecognised)?;
        let with = |value: Symbol| [env, &[value]].concat();
        match (self.program.at(code), arguments) {
            (Code::Var(index), []) => env.iter().rev().nth(index as usize).cloned().ok_or(Failure::Unrecognised),
            (Code::Number(_, 0), []) => Ok(Zero),
            (Code::Successor(data, predecessor), []) => {
                Ok(Symbol::Successor(Built(Some(data)), Rc::new(self.delayed(predecessor, env)?)))
            }
            (Code::Lambda(body), [first, rest @ ..]) => self.evaluate(body, &with(first.clone()), rest),
            (Code::Let(value, body), _) => {
                let env = with(self.delayed(value, env)?);
                self.evaluate(body, &env, arguments)
            }
            (Code::Apply(head, operands), _) => {
                let operands = self.program.operands(operands).to_vec();
                let given = operands.into_iter().map(|operand| self.delayed(operand, env));
                let given = given.collect::<Result<Vec<_>, _>>()?;
                self.evaluate(head, env, &[&given, arguments].concat())
            }
            (Code::Case(scrutinee, branches), _) => {
                let scrutinee = [self.delayed(scrutinee, env)?];
                let (body, env, _) = select(self.signature, &self.program.cases[branches as usize], env, &scrutinee)?;
                self.evaluate(body, &env, arguments)
            }
            (Code::Global(callee), _) => self.call(callee, arguments),
            _ => Err(Failure::Unrecognised),
        }
    }

    /// Code that the machine may never run, so what it needs is no need of the whole.
    fn delayed(&mut self, code: CodeId, env: &[Symbol]) -> Result<Symbol, Failure> {
        self.evaluate(code, env, &[]).map_err(|_| Failure::Unrecognised)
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
        let clauses = self.program.clauses(self.signature, callee);
        let (body, env, surplus) = select(self.signature, &clauses, &[], arguments)?;
        self.evaluate(body, &env, &surplus)
    }
}

/// The body of the clause that fires, its environment, and the arguments that it leaves over.
fn select(
    signature: &Signature,
    clauses: &Clauses,
    env: &[Symbol],
    arguments: &[Symbol],
) -> Result<(CodeId, Vec<Symbol>, Vec<Symbol>), Failure> {
    'clauses: for clause in &clauses.clauses {
        let (matched, surplus) = arguments.split_at_checked(clause.patterns.len()).ok_or(Failure::Unrecognised)?;
        let mut env = env.to_vec();
        for (pattern, argument) in clause.patterns.iter().zip(matched) {
            let Copattern::Argument(pattern) = pattern else { return Err(Failure::Unrecognised) };
            if !matches(signature, pattern, argument, &mut env)? {
                continue 'clauses;
            }
        }
        return Ok((clause.body.ok_or(Failure::Unrecognised)?, env, surplus.to_vec()));
    }
    Err(Failure::Unrecognised)
}

fn matches(signature: &Signature, pattern: &Pattern, symbol: &Symbol, env: &mut Vec<Symbol>) -> Result<bool, Failure> {
    let fields = match pattern {
        Pattern::Bind => {
            env.push(symbol.clone());
            return Ok(true);
        }
        Pattern::Test(constructor, fields) if is_numeric(signature, *constructor) => fields,
        _ => return Err(Failure::Unrecognised),
    };
    match (symbol, &fields[..]) {
        (X | Y, _) => Err(Failure::Needs(symbol.clone())),
        (Symbol::Successor(_, predecessor), [inner]) => matches(signature, inner, predecessor, env),
        (Symbol::Successor(..), _) => Ok(false),
        (Zero, _) => Ok(fields.is_empty()),
        (Symbol::Recursion(_) | Symbol::Sum(..), _) => Err(Failure::Unrecognised),
    }
}
