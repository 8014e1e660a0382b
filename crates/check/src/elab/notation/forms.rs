//! Typed lambdas, long chains, and constructors that are written as operators or in list literals.

use crate::core::{self, ConId, Elim, Former, Global, Head, Mode, Polarity, Term, Value, is_notation};
use crate::elab::{Checked, Elaborator, Ending};
use crate::messages::NotationError;
use crate::nbe::{Layer, Wanted};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{self, Argument, Binder, Definition, Domain, Entry, Expr, ExprKind, Ident, Pattern};

/// A chain of more parts would nest too deeply as one term.
const MOST_REJOINED: usize = 8;

impl Elaborator<'_> {
    /// The variable keeps the domain for its type, which may say more about sizes than what is written.
    ///
    /// ```text
    ///  Γ ⊢ A' is a type    Γ ⊢ A ≤ A'    Γ, x : A ⊢ e ⇐ B
    /// ────────────────────────────────────────────────────
    ///        Γ ⊢ \ (x : A') -> e ⇐ (x : A) -> B
    /// ```
    pub(in crate::elab) fn check_lambda_annotation(&mut self, annotation: &Expr, domain: &Value) -> Checked<()> {
        let written = self.annotation(annotation)?;
        let written = self.nbe.eval_here(&written);
        self.conclude(&Term::Missing, domain, &written, annotation.span)
    }

    /// A lambda whose variables all have types shows its own type, as a `let` with those parameters does.
    pub(super) fn as_definition(&mut self, expr: &Expr) -> Option<Definition> {
        let ExprKind::Lambda(binders, body) = &expr.kind else { return None };
        let entry = |it: &ast::LambdaBinder| {
            let domain = Domain::Type(Box::new(Expr::clone(it.annotation.as_ref()?)));
            let (span, hidden) = (it.hidden.unwrap_or(it.name.span).to(it.name.span), it.hidden.is_some());
            let polarity = hidden.then_some((ast::Polarity::Erased, span));
            Some(Entry::Binder(Binder { span, polarity, hidden, names: vec![it.name.clone()], domain }))
        };
        let telescope = binders.iter().map(entry).collect::<Option<_>>()?;
        self.nbe.spend(u64::from(expr.span.width()) / 4);
        let (name, body) = (Ident { name: ast::UNWRITTEN.into(), span: expr.span }, Expr::clone(body));
        Some(Definition { polarity: None, name, telescope, annotation: None, equals: expr.span, body })
    }

    /// What an `if` tests must have the constructors `true` and `false`.
    pub(in crate::elab) fn require_condition(&mut self, case: &ast::Case, ty: &Value) -> Checked<()> {
        if case.form != ast::CaseForm::Conditional {
            return Ok(());
        }
        let exposed = self.nbe.expose(ty);
        let is_fit = match exposed.as_data() {
            Some((id, _)) => {
                ["true", "false"].iter().all(|name| self.nbe.signature.constructor_named(id, name).is_some())
                    || self.is_broken_data(id)
            }
            None => exposed.as_quantifier(Former::Function).is_none_or(|(binder, _)| binder.hidden),
        };
        if is_fit { Ok(()) } else { Err(self.error(case.scrutinee.outer, NotationError::NoCondition(ty))) }
    }

    /// Each part but the last is bound by a `let`. One that does not show its type has the goal's, at any size.
    pub(super) fn check_parts(&mut self, parts: &[Expr], ty: &Value) -> Checked<Term> {
        let Some((last, earlier)) = parts.split_last() else { return Ok(Term::Missing) };
        if let Some(whole) = self.rejoined(parts) {
            return self.check(&whole, ty);
        }
        self.scoped(|this| {
            let mut bound = Vec::new();
            for part in earlier {
                let (value, found) = this.under(Polarity::Mixed, |this| this.infer_part(part, ty))?;
                let (annotation, evaluated) = (this.nbe.quote(&found), this.nbe.eval_here(&value));
                this.nbe.context.push(ast::UNWRITTEN.into(), Some(part.span), found, evaluated, Polarity::Mixed);
                bound.push((Some(annotation), value));
            }
            let (whole, as_case) = (this.check(last, ty)?, !this.facts.skips_rewrites && this.is_delayed(ty));
            Ok(bound.into_iter().enumerate().rev().fold(whole, |body, (at, (annotation, value))| {
                let name = format!("part{}", at + 1).into();
                this.binding_term(core::Let { name, mode: Mode::Relevant, annotation, value, body }, as_case)
            }))
        })
    }

    /// A chain to the right as one term, if its end calls a `cofun` of the block and has no constructor to guard that.
    /// A `let` would take the call out from under the constructors before it.
    fn rejoined(&self, parts: &[Expr]) -> Option<Expr> {
        let (end, outer) =
            parts.split_first().filter(|(end, _)| parts.len() <= MOST_REJOINED && self.is_inferable(end))?;
        self.mentions_member(end, true).then_some(())?;
        outer.iter().try_fold(end.clone(), |inner, part| {
            let mut whole = part.clone();
            let mut last = &mut whole;
            while matches!(last.kind, ExprKind::Apply(..)) {
                let ExprKind::Apply(_, arguments) = &mut last.kind else { return None };
                let Some(Argument::Explicit(operand)) = arguments.last_mut() else { return None };
                last = operand;
            }
            matches!(&last.kind, ExprKind::Name(name) if **name == *ast::UNWRITTEN).then(|| *last = inner)?;
            Some(whole)
        })
    }

    fn infer_part(&mut self, part: &Expr, goal: &Value) -> Checked<(Term, Value)> {
        if self.is_inferable(part) {
            return self.infer(part, Ending::Instantiated);
        }
        let ty = self.at_any_size(goal, part.span)?;
        Ok((self.check(part, &ty)?, ty))
    }

    fn at_any_size(&mut self, ty: &Value, span: Span) -> Checked<Value> {
        let exposed = self.nbe.whnf(ty);
        let Some((id, arguments)) = exposed.as_data() else { return Ok(ty.clone()) };
        let (mut arguments, size) = (arguments.clone(), self.nbe.size_type());
        for argument in &mut arguments {
            if let Elim::Arg(_, value) = argument
                && self.nbe.is_size(value)
            {
                let unknown =
                    self.under(Polarity::Erased, |this| this.left_out(span, Some(&size), Wanted::TypeOfTerm))?;
                *value = self.nbe.eval_here(&unknown);
            }
        }
        Ok(Value::neutral(Head::Data(id), arguments))
    }

    /// An operator or a list literal gives a constructor its relevant arguments alone. This adds `blank` for each
    /// one in `[ ]`, if there is any.
    pub(in crate::elab) fn with_erased_arguments<T: Clone>(
        &self,
        name: &str,
        id: ConId,
        given: &[T],
        blank: T,
    ) -> Option<Vec<T>> {
        let arguments = &self.nbe.signature.constructor(id).arguments;
        let count = |mode| arguments.iter().filter(|it| it.mode == mode).count();
        if !is_notation(name) || count(Mode::Erased) == 0 || count(Mode::Relevant) != given.len() {
            return None;
        }
        let mut given = given.iter().cloned();
        let visible = arguments.iter().filter(|it| it.mode != Mode::Hidden);
        visible.map(|it| if it.mode == Mode::Erased { Some(blank.clone()) } else { given.next() }).collect()
    }

    /// What the name at the head of a pattern means; `None` makes it a variable. Importing a name takes it from the
    /// variables only if it is a whole pattern by itself, as `nil` is and `left` or `sum` is not.
    pub fn meaning_in_pattern(&self, head: &Ident, arguments: &[Pattern]) -> Option<&Global> {
        let binding = self.nbe.signature.lookup(&head.name)?;
        let is_constant = |id| self.nbe.signature.constructor(id).arguments.iter().all(|it| it.mode == Mode::Hidden);
        let is_free = match binding.global {
            _ if binding.home.is_none()
                || !arguments.is_empty()
                || is_notation(&head.name)
                || head.name.contains('.') =>
            {
                false
            }
            Global::Constructor(id) => !is_constant(id),
            Global::Synonym(ref synonym) => !synonym.parameters.is_empty(),
            _ => true,
        };
        (!is_free).then_some(&binding.global)
    }
}
