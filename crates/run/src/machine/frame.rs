//! The parts of a run: what it is for, what it does next, and what waits for that.

use crate::code::{CodeId, FunctionId, ObstacleId, Selector};

/// The place of a node in the heap.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Ref(pub(super) u32);

/// The empty list of links, and an absent field.
pub(crate) const NIL: Ref = Ref(0);

/// The values of saved slots: up to two, or else the odd one and a chain of `Node::Saved` for the others.
#[derive(Clone, Copy, Default)]
pub(crate) struct Env(pub Ref, pub Ref);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    /// Up to the outermost constructor.
    Head(Ref),
    /// Through all the successors of a number.
    Whole(Ref),
}

/// What the machine does next.
#[derive(Clone, Copy)]
pub(super) enum Control {
    /// Runs code on the slots as they are. A run never pauses here, so the slots need no saving and are no roots.
    Eval(CodeId),
    Force(Ref),
    /// Hands a value to the top frame.
    Return(Ref),
    /// Calls a function on the arguments and projections at the top of the stack.
    Enter(FunctionId),
    Fail(ObstacleId),
}

#[derive(Clone, Copy)]
pub(super) enum Frame {
    Argument(Ref),
    Field(Selector),
    Update(Ref),
    /// Goes on with a `Code::Force`, or tries a test or a shortcut again.
    Resume(CodeId, Env),
    /// Goes on adding up the successors of this number.
    Total(Ref),
    Arithmetic(FunctionId, Stage),
    /// The work above it is done ahead of need. If it fails or is given up, the frame below goes on without it.
    Optional,
}

/// What a recognised call does next. It inspects `x` first.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    HeadOfX,
    HeadOfY,
    WholeX,
    WholeY,
    Compute,
}

impl Demand {
    pub fn place(self) -> Ref {
        let (Demand::Head(place) | Demand::Whole(place)) = self;
        place
    }
}

impl Control {
    pub fn trace(self, found: &mut Vec<Ref>) {
        if let Control::Force(place) | Control::Return(place) = self {
            found.push(place);
        }
    }
}

impl Frame {
    pub fn trace(self, found: &mut Vec<Ref>) {
        match self {
            Frame::Argument(place) | Frame::Update(place) | Frame::Total(place) => found.push(place),
            Frame::Resume(_, Env(first, rest)) => found.extend([first, rest]),
            Frame::Field(_) | Frame::Arithmetic(..) | Frame::Optional => {}
        }
    }
}

#[derive(Clone)]
pub(super) struct Parked {
    pub(super) demand: Demand,
    pub(super) control: Control,
    pub(super) stack: Vec<Frame>,
}

impl Parked {
    /// Gives the bytes of its stack.
    pub fn trace(&self, found: &mut Vec<Ref>) -> usize {
        found.push(self.demand.place());
        self.control.trace(found);
        self.stack.iter().for_each(|frame| frame.trace(found));
        size_of_val(&self.stack[..])
    }
}

#[derive(Clone)]
pub(crate) struct Suspension {
    pub(super) control: Control,
    /// Innermost first.
    pub(super) frames: Box<[Frame]>,
}

impl Suspension {
    pub(super) fn trace(&self, found: &mut Vec<Ref>) {
        self.control.trace(found);
        self.frames.iter().for_each(|frame| frame.trace(found));
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Suspension>() + size_of_val(&*self.frames) + 24
    }
}
