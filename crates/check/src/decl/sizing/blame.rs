//! Why no inferred bound lets a call descend: the helper that loses the bound, and its clause that does.

use super::bounds::sizes_in;
use super::gather::{Subject, Trace};
use super::search::{Call, Role, Search};
use super::slots::{Slot, Standing};
use crate::core::{Dimension, Global, Signature, Term};
use crate::elab::{Elaborator, Use, Used};
use crate::facts::{CallStatus, FactsMark};
use crate::messages::{Culprit, SizingError};
use sizewise_sizes::Size;
use sizewise_syntax::ast::Name;

/// How many helpers one error names.
const MOST_BLAMED: usize = 3;

/// Rewords the errors of descent since the mark.
pub(super) fn explain_descent(
    elab: &mut Elaborator,
    search: &Search,
    traces: &[Trace],
    subjects: &[Subject],
    since: FactsMark,
) {
    let described = elab.facts.definitions[since.definitions..].iter().flat_map(|it| &it.calls);
    let failing: Vec<_> = described.filter(|it| it.status == CallStatus::Fails).map(|it| it.span).collect();
    for at in since.problems..elab.facts.problems.len() {
        let mut found = elab.facts.problems[at].clone();
        found.related.retain(|(span, _)| failing.contains(span) && *span != found.span);
        let is_in_cycle = |call: &Call| call.span == found.span || found.related.iter().any(|it| it.0 == call.span);
        let calls = search.clauses.iter().enumerate().flat_map(|(at, it)| it.calls.iter().map(move |call| (at, call)));
        let calls: Vec<_> = calls.filter(|(_, call)| is_in_cycle(call)).collect();
        let Some(&(clause, first)) = calls.iter().find(|(_, call)| call.span == found.span) else { continue };
        if found.code != "termination/no-descent" || subjects[first.callee].slots.is_empty() {
            continue;
        }
        let is_depth = |it: &Slot| (it.dimension, it.standing) == (Dimension::Depth, Standing::Result);
        let produces = subjects[first.callee].slots.iter().any(is_depth);
        let mut culprits: Vec<Culprit> = Vec::new();
        for &(clause, call) in &calls {
            for (used, dimension) in growths(search, clause, call, &traces[clause], &subjects[call.callee], produces) {
                let new = culprit(elab, used, dimension);
                culprits.extend(new.filter(|new| culprits.iter().all(|it| it.name != new.name)));
            }
        }
        culprits.truncate(MOST_BLAMED);
        let callee = &elab.facts.definitions[since.definitions + first.callee].name.clone();
        let (span, is_cycle) = (found.span, search.clauses[clause].function != first.callee);
        elab.facts.problems[at] =
            elab.word(span, SizingError::LostBound { found, callee, is_cycle, produces, culprits: &culprits });
    }
}

fn culprit(elab: &mut Elaborator, used: &Use, dimension: Dimension) -> Option<Culprit> {
    let (name, loss, clause) = match &used.what {
        Used::Field(name) => {
            let is_rest = holds_rest(&elab.nbe.signature, name) == Some(true);
            (
                name.clone(),
                if is_rest { "reads one element ahead" } else { "needs an element at once" }.to_owned(),
                None,
            )
        }
        &(Used::Earlier(id) | Used::Member(id, ..)) => {
            let (loss, signature) = (sizes_in(elab, id).loss(dimension)?, &elab.nbe.signature);
            let clause = signature.sizing.loss(id, dimension).filter(|it| it.text == signature.history.text);
            (signature.def(id).name.clone(), loss, clause.map(|it| it.clause))
        }
    };
    Some(Culprit { name, loss, used: used.span, clause })
}

/// Whether the field of a layer is a coinductive value again, as `tail` is and `head` is not.
fn holds_rest(signature: &Signature, field: &Name) -> Option<bool> {
    let &Global::Field(data) = &signature.lookup(field)?.global else { return None };
    let constructor = signature.constructor(*signature.data(data).constructors.first()?);
    let (mut ty, mut position) = (&constructor.ty, 0);
    while let Term::Quantifier(binder) = ty {
        if binder.name == *field {
            let head = if let Term::Apply(application) = &binder.domain { &application.head } else { &binder.domain };
            let rests = position..position + signature.sizing.layer(data)?.added;
            return Some(matches!(head, Term::Var(index) if rests.contains(&(index.0 as usize))));
        }
        (ty, position) = (&binder.body, position + 1);
    }
    None
}

/// The applications that add to the sizes which a call passes, found by following what forced each size.
fn growths<'t>(
    search: &Search,
    clause: usize,
    call: &Call,
    trace: &'t Trace,
    callee: &Subject,
    produces: bool,
) -> Vec<(&'t Use, Dimension)> {
    let (constraints, mut found) = (&search.clauses[clause].constraints, Vec::new());
    let Some(solution) = search.solution(clause) else { return found };
    let passings = search.passings(clause, call);
    let wanted = if produces { Dimension::Depth } else { Dimension::Height };
    for (number, slot) in
        callee.slots.iter().enumerate().filter(|(_, it)| it.role == Role::Variable && it.dimension == wanted)
    {
        if slot.standing == Standing::Other && callee.slots.iter().any(|it| it.standing == Standing::Argument)
            || passings.iter().any(|it| it.to == number && it.step > 0 && !it.is_constant)
        {
            continue;
        }
        let mut open: Vec<_> = call.sizes[number].iter().flat_map(Size::unknowns).collect();
        let mut seen = Vec::new();
        while let Some(unknown) = open.pop() {
            let Some(reason) = solution.reasons[unknown].filter(|_| !seen.contains(&unknown)) else { continue };
            seen.push(unknown);
            let Some(inequality) = constraints.get(reason).map(|it| &it.inequality) else {
                // Only a bound of the block itself is not among the clause's own constraints.
                found.extend(
                    trace.uses.iter().find(|it| Some(&it.span) == trace.owners.get(unknown)).map(|it| (it, wanted)),
                );
                continue;
            };
            open.extend(inequality.lower.unknowns());
            let site = trace.sites[reason];
            let owner = inequality.lower.unknowns().find_map(|it| trace.owners.get(it));
            let owning = || trace.uses.iter().find(|it| Some(&it.span) == owner);
            let around = |is_field: bool| {
                let covers = |it: &&Use| {
                    it.span.covers(site) && it.span != call.span && matches!(it.what, Used::Field(_)) == is_field
                };
                trace.uses.iter().filter(covers).min_by_key(|it| it.span.width())
            };
            let culprit = match inequality.lower.as_offset() {
                Some((_, 0)) if inequality.strict && produces => around(true),
                Some((_, 0)) => None,
                _ if owner.is_some() => owning(),
                _ => around(false),
            };
            found.extend(culprit.map(|it| (it, wanted)));
        }
    }
    found
}
