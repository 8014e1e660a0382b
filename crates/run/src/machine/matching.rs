//! Choosing a clause. Matching never evaluates: it names the thunk that it needs, and is tried again after that.

use super::frame::{Control, Frame, NIL, Ref};
use super::heap::Node;
use super::state::Machine;
use crate::code::{Clause, Copattern, FunctionId, Pattern, Program, Selector};
use crate::natural::Natural;
use sizewise_check::core::{ConId, Signature};

/// Why a clause does not fire.
enum Miss {
    Mismatch,
    Needs(Ref),
    /// The call has only so many arguments and projections.
    TooShort(usize),
    IllTyped,
}

impl Machine {
    pub(super) fn try_clauses(&mut self, signature: &Signature, function: FunctionId, first: u32) -> Control {
        let clauses = self.program.clauses(signature, function);
        for (at, clause) in clauses.clauses.iter().enumerate().skip(first as usize) {
            match self.match_clause(signature, clause) {
                Ok(env) => {
                    let Some(body) = clause.body else { continue };
                    self.stack.truncate(self.stack.len() - clause.patterns.len());
                    return Control::Eval(body, env);
                }
                Err(Miss::Mismatch) => {}
                Err(Miss::Needs(thunk)) => {
                    self.stack.push(Frame::Clauses(function, at as u32));
                    return self.enter_thunk(thunk);
                }
                Err(Miss::TooShort(given)) => {
                    return Control::Return(self.await_more(signature, function, given, &clause.patterns[given]));
                }
                Err(Miss::IllTyped) => return Control::Fail(Program::ILL_TYPED),
            }
        }
        Control::Fail(clauses.otherwise)
    }

    pub(super) fn try_branches(&mut self, signature: &Signature, case: u32, scrutinee: Ref, env: Ref) -> Control {
        let branches = self.program.cases[case as usize].clone();
        for branch in &branches.clauses {
            let Some(body) = branch.body else { continue };
            let matched = match &branch.patterns[..] {
                [Copattern::Argument(pattern)] => self.match_pattern(signature, pattern, scrutinee, env),
                _ => Ok(env),
            };
            match matched {
                Ok(env) => return Control::Eval(body, env),
                Err(Miss::Mismatch) => {}
                Err(Miss::Needs(thunk)) => {
                    self.stack.push(Frame::Branches(case, scrutinee, env));
                    return self.enter_thunk(thunk);
                }
                Err(_) => return Control::Fail(Program::ILL_TYPED),
            }
        }
        Control::Fail(branches.otherwise)
    }

    /// The constructor of an evaluated value.
    #[inline]
    pub fn constructor_of(&self, signature: &Signature, value: Ref) -> Option<ConId> {
        match self.heap[value] {
            Node::Con(constructor, ..) => Some(constructor),
            Node::Small(data, 0) => Some(signature.data(data).nat?.zero),
            Node::Small(data, _) | Node::Large(data, _) => Some(signature.data(data).nat?.successor),
            Node::Plus(count, _) => Some(signature.data(self.heap.number(count)?.0).nat?.successor),
            _ => None,
        }
    }

    /// A relevant field of an evaluated value.
    #[inline]
    pub fn field_of(&mut self, value: Ref, slot: usize) -> Option<Ref> {
        match self.heap[value] {
            Node::Con(_, first, rest) => {
                let field = self.heap.field(first, rest, slot)?;
                if let Some(record) = &mut self.record {
                    record.reads.push((value, field));
                }
                Some(field)
            }
            Node::Small(data, number) if slot == 0 => Some(self.heap.add(Node::Small(data, number.checked_sub(1)?))),
            _ if slot == 0 => self.without_successors(value, &Natural::Small(1)),
            _ => None,
        }
    }

    #[inline]
    fn match_clause(&mut self, signature: &Signature, clause: &Clause) -> Result<Ref, Miss> {
        let mut env = NIL;
        for (at, pattern) in clause.patterns.iter().enumerate() {
            match (pattern, self.stack.iter().rev().nth(at)) {
                (Copattern::Argument(pattern), Some(&Frame::Argument(argument))) => {
                    env = self.match_pattern(signature, pattern, argument, env)?;
                }
                (Copattern::Field(wanted), Some(Frame::Field(given))) if wanted == given => {}
                (_, Some(Frame::Argument(_) | Frame::Field(_))) => return Err(Miss::Mismatch),
                _ => return Err(Miss::TooShort(at)),
            }
        }
        Ok(env)
    }

    /// Extends the environment by the pattern's variables.
    fn match_pattern(&mut self, signature: &Signature, pattern: &Pattern, place: Ref, env: Ref) -> Result<Ref, Miss> {
        self.steps += 1;
        let value = self.heap.resolve(place);
        match pattern {
            Pattern::Bind => Ok(self.heap.link(value, env)),
            Pattern::Lazy(constructor, fields) if fields.is_empty() || !self.heap[value].is_value() => {
                fields.iter().zip(0..).try_fold(env, |env, (field, slot)| {
                    let selection = self.heap.add(Node::Select(value, Selector { constructor: *constructor, slot }));
                    // Only a test can miss here, and it needs the record first.
                    self.match_pattern(signature, field, selection, env).map_err(|_| Miss::Needs(value))
                })
            }
            Pattern::Lazy(constructor, fields) | Pattern::Test(constructor, fields) => {
                match self.constructor_of(signature, value) {
                    Some(found) if found == *constructor => {}
                    Some(_) => return Err(Miss::Mismatch),
                    None if self.heap[value].is_value() => return Err(Miss::IllTyped),
                    None => return Err(Miss::Needs(value)),
                }
                fields.iter().enumerate().try_fold(env, |env, (slot, field)| {
                    let part = self.field_of(value, slot).ok_or(Miss::IllTyped)?;
                    self.match_pattern(signature, field, part, env)
                })
            }
        }
    }

    /// The value of a call that is too short for its next pattern. One that awaits a projection becomes a record of
    /// delayed calls, so that each field is computed once and constructor patterns can match it.
    fn await_more(&mut self, signature: &Signature, function: FunctionId, given: usize, next: &Copattern) -> Ref {
        let mut spine = NIL;
        for _ in 0..given {
            let entry = match self.stack.pop() {
                Some(Frame::Argument(argument)) => argument,
                Some(Frame::Field(selector)) => self.heap.add(Node::Field(selector)),
                _ => NIL,
            };
            spine = self.heap.link(entry, spine);
        }
        let &Copattern::Field(Selector { constructor, .. }) = next else {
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
