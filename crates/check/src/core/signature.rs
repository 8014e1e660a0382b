//! Everything declared so far. It only grows, and can be cut back to an earlier mark.
//!
//! What is imported can be stored, without its values; `decl::restore_values` computes those again.

use super::imports::{Home, Imports, Operator, is_notation};
use super::shifted;
use super::{Clause, ConId, DataId, DefId, Former, Kind, Mode, Origin, Quantifier, Standing, Term, Value};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{self, Name};
use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Signature {
    pub(crate) defs: Vec<Rc<Def>>,
    pub(crate) data: Vec<Rc<Data>>,
    pub(crate) constructors: Vec<Rc<Constructor>>,
    pub(crate) standings: Vec<Rc<Standing>>,
    #[serde(skip)]
    pub(super) own: OwnNames,
    pub(super) imports: Rc<Imports>,
    /// Where each top-level declaration starts in its text.
    pub(crate) starts: Vec<u32>,
    pub(crate) history: History,
    pub(crate) sizing: super::SizingTable,
}

/// What the text being checked has declared, with its preludes.
#[derive(Clone, Default)]
pub(super) struct OwnNames {
    /// The newest binding of each name.
    pub names: FxHashMap<Name, usize>,
    pub bindings: Vec<Binding>,
    pub operators: Vec<Rc<Operator>>,
}

/// What earlier declarations did that later ones need to know.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct History {
    /// Until a singleton type is written, no value needs its type looked at to be evaluated.
    pub singletons: bool,
    /// Until these are written, nothing needs to be inserted.
    pub hidden_binders: bool,
    pub hidden_pairs: bool,
    /// A type starts with `{j < i} ->`.
    pub delays: bool,
    pub sized_codata: bool,
    /// How many declarations ran into a limit. Each leaves less fuel for the next, which bounds a file's time.
    pub exhaustions: u32,
    /// How many problems they had. The more there are, the less is spent on suggestions.
    pub problems: usize,
    /// How many texts came before the current one.
    pub text: u32,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mark {
    pub(super) defs: usize,
    pub(super) data: usize,
    pub(super) constructors: usize,
    pub(super) standings: usize,
    pub(super) bindings: usize,
    pub(super) starts: usize,
    pub(crate) history: History,
}

/// What a definition declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Def(DefId),
    Data(DataId),
}

/// The end of a signature that `check` has cut off. Each list comes with the id of its first entry.
pub struct Forgotten {
    pub defs: (usize, Vec<Rc<Def>>),
    pub data: (usize, Vec<Rc<Data>>),
    pub constructors: (usize, Vec<Rc<Constructor>>),
}

/// The definition that a name belongs to, for tracking assumptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Owner(pub(crate) u32);

/// A `fun`, `cofun` or `let`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Def {
    pub name: Name,
    #[serde(skip, default = "Value::missing")]
    pub ty: Value,
    /// The same as a term, with its measure if one is written.
    pub type_term: Term,
    pub body: Body,
    /// A `cofun`: unfolded on demand only.
    pub lazy: bool,
    /// Its block makes no recursive call, so unfolding it ends.
    pub abbreviates: bool,
    pub(crate) owner: Owner,
    /// The type with its measure, while its block is being checked.
    #[serde(skip)]
    pub(crate) measured_type: Option<Value>,
    /// A later declaration has computed with its body.
    pub(crate) was_unfolded: Cell<bool>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Body {
    /// Its block is being checked, so it does not unfold.
    Pending,
    /// Tried in order. A postulate has none.
    Clauses(Rc<[Clause]>),
    /// The term, and the one value that all uses share.
    Let(Term, #[serde(skip, default = "Value::missing")] Value),
    Rejected,
    /// Its block is being checked, and these clauses unfold already. More may follow.
    Partial(Rc<[Clause]>),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Data {
    pub name: Name,
    #[serde(skip, default = "Value::missing")]
    pub ty: Value,
    pub type_term: Term,
    pub coinductive: bool,
    /// Its first index is the size, and each constructor's first argument.
    pub sized: bool,
    pub parameters: usize,
    pub indices: usize,
    pub constructors: Vec<ConId>,
    pub nat: Option<NatShape>,
    /// False until all constructors are known.
    pub complete: bool,
    /// Some constructor mentions a type of its block.
    pub recursive: bool,
    /// The indices decide the constructor, and its fields decide the value.
    pub tuple_like: bool,
    /// Some constructor has a relevant argument that is a type.
    pub stores_types: bool,
    /// Its values are finite trees, if those of its type parameters are.
    pub first_order: bool,
    pub(crate) owner: Owner,
}

/// How a type is shaped like the natural numbers. All other arguments of the two constructors are sizes.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct NatShape {
    pub zero: ConId,
    pub successor: ConId,
    /// The successor's one argument is a pair of an erased size and the predecessor, passed in this mode.
    pub packed: Option<Mode>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Name,
    pub data: DataId,
    pub arguments: Vec<Argument>,
    /// Its value, when it has no arguments.
    #[serde(skip)]
    pub constant: Option<Value>,
    /// The types of the variables that `target` binds in the parameters, as a telescope.
    pub parameter_variables: Vec<Term>,
    /// Under those variables.
    pub ty: Term,
    /// The parameters and indices of the result.
    pub target: Vec<Target>,
    /// The parameters of the result are the declared ones, in order.
    pub uniform: bool,
    pub recursive: bool,
    /// Its relevant arguments can be projected, and defined by copatterns.
    pub destructible: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Argument {
    /// Empty if anonymous.
    pub name: Name,
    pub mode: Mode,
    /// The result type determines it.
    pub is_index: bool,
    /// It counts towards the height of the value: it is no size, no index, and fits into the type's universe.
    pub has_height: bool,
}

/// An argument of a constructor's result type, read as a pattern.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Target {
    /// Counts the parameter variables, then the constructor's arguments.
    Slot(u32),
    Con(ConId, Vec<Target>),
    Pair(Mode, Box<(Target, Target)>),
    Successor(Box<Target>),
    Infinity,
    /// An erased part, which matches anything and tells nothing.
    Ignored,
    Other,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Global {
    Def(DefId),
    Data(DataId),
    /// The newest constructor of this name; its type decides which one a use means.
    Constructor(ConId),
    Field(DataId),
    #[serde(skip)]
    Synonym(Rc<Synonym>),
    /// Looking its symbol up gives what its target means.
    Operator(Rc<Operator>),
    /// Declared by something that could not be read or checked.
    Broken(Owner),
}

pub(crate) struct Synonym {
    pub parameters: Vec<Name>,
    pub pattern: ast::Pattern,
    /// It has `@`, `_` or a numeral, which plain MiniAgda lacks.
    pub is_concise: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Binding {
    pub name: Name,
    pub global: Global,
    /// Where it is declared; absent for a prelude's names.
    pub span: Option<Span>,
    /// Present if it is imported.
    pub home: Option<Home>,
    pub(super) hides: Option<usize>,
}

impl Body {
    pub fn is_postulate(&self) -> bool {
        matches!(self, Body::Clauses(clauses) if clauses.is_empty())
    }

    /// The clauses by which it unfolds.
    #[inline]
    pub fn clauses(&self) -> Option<&Rc<[Clause]>> {
        if let Body::Clauses(clauses) | Body::Partial(clauses) = self { Some(clauses) } else { None }
    }
}

impl Constructor {
    pub(crate) fn as_constant(&self, id: ConId) -> Option<Value> {
        self.arguments.is_empty().then(|| Value::new(Kind::Con(id, Default::default())))
    }
}

impl Mark {
    /// Whether a type or definition was declared after the mark.
    pub(crate) fn precedes(&self, global: &Global) -> bool {
        match *global {
            Global::Def(id) => id.0 as usize >= self.defs,
            Global::Data(id) => id.0 as usize >= self.data,
            _ => false,
        }
    }
}

impl Signature {
    /// Whether the type has one constructor, which is there at all of its arguments.
    pub fn is_plain_record(&self, id: DataId) -> bool {
        let data = self.data(id);
        data.indices == 0 && matches!(data.constructors[..], [only] if self.constructor(only).uniform)
    }

    pub fn def(&self, id: DefId) -> &Rc<Def> {
        &self.defs[id.0 as usize]
    }

    pub fn data(&self, id: DataId) -> &Rc<Data> {
        &self.data[id.0 as usize]
    }

    pub fn constructor(&self, id: ConId) -> &Rc<Constructor> {
        &self.constructors[id.0 as usize]
    }

    pub fn mark(&self) -> Mark {
        Mark {
            defs: self.defs.len(),
            data: self.data.len(),
            constructors: self.constructors.len(),
            standings: self.standings.len(),
            bindings: self.own.bindings.len(),
            starts: self.starts.len(),
            history: self.history,
        }
    }

    /// The definitions made since the mark.
    pub fn defs_since(&self, mark: Mark) -> impl Iterator<Item = DefId> + use<> {
        (mark.defs as u32..self.defs.len() as u32).map(DefId)
    }

    /// What `truncate` would forget.
    pub(crate) fn since(&self, mark: Mark) -> Forgotten {
        Forgotten {
            defs: (mark.defs, self.defs[mark.defs..].to_vec()),
            data: (mark.data, self.data[mark.data..].to_vec()),
            constructors: (mark.constructors, self.constructors[mark.constructors..].to_vec()),
        }
    }

    /// Forgets everything declared since the mark.
    pub fn truncate(&mut self, mark: Mark) {
        self.defs.truncate(mark.defs);
        self.data.truncate(mark.data);
        self.constructors.truncate(mark.constructors);
        self.standings.truncate(mark.standings);
        self.starts.truncate(mark.starts);
        self.history = mark.history;
        self.sizing.truncate(mark.defs, mark.data);
        for binding in self.own.bindings.drain(mark.bindings.min(self.own.bindings.len())..).rev() {
            self.own.operators.pop_if(|_| matches!(binding.global, Global::Operator(_)));
            match binding.hides {
                Some(hidden) => self.own.names.insert(binding.name, hidden),
                None => self.own.names.remove(&binding.name),
            };
        }
    }

    /// Marks all names so far as coming from another text, so that no span points into it.
    pub fn forget_places(&mut self) {
        self.own.bindings.iter_mut().for_each(|binding| binding.span = None);
        self.history.text += 1;
    }

    /// A place in the declaration being checked.
    pub(crate) fn origin(&self, span: Span) -> Origin {
        let (declaration, start) = (self.starts.len().saturating_sub(1) as u32, self.starts.last().map_or(0, |it| *it));
        Origin { text: self.history.text, declaration, span: shifted(span, -(start as i32)) }
    }

    /// Where that is now, if it is in the current text.
    pub(crate) fn locate(&self, origin: Origin) -> Option<Span> {
        let start = self.starts.get(origin.declaration as usize).filter(|_| origin.text == self.history.text)?;
        Some(shifted(origin.span, *start as i32))
    }

    pub(crate) fn def_mut(&mut self, id: DefId) -> &mut Def {
        Rc::make_mut(&mut self.defs[id.0 as usize])
    }

    pub(crate) fn data_mut(&mut self, id: DataId) -> &mut Data {
        Rc::make_mut(&mut self.data[id.0 as usize])
    }

    /// The text's own newest declaration of a name or symbol.
    #[inline]
    pub(crate) fn declared(&self, name: &str) -> Option<&Binding> {
        self.own.names.get(name).map(|&at| &self.own.bindings[at])
    }

    /// The name of a variable in plain MiniAgda, where it must hide no definition that an inferred argument may name,
    /// and where the library's constructors and types, which alone have capitals, are declared in the same file.
    pub(crate) fn plain_variable(&self, name: &Name) -> Name {
        let is_taken = |it: &Binding| match it.global {
            Global::Constructor(_) => it.home.is_some(),
            Global::Def(_) | Global::Data(_) => it.home.is_none() || name.starts_with(char::is_uppercase),
            _ => false,
        };
        if self.meanings(name).any(is_taken) { [name, "_"].concat().into() } else { name.clone() }
    }

    pub(crate) fn bind_operator(&mut self, symbol: &ast::Ident, operator: Operator) {
        let operator = Rc::new(operator);
        self.own.operators.push(operator.clone());
        self.bind(symbol, Global::Operator(operator));
    }

    pub(crate) fn bind(&mut self, name: &ast::Ident, global: Global) {
        let hides = self.own.names.insert(name.name.clone(), self.own.bindings.len());
        self.own.bindings.push(Binding { name: name.name.clone(), global, span: Some(name.span), home: None, hides });
    }

    /// The names among which a misspelling is looked for, after so many problems in this declaration.
    pub(crate) fn recent_names(&self, problems: usize) -> impl Iterator<Item = &Name> {
        let count = 2_000 / (1 + (self.history.problems + problems) / 50);
        let bindings = self.own.bindings.iter().rev().chain(self.imported()).take(count);
        bindings.map(|binding| &binding.name).filter(|name| !is_notation(name))
    }

    /// The names in scope, oldest first.
    pub(crate) fn visible(&self) -> impl Iterator<Item = &Binding> {
        let newest = |(at, binding): &(usize, &Binding)| self.own.names.get(&binding.name) == Some(at);
        let own = self.own.bindings.iter().enumerate().filter(newest).map(|(_, binding)| binding);
        self.imported().chain(own).filter(|binding| !is_notation(&binding.name))
    }

    pub(crate) fn constructor_named(&self, data: DataId, name: &str) -> Option<ConId> {
        let in_type = |binding: &Binding| match binding.global {
            Global::Constructor(id) if self.constructor(id).data == data => Some(id),
            _ => None,
        };
        let by_search = || self.data(data).constructors.iter().copied().find(|&id| *self.constructor(id).name == *name);
        self.lookup(name).and_then(in_type).or_else(by_search).or_else(|| self.constructor_meant(data, name))
    }

    /// The quantifiers of a data type's parameters.
    pub(crate) fn parameter_binders(&self, id: DataId) -> Vec<Rc<Quantifier>> {
        let data = self.data(id);
        let first = data.ty.as_quantifier(Former::Function).map(|(binder, _)| binder.clone());
        let next = |binder: &Rc<Quantifier>| {
            if let Term::Quantifier(next) = &binder.body { Some(next.clone()) } else { None }
        };
        std::iter::successors(first, next).take(data.parameters).collect()
    }

    /// One constructor, and no parameters, indices or arguments.
    pub fn is_unit(&self, id: DataId) -> bool {
        let data = self.data(id);
        let bare = |only: ConId| self.constructor(only).arguments.is_empty();
        data.complete && data.parameters + data.indices == 0 && matches!(data.constructors[..], [only] if bare(only))
    }

    /// `sized codata` is never empty: at depth 0 it holds everything.
    pub(crate) fn is_empty(&self, id: DataId) -> bool {
        let data = self.data(id);
        data.complete && data.constructors.is_empty() && !(data.sized && data.coinductive)
    }
}
