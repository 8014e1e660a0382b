//! The surface tree: what was written, with spans. No name is resolved.
//!
//! Notation is read as what it stands for. `a + b` applies the name `+`, if that is a declared operator. A list literal
//! applies `LIST_CONS` and `LIST_NIL`. `if` and a `let` with a pattern are a `Case`.

use crate::Span;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A name in NFC with ASCII primes.
/// It may also be an operator's symbol, or have an imported module before a dot.
pub type Name = Rc<str>;

/// The names under which list literals reach the two constructors of a type that is shaped like a list.
pub const LIST_NIL: &str = "[]";
pub const LIST_CONS: &str = "[,]";

/// The name of a variable that notation binds, such as the operand that a section lacks. No text can spell it.
pub const UNWRITTEN: &str = "(x)";

/// Whether a name is an operator's symbol.
pub fn is_operator(name: &str) -> bool {
    name.starts_with(crate::characters::is_operator_symbol)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    /// From 0, the loosest, to 9.
    pub level: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl Fixity {
    const KEYWORDS: [(&str, Associativity); 3] =
        [("infixl", Associativity::Left), ("infixr", Associativity::Right), ("infix", Associativity::None)];

    pub fn is_keyword(word: &str) -> bool {
        Fixity::KEYWORDS.iter().any(|it| it.0 == word)
    }

    pub(crate) fn written(keyword: &str, level: &str) -> Option<Fixity> {
        let (_, associativity) = *Fixity::KEYWORDS.iter().find(|it| it.0 == keyword)?;
        Some(Fixity { associativity, level: level.parse().ok().filter(|level| *level <= 9)? })
    }

    /// Whether an application of `inner` needs no parentheses as the operand on this side.
    pub fn holds(self, inner: Fixity, side: Associativity) -> bool {
        inner.level > self.level || (inner == self && side == self.associativity)
    }

    /// The other symbols have a meaning between two terms, or at the start of an argument.
    pub(crate) fn may_be_given_to(symbol: &str) -> bool {
        !matches!(symbol, "=" | ":" | "|" | "&" | "->" | "<|" | "|>" | "." | "@" | "$" | "#" | "?")
    }
}

impl std::fmt::Display for Fixity {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} {}", Fixity::KEYWORDS[self.associativity as usize].0, self.level)
    }
}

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
    /// `eval term`
    Eval {
        keyword: Span,
        term: Expr,
    },
    /// The module may be unknown.
    Import(Ident),
    /// `infixl 6 symbol = target`
    Operator {
        fixity: Fixity,
        symbol: Ident,
        target: Ident,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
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
    /// A long list literal or chain of operators, cut up so that it does not nest deeply. Each part has the one before
    /// it as an operand, under the name `UNWRITTEN`, and the last is the whole.
    Parts(Vec<Expr>),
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
    /// The span of the `@` in `@x`, or of the brace in `{x : A}`.
    pub hidden: Option<Span>,
    /// Named `_` for a wildcard.
    pub name: Ident,
    /// The `A` of `\ (x : A) -> e`.
    pub annotation: Option<Rc<Expr>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub form: CaseForm,
    pub scrutinee: Expr,
    pub annotation: Option<Expr>,
    /// The branches with their braces.
    pub body: Span,
    pub branches: Vec<Branch>,
}

/// How a `Case` is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseForm {
    Case,
    /// `if c then a else b`
    Conditional,
    /// A pattern after `let` or `\`, which must not fail.
    Binding,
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
