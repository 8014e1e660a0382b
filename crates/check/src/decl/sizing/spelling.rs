//! What a proposal adds to the text of a signature, as hints and as edits. The sizes themselves are written where
//! they are elaborated.

use super::head::Front;
use super::proposal::Proposal;
use super::slots::{Part, Respelt};
use crate::core::{DefId, Kind, Value};
use crate::elab::Elaborator;
use crate::facts::{FactsMark, HintKind};
use crate::nbe::{Layer, without_guards};
use crate::print::{self, Precedence};
use sizewise_syntax::Span;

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

/// The rest, which go after. `since` is from just before the check.
pub(super) fn close_binders(elab: &mut Elaborator, proposal: &Proposal, id: DefId, since: FactsMark) {
    for (span, binders) in &proposal.additions.wrapped {
        elab.facts.rewrite(Span::point(span.end), ")");
        elab.hint(HintKind::Binder, binders.trim_end().to_owned(), ")".to_owned(), span.end, *span);
    }
    for Respelt { span, argument, part } in &proposal.additions.respelt {
        let (hints, rewrites) =
            (elab.facts.hints.split_off(since.hints), elab.facts.rewrites.split_off(since.rewrites));
        elab.facts.hints.extend(hints.into_iter().filter(|it| !span.touches(it.at)));
        elab.facts.rewrites.extend(rewrites.into_iter().filter(|it| !span.covers(it.span)));
        let ty = elab.nbe.signature.def(id).ty.clone();
        let [plain, sized] = elab.scoped(|elab| spell(elab, ty, argument + proposal.variables.len(), part));
        elab.facts.rewrite_plain(*span, &plain);
        elab.facts.rewrite_concise(*span, &sized);
        let label = if let Part::Annotation = part { sized.trim_end().to_owned() } else { format!("= {sized}") };
        elab.hint(HintKind::Size, sized, label, span.end, *span);
    }
}

/// The part of a type after so many arguments: in plain MiniAgda, and with the sizes written in.
fn spell(elab: &mut Elaborator, mut ty: Value, position: usize, part: &Part) -> [String; 2] {
    let both = |elab: &mut Elaborator, ty: &Value, precedence| {
        let term = elab.nbe.quote(ty);
        [elab.plain(&term, precedence), print::with_sizes(&elab.nbe, &term, precedence)]
    };
    for _ in 0..position {
        ty = elab.nbe.open(&without_guards(ty)).1;
    }
    let count = match *part {
        Part::Result => return both(elab, &without_guards(ty), Precedence::Arrow),
        Part::Annotation => return both(elab, &without_guards(ty), Precedence::Arrow).map(|it| format!(": {it} ")),
        Part::Argument => 1,
        Part::Binders(count) => count,
    };
    let mut texts = [Vec::new(), Vec::new()];
    for _ in 0..count {
        ty = without_guards(ty);
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { break };
        if let Part::Argument = part {
            return both(elab, domain, Precedence::Product);
        }
        let names = [elab.nbe.signature.plain_variable(&binder.name), binder.name.clone()];
        for ((all, name), domain) in texts.iter_mut().zip(names).zip(both(elab, domain, Precedence::Arrow)) {
            all.push(format!("({name} : {domain})"));
        }
        ty = elab.nbe.open(&ty).1;
    }
    texts.map(|binders| binders.join(" "))
}

/// A declaration that writes no size variable is not to be strewn with sizes. Those of its signatures, its patterns
/// and its recursive calls tell why it ends; those of other applications are left out.
pub(super) fn keep_telling_hints(elab: &mut Elaborator, since: FactsMark) {
    let calls = elab.facts.definitions[since.definitions..].iter().flat_map(|it| &it.calls);
    let calls: rustc_hash::FxHashSet<_> = calls.map(|call| call.span).collect();
    let hints = elab.facts.hints.split_off(since.hints).into_iter();
    elab.facts
        .hints
        .extend(hints.filter(|it| it.kind != HintKind::Size || !it.label.starts_with('@') || calls.contains(&it.span)));
}
