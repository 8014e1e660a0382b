//! Subtyping and conversion: one relation, directed by types where they are known.

mod comparer;
mod formers;
mod heads;
mod sizes;
mod unknowns;

pub(crate) use comparer::{Compared, Comparer, Ledger, evaluator};

use crate::core::{Former, Head, Kind, Mode, Polarity, Value};
use crate::messages::{Mismatch, Unlike, UnprovedRule};
use crate::nbe::{Layer, Role, identical};
use crate::properties;

/// Comparing two heads takes about as long as this many steps of evaluation.
const STEPS_PER_COMPARISON: u64 = 12;

/// How many fields of `cofun` calls may be unfolded within one another; two infinite values may never differ.
const MOST_OBSERVED: u8 = 24;

/// Unfolding two whole calls counts as this many fields, since each of their parts is compared.
const WHOLE_CALLS: u8 = 8;

/// What that may cost, so that two calls that differ give a mismatch and not a limit.
const UNFOLDING_STEPS: u64 = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Equal,
}

#[derive(Clone, Copy)]
pub(crate) struct How {
    relation: Relation,
    /// The side on which a `cofun` was unfolded. Only that side unfolds again, so comparison ends.
    unfolded: Option<Hand>,
    /// How many fields of `cofun` calls were unfolded on the way here.
    observed: u8,
    /// Inside a stuck `case`, a recursive call that unfolds to a stuck `case` again is first compared as it stands.
    in_branch: bool,
    ignore_sizes: bool,
    /// Erased arguments must agree too, but for sizes.
    with_erased: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hand {
    Left,
    Right,
}

/// The types of the two sides. They part after an erased argument, which is not compared.
#[derive(Clone)]
pub(crate) enum At {
    Unknown,
    Same(Value),
    Apart(Value, Value),
}

impl How {
    pub fn new(relation: Relation) -> How {
        How { relation, unfolded: None, observed: 0, in_branch: false, ignore_sizes: false, with_erased: false }
    }

    fn equal(self) -> How {
        How { relation: Relation::Equal, ..self }
    }

    fn swapped(self) -> How {
        How { unfolded: self.unfolded.map(|hand| if hand == Hand::Left { Hand::Right } else { Hand::Left }), ..self }
    }
}

impl At {
    fn of(left: Value, right: Value) -> At {
        if left.is(&right) { At::Same(left) } else { At::Apart(left, right) }
    }

    fn swapped(&self) -> At {
        if let At::Apart(left, right) = self { At::Apart(right.clone(), left.clone()) } else { self.clone() }
    }
}

impl Comparer<'_, '_> {
    /// `element`, where given, is the value whose type `found` is; singleton types need it.
    pub fn subtype(&mut self, element: Option<&Value>, found: &Value, expected: &Value) -> Compared {
        self.compare_types(How::new(Relation::AtMost), element, found, expected)
    }

    pub fn require_equal(&mut self, ty: &Value, left: &Value, right: &Value) -> Compared {
        self.compare(How::new(Relation::Equal), &At::Same(ty.clone()), left, right)
    }

    /// Compares as a position of this polarity demands.
    pub fn compare_under(&mut self, polarity: Polarity, how: How, at: &At, left: &Value, right: &Value) -> Compared {
        match polarity {
            Polarity::Erased if how.with_erased => {
                self.compare(How { ignore_sizes: true, ..how.equal() }, at, left, right)
            }
            Polarity::Erased => Ok(()),
            Polarity::Positive | Polarity::StrictlyPositive => self.compare(how, at, left, right),
            Polarity::Negative => self.compare(how.swapped(), &at.swapped(), right, left),
            Polarity::Mixed | Polarity::Parametric => self.compare(how.equal(), at, left, right),
        }
    }

    pub fn compare(&mut self, how: How, at: &At, left: &Value, right: &Value) -> Compared {
        self.deeper(|this| match at {
            At::Apart(left_type, right_type) => this.compare_apart(how, left_type, right_type, left, right),
            _ if identical(left, right) => Ok(()),
            At::Same(ty) => this.compare_at(how, ty, left, right),
            At::Unknown => this.compare_shapes(how, None, at, left, right),
        })
        .unwrap_or(Ok(()))
    }

    fn compare_types(&mut self, how: How, element: Option<&Value>, left: &Value, right: &Value) -> Compared {
        if identical(left, right) {
            return Ok(());
        }
        self.deeper(|this| this.compare_shapes(how, element, &At::Unknown, left, right)).unwrap_or(Ok(()))
    }

    /// The rules that a type decides: eta, and the order on sizes. A type behind a `cofun` gives none, since eta
    /// for a recursive function type would never end.
    fn compare_at(&mut self, how: How, ty: &Value, left: &Value, right: &Value) -> Compared {
        let ty = self.nbe.force(ty);
        if ty.is_size_type() {
            return self.compare_sizes(how, left, right);
        }
        if let Some(outcome) = self.compare_unknowns(how, &At::Same(ty.clone()), left, right) {
            return outcome;
        }
        match ty.kind() {
            Kind::Singleton(_, inner) => self.compare(how, &At::Same(inner.clone()), left, right),
            Kind::Guard(guard) => self.compare(how, &At::Same(guard.body.clone()), left, right),
            Kind::Quantifier(binder, ..) if binder.former == Former::Function => {
                self.compare_functions(how, &ty, left, right)
            }
            _ if ty.as_data().is_some_and(|(id, _)| self.nbe.signature.is_empty(id)) => Ok(()),
            _ => match self.nbe.eta_instance(&ty) {
                Some(instance) => {
                    let [left, right] = [left, right].map(|side| {
                        let side = self.nbe.whnf(side);
                        let is_built = matches!(side.kind(), Kind::Con(id, _) if *id == instance.constructor);
                        if is_built {
                            side
                        } else {
                            Value::new(Kind::Con(instance.constructor, self.nbe.expand(&side, &instance)))
                        }
                    });
                    self.compare_constructors(how, &At::Same(ty.clone()), &left, &right)
                }
                None => self.compare_shapes(how, None, &At::Same(ty.clone()), left, right),
            },
        }
    }

    /// Equal functions may be used on a larger domain than the one they are compared on. So the argument gets no
    /// bound, and an equation that holds only by a singleton, in the domain or in a result, is an assumption.
    ///
    /// ```text
    ///  Γ, x : A ⊢ f x = g x : B
    /// ──────────────────────────
    ///  Γ ⊢ f = g : (x : A) -> B
    /// ```
    fn compare_functions(&mut self, how: How, ty: &Value, left: &Value, right: &Value) -> Compared {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { return Ok(()) };
        let on = |this: &mut Self, domain: &Value, role| {
            this.scoped(|this| {
                let (level, variable) = (this.nbe.context.level(), this.nbe.fresh(&binder.name, domain));
                this.nbe.context.local_mut(level).role = role;
                let at = At::Same(this.nbe.instantiate(ty, variable.clone()));
                this.compare_applied(how, &at, binder.mode(), &variable, left, right)
            })
        };
        let unbounded = if domain.is_size_type() { &self.nbe.size_type() } else { domain };
        if !self.nbe.signature.history.singletons || self.is_provisional() {
            return on(self, unbounded, Role::Rigid);
        }
        let general =
            if properties::may_hold_singleton(self.nbe, unbounded, 6) { &Value::irrelevant() } else { unbounded };
        if self.only_asks() {
            return on(self, general, Role::Arbitrary);
        } else if self.speculate(|this| on(this, general, Role::Arbitrary)) {
            return Ok(());
        }
        on(self, unbounded, Role::Rigid)?;
        self.assume(UnprovedRule::EqualBySingleton)
    }

    fn compare_applied(
        &mut self,
        how: How,
        at: &At,
        mode: Mode,
        variable: &Value,
        left: &Value,
        right: &Value,
    ) -> Compared {
        let (left, right) =
            (self.nbe.apply(left, mode, variable.clone()), self.nbe.apply(right, mode, variable.clone()));
        self.compare(how, at, &left, &right)
    }

    /// Two values of different types. Eta makes equality depend on the type, so beyond constructors, and functions on
    /// one domain, that is an assumption: it would carry an equation that holds at `Unit` over to `Bool`.
    fn compare_apart(
        &mut self,
        how: How,
        left_type: &Value,
        right_type: &Value,
        left: &Value,
        right: &Value,
    ) -> Compared {
        if self.is_provisional() || self.nbe.same_but_for_sizes(left_type, right_type) {
            return self.compare(how, &At::Same(right_type.clone()), left, right);
        }
        let (left_type, right_type) = (self.nbe.force(left_type), self.nbe.force(right_type));
        match (left_type.kind(), right_type.kind()) {
            (Kind::Sort(_), Kind::Sort(_)) | (Kind::Missing, _) | (_, Kind::Missing) => {
                return self.compare(how, &At::Unknown, left, right);
            }
            (Kind::Singleton(_, inner), _) => {
                return self.compare(how, &At::Apart(inner.clone(), right_type.clone()), left, right);
            }
            (_, Kind::Singleton(_, inner)) => {
                return self.compare(how, &At::Apart(left_type.clone(), inner.clone()), left, right);
            }
            _ if !formers::same_shape(&left_type, &right_type) => {
                return Err(self.mismatch(Unlike::Types(&left_type, &right_type)));
            }
            _ => {}
        }
        if let (Some((binder, domain)), Some((_, other))) =
            (left_type.as_quantifier(Former::Function), right_type.as_quantifier(Former::Function))
        {
            self.scoped(|this| {
                let variable = this.nbe.fresh_untyped(&binder.name);
                let at = At::Apart(
                    this.nbe.instantiate(&left_type, variable.clone()),
                    this.nbe.instantiate(&right_type, variable.clone()),
                );
                this.compare_applied(how, &at, binder.mode(), &variable, left, right)
            })?;
            if binder.mode().is_erased() || self.nbe.same_but_for_sizes(domain, other) {
                return Ok(());
            }
        } else {
            let (left, right) = (self.nbe.force(left), self.nbe.force(right));
            if matches!((left.kind(), right.kind()), (Kind::Con(..), Kind::Con(..))) {
                return self.compare_constructors(how, &At::Apart(left_type, right_type), &left, &right);
            }
            self.compare(how, &At::Same(left_type.clone()), &left, &right)?;
        }
        self.assume(UnprovedRule::EqualAcrossTypes(&left_type, &right_type))
    }

    fn compare_sizes(&mut self, how: How, left: &Value, right: &Value) -> Compared {
        if how.ignore_sizes {
            return Ok(());
        }
        self.require_at_most(left, right)?;
        if how.relation == Relation::Equal { self.require_at_most(right, left) } else { Ok(()) }
    }

    fn compare_shapes(&mut self, how: How, element: Option<&Value>, at: &At, left: &Value, right: &Value) -> Compared {
        if !self.nbe.spend(STEPS_PER_COMPARISON) {
            return Ok(());
        }
        if let Some(outcome) = self.compare_unknowns(how, at, left, right) {
            return outcome;
        }
        let (a, b) = (self.nbe.force(left), self.nbe.force(right));
        if how.in_branch && is_stuck_case(&a) && is_stuck_case(&b) && self.agree_folded(how, left, right) {
            return Ok(());
        }
        if let Some(outcome) = self.compare_unknowns(how, at, &a, &b) {
            return outcome;
        }
        let as_types = matches!(at, At::Unknown);
        match (a.kind(), b.kind()) {
            (Kind::Missing, _) | (_, Kind::Missing) => {
                self.nbe.skipped = true;
                Ok(())
            }
            (Kind::Singleton(..) | Kind::Guard(_), _) | (_, Kind::Singleton(..) | Kind::Guard(_)) => {
                self.compare_refined(how, element, &a, &b)
            }
            (Kind::Lambda(lambda, _), Kind::Lambda(..) | Kind::Neutral(_))
            | (Kind::Neutral(_), Kind::Lambda(lambda, _)) => self.scoped(|this| {
                let variable = this.nbe.fresh_untyped(&lambda.name);
                this.compare_applied(how, &At::Unknown, lambda.mode, &variable, &a, &b)
            }),
            (Kind::Size(_), _) | (_, Kind::Size(_)) => self.compare_sizes(how, &a, &b),
            _ if as_types && self.is_size_variable(&a) => self.compare_sizes(how, &a, &b),
            _ => self.compare_unfolding(how, element, at, a, b),
        }
    }

    fn is_size_variable(&mut self, value: &Value) -> bool {
        (value.as_variable().is_some() || self.nbe.as_size_meta(value).is_some()) && self.nbe.is_size(value)
    }

    fn is_lazy_call(&self, value: &Value) -> bool {
        value.head_def().is_some_and(|id| self.nbe.signature.def(id).lazy)
    }

    /// A call of a recursive `cofun` unfolds when the other side is not one, and only on one side.
    fn compare_unfolding(&mut self, how: How, element: Option<&Value>, at: &At, left: Value, right: Value) -> Compared {
        if let (Some(a), Some(b)) = (left.as_neutral(), right.as_neutral())
            && heads::may_agree(a, b)
            && (self.is_lazy_call(&left) && self.unfolds_unconditionally(&left) || !self.is_lazy_call(&left))
        {
            let outcome = self.compare_neutrals(how, &left, &right);
            return outcome.or_else(|why| self.compare_unfolded(how, at, &left, &right, why));
        }
        let abbreviates =
            |this: &Self, call: &Value| call.head_def().is_some_and(|id| this.nbe.signature.def(id).abbreviates);
        let (unfolded, left, right) = match (self.nbe.unfold_lazy(&left), self.nbe.unfold_lazy(&right)) {
            (Some(body), _) if abbreviates(self, &left) => (how.unfolded, body, right),
            (_, Some(body)) if abbreviates(self, &right) => (how.unfolded, left, body),
            (Some(left), None) if how.unfolded != Some(Hand::Right) => (Some(Hand::Left), left, right),
            (None, Some(right)) if how.unfolded != Some(Hand::Left) => (Some(Hand::Right), left, right),
            (Some(_), Some(_)) if !is_observed(&left) && !is_observed(&right) => {
                let outcome = self.compare_heads(how, element, at, &left, &right);
                return outcome.or_else(|why| self.compare_unfolded(how, at, &left, &right, why));
            }
            (a, b) => return self.compare_observations(how, element, at, (&left, a), (&right, b)),
        };
        let how = How { unfolded, ..how };
        self.deeper(|this| this.compare_shapes(how, element, at, &left, &right)).unwrap_or(Ok(()))
    }

    /// Two `cofun` calls that differ as they stand, for the reason `why`, may agree after a few steps.
    #[cold]
    fn compare_unfolded(&mut self, how: How, at: &At, left: &Value, right: &Value, why: Mismatch) -> Compared {
        if how.observed >= MOST_OBSERVED || self.only_asks() || matches!(at, At::Unknown) {
            return Err(why);
        }
        if !self.is_lazy_call(left) || !self.is_lazy_call(right) {
            return Err(why);
        }
        let how = How { observed: how.observed + WHOLE_CALLS, unfolded: None, ..how };
        let agree = self.within_allowance(UNFOLDING_STEPS, |this| {
            let unfolded = this.nbe.unfold_lazy(left).zip(this.nbe.unfold_lazy(right));
            unfolded.is_some_and(|(a, b)| this.compare(how, at, &a, &b).is_ok())
        });
        if agree == Some(true) { Ok(()) } else { Err(why) }
    }

    /// Whether these are calls of one recursive function with equal arguments.
    fn agree_folded(&mut self, how: How, left: &Value, right: &Value) -> bool {
        let how = How { in_branch: false, ..how };
        left.head_def().is_some_and(|id| !self.nbe.signature.def(id).abbreviates)
            && left.as_neutral().zip(right.as_neutral()).is_some_and(|(a, b)| heads::may_agree(a, b))
            && (self.speculate(|this| this.compare_neutrals(how, left, right))
                || self.nbe.metas.has_open_terms() && self.compare_neutrals(how, left, right).is_ok())
    }

    /// Each side comes with what it unfolds to. A field of a `cofun` call is compared by its value, unless the two calls
    /// agree as they stand.
    fn compare_observations(
        &mut self,
        how: How,
        element: Option<&Value>,
        at: &At,
        (left, a): (&Value, Option<Value>),
        (right, b): (&Value, Option<Value>),
    ) -> Compared {
        let (a, b) = (a.filter(|_| is_observed(left)), b.filter(|_| is_observed(right)));
        let may_agree = left.as_neutral().zip(right.as_neutral()).is_some_and(|(a, b)| heads::may_agree(a, b));
        if a.is_none() && b.is_none()
            || how.observed >= MOST_OBSERVED
            || may_agree
                && (self.nbe.metas.has_open_terms() || self.speculate(|this| this.compare_neutrals(how, left, right)))
        {
            return self.compare_heads(how, element, at, left, right);
        }
        let how = How { observed: how.observed + 1, ..how };
        let (left, right) = (a.as_ref().unwrap_or(left), b.as_ref().unwrap_or(right));
        self.deeper(|this| this.compare(how, at, left, right)).unwrap_or(Ok(()))
    }

    /// Whether the clauses of a call match on nothing, so that two calls of it unfold alike.
    fn unfolds_unconditionally(&self, call: &Value) -> bool {
        use crate::core::{Elim, Head, Pattern};
        let Some(Head::Def(id)) = call.as_neutral().map(|it| &it.head) else { return false };
        let Some(clauses) = self.nbe.signature.def(*id).body.clauses() else { return true };
        clauses.iter().flat_map(|clause| &clause.patterns).all(|it| matches!(it, Elim::Arg(_, Pattern::Var(_))))
    }
}

/// Whether a field is taken of the call.
fn is_observed(call: &Value) -> bool {
    call.as_neutral().is_some_and(|it| it.spine.iter().any(|it| it.argument().is_none()))
}

fn is_stuck_case(value: &Value) -> bool {
    value.as_neutral().is_some_and(|it| matches!(it.head, Head::Case(..)))
}
