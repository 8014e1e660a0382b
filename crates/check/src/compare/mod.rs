//! Subtyping and conversion: one relation, directed by types where they are known.

mod formers;
mod heads;
mod identical;
mod mismatch;

pub(crate) use mismatch::{Compared, Mismatch};

use crate::checker::Checker;
use crate::context::Role;
use crate::core::{Former, Kind, Mode, Polarity, Value};
use crate::verdict::AssumptionKind;
use sizewise_syntax::Problem;

/// Comparing two heads takes about as long as this many steps of evaluation.
const STEPS_PER_COMPARISON: u64 = 12;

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
        How { relation, unfolded: None, ignore_sizes: false, with_erased: false }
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

impl Checker<'_> {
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

    pub fn speculate(&mut self, question: impl FnOnce(&mut Self) -> Compared) -> bool {
        self.speculating += 1;
        let answer = question(self).is_ok() && self.exhausted.is_none();
        self.speculating -= 1;
        answer
    }

    pub fn convertible(&mut self, left: &Value, right: &Value) -> bool {
        left.is(right) || self.speculate(|this| this.compare(How::new(Relation::Equal), &At::Unknown, left, right))
    }

    /// Equality of two stuck values that does not force them again.
    pub fn same_stuck_value(&mut self, left: &Value, right: &Value) -> bool {
        let (Some(a), Some(b)) = (left.as_neutral(), right.as_neutral()) else { return false };
        heads::may_agree(a, b) && self.speculate(|this| this.compare_neutrals(How::new(Relation::Equal), left, right))
    }

    /// Whether two equal stuck values have one type, but for sizes; an erased argument may decide it. A stuck `case`
    /// has no type, so there the erased arguments themselves must agree.
    pub fn same_own_type(&mut self, left: &Value, right: &Value) -> bool {
        let (Some(a), Some(b)) = (left.as_neutral(), right.as_neutral()) else { return false };
        let how = How { with_erased: true, ..How::new(Relation::Equal) };
        self.identical(left, right)
            || match (self.type_of(a), self.type_of(b)) {
                (Some(a), Some(b)) => self.same_but_for_sizes(&a, &b),
                _ => self.speculate(|this| this.compare_neutrals(how, left, right)),
            }
    }

    pub fn same_but_for_sizes(&mut self, left: &Value, right: &Value) -> bool {
        let how = How { ignore_sizes: true, ..How::new(Relation::Equal) };
        self.speculate(|this| this.compare(how, &At::Unknown, left, right))
    }

    pub fn compare(&mut self, how: How, at: &At, left: &Value, right: &Value) -> Compared {
        self.deeper(|this| match at {
            At::Apart(left_type, right_type) => this.compare_apart(how, left_type, right_type, left, right),
            _ if this.identical(left, right) => Ok(()),
            At::Same(ty) => this.compare_at(how, ty, left, right),
            At::Unknown => this.compare_shapes(how, None, at, left, right),
        })
        .unwrap_or(Ok(()))
    }

    fn compare_types(&mut self, how: How, element: Option<&Value>, left: &Value, right: &Value) -> Compared {
        if self.identical(left, right) {
            return Ok(());
        }
        self.deeper(|this| this.compare_shapes(how, element, &At::Unknown, left, right)).unwrap_or(Ok(()))
    }

    /// The rules that a type decides: eta, and the order on sizes. A type behind a `cofun` gives none, since eta
    /// for a recursive function type would never end.
    fn compare_at(&mut self, how: How, ty: &Value, left: &Value, right: &Value) -> Compared {
        let ty = self.force(ty);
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
            _ if ty.as_data().is_some_and(|(id, _)| self.signature.is_empty(id)) => Ok(()),
            _ => match self.eta_instance(&ty) {
                Some(instance) => {
                    let [left, right] = [left, right].map(|side| {
                        let side = self.whnf(side);
                        let is_built = matches!(side.kind(), Kind::Con(id, _) if *id == instance.constructor);
                        if is_built {
                            side
                        } else {
                            Value::new(Kind::Con(instance.constructor, self.expand(&side, &instance)))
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
    fn compare_functions(&mut self, how: How, ty: &Value, left: &Value, right: &Value) -> Compared {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { return Ok(()) };
        let on = |this: &mut Self, domain: &Value, role| {
            this.scoped(|this| {
                let (level, variable) = (this.context.level(), this.fresh(&binder.name, domain));
                this.context.local_mut(level).role = role;
                let at = At::Same(this.instantiate(ty, variable.clone()));
                this.compare_applied(how, &at, binder.mode(), &variable, left, right)
            })
        };
        let unbounded = if domain.is_size_type() { &Value::new(Kind::SizeType) } else { domain };
        if !self.signature.history.singletons || self.metas.provisional {
            return on(self, unbounded, Role::Rigid);
        }
        let general = if self.may_hold_singleton(unbounded, 6) { &Value::irrelevant() } else { unbounded };
        if self.speculating > 0 {
            return on(self, general, Role::Arbitrary);
        } else if self.speculate(|this| on(this, general, Role::Arbitrary)) {
            return Ok(());
        }
        on(self, unbounded, Role::Rigid)?;
        let message =
            "These functions are equal only by a singleton type, which says nothing beyond their domain.".to_owned();
        self.assume_in_comparison(message, "State the equation for their results instead.")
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
        let (left, right) = (self.apply(left, mode, variable.clone()), self.apply(right, mode, variable.clone()));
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
        if self.metas.provisional || self.same_but_for_sizes(left_type, right_type) {
            return self.compare(how, &At::Same(right_type.clone()), left, right);
        }
        let (left_type, right_type) = (self.force(left_type), self.force(right_type));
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
            _ if !formers::same_shape(&left_type, &right_type) => return Err(self.types_apart(&left_type, &right_type)),
            _ => {}
        }
        if let (Some((binder, domain)), Some((_, other))) =
            (left_type.as_quantifier(Former::Function), right_type.as_quantifier(Former::Function))
        {
            self.scoped(|this| {
                let variable = this.fresh_untyped(&binder.name);
                let at = At::Apart(
                    this.instantiate(&left_type, variable.clone()),
                    this.instantiate(&right_type, variable.clone()),
                );
                this.compare_applied(how, &at, binder.mode(), &variable, left, right)
            })?;
            if binder.mode().is_erased() || self.same_but_for_sizes(domain, other) {
                return Ok(());
            }
        } else {
            let (left, right) = (self.force(left), self.force(right));
            if matches!((left.kind(), right.kind()), (Kind::Con(..), Kind::Con(..))) {
                return self.compare_constructors(how, &At::Apart(left_type, right_type), &left, &right);
            }
            self.compare(how, &At::Same(left_type.clone()), &left, &right)?;
        }
        let (a, b) = (self.show_unless_speculating(&left_type), self.show_unless_speculating(&right_type));
        let message = format!("This takes a value of type `{a}` to be equal to one of type `{b}`.");
        self.assume_in_comparison(message, "Make the argument that decides the type relevant: `( )` in place of `[ ]`.")
    }

    fn assume_in_comparison(&mut self, message: String, help: &str) -> Compared {
        if self.speculating > 0 {
            return Err(Mismatch::default());
        }
        let kind = AssumptionKind::UnprovedRule;
        self.assume(kind, Problem::warning(kind.code(), self.site, message).help(help));
        Ok(())
    }

    fn compare_sizes(&mut self, how: How, left: &Value, right: &Value) -> Compared {
        if how.ignore_sizes {
            return Ok(());
        }
        self.require_at_most(left, right)?;
        if how.relation == Relation::Equal { self.require_at_most(right, left) } else { Ok(()) }
    }

    fn compare_shapes(&mut self, how: How, element: Option<&Value>, at: &At, left: &Value, right: &Value) -> Compared {
        if !self.spend(STEPS_PER_COMPARISON) {
            return Ok(());
        }
        if let Some(outcome) = self.compare_unknowns(how, at, left, right) {
            return outcome;
        }
        let (a, b) = (self.force(left), self.force(right));
        if let Some(outcome) = self.compare_unknowns(how, at, &a, &b) {
            return outcome;
        }
        let as_types = matches!(at, At::Unknown);
        match (a.kind(), b.kind()) {
            (Kind::Missing, _) | (_, Kind::Missing) => {
                self.facts.skipped = true;
                Ok(())
            }
            (Kind::Singleton(..) | Kind::Guard(_), _) | (_, Kind::Singleton(..) | Kind::Guard(_)) => {
                self.compare_refined(how, element, &a, &b)
            }
            (Kind::Lambda(lambda, _), Kind::Lambda(..) | Kind::Neutral(_))
            | (Kind::Neutral(_), Kind::Lambda(lambda, _)) => self.scoped(|this| {
                let variable = this.fresh_untyped(&lambda.name);
                this.compare_applied(how, &At::Unknown, lambda.mode, &variable, &a, &b)
            }),
            (Kind::Size(_), _) | (_, Kind::Size(_)) => self.compare_sizes(how, &a, &b),
            _ if as_types && self.is_size_variable(&a) => self.compare_sizes(how, &a, &b),
            _ => self.compare_unfolding(how, element, at, a, b),
        }
    }

    fn is_size_variable(&mut self, value: &Value) -> bool {
        (value.as_variable().is_some() || self.as_size_meta(value).is_some()) && self.is_size(value)
    }

    fn is_lazy_call(&self, value: &Value) -> bool {
        value.head_def().is_some_and(|id| self.signature.def(id).lazy)
    }

    /// A call of a recursive `cofun` unfolds when the other side is not one, and only on one side.
    fn compare_unfolding(&mut self, how: How, element: Option<&Value>, at: &At, left: Value, right: Value) -> Compared {
        if let (Some(a), Some(b)) = (left.as_neutral(), right.as_neutral())
            && heads::may_agree(a, b)
            && (self.is_lazy_call(&left) && self.unfolds_unconditionally(&left) || !self.is_lazy_call(&left))
        {
            return self.compare_neutrals(how, &left, &right);
        }
        let abbreviates =
            |this: &Self, call: &Value| call.head_def().is_some_and(|id| this.signature.def(id).abbreviates);
        let (unfolded, left, right) = match (self.unfold_lazy(&left), self.unfold_lazy(&right)) {
            (Some(body), _) if abbreviates(self, &left) => (how.unfolded, body, right),
            (_, Some(body)) if abbreviates(self, &right) => (how.unfolded, left, body),
            (Some(left), None) if how.unfolded != Some(Hand::Right) => (Some(Hand::Left), left, right),
            (None, Some(right)) if how.unfolded != Some(Hand::Left) => (Some(Hand::Right), left, right),
            _ => return self.compare_heads(how, element, at, &left, &right),
        };
        let how = How { unfolded, ..how };
        self.deeper(|this| this.compare_shapes(how, element, at, &left, &right)).unwrap_or(Ok(()))
    }

    /// Whether the clauses of a call match on nothing, so that two calls of it unfold alike.
    fn unfolds_unconditionally(&self, call: &Value) -> bool {
        use crate::core::{Body, Elim, Head, Pattern};
        let Some(Head::Def(id)) = call.as_neutral().map(|it| &it.head) else { return false };
        let Body::Clauses(clauses) = &self.signature.def(*id).body else { return true };
        clauses.iter().flat_map(|clause| &clause.patterns).all(|it| matches!(it, Elim::Arg(_, Pattern::Var(_))))
    }
}
