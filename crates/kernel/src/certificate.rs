//! Certificates: declarations with nothing left out.

use crate::Variance;
use std::rc::Rc;

/// A variable, counted from the outermost binder of its declaration.
pub type Level = usize;

/// A declaration, counted from the first of the signature.
pub type Global = usize;

/// A constructor, counted from the first of its type. That of a pair is 0.
pub type Tag = usize;

#[derive(Clone, Debug)]
pub struct Declaration {
    pub ty: Term,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub enum Body {
    /// The type of each constructor, under all the arguments of the data type: `(y : B) -> … -> D t…`.
    /// Where `t` is the argument itself, that is a parameter. Any other `t` makes it an index.
    Data(Vec<Term>),
    Definition(Definition),
}

#[derive(Clone, Debug)]
pub struct Definition {
    /// Its leading lambdas bind the *parameters*.
    pub term: Term,
    /// What may get smaller in recursive calls.
    pub measures: Vec<Measure>,
    /// Advice on when to compute: a recursive call may unfold for ever, so it should wait until it is taken apart.
    pub lazy: bool,
}

#[derive(Clone, Debug)]
pub enum Measure {
    /// A size, under the parameters.
    Size(Term),
    /// The height of a parameter, or of what these projections lead to in it.
    Height(Level, Vec<usize>),
}

#[derive(Clone, Debug)]
pub enum Term {
    Variable(Level),
    Global(Global),
    /// `Set n`
    Universe(u32),
    Quantifier(Rc<Quantifier>),
    Lambda(Mode, Rc<Term>),
    Apply(Rc<Term>, Rc<[Argument<Term>]>),
    /// A constructor with all its fields, or a pair.
    Construct(Tag, Rc<[Argument<Term>]>),
    /// A field of a value whose type has one constructor.
    Field(Rc<Term>, usize),
    Match(Rc<Match>),
    /// `let x = a in b`
    Let(Rc<(Argument<Term>, Term)>),
    /// `(t : A)`
    Annotated(Rc<(Term, Term)>),
    /// The type of all sizes, or of those below a bound.
    Sizes(Option<Rc<Term>>),
    Size(Rc<Size>),
}

/// An erased argument is checked like any other, but no computation and no comparison looks at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Relevant,
    Erased,
}

#[derive(Clone, Copy, Debug)]
pub struct Argument<T> {
    pub mode: Mode,
    pub value: T,
}

/// `(x : A) -> B` or `(x : A) & B`. With an erased size for `x`, these are the paper's `∀ j < i` and `∃ j < i` (§3).
#[derive(Clone, Debug)]
pub struct Quantifier {
    pub former: Former,
    pub variance: Variance,
    pub domain: Term,
    pub body: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Former {
    Function,
    Pair,
}

/// One node of a case tree.
#[derive(Clone, Debug)]
pub struct Match {
    pub inspection: Inspection,
    pub scrutinee: Term,
    /// One for each constructor that the type allows, in order.
    pub branches: Vec<Branch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inspection {
    /// It waits until the scrutinee shows its constructor.
    Tested,
    /// There is at most one branch, which is taken at once. Its variables stand for projections.
    Projected,
    /// The same, and the scrutinee and the variables are erased.
    Erased,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub tag: Tag,
    /// The mode of each variable that it binds.
    pub fields: Vec<Mode>,
    pub body: Term,
}

/// An ordinal. `$i` is `i + 1`.
#[derive(Clone, Debug)]
pub enum Size {
    Constant(u32),
    /// `#`, the closure ordinal (§2). It is not the largest size: `# < $#`.
    Closure,
    /// The natural sum, which is commutative and strictly monotone.
    Sum(Term, Term),
    Times(u32, Term),
    Max(Term, Term),
}

impl<T> Argument<T> {
    pub fn relevant(&self) -> Option<&T> {
        (self.mode == Mode::Relevant).then_some(&self.value)
    }
}

impl Term {
    /// The binders of a function type, as far as they are written out.
    pub fn binders(&self) -> impl Iterator<Item = &Quantifier> {
        std::iter::successors(self.as_function_type(), |binder| binder.body.as_function_type())
    }

    /// What follows those binders.
    pub fn result(&self) -> &Term {
        // Unpaid: only for writers of certificates.
        self.binders().last().map_or(self, |binder| &binder.body)
    }

    /// How many lambdas it starts with.
    pub fn parameters(&self) -> usize {
        let (mut count, mut rest) = (0, self);
        // Unpaid: only for writers of certificates.
        while let Term::Lambda(_, body) = rest {
            (count, rest) = (count + 1, body);
        }
        count
    }

    pub(crate) fn as_function_type(&self) -> Option<&Quantifier> {
        match self {
            Term::Quantifier(binder) if binder.former == Former::Function => Some(binder),
            _ => None,
        }
    }
}

impl Size {
    /// There are at most two.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Term> {
        let (first, second) = match self {
            Size::Constant(_) | Size::Closure => (None, None),
            Size::Times(_, part) => (Some(part), None),
            Size::Sum(left, right) | Size::Max(left, right) => (Some(left), Some(right)),
        };
        first.into_iter().chain(second)
    }
}
