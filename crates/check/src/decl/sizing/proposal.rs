//! Signatures to try, made from what the search has found.

use super::gather::Subject;
use super::head::{Front, Head};
use super::search::{Finding, Role, Search};
use super::slots::{Additions, Filling, Slot, Standing};
use crate::core::Dimension;
use crate::elab::Elaborator;
use crate::elab::build::{At, size_names};
use sizewise_sizes::{Atom, Size};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{ExprKind, Name};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Plan {
    /// All that was found. A variable that neither a bound nor the descent needs is `#`.
    Tight,
    /// The same, without saying that a bound is never reached.
    Loose,
    /// The same, with every variable.
    Full,
    /// The same, with `#` for each height that is bounded by a constant.
    Doubted,
    /// Every size that is not nested is the signature's written variable of this number.
    Written(usize),
    /// Every size is `#`.
    Limit,
    /// For a definition that is unfinished or has an error: each bound is a hole, which fits everywhere.
    Hopeful,
}

pub(super) struct Proposal {
    pub head: Head,
    pub variables: Vec<Name>,
    pub front: Front,
    pub additions: Additions,
}

/// `text` is where the new names must mean nothing.
pub(super) fn propose(
    elab: &Elaborator,
    subject: &Subject,
    found: Option<(&Search, usize)>,
    plan: Plan,
    text: Span,
) -> Proposal {
    let mut fresh = size_names(text.text(elab.source), &elab.nbe.signature);
    let (sizes, later) = match found.filter(|_| !matches!(plan, Plan::Written(_) | Plan::Limit)) {
        Some((search, function)) => found_sizes(subject, search, function, plan),
        None => {
            let written =
                if let Plan::Written(number) = plan { subject.written.get(number).zip(Some(number)) } else { None };
            let size = |slot: &Slot| match written {
                Some(((_, at), number)) if *at < slot.argument && !slot.is_nested => {
                    variable(subject.slots.len() + number)
                }
                _ => Size::Infinity,
            };
            (subject.slots.iter().map(size).collect(), Vec::new())
        }
    };
    let is_used = |number: usize| sizes.iter().any(|size: &Size| size.unknowns().any(|used| used == number));
    // The sizes of whole arguments and results get the first letters.
    let mut used: Vec<_> = (0..sizes.len()).filter(|&number| is_used(number)).collect();
    sizewise_syntax::sort_by_key(&mut used, |&number| subject.slots[number].is_nested);
    let mut names = vec![Name::default(); sizes.len()];
    used.iter().zip(fresh.by_ref()).for_each(|(&number, name)| names[number] = name);
    names.extend(subject.written.iter().map(|(name, _)| name.clone()));
    let (mut head, mut numbers) = (subject.head.clone(), 0..sizes.len());
    let additions = head.fill(&elab.nbe.signature, elab.source, &mut |slot, at: At| {
        let number = numbers.next()?;
        Some(match sizes[number].unknowns().next().filter(|_| later.contains(&number)) {
            _ if plan == Plan::Hopeful && slot.role == Role::Bound => {
                Filling { size: at.expr(ExprKind::Hole), below: None }
            }
            Some(bound) => {
                let smaller = fresh.next()?;
                Filling { size: at.name(&smaller), below: Some((smaller, names[bound].clone())) }
            }
            None => Filling { size: at.size(&sizes[number], &names), below: None },
        })
    });
    let variables: Vec<_> = used.iter().map(|&number| names[number].clone()).collect();
    Proposal { front: head.bind_variables(&variables), head, variables, additions }
}

pub(super) fn is_constant_height(slot: &Slot, finding: &Finding) -> bool {
    slot.role == Role::Bound && slot.dimension == Dimension::Height && finding.value.as_constant().is_some()
}

fn variable(number: usize) -> Size {
    Size::atom(Atom::Unknown(number as u32))
}

/// The size for each slot, and the slots that are to lie below theirs, under a binder.
fn found_sizes(subject: &Subject, search: &Search, function: usize, plan: Plan) -> (Vec<Size>, Vec<usize>) {
    let (slots, findings) = (&subject.slots, &search.findings[function]);
    let is_needed = |number: usize| {
        let shapes_result = !subject.head.has_result() && slots[number].dimension == Dimension::Height;
        let bounds = findings.iter().any(|it| it.value.unknowns().any(|used| used == number));
        matches!(plan, Plan::Full | Plan::Doubted | Plan::Hopeful)
            || findings[number].descends
            || bounds
            || shapes_result
    };
    let strict = (0..slots.len()).filter(|&number| plan == Plan::Tight && findings[number].is_strict);
    let (below, later): (Vec<_>, Vec<_>) = strict.partition(|&it| slots[it].standing == Standing::Result);
    // A result below its argument reads `Nat $i -> Nat i`. That must leave the descent a step of its own; and another
    // bound would become `$i`, which is more than a caller's `Nat j` gives.
    let may_lower = |variable: usize| {
        let is_whole = slots.get(variable).is_some_and(|it| it.standing == Standing::Argument);
        let mut users = (0..slots.len()).filter(|&it| findings[it].value.unknowns().any(|used| used == variable));
        is_whole && users.all(|it| below.contains(&it)) && search.descends_below_successor(function, variable)
    };
    let lowered: Vec<_> = below.iter().copied().filter(|&it| findings[it].value.unknowns().all(may_lower)).collect();
    let mut values: Vec<_> = (0..findings.len()).map(variable).collect();
    for bound in lowered.iter().flat_map(|&number| findings[number].value.unknowns()) {
        values[bound] = variable(bound).successor().unwrap_or(Size::Infinity);
    }
    let size = |number: usize| match slots[number].role {
        Role::Variable if is_needed(number) => values[number].clone(),
        Role::Variable => Size::Infinity,
        Role::Bound if plan == Plan::Doubted && is_constant_height(&slots[number], &findings[number]) => Size::Infinity,
        Role::Bound if lowered.contains(&number) => findings[number].value.clone(),
        Role::Bound => findings[number].value.substitute(&values).unwrap_or(Size::Infinity),
    };
    ((0..slots.len()).map(size).collect(), later)
}
