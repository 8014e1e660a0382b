//! Checking a declaration under one proposal after another, and choosing which outcome stands.

use super::blame::explain_descent;
use super::gather::{MOST_SLOTS, Subject, Trace};
use super::gather::{gather, subject};
use super::head::Head;
use super::proposal::propose;
use super::proposal::{Plan, Proposal, is_constant_height};
use super::search::{Finding, Role, Search};
use super::spelling::{close_binders, keep_telling_hints, write_binders};
use super::unstated::with_result;
use super::words::words;
use crate::core::{AssumptionKind, DefId, Loss, Mark, Verdict};
use crate::decl::{declare_as_written, is_faulty};
use crate::elab::Elaborator;
use crate::facts::{CallStatus, FactsMark, Inferred};
use crate::print::{self, Precedence};
use sizewise_syntax::ast::{Decl, DeclKind, ExprKind, Ident};
use sizewise_syntax::{Problem, Severity, Span};

/// How many of a signature's written variables are tried in the place of all that it leaves out.
const MOST_WRITTEN: usize = 2;

/// The worst of what an attempt met, from harmless to serious.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    None,
    /// It rests on a step that is not known to be sound.
    Doubt,
    Descent,
    Size,
    Other,
}

/// A declaration whose signatures are being inferred.
struct Attempts {
    /// A copy, in which the heads change from one attempt to the next.
    decl: Decl,
    subjects: Vec<Subject>,
    search: Option<Search>,
    traces: Vec<Trace>,
    facts: FactsMark,
    signature: Mark,
    first: DefId,
}

/// Infers what the signatures of a declaration leave out, if it has any.
#[inline(never)]
pub(super) fn declare_with_sizes(elab: &mut Elaborator, decl: &Decl) {
    if let DeclKind::Let { definition, .. } = &decl.kind {
        elab.rules.let_body = definition.body.outer;
    }
    let heads: Option<Vec<_>> = match &decl.kind {
        DeclKind::Mutual(decls) if decls.iter().any(|it| !matches!(it.kind, DeclKind::Function(_))) => None,
        DeclKind::Mutual(decls) => decls.iter().map(Head::of).collect(),
        DeclKind::Let { eval: true, .. } => None,
        _ => Head::of(decl).map(|head| vec![head]),
    };
    let subject = |head| {
        let as_written = subject(elab, head);
        with_result(elab, decl, &as_written).unwrap_or(as_written)
    };
    let subjects: Vec<_> = heads.unwrap_or_default().into_iter().map(subject).collect();
    let (facts, signature, first) =
        (elab.facts.mark(), elab.nbe.signature.mark(), DefId(elab.nbe.signature.defs.len() as u32));
    let writes_sizes = subjects.iter().any(|subject| !subject.written.is_empty());
    if subjects.iter().any(|subject| !subject.slots.is_empty()) {
        let (decl, search, traces) = (decl.clone(), None, Vec::new());
        infer_signatures(elab, Attempts { decl, subjects, search, traces, facts, signature, first }, writes_sizes);
    } else {
        declare_as_written(elab, decl);
        if !writes_sizes && fault_since(elab, facts) == Fault::Other && elab.nbe.exhausted().is_none() {
            undo(elab, facts, signature);
            elab.nbe.context.hides_sizes = true;
            declare_as_written(elab, decl);
        }
    }
    if !writes_sizes {
        keep_telling_hints(elab, facts);
    }
    (elab.rules.let_body, elab.nbe.context.hides_sizes) = Default::default();
}

#[inline(never)]
fn infer_signatures(elab: &mut Elaborator, mut attempts: Attempts, writes_sizes: bool) {
    let mut is_unfinished = false;
    if let Some(gathered) = gather(elab, members(&mut attempts.decl), &attempts.subjects) {
        let signatures = attempts.subjects.iter().map(Subject::parameters).collect();
        attempts.search = Some(Search::run(signatures, gathered.clauses));
        (attempts.traces, is_unfinished) = (gathered.traces, gathered.is_unfinished);
    }
    let found: &[Plan] = match attempts.search {
        None => &[],
        Some(_) if is_unfinished => &[Plan::Hopeful],
        Some(_) => &[Plan::Tight, Plan::Loose, Plan::Full],
    };
    let written = attempts.subjects.iter().map(|it| it.written.len()).max().unwrap_or(0).min(MOST_WRITTEN);
    let plans: Vec<_> = found.iter().copied().chain((0..written).map(Plan::Written)).chain([Plan::Limit]).collect();
    let mut tried: Vec<(Plan, Fault, Vec<Proposal>)> = Vec::new();
    for plan in plans {
        // An error that is not about sizes comes back under every signature, unless `#` cures it.
        if plan != Plan::Limit && tried.iter().any(|(plan, fault, _)| (*plan, *fault) == (Plan::Loose, Fault::Other)) {
            continue;
        }
        let proposals = proposals_for(elab, &mut attempts, plan);
        let is_same = |earlier: &[Proposal]| earlier.iter().zip(&proposals).all(|(a, b)| a.head == b.head);
        let known = tried.iter().find(|(.., earlier)| is_same(earlier)).map(|(_, fault, _)| *fault);
        let fault = known.unwrap_or_else(|| attempt(elab, &mut attempts, &proposals));
        if fault == Fault::None || elab.nbe.exhausted().is_some() {
            return describe_inferred(elab, &attempts, plan);
        }
        tried.push((plan, fault, proposals));
    }
    let clearest = |fault| match fault {
        Fault::Descent => Plan::Full,
        Fault::Size => Plan::Limit,
        _ => Plan::Tight,
    };
    let Some((plan, fault, proposals)) = tried.into_iter().min_by_key(|it| (it.1, it.0 != clearest(it.1))) else {
        return;
    };
    elab.nbe.context.hides_sizes = fault == Fault::Other && !writes_sizes;
    attempt(elab, &mut attempts, &proposals);
    if (plan, fault) == (Plan::Full, Fault::Descent) && elab.rules.trusting.is_none() {
        withdraw_constants(elab, &mut attempts, &proposals);
    }
    match &attempts.search {
        None if is_faulty(elab, attempts.facts) || elab.source_is_broken => return spare_users(elab, &mut attempts),
        _ if fault == Fault::Other => return,
        _ => describe_inferred(elab, &attempts, plan),
    }
    let is_explained = |search: &&Search| fault == Fault::Descent && !search.is_cut_short();
    if let Some(search) = attempts.search.as_ref().filter(is_explained).filter(|_| plan == Plan::Full) {
        explain_descent(elab, search, &attempts.traces, &attempts.subjects, attempts.facts);
    }
}

/// A recursion that may not end has bounds such as `Nat 0` only because it gives nothing. They become `#`, unless that
/// changes its errors. `full` has just been attempted.
fn withdraw_constants(elab: &mut Elaborator, attempts: &mut Attempts, full: &[Proposal]) {
    let has_constant = |(subject, findings): (&Subject, &Vec<Finding>)| {
        subject.slots.iter().zip(findings).any(|(slot, finding)| is_constant_height(slot, finding))
    };
    if !attempts.search.as_ref().is_some_and(|it| attempts.subjects.iter().zip(&it.findings).any(has_constant)) {
        return;
    }
    let since = attempts.facts;
    let errors = |elab: &Elaborator| elab.facts.errors_since(since).map(|it| (it.code, it.span)).collect::<Vec<_>>();
    let (before, proposals) = (errors(elab), proposals_for(elab, attempts, Plan::Doubted));
    attempt(elab, attempts, &proposals);
    if errors(elab) != before {
        attempt(elab, attempts, full);
    }
}

fn proposals_for(elab: &mut Elaborator, attempts: &mut Attempts, plan: Plan) -> Vec<Proposal> {
    elab.nbe.signature_mut().truncate(attempts.signature);
    let mut proposals = Vec::new();
    for (number, (decl, subject)) in members(&mut attempts.decl).iter().zip(&attempts.subjects).enumerate() {
        // The names of a `let`'s head reach its body.
        let text = if let DeclKind::Let { .. } = decl.kind { decl.span } else { subject.head.span() };
        proposals.push(propose(elab, subject, attempts.search.as_ref().zip(Some(number)), plan, text));
    }
    proposals
}

fn attempt(elab: &mut Elaborator, attempts: &mut Attempts, proposals: &[Proposal]) -> Fault {
    undo(elab, attempts.facts, attempts.signature);
    for (decl, proposal) in members(&mut attempts.decl).iter_mut().zip(proposals) {
        proposal.head.clone().put_into(decl);
        write_binders(elab, proposal, name_of(decl).map_or(decl.span, |name| name.span));
    }
    let unchecked = elab.facts.mark();
    declare_as_written(elab, &attempts.decl);
    if elab.nbe.signature.defs.len() == attempts.first.0 as usize + proposals.len() {
        (attempts.first.0..).zip(proposals).for_each(|(id, it)| close_binders(elab, it, DefId(id), unchecked));
    }
    fault_since(elab, attempts.facts)
}

pub(super) fn undo(elab: &mut Elaborator, facts: FactsMark, signature: Mark) {
    elab.facts.rewind(facts);
    elab.nbe.skipped = false;
    elab.nbe.signature_mut().truncate(signature);
}

/// Under `trustme` the faults are warnings, and still count.
fn fault_since(elab: &Elaborator, mark: FactsMark) -> Fault {
    let doubts = [AssumptionKind::LimitStep.code(), AssumptionKind::UnprovedRule.code()];
    let fault = |problem: &Problem| match problem.code {
        "termination/no-descent" => Fault::Descent,
        code if code.starts_with("size/") => Fault::Size,
        _ if problem.severity == Severity::Error => Fault::Other,
        code if doubts.contains(&code) => Fault::Doubt,
        _ => Fault::None,
    };
    let worst = elab.facts.problems[mark.problems..].iter().map(fault).max().unwrap_or(Fault::None);
    if elab.source_is_broken && worst == Fault::None { Fault::Doubt } else { worst }
}

/// Declares faulty definitions again with holes for their bounds, so that one slip gives one error.
fn spare_users(elab: &mut Elaborator, attempts: &mut Attempts) {
    let proposals = proposals_for(elab, attempts, Plan::Hopeful);
    for (decl, proposal) in members(&mut attempts.decl).iter_mut().zip(proposals) {
        proposal.head.put_into(decl);
        match &mut decl.kind {
            DeclKind::Function(function) => function.clauses = None,
            DeclKind::Let { definition, .. } => definition.body.kind = ExprKind::Error,
            _ => {}
        }
    }
    let (facts, probe) = (elab.facts.mark(), elab.probe.take());
    let was_broken = std::mem::replace(&mut elab.source_is_broken, true);
    declare_as_written(elab, &attempts.decl);
    (elab.probe, elab.source_is_broken) = (probe, was_broken);
    elab.facts.rewind(facts);
}

/// Adds each signature to its definition's facts, and remembers which clause set each bound.
fn describe_inferred(elab: &mut Elaborator, attempts: &Attempts, plan: Plan) {
    if plan == Plan::Hopeful {
        // What is inferred from bounds that are not known yet is not worth showing or writing.
        elab.facts.hints.truncate(attempts.facts.hints);
        return elab.facts.rewrites[attempts.facts.rewrites..].iter_mut().for_each(|it| it.concise = None);
    }
    let decls =
        if let DeclKind::Mutual(decls) = &attempts.decl.kind { decls } else { std::slice::from_ref(&attempts.decl) };
    if elab.nbe.signature.defs.len() != attempts.first.0 as usize + decls.len() || elab.nbe.exhausted().is_some() {
        return;
    }
    for (number, (decl, subject)) in decls.iter().zip(&attempts.subjects).enumerate() {
        let (id, at) = (DefId(attempts.first.0 + number as u32), attempts.facts.definitions + number);
        if subject.slots.is_empty() || at >= elab.facts.definitions.len() {
            continue;
        }
        let search = attempts.search.as_ref().filter(|_| plan != Plan::Limit);
        for (slot, finding) in subject.slots.iter().zip(search.map_or(&[][..], |it| &it.findings[number])).rev() {
            let clause: Option<Span> = finding.clause.zip(search).map(|(clause, search)| search.clauses[clause].span);
            if let Some(clause) = clause.filter(|_| slot.role == Role::Bound) {
                let loss = Loss { text: elab.nbe.signature.history.text, dimension: slot.dimension, clause };
                elab.nbe.signature_mut().sizing.add_loss(id, loss);
            }
        }
        let ty = elab.nbe.signature.def(id).ty.clone();
        let term = elab.nbe.quote(&ty);
        let signature = print::with_sizes(&elab.nbe, &term, Precedence::Tuple);
        // What a recursion promises that may not end says nothing.
        let facts = &elab.facts.definitions[at];
        let may_loop =
            facts.verdict == Verdict::Rejected || facts.calls.iter().any(|it| it.status == CallStatus::Fails);
        let words = if may_loop { Vec::new() } else { words(elab, id, decl) };
        let inferred = Inferred { signature, words, note: note(attempts, subject) };
        let is_failing = |it: &&mut Problem| it.code == "termination/no-descent" && decl.span.covers(it.span);
        for problem in elab.facts.problems[attempts.facts.problems..].iter_mut().filter(is_failing) {
            problem.notes.extend(inferred.note.clone());
        }
        elab.facts.definitions[at].inferred = Some(inferred);
    }
}

fn note(attempts: &Attempts, subject: &Subject) -> Option<String> {
    if attempts.search.as_ref().is_some_and(Search::is_cut_short) {
        return Some(
            "The search for bounds reached its limit, so they are `#`. Write the ones that are needed.".to_owned(),
        );
    }
    subject
        .has_further_slots
        .then(|| format!("Only the first {MOST_SLOTS} sizes of a signature are inferred; the rest are `#`."))
}

fn members(decl: &mut Decl) -> &mut [Decl] {
    match decl {
        Decl { kind: DeclKind::Mutual(decls), .. } => decls,
        _ => std::slice::from_mut(decl),
    }
}

fn name_of(decl: &Decl) -> Option<&Ident> {
    match &decl.kind {
        DeclKind::Function(function) => Some(&function.name),
        DeclKind::Let { definition, .. } => Some(&definition.name),
        _ => None,
    }
}
