//! What the heap holds: values, thunks, and the cells of both.

use super::frame::{Env, NIL, Ref};
use crate::code::{CodeId, FunctionId, ObstacleId, Selector};
use sizewise_check::core::{ConId, DataId};

#[derive(Clone, Copy)]
pub(crate) enum Node {
    /// The first field; then the second, or links to all the others if there are more.
    Con(ConId, Ref, Ref),
    Small(DataId, u64),
    /// The digits lie outside the table, as does the state of a suspended thunk.
    Large(DataId, u32),
    /// A positive number of successors, on top of a value that may not be evaluated yet.
    Plus(Ref, Ref),
    /// A `Code::Lambda`.
    Closure(CodeId, Env),
    /// A function and the links to what it has been given so far, last first.
    Partial(FunctionId, Ref),
    Static(u32),

    /// A `Code::Delay`.
    Thunk(CodeId, Env),
    /// A delayed call, laid out like `Partial`.
    Call(FunctionId, Ref),
    /// A delayed application.
    Apply(Ref, Ref),
    /// A delayed projection.
    Select(Ref, Selector),
    Suspended(u32),
    /// Under evaluation.
    BlackHole,
    Stuck(ObstacleId),
    Moved(Ref),

    /// A cell of a spine, or of a list of fields.
    Link(Ref, Ref),
    /// Two values of an environment, and the rest of it.
    Saved(Ref, Ref, Ref),
    /// A projection in a spine.
    Field(Selector),
    /// Names a call under watch.
    Owner(u32),
}

impl Node {
    #[inline]
    pub fn is_value(&self) -> bool {
        use Node::{Closure, Con, Large, Partial, Plus, Small, Static};
        matches!(self, Con(..) | Small(..) | Large(..) | Plus(..) | Closure(..) | Partial(..) | Static(_))
    }

    /// Gives the first node that it refers to, or `NIL`, and adds the others.
    #[inline]
    pub(super) fn trace(&self, found: &mut Vec<Ref>) -> Ref {
        match *self {
            Node::Con(_, a, b)
            | Node::Plus(a, b)
            | Node::Apply(a, b)
            | Node::Link(a, b)
            | Node::Closure(_, Env(a, b))
            | Node::Thunk(_, Env(a, b)) => {
                found.push(b);
                a
            }
            Node::Saved(a, b, rest) => {
                found.extend([rest, b]);
                a
            }
            Node::Partial(_, a) | Node::Call(_, a) | Node::Select(a, _) | Node::Moved(a) => a,
            _ => NIL,
        }
    }
}
