//! Checking a term against a type, and inferring its type: which rule applies, and what is inserted first.

use super::introduction::Intro;
use super::notation::is_written_in_notation;
use super::{Checked, Delays, Elaborator, Ending, Stop};
use crate::core::{Former, Global, Kind, Mode, Polarity, SizeForm, Term, Value};
use crate::messages::{SizeError, TypeError};
use crate::nbe::{Layer, Wanted};
use crate::surface::Node;
use crate::termination::Place;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, ExprKind};

impl Elaborator<'_> {
    pub fn check(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        self.with_result(false, |this| this.check_in_place(expr, ty))
    }

    /// Says, for the time of `work`, whether the term at hand gives a result; see `Block::is_result`.
    #[inline]
    pub(super) fn with_result<T>(&mut self, is_result: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.block.is_result, is_result);
        let outcome = work(self);
        self.block.is_result = outer;
        outcome
    }

    /// Whether a term that is inferred gives a result. Only the value of a definition is inferred as it is written.
    pub(super) fn is_inferred_result(&self, ending: Ending) -> bool {
        self.block.is_result && matches!(ending, Ending::AsWritten)
    }

    /// Checks a part whose value is that of the whole, such as the body of a `let` or a branch.
    pub(super) fn check_in_place(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        self.nbe.site = expr.span;
        let check = if is_written_in_notation(expr) { Self::check_notation } else { Self::check_goal };
        match self.deeper(|this| check(this, expr, ty)).unwrap_or(Err(Stop::Silent)) {
            Err(Stop::Blocked) => {
                self.nbe.site = expr.span;
                self.nbe.block_round();
                self.look_inside(Node::Expr(expr));
                Ok(Term::Missing)
            }
            outcome if self.probe.is_some() => self.recover(expr, outcome),
            outcome => outcome,
        }
    }

    /// Checks an argument or a like subterm, in a position of this polarity.
    pub fn check_operand(&mut self, polarity: Polarity, expr: &Expr, ty: &Value) -> Checked<Term> {
        self.tight = expr.span;
        self.under(
            polarity,
            |this| if ty.is_size_type() { this.check_written_size(expr, ty) } else { this.check(expr, ty) },
        )
    }

    pub fn check_size(&mut self, polarity: Polarity, expr: &Expr) -> Checked<Term> {
        self.check_operand(polarity, expr, &self.nbe.size_type())
    }

    /// First what the type asks for and the program may leave out: constraints, delays and packing.
    pub(super) fn check_goal(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        if !self.inference.unpacked.is_empty()
            && let Some(outcome) = self.check_unpacking(expr, ty)
        {
            return outcome;
        }
        let mut goal = self.nbe.force(ty);
        if self.probe.is_some() {
            self.note_scope(expr.outer, Some(ty));
            self.note_type(expr.span, None, ty);
        }
        if matches!(expr.kind, ExprKind::Name(_) | ExprKind::Apply(..))
            && !self.nbe.signature.history.hidden_binders
            && !matches!(goal.kind(), Kind::Guard(_))
        {
            return self.check_application(expr, ty);
        }
        let is_lambda = matches!(expr.kind, ExprKind::Lambda(..)) || binds_hidden(expr);
        let is_transparent =
            matches!(expr.kind, ExprKind::Let(..) | ExprKind::Case(_) | ExprKind::Hole | ExprKind::Wildcard);
        let inferable = self.is_inferable(expr);
        if goal.as_neutral().is_some()
            && self.nbe.signature.history.hidden_binders
            && !matches!(expr.kind, ExprKind::Hole | ExprKind::Wildcard)
            && (!inferable || self.inference.undelayed.contains(&expr.span) || self.delays_call(expr, &goal))
        {
            let unfolded = self.nbe.whnf(&goal);
            if matches!(unfolded.kind(), Kind::Quantifier(binder, ..) if binder.hidden) {
                goal = unfolded;
            }
        }
        match goal.kind() {
            Kind::Guard(guard) => self.scoped(|this| {
                this.enter_guard(guard, expr.span)?;
                this.check_in_place(expr, &guard.body)
            }),
            Kind::Quantifier(binder, ..) if binder.hidden && binder.former == Former::Function && !is_lambda => {
                self.insert_lambda(expr, &goal)
            }
            Kind::Quantifier(binder, ..)
                if binder.hidden && binder.former == Former::Pair && !is_transparent && !inferable =>
            {
                self.insert_pack(expr, &goal)
            }
            _ if inferable => self.check_inferable(expr, ty),
            _ => self.check_form(expr, ty),
        }
    }

    fn check_form(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        match &expr.kind {
            ExprKind::Lambda(binders, body) => self.check_intro(Intro::Lambda(binders, body), expr, ty),
            ExprKind::Pair(first, second) => self.check_intro(Intro::Pair(first, second), expr, ty),
            ExprKind::Record(fields) => self.check_intro(Intro::Record(fields), expr, ty),
            ExprKind::Numeral(number) => self.check_intro(Intro::Numeral(*number), expr, ty),
            ExprKind::Let(definition, body) => {
                if let Some(count) = self.arguments_before_guard(expr, ty) {
                    return self.check_eta_expanded(expr, count, ty);
                } else if let Some(other) = self.rearranged(expr) {
                    return self.check_in_place_of(expr, &other, ty);
                }
                self.local_let(expr, definition, body, |this| Ok((this.check_in_place(body, ty)?, ()))).map(|it| it.0)
            }
            ExprKind::Case(case) => self.check_case(expr, case, ty),
            ExprKind::Wildcard => self.check_wildcard(expr, Some(ty)),
            ExprKind::Hole => Ok(self.hole(expr.span, Some(ty))),
            ExprKind::Error => Err(Stop::Silent),
            _ => self.check_application(expr, ty),
        }
    }

    /// Whether the term's type follows from the term alone.
    pub(super) fn is_inferable(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Name(_) => {
                !matches!(self.as_global(expr), Some(Global::Constructor(_) | Global::Synonym(_) | Global::Field(_)))
            }
            ExprKind::Apply(head, _) if matches!(head.kind, ExprKind::Name(_)) => {
                !matches!(self.as_global(head), Some(Global::Constructor(_) | Global::Synonym(_)))
            }
            ExprKind::Apply(head, _) => self.is_inferable(head),
            ExprKind::Lambda(..)
            | ExprKind::Pair(..)
            | ExprKind::Record(_)
            | ExprKind::Parts(_)
            | ExprKind::Numeral(_)
            | ExprKind::Qualified(..) => false,
            ExprKind::Let(..) | ExprKind::Case(_) | ExprKind::Wildcard | ExprKind::Hole | ExprKind::Error => false,
            _ => true,
        }
    }

    pub(super) fn as_global(&self, expr: &Expr) -> Option<&Global> {
        match &expr.kind {
            ExprKind::Name(name) if self.nbe.context.lookup(name).is_none() => {
                Some(&self.binding_at(name, expr.span)?.global)
            }
            _ => None,
        }
    }

    /// Whether a call whose type is a stream is to be put under a delay, as `\ j -> call j`.
    fn delays_call(&mut self, expr: &Expr, goal: &Value) -> bool {
        let Some(clause) = self.block.clause.as_ref().filter(|_| matches!(expr.kind, ExprKind::Apply(..))) else {
            return false;
        };
        let is_body = clause.body == expr.span;
        if !self.block.could_delay && self.nbe.signature.history.hidden_binders {
            self.block.could_delay = self.is_delayed(goal);
        }
        match self.rules.delays {
            Delays::WhereNeeded => false,
            Delays::OnClauses => is_body,
            Delays::Everywhere | Delays::Rearranging => true,
        }
    }

    /// Whether a type unfolds to a hidden function.
    pub fn is_delayed(&mut self, ty: &Value) -> bool {
        self.nbe.whnf(ty).as_quantifier(Former::Function).is_some_and(|(binder, _)| binder.hidden)
    }

    fn check_inferable(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        if matches!(expr.kind, ExprKind::Name(_) | ExprKind::Apply(..)) {
            return self.check_application(expr, ty);
        }
        if matches!(expr.kind, ExprKind::Plus(..) | ExprKind::Times(..)) {
            self.refuse_arithmetic_on_data(expr, ty)?;
        }
        let (term, found) = self.infer(expr, Ending::Instantiated)?;
        self.conclude(&term, &found, ty, expr.span)?;
        Ok(term)
    }

    /// Ends the checking of an inferred term. A size's bound is checked where the size is passed.
    pub(super) fn conclude(&mut self, term: &Term, found: &Value, expected: &Value, span: Span) -> Checked<()> {
        if found.is_size_type() && expected.is_size_type() {
            return Ok(());
        }
        let element = self.element(term);
        self.coerce(element.as_ref(), found, expected, span)
    }

    /// Requires that something of type `found` may stand where `expected` is wanted.
    ///
    /// ```text
    ///  Γ ⊢ e ⇒ A    Γ ⊢ A ≤ B
    /// ────────────────────────
    ///        Γ ⊢ e ⇐ B
    /// ```
    pub fn coerce(&mut self, element: Option<&Value>, found: &Value, expected: &Value, span: Span) -> Checked<()> {
        self.nbe.site = span;
        let outcome = self.comparer().subtype(element, found, expected);
        outcome.or_else(|why| self.soft(span, TypeError::Mismatch { found, expected, why }))
    }

    /// The value of a term, if a singleton type could ask for it.
    pub fn element(&mut self, term: &Term) -> Option<Value> {
        self.nbe.signature.history.singletons.then(|| self.nbe.eval_here(term))
    }

    pub fn infer(&mut self, expr: &Expr, ending: Ending) -> Checked<(Term, Value)> {
        if is_written_in_notation(expr) { self.infer_notation(expr, ending) } else { self.infer_form(expr, ending) }
    }

    pub(super) fn infer_form(&mut self, expr: &Expr, ending: Ending) -> Checked<(Term, Value)> {
        self.nbe.site = expr.span;
        self.note_scope(expr.outer, None);
        let (term, ty) = match &expr.kind {
            // With the library's numbers in scope, a numeral is a size only where one is wanted.
            ExprKind::Numeral(_) if !self.nbe.signature.has_imported("Nat") => (self.size(expr)?, self.nbe.size_type()),
            ExprKind::Infinity | ExprKind::Succ(_) | ExprKind::Plus(..) | ExprKind::Times(..) | ExprKind::Max(_) => {
                (self.size(expr)?, self.nbe.size_type())
            }
            ExprKind::Size
            | ExprKind::Set(_)
            | ExprKind::CoSet(_)
            | ExprKind::Pi(..)
            | ExprKind::Sigma(..)
            | ExprKind::Singleton(..) => {
                let typed = self.infer_type(expr)?;
                (typed.term, Value::new(Kind::Sort(typed.sort)))
            }
            ExprKind::Let(definition, body) => {
                self.local_let(expr, definition, body, |this| this.infer(body, ending))?
            }
            ExprKind::Pair(..) => self.infer_scrutinee(expr, &[])?,
            ExprKind::Hole => (self.hole(expr.span, None), Value::missing()),
            ExprKind::Error => return Err(Stop::Silent),
            _ if self.is_inferable(expr) => self.infer_application(expr, ending)?,
            _ => {
                let ty = self.under(Polarity::Erased, |this| {
                    let ty = this.left_out(expr.outer, None, Wanted::TypeOfTerm)?;
                    this.resort(&ty).map(|_| this.nbe.eval_here(&ty))
                })?;
                if matches!(ending, Ending::Forced) {
                    self.choices.forced = expr.span;
                }
                let mark = self.facts.mark();
                let term = self.with_result(self.is_inferred_result(ending), |this| this.check_in_place(expr, &ty))?;
                if matches!(ending, Ending::Forced) && self.is_delayed(&ty) {
                    return self.force_inferred(mark, expr, &term, ty);
                }
                self.write_with_type(mark, expr, &term, &ty);
                (term, ty)
            }
        };
        self.note_type(expr.span, None, &ty);
        Ok((term, ty))
    }

    fn size(&mut self, expr: &Expr) -> Checked<Term> {
        let mut part = |expr: &Expr| self.check_size(Polarity::StrictlyPositive, expr);
        Ok(Term::size(match &expr.kind {
            ExprKind::Numeral(number) => SizeForm::Constant(*number),
            ExprKind::Succ(size) => SizeForm::Offset(part(size)?, 1),
            ExprKind::Plus(a, b) => SizeForm::Plus(part(a)?, part(b)?),
            ExprKind::Times(0, _) => SizeForm::Constant(0),
            ExprKind::Times(factor, size) => SizeForm::Times(*factor, part(size)?),
            ExprKind::Max(sizes) => {
                let [first, rest @ .., last] = &sizes[..] else {
                    return Err(self.error(expr.span, SizeError::MaxArity));
                };
                let others = rest
                    .iter()
                    .try_fold(part(first)?, |all, next| Checked::Ok(Term::size(SizeForm::Max(all, part(next)?))))?;
                SizeForm::Max(others, part(last)?)
            }
            _ => SizeForm::Infinity,
        }))
    }

    /// ```text
    ///  Γ, x : A ⊢ e ⇐ B    x is new
    /// ──────────────────────────────
    ///      Γ ⊢ e ⇐ {x : A} -> B
    /// ```
    fn insert_lambda(&mut self, expr: &Expr, goal: &Value) -> Checked<Term> {
        self.scoped(|this| {
            let (name, body) = this.bind_hidden(goal)?;
            let close = this.hint_lambda(expr, &name);
            let term = this.under_lambda(Place::Blank, |this| this.check_in_place(expr, &body))?;
            this.close_insertion(expr, close);
            Ok(Term::lambda(name, Mode::Hidden, term))
        })
    }

    pub(super) fn check_wildcard(&mut self, expr: &Expr, ty: Option<&Value>) -> Checked<Term> {
        let term = self.left_out(expr.span, ty, Wanted::Wildcard)?;
        self.hint_wildcard(expr.span, &term, ty);
        Ok(term)
    }
}

/// Whether the term, past any `let` and `case`, is a lambda that starts with `@`.
pub(super) fn binds_hidden(mut expr: &Expr) -> bool {
    for _ in 0..16 {
        expr = match &expr.kind {
            ExprKind::Lambda(binders, _) => return binders[0].hidden.is_some(),
            ExprKind::Let(_, body) => body,
            ExprKind::Case(case) => match case.branches.iter().find_map(|branch| branch.body.as_ref()) {
                Some(body) => body,
                None => break,
            },
            _ => break,
        };
    }
    false
}
