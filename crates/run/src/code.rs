//! Erased programs: an untyped lambda calculus with constructors, held in flat tables.

use crate::rule::Rule;
use rustc_hash::FxHashMap;
use sizewise_check::core::{Body, ConId, DataId, DefId, Signature, Term};
use sizewise_syntax::ast::Name;
use std::ops::Range;
use std::rc::Rc;

/// At run time a pair is a constructor with two fields.
pub(crate) const PAIR: ConId = ConId(u32::MAX);

/// The bodies that rejected definitions would have if their sizes and descent were trusted.
pub type Drafts = Rc<FxHashMap<DefId, Body>>;

/// All that has been erased so far.
#[derive(Clone, Default)]
pub(crate) struct Program {
    /// Numbers stay chains of constructors, and no function is replaced by arithmetic.
    pub plain: bool,
    /// The lambdas that begin a clause's body count as its patterns, so that a call shows all its arguments.
    pub takes_lambdas: bool,
    pub drafts: Drafts,
    pub code: Vec<Code>,
    pub operands: Vec<CodeId>,
    pub functions: Vec<Function>,
    pub function_ids: FxHashMap<DefId, FunctionId>,
    pub cases: Vec<Rc<Clauses>>,
    pub statics: Vec<Static>,
    pub obstacles: Vec<Obstacle>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct CodeId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct FunctionId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ObstacleId(pub u32);

/// A stretch of `Program::operands`.
#[derive(Clone, Copy)]
pub(crate) struct Operands {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Code {
    /// A de Bruijn index that counts relevant variables only.
    Var(u32),
    Global(FunctionId),
    Apply(CodeId, Operands),
    Select(CodeId, Selector),
    Con(ConId, Operands),
    Number(DataId, u64),
    Successor(DataId, CodeId),
    Lambda(CodeId),
    Let(CodeId, CodeId),
    /// The scrutinee, and the place of the branches in `Program::cases`.
    Case(CodeId, u32),
    /// A place in `Program::statics`.
    Static(u32),
    Stuck(ObstacleId),
}

/// One of a constructor's relevant fields.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Selector {
    pub constructor: ConId,
    pub slot: u32,
}

impl Selector {
    pub fn name(self, signature: &Signature) -> Name {
        let mut relevant = signature.constructor(self.constructor).arguments.iter().filter(|it| !it.mode.is_erased());
        relevant.nth(self.slot as usize).map_or_else(|| "".into(), |field| field.name.clone())
    }
}

/// A definition. It is erased when a run first enters it.
#[derive(Clone)]
pub(crate) struct Function {
    pub def: DefId,
    pub clauses: Option<Rc<Clauses>>,
    /// The stretch of `Program::code` that its clauses were erased to.
    pub code: Range<usize>,
    /// The arithmetic that it amounts to, once that has been looked for.
    pub rule: Option<Option<Rule>>,
}

pub(crate) struct Clauses {
    pub clauses: Vec<Clause>,
    /// Why a run stops when none matches.
    pub otherwise: ObstacleId,
}

pub(crate) struct Clause {
    /// Among the clauses as they are written.
    pub position: u32,
    pub patterns: Vec<Copattern>,
    /// An absurd clause has none and never fires, but it shows what arguments and fields there are.
    pub body: Option<CodeId>,
}

pub(crate) enum Copattern {
    Argument(Pattern),
    Field(Selector),
}

pub(crate) enum Pattern {
    Bind,
    /// Forces the value and compares its constructor.
    Test(ConId, Vec<Pattern>),
    /// Typing guarantees the constructor. The value is forced only when a field is tested or needed.
    Lazy(ConId, Vec<Pattern>),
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
    /// The bodies of the functions that a trial passes. A constant has its result in its environment.
    pub const IDENTITY: CodeId = CodeId(0);
    pub const CONSTANT: CodeId = CodeId(1);

    pub fn new(plain: bool) -> Program {
        Program {
            plain,
            obstacles: vec![Obstacle::IllTyped, Obstacle::Circular, Obstacle::OutOfMemory],
            statics: ["<type>", "<size>", "a", "b", "c"].map(Static::Placeholder).into(),
            code: vec![Code::Var(0), Code::Var(1)],
            ..Program::default()
        }
    }

    pub fn for_watching(drafts: &Drafts) -> Program {
        Program { takes_lambdas: true, drafts: drafts.clone(), ..Program::new(false) }
    }

    pub fn name_of(&self, signature: &Signature, function: FunctionId) -> String {
        signature.def(self.functions[function.0 as usize].def).name.to_string()
    }

    pub fn at(&self, id: CodeId) -> Code {
        self.code[id.0 as usize]
    }

    pub fn operands(&self, operands: Operands) -> &[CodeId] {
        &self.operands[operands.start as usize..operands.end as usize]
    }

    pub fn function_id(&mut self, def: DefId) -> FunctionId {
        *self.function_ids.entry(def).or_insert_with(|| {
            FunctionId(append(&mut self.functions, Function { def, clauses: None, code: 0..0, rule: None }))
        })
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

/// Whether the constructor is the zero or the successor of an inductive type of numbers.
pub(crate) fn is_numeric(signature: &Signature, constructor: ConId) -> bool {
    constructor != PAIR && {
        let data = signature.data(signature.constructor(constructor).data);
        data.nat.is_some() && !data.coinductive
    }
}

/// Adds an entry to a table and gives its place.
pub(crate) fn append<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    table.len() as u32 - 1
}
