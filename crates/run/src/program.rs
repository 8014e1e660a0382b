//! The tables that hold all erased code.

use crate::code::{Code, CodeId, FunctionId, Later, Note, ObstacleId, Operand, Operands, Route, Saved, Slot};
use crate::formula::Shortcut;
use crate::rule::Rule;
use rustc_hash::FxHashMap;
use sizewise_check::core::{Body, DefId, Signature, Term};
use sizewise_syntax::ast::Name;
use std::ops::{Index, Range};
use std::rc::Rc;

/// The bodies that rejected definitions would have if their sizes and descent were trusted.
pub type Drafts = Rc<FxHashMap<DefId, Body>>;

/// All that has been erased so far.
#[derive(Clone, Default)]
pub(crate) struct Program {
    /// Numbers stay chains of constructors, and no function is replaced by arithmetic.
    pub plain: bool,
    /// The code has notes, and every call goes by the stack. The lambdas that begin a clause's body count as its
    /// patterns, so that a call shows all its arguments.
    pub is_watched: bool,
    pub drafts: Drafts,
    pub code: Vec<Code>,
    pub operands: Vec<Operand>,
    pub saved: Vec<Slot>,
    /// How many slots the code needs.
    pub slots: u32,
    pub functions: Vec<Function>,
    pub function_ids: FxHashMap<DefId, FunctionId>,
    pub shortcuts: Vec<Shortcut>,
    pub statics: Vec<Static>,
    pub obstacles: Vec<Obstacle>,
}

/// A definition. It is erased when a run first reaches a call of it.
#[derive(Clone)]
pub(crate) struct Function {
    pub def: DefId,
    pub erased: Option<Rc<Definition>>,
    /// The arithmetic that it amounts to, once that has been looked for.
    pub rule: Option<Option<Rule>>,
    call_on_slots: Option<CodeId>,
}

pub(crate) struct Definition {
    /// How many arguments all its clauses begin with.
    pub arity: u32,
    pub body: CodeId,
    /// The stretch of `Program::code` that it was erased to.
    pub code: Range<usize>,
    /// The most arguments and projections that a clause takes.
    pub longest: usize,
    /// For each that the first clause takes, whether it is a projection.
    pub projects: Vec<bool>,
}

/// A type or a size in a relevant place. It can be passed on and shown, but not inspected.
#[derive(Clone)]
pub(crate) enum Static {
    Closed(Term),
    Placeholder(&'static str),
}

/// Why a run cannot go on. A name is that of the definition at fault; an expression at the prompt has none.
#[derive(Clone)]
pub(crate) enum Obstacle {
    IllTyped,
    Circular,
    OutOfMemory,
    Postulate(Name),
    Rejected(Name),
    MissingCase(Option<Name>),
    Hole(Option<Name>),
    Erased(Option<Name>),
}

impl Program {
    pub const ILL_TYPED: ObstacleId = ObstacleId(0);
    pub const CIRCULAR: ObstacleId = ObstacleId(1);
    pub const OUT_OF_MEMORY: ObstacleId = ObstacleId(2);
    pub const SOME_TYPE: u32 = 0;
    pub const SOME_SIZE: u32 = 1;
    /// The statics that a trial passes as values of a type that is a variable.
    pub const TOKENS: Range<u32> = 2..5;
    /// The lambdas that a trial passes. A constant has its result as its one saved variable.
    pub const IDENTITY: CodeId = CodeId(1);
    pub const CONSTANT: CodeId = CodeId(2);

    pub fn new(plain: bool) -> Program {
        let first_slot = |saved| Later { body: CodeId(0), saved };
        Program {
            plain,
            obstacles: vec![Obstacle::IllTyped, Obstacle::Circular, Obstacle::OutOfMemory],
            statics: ["<type>", "<size>", "a", "b", "c"].map(Static::Placeholder).into(),
            code: vec![
                Code::Var(0),
                Code::Lambda(0, first_slot(Saved::Nothing)),
                Code::Lambda(1, first_slot(Saved::One(0))),
            ],
            slots: 2,
            ..Program::default()
        }
    }

    pub fn for_watching(drafts: &Drafts) -> Program {
        Program { is_watched: true, drafts: drafts.clone(), ..Program::new(false) }
    }

    pub fn name_of(&self, signature: &Signature, function: FunctionId) -> String {
        signature.def(self.functions[function.0 as usize].def).name.to_string()
    }

    /// Code without the note of where it is written.
    pub fn bare(&self, id: CodeId) -> CodeId {
        if let Code::Noted(Note::WrittenIn(_), inner) = self[id] { inner } else { id }
    }

    #[inline]
    pub fn operands(&self, Operands { start, count }: Operands) -> &[Operand] {
        &self.operands[start as usize..][..count as usize]
    }

    pub fn saved(&self, saved: Saved) -> Vec<Slot> {
        match saved {
            Saved::Nothing => Vec::new(),
            Saved::One(only) => vec![only],
            Saved::Two(first, second) => vec![first, second],
            Saved::Many(start, count) => self.saved[start as usize..][..count as usize].to_vec(),
        }
    }

    pub fn add_saved(&mut self, slots: &[Slot]) -> Saved {
        match *slots {
            [] => Saved::Nothing,
            [only] => Saved::One(only),
            [first, second] => Saved::Two(first, second),
            _ => {
                self.saved.extend_from_slice(slots);
                Saved::Many((self.saved.len() - slots.len()) as u32, slots.len() as u32)
            }
        }
    }

    pub fn function_id(&mut self, def: DefId) -> FunctionId {
        *self.function_ids.entry(def).or_insert_with(|| {
            FunctionId(append(&mut self.functions, Function { def, erased: None, rule: None, call_on_slots: None }))
        })
    }

    /// A call of an erased definition on the first slots, and how many those are.
    pub fn call_on_slots(&mut self, id: FunctionId) -> Option<(CodeId, u32)> {
        let function = &mut self.functions[id.0 as usize];
        let count = function.erased.as_ref()?.arity;
        let call = function.call_on_slots.get_or_insert_with(|| {
            let operands = Operands { start: self.operands.len() as u32, count };
            self.operands.extend((0..count).map(Operand::Var));
            CodeId(append(&mut self.code, Code::Call(id, operands, Route::Unknown)))
        });
        Some((*call, count))
    }

    pub fn explain(&self, id: ObstacleId) -> String {
        let place = |name: &Option<Name>| name.as_ref().map_or("the expression".into(), |name| format!("`{name}`"));
        match &self.obstacles[id.0 as usize] {
            Obstacle::IllTyped => "A value does not have the type that it was trusted to have.".into(),
            Obstacle::Circular => "The value depends on itself, so it has no result.".into(),
            Obstacle::OutOfMemory => format!("The value needs more than {} MB of memory.", crate::limits::MEMORY >> 20),
            Obstacle::Postulate(name) => format!("The value needs `{name}`, which has no clause to run."),
            Obstacle::Rejected(name) => format!("The value needs `{name}`, which was rejected."),
            Obstacle::MissingCase(name) => format!("The value needs a case that is missing from {}.", place(name)),
            Obstacle::Hole(name) => format!("The value needs a part of {} that is not filled in.", place(name)),
            Obstacle::Erased(name) => format!("The value needs something that is erased in {}.", place(name)),
        }
    }
}

impl Index<CodeId> for Program {
    type Output = Code;

    #[inline]
    fn index(&self, id: CodeId) -> &Code {
        &self.code[id.0 as usize]
    }
}

/// Adds an entry to a table and gives its place.
pub(crate) fn append<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    table.len() as u32 - 1
}
