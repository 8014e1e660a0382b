//! Where a term is put under a delay, or forced, without a word.

use super::application::Applying;
use super::build::{At, mentions};
use super::introduction::Intro;
use super::{Checked, Delays, Elaborator, Stop};
use crate::core::{DataId, Former, Head, Kind, Level, Quantifier, Term, Value};
use crate::facts::FactsMark;
use crate::nbe::Layer;
use crate::print::Precedence;
use sizewise_syntax::ast::{Argument, Expr, ExprKind, LambdaBinder};
use std::rc::Rc;

/// How far two function types are followed; a recursive one may have no end.
const MOST_ARROWS: usize = 12;

/// The outermost form of a type that is certain to be no delay.
#[derive(PartialEq, Eq)]
enum Shape {
    Data(DataId),
    Variable(Level),
    Pair,
    Function,
}

impl Shape {
    fn of(ty: &Value) -> Option<Shape> {
        match ty.kind() {
            Kind::Quantifier(binder, ..) if binder.former == Former::Pair => Some(Shape::Pair),
            Kind::Quantifier(binder, ..) => (!binder.mode().is_erased()).then_some(Shape::Function),
            _ => match ty.as_neutral()?.head {
                Head::Data(id) => Some(Shape::Data(id)),
                Head::Var(level, _) => Some(Shape::Variable(level)),
                _ => None,
            },
        }
    }
}

impl Elaborator<'_> {
    /// A term that is what the delayed type holds goes under a delay, so that the size is in scope for its hidden
    /// arguments. The next round does that.
    pub(super) fn refuse_undelayed(&mut self, expr: &Expr, found: &Value, expected: &Value) -> Checked<()> {
        if !self.nbe.signature.history.delays || self.inference.undelayed.contains(&expr.span) {
            return Ok(());
        }
        if let Some(count) = self.arguments_before_delay(found, expected).filter(|_| !is_expansion(expr)) {
            self.inference.expanded.push((expr.span, count));
            self.nbe.metas.progress = true;
            return Err(Stop::Blocked);
        }
        let Some(own) = may_be_delayed(expected).then(|| Shape::of(&self.nbe.force(found))).flatten() else {
            return Ok(());
        };
        let (held, is_delayed) = self.scoped(|this| this.forced_type(expected));
        if !is_delayed || Shape::of(&held) != Some(own) {
            return Ok(());
        }
        self.inference.undelayed.push(expr.span);
        self.nbe.metas.progress = true;
        Err(Stop::Blocked)
    }

    /// After how many explicit arguments one of two function types has a delay that the other lacks.
    fn arguments_before_delay(&mut self, found: &Value, expected: &Value) -> Option<usize> {
        let is_erased = |ty: &Value| ty.as_quantifier(Former::Function).map(|(binder, _)| binder.mode().is_erased());
        if is_erased(&self.nbe.force(found)) != Some(false) {
            return None;
        }
        self.scoped(|this| {
            let (mut types, mut count) = ([found.clone(), expected.clone()], 0);
            for _ in 0..MOST_ARROWS {
                let [a, b] = types.map(|ty| this.nbe.force(&ty));
                if a.head_def().is_some() && a.head_def() == b.head_def() {
                    break;
                }
                let (a, b) = (this.nbe.whnf(&a), this.nbe.whnf(&b));
                if is_erased(&a).is_none() || is_erased(&a) != is_erased(&b) {
                    let lacks = |ty: &Value| Shape::of(ty).is_some();
                    let differ = lacks(&a) && this.is_delayed(&b) || lacks(&b) && this.is_delayed(&a);
                    return (differ && count > 0).then_some(count);
                }
                count += usize::from(a.as_quantifier(Former::Function).is_some_and(|(binder, _)| !binder.hidden));
                types = [a, b].map(|ty| this.nbe.open(&ty).1);
            }
            None
        })
    }

    /// After how many arguments a point-free result that calls its own block is to be put under a delay: `f = c ∘ f`
    /// is read as `f x = \ j -> (c ∘ f) x`, where the call can be at the depth `j`.
    #[inline]
    pub(super) fn arguments_before_guard(&mut self, expr: &Expr, goal: &Value) -> Option<usize> {
        let is_candidate = self.block.is_result
            && self.nbe.signature.history.delays
            && matches!(expr.kind, ExprKind::Apply(..) | ExprKind::Let(..));
        let ty =
            is_candidate.then(|| self.nbe.force(goal)).filter(|it| it.as_quantifier(Former::Function).is_some())?;
        self.arguments_of_point_free(expr, ty)
    }

    #[inline(never)]
    fn arguments_of_point_free(&mut self, expr: &Expr, mut ty: Value) -> Option<usize> {
        (!is_expansion(expr) && self.mentions_member(expr, false)).then_some(())?;
        let count = self.scoped(|this| {
            let mut count = 0;
            while ty.as_quantifier(Former::Function).is_some_and(|(binder, _)| !binder.hidden) && count < MOST_ARROWS {
                let rest = this.nbe.open(&ty).1;
                (ty, count) = (this.nbe.force(&rest), count + 1);
            }
            (count > 0 && ty.as_neutral().is_some() && this.is_delayed(&ty)).then_some(count)
        })?;
        self.block.could_delay = true;
        (self.rules.delays != Delays::WhereNeeded).then_some(count)
    }

    /// Whether the text of a term names a function of the block, or just a `cofun` of it.
    pub(super) fn mentions_member(&self, expr: &Expr, only_lazy: bool) -> bool {
        let members = self.block.first.and_then(|(first, _)| self.nbe.signature.defs.get(first.0 as usize..));
        let text = expr.span.text(self.source);
        members.unwrap_or_default().iter().any(|def| (def.lazy || !only_lazy) && mentions(text, &def.name))
    }

    /// Checks `f` as `\ x… -> f x…`, which has a place for a delay or a forcing.
    #[cold]
    pub(super) fn check_eta_expanded(&mut self, expr: &Expr, count: usize, ty: &Value) -> Checked<Term> {
        let at = At(expr.span.end);
        let (mut binders, mut arguments) = (Vec::new(), Vec::new());
        for position in 0..count {
            let name = self.fresh_name(&format!("x{position}"), false);
            binders.push(LambdaBinder { hidden: None, name: at.ident(&name), annotation: None });
            arguments.push(Argument::Explicit(at.name(&name)));
        }
        let body = arguments.iter().fold(expr.clone(), |body, argument| self.eliminated(body, argument, false));
        let check = |this: &mut Self| Ok((this.check_intro(Intro::Lambda(&binders, &body), expr, ty)?, ()));
        Ok(self.in_place_of(expr, check)?.0)
    }

    /// A stream is forced where something other than a stream is expected.
    pub(super) fn must_force(&mut self, found: &Value, expected: &Value) -> bool {
        let expected = self.nbe.force(expected);
        if found.head_def() == expected.head_def() || self.nbe.is_blocked(&expected) {
            return false;
        }
        let takes_size =
            |(binder, domain): (&Rc<Quantifier>, &Value)| binder.mode().is_erased() && domain.is_size_type();
        !self.nbe.whnf(&expected).as_quantifier(Former::Function).is_some_and(takes_size)
    }

    /// Forces a stream that is no application, such as an `if`. It has no place for the size, so it is printed anew.
    #[inline(never)]
    pub(super) fn force_inferred(
        &mut self,
        since: FactsMark,
        expr: &Expr,
        term: &Term,
        ty: Value,
    ) -> Checked<(Term, Value)> {
        let (typed, hints) = (self.with_type(term, &ty), self.facts.hints.len());
        let mut applying = Applying::new(expr, expr.span, Some(typed), ty, false);
        self.insert_trailing(&mut applying, |_, _| true)?;
        self.facts.hints.truncate(hints);
        let term = applying.term();
        self.reprint(since, expr.span, &term, Precedence::Atom);
        Ok((term, applying.ty))
    }
}

/// Whether the term is the body of an expansion: it spans no more than its own head.
pub(super) fn is_expansion(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Apply(head, _) if head.span == expr.span)
}

/// A quick test, which unfolds nothing.
fn may_be_delayed(ty: &Value) -> bool {
    match ty.kind() {
        Kind::Quantifier(binder, ..) => binder.hidden,
        _ => ty.as_data().is_none(),
    }
}
