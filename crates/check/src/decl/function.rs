//! `fun` and `cofun`: the signature with its measure, and the clauses.

use super::block::{CheckedBody, Member, MemberKind};
use super::verdicts::{Grounds, take_grounds};
use super::{is_faulty, settle};
use crate::core::{Body, Def, DefId, Guard, GuardKind, Owner, Quantifier, Term};
use crate::elab::{Checked, Elaborator, flatten};
use crate::facts::{CallStatus, FactsMark, HintKind};
use crate::messages::DescentError;
use crate::print::{Show, excerpt};
use crate::termination::Descent;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Entry, Function, Measure};
use std::borrow::Cow;
use std::rc::Rc;

pub(super) fn function_signature(
    elab: &mut Elaborator,
    function: &Function,
    owner: Owner,
    with_data: bool,
) -> Checked<(DefId, String)> {
    let id = DefId(elab.nbe.signature.defs.len() as u32);
    let read = |elab: &mut Elaborator| elab.signature_type(&function.signature, Some(id).filter(|_| !with_data));
    let typed = elab.with_rules(|rules| rules.no_automatic_erasure = with_data, |elab| elab.inferring(read))?;
    let plain = without_measure(&typed.term);
    let measured_type = plain.as_ref().map(|_| elab.nbe.eval_here(&typed.term));
    let term = plain.unwrap_or_else(|| typed.term.clone());
    let (name, ty) = (function.name.name.clone(), elab.nbe.eval_here(&term));
    elab.note_type(function.name.span, Some(&name), &ty);
    elab.nbe.signature_mut().defs.push(Rc::new(Def {
        name,
        ty,
        type_term: typed.term,
        body: Body::Pending,
        lazy: function.lazy,
        abbreviates: false,
        owner,
        measured_type,
        was_unfolded: Default::default(),
    }));
    Ok((id, elab.show_term(&term)))
}

/// Either no function of a block has a measure, or all have, of one length.
pub(super) fn require_alike_measures(elab: &mut Elaborator, members: &mut [Member]) {
    let length = |member: &Member| {
        if let MemberKind::Function(function, Some(_)) = member.kind {
            Some(measure_of(function).map(|it| it.sizes.len()))
        } else {
            None
        }
    };
    let Some((first, wanted)) = members.iter().find_map(|member| Some((member.name, length(member)?))) else {
        return;
    };
    let Some(odd) =
        members.iter().find(|member| length(member).is_some_and(|found| found != wanted)).map(|member| member.name)
    else {
        return;
    };
    elab.complain(odd.span, DescentError::UnlikeMeasures { first, other: odd });
    members.iter_mut().for_each(|member| member.grounds.rejected |= !elab.rules.is_draft);
}

/// `None` if the member is no function with a signature.
pub(super) fn function_body(elab: &mut Elaborator, member: &Member) -> Option<CheckedBody> {
    let MemberKind::Function(function, Some(id)) = member.kind else { return None };
    let (start, first_call) = (elab.facts.mark(), elab.block.measured_calls.len());
    elab.block.delays_openly = false;
    let written = function.clauses.as_deref().filter(|_| !member.grounds.rejected);
    let ordered = elab.in_order_of_fields(id, written.unwrap_or_default());
    let to_check = elab.clauses_to_check(id, &ordered);
    elab.block.clauses = written.map(|_| Vec::new());
    to_check.iter().for_each(|clause| add_clause(elab, id, clause));
    let clauses: Option<Rc<[_]>> = elab.block.clauses.take().map(Rc::from);
    elab.block.clause = None;
    if let Some(clauses) = &clauses {
        elab.with_fields_defined(id, clauses, |elab| elab.coverage().cover_function(id, function, &to_check, clauses));
        if let Cow::Owned(_) = to_check {
            write_tables(elab, id, function.body, clauses, start);
        }
    }
    let rejected = is_faulty(elab, start) || (clauses.is_none() && elab.source_is_broken);
    let grounds = Grounds { rejected, skipped: elab.nbe.skipped || clauses.is_none(), ..take_grounds(elab) };
    let calls: Vec<_> = elab.block.measured_calls.drain(first_call..).map(|(_, call)| call).collect();
    let measure = measure_of(function).map(|it| excerpt(it.span.text(elab.source)));
    let fails = calls.iter().any(|call| call.status == CallStatus::Fails);
    Some(CheckedBody {
        clauses,
        grounds,
        descent: Descent { measure, calls, fails, ..Descent::default() },
        is_lazy: elab.block.delays_openly,
    })
}

/// The edits made since the mark do not fit the text of clauses that became tables, so these are printed anew.
fn write_tables(elab: &mut Elaborator, id: DefId, body: Span, clauses: &[crate::core::Clause], since: FactsMark) {
    elab.facts.rewrites.truncate(since.rewrites);
    elab.facts.hints.truncate(since.hints);
    let text = super::sizing::plain_clauses(elab, id, clauses);
    elab.facts.rewrite_plain(body, &text);
}

fn add_clause(elab: &mut Elaborator, id: DefId, clause: &sizewise_syntax::ast::Clause) {
    let (mark, first_call) = (elab.facts.mark(), elab.block.calls.len());
    elab.naming.enter(clause.span);
    elab.block.coerced_at_limit = false;
    let outcome = elab.inferring(|elab| elab.check_clause(id, clause));
    if elab.block.coerced_at_limit {
        elab.block.calls[first_call..].iter_mut().for_each(|call| call.keep_sizes_only());
    }
    elab.stop_unfolding(id);
    match (settle(elab, mark, clause.span, outcome), &mut elab.block.clauses) {
        (Some(clause), Some(clauses)) => clauses.push(clause),
        (_, clauses) => *clauses = None,
    }
}

/// Writes inferred measures into the signatures, and makes the block lazy if its written-out form must be.
pub(super) fn write_block(
    elab: &mut Elaborator,
    members: &[Member],
    bodies: &[CheckedBody],
    start: FactsMark,
    with_data: bool,
) {
    let functions = || {
        members.iter().filter_map(|member| {
            if let MemberKind::Function(function, Some(_)) = member.kind { Some(function) } else { None }
        })
    };
    if elab.facts.inserted_open_bounds > start.inserted_open_bounds {
        functions().filter(|it| !it.lazy).for_each(|function| elab.facts.rewrite_plain(function.keyword, "cofun"));
    }
    let place = |(function, body): (&Function, &CheckedBody)| {
        let after = body.descent.writable_after.filter(|_| !with_data)?;
        let (span, arguments, ends_telescope) = binder_at(function, after)?;
        let is_reached = body.clauses.as_ref()?.iter().all(|clause| clause.patterns.len() >= arguments);
        Some((function.name.span, span, ends_telescope, body.descent.measure.clone()?)).filter(|_| is_reached)
    };
    let places: Option<Vec<_>> = functions().zip(bodies).map(place).collect();
    for (name, binder, ends_telescope, measure) in places.unwrap_or_default() {
        let text = if ends_telescope { format!("-> {measure}") } else { measure.clone() };
        elab.facts.rewrite(Span::point(binder.end), &format!(" {text}"));
        elab.hint(HintKind::Measure, measure, text, binder.end, name);
    }
}

fn measure_of(function: &Function) -> Option<&Measure> {
    flatten(&[], &function.signature)
        .0
        .into_iter()
        .find_map(|entry| if let Entry::Measure(measure) = entry { Some(measure) } else { None })
}

/// The binder of the argument at a position, with the constraints after it: its span, how many arguments there are
/// up to its end, and whether an arrow follows.
fn binder_at(function: &Function, position: usize) -> Option<(Span, usize, bool)> {
    let mut arguments = 0;
    let mut ty = &function.signature;
    while let sizewise_syntax::ast::ExprKind::Pi(entries, body) = &ty.kind {
        for (at, entry) in entries.iter().enumerate() {
            let Entry::Binder(binder) = entry else { return None };
            arguments += binder.names.len().max(1);
            if arguments > position {
                let constrained = matches!(flatten(&entries[at + 1..], body).0.first(), Some(Entry::Constraint { .. }));
                return (!constrained && binder.span.width() > 0).then_some((
                    binder.span,
                    arguments,
                    at + 1 == entries.len(),
                ));
            }
        }
        ty = body;
    }
    None
}

/// The type that the rest of the file sees; `None` if it has no measure.
pub(super) fn without_measure(ty: &Term) -> Option<Term> {
    match ty {
        Term::Guard(guard) if matches!(guard.kind, GuardKind::Measure(_)) => Some(guard.body.clone()),
        Term::Guard(guard) => {
            Some(Term::Guard(Rc::new(Guard { body: without_measure(&guard.body)?, ..Guard::clone(guard) })))
        }
        Term::Quantifier(it) => {
            Some(Term::Quantifier(Rc::new(Quantifier { body: without_measure(&it.body)?, ..Quantifier::clone(it) })))
        }
        _ => None,
    }
}
