//! Signatures to try, made from what the search has found.

use super::gather::Subject;
use super::search::{Role, Search};
use super::template::{Additions, Filling, Front, Head, Standing};
use crate::core::Dimension;
use crate::core::{DefId, Kind, Term};
use crate::elab::Elaborator;
use crate::elab::build::{At, size_names};
use crate::facts::{FactsMark, HintKind};
use crate::nbe::Layer;
use crate::print::{self, Precedence};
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
    /// Every size is the signature's written variable of this number.
    Written(usize),
    /// Every size is `#`.
    Limit,
    /// For a definition that is unfinished or has an error: each bound is a hole, which fits everywhere.
    Hopeful,
}

pub(super) struct Proposal {
    pub head: Head,
    variables: Vec<Name>,
    front: Front,
    additions: Additions,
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
            let size = |argument: usize| match written {
                Some(((_, at), number)) if *at < argument => variable(subject.slots.len() + number),
                _ => Size::Infinity,
            };
            (subject.slots.iter().map(|slot| size(slot.argument)).collect(), Vec::new())
        }
    };
    let is_used = |number: usize| sizes.iter().any(|size: &Size| size.unknowns().any(|used| used == number));
    // The sizes of whole arguments and results get the first letters.
    let mut used: Vec<_> = (0..sizes.len()).filter(|&number| is_used(number)).collect();
    used.sort_by_key(|&number| subject.slots[number].standing == Standing::Other);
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

/// The binders that a proposal adds, as hints and edits. They go before those that checking it makes.
pub(super) fn write_binders(elab: &mut Elaborator, proposal: &Proposal, name: Span) {
    let Front { at, is_telescope, .. } = proposal.front;
    if !proposal.variables.is_empty() {
        let (names, arrow) = (proposal.variables.join(", "), if is_telescope { "" } else { " ->" });
        let label = format!("{{{names} : Size}}{arrow}");
        elab.insert(at, format!("[{names} : Size]{arrow} "), format!("{label} "));
        elab.hint(HintKind::Binder, names, label, at, name);
    }
    for (span, binders) in &proposal.additions.wrapped {
        let label = format!("({binders}->");
        elab.insert(span.start, format!("{} ", label.replace('{', "[").replace('}', "]")), format!("{label} "));
        elab.hint(HintKind::Binder, binders.trim_end().to_owned(), label, span.start, *span);
    }
}

/// The rest, which go after.
pub(super) fn close_binders(elab: &mut Elaborator, proposal: &Proposal, id: DefId, since: FactsMark) {
    for (span, binders) in &proposal.additions.wrapped {
        elab.facts.rewrite(Span::point(span.end), ")");
        elab.hint(HintKind::Binder, binders.trim_end().to_owned(), ")".to_owned(), span.end, *span);
    }
    for &(span, first, count) in &proposal.additions.split {
        let position = first + proposal.variables.len();
        let [plain, concise] = [true, false].map(|it| binders_text(elab, id, position, count, it));
        let kept = elab.facts.hints.split_off(since.hints).into_iter();
        elab.facts.hints.extend(kept.filter(|hint| hint.at <= span.start || hint.at > span.end));
        elab.facts.rewrite_plain(span, &plain);
        elab.facts.rewrite_concise(span, &concise);
        elab.hint(HintKind::Size, concise.clone(), format!("= {concise}"), span.end, span);
    }
}

/// Some adjacent binders of a definition's type, each by itself.
fn binders_text(elab: &mut Elaborator, id: DefId, first: usize, count: usize, is_plain: bool) -> String {
    let (mut ty, mut texts) = (elab.nbe.signature.def(id).ty.clone(), Vec::new());
    elab.scoped(|elab| {
        for position in 0..first + count {
            ty = crate::nbe::without_guards(ty.clone());
            let Kind::Quantifier(binder, domain, _) = ty.kind() else { break };
            if position >= first {
                let domain: Term = elab.nbe.quote(domain);
                let sized = || print::with_sizes(&elab.nbe, &domain, Precedence::Arrow);
                texts.push(format!(
                    "({} : {})",
                    binder.name,
                    if is_plain { elab.plain(&domain, Precedence::Arrow) } else { sized() }
                ));
            }
            ty = elab.nbe.open(&ty).1;
        }
    });
    texts.join(" ")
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
        matches!(plan, Plan::Full | Plan::Hopeful) || findings[number].descends || bounds || shapes_result
    };
    let strict = (0..slots.len()).filter(|&number| plan == Plan::Tight && findings[number].is_strict);
    let (mut lowered, later): (Vec<_>, Vec<_>) = strict.partition(|&it| slots[it].standing == Standing::Result);
    // A result below its argument reads `Nat $i -> Nat i`, which must leave the descent a step of its own.
    lowered.retain(|&number| {
        let is_free = |&bound: &usize| {
            let is_whole = slots.get(bound).is_some_and(|it| it.standing == Standing::Argument);
            let is_taken = later.iter().any(|&it| findings[it].value == variable(bound));
            is_whole && !is_taken && search.least_step(function, bound).is_none_or(|step| step > 1)
        };
        findings[number].value.unknowns().next().as_ref().is_some_and(is_free)
    });
    let mut values: Vec<_> = (0..findings.len()).map(variable).collect();
    for bound in lowered.iter().flat_map(|&number| findings[number].value.unknowns()) {
        values[bound] = variable(bound).successor().unwrap_or(Size::Infinity);
    }
    let size = |number: usize| match slots[number].role {
        Role::Variable if is_needed(number) => values[number].clone(),
        Role::Variable => Size::Infinity,
        Role::Bound if lowered.contains(&number) => findings[number].value.clone(),
        Role::Bound => findings[number].value.substitute(&values).unwrap_or(Size::Infinity),
    };
    ((0..slots.len()).map(size).collect(), later)
}
