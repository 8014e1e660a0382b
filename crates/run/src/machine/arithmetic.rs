//! Running recognised functions on big integers, with the results that their clauses would give.
//!
//! The clauses are lazy: `add 1 y` is a successor whatever `y` does. So an operand is evaluated to its end only as
//! optional work, which is given up if it gets stuck or takes too long. Then the clauses run after all.

use super::frame::{Control, Frame, NIL, Ref, Stage};
use super::node::Node;
use super::speculation::CREDIT_PER_STEP;
use super::state::Machine;
use crate::code::FunctionId;
use crate::natural::Natural;
use crate::rule::{Operation, Rule, Step};
use sizewise_check::core::{DataId, Signature};

const LIMBS_PER_STEP: u64 = 4;
/// A multiplication or division is one step that cannot pause, so a larger one is left to the clauses.
const MOST_LIMB_PRODUCTS: u64 = 1 << 26;

impl Machine {
    #[inline]
    pub(super) fn enter_function(&mut self, signature: &Signature, function: FunctionId) -> Control {
        match self.stack[..] {
            [.., Frame::Argument(_), Frame::Argument(_)] => self.arithmetic(signature, function, Stage::HeadOfX),
            _ => self.try_clauses(signature, function),
        }
    }

    pub(super) fn arithmetic(&mut self, signature: &Signature, function: FunctionId, mut stage: Stage) -> Control {
        let (Some(rule), &[.., Frame::Argument(second), Frame::Argument(first)]) =
            (self.program.rule(signature, function), &self.stack[..])
        else {
            return self.try_clauses(signature, function);
        };
        let (x, y) = if rule.flipped { (second, first) } else { (first, second) };
        let (x, y) = (self.heap.resolve(x), self.heap.resolve(y));
        let is_sum = matches!(rule.operation, Operation::Add(_));
        let needs_y = !is_sum && matches!(self.heap[x], Node::Small(_, 1..) | Node::Large(..) | Node::Plus(..));
        loop {
            let (operand, next) = match stage {
                Stage::HeadOfX => (x, Stage::HeadOfY),
                Stage::HeadOfY if is_sum || needs_y => (if needs_y { y } else { x }, Stage::WholeX),
                Stage::WholeX if !matches!(self.heap[x], Node::Small(_, 0)) => (x, Stage::WholeY),
                Stage::WholeY => (y, Stage::Compute),
                Stage::Compute => return self.compute(signature, function, rule, x, y),
                Stage::HeadOfY | Stage::WholeX => return self.try_clauses(signature, function),
            };
            let wants_whole = match stage {
                Stage::HeadOfX => !self.heap[x].is_value() && self.is_needed_whole(rule),
                _ => matches!(stage, Stage::WholeX | Stage::WholeY),
            };
            if wants_whole && !matches!(self.heap[operand], Node::Small(..) | Node::Large(..)) {
                return self.begin_optional(function, rule, operand, next);
            }
            if !self.heap[operand].is_value() {
                self.stack.push(Frame::Arithmetic(function, next));
                return Control::Force(operand);
            }
            stage = next;
        }
    }

    /// A sum or product that is needed to its end needs its operands to their ends, however long that takes.
    fn is_needed_whole(&self, rule: Rule) -> bool {
        matches!(rule.operation, Operation::Add(_) | Operation::Multiply)
            && matches!(self.stack[..], [.., Frame::Total(_), Frame::Update(_), _, _])
    }

    fn begin_optional(&mut self, function: FunctionId, rule: Rule, operand: Ref, next: Stage) -> Control {
        let is_needed = self.is_needed_whole(rule);
        self.stack.push(Frame::Arithmetic(function, next));
        let speculation = &mut self.speculation;
        if !is_needed && speculation.height.is_none() {
            speculation.settle(self.steps, CREDIT_PER_STEP);
            if speculation.credit <= 0 {
                return Control::Return(NIL);
            }
            speculation.height = Some(self.stack.len());
            speculation.deadline = self.steps + speculation.credit as u64 / 2;
            self.alarm = self.alarm.min(speculation.deadline);
        }
        self.stack.push(Frame::Optional);
        self.total(operand)
    }

    /// To be called when a `Frame::Optional` has been popped.
    pub(super) fn end_optional(&mut self) {
        if self.speculation.height.take_if(|height| *height == self.stack.len()).is_some() {
            self.speculation.settle(self.steps, -1);
            self.speculation.deadline = u64::MAX;
        }
    }

    #[cold]
    pub(super) fn give_up_speculation(&mut self, control: Control) -> Control {
        let Some(height) = self.speculation.height else { return control };
        self.suspend(height, control);
        Control::Return(NIL)
    }

    fn compute(&mut self, signature: &Signature, function: FunctionId, rule: Rule, x: Ref, y: Ref) -> Control {
        match self.shortcut(function, rule, x, y) {
            Some(result) => {
                self.stack.truncate(self.stack.len() - 2);
                Control::Force(result)
            }
            None => self.try_clauses(signature, function),
        }
    }

    /// What many steps of the clauses lead to, as far as the operands are known.
    fn shortcut(&mut self, function: FunctionId, rule: Rule, x: Ref, y: Ref) -> Option<Ref> {
        let (data, count, rest) = self.successors_of(x)?;
        let data = rule.result.unwrap_or(data);
        match (rule.operation, rest) {
            (Operation::Add(Step::Swapping), None) if self.heap.number(y).is_none() => None,
            (Operation::Add(_), None) => Some(self.with_successors(data, count, y)),
            (Operation::Add(Step::Guarded), Some(rest)) => {
                let sum = self.delay_call(function, rule, rest, y);
                Some(self.with_successors(data, count, sum))
            }
            (Operation::Multiply, None) => {
                let factor = self.heap.number(y)?.1;
                let products = Some(count.length() * factor.length()).filter(|&work| work <= MOST_LIMB_PRODUCTS)?;
                self.steps += products / LIMBS_PER_STEP;
                Some(self.heap.add_number(data, count.times(&factor)))
            }
            (Operation::Quotient | Operation::Remainder, None) => {
                let divisor = self.heap.number(y)?.1;
                let products = Some(count.length() * divisor.length()).filter(|&work| work <= MOST_LIMB_PRODUCTS)?;
                self.steps += products / LIMBS_PER_STEP;
                let result =
                    if rule.operation == Operation::Quotient { count.over(&divisor) } else { count.modulo(&divisor) };
                Some(self.heap.add_number(data, result))
            }
            (Operation::Lockstep(successors), _) => {
                let common = Some(count.min(self.successors_of(y)?.1)).filter(|common| !common.is_zero())?;
                let (x, y) = (self.without_successors(x, &common)?, self.without_successors(y, &common)?);
                let remainder = self.delay_call(function, rule, x, y);
                Some(self.with_successors(data, common.times(&Natural::Small(successors.into())), remainder))
            }
            _ => None,
        }
    }

    fn delay_call(&mut self, function: FunctionId, rule: Rule, x: Ref, y: Ref) -> Ref {
        let arguments = if rule.flipped { [y, x] } else { [x, y] };
        let spine = arguments.into_iter().fold(NIL, |spine, argument| self.heap.link(argument, spine));
        self.heap.add(Node::Call(function, spine))
    }

    /// One step of evaluating a number to its end. The sum so far is written into the number's own node.
    pub(super) fn total(&mut self, number: Ref) -> Control {
        let number = self.heap.resolve(number);
        let below = match self.heap[number] {
            Node::Plus(_, rest) => self.heap.resolve(rest),
            ref node if node.is_value() => return Control::Return(number),
            _ => number,
        };
        if self.heap[below].is_value() {
            let (Some((data, upper, _)), Some((_, lower, rest))) =
                (self.successors_of(number), self.successors_of(below))
            else {
                return Control::Return(number);
            };
            let sum = self.charged(upper.plus(&lower));
            let node = match rest {
                Some(rest) => Node::Plus(self.heap.add_number(data, sum), rest),
                None => self.heap.number_node(number, data, sum),
            };
            self.heap[number] = node;
        }
        self.stack.push(Frame::Total(number));
        Control::Force(below)
    }

    /// How many successors an evaluated number is known to have, and what is under them unless that is zero.
    fn successors_of(&self, value: Ref) -> Option<(DataId, Natural, Option<Ref>)> {
        match self.heap[value] {
            Node::Plus(count, rest) => self.heap.number(count).map(|(data, count)| (data, count, Some(rest))),
            _ => self.heap.number(value).map(|(data, count)| (data, count, None)),
        }
    }

    #[inline]
    pub fn successor(&mut self, data: DataId, predecessor: Ref) -> Ref {
        self.with_successors(data, Natural::Small(1), predecessor)
    }

    fn with_successors(&mut self, data: DataId, count: Natural, rest: Ref) -> Ref {
        if count.is_zero() {
            return rest;
        }
        if let Some((_, known)) = self.heap.number(rest) {
            let sum = self.charged(count.plus(&known));
            return self.heap.add_number(data, sum);
        }
        let count = self.heap.add_number(data, count);
        self.heap.add(Node::Plus(count, rest))
    }

    pub(super) fn without_successors(&mut self, value: Ref, count: &Natural) -> Option<Ref> {
        let (data, known, rest) = self.successors_of(value).filter(|(_, known, _)| known >= count)?;
        let left = self.charged(known.minus(count));
        Some(match rest {
            Some(rest) => self.with_successors(data, left, rest),
            None => self.heap.add_number(data, left),
        })
    }

    fn charged(&mut self, result: Natural) -> Natural {
        self.steps += result.length() / LIMBS_PER_STEP;
        result
    }
}
