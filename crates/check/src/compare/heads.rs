//! Comparing values whose heads show: constructors, pairs, and stuck spines.

use super::{At, Compared, Comparer, How, Relation};
use crate::core::{Case, Elim, Env, Former, Head, Kind, Neutral, Pattern, Polarity, Value};
use crate::messages::{Mismatch, Unlike, UnprovedRule};
use crate::nbe::{Layer, identical, without_guards};
use crate::properties;

/// A type, and two values that are still to be compared at it.
type Tail = (Value, Value, Value);

/// Whether two stuck values have the same head and as many arguments.
pub(super) fn may_agree(left: &Neutral, right: &Neutral) -> bool {
    left.spine.len() == right.spine.len()
        && match (&left.head, &right.head) {
            (Head::Var(a, _), Head::Var(b, _)) => a == b,
            (Head::Def(a), Head::Def(b)) => a == b,
            (Head::Data(a), Head::Data(b)) => a == b,
            (Head::Case(a, _), Head::Case(b, _)) => a.branches.len() == b.branches.len(),
            _ => false,
        }
}

impl Comparer<'_, '_> {
    pub(super) fn compare_heads(
        &mut self,
        how: How,
        element: Option<&Value>,
        at: &At,
        left: &Value,
        right: &Value,
    ) -> Compared {
        match (left.kind(), right.kind()) {
            (Kind::Con(..), Kind::Con(..)) => self.compare_constructors(how, at, left, right),
            (Kind::Pair(..), Kind::Pair(..)) => self.compare_pairs(how, at, left, right),
            (Kind::Neutral(a), Kind::Neutral(b)) if may_agree(a, b) => self.compare_neutrals(how, left, right),
            (Kind::Quantifier(a, ..), Kind::Quantifier(b, ..)) if a.former == b.former => {
                self.compare_quantifiers(how, element, left, right)
            }
            (Kind::Sort(a), Kind::Sort(b)) => {
                let outcome = self.compare_sorts(how, a, b);
                outcome.map_err(|_| self.mismatch(Unlike::Universes { found: left, expected: right }))
            }
            _ if left.is_size_type() && right.is_size_type() => self.compare_size_types(how, left, right, None),
            _ => self.compare_unlike(how, left, right),
        }
    }

    /// An empty type is below every type. MiniAgda also puts every type below a unit type.
    fn compare_unlike(&mut self, how: How, left: &Value, right: &Value) -> Compared {
        if self.nbe.is_blocked(left) || self.nbe.is_blocked(right) {
            return self.postpone();
        }
        if how.relation == Relation::AtMost {
            if left.as_data().is_some_and(|(id, _)| self.nbe.signature.is_empty(id)) {
                return Ok(());
            }
            if right.as_data().is_some_and(|(id, _)| self.nbe.signature.is_unit(id)) {
                return self.assume(UnprovedRule::BelowUnit { found: left, unit: right });
            }
        }
        Err(self.differ(left, right))
    }

    /// Goes along last arguments in a loop, so that a large number or a long list needs no stack.
    ///
    /// ```text
    ///  as = bs, but for the erased arguments
    /// ───────────────────────────────────────
    ///               c as = c bs
    /// ```
    pub(super) fn compare_constructors(&mut self, how: How, at: &At, left: &Value, right: &Value) -> Compared {
        let mut rest = self.compare_all_but_tail(how, at, left, right)?;
        while let Some((ty, left, right)) = rest.filter(|_| self.nbe.spend(super::STEPS_PER_COMPARISON)) {
            rest = self.compare_all_but_tail(how.equal(), &At::Same(ty), &left, &right)?;
        }
        Ok(())
    }

    /// Leaves over the last arguments, with their type, if they are constructors again.
    fn compare_all_but_tail(
        &mut self,
        how: How,
        at: &At,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Tail>, Mismatch> {
        let (Kind::Con(id, lefts), Kind::Con(other, rights)) = (left.kind(), right.kind()) else { return Ok(None) };
        if id != other {
            return Err(self.differ(left, right));
        }
        let mut at = self.map_types(at, |this, ty| {
            let ty = this.nbe.expose(ty);
            this.nbe.constructor_type(*id, ty.as_data()?.1).ok()
        });
        let constructor = self.nbe.signature.constructor(*id).clone();
        for (position, ((argument, a), b)) in constructor.arguments.iter().zip(lefts).zip(rights).enumerate() {
            // The types agree, so arguments that they determine agree too.
            let polarity = if argument.mode.is_erased() { Polarity::Erased } else { Polarity::Mixed };
            if position + 1 == lefts.len()
                && polarity == Polarity::Mixed
                && let Some(tail) = self.as_tail(&at, a, b)
            {
                return Ok(Some(tail));
            }
            at = self.compare_argument(how, polarity, &at, a, b)?;
            at = self.map_types(&at, |_, ty| Some(without_guards(ty.clone())));
        }
        Ok(None)
    }

    /// Two different constructor values of a type without eta. The types may differ in the sizes that went before.
    fn as_tail(&mut self, at: &At, left: &Value, right: &Value) -> Option<Tail> {
        let domain = |ty: &Value| Some(ty.as_quantifier(Former::Function)?.1.clone());
        let ty = match at {
            At::Same(ty) => domain(ty)?,
            At::Apart(a, b) => domain(a).zip(domain(b)).filter(|(a, b)| self.nbe.same_but_for_sizes(a, b))?.1,
            At::Unknown => return None,
        };
        let ty = self.nbe.force(&ty);
        let has_choice = self.nbe.signature.data(ty.as_data()?.0).constructors.len() > 1;
        if !has_choice
            || self.nbe.metas.has_open_terms()
            || identical(left, right)
            || self.nbe.eta_instance(&ty).is_some()
        {
            return None;
        }
        let (left, right) = (self.nbe.force(left), self.nbe.force(right));
        matches!((left.kind(), right.kind()), (Kind::Con(..), Kind::Con(..))).then_some((ty, left, right))
    }

    fn compare_pairs(&mut self, how: How, at: &At, left: &Value, right: &Value) -> Compared {
        let (Kind::Pair(mode, a, rest_a), Kind::Pair(_, b, rest_b)) = (left.kind(), right.kind()) else {
            return Ok(());
        };
        let at = self
            .map_types(at, |this, ty| Some(this.nbe.expose(ty)).filter(|it| it.as_quantifier(Former::Pair).is_some()));
        let polarity = if mode.is_erased() { Polarity::Erased } else { Polarity::Mixed };
        let rest = self.compare_argument(how, polarity, &at, a, b)?;
        self.compare(how.equal(), &rest, rest_a, rest_b)
    }

    /// ```text
    ///  h : p (x : A) -> B    a and b compare at A as the polarity p says
    /// ───────────────────────────────────────────────────────────────────
    ///                              h a ≤ h b
    /// ```
    pub(super) fn compare_neutrals(&mut self, how: How, left: &Value, right: &Value) -> Compared {
        let (Some(a), Some(b)) = (left.as_neutral(), right.as_neutral()) else { return Ok(()) };
        if let (Head::Case(left_case, left_env), Head::Case(right_case, right_env)) = (&a.head, &b.head) {
            self.compare_cases(how, (left_case, left_env), (right_case, right_env))
                .map_err(|_| self.differ(left, right))?;
        }
        let mut at = self.nbe.head_type(&a.head).map_or(At::Unknown, At::Same);
        for (position, pair) in a.spine.iter().zip(&b.spine).enumerate() {
            at = self.map_types(&at, |this, ty| Some(this.nbe.expose(ty)));
            at = match pair {
                (Elim::Arg(mode, x), Elim::Arg(_, y)) => {
                    let declared = match &at {
                        At::Same(ty) | At::Apart(ty, _) => {
                            ty.as_quantifier(Former::Function).map(|(it, _)| it.polarity)
                        }
                        At::Unknown => None,
                    };
                    let polarity =
                        if mode.is_erased() { Polarity::Erased } else { declared.unwrap_or(Polarity::Mixed) };
                    match self.compare_argument(how, polarity, &at, x, y) {
                        Err(_) if self.nbe.is_blocked(left) || self.nbe.is_blocked(right) => return self.postpone(),
                        outcome => outcome?,
                    }
                }
                (Elim::Field(x), Elim::Field(y)) if x == y => match &at {
                    At::Same(ty) => self.nbe.type_after(ty, a, position).map_or(At::Unknown, At::Same),
                    At::Apart(s, t) => {
                        let types = self.nbe.type_after(s, a, position).zip(self.nbe.type_after(t, b, position));
                        types.map_or(At::Unknown, |(s, t)| At::Apart(s, t))
                    }
                    At::Unknown => At::Unknown,
                },
                _ => return Err(self.differ(left, right)),
            };
        }
        Ok(())
    }

    /// Compares two arguments of the quantifiers `at`, and gives the types of what follows.
    fn compare_argument(
        &mut self,
        how: How,
        polarity: Polarity,
        at: &At,
        left: &Value,
        right: &Value,
    ) -> Result<At, Mismatch> {
        let domain =
            |ty: &Value| if let Kind::Quantifier(_, domain, _) = ty.kind() { Some(domain.clone()) } else { None };
        let domains = self.map_types(at, |_, ty| domain(ty));
        if polarity == Polarity::Erased {
            self.guess_erased(&domains, left, right);
        }
        self.compare_under(polarity, how, &domains, left, right)?;
        Ok(match (at, &domains) {
            (At::Same(ty), At::Same(_)) => {
                let dependent = matches!(ty.kind(), Kind::Quantifier(it, ..) if it.dependent);
                // Where the arguments are ordered, the larger one gives a type that holds both sides.
                let larger = if polarity == Polarity::Negative { left } else { right };
                let after = self.nbe.instantiate(ty, larger.clone());
                if dependent && polarity == Polarity::Erased && !identical(left, right) {
                    At::Apart(self.nbe.instantiate(ty, left.clone()), after)
                } else {
                    At::Same(after)
                }
            }
            (At::Apart(s, t), At::Same(_) | At::Apart(..)) => {
                At::Apart(self.nbe.instantiate(s, left.clone()), self.nbe.instantiate(t, right.clone()))
            }
            _ => At::Unknown,
        })
    }

    fn map_types(&mut self, at: &At, mut change: impl FnMut(&mut Self, &Value) -> Option<Value>) -> At {
        match at {
            At::Unknown => None,
            At::Same(ty) => change(self, ty).map(At::Same),
            At::Apart(left, right) => {
                change(self, left).zip(change(self, right)).map(|(left, right)| At::of(left, right))
            }
        }
        .unwrap_or(At::Unknown)
    }

    fn compare_cases(&mut self, how: How, left: (&Case, &Env), right: (&Case, &Env)) -> Compared {
        let (scrutinee, other) = (self.nbe.eval(&left.0.scrutinee, left.1), self.nbe.eval(&right.0.scrutinee, right.1));
        self.compare(how.equal(), &At::Unknown, &scrutinee, &other)?;
        left.0.branches.iter().zip(&right.0.branches).try_for_each(|(a, b)| {
            let ([Elim::Arg(_, pattern)], [Elim::Arg(_, twin)]) = (&a.patterns[..], &b.patterns[..]) else {
                return Ok(());
            };
            if !same_pattern(pattern, twin) {
                return Err(Mismatch::default());
            }
            let (Some(left_body), Some(right_body)) = (&a.body, &b.body) else { return Ok(()) };
            self.scoped(|this| {
                let mut env = left.1.clone();
                let matched = this.nbe.open_pattern(pattern, &mut env);
                let bound: Vec<_> = env.iter().take(pattern.width() as usize).cloned().collect();
                let other_env = bound.into_iter().rev().fold(right.1.clone(), Env::push);
                properties::learn_untyped(this.nbe, &scrutinee, &matched);
                let (left, right) = (this.nbe.eval(left_body, &env), this.nbe.eval(right_body, &other_env));
                this.compare(How { in_branch: true, ..how }, &At::Unknown, &left, &right)
            })
        })
    }
}

fn same_pattern(left: &Pattern, right: &Pattern) -> bool {
    match (left, right) {
        (Pattern::Pair(_, a), Pattern::Pair(_, b)) => same_pattern(&a.0, &b.0) && same_pattern(&a.1, &b.1),
        (
            Pattern::Con { constructor, ghosts, arguments, .. },
            Pattern::Con { constructor: c, ghosts: g, arguments: others, .. },
        ) => (constructor, ghosts) == (c, g) && arguments.iter().zip(others).all(|(a, b)| same_pattern(a, b)),
        (Pattern::Var(_) | Pattern::Dot, Pattern::Var(_) | Pattern::Dot) => true,
        _ => std::mem::discriminant(left) == std::mem::discriminant(right),
    }
}
