//! The surface tree: what was written, with spans. No name is resolved.

use crate::Span;
use std::rc::Rc;

/// A name in NFC with ASCII primes.
pub type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Decl {
    /// From the first keyword to the last token.
    pub span: Span,
    pub kind: DeclKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DeclKind {
    Data(Data),
    Function(Function),
    Let {
        eval: bool,
        keyword: Span,
        definition: Definition,
    },
    Synonym {
        name: Ident,
        parameters: Vec<Ident>,
        pattern: Pattern,
    },
    Mutual(Vec<Decl>),
    /// `keyword` is the modifier's own span; the list is in source order.
    Modified {
        modifier: Modifier,
        keyword: Span,
        decls: Vec<Decl>,
    },
    /// A declaration lost to a syntax error. Uses of the names it seems to declare cause no further errors.
    Broken {
        name: Option<Ident>,
        members: Vec<Ident>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    Fail,
    Check,
    TrustMe,
    Impredicative,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Data {
    pub flavour: Flavour,
    pub sized: bool,
    pub name: Ident,
    pub parameters: Vec<Binder>,
    pub signature: Option<Expr>,
    pub constructors: Vec<Constructor>,
    pub fields: Vec<Ident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    Data,
    Codata,
    Record,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub span: Span,
    pub name: Ident,
    pub telescope: Vec<Entry>,
    pub target: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    /// Declared with `cofun`.
    pub lazy: bool,
    pub keyword: Span,
    pub name: Ident,
    pub signature: Expr,
    /// The clauses with their braces.
    pub body: Span,
    /// `None` when the body is lost to a syntax error.
    pub clauses: Option<Vec<Clause>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    pub span: Span,
    pub head: Ident,
    pub patterns: Vec<Pattern>,
    pub body: Option<Expr>,
}

/// What follows `let`, at top level or inside a term.
#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    /// Brackets round the name count as `Erased`.
    pub polarity: Option<(Polarity, Span)>,
    pub name: Ident,
    pub telescope: Vec<Entry>,
    pub annotation: Option<Expr>,
    /// The `=` sign.
    pub equals: Span,
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Polarity {
    /// `*`
    Mixed,
    /// `^`
    Parametric,
    /// `+`
    Positive,
    /// `++`
    StrictlyPositive,
    /// `-`
    Negative,
    /// `.` or brackets
    Erased,
}

/// One step of a telescope.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    Binder(Binder),
    Measure(Measure),
    Constraint { left: Measure, strict: bool, right: Measure },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Measure {
    /// With the bars.
    pub span: Span,
    pub sizes: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Binder {
    /// With the polarity and the brackets.
    pub span: Span,
    /// The polarity as written: `[…]` and `{…}` give `Erased` with the binder's span, `(+ A : …)` gives `++`.
    pub polarity: Option<(Polarity, Span)>,
    /// Written in braces.
    pub hidden: bool,
    /// Empty for an anonymous domain, as in `A -> B`, `[A] -> B` and `A & B`.
    pub names: Vec<Ident>,
    pub domain: Domain,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Domain {
    Type(Box<Expr>),
    /// `< bound` or `<= bound`.
    Below {
        strict: bool,
        bound: Box<Expr>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// Without enclosing parentheses.
    pub span: Span,
    /// With enclosing parentheses; equal to `span` when there are none.
    pub outer: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Name(Name),
    Qualified(Ident, Ident),
    Numeral(u64),
    /// `#`
    Infinity,
    /// `_`
    Wildcard,
    /// `?`
    Hole,
    Size,
    Set(Option<Box<Expr>>),
    CoSet(Box<Expr>),
    Succ(Box<Expr>),
    Plus(Box<Expr>, Box<Expr>),
    Times(u64, Box<Expr>),
    /// The arguments of `max`, however many were written.
    Max(Vec<Expr>),
    /// At least one argument. `(f a) b` nests, as do `f a <| b` and `b |> f a`.
    Apply(Box<Expr>, Vec<Argument>),
    Lambda(Vec<LambdaBinder>, Box<Expr>),
    Let(Box<Definition>, Box<Expr>),
    Case(Box<Case>),
    /// One telescope and its arrow; `A -> B -> C` nests. `-> A` is plain `A`.
    Pi(Vec<Entry>, Box<Expr>),
    Sigma(Box<Binder>, Box<Expr>),
    Pair(Box<Expr>, Box<Expr>),
    /// `<term : type>`
    Singleton(Box<Expr>, Box<Expr>),
    Record(Vec<FieldValue>),
    /// Lost to a syntax error that is already reported.
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Explicit(Expr),
    /// `@e`, with the span of the `@`.
    Hidden(Span, Expr),
    /// `.f`
    Field(Ident),
}

#[derive(Clone, Debug, PartialEq)]
pub struct LambdaBinder {
    /// The span of the `@` in `@x`.
    pub hidden: Option<Span>,
    /// Named `_` for a wildcard.
    pub name: Ident,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub scrutinee: Expr,
    pub annotation: Option<Expr>,
    /// The branches with their braces.
    pub body: Span,
    pub branches: Vec<Branch>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    pub span: Span,
    pub pattern: Pattern,
    pub body: Option<Expr>,
}

/// `f x y = e` in a record expression: the value is the lambda `\ x y -> e`.
#[derive(Clone, Debug, PartialEq)]
pub struct FieldValue {
    pub name: Ident,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    /// Without enclosing parentheses.
    pub span: Span,
    /// With enclosing parentheses; equal to `span` when there are none.
    pub outer: Span,
    pub kind: PatternKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    /// A variable, constructor or synonym when there are no arguments; else a constructor or synonym.
    /// With `dotted` and no arguments it is `.x`: a copattern, a dotted constructor or a dot pattern.
    Named {
        dotted: bool,
        head: Ident,
        arguments: Vec<Pattern>,
    },
    /// A dot pattern other than `.x`, such as `.(x)` or `.#`.
    Dot(Box<Expr>),
    Succ(Box<Pattern>),
    /// `(name < bound)` or `(bound > name)`.
    Bounded {
        name: Ident,
        bound: Box<Expr>,
    },
    Pair(Box<Pattern>, Box<Pattern>),
    /// `@p`; the span starts at the `@`.
    Hidden(Box<Pattern>),
    Numeral(u64),
    Wildcard,
    Absurd,
}
