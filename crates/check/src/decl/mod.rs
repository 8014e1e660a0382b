//! Declarations.

mod abbreviations;
mod block;
mod circularity;
mod constructor;
mod data;
mod definition;
mod descent;
mod function;
mod modifier;
mod notation;
mod restore;
mod results;
mod shapes;
mod size_fixes;
mod sizing;
mod synonym;
mod target;
mod variance;
mod verdicts;

pub use restore::restore_values;

use crate::actions;
use crate::core::{Global, Mark, Owner, Signature};
use crate::elab::{Checked, Elaborator, Ending, Findings, Probe};
use crate::facts::{Evaluation, Facts, FactsMark};
use crate::messages::{BrokenInvariant, ScopeError, advise};
use crate::print::Show;
use crate::surface::Node;
use block::{check_block, check_mutual};
use definition::global_let;
use definition::infer_closed;
use modifier::check_modified;
use results::declaration;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Decl, DeclKind, Expr, Ident};
use std::borrow::Cow;
use synonym::declare_synonym;
use verdicts::{Grounds, new_owner, pass_verdicts};

#[derive(Clone, Copy, Default)]
pub struct Settings {
    /// A byte offset to gather findings about.
    pub probe: Option<u32>,
    /// The probe goes on past errors, so only its findings mean anything.
    pub recovers: bool,
    /// The declaration has a syntax error, which is reported already.
    pub is_broken: bool,
    /// Spare the work of writing out what is inferred. `Facts::rewrites` is then empty.
    pub skip_rewrites: bool,
    /// `Facts::rewritten_bytes` of the declaration before.
    pub rewritten_bytes: usize,
    /// Check as under `trustme`, and let even the faults of sizes and descent through that it does not. The result
    /// is only for running.
    pub is_draft: bool,
    /// Accept every recursive call, to show that the tests notice.
    #[cfg(feature = "unchecked-descent")]
    pub skip_descent: bool,
}

/// Checks one top-level declaration of `source`, and adds what it declares to the signature.
pub fn check_declaration(
    signature: &mut Signature,
    source: &str,
    decl: &Decl,
    settings: Settings,
) -> (Facts, Findings) {
    let before = signature.mark();
    signature.starts.push(decl.span.start);
    let mut elab = Elaborator::new(Cow::Owned(std::mem::take(signature)), source);
    elab.source_is_broken = settings.is_broken;
    (elab.facts.skips_rewrites, elab.facts.rewritten_bytes) = (settings.skip_rewrites, settings.rewritten_bytes);
    elab.probe =
        settings.probe.map(|offset| Probe { offset, recovers: settings.recovers, findings: Findings::default() });
    (elab.rules.is_draft, elab.rules.trusting) = (settings.is_draft, settings.is_draft.then_some(decl.span));
    #[cfg(feature = "unchecked-descent")]
    {
        elab.rules.skip_descent = settings.skip_descent;
    }
    declaration(&mut elab, decl);
    let is_exhausted = elab.nbe.exhausted().is_some();
    if elab.probe.is_some() {
        elab.look_inside(Node::Decl(decl));
    } else if !elab.facts.problems.is_empty() && !is_exhausted {
        assist(&mut elab, before, decl);
    }
    *signature = elab.nbe.signature.into_owned();
    signature.defs_since(before).for_each(|id| signature.def(id).was_unfolded.set(false));
    elab.facts.used.append(&mut elab.facts.uses);
    signature.history.exhaustions += u32::from(is_exhausted);
    signature.history.problems += elab.facts.problems.len();
    (elab.facts, elab.probe.map(|probe| probe.findings).unwrap_or_default())
}

/// Adds what helps to mend the problems that were found: advice, quick fixes and actions on holes.
#[cold]
fn assist(elab: &mut Elaborator, before: Mark, decl: &Decl) {
    advise(&mut elab.nbe, elab.source, decl, &mut elab.facts, &elab.naming.sizes);
    actions::lay_out(&mut elab.facts, decl, elab.source);
    if elab.written_sizes.exist && !elab.source_is_broken {
        size_fixes::offer(&elab.nbe.signature, before, elab.source, decl, &mut elab.facts.problems);
    }
}

/// Infers the type of a closed expression. If it has one, the facts hold its evaluation.
pub fn check_expression(signature: &Signature, source: &str, expr: &Expr) -> Facts {
    let mut elab = Elaborator::new(Cow::Owned(signature.clone()), source);
    elab.nbe.signature_mut().starts.push(0);
    let mark = elab.facts.mark();
    elab.naming.enter(expr.span);
    let outcome = elab.inferring(|elab| infer_closed(elab, expr, Ending::AsWritten));
    if let Some((term, ty)) = settle(&mut elab, mark, expr.span, outcome) {
        let (type_text, ty) = (elab.show_term(&ty), elab.nbe.eval_here(&ty));
        elab.facts.evaluations.push(Evaluation { name: "it".into(), span: expr.span, term, ty, type_text });
    }
    elab.facts
}

fn declare_as_written(elab: &mut Elaborator, decl: &Decl) {
    elab.block = Default::default();
    elab.nbe.site = decl.span;
    elab.naming.enter(decl.span);
    match &decl.kind {
        DeclKind::Data(_) | DeclKind::Function(_) => check_block(elab, &[decl], false),
        DeclKind::Mutual(decls) => check_mutual(elab, decl, decls),
        DeclKind::Let { eval, keyword, definition } => global_let(elab, decl.span, *eval, *keyword, definition),
        DeclKind::Synonym { name, parameters, pattern } => declare_synonym(elab, decl.span, name, parameters, pattern),
        DeclKind::Modified { modifier, keyword, decls } => check_modified(elab, decl.span, *modifier, *keyword, decls),
        DeclKind::Eval { keyword, term } => notation::bare_eval(elab, decl.span, *keyword, term),
        DeclKind::Import(module) => notation::check_import(elab, decl.span, module),
        DeclKind::Operator { fixity, symbol, target } => {
            notation::declare_operator(elab, decl.span, *fixity, symbol, target)
        }
        DeclKind::Broken { name, members } => declare_broken(elab, name.iter().chain(members)),
    }
}

/// Reports why something stopped. After a limit nothing that was found counts, so only the limit is reported.
fn settle<T>(elab: &mut Elaborator, since: FactsMark, whole: Span, outcome: Checked<T>) -> Option<T> {
    let within = |span| if whole.covers(span) { span } else { whole };
    let broken = elab.nbe.take_broken_invariant();
    if let Some((limit, span)) = elab.nbe.exhausted() {
        elab.facts.problems.truncate(since.problems);
        if !elab.facts.problems.iter().any(|problem| problem.code.starts_with("limit/")) {
            elab.complain(within(span), limit);
        }
        return None;
    }
    let checked = outcome.map_err(|stop| elab.report(stop)).ok()?;
    if let Some((what, span)) = broken.filter(|_| is_well_typed(elab, since)) {
        elab.complain(within(span), BrokenInvariant(what));
        return None;
    }
    Some(checked)
}

/// Whether all that was evaluated since the mark has its type: no error was let through, and nothing assumed.
fn is_well_typed(elab: &Elaborator, since: FactsMark) -> bool {
    let is_marked = elab.rules.trusting.or(elab.rules.impredicative).is_some();
    !is_marked
        && !elab.nbe.skipped
        && !is_faulty(elab, since)
        && elab.facts.assumptions(&elab.nbe.signature).next().is_none()
}

/// Whether a declaration that stopped is itself at fault.
fn is_faulty(elab: &Elaborator, since: FactsMark) -> bool {
    elab.nbe.exhausted().is_some() || elab.facts.errors_since(since).next().is_some()
}

fn require_new(elab: &mut Elaborator, name: &Ident) -> Checked<()> {
    let earlier = elab.nbe.signature.declared(&name.name).filter(|it| !matches!(it.global, Global::Broken(_)));
    let Some(first) = earlier.map(|it| it.span) else { return Ok(()) };
    Err(elab.error(name.span, ScopeError::Duplicate { name: &name.name, first }))
}

/// Makes names known that could not be declared, so that their uses cause no further errors.
fn declare_broken<'n>(elab: &mut Elaborator, mut names: impl Iterator<Item = &'n Ident>) {
    let Some(first) = names.next() else { return };
    let owner = new_owner(elab, &first.name);
    pass_verdicts(elab, &mut [(owner, Grounds { rejected: true, ..Grounds::default() })]);
    bind_broken(elab, owner, std::iter::once(first).chain(names));
}

fn bind_broken<'n>(elab: &mut Elaborator, owner: Owner, names: impl Iterator<Item = &'n Ident>) {
    for name in names {
        if elab.nbe.signature.declared(&name.name).is_none() {
            elab.nbe.signature_mut().bind(name, Global::Broken(owner));
        }
    }
}
