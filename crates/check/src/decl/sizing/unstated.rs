//! A `let` that takes a stream and states no result. How deep it reads depends on the depth that is asked of its result,
//! so the result needs a size of its own: it is inferred at `#`, and then treated as if it had been written.

use super::attempts::undo;
use super::gather::{Subject, subject};
use super::head::Head;
use super::search::Role;
use crate::core::{DefId, Dimension, Former, Term};
use crate::decl::abbreviations::without_sizes;
use crate::decl::{declare_as_written, is_faulty};
use crate::elab::Elaborator;
use crate::elab::build::At;
use sizewise_syntax::ast::{Decl, DeclKind, Definition, Entry, ExprKind};

/// The subject with its result, if it needs one and has one with a depth.
pub(super) fn with_result(elab: &mut Elaborator, decl: &Decl, unstated: &Subject) -> Option<Subject> {
    let has_depth = |it: &Subject, role| it.slots.iter().any(|it| it.dimension == Dimension::Depth && it.role == role);
    let DeclKind::Let { definition, .. } = &decl.kind else { return None };
    if definition.annotation.is_some() || !has_depth(unstated, Role::Bound) {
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
    let result = without_sizes(&elab.nbe.signature, &ty, &names, At(definition.equals.start));
    let ty = Some(result.filter(|it| !matches!(it.kind, ExprKind::Pi(..)))?);
    let (head, mut stated) = (Head { ty, is_result_unwritten: true, ..unstated.head.clone() }, decl.clone());
    head.clone().put_into(&mut stated);
    Some(subject(elab, head)).filter(|it| has_depth(it, Role::Variable) && checked_type(elab, &stated).is_some())
}

/// Whether a declaration that has just been checked is a `let` that states no result, and gives a function. The search
/// has not seen that function's arguments.
pub(super) fn gives_function(elab: &Elaborator, decl: &Decl, id: DefId) -> bool {
    let DeclKind::Let { definition: Definition { annotation: None, telescope, .. }, .. } = &decl.kind else {
        return false;
    };
    let Some(mut ty) = elab.nbe.signature.defs.get(id.0 as usize).map(|it| &it.type_term) else { return false };
    let mut written = telescope.iter().flat_map(|it| if let Entry::Binder(it) = it { &it.names[..] } else { &[] });
    while let Term::Quantifier(binder) = ty {
        if written.next().is_none() {
            return binder.former == Former::Function;
        }
        ty = &binder.body;
    }
    false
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
