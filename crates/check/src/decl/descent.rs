//! Deciding the calls that the bodies of a block have recorded.

use super::block::{CheckedBody, Member, MemberKind};
use crate::core::{AssumptionKind, DefId};
use crate::elab::Elaborator;
use crate::messages::{Assumed, DescentError, LimitStep, UnprovedRule};
use crate::termination::{RecordedCall, check_descent};

/// Adds to each body what was found about its descent.
pub(super) fn with_descent(
    elab: &mut Elaborator,
    members: &[Member],
    mut bodies: Vec<CheckedBody>,
) -> Vec<CheckedBody> {
    let functions: Vec<_> = members
        .iter()
        .filter_map(|member| if let MemberKind::Function(_, id) = member.kind { id } else { None })
        .collect();
    let mut recorded = std::mem::take(&mut elab.block.calls);
    recorded.retain(|call| functions.binary_search(&call.caller).is_ok_and(|at| bodies[at].clauses.is_some()));
    let calls: Vec<_> = recorded.iter().filter(|call| !call.is_mention).collect();
    let mut inadmissible = std::mem::take(&mut elab.block.inadmissible);
    inadmissible.retain(|_| !calls.is_empty());
    if calls.is_empty() && bodies.iter().all(|body| body.descent.calls.is_empty()) {
        functions.iter().for_each(|&id| elab.nbe.signature_mut().def_mut(id).abbreviates = true);
    }
    let (descents, cycles) = check_descent(&mut elab.nbe, &functions, &calls, elab.rules.skip_descent);
    for cycle in &cycles {
        let first = cycle.calls[0];
        match cycle.descends_naively {
            true => elab.complain(first.span, LimitStep::Descent(first)),
            false => elab.soft(first.span, DescentError::Endless(cycle)).unwrap_or_else(|stop| elab.report(stop)),
        }
    }
    if calls.len() < recorded.len() && descents.iter().all(|descent| !descent.fails) {
        check_mentions(elab, &functions, &recorded, &mut bodies);
    }
    let functions = members.iter().filter(|member| matches!(member.kind, MemberKind::Function(_, Some(_))));
    for ((body, descent), member) in bodies.iter_mut().zip(descents).zip(functions) {
        let is_eager = matches!(member.kind, MemberKind::Function(function, _) if !function.lazy);
        if let Some(problem) = inadmissible.iter().find(|problem| is_eager && member.span.covers(problem.span)) {
            body.grounds.rejected |= elab.unless_trusted(problem.clone()).map_err(|stop| elab.report(stop)).is_err();
        }
        body.grounds.rejected |= descent.fails && elab.rules.trusting.is_none();
        body.grounds.assumed.extend(descent.assumes.then_some(AssumptionKind::LimitStep));
        if body.descent.measure.is_none() {
            body.descent = descent;
        }
    }
    bodies
}

/// With the mentions in types as calls too, every cycle must still descend. MiniAgda does not ask that, so a cycle
/// through one is an assumption.
#[inline(never)]
fn check_mentions(elab: &mut Elaborator, functions: &[DefId], recorded: &[RecordedCall], bodies: &mut [CheckedBody]) {
    let all: Vec<_> = recorded.iter().collect();
    for cycle in check_descent(&mut elab.nbe, functions, &all, elab.rules.skip_descent).1 {
        let Some(mention) = cycle.calls.iter().find(|call| call.is_mention) else { continue };
        elab.complain(mention.span, Assumed::Rule(UnprovedRule::MentionInType(mention.callee)));
        if let Ok(at) = functions.binary_search(&mention.caller) {
            bodies[at].grounds.assumed.push(AssumptionKind::UnprovedRule);
        }
    }
}
