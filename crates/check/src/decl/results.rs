//! Constructors, and data types, whose results stand behind abbreviations. These are spelt out first, so that every
//! later rule sees the arguments, the parameters and the recursion that they hide.

use super::abbreviations::expansion;
use super::is_faulty;
use super::sizing::{self, plain_data};
use crate::core::Global;
use crate::elab::Elaborator;
use crate::elab::build::At;
use sizewise_syntax::ast::{Constructor, Data, Decl, DeclKind, Entry, Expr, ExprKind, Name};

/// How many abbreviations are spelt out in one result.
const MOST_EXPANSIONS: usize = 16;

pub(super) fn declaration(elab: &mut Elaborator, decl: &Decl) {
    if has_abbreviated_result(elab, decl) { declare_either_way(elab, decl) } else { sizing::declaration(elab, decl) }
}

/// Spelling out loses hidden arguments, so the declaration may check only as it is written.
#[inline(never)]
fn declare_either_way(elab: &mut Elaborator, decl: &Decl) {
    let (start, signature) = (elab.snapshot(), elab.nbe.signature.mark());
    for declare in [declare_spelt_out, sizing::declaration] {
        declare(elab, decl);
        if !is_faulty(elab, start.facts) || elab.nbe.exhausted().is_some() {
            return;
        }
        elab.rewind(start);
        elab.nbe.signature_mut().truncate(signature);
    }
    declare_spelt_out(elab, decl);
}

fn declare_spelt_out(elab: &mut Elaborator, decl: &Decl) {
    let (mut spelt, mark) = (decl.clone(), elab.facts.mark());
    let members = members(&mut spelt);
    let own: Vec<_> = members.iter().flat_map(|it| declared_names(it)).collect();
    let mut changed = Vec::new();
    for member in members {
        let DeclKind::Data(data) = &mut member.kind else { continue };
        let parameters = data.parameters.iter().flat_map(|it| &it.names).map(|it| it.name.clone());
        let (bound, before): (Vec<_>, _) = (parameters.chain(own.clone()).collect(), elab.facts.uses.len());
        let text = member.span.text(elab.source);
        data.signature.iter_mut().for_each(|it| spell_result(elab, it, bound.clone(), text));
        for Constructor { telescope, target, .. } in &mut data.constructors {
            let mut bound = bound.clone();
            bind_all(telescope, &mut bound);
            target.iter_mut().for_each(|it| spell_result(elab, it, bound.clone(), text));
        }
        changed.extend((elab.facts.uses.len() > before).then(|| (member.span, data.clone())));
    }
    sizing::declaration(elab, &spelt);
    // What was spelt out has no text to edit, so its type is printed anew. A type that leaves its size out is already.
    for (span, data) in changed {
        let rewrites = elab.facts.rewrites[mark.rewrites..].iter_mut();
        rewrites.filter(|it| span.covers(it.span)).for_each(|it| it.concise = None);
        let hints = elab.facts.hints.split_off(mark.hints);
        elab.facts.hints.extend(hints.into_iter().filter(|it| !span.covers(it.span)));
        if let Some(&Global::Data(id)) = elab.nbe.signature.declared(&data.name.name).map(|it| &it.global)
            && elab.nbe.signature.sizing.of_data(id).is_none()
        {
            let text = plain_data(elab, id, &data);
            elab.facts.rewrite_plain(span, &text);
        }
    }
}

fn has_abbreviated_result(elab: &Elaborator, decl: &Decl) -> bool {
    match &decl.kind {
        DeclKind::Data(Data { signature, constructors, .. }) => {
            let mut results = constructors.iter().filter_map(|it| it.target.as_ref()).chain(signature);
            results.any(|it| super::target::is_behind_definition(elab, crate::elab::flatten(&[], it).1))
        }
        DeclKind::Mutual(decls) => decls.iter().any(|it| has_abbreviated_result(elab, it)),
        _ => false,
    }
}

fn members(decl: &mut Decl) -> Vec<&mut Decl> {
    match decl {
        Decl { kind: DeclKind::Mutual(decls), .. } => decls.iter_mut().flat_map(members).collect(),
        _ => vec![decl],
    }
}

fn declared_names(decl: &Decl) -> Vec<Name> {
    match &decl.kind {
        DeclKind::Data(data) => [&data.name].into_iter().chain(&data.fields).map(|it| it.name.clone()).collect(),
        DeclKind::Function(function) => vec![function.name.name.clone()],
        _ => Vec::new(),
    }
}

/// Each abbreviation that is spelt out counts as used. `bound` has the names that will mean something new.
fn spell_result(elab: &mut Elaborator, mut result: &mut Expr, mut bound: Vec<Name>, text: &str) {
    for _ in 0..MOST_EXPANSIONS {
        while matches!(result.kind, ExprKind::Pi(..)) {
            let ExprKind::Pi(entries, body) = &mut result.kind else { return };
            bind_all(entries, &mut bound);
            result = body;
        }
        let (head, arguments) = match &result.kind {
            ExprKind::Apply(head, arguments) => (&head.kind, &arguments[..]),
            head => (head, &[][..]),
        };
        let ExprKind::Name(name) = head else { return };
        let signature = &elab.nbe.signature;
        let Some(global @ &Global::Def(id)) = signature.lookup(name).map(|it| &it.global) else { return };
        let spelt = expansion(signature, global, arguments, &bound, Some(text), At(result.outer.start));
        let Some(Expr { kind, .. }) = spelt.filter(|_| !bound.contains(name)) else { return };
        elab.facts.uses.push(signature.def(id).owner);
        result.kind = kind;
    }
}

fn bind_all(entries: &[Entry], bound: &mut Vec<Name>) {
    let binders = entries.iter().filter_map(|it| if let Entry::Binder(binder) = it { Some(binder) } else { None });
    bound.extend(binders.flat_map(|it| &it.names).map(|it| it.name.clone()));
}
