//! The terms that build a value of the type they are checked against: lambdas and pairs, and the way to the rest.

use super::application::Operand;
use super::{Checked, Elaborator, Stop};
use crate::core::{Elim, Env, Field, Former, Index, Kind, Mode, Polarity, Quantifier, Term, Value};
use crate::messages::{Form, TypeError};
use crate::nbe::{Guessing, Layer};
use crate::termination::Place;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, FieldValue, Ident, LambdaBinder, Name};
use std::rc::Rc;

pub(super) enum Intro<'e> {
    Lambda(&'e [LambdaBinder], &'e Expr),
    Pair(&'e Expr, &'e Expr),
    Constructor {
        head: &'e Expr,
        operands: Vec<Operand<'e>>,
        tight: bool,
    },
    Record(&'e [FieldValue]),
    Numeral(u64),
    /// A field's name by itself.
    Projection(&'e Name),
}

impl Elaborator<'_> {
    /// The goal's former picks the rule. For pairs, and for singletons:
    ///
    /// ```text
    ///  Γ ⊢ a ⇐ A    Γ ⊢ b ⇐ B[a/x]       Γ ⊢ e ⇐ A    Γ ⊢ e = a : A
    /// ─────────────────────────────     ────────────────────────────
    ///    Γ ⊢ a, b ⇐ (x : A) & B                Γ ⊢ e ⇐ <a : A>
    /// ```
    pub(super) fn check_intro(&mut self, intro: Intro, expr: &Expr, ty: &Value) -> Checked<Term> {
        let mut goal = self.nbe.whnf(ty);
        if self.nbe.is_blocked(&goal) {
            goal = self.guess_goal(&intro, &goal, expr.span)?;
        }
        match (goal.kind(), intro) {
            (Kind::Missing, _) => {
                self.nbe.skipped = true;
                Ok(Term::Missing)
            }
            (Kind::Guard(guard), intro) => self.scoped(|this| {
                this.enter_guard(guard, expr.span)?;
                this.check_intro(intro, expr, &guard.body)
            }),
            (Kind::Singleton(wanted, inner), intro) => {
                let term = self.check_intro(intro, expr, inner)?;
                self.require_element(&term, wanted, inner, expr.span).map(|()| term)
            }
            (Kind::Quantifier(binder, ..), Intro::Lambda(binders, body)) if binder.former == Former::Function => {
                self.scoped(|this| this.check_lambda(binders, body, expr, &goal))
            }
            (Kind::Quantifier(binder, domain, _), Intro::Pair(first, second)) if binder.former == Former::Pair => {
                let witness = self.check_operand(binder.polarity, first, domain)?;
                let rest = self.pass_argument(&witness, &goal, first.span)?;
                let second = self.under(Polarity::StrictlyPositive, |this| this.check(second, &rest))?;
                Ok(Term::Pair(binder.mode(), Rc::new((witness, second))))
            }
            (Kind::Quantifier(binder, ..), Intro::Projection(name)) if binder.former == Former::Function => {
                self.scoped(|this| this.check_projection(name, expr.span, &goal))
            }
            (_, Intro::Constructor { head, operands, tight }) => {
                self.check_constructor(expr, head, operands, tight, &goal)
            }
            (_, Intro::Record(fields)) => self.check_record(expr.span, fields, &goal),
            (_, Intro::Numeral(number)) => self.check_numeral(expr, number, ty, &goal),
            (_, intro) => Err(self.wrong_form(&intro, expr, ty, &goal)),
        }
    }

    pub fn require_element(&mut self, term: &Term, wanted: &Value, ty: &Value, span: Span) -> Checked<()> {
        let value = self.nbe.eval_here(term);
        let singleton = Value::new(Kind::Singleton(wanted.clone(), ty.clone()));
        self.coerce(None, &Value::new(Kind::Singleton(value, ty.clone())), &singleton, span)
    }

    /// A lambda against a function type. With a bounded size for `x`, it is the delay of the paper's §3.
    ///
    /// ```text
    ///        Γ, x : A ⊢ e ⇐ B
    /// ─────────────────────────────
    ///  Γ ⊢ \ x -> e ⇐ (x : A) -> B
    /// ```
    fn check_lambda(&mut self, binders: &[LambdaBinder], body: &Expr, expr: &Expr, goal: &Value) -> Checked<Term> {
        let (Kind::Quantifier(binder, domain, _), [first, rest @ ..]) = (goal.kind(), binders) else {
            return Err(Stop::Silent);
        };
        if binder.hidden && first.hidden.is_none() {
            let (name, ty) = self.bind_hidden(goal)?;
            self.hint_binder(first.name.span, &name);
            let body =
                self.under_lambda(Place::Blank, |this| this.check_intro(Intro::Lambda(binders, body), expr, &ty))?;
            return Ok(Term::lambda(name, Mode::Hidden, body));
        }
        match first.hidden {
            Some(sign) if !binder.hidden => {
                return Err(self.error(sign.to(first.name.span), TypeError::HiddenBinder { goal, sign }));
            }
            Some(at) => {
                self.facts.rewrite_plain(at, "");
                self.check_hidden_bound(domain)?;
            }
            None => self.check_binder_bound(&first.name.name, domain, Some(first.name.span))?,
        }
        if let Some(annotation) = &first.annotation {
            self.check_lambda_annotation(annotation, domain)?;
        }
        let level = self.nbe.context.level();
        let variable = self.bind_written(&first.name, domain, binder.polarity, binder.origin)?;
        let ty = self.nbe.instantiate(goal, variable.clone());
        let body = self.under_lambda(Place::Value(variable), |this| match rest {
            [] => this.check_in_place(body, &ty),
            _ => this.check_intro(Intro::Lambda(rest, body), expr, &ty),
        })?;
        Ok(Term::lambda(self.nbe.context.local(level).name.clone(), binder.mode(), body))
    }

    /// Binds the variable of a hidden function type, and gives its name and the type under it.
    pub(super) fn bind_hidden(&mut self, goal: &Value) -> Checked<(Name, Value)> {
        let Kind::Quantifier(binder, domain, _) = goal.kind() else { return Err(Stop::Silent) };
        let name = self.fresh_name(&binder.name, domain.is_size_type());
        self.check_hidden_bound(domain)?;
        let variable = self.nbe.bind_inserted(&name, domain);
        Ok((name, self.nbe.instantiate(goal, variable)))
    }

    /// A function that delays under a bound that may be empty has to unfold lazily, like a `cofun`.
    fn check_hidden_bound(&mut self, domain: &Value) -> Checked<()> {
        let before = self.facts.inserted_open_bounds;
        self.check_binder_bound("", domain, None)?;
        self.block.delays_openly |= self.facts.inserted_open_bounds > before;
        Ok(())
    }

    fn check_projection(&mut self, name: &Name, span: Span, goal: &Value) -> Checked<Term> {
        let Kind::Quantifier(binder, domain, _) = goal.kind() else { return Err(Stop::Silent) };
        let level = self.nbe.context.level();
        let subject = self.nbe.bind("x".into(), None, domain.clone(), binder.polarity);
        let ty = self.use_variable(level, span)?;
        let ty = self.expose_for_use(&ty, span)?;
        let (instance, position) = self.find_field(&Ident { name: name.clone(), span }, &ty)?;
        let term =
            Term::apply(Term::Var(Index(0)), vec![Elim::Field(Field { constructor: instance.constructor, position })]);
        let (found, expected) =
            (self.nbe.field_type(&subject, &instance, position), self.nbe.instantiate(goal, subject));
        self.conclude(&term, &found, &expected, span)?;
        Ok(Term::lambda("x".into(), binder.mode(), term))
    }

    /// When nothing else has determined the goal, the term's own form does.
    fn guess_goal(&mut self, intro: &Intro, goal: &Value, span: Span) -> Checked<Value> {
        let needed = if matches!(intro, Intro::Lambda(..) | Intro::Constructor { .. }) {
            Guessing::Evident
        } else {
            Guessing::Likely
        };
        if self.nbe.metas.guessing < needed || !self.nbe.is_flexible(goal) {
            return Err(Stop::Blocked);
        }
        let guess = match intro {
            Intro::Lambda(..) | Intro::Pair(..) => {
                let former = if matches!(intro, Intro::Pair(..)) { Former::Pair } else { Former::Function };
                simple_quantifier(former, self.auxiliary_meta(None), self.auxiliary_meta(None))
            }
            Intro::Constructor { head, operands, .. } => self.guess_constructor_type(head, operands, span)?,
            Intro::Numeral(_) => self.guess_number_type()?,
            Intro::Record(_) | Intro::Projection(_) => return Err(Stop::Blocked),
        };
        self.coerce(None, &guess, goal, span)?;
        let goal = self.nbe.whnf(goal);
        if self.nbe.is_blocked(&goal) { Err(Stop::Blocked) } else { Ok(goal) }
    }

    fn wrong_form(&mut self, intro: &Intro, expr: &Expr, ty: &Value, goal: &Value) -> Stop {
        let (found, span) = match intro {
            Intro::Lambda([first, ..], _) => (Form::Function, first.name.span),
            Intro::Pair(..) => (Form::Pair, expr.span),
            _ => (Form::Function, expr.span),
        };
        let binder = goal.as_quantifier(Former::Function).map(|(binder, _)| self.fresh_name(&binder.name, false));
        self.error(span, TypeError::WrongForm { found, expected: ty, unfolded: goal, binder })
    }
}

/// `A -> B` or `A & B` from two values.
pub(super) fn simple_quantifier(former: Former, domain: Value, body: Value) -> Value {
    let quantifier = Quantifier {
        former,
        name: Name::default(),
        polarity: Polarity::Mixed,
        hidden: false,
        dependent: false,
        recursive: false,
        origin: None,
        domain: Term::Var(Index(1)),
        body: Term::Var(Index(1)),
    };
    Value::new(Kind::Quantifier(Rc::new(quantifier), domain.clone(), Env::default().push(domain).push(body)))
}
