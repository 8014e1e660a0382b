//! Semi-continuity of a type in a size: what lets a fact pass between a limit and the sizes below it.
//!
//! `T` is *upper* if what lies in `T j` for all large `j` below the limit lies in `T` at the limit, and *lower* if
//! the converse holds. docs/totality.md has the argument for each rule.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Upper,
    Lower,
}

/// Ordered so that the least of the parts is the answer for the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    No,
    /// MiniAgda's rules say yes, and ours cannot.
    Dubious,
    Yes,
}

use super::contents::is_small;
use super::data_continuity::{data_continuous, sized_continuous};
use crate::core::{DataId, DefId, Former, Head, Kind, Lattice, Level, Neutral, Polarity, Sort, Spine, Value};
use crate::nbe::{Evaluator, Layer};
use Certainty::{Dubious, No, Yes};

/// How often one type is looked into with different arguments before the answer is no.
const MOST_VISITS: usize = 6;

pub(super) struct Search {
    pub variable: Level,
    /// Only the limit `#` matters. Every chain of types is constant well before it, so more rules hold.
    pub only_infinity: bool,
    /// Variables from here on are bound inside the type.
    inner: Level,
    unfolding: Vec<Visit>,
}

/// A type that is being looked into.
struct Visit {
    head: Result<DefId, DataId>,
    side: Side,
    spine: Spine,
}

/// Whether `#` may stand for the variable of a bounded quantifier, as far as `#` alone is concerned.
pub(crate) fn continuous_at_limit(nbe: &mut Evaluator, quantifier: &Value) -> Certainty {
    body_continuous(nbe, quantifier, true)
}

pub(crate) fn continuous_everywhere(nbe: &mut Evaluator, quantifier: &Value) -> Certainty {
    body_continuous(nbe, quantifier, false)
}

fn body_continuous(nbe: &mut Evaluator, quantifier: &Value, only_infinity: bool) -> Certainty {
    let Kind::Quantifier(binder, ..) = quantifier.kind() else { return No };
    let side = if binder.former == Former::Function { Side::Upper } else { Side::Lower };
    let found = nbe.scoped(|nbe| {
        let variable = nbe.context.level();
        let (_, body) = nbe.open(quantifier);
        let inner = nbe.context.level();
        continuous(nbe, &body, side, &mut Search { variable, only_infinity, inner, unfolding: vec![] })
    });
    // A value that can look at the size is not the same value at `#`.
    if binder.mode().is_erased() { found } else { found.min(Dubious) }
}

/// Semi-continuity at every limit, as induction on a size needs.
pub(crate) fn continuous_in(nbe: &mut Evaluator, ty: &Value, variable: Level, side: Side) -> Certainty {
    continuous(nbe, ty, side, &mut search_everywhere(nbe, variable))
}

/// The same for all the arguments in a constructor's type.
pub(crate) fn arguments_continuous_in(nbe: &mut Evaluator, ty: &Value, variable: Level, side: Side) -> Certainty {
    arguments_continuous(nbe, ty, side, &mut search_everywhere(nbe, variable))
}

/// The same at `#` alone.
pub(crate) fn arguments_continuous_at_limit(nbe: &mut Evaluator, ty: &Value, variable: Level, side: Side) -> Certainty {
    let mut search = Search { only_infinity: true, ..search_everywhere(nbe, variable) };
    arguments_continuous(nbe, ty, side, &mut search)
}

/// Whether a value depends on an inner variable, below `end`, that has too many values for one size to serve all.
pub(super) fn uses_large_inner(nbe: &mut Evaluator, value: &Value, search: &Search, end: Level) -> bool {
    (search.inner.0..end.0).map(Level).any(|level| {
        nbe.occurrence(value, level) != Polarity::Erased && !is_small(nbe, &nbe.context.local(level).ty.clone())
    })
}

fn search_everywhere(nbe: &Evaluator, variable: Level) -> Search {
    Search { variable, only_infinity: false, inner: nbe.context.level(), unfolding: vec![] }
}

pub(super) fn continuous(nbe: &mut Evaluator, ty: &Value, side: Side, search: &mut Search) -> Certainty {
    if side.direction().allows(nbe.occurrence(ty, search.variable)) {
        return Yes;
    }
    let ty = nbe.force(ty);
    nbe.deeper(|nbe| nbe.scoped(|nbe| continuous_by_form(nbe, &ty, side, search))).unwrap_or(No)
}

fn continuous_by_form(nbe: &mut Evaluator, ty: &Value, side: Side, search: &mut Search) -> Certainty {
    match ty.kind() {
        Kind::Missing => Yes,
        Kind::Quantifier(binder, ..) => quantifier_continuous(nbe, ty, binder.former, false, side, search),
        Kind::Singleton(element, inner) => {
            let fixed = nbe.occurrence(element, search.variable) == Polarity::Erased;
            continuous(nbe, inner, side, search).min(if fixed { Yes } else { Dubious })
        }
        Kind::Guard(guard) => {
            let free = |nbe: &mut Evaluator, sizes: &[Value]| sizes.iter().all(|it| !nbe.mentions(it, search.variable));
            let condition = match &guard.right[..] {
                [] => Yes,
                _ if !free(nbe, &guard.left) => No,
                right if free(nbe, right) => Yes,
                [bound] if side == Side::Upper && !search.only_infinity => {
                    let strict = guard.kind == crate::core::GuardKind::Below;
                    let exact = nbe.as_variable_offset(bound) == Some((search.variable, 0));
                    if strict && exact { Yes } else { Dubious }
                }
                _ => No,
            };
            condition.min(continuous(nbe, &guard.body, side, search))
        }
        Kind::Below(true, bound) if !search.only_infinity => {
            if nbe.as_variable_offset(bound) == Some((search.variable, 0)) { Yes } else { No }
        }
        Kind::Sort(Sort::CoSet(_)) if !search.only_infinity => Dubious,
        Kind::Lambda(lambda, _) => {
            let variable = nbe.fresh_untyped(&lambda.name);
            let body = nbe.apply(ty, lambda.mode, variable);
            continuous(nbe, &body, side, search)
        }
        Kind::Neutral(neutral) => neutral_continuous(nbe, ty, neutral, side, search),
        _ => No,
    }
}

/// With `fields`, the quantifier is a constructor's argument, and the rest are its further arguments.
fn quantifier_continuous(
    nbe: &mut Evaluator,
    ty: &Value,
    former: Former,
    fields: bool,
    side: Side,
    search: &mut Search,
) -> Certainty {
    let Kind::Quantifier(binder, domain, _) = ty.kind() else { return No };
    let erased = binder.mode().is_erased();
    let rest = |nbe: &mut Evaluator, body: &Value, search: &mut Search| match fields {
        true => arguments_continuous(nbe, body, side, search),
        false => continuous(nbe, body, side, search),
    };
    let own_side = (former == Former::Function) == (side == Side::Upper);
    let level = nbe.context.level();
    let (_, body) = nbe.open(ty);
    if let (true, Kind::Below(strict, bound)) = (own_side, domain.kind())
        && let Some((_, offset)) = nbe.as_variable_offset(bound).filter(|&(it, _)| it == search.variable)
    {
        if search.only_infinity && (uses_large_inner(nbe, &body, search, level) || !is_small(nbe, ty)) {
            return No;
        }
        let in_bound = rest(nbe, &body, search);
        return match offset + u64::from(!strict) {
            0 => in_bound.max(Dubious),
            _ if search.only_infinity && *strict => in_bound,
            1 if erased => {
                let mut own = Search { variable: level, inner: nbe.context.level(), unfolding: vec![], ..*search };
                rest(nbe, &body, &mut own).min(in_bound.max(Dubious))
            }
            _ => No,
        };
    }
    // Otherwise one size must serve the whole domain at once, which only `#` is large enough to ensure.
    if !own_side && !search.only_infinity && (former == Former::Function || erased) {
        return No;
    }
    let domain_side = if former == Former::Function { side.opposite() } else { side };
    let in_domain = continuous(nbe, domain, domain_side, search);
    let lenient = if fields && erased { in_domain.max(Dubious) } else { in_domain };
    if lenient == No { No } else { lenient.min(rest(nbe, &body, search)) }
}

pub(super) fn arguments_continuous(nbe: &mut Evaluator, ty: &Value, side: Side, search: &mut Search) -> Certainty {
    match ty.kind() {
        Kind::Quantifier(..) => nbe.scoped(|nbe| quantifier_continuous(nbe, ty, Former::Pair, true, side, search)),
        Kind::Guard(guard) => {
            let involved = guard.left.iter().chain(&guard.right).any(|it| nbe.mentions(it, search.variable));
            arguments_continuous(nbe, &guard.body, side, search).min(if involved { Dubious } else { Yes })
        }
        _ => Yes,
    }
}

fn neutral_continuous(
    nbe: &mut Evaluator,
    ty: &Value,
    neutral: &Neutral,
    side: Side,
    search: &mut Search,
) -> Certainty {
    let is_partial = |data: &crate::core::Data| neutral.spine.len() < data.parameters + data.indices;
    match neutral.head {
        Head::Data(id) if is_partial(nbe.signature.data(id)) => No,
        Head::Data(id) if nbe.signature.data(id).sized => sized_continuous(nbe, id, ty, neutral, side, search),
        Head::Data(id) => visiting(nbe, Err(id), &neutral.spine, side, search, |nbe, search| {
            data_continuous(nbe, id, &neutral.spine, side, search)
        }),
        Head::Def(id) => match nbe.unfold_lazy(ty) {
            Some(body) => {
                visiting(nbe, Ok(id), &neutral.spine, side, search, |nbe, search| continuous(nbe, &body, side, search))
            }
            None if search.only_infinity => arguments_by_polarity(nbe, neutral, None, side, search),
            None => No,
        },
        Head::Var(level, _) if search.only_infinity && level != search.variable => {
            arguments_by_polarity(nbe, neutral, None, side, search)
        }
        _ => No,
    }
}

/// Meeting a type again with the same arguments is the induction hypothesis, but at an ordinary limit
/// a recursive value may need ever larger sizes, and an inductive one may cease to be well founded.
fn visiting(
    nbe: &mut Evaluator,
    head: Result<DefId, DataId>,
    spine: &Spine,
    side: Side,
    search: &mut Search,
    look: impl FnOnce(&mut Evaluator, &mut Search) -> Certainty,
) -> Certainty {
    let earlier: Vec<_> = search.unfolding.iter().filter(|it| it.head == head && it.side == side).collect();
    if earlier.iter().any(|visit| is_instance(nbe, spine, &visit.spine, search)) {
        let mut cycle = search.unfolding.iter().skip_while(|it| it.head != head);
        let is_inductive = cycle.any(|it| it.head.is_err_and(|id| !nbe.signature.data(id).coinductive));
        return if search.only_infinity || (side == Side::Upper && !is_inductive) { Yes } else { No };
    }
    if earlier.len() > MOST_VISITS {
        return No;
    }
    search.unfolding.push(Visit { head, side, spine: spine.clone() });
    let found = look(nbe, search);
    search.unfolding.pop();
    found
}

/// An inner size variable of the earlier visit stands for any size that is independent of the variable.
fn is_instance(nbe: &mut Evaluator, spine: &Spine, earlier: &Spine, search: &Search) -> bool {
    spine.iter().zip(earlier).all(|(now, then)| {
        let (Some(now), Some(then)) = (now.argument(), then.argument()) else { return false };
        let generic = then.as_variable().is_some_and(|level| level >= search.inner) && nbe.is_size(then);
        (generic && !nbe.mentions(now, search.variable)) || nbe.convertible(now, then)
    })
}

pub(super) fn arguments_by_polarity(
    nbe: &mut Evaluator,
    neutral: &Neutral,
    except: Option<usize>,
    side: Side,
    search: &mut Search,
) -> Certainty {
    let polarities = nbe.spine_polarities(neutral);
    let mut found = Yes;
    for (at, elim) in neutral.spine.iter().enumerate().filter(|&(at, _)| Some(at) != except) {
        let Some(argument) = elim.argument() else { continue };
        found = found.min(match polarities[at] {
            Polarity::Erased => Yes,
            _ if nbe.occurrence(argument, search.variable) == Polarity::Erased => Yes,
            Polarity::StrictlyPositive | Polarity::Positive => continuous(nbe, argument, side, search),
            Polarity::Negative => continuous(nbe, argument, side.opposite(), search),
            _ => No,
        });
    }
    found
}

impl Side {
    fn opposite(self) -> Side {
        if self == Side::Upper { Side::Lower } else { Side::Upper }
    }

    /// The variance that makes a type continuous on this side for free.
    pub(super) fn direction(self) -> Polarity {
        if self == Side::Upper { Polarity::Positive } else { Polarity::Negative }
    }
}
