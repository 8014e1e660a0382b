//! `+` and `*` are arithmetic at `Size`, whatever they are declared to be.

use crate::core::{Polarity, SizeForm, Term, Value};
use crate::elab::{Checked, Elaborator};
use crate::messages::NotationError;
use sizewise_syntax::ast::{Argument, Expr, ExprKind};

/// The operands of `a + b` or `a * b`, and whether it is a sum.
fn as_arithmetic(expr: &Expr) -> Option<(&Expr, bool, &Expr)> {
    let ExprKind::Apply(head, arguments) = &expr.kind else { return None };
    match (&head.kind, &arguments[..]) {
        (ExprKind::Name(name), [Argument::Explicit(a), Argument::Explicit(b)]) if matches!(&**name, "+" | "*") => {
            Some((a, &**name == "+", b))
        }
        _ => None,
    }
}

/// The factors of each summand, as the text has them from left to right. Declared fixities play no part.
fn summands(whole: &Expr) -> Vec<Vec<&Expr>> {
    let (mut summands, mut pending) = (Vec::<Vec<_>>::new(), vec![(true, whole)]);
    while let Some((starts_summand, expr)) = pending.pop() {
        match as_arithmetic(expr).filter(|_| expr.outer == expr.span || std::ptr::eq(expr, whole)) {
            Some((left, is_sum, right)) => pending.extend([(is_sum, right), (starts_summand, left)]),
            None if starts_summand => summands.push(vec![expr]),
            None => summands.last_mut().into_iter().for_each(|factors| factors.push(expr)),
        }
    }
    summands
}

impl Elaborator<'_> {
    /// The goal decides. Where there is none yet, an operand that is evidently a size does.
    pub(super) fn is_size_arithmetic(&mut self, expr: &Expr, goal: Option<&Value>) -> bool {
        let Some((left, _, right)) = as_arithmetic(expr) else { return false };
        match goal.map(|goal| self.nbe.force(goal)).filter(|goal| !self.nbe.is_flexible(goal)) {
            Some(goal) => goal.is_size_type(),
            None => self.is_evidently_size(left) || self.is_evidently_size(right),
        }
    }

    fn is_evidently_size(&mut self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Infinity | ExprKind::Succ(_) | ExprKind::Max(_) | ExprKind::Times(..) => true,
            ExprKind::Name(name) => self.type_of_name(name).is_some_and(|ty| self.nbe.force(&ty).is_size_type()),
            _ => self.nbe.spend(1) && self.is_size_arithmetic(expr, None),
        }
    }

    pub(super) fn check_size_arithmetic(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        let term = self.size_arithmetic(expr)?;
        self.conclude(&term, &self.nbe.size_type(), ty, expr.span).map(|()| term)
    }

    /// ```text
    ///  Γ ⊢ a ⇐ Size    Γ ⊢ b ⇐ Size        Γ ⊢ a ⇐ Size    n is a numeral
    /// ──────────────────────────────      ────────────────────────────────
    ///        Γ ⊢ a + b ⇒ Size                Γ ⊢ n * a, a * n ⇒ Size
    /// ```
    pub(super) fn size_arithmetic(&mut self, expr: &Expr) -> Checked<Term> {
        let terms = summands(expr).iter().map(|factors| self.product(factors)).collect::<Checked<Vec<_>>>()?;
        Ok(terms
            .into_iter()
            .rev()
            .reduce(|rest, first| Term::size(SizeForm::Plus(first, rest)))
            .unwrap_or(Term::Missing))
    }

    fn product(&mut self, factors: &[&Expr]) -> Checked<Term> {
        let numeral = |expr: &Expr| if let ExprKind::Numeral(number) = expr.kind { Some(number) } else { None };
        let at = factors.iter().position(|it| numeral(it).is_none()).unwrap_or(factors.len() - 1);
        let mut product = self.check_size(Polarity::StrictlyPositive, factors[at])?;
        for factor in factors[..at].iter().chain(&factors[at + 1..]) {
            product = Term::size(match numeral(factor) {
                Some(0) => SizeForm::Constant(0),
                Some(number) => SizeForm::Times(number, product),
                None => return Err(self.error(factors[at].outer.to(factor.outer), NotationError::ProductOfSizes)),
            });
        }
        Ok(product)
    }

    /// Where no operator is declared, `+` and `*` make sizes, and no data.
    #[cold]
    pub(in crate::elab) fn refuse_arithmetic_on_data(&mut self, expr: &Expr, ty: &Value) -> Checked<()> {
        if self.nbe.whnf(ty).as_data().is_none() || self.rules.trusting.is_some() {
            return Ok(());
        }
        let symbol = if matches!(expr.kind, ExprKind::Plus(..)) { "+" } else { "*" };
        Err(self.error(expr.span, NotationError::ArithmeticOnData { symbol, ty }))
    }
}
