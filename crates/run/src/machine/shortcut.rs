//! Computing formulas.

use super::frame::Ref;
use super::node::Node;
use super::state::Machine;
use crate::code::{Code, CodeId, Operand, Operands, Route};
use crate::formula::{Formula, Operator};
use sizewise_check::core::{DataId, Signature};

/// Why a formula gives no value.
pub(super) enum Miss {
    /// The call would evaluate this thunk too.
    Needs(Ref),
    /// The call must be made.
    Unfit,
}

impl Machine {
    /// The value of some code, if a formula gives one now. That may be the formula of a function that the code applies.
    #[inline(always)]
    pub(super) fn at_once(&mut self, signature: &Signature, code: CodeId) -> Option<Ref> {
        let Code::Apply(head, arguments) = self.program[code] else {
            let id = self.shortcut_at(signature, code)?;
            return self.take_shortcut(id).ok();
        };
        let Some((lambda, env)) = self.closure_at(head) else {
            return self.complete_at_once(signature, head, arguments);
        };
        let (Code::Lambda(slot, later), &[Operand::Var(argument)]) =
            (self.program[lambda], self.program.operands(arguments))
        else {
            return None;
        };
        let (id, argument) = (self.shortcut_at(signature, later.body)?, self.locals[argument]);
        std::mem::swap(&mut self.locals, &mut self.spare_locals);
        self.restore(later.saved, env);
        self.locals[slot] = argument;
        self.take_spare_shortcut(id)
    }

    /// The same for a definition that is given its last arguments, as `mul 2` is in `map (mul 2)`.
    #[inline(never)]
    fn complete_at_once(&mut self, signature: &Signature, head: CodeId, arguments: Operands) -> Option<Ref> {
        let Code::Var(slot) = self.program[head] else { return None };
        let Node::Partial(function, spine) = self.heap[self.heap.resolve(self.locals[slot])] else { return None };
        let (call, arity) = self.program.call_on_slots(function)?;
        let id = self.shortcut_at(signature, call)?;
        let mut slots = (0..arity).rev();
        for operand in self.program.operands(arguments).iter().rev() {
            let &Operand::Var(argument) = operand else { return None };
            self.spare_locals[slots.next()?] = self.locals[argument];
        }
        for given in self.heap.links(spine) {
            self.spare_locals[slots.next()?] = given;
        }
        slots.next().is_none().then_some(())?;
        std::mem::swap(&mut self.locals, &mut self.spare_locals);
        self.take_spare_shortcut(id)
    }

    /// Computes a formula on slots that were borrowed for it, and takes the code's own back.
    #[inline(always)]
    fn take_spare_shortcut(&mut self, id: u32) -> Option<Ref> {
        let value = self.take_shortcut(id);
        std::mem::swap(&mut self.locals, &mut self.spare_locals);
        value.ok()
    }

    #[inline(always)]
    fn shortcut_at(&mut self, signature: &Signature, code: CodeId) -> Option<u32> {
        loop {
            match self.program[code] {
                Code::Call(_, _, Route::Shortcut(id)) => return Some(id),
                Code::Call(_, _, Route::Unknown) => self.settle_route(signature, code),
                _ => return None,
            }
        }
    }

    #[inline(never)]
    pub(super) fn take_shortcut(&mut self, id: u32) -> Result<Ref, Miss> {
        match self.choose(&self.program.shortcuts[id as usize].formula)? {
            &Formula::Constant(constructor) => Ok(self.heap.constant(constructor)),
            // The call would end in this variable, and needs no frame to wait for it.
            Formula::Var(slot) => {
                let value = self.heap.resolve(self.locals[*slot]);
                if self.heap[value].is_value() { Ok(value) } else { Err(Miss::Unfit) }
            }
            other => self.word(other).map(|(data, number)| self.heap.add(Node::Small(data, number))),
        }
    }

    /// The result that a formula's comparisons lead to.
    #[inline(always)]
    fn choose<'f>(&self, mut formula: &'f Formula) -> Result<&'f Formula, Miss> {
        while let Formula::Compare(operands, results) = formula {
            let (_, x, y) = self.words(operands, true)?;
            formula = &results[usize::from(x >= y) + usize::from(x > y)];
        }
        Ok(formula)
    }

    #[inline(always)]
    fn words(&self, [x, y]: &[Formula; 2], inspects_y: bool) -> Result<(DataId, u64, u64), Miss> {
        let (data, x) = self.word(x)?;
        let (_, y) = self.word(y).map_err(|miss| if inspects_y && x > 0 { miss } else { Miss::Unfit })?;
        Ok((data, x, y))
    }

    #[inline(always)]
    fn word(&self, formula: &Formula) -> Result<(DataId, u64), Miss> {
        match *formula {
            Formula::Var(slot) => {
                let place = self.heap.resolve(self.locals[slot]);
                match self.heap[place] {
                    Node::Small(data, number) => Ok((data, number)),
                    node => Err(if node.is_value() { Miss::Unfit } else { Miss::Needs(place) }),
                }
            }
            Formula::Number(data, number) => Ok((data, number)),
            _ => self.compound_word(formula),
        }
    }

    #[inline(never)]
    fn compound_word(&self, formula: &Formula) -> Result<(DataId, u64), Miss> {
        match formula {
            Formula::Arithmetic(operator, result, operands) => {
                let (data, x, y) = self.words(operands, *operator != Operator::Add)?;
                Ok((result.unwrap_or(data), operator.apply(x, y).ok_or(Miss::Unfit)?))
            }
            Formula::Compare(..) => self.word(self.choose(formula)?),
            _ => Err(Miss::Unfit),
        }
    }
}
