//! Core terms: fully explicit, with de Bruijn indices. Names serve printing only.

use super::Polarity;
use serde::{Deserialize, Serialize};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;
use std::rc::Rc;

/// Counts binders outwards from the occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Index(pub u32);

/// Counts binders inwards from the top of the context.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct DefId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct DataId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ConId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MetaId(pub u32);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Term {
    Var(Index),
    Def(DefId),
    Data(DataId),
    Apply(Rc<Application>),
    /// Fully applied, without the type's parameters.
    Con(ConId, Rc<[Term]>),
    /// A number of a type with a `NatShape`.
    Numeral(DataId, u64),
    Lambda(Rc<Lambda>),
    /// The mode is that of the first component.
    Pair(Mode, Rc<(Term, Term)>),
    Let(Rc<Let>),
    Case(Rc<Case>),
    Quantifier(Rc<Quantifier>),
    Guard(Rc<Guard<Term>>),
    /// A value and its type.
    Singleton(Rc<(Term, Term)>),
    Sort(Rc<Sort<Term>>),
    SizeType,
    /// The type of sizes under a bound; `true` for `<`.
    Below(bool, Rc<Term>),
    Size(Rc<SizeForm<Term>>),
    /// A term of the context that lacks the newest so many variables.
    Weaken(u32, Rc<Term>),
    /// Only during inference; no checked definition holds one.
    Meta(MetaId),
    /// A hole, an omitted field, or what an error left.
    Missing,
    /// An erased value that nothing determines.
    Irrelevant,
}

/// How an argument is passed. A hidden one is erased too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    Relevant,
    Erased,
    Hidden,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Application {
    pub head: Term,
    pub spine: Vec<Elim<Term>>,
}

/// One step of a spine, or of the left-hand side of a clause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Elim<T> {
    Arg(Mode, T),
    Field(Field),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Field {
    pub constructor: ConId,
    /// Among all the constructor's arguments, erased ones included.
    pub position: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lambda {
    pub name: Name,
    pub mode: Mode,
    pub body: Term,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Let {
    pub name: Name,
    pub mode: Mode,
    pub annotation: Option<Term>,
    pub value: Term,
    pub body: Term,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub scrutinee: Term,
    pub annotation: Option<Term>,
    /// Each has one pattern.
    pub branches: Vec<Clause>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Former {
    Function,
    Pair,
}

/// `(x : A) -> B` or `(x : A) & B`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quantifier {
    pub former: Former,
    /// Empty for an anonymous domain.
    pub name: Name,
    pub polarity: Polarity,
    pub hidden: bool,
    /// False only if the body does not use the variable.
    pub dependent: bool,
    /// The body mentions the type whose definition this is part of.
    pub recursive: bool,
    pub origin: Option<Origin>,
    pub domain: Term,
    pub body: Term,
}

/// Where a binder's polarity is written, or the binder if none is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    /// Counts the preludes before the text that the span is in.
    pub text: u32,
    /// Counts the top-level declarations before the one that it is in.
    pub declaration: u32,
    /// From the start of that declaration, which an edit may move.
    pub span: Span,
}

/// `|left| < |right| -> body`. It takes no argument.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guard<T> {
    pub kind: GuardKind,
    pub left: Vec<T>,
    /// Empty for a measure.
    pub right: Vec<T>,
    pub body: T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GuardKind {
    Below,
    AtMost,
    /// The measure of this function: a call must bring it below that of the clause being checked.
    Measure(DefId),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Sort<T> {
    Set(T),
    /// `Set` at a level that rests on `i < $i` for an `i` that may be `#`.
    SetIfFinite(T),
    CoSet(T),
    /// The sort of `Size`.
    Sizes,
    /// The sort of a type that ranges over all levels.
    Large,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SizeForm<T> {
    Infinity,
    Constant(u64),
    Offset(T, u64),
    Plus(T, T),
    Times(u64, T),
    Max(T, T),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Clause {
    pub patterns: Vec<Elim<Pattern>>,
    /// Under the variables of the patterns, left to right. Absent when a pattern is absurd.
    pub body: Option<Term>,
    /// Only for writing a branch out: what stands for those of its variables, by position, that plain MiniAgda cannot
    /// name. Each is under all the variables, and uses only those that are named or come before it here.
    #[serde(skip)]
    pub spellings: Vec<(usize, Term)>,
}

/// Each leaf binds one variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pattern {
    Var(Name),
    /// A position that the other patterns determine.
    Dot,
    Absurd,
    /// `$j`, binding `j`. Sizes are gone at run time, where it always matches.
    Successor(Name),
    Pair(Mode, Box<(Pattern, Pattern)>),
    Con {
        constructor: ConId,
        /// Erased variables bound before the arguments, which no argument supplies.
        ghosts: u32,
        /// False when typing guarantees this constructor: the argument is erased, or its type has eta. The value
        /// is then not forced, and the arguments are matched against its projections.
        tested: bool,
        /// One for each argument, erased ones included.
        arguments: Vec<Pattern>,
    },
}

impl Mode {
    pub fn of(polarity: Polarity, hidden: bool) -> Mode {
        match polarity {
            _ if hidden => Mode::Hidden,
            Polarity::Erased => Mode::Erased,
            _ => Mode::Relevant,
        }
    }

    pub fn is_erased(self) -> bool {
        self != Mode::Relevant
    }
}

impl Quantifier {
    pub fn mode(&self) -> Mode {
        Mode::of(self.polarity, self.hidden)
    }
}

impl Term {
    pub fn size(form: SizeForm<Term>) -> Term {
        Term::Size(Rc::new(form))
    }

    pub fn apply(head: Term, spine: Vec<Elim<Term>>) -> Term {
        if spine.is_empty() { head } else { Term::Apply(Rc::new(Application { head, spine })) }
    }

    pub fn lambda(name: Name, mode: Mode, body: Term) -> Term {
        Term::Lambda(Rc::new(Lambda { name, mode, body }))
    }

    /// The term itself and all that stand inside it.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut open = vec![self];
        std::iter::from_fn(move || {
            let term = open.pop()?;
            match term {
                Term::Apply(it) => open.extend(it.spine.iter().filter_map(Elim::argument).chain([&it.head])),
                Term::Con(_, arguments) => open.extend(arguments.iter()),
                Term::Lambda(it) => open.push(&it.body),
                Term::Pair(_, parts) | Term::Singleton(parts) => open.extend([&parts.0, &parts.1]),
                Term::Let(it) => open.extend(it.annotation.iter().chain([&it.value, &it.body])),
                Term::Case(it) => {
                    let bodies = it.branches.iter().filter_map(|branch| branch.body.as_ref());
                    open.extend(bodies.chain(&it.annotation).chain([&it.scrutinee]));
                }
                Term::Quantifier(it) => open.extend([&it.domain, &it.body]),
                Term::Guard(it) => open.extend(it.left.iter().chain(&it.right).chain([&it.body])),
                Term::Sort(sort) => {
                    open.extend(if let Sort::CoSet(depth) = &**sort { Some(depth) } else { sort.level() })
                }
                Term::Below(_, inner) | Term::Weaken(_, inner) => open.push(inner),
                Term::Size(form) => open.extend(form.parts()),
                Term::Var(_) | Term::Def(_) | Term::Data(_) | Term::Numeral(..) | Term::SizeType => {}
                Term::Meta(_) | Term::Missing | Term::Irrelevant => {}
            }
            Some(term)
        })
    }

    pub fn weakened(&self, by: u32) -> Term {
        match self {
            Term::Var(Index(index)) => Term::Var(Index(index + by)),
            Term::Def(_) | Term::Data(_) | Term::SizeType => self.clone(),
            _ if by == 0 => self.clone(),
            _ => Term::Weaken(by, Rc::new(self.clone())),
        }
    }
}

impl Clause {
    pub fn new(patterns: Vec<Elim<Pattern>>, body: Option<Term>) -> Clause {
        Clause { patterns, body, spellings: Vec::new() }
    }

    /// A branch of a `case`.
    pub fn branch(pattern: Pattern, body: Term) -> Clause {
        Clause::new(vec![Elim::Arg(Mode::Relevant, pattern)], Some(body))
    }
}

impl Pattern {
    /// How many variables it binds.
    pub fn width(&self) -> u32 {
        match self {
            Pattern::Pair(_, parts) => parts.0.width() + parts.1.width(),
            Pattern::Con { ghosts, arguments, .. } => ghosts + arguments.iter().map(Pattern::width).sum::<u32>(),
            _ => 1,
        }
    }
}

impl<T> Elim<T> {
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Elim<U> {
        match self {
            Elim::Arg(mode, argument) => Elim::Arg(*mode, convert(argument)),
            Elim::Field(field) => Elim::Field(*field),
        }
    }

    pub fn argument(&self) -> Option<&T> {
        match self {
            Elim::Arg(_, argument) => Some(argument),
            Elim::Field(_) => None,
        }
    }
}

impl<T> Guard<T> {
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Guard<U> {
        let (left, right) =
            (self.left.iter().map(&mut convert).collect(), self.right.iter().map(&mut convert).collect());
        Guard { kind: self.kind, left, right, body: convert(&self.body) }
    }
}

impl<T> Sort<T> {
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Sort<U> {
        match self {
            Sort::Set(level) => Sort::Set(convert(level)),
            Sort::SetIfFinite(level) => Sort::SetIfFinite(convert(level)),
            Sort::CoSet(depth) => Sort::CoSet(convert(depth)),
            Sort::Sizes => Sort::Sizes,
            Sort::Large => Sort::Large,
        }
    }

    /// The level of a `Set`.
    pub fn level(&self) -> Option<&T> {
        match self {
            Sort::Set(level) | Sort::SetIfFinite(level) => Some(level),
            _ => None,
        }
    }
}

impl<T> SizeForm<T> {
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> SizeForm<U> {
        match self {
            SizeForm::Infinity => SizeForm::Infinity,
            SizeForm::Constant(n) => SizeForm::Constant(*n),
            SizeForm::Offset(size, n) => SizeForm::Offset(convert(size), *n),
            SizeForm::Plus(a, b) => SizeForm::Plus(convert(a), convert(b)),
            SizeForm::Times(n, size) => SizeForm::Times(*n, convert(size)),
            SizeForm::Max(a, b) => SizeForm::Max(convert(a), convert(b)),
        }
    }

    pub fn parts(&self) -> impl Iterator<Item = &T> {
        let (first, second) = match self {
            SizeForm::Infinity | SizeForm::Constant(_) => (None, None),
            SizeForm::Offset(size, _) | SizeForm::Times(_, size) => (Some(size), None),
            SizeForm::Plus(a, b) | SizeForm::Max(a, b) => (Some(a), Some(b)),
        };
        first.into_iter().chain(second)
    }
}
