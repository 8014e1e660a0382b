//! Semi-continuity of a type in a size: what lets a fact pass between a limit and the sizes below it.
//!
//! `T` is *upper* if what lies in `T j` for all large `j` below the limit lies in `T` at the limit, and *lower* if
//! the converse holds. docs/totality.md has the argument for each rule.

use crate::checker::Checker;
use crate::core::{DataId, DefId, Former, Head, Kind, Lattice, Level, Neutral, Polarity, Sort, Spine, Value};
use std::fmt;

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

impl Checker<'_> {
    /// Whether `#` may stand for the variable of a bounded quantifier, as far as `#` alone is concerned.
    pub(super) fn continuous_at_limit(&mut self, quantifier: &Value) -> Certainty {
        self.body_continuous(quantifier, true)
    }

    pub(super) fn continuous_everywhere(&mut self, quantifier: &Value) -> Certainty {
        self.body_continuous(quantifier, false)
    }

    fn body_continuous(&mut self, quantifier: &Value, only_infinity: bool) -> Certainty {
        let Kind::Quantifier(binder, ..) = quantifier.kind() else { return No };
        let side = if binder.former == Former::Function { Side::Upper } else { Side::Lower };
        let found = self.scoped(|this| {
            let variable = this.context.level();
            let (_, body) = this.open(quantifier);
            let inner = this.context.level();
            this.continuous(&body, side, &mut Search { variable, only_infinity, inner, unfolding: vec![] })
        });
        // A value that can look at the size is not the same value at `#`.
        if binder.mode().is_erased() { found } else { found.min(Dubious) }
    }

    /// Semi-continuity at every limit, as induction on a size needs.
    pub fn continuous_in(&mut self, ty: &Value, variable: Level, side: Side) -> Certainty {
        self.continuous(ty, side, &mut self.search_everywhere(variable))
    }

    /// The same for all the arguments in a constructor's type.
    pub fn arguments_continuous_in(&mut self, ty: &Value, variable: Level, side: Side) -> Certainty {
        self.arguments_continuous(ty, side, &mut self.search_everywhere(variable))
    }

    /// The same at `#` alone.
    pub fn arguments_continuous_at_limit(&mut self, ty: &Value, variable: Level, side: Side) -> Certainty {
        let mut search = Search { only_infinity: true, ..self.search_everywhere(variable) };
        self.arguments_continuous(ty, side, &mut search)
    }

    /// Whether a value depends on an inner variable, below `end`, that has too many values for one size to serve all.
    pub(super) fn uses_large_inner(&mut self, value: &Value, search: &Search, end: Level) -> bool {
        (search.inner.0..end.0).map(Level).any(|level| {
            self.occurrence(value, level) != Polarity::Erased && !self.is_small(&self.context.local(level).ty.clone())
        })
    }

    fn search_everywhere(&self, variable: Level) -> Search {
        Search { variable, only_infinity: false, inner: self.context.level(), unfolding: vec![] }
    }

    pub(super) fn continuous(&mut self, ty: &Value, side: Side, search: &mut Search) -> Certainty {
        if side.direction().allows(self.occurrence(ty, search.variable)) {
            return Yes;
        }
        let ty = self.force(ty);
        self.deeper(|this| this.scoped(|this| this.continuous_by_form(&ty, side, search))).unwrap_or(No)
    }

    fn continuous_by_form(&mut self, ty: &Value, side: Side, search: &mut Search) -> Certainty {
        match ty.kind() {
            Kind::Missing => Yes,
            Kind::Quantifier(binder, ..) => self.quantifier_continuous(ty, binder.former, false, side, search),
            Kind::Singleton(element, inner) => {
                let fixed = self.occurrence(element, search.variable) == Polarity::Erased;
                self.continuous(inner, side, search).min(if fixed { Yes } else { Dubious })
            }
            Kind::Guard(guard) => {
                let free =
                    |this: &mut Self, sizes: &[Value]| sizes.iter().all(|it| !this.mentions(it, search.variable));
                let condition = match &guard.right[..] {
                    [] => Yes,
                    _ if !free(self, &guard.left) => No,
                    right if free(self, right) => Yes,
                    [bound] if side == Side::Upper && !search.only_infinity => {
                        let strict = guard.kind == crate::core::GuardKind::Below;
                        let exact = self.as_variable_offset(bound) == Some((search.variable, 0));
                        if strict && exact { Yes } else { Dubious }
                    }
                    _ => No,
                };
                condition.min(self.continuous(&guard.body, side, search))
            }
            Kind::Below(true, bound) if !search.only_infinity => {
                if self.as_variable_offset(bound) == Some((search.variable, 0)) { Yes } else { No }
            }
            Kind::Sort(Sort::CoSet(_)) if !search.only_infinity => Dubious,
            Kind::Lambda(lambda, _) => {
                let variable = self.fresh_untyped(&lambda.name);
                let body = self.apply(ty, lambda.mode, variable);
                self.continuous(&body, side, search)
            }
            Kind::Neutral(neutral) => self.neutral_continuous(ty, neutral, side, search),
            _ => No,
        }
    }

    /// With `fields`, the quantifier is a constructor's argument, and the rest are its further arguments.
    fn quantifier_continuous(
        &mut self,
        ty: &Value,
        former: Former,
        fields: bool,
        side: Side,
        search: &mut Search,
    ) -> Certainty {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { return No };
        let erased = binder.mode().is_erased();
        let rest = |this: &mut Self, body: &Value, search: &mut Search| match fields {
            true => this.arguments_continuous(body, side, search),
            false => this.continuous(body, side, search),
        };
        let own_side = (former == Former::Function) == (side == Side::Upper);
        let level = self.context.level();
        let (_, body) = self.open(ty);
        if let (true, Kind::Below(strict, bound)) = (own_side, domain.kind())
            && let Some((_, offset)) = self.as_variable_offset(bound).filter(|&(it, _)| it == search.variable)
        {
            if search.only_infinity && (self.uses_large_inner(&body, search, level) || !self.is_small(ty)) {
                return No;
            }
            let in_bound = rest(self, &body, search);
            return match offset + u64::from(!strict) {
                0 => in_bound.max(Dubious),
                _ if search.only_infinity && *strict => in_bound,
                1 if erased => {
                    let mut own = Search { variable: level, inner: self.context.level(), unfolding: vec![], ..*search };
                    rest(self, &body, &mut own).min(in_bound.max(Dubious))
                }
                _ => No,
            };
        }
        // Otherwise one size must serve the whole domain at once, which only `#` is large enough to ensure.
        if !own_side && !search.only_infinity && (former == Former::Function || erased) {
            return No;
        }
        let domain_side = if former == Former::Function { side.opposite() } else { side };
        let in_domain = self.continuous(domain, domain_side, search);
        let lenient = if fields && erased { in_domain.max(Dubious) } else { in_domain };
        if lenient == No { No } else { lenient.min(rest(self, &body, search)) }
    }

    pub(super) fn arguments_continuous(&mut self, ty: &Value, side: Side, search: &mut Search) -> Certainty {
        match ty.kind() {
            Kind::Quantifier(..) => {
                self.scoped(|this| this.quantifier_continuous(ty, Former::Pair, true, side, search))
            }
            Kind::Guard(guard) => {
                let involved = guard.left.iter().chain(&guard.right).any(|it| self.mentions(it, search.variable));
                self.arguments_continuous(&guard.body, side, search).min(if involved { Dubious } else { Yes })
            }
            _ => Yes,
        }
    }

    fn neutral_continuous(&mut self, ty: &Value, neutral: &Neutral, side: Side, search: &mut Search) -> Certainty {
        let is_partial = |data: &crate::core::Data| neutral.spine.len() < data.parameters + data.indices;
        match neutral.head {
            Head::Data(id) if is_partial(self.signature.data(id)) => No,
            Head::Data(id) if self.signature.data(id).sized => self.sized_continuous(id, ty, neutral, side, search),
            Head::Data(id) => self.visiting(Err(id), &neutral.spine, side, search, |this, search| {
                this.data_continuous(id, &neutral.spine, side, search)
            }),
            Head::Def(id) => match self.unfold_lazy(ty) {
                Some(body) => self.visiting(Ok(id), &neutral.spine, side, search, |this, search| {
                    this.continuous(&body, side, search)
                }),
                None if search.only_infinity => self.arguments_by_polarity(neutral, None, side, search),
                None => No,
            },
            Head::Var(level, _) if search.only_infinity && level != search.variable => {
                self.arguments_by_polarity(neutral, None, side, search)
            }
            _ => No,
        }
    }

    /// Meeting a type again with the same arguments is the induction hypothesis, but at an ordinary limit
    /// a recursive value may need ever larger sizes, and an inductive one may cease to be well founded.
    fn visiting(
        &mut self,
        head: Result<DefId, DataId>,
        spine: &Spine,
        side: Side,
        search: &mut Search,
        look: impl FnOnce(&mut Self, &mut Search) -> Certainty,
    ) -> Certainty {
        let earlier: Vec<_> = search.unfolding.iter().filter(|it| it.head == head && it.side == side).collect();
        if earlier.iter().any(|visit| self.is_instance(spine, &visit.spine, search)) {
            let mut cycle = search.unfolding.iter().skip_while(|it| it.head != head);
            let is_inductive = cycle.any(|it| it.head.is_err_and(|id| !self.signature.data(id).coinductive));
            return if search.only_infinity || (side == Side::Upper && !is_inductive) { Yes } else { No };
        }
        if earlier.len() > MOST_VISITS {
            return No;
        }
        search.unfolding.push(Visit { head, side, spine: spine.clone() });
        let found = look(self, search);
        search.unfolding.pop();
        found
    }

    /// An inner size variable of the earlier visit stands for any size that is independent of the variable.
    fn is_instance(&mut self, spine: &Spine, earlier: &Spine, search: &Search) -> bool {
        spine.iter().zip(earlier).all(|(now, then)| {
            let (Some(now), Some(then)) = (now.argument(), then.argument()) else { return false };
            let generic = then.as_variable().is_some_and(|level| level >= search.inner) && self.is_size(then);
            (generic && !self.mentions(now, search.variable)) || self.convertible(now, then)
        })
    }

    pub(super) fn arguments_by_polarity(
        &mut self,
        neutral: &Neutral,
        except: Option<usize>,
        side: Side,
        search: &mut Search,
    ) -> Certainty {
        let polarities = self.spine_polarities(neutral);
        let mut found = Yes;
        for (at, elim) in neutral.spine.iter().enumerate().filter(|&(at, _)| Some(at) != except) {
            let Some(argument) = elim.argument() else { continue };
            found = found.min(match polarities[at] {
                Polarity::Erased => Yes,
                _ if self.occurrence(argument, search.variable) == Polarity::Erased => Yes,
                Polarity::StrictlyPositive | Polarity::Positive => self.continuous(argument, side, search),
                Polarity::Negative => self.continuous(argument, side.opposite(), search),
                _ => No,
            });
        }
        found
    }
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

impl fmt::Display for Side {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(if *self == Side::Upper { "upper semi-continuous" } else { "lower semi-continuous" })
    }
}
