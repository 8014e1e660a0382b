//! Erased code: an untyped lambda calculus with constructors, in which patterns have become single tests.
//!
//! Variables live in numbered slots. Code that runs later lists the slots that it reads, so that only those are saved.

use sizewise_check::core::{ConId, DataId, Signature};
use sizewise_syntax::ast::Name;

/// At run time a pair is a constructor with two fields.
pub(crate) const PAIR: ConId = ConId(u32::MAX);

/// A tag of its own is quicker to dispatch on than one that shares a field.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Code {
    Var(Slot),
    Global(FunctionId),
    Call(FunctionId, Operands, Route),
    Apply(CodeId, Operands),
    Select(CodeId, Selector),
    Con(ConId, Operands),
    Number(DataId, u64),
    Successor(DataId, Operand),
    Lambda(Slot, Later),
    /// A thunk. It stands only as an operand.
    Delay(Later),
    Let(Slot, Operand, CodeId),
    /// A `let` whose value is needed at once, and so takes no thunk.
    Force(Slot, CodeId, Later),
    Test(Test),
    Peek(Peek),
    /// Takes so many arguments and projections, which were peeked at, off the stack.
    Drop(u32, CodeId),
    /// Only code that is erased for watching has notes, so an ordinary run pays nothing for them.
    Noted(Note, CodeId),
    /// A place in `Program::statics`.
    Static(u32),
    Stuck(ObstacleId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct CodeId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct FunctionId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ObstacleId(pub u32);

/// A definition's arguments have the first slots, and each further variable the next that is not in scope.
pub(crate) type Slot = u32;

/// An argument or a field. Getting its value evaluates nothing that could fail or take long.
#[derive(Clone, Copy)]
pub(crate) enum Operand {
    Var(Slot),
    Made(CodeId),
}

/// A stretch of `Program::operands`.
#[derive(Clone, Copy)]
pub(crate) struct Operands {
    pub start: u32,
    pub count: u32,
}

/// The slots that some code needs when it runs later.
#[derive(Clone, Copy)]
pub(crate) enum Saved {
    Nothing,
    One(Slot),
    Two(Slot, Slot),
    /// The start and the length of a stretch of `Program::saved`.
    Many(u32, u32),
}

/// Code that runs later, and the slots that it needs from now.
#[derive(Clone, Copy)]
pub(crate) struct Later {
    pub body: CodeId,
    pub saved: Saved,
}

/// How a call is made. That is settled when it is first reached.
#[derive(Clone, Copy)]
pub(crate) enum Route {
    Unknown,
    /// With the arguments on the stack.
    Stack,
    /// With the arguments, which are just as many as the function takes, in the slots of this body.
    Direct(CodeId),
    /// By a place in `Program::shortcuts`, or else by the stack.
    Shortcut(u32),
}

/// Compares the constructor of a variable's value, and binds its fields.
#[derive(Clone, Copy)]
pub(crate) struct Test {
    pub subject: Slot,
    pub constructor: ConId,
    pub first_field: Slot,
    pub fields: u32,
    /// Typing guarantees the constructor, so the value is forced only when a field is needed.
    pub is_lazy: bool,
    pub then: CodeId,
    pub otherwise: CodeId,
    /// What this test and all that follows it need, while the subject is evaluated.
    pub saved: Saved,
}

/// Looks at the stack for what a clause takes beyond the arguments that all clauses take.
#[derive(Clone, Copy)]
pub(crate) struct Peek {
    pub function: FunctionId,
    /// Counted from the top.
    pub depth: u32,
    pub wanted: Wanted,
    pub then: CodeId,
    pub otherwise: CodeId,
}

#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Argument(Slot),
    Field(Selector),
}

#[derive(Clone, Copy)]
pub(crate) enum Note {
    /// The clause at this position, counted as in the source, has matched. The slot is to name its call.
    Fired(u32, Slot),
    /// The code is written in the call that the slot names, or in none.
    WrittenIn(Option<Slot>),
    /// A test has read the fields of this variable's value.
    Read(Slot),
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

/// Whether the constructor is the zero or the successor of an inductive type of numbers.
pub(crate) fn is_numeric(signature: &Signature, constructor: ConId) -> bool {
    constructor != PAIR && {
        let data = signature.data(signature.constructor(constructor).data);
        data.nat.is_some() && !data.coinductive
    }
}
