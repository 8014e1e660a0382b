//! From core terms to code. Erased arguments, binders, patterns and pair components leave no trace.
//!
//! The machine is lazy, so `\ j -> e` needs no closure to delay `e`, and `fib j` and `fib k` are one value.

mod clauses;
mod needs;

use crate::code::{
    Code, CodeId, FunctionId, Later, Note, ObstacleId, Operand, Operands, PAIR, Route, Selector, Slot, is_numeric,
};
use crate::program::{Definition, Obstacle, Program, Static, append};
pub(crate) use needs::Needs;
use sizewise_check::core::{self, Application, ConId, Elim, Field, Mode, Signature, Term};
use sizewise_syntax::ast::Name;
use std::rc::Rc;

impl Program {
    pub fn erase(&mut self, signature: &Signature, closed: &Term) -> Operand {
        Eraser::new(self, signature, None).operand(closed)
    }

    pub fn definition(&mut self, signature: &Signature, id: FunctionId) -> Rc<Definition> {
        let function = &self.functions[id.0 as usize];
        if let Some(erased) = &function.erased {
            return erased.clone();
        }
        let (def, drafts) = (signature.def(function.def), self.drafts.clone());
        let body = drafts.get(&function.def).unwrap_or(&def.body);
        let erased = Eraser::new(self, signature, Some(def.name.clone())).definition(id, &def.name, body);
        self.functions[id.0 as usize].erased.insert(Rc::new(erased)).clone()
    }
}

struct Eraser<'a> {
    program: &'a mut Program,
    signature: &'a Signature,
    owner: Option<Name>,
    /// For each core variable, oldest first, its slot if it has one.
    scope: Vec<Option<Slot>>,
    /// The first slot that is free.
    depth: Slot,
    /// The slots that are read by the code erased so far.
    needs: Needs,
    /// Under watch, the slot that names the call whose clause this is.
    call: Option<Slot>,
}

impl<'a> Eraser<'a> {
    fn new(program: &'a mut Program, signature: &'a Signature, owner: Option<Name>) -> Eraser<'a> {
        Eraser { program, signature, owner, scope: Vec::new(), depth: 0, needs: Needs::default(), call: None }
    }

    fn term(&mut self, term: &Term) -> CodeId {
        let code = match term {
            Term::Var(index) => match self.scope.iter().rev().nth(index.0 as usize) {
                Some(&Some(slot)) => Code::Var(self.needs.add(slot)),
                _ => self.stuck(Obstacle::Erased),
            },
            Term::Def(def) => Code::Global(self.program.function_id(*def)),
            Term::Apply(application) if !matches!(application.head, Term::Data(_)) => {
                return self.application(application);
            }
            Term::Con(constructor, arguments) => self.construction(*constructor, arguments),
            Term::Numeral(data, number) => Code::Number(*data, *number),
            Term::Lambda(lambda) if lambda.mode.is_erased() => return self.under(None, &lambda.body),
            Term::Lambda(lambda) => self.lambda(&lambda.body),
            Term::Pair(mode, parts) if mode.is_erased() => return self.term(&parts.1),
            Term::Pair(_, parts) => Code::Con(PAIR, self.operands([&parts.0, &parts.1])),
            Term::Let(binding) if binding.mode.is_erased() => return self.under(None, &binding.body),
            Term::Let(binding) => Code::Let(self.depth, self.operand(&binding.value), self.under_new(&binding.body)),
            Term::Case(case) => return self.case(case),
            Term::Weaken(by, inner) => {
                let unseen = self.scope.split_off(self.scope.len().saturating_sub(*by as usize));
                let code = self.term(inner);
                self.scope.extend(unseen);
                return code;
            }
            Term::Missing | Term::Meta(_) => self.stuck(Obstacle::Hole),
            Term::Irrelevant => self.stuck(Obstacle::Erased),
            _ if is_closed(term, 0) => Code::Static(append(&mut self.program.statics, Static::Closed(term.clone()))),
            Term::Size(_) => Code::Static(Program::SOME_SIZE),
            _ => Code::Static(Program::SOME_TYPE),
        };
        self.emit(code)
    }

    #[inline(never)]
    fn lambda(&mut self, body: &Term) -> Code {
        let (body, needs) = self.apart(|eraser| eraser.under_new(body));
        Code::Lambda(self.depth, self.later(body, &needs))
    }

    fn application(&mut self, application: &Application) -> CodeId {
        let mut code = self.term(&application.head);
        for stretch in application.spine.split_inclusive(|elim| matches!(elim, Elim::Field(_))) {
            let arguments = self.operands(stretch.iter().filter_map(|elim| match elim {
                Elim::Arg(Mode::Relevant, argument) => Some(argument),
                _ => None,
            }));
            if arguments.count > 0 {
                code = self.emit(match self.program[self.program.bare(code)] {
                    Code::Global(function) => Code::Call(function, arguments, Route::Unknown),
                    _ => Code::Apply(code, arguments),
                });
            }
            if let Some(Elim::Field(field)) = stretch.last() {
                let selection = match self.selector(*field) {
                    Some(selector) => Code::Select(code, selector),
                    None => self.stuck(Obstacle::Erased),
                };
                code = self.emit(selection);
            }
        }
        code
    }

    fn construction(&mut self, id: ConId, arguments: &[Term]) -> Code {
        let constructor = self.signature.constructor(id);
        let relevant = constructor.arguments.iter().zip(arguments).filter(|(declared, _)| !declared.mode.is_erased());
        let fields = self.operands(relevant.map(|(_, argument)| argument));
        let is_number = is_numeric(self.signature, id) && !self.program.plain;
        match *self.program.operands(fields) {
            [] if is_number => Code::Number(constructor.data, 0),
            [predecessor] if is_number => Code::Successor(constructor.data, predecessor),
            _ => Code::Con(id, fields),
        }
    }

    fn selector(&self, Field { constructor, position }: Field) -> Option<Selector> {
        let (field, before) =
            self.signature.constructor(constructor).arguments.get(..=position as usize)?.split_last()?;
        let slot = before.iter().filter(|argument| !argument.mode.is_erased()).count() as u32;
        (!field.mode.is_erased()).then_some(Selector { constructor, slot })
    }

    fn operands<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Operands {
        let operands: Vec<_> = terms.into_iter().map(|term| self.operand(term)).collect();
        let start = self.program.operands.len() as u32;
        self.program.operands.extend_from_slice(&operands);
        Operands { start, count: operands.len() as u32 }
    }

    fn operand(&mut self, term: &Term) -> Operand {
        let (code, needs) = self.apart(|eraser| eraser.term(term));
        self.as_operand(code, &needs)
    }

    /// What is no dearer to build than a thunk is built at once. So a counter stays one number, too.
    #[inline(never)]
    fn as_operand(&mut self, code: CodeId, needs: &Needs) -> Operand {
        let program = &*self.program;
        let is_leaf = |operand: &Operand| match *operand {
            Operand::Var(_) => true,
            Operand::Made(id) => matches!(program[id], Code::Number(..) | Code::Con(_, Operands { count: 0, .. })),
        };
        let bare = program.bare(code);
        Operand::Made(match program[bare] {
            Code::Var(slot) => return Operand::Var(slot),
            Code::Global(_) | Code::Number(..) | Code::Lambda(..) | Code::Static(_) => bare,
            Code::Successor(_, Operand::Var(_)) => bare,
            Code::Con(_, fields) if fields.count <= 2 && program.operands(fields).iter().all(is_leaf) => bare,
            _ => {
                let later = self.later(code, needs);
                self.emit(Code::Delay(later))
            }
        })
    }

    /// Erases some code, and gives the slots in scope that it needs. They count for the code around it too.
    fn apart<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> (T, Needs) {
        let outer = std::mem::take(&mut self.needs);
        let result = action(self);
        let own = std::mem::replace(&mut self.needs, outer);
        self.needs.add_all(own.slots());
        (result, own)
    }

    fn later(&mut self, body: CodeId, needs: &Needs) -> Later {
        Later { body, saved: self.program.add_saved(needs.slots()) }
    }

    /// Erases a term under a binder whose variable has this slot, or is erased.
    fn under(&mut self, slot: Option<Slot>, body: &Term) -> CodeId {
        self.scope.push(slot);
        let code = self.term(body);
        self.scope.pop();
        code
    }

    fn under_new(&mut self, body: &Term) -> CodeId {
        let slot = self.new_slots(1);
        let code = self.under(Some(slot), body);
        self.release_from(slot);
        code
    }

    /// Gives the first of them.
    fn new_slots(&mut self, count: u32) -> Slot {
        self.depth += count;
        self.program.slots = self.program.slots.max(self.depth);
        self.depth - count
    }

    fn release_from(&mut self, slot: Slot) {
        self.depth = slot;
        self.needs.remove_from(slot);
    }

    fn stuck(&mut self, obstacle: fn(Option<Name>) -> Obstacle) -> Code {
        Code::Stuck(self.obstacle(obstacle(self.owner.clone())))
    }

    fn obstacle(&mut self, obstacle: Obstacle) -> ObstacleId {
        ObstacleId(append(&mut self.program.obstacles, obstacle))
    }

    fn emit(&mut self, code: Code) -> CodeId {
        let id = CodeId(append(&mut self.program.code, code));
        match code {
            Code::Global(_) | Code::Call(..) | Code::Apply(..) | Code::Select(..) if self.program.is_watched => {
                let call = self.call.map(|slot| self.needs.add(slot));
                self.emit(Code::Noted(Note::WrittenIn(call), id))
            }
            _ => id,
        }
    }
}

/// Whether a type or size mentions only the newest `bound` variables. In doubt it does not.
fn is_closed(term: &Term, bound: u32) -> bool {
    let closed = |part: &Term| is_closed(part, bound);
    match term {
        Term::Var(index) => index.0 < bound,
        Term::Def(_) | Term::Data(_) | Term::Numeral(..) | Term::SizeType | Term::Irrelevant => true,
        Term::Apply(call) => closed(&call.head) && call.spine.iter().filter_map(Elim::argument).all(closed),
        Term::Con(_, arguments) => arguments.iter().all(closed),
        Term::Lambda(lambda) => is_closed(&lambda.body, bound + 1),
        Term::Pair(_, parts) | Term::Singleton(parts) => closed(&parts.0) && closed(&parts.1),
        Term::Quantifier(quantifier) => closed(&quantifier.domain) && is_closed(&quantifier.body, bound + 1),
        Term::Guard(guard) => guard.left.iter().chain(&guard.right).chain([&guard.body]).all(closed),
        Term::Sort(sort) => match &**sort {
            core::Sort::CoSet(depth) => closed(depth),
            other => other.level().is_none_or(closed),
        },
        Term::Below(_, size) => closed(size),
        Term::Size(form) => form.parts().all(closed),
        Term::Weaken(by, inner) => is_closed(inner, bound.saturating_sub(*by)),
        Term::Let(_) | Term::Case(_) | Term::Meta(_) | Term::Missing => false,
    }
}
