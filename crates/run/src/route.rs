//! Settles how a call is made, and looks for its formula by unfolding the functions that it uses.
//!
//! So `n % p /= 0`, which is `not (equal (mod n p) 0)`, comes to one division and one comparison.

use crate::code::{Code, CodeId, FunctionId, Operand, Operands, Route, Slot, Test, is_numeric};
use crate::erase::Needs;
use crate::formula::{Formula, Operator, Shortcut};
use crate::program::{Program, append};
use crate::rule::{Operation, Rule};
use sizewise_check::core::Signature;
use std::rc::Rc;

/// A call with more arguments passes them on the stack.
pub(crate) const MOST_DIRECT: usize = 8;
/// How many pieces of code the search for one formula may visit, and how deeply they may nest.
const FUEL: u32 = 96;
const DEEPEST: u32 = 24;
const GREATEST_COST: usize = 24;

impl Program {
    #[cold]
    pub fn settle_route(&mut self, signature: &Signature, call: CodeId) {
        let Code::Call(function, operands, _) = self[call] else { return };
        let route = if self.is_watched { Route::Stack } else { self.best_route(signature, function, operands) };
        self.code[call.0 as usize] = Code::Call(function, operands, route);
    }

    fn best_route(&mut self, signature: &Signature, function: FunctionId, operands: Operands) -> Route {
        let mut search = Search { program: self, signature, fuel: FUEL, depth: 0, known: Vec::new() };
        let formula = if search.program.plain { None } else { search.call(function, operands) };
        if let Some(formula) = formula.filter(|it| !matches!(it, Formula::Var(_))) {
            let mut needs = Needs::default();
            self.operands(operands).iter().for_each(|&operand| self.gather(operand, &mut needs));
            let saved = self.add_saved(needs.slots());
            return Route::Shortcut(append(&mut self.shortcuts, Shortcut { formula, saved }));
        }
        let definition = self.definition(signature, function);
        let fits = operands.count == definition.arity && operands.count as usize <= MOST_DIRECT;
        if fits && self.rule(signature, function).is_none() { Route::Direct(definition.body) } else { Route::Stack }
    }

    fn gather(&self, operand: Operand, needs: &mut Needs) {
        match operand {
            Operand::Var(slot) => _ = needs.add(slot),
            Operand::Made(code) => match self[code] {
                Code::Delay(later) | Code::Lambda(_, later) => needs.add_all(&self.saved(later.saved)),
                Code::Successor(_, inner) => self.gather(inner, needs),
                Code::Con(_, fields) => self.operands(fields).iter().for_each(|&field| self.gather(field, needs)),
                _ => {}
            },
        }
    }
}

/// What a slot holds.
#[derive(Clone)]
struct Known {
    slot: Slot,
    formula: Formula,
    is_zero: Option<bool>,
}

struct Search<'a> {
    program: &'a mut Program,
    signature: &'a Signature,
    fuel: u32,
    depth: u32,
    /// Newest last. Any other slot is a variable of the call.
    known: Vec<Known>,
}

impl Search<'_> {
    fn formula(&mut self, code: CodeId) -> Option<Formula> {
        self.fuel = self.fuel.checked_sub(1).filter(|_| self.depth < DEEPEST)?;
        self.depth += 1;
        let formula = self.by_form(code);
        self.depth -= 1;
        formula.filter(|formula| formula.cost() <= GREATEST_COST)
    }

    fn by_form(&mut self, code: CodeId) -> Option<Formula> {
        Some(match self.program[code] {
            Code::Var(slot) => self.lookup(slot).formula,
            Code::Number(data, number) => Formula::Number(data, number),
            Code::Con(constructor, Operands { count: 0, .. }) => Formula::Constant(constructor),
            Code::Successor(data, predecessor) => {
                Formula::arithmetic(Operator::Add, None, &Formula::Number(data, 1), &self.operand(predecessor)?)
            }
            Code::Global(function) => self.unfold(function, Vec::new())?,
            Code::Call(function, operands, _) => self.call(function, operands)?,
            Code::Delay(later) => self.formula(later.body)?,
            Code::Let(slot, value, body) => self.operand(value).and_then(|value| self.with(slot, value, body))?,
            Code::Force(slot, value, later) => {
                self.formula(value).and_then(|value| self.with(slot, value, later.body))?
            }
            Code::Test(test) if !test.is_lazy => self.test(code, test)?,
            _ => return None,
        })
    }

    fn operand(&mut self, operand: Operand) -> Option<Formula> {
        match operand {
            Operand::Var(slot) => Some(self.lookup(slot).formula),
            Operand::Made(code) => self.formula(code),
        }
    }

    fn lookup(&self, slot: Slot) -> Known {
        let known = self.known.iter().rfind(|it| it.slot == slot).cloned();
        known.unwrap_or(Known { slot, formula: Formula::Var(slot), is_zero: None })
    }

    fn with(&mut self, slot: Slot, formula: Formula, body: CodeId) -> Option<Formula> {
        self.known.push(Known { slot, formula, is_zero: None });
        let result = self.formula(body);
        self.known.pop();
        result
    }

    /// A test of a comparison is made of each of its results.
    fn test(&mut self, code: CodeId, test: Test) -> Option<Formula> {
        let Known { slot, formula, is_zero } = self.lookup(test.subject);
        let is_zero = match &formula {
            Formula::Constant(found) => {
                return self.formula(if *found == test.constructor { test.then } else { test.otherwise });
            }
            Formula::Compare(operands, results) => {
                let [less, equal, greater] = results.each_ref().map(|it| self.with(slot, it.clone(), code));
                return Some(Formula::Compare(operands.clone(), Rc::new([less?, equal?, greater?])));
            }
            Formula::Number(_, number) => *number == 0,
            _ => is_zero?,
        };
        is_numeric(self.signature, test.constructor).then_some(())?;
        match (is_zero, test.fields) {
            (true, 0) => self.formula(test.then),
            (false, 1) => {
                let one = Formula::Number(self.signature.constructor(test.constructor).data, 1);
                self.with(test.first_field, Formula::arithmetic(Operator::Subtract, None, &formula, &one), test.then)
            }
            _ => self.formula(test.otherwise),
        }
    }

    fn call(&mut self, function: FunctionId, operands: Operands) -> Option<Formula> {
        let operands = self.program.operands(operands).to_vec();
        let arguments = operands.into_iter().map(|operand| self.operand(operand)).collect::<Option<Vec<_>>>()?;
        match (&arguments[..], self.program.rule(self.signature, function)) {
            ([first, second], Some(rule)) if rule.flipped => self.by_rule(function, rule, second, first),
            ([first, second], Some(rule)) => self.by_rule(function, rule, first, second),
            _ => self.unfold(function, arguments.into_iter().map(|formula| (formula, None)).collect()),
        }
    }

    /// Each argument comes with whether it is zero, if that is known.
    fn unfold(&mut self, function: FunctionId, arguments: Vec<(Formula, Option<bool>)>) -> Option<Formula> {
        let definition = self.program.definition(self.signature, function);
        (definition.arity as usize == arguments.len()).then_some(())?;
        let known = arguments.into_iter().zip(0..).map(|((formula, is_zero), slot)| Known { slot, formula, is_zero });
        let outer = std::mem::replace(&mut self.known, known.collect());
        let result = self.formula(definition.body);
        self.known = outer;
        result
    }

    fn by_rule(&mut self, function: FunctionId, rule: Rule, x: &Formula, y: &Formula) -> Option<Formula> {
        let operator = match rule.operation {
            Operation::Add(_) => Operator::Add,
            Operation::Multiply => Operator::Multiply,
            Operation::Quotient => Operator::Quotient,
            Operation::Remainder => Operator::Remainder,
            Operation::Lockstep(successors) => return self.lockstep(function, rule, successors, x, y),
        };
        Some(Formula::arithmetic(operator, rule.result, x, y))
    }

    /// When the smaller number has been taken off both, the clauses for zero say the rest.
    fn lockstep(
        &mut self,
        function: FunctionId,
        rule: Rule,
        successors: u8,
        x: &Formula,
        y: &Formula,
    ) -> Option<Formula> {
        let cases = [(x, true, false), (x, true, true), (y, false, true)];
        let [less, equal, greater] = cases.map(|(smaller, x_is_zero, y_is_zero)| {
            let rest = |a, b, is_zero| (Formula::arithmetic(Operator::Subtract, None, a, b), Some(is_zero));
            let (x, y) = (rest(x, y, x_is_zero), rest(y, x, y_is_zero));
            let base = self.unfold(function, if rule.flipped { vec![y, x] } else { vec![x, y] })?;
            if successors == 0 {
                return Some(base);
            }
            let factor = Formula::Number(rule.result?, successors.into());
            Some(Formula::arithmetic(
                Operator::Add,
                None,
                &Formula::arithmetic(Operator::Multiply, None, &factor, smaller),
                &base,
            ))
        });
        Some(Formula::Compare(Rc::new([x.clone(), y.clone()]), Rc::new([less?, equal?, greater?])))
    }
}
