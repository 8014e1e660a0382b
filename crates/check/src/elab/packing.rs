//! Hidden pairs, `{j < i} & T`, which are packed and unpacked without a word.

use super::{Checked, Elaborator, Stop};
use crate::core::{Former, Kind, Mode, Polarity, Term, Value};
use crate::nbe::{Layer, Wanted};
use crate::print::Precedence;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Branch, Case, CaseForm, Expr, ExprKind, Ident, Pattern, PatternKind};
use std::rc::Rc;

impl Elaborator<'_> {
    /// ```text
    ///  a is left out, at type A    Γ ⊢ e ⇐ B[a/x]
    /// ────────────────────────────────────────────
    ///             Γ ⊢ e ⇐ {x : A} & B
    /// ```
    #[inline(never)]
    pub(super) fn insert_pack(&mut self, expr: &Expr, goal: &Value) -> Checked<Term> {
        let (witness, rest) = self.pack_witness(expr, goal)?;
        self.tight = Span::default();
        let term = self.check(expr, &rest)?;
        self.close_pack(expr);
        Ok(Term::Pair(Mode::Hidden, Rc::new((witness, term))))
    }

    /// Infers the hidden first component of a pair, and gives the type of the second.
    fn pack_witness(&mut self, expr: &Expr, goal: &Value) -> Checked<(Term, Value)> {
        let Kind::Quantifier(binder, domain, _) = goal.kind() else { return Err(Stop::Silent) };
        let wanted = Wanted::Argument(binder.name.clone());
        let witness = self.under(Polarity::Erased, |this| this.left_out(expr.outer, Some(domain), wanted))?;
        self.hint_pack(expr, &witness, domain);
        let rest = self.pass_argument(&witness, goal, expr.span)?;
        Ok((witness, rest))
    }

    /// Packs a term that is not yet a hidden pair where one is expected. Gives the goal left, and the witnesses.
    pub(super) fn pack_inferred(&mut self, expr: &Expr, inferred: &Value, ty: &Value) -> Checked<(Value, Vec<Term>)> {
        let (mut goal, mut witnesses) = (ty.clone(), Vec::new());
        let is_packed =
            |ty: &Value| ty.as_quantifier(Former::Pair).is_some_and(|(binder, _)| binder.mode().is_erased());
        while self.nbe.signature.history.hidden_pairs {
            let (exposed, found) = (self.nbe.whnf(&goal), self.nbe.whnf(inferred));
            let wanted = exposed.as_quantifier(Former::Pair).is_some_and(|(binder, _)| binder.hidden);
            let is_direct = self.nbe.force(&goal).is(&exposed);
            // `{j < i} & T j` may hold a `T j` that is itself packed; a recursive type may not hold itself.
            let already = is_packed(&found)
                && (!is_direct || is_packed(&self.nbe.force(inferred)) || !self.holds_type(&exposed, inferred));
            if !wanted || already || self.nbe.is_blocked(&found) {
                break;
            }
            let (witness, rest) = self.pack_witness(expr, &exposed)?;
            witnesses.push(witness);
            goal = rest;
        }
        Ok((goal, witnesses))
    }

    fn holds_type(&mut self, pair: &Value, ty: &Value) -> bool {
        self.scoped(|this| {
            let (_, second) = this.nbe.open(pair);
            this.nbe.force(&second).head_def().is_some_and(|head| Some(head) == this.nbe.force(ty).head_def())
        })
    }

    /// A hidden pair where its contents are wanted must be taken apart further out, so that its size is in scope
    /// for the hidden arguments beside it. The next round does that.
    pub(super) fn refuse_packed(&mut self, expr: &Expr, inferred: &Value, expected: &Value) -> Checked<()> {
        if !self.nbe.signature.history.hidden_pairs
            || self.inference.unpacked.contains(&expr.span)
            || expr.span.width() == 0
        {
            return Ok(());
        }
        let pair = self.nbe.force(inferred);
        if !pair.as_quantifier(Former::Pair).is_some_and(|(binder, _)| binder.hidden) {
            return Ok(());
        }
        let goal = self.nbe.whnf(expected);
        let wants_pair = goal.as_quantifier(Former::Pair).is_some_and(|(binder, _)| binder.mode().is_erased());
        if self.nbe.is_blocked(&goal) || (wants_pair && !self.holds_type(&pair, expected)) {
            return Ok(());
        }
        self.inference.unpacked.push(expr.span);
        self.nbe.metas.progress = true;
        Err(Stop::Blocked)
    }

    /// Checks `f (g x)` as `case g x { y -> f y }`, if an earlier round found `g x`, or the whole, to be packed.
    #[cold]
    pub(super) fn check_unpacking(&mut self, expr: &Expr, ty: &Value) -> Option<Checked<Term>> {
        let is_packed = |it: &Expr| self.inference.unpacked.contains(&it.span) && !matches!(it.kind, ExprKind::Case(_));
        let position = match &expr.kind {
            ExprKind::Apply(_, arguments) => {
                arguments.iter().position(|it| matches!(it, Argument::Explicit(it) if is_packed(it)))
            }
            _ => None,
        };
        if position.is_none() && !is_packed(expr) {
            return None;
        }
        let (name, tight, mark) = (self.fresh_name("x", false), self.needs_parentheses(expr), self.facts.mark());
        let mut body = expr.clone();
        let packed = match (&mut body.kind, position) {
            (ExprKind::Apply(_, arguments), Some(position)) => match &mut arguments[position] {
                Argument::Explicit(argument) => argument,
                _ => return None,
            },
            _ => &mut body,
        };
        let at = Span::point(packed.outer.end);
        let scrutinee = std::mem::replace(packed, Expr { span: at, outer: at, kind: ExprKind::Name(name.clone()) });
        let kind = PatternKind::Named { dotted: false, head: Ident { name, span: at }, arguments: Vec::new() };
        let branches = vec![Branch { span: at, pattern: Pattern { span: at, outer: at, kind }, body: Some(body) }];
        let case =
            ExprKind::Case(Box::new(Case { form: CaseForm::Case, scrutinee, annotation: None, body: at, branches }));
        self.nbe.spend(u64::from(expr.span.width()) / 4);
        let term = self.check_in_place(&Expr { kind: case, ..*expr }, ty);
        Some(term.inspect(|term| {
            self.reprint(mark, expr.span, term, if tight { Precedence::Atom } else { Precedence::Lambda })
        }))
    }
}
