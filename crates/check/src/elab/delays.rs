//! Where a term is put under a delay, or forced, without a word.

use super::application::Applying;
use super::{Checked, Elaborator, Stop};
use crate::core::{DataId, Former, Head, Kind, Level, Quantifier, Term, Value};
use crate::facts::FactsMark;
use crate::nbe::Layer;
use crate::print::Precedence;
use sizewise_syntax::ast::Expr;
use std::rc::Rc;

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

/// A quick test, which unfolds nothing.
fn may_be_delayed(ty: &Value) -> bool {
    match ty.kind() {
        Kind::Quantifier(binder, ..) => binder.hidden,
        _ => ty.as_data().is_none(),
    }
}
