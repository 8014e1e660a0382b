//! Short ways to write the kernel's terms.

use sizewise_kernel::{Argument, Branch, Former, Inspection, Match, Mode, Quantifier, Size, Term, Variance};
use std::rc::Rc;

pub(crate) fn relevant(value: Term) -> Argument<Term> {
    Argument { mode: Mode::Relevant, value }
}

pub(crate) fn erased(value: Term) -> Argument<Term> {
    Argument { mode: Mode::Erased, value }
}

/// Keeps one spine, since the kernel reads a recursive call off it.
pub(crate) fn apply(
    head: Term,
    arguments: impl IntoIterator<Item = Argument<Term>, IntoIter: ExactSizeIterator>,
) -> Term {
    let arguments = arguments.into_iter();
    match head {
        _ if arguments.len() == 0 => head,
        Term::Apply(head, first) => Term::Apply(head, first.iter().cloned().chain(arguments).collect()),
        _ => Term::Apply(Rc::new(head), arguments.collect()),
    }
}

pub(crate) fn lambda(mode: Mode, body: Term) -> Term {
    Term::Lambda(mode, Rc::new(body))
}

pub(crate) fn function_type(variance: Variance, domain: Term, body: Term) -> Term {
    Term::Quantifier(Rc::new(Quantifier { former: Former::Function, variance, domain, body }))
}

pub(crate) fn erased_pair_type(domain: Term, body: Term) -> Term {
    Term::Quantifier(Rc::new(Quantifier { former: Former::Pair, variance: Variance::Erased, domain, body }))
}

pub(crate) fn annotated(term: Term, ty: Term) -> Term {
    Term::Annotated(Rc::new((term, ty)))
}

pub(crate) fn let_in(bound: Argument<Term>, body: Term) -> Term {
    Term::Let(Rc::new((bound, body)))
}

pub(crate) fn matching(inspection: Inspection, scrutinee: Term, branches: Vec<Branch>) -> Term {
    Term::Match(Rc::new(Match { inspection, scrutinee, branches }))
}

pub(crate) fn below(bound: Term) -> Term {
    Term::Sizes(Some(Rc::new(bound)))
}

pub(crate) fn size(size: Size) -> Term {
    Term::Size(Rc::new(size))
}

pub(crate) fn constant(number: u32) -> Term {
    size(Size::Constant(number))
}

pub(crate) fn offset(base: Term, by: u32) -> Term {
    size(Size::Sum(base, constant(by)))
}

/// Whether the kernel can tell the type of a term without being given it.
pub(crate) fn shows_type(term: &Term) -> bool {
    !matches!(term, Term::Quantifier(_) | Term::Lambda(..) | Term::Construct(..) | Term::Match(_) | Term::Let(_))
}
