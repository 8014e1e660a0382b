//! A `let` that states no result, where that needs sizes of its own: it is inferred at `#`, and then treated as if it had
//! been written. One that gives a function would else take arguments of size 0 only. How deep one reads a stream depends on the depth
//! that is asked of its result.

use super::attempts::undo;
use super::gather::{Subject, subject};
use super::head::Head;
use super::search::Role;
use crate::core::{Dimension, Elim, Former, SizeForm, Term};
use crate::decl::abbreviations::without_sizes;
use crate::decl::{declare_as_written, is_faulty};
use crate::elab::Elaborator;
use crate::elab::build::At;
use sizewise_syntax::ast::{Decl, DeclKind, Entry};

/// The subject with its result, if it needs one.
pub(super) fn with_result(elab: &mut Elaborator, decl: &Decl, unstated: &Subject) -> Option<Subject> {
    let has_depth = |it: &Subject, role| it.slots.iter().any(|it| it.dimension == Dimension::Depth && it.role == role);
    let DeclKind::Let { definition, .. } = &decl.kind else { return None };
    let reads_stream = has_depth(unstated, Role::Bound);
    if definition.annotation.is_some() {
        return None;
    }
    let (mut ty, mut names) = (checked_type(elab, decl)?, Vec::new());
    for entry in &definition.telescope {
        let Entry::Binder(binder) = entry else { return None };
        for name in &binder.names {
            let Term::Quantifier(quantifier) = ty else { return None };
            ty = quantifier.body.clone();
            names.push(name.name.clone());
        }
    }
    let is_function = matches!(&ty, Term::Quantifier(it) if it.former == Former::Function);
    let needs_sizes = if is_function { takes_size_zero(&ty) } else { reads_stream };
    needs_sizes.then_some(())?;
    let ty = Some(without_sizes(&elab.nbe.signature, &ty, &names, At(definition.equals.start))?);
    let (head, mut stated) = (Head { ty, is_result_unwritten: true, ..unstated.head.clone() }, decl.clone());
    head.clone().put_into(&mut stated);
    let gains =
        |it: &Subject| if is_function { it.slots.len() > unstated.slots.len() } else { has_depth(it, Role::Variable) };
    Some(subject(elab, head)).filter(|it| gains(it) && checked_type(elab, &stated).is_some())
}

/// Whether an argument has the least size, as one does that nothing has been given for. A polymorphic type has none.
fn takes_size_zero(function: &Term) -> bool {
    let Term::Quantifier(binder) = function else { return false };
    let is_zero = |it: &Term| matches!(it, Term::Size(form) if **form == SizeForm::Constant(0));
    let has_zero = |it: &Term| matches!(it, Term::Size(_)) && it.subterms().any(is_zero);
    let is_at_zero =
        |it: &Term| matches!(it, Term::Apply(ty) if ty.spine.iter().filter_map(Elim::argument).any(has_zero));
    binder.former == Former::Function
        && !binder.hidden
        && (binder.domain.subterms().any(is_at_zero) || takes_size_zero(&binder.body))
}

/// The type of a `let` with `#` for all that its head leaves out, if it checks so. Nothing is left behind.
fn checked_type(elab: &mut Elaborator, decl: &Decl) -> Option<Term> {
    let (facts, signature, probe) = (elab.facts.mark(), elab.nbe.signature.mark(), elab.probe.take());
    declare_as_written(elab, decl);
    let id = elab.nbe.signature.defs_since(signature).next().filter(|_| !is_faulty(elab, facts));
    let ty = id.map(|id| elab.nbe.signature.def(id).type_term.clone());
    undo(elab, facts, signature);
    elab.probe = probe;
    ty
}
