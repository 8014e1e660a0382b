//! Values: de Bruijn levels and closures. A call stays folded, and remembers what it unfolded to.

use super::{
    Case, ConId, DataId, DefId, Elim, Former, Guard, Index, Lambda, Level, MetaId, Mode, Quantifier, SizeForm, Sort,
};
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::rc::Rc;

#[derive(Clone)]
pub struct Value(Rc<Node>);

/// Its `Drop` frees the kind.
struct Node(ManuallyDrop<Kind>);

pub type Spine = SmallVec<[Elim<Value>; 2]>;

pub enum Kind {
    Neutral(Neutral),
    Con(ConId, SmallVec<[Value; 4]>),
    Lambda(Rc<Lambda>, Env),
    Pair(Mode, Value, Value),
    /// The term, its domain, and the environment of its body.
    Quantifier(Rc<Quantifier>, Value, Env),
    Guard(Box<Guard<Value>>),
    Singleton(Value, Value),
    Sort(Sort<Value>),
    SizeType,
    Below(bool, Value),
    Size(SizeForm<Value>),
    /// What a hole or a rejected definition stands for. It fits everywhere, so one slip gives one error.
    Missing,
    Irrelevant,
    /// A link of an environment. Sharing the node type gives both one allocator path and one way to be freed.
    Binding(Value, Env),
}

/// A head and its spine. Whether it is stuck shows only when it is forced.
pub struct Neutral {
    pub head: Head,
    pub spine: Spine,
    pub(crate) memo: Memo,
}

#[derive(Clone)]
pub enum Head {
    /// A variable and its type.
    Var(Level, Value),
    Def(DefId),
    Data(DataId),
    Numeral(DataId, u64),
    Case(Rc<Case>, Env),
    Meta(MetaId, Env),
    /// A call that other values may share, so it is unfolded by itself before the spine is applied.
    Shared(Value),
}

/// The outcome of forcing, and the state of local knowledge that it holds for.
#[derive(Default)]
pub(crate) struct Memo {
    pub epoch: Cell<u64>,
    /// Absent if the value was stuck.
    pub result: Cell<Option<Value>>,
}

#[derive(Clone, Default)]
pub struct Env(Option<Value>);

impl Value {
    pub fn new(kind: Kind) -> Value {
        TALLY.with(|tally| tally.live.set(tally.live.get() + 1));
        Value(Rc::new(Node(ManuallyDrop::new(kind))))
    }

    pub fn neutral(head: Head, spine: Spine) -> Value {
        Value::new(Kind::Neutral(Neutral { head, spine, memo: Memo::default() }))
    }

    /// A definition that is applied to nothing.
    pub fn definition(id: DefId) -> Value {
        Value::neutral(Head::Def(id), Spine::new())
    }

    pub fn size(form: SizeForm<Value>) -> Value {
        Value::new(Kind::Size(form))
    }

    pub fn infinity() -> Value {
        Value::size(SizeForm::Infinity)
    }

    pub fn constant(size: u64) -> Value {
        Value::size(SizeForm::Constant(size))
    }

    pub fn successor(&self) -> Value {
        Value::size(SizeForm::Offset(self.clone(), 1))
    }

    #[cold]
    pub fn missing() -> Value {
        Value::new(Kind::Missing)
    }

    #[cold]
    pub fn irrelevant() -> Value {
        Value::new(Kind::Irrelevant)
    }

    #[inline(always)]
    pub fn kind(&self) -> &Kind {
        &self.0.0
    }

    /// Whether the two are one object, which implies that they are equal.
    pub fn is(&self, other: &Value) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    #[inline(always)]
    pub fn as_neutral(&self) -> Option<&Neutral> {
        if let Kind::Neutral(neutral) = self.kind() { Some(neutral) } else { None }
    }

    /// The level of a variable that is applied to nothing.
    pub fn as_variable(&self) -> Option<Level> {
        match self.as_neutral()? {
            Neutral { head: Head::Var(level, _), spine, .. } if spine.is_empty() => Some(*level),
            _ => None,
        }
    }

    /// A data type with its parameters and indices.
    pub fn as_data(&self) -> Option<(DataId, &Spine)> {
        match self.as_neutral()? {
            Neutral { head: Head::Data(data), spine, .. } => Some((*data, spine)),
            _ => None,
        }
    }

    pub fn as_quantifier(&self, former: Former) -> Option<(&Rc<Quantifier>, &Value)> {
        match self.kind() {
            Kind::Quantifier(quantifier, domain, _) if quantifier.former == former => Some((quantifier, domain)),
            _ => None,
        }
    }

    /// The definition at the head of a call.
    pub fn head_def(&self) -> Option<DefId> {
        if let Head::Def(id) = self.as_neutral()?.head { Some(id) } else { None }
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.kind(), Kind::Missing)
    }

    /// `Size`, or the sizes under a bound.
    pub fn is_size_type(&self) -> bool {
        matches!(self.kind(), Kind::SizeType | Kind::Below(..))
    }

    /// How many values exist on this thread.
    pub(crate) fn live() -> usize {
        TALLY.with(|tally| tally.live.get())
    }
}

impl Env {
    #[inline(always)]
    pub fn with(&self, value: Value) -> Env {
        self.clone().push(value)
    }

    pub fn push(self, value: Value) -> Env {
        Env(Some(Value::new(Kind::Binding(value, self))))
    }

    #[inline(always)]
    pub fn get(&self, index: Index) -> Option<&Value> {
        Some(self.without_newest(index.0).split()?.0)
    }

    /// Newest first.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        std::iter::successors(self.split(), |(_, rest)| rest.split()).map(|(value, _)| value)
    }

    #[inline(always)]
    pub fn without_newest(&self, count: u32) -> &Env {
        let (mut env, mut left) = (self, count);
        while let (1.., Some((_, rest))) = (left, env.split()) {
            (env, left) = (rest, left - 1);
        }
        env
    }

    pub fn is(&self, other: &Env) -> bool {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => a.is(b),
            (a, b) => a.is_none() && b.is_none(),
        }
    }

    #[inline(always)]
    fn split(&self) -> Option<(&Value, &Env)> {
        if let Kind::Binding(value, rest) = self.0.as_ref()?.kind() { Some((value, rest)) } else { None }
    }
}

/// Nested drops beyond this depth are put off, so that freeing a long chain needs little stack.
const DROP_DEPTH: u32 = 64;

struct Tally {
    live: Cell<usize>,
    dropping: Cell<u32>,
    any_put_off: Cell<bool>,
}

thread_local! {
    static TALLY: Tally = const { Tally { live: Cell::new(0), dropping: Cell::new(0), any_put_off: Cell::new(false) } };
    static PUT_OFF: RefCell<Vec<Kind>> = const { RefCell::new(Vec::new()) };
}

impl Drop for Node {
    #[inline(always)]
    fn drop(&mut self) {
        TALLY.with(|tally| {
            tally.live.set(tally.live.get() - 1);
            let depth = tally.dropping.get();
            if depth >= DROP_DEPTH {
                tally.any_put_off.set(true);
                return put_off(&mut self.0);
            }
            tally.dropping.set(depth + 1);
            *self.0 = Kind::Irrelevant;
            if depth == 0 && tally.any_put_off.get() {
                drop_put_off();
                tally.any_put_off.set(false);
            }
            tally.dropping.set(depth);
        });
    }
}

#[cold]
fn put_off(kind: &mut Kind) {
    let kind = std::mem::replace(kind, Kind::Irrelevant);
    // While the thread is ending the list is gone, and the value is dropped here.
    let _ = PUT_OFF.try_with(|list| list.borrow_mut().push(kind));
}

#[cold]
fn drop_put_off() {
    while let Ok(Some(kind)) = PUT_OFF.try_with(|list| list.borrow_mut().pop()) {
        drop(kind);
    }
}
