//! A block of data types and functions that may mention one another; a lone declaration is a block of one.
//!
//! Signatures come first, then bodies, then what concerns the whole block: positivity, descent and verdicts.

use super::circularity::check_circularity;
use super::data::{data_signature, declare_constructors};
use super::definition::describe;
use super::descent::with_descent;
use super::function::{function_body, function_signature, require_alike_measures, write_block};
use super::variance::check_closure;
use super::verdicts::{Grounds, new_owner, pass_verdicts, take_grounds};
use super::{bind_broken, declaration, is_faulty, require_new, settle};
use crate::core::{Body, Clause, DataId, DefId, Global, Owner, Subject};
use crate::elab::{Delays, Elaborator, Stop};
use crate::messages::{PolarityError, ScopeError};
use crate::nbe::Layer;
use crate::print::excerpt;
use crate::properties;
use crate::termination::{self, Descent, not_positive};
use sizewise_syntax::ast::{self, Decl, DeclKind, Flavour, Ident};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

/// Rearranging may multiply the terms. Past so many steps, the error that was found without it stands.
const STEPS_FOR_REARRANGING: u64 = 400_000;

pub(super) struct Member<'d> {
    pub span: Span,
    pub name: &'d Ident,
    pub owner: Owner,
    pub kind: MemberKind<'d>,
    pub type_text: String,
    pub grounds: Grounds,
    pub descent: Descent,
}

pub(super) enum MemberKind<'d> {
    /// Without an id, its signature failed.
    Data(&'d ast::Data, Option<DataId>),
    Function(&'d ast::Function, Option<DefId>),
}

/// The checked body of a function.
pub(super) struct CheckedBody {
    pub clauses: Option<Rc<[Clause]>>,
    pub grounds: Grounds,
    pub descent: Descent,
    pub is_lazy: bool,
}

#[inline(never)]
pub(super) fn check_mutual(elab: &mut Elaborator, whole: &Decl, decls: &[Decl]) {
    let mut members = Vec::new();
    let with_data = matches!(decls.first().map(|decl| &decl.kind), Some(DeclKind::Data(_)));
    gather(decls, with_data, &mut members);
    let keyword = |decl: &Decl| if let DeclKind::Function(function) = &decl.kind { Some(function.lazy) } else { None };
    let fits = |decl: &&Decl| match &decl.kind {
        DeclKind::Data(_) => with_data,
        DeclKind::Function(_) => with_data || keyword(decl) == keyword(&decls[0]),
        kind => matches!(kind, DeclKind::Broken { .. }),
    };
    if let Some(span) =
        members.iter().find(|decl| !fits(decl)).map(|decl| decl.span).or(decls.is_empty().then_some(whole.span))
    {
        let first_word = Span::new(
            span.start,
            span.start + span.text(elab.source).find(|c: char| !c.is_alphabetic()).unwrap_or(0) as u32,
        );
        elab.complain(first_word, if decls.is_empty() { ScopeError::EmptyMutual } else { ScopeError::MutualMember });
    }
    let (checkable, others): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|decl| matches!(decl.kind, DeclKind::Data(_) | DeclKind::Function(_)));
    let (broken, others): (Vec<_>, Vec<_>) =
        others.into_iter().partition(|decl| matches!(decl.kind, DeclKind::Broken { .. }));
    broken.into_iter().for_each(|decl| declaration(elab, decl));
    check_block(elab, &checkable, true);
    others.into_iter().for_each(|decl| declaration(elab, decl));
}

pub(super) fn check_block(elab: &mut Elaborator, decls: &[&Decl], is_mutual: bool) {
    let with_data = decls.iter().any(|decl| matches!(decl.kind, DeclKind::Data(_)));
    let start = elab.facts.mark();
    elab.block.first =
        Some((DefId(elab.nbe.signature.defs.len() as u32), DataId(elab.nbe.signature.data.len() as u32)));
    let mut members: Vec<Member> = Vec::new();
    let mut seen = rustc_hash::FxHashMap::default();
    for decl in decls {
        let member = declare_member(elab, decl, &mut seen, with_data, is_mutual);
        if let (Some(member), true) = (&member, with_data) {
            bind_member(elab, member);
        }
        members.extend(member);
    }
    members.iter().filter(|_| !with_data).for_each(|member| bind_member(elab, member));
    require_alike_measures(elab, &mut members);
    let bodies = if with_data { data_block_bodies(elab, &mut members) } else { function_bodies(elab, &members) };
    let whole = decls.first().zip(decls.last()).map_or(elab.nbe.site, |(first, last)| first.span.to(last.span));
    let finished = settle(elab, start, whole, Ok(())).is_some();
    write_block(elab, &members, &bodies, start, with_data);
    install(elab, &mut members, bodies, finished);
    elab.block = Default::default();
    conclude_block(elab, members);
}

fn declare_member<'d>(
    elab: &mut Elaborator,
    decl: &'d Decl,
    seen: &mut rustc_hash::FxHashMap<ast::Name, Span>,
    with_data: bool,
    is_mutual: bool,
) -> Option<Member<'d>> {
    let (name, kind) = match &decl.kind {
        DeclKind::Data(data) => (&data.name, MemberKind::Data(data, None)),
        DeclKind::Function(function) => (&function.name, MemberKind::Function(function, None)),
        _ => return None,
    };
    let (mark, owner) = (elab.facts.mark(), new_owner(elab, &name.name));
    elab.naming.enter(decl.span);
    let is_new = require_new(elab, name).and_then(|()| match seen.insert(name.name.clone(), name.span) {
        None => Ok(()),
        first => Err(elab.error(name.span, ScopeError::Duplicate { name: &name.name, first })),
    });
    let declared = is_new.and_then(|()| match kind {
        MemberKind::Data(data, _) => elab
            .with_rules(|rules| rules.keeps_names = true, |elab| data_signature(elab, data, owner, is_mutual))
            .map(|(id, text)| (MemberKind::Data(data, Some(id)), text)),
        MemberKind::Function(function, _) => function_signature(elab, function, owner, with_data)
            .map(|(id, text)| (MemberKind::Function(function, Some(id)), text)),
    });
    let declared = settle(elab, mark, decl.span, declared);
    let grounds = Grounds {
        rejected: is_faulty(elab, mark),
        skipped: declared.is_none() || elab.nbe.skipped,
        ..take_grounds(elab)
    };
    let written =
        if let MemberKind::Function(function, _) = kind { function.signature.span.text(elab.source) } else { "" };
    let (kind, type_text) = declared.unwrap_or_else(|| (kind, excerpt(written)));
    Some(Member { span: decl.span, name, owner, kind, type_text, grounds, descent: Descent::default() })
}

fn bind_member(elab: &mut Elaborator, member: &Member) {
    match member.kind {
        MemberKind::Data(_, Some(id)) => elab.nbe.signature_mut().bind(member.name, Global::Data(id)),
        MemberKind::Function(_, Some(id)) => elab.nbe.signature_mut().bind(member.name, Global::Def(id)),
        MemberKind::Data(data, None) => {
            let constructors = data.constructors.iter().map(|it| &it.name);
            bind_broken(elab, member.owner, [member.name].into_iter().chain(constructors).chain(&data.fields));
        }
        MemberKind::Function(..) => bind_broken(elab, member.owner, [member.name].into_iter()),
    }
}

/// If sizes or descent fail, the bodies are tried again: calls of stream type get delays of their own, and then
/// terms are rearranged.
fn function_bodies(elab: &mut Elaborator, members: &[Member]) -> Vec<CheckedBody> {
    let start = elab.snapshot();
    let facts = start.facts;
    let attempt = |elab: &mut Elaborator, delays| {
        elab.rewind(start);
        let bodies = elab.with_rules(
            |rules| rules.delays = delays,
            |elab| members.iter().filter_map(|member| function_body(elab, member)).collect(),
        );
        with_descent(elab, members, bodies)
    };
    let bodies: Vec<CheckedBody> = attempt(elab, Delays::WhereNeeded);
    let is_about_sizes =
        |problem: &Problem| problem.code.starts_with("size/") || problem.code == "termination/no-descent";
    if !is_faulty(elab, facts) || !elab.facts.errors_since(facts).all(is_about_sizes) {
        return bodies;
    }
    let could_rearrange = bodies.iter().any(|it| elab.could_rearrange(it.clauses.as_deref(), &it.grounds.uses));
    let others: &[_] = match (elab.block.could_delay, could_rearrange) {
        (false, false) => return bodies,
        (false, true) => &[Delays::Rearranging],
        (true, false) => &[Delays::OnClauses, Delays::Everywhere],
        (true, true) => &[Delays::OnClauses, Delays::Everywhere, Delays::Rearranging],
    };
    for &delays in others {
        let steps = if delays == Delays::Rearranging { STEPS_FOR_REARRANGING } else { u64::MAX };
        let is_mended = |elab: &mut Elaborator| Some(attempt(elab, delays)).filter(|_| !is_faulty(elab, facts));
        if let Some(Some(bodies)) = elab.within_allowance(steps, is_mended) {
            return bodies;
        }
    }
    attempt(elab, Delays::WhereNeeded)
}

/// Here a function unfolds as soon as it is checked, which induction-recursion needs.
fn data_block_bodies(elab: &mut Elaborator, members: &mut [Member]) -> Vec<CheckedBody> {
    let (mut bodies, mut types, mut marked) = (Vec::new(), Vec::new(), 0);
    for member in members.iter_mut() {
        match member.kind {
            MemberKind::Data(data, Some(id)) => {
                elab.block.current = Some(termination::Member::Data(id));
                let grounds = elab.with_rules(
                    |rules| rules.keeps_names = true,
                    |elab| declare_constructors(elab, data, id, member.span),
                );
                member.grounds.absorb(grounds);
                types.push(id);
            }
            MemberKind::Function(_, Some(id)) => {
                elab.block.current = Some(termination::Member::Def(id));
                if std::mem::replace(&mut marked, types.len()) < types.len() {
                    properties::mark_first_order(&mut elab.nbe, &types);
                }
                bodies.extend(function_body(elab, member));
                elab.nbe.signature_mut().def_mut(id).body =
                    bodies.last().and_then(|it: &CheckedBody| it.clauses.clone()).map_or(Body::Rejected, Body::Clauses);
                elab.nbe.context.knowledge_changed();
            }
            _ => {}
        }
    }
    elab.block.current = None;
    properties::mark_first_order(&mut elab.nbe, &types);
    for member in members.iter_mut() {
        let MemberKind::Data(_, Some(id)) = member.kind else { continue };
        check_closure(elab, id, member.name.span);
        member.grounds.absorb(take_grounds(elab));
        let found = not_positive(&mut elab.nbe, &elab.block.occurrences, id);
        if let Some(Err(stop)) = found.map(|it| elab.soft(it.blamed.span, PolarityError::NotPositive(id, it))) {
            // One occurrence may spoil several types of the block.
            let is_known =
                |it: &Problem| matches!(&stop, Stop::Problem(new) if (new.code, new.span) == (it.code, it.span));
            if !elab.facts.problems.iter().any(is_known) {
                elab.report(stop);
            }
            member.grounds.rejected = true;
        }
    }
    check_circularity(elab, members, &bodies);
    with_descent(elab, members, bodies)
}

fn install(elab: &mut Elaborator, members: &mut [Member], bodies: Vec<CheckedBody>, finished: bool) {
    let mut bodies = bodies.into_iter();
    for member in members {
        member.grounds.rejected |= !finished;
        let MemberKind::Function(_, Some(id)) = member.kind else { continue };
        let Some(body) = bodies.next() else { continue };
        member.grounds.absorb(body.grounds);
        member.descent = body.descent;
        let def = elab.nbe.signature_mut().def_mut(id);
        def.body = body.clauses.filter(|_| !member.grounds.rejected).map_or(Body::Rejected, Body::Clauses);
        (def.lazy, def.measured_type) = (def.lazy || body.is_lazy, None);
    }
    elab.nbe.context.knowledge_changed();
}

fn conclude_block(elab: &mut Elaborator, mut members: Vec<Member>) {
    let mut grounds: Vec<_> =
        members.iter_mut().map(|member| (member.owner, std::mem::take(&mut member.grounds))).collect();
    pass_verdicts(elab, &mut grounds);
    for member in members {
        let keyword = match member.kind {
            MemberKind::Function(function, _) => ["fun", "cofun"][usize::from(function.lazy)],
            MemberKind::Data(data, _) if data.flavour == Flavour::Record => "record",
            MemberKind::Data(data, _) => ["data", "codata"][usize::from(data.flavour == Flavour::Codata)],
        };
        let subject = match member.kind {
            MemberKind::Function(_, id) => id.map(Subject::Def),
            MemberKind::Data(_, id) => id.map(Subject::Data),
        };
        describe(elab, member.owner, subject, member.name, keyword, member.type_text, member.descent);
    }
}

/// The members of a block; one that starts with a data type may nest further blocks.
fn gather<'d>(decls: &'d [Decl], nested: bool, members: &mut Vec<&'d Decl>) {
    for decl in decls {
        match &decl.kind {
            DeclKind::Mutual(inner) if nested => gather(inner, nested, members),
            _ => members.push(decl),
        }
    }
}
