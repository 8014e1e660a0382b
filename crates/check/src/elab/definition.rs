//! `let`, at top level and inside terms.

use super::{Checked, Elaborator, Ending, Reading, Step};
use crate::core::{Case, Clause, Let, Level, Mode, Pattern, Polarity, Term, Value};
use crate::nbe::Layer;
use crate::print::Precedence;
use crate::termination::Place;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Definition, Expr, Name};
use std::rc::Rc;

impl Elaborator<'_> {
    /// The value and the type of a definition, as terms. `typed` is told the type before the body is checked.
    pub fn definition(
        &mut self,
        definition: &Definition,
        typed: &mut dyn FnMut(&mut Self, &Term),
    ) -> Checked<(Term, Term)> {
        let reading = Reading { domain: Polarity::Erased, binds_terms: true, ..Reading::FUNCTION };
        let entries: Vec<_> = definition.telescope.iter().collect();
        let elaborate = |this: &mut Self| {
            let mut telescope = this.read_telescope(&entries, &reading)?;
            let binders: Vec<_> = telescope
                .iter_mut()
                .filter_map(Step::bound)
                .map(|it| (it.level, it.quantifier.name.clone(), it.quantifier.mode()))
                .collect();
            let abstracted =
                |body| binders.iter().rev().fold(body, |body, (_, name, mode)| Term::lambda(name.clone(), *mode, body));
            let Some(annotation) = &definition.annotation else {
                let (body, ty) =
                    this.under_parameters(&binders, |this| this.infer(&definition.body, Ending::AsWritten))?;
                this.prefer_informative_sizes(&ty);
                let ty = this.nbe.quote(&ty);
                binders.iter().for_each(|(level, ..)| this.nbe.context.local_mut(*level).used = true);
                return Ok((abstracted(body), this.close_telescope(telescope, ty, 0)));
            };
            let result = this.annotation(annotation)?;
            let (goal, ty) = (this.nbe.eval_here(&result), this.close_telescope(telescope, result, 0));
            typed(this, &ty);
            let body = this.under_parameters(&binders, |this| this.check_in_place(&definition.body, &goal))?;
            Ok((abstracted(body), ty))
        };
        self.with_rules(|rules| rules.consistent_bounds = true, |this| this.scoped(elaborate))
    }

    /// The parameters of a definition are like lambdas round its body.
    fn under_parameters<T>(&mut self, binders: &[(Level, Name, Mode)], work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.block.further.len();
        let parameters = binders.iter().map(|(level, ..)| Place::Value(self.nbe.context.local(*level).value.clone()));
        self.block.further.extend(parameters.filter(|_| self.block.is_result));
        let outcome = self.under(Polarity::StrictlyPositive, work);
        self.block.further.truncate(outer);
        outcome
    }

    /// The type written after a `let` or a scrutinee.
    pub(super) fn annotation(&mut self, annotation: &Expr) -> Checked<Term> {
        let typed = self.under(Polarity::Erased, |this| {
            this.declared_type(Polarity::StrictlyPositive, |this| this.infer_type(annotation))
        })?;
        Ok(typed.term)
    }

    /// Reads a part of a declared type, which stands in the whole with this polarity.
    pub(super) fn declared_type<T>(&mut self, polarity: Polarity, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.inference.declared_type.replace((self.nbe.context.position, false));
        let result = self.with_rules(|rules| rules.in_annotation = true, |this| this.under(polarity, read));
        self.inference.declared_type = outer;
        result
    }

    /// ```text
    ///  Γ ⊢ a ⇐ A    Γ, x : A = a ⊢ e ⇐ B
    /// ───────────────────────────────────
    ///      Γ ⊢ let x : A = a in e ⇐ B
    /// ```
    pub(super) fn local_let<T>(
        &mut self,
        expr: &Expr,
        definition: &Definition,
        body: &Expr,
        elaborate_body: impl FnOnce(&mut Self) -> Checked<(Term, T)>,
    ) -> Checked<(Term, T)> {
        let polarity = definition.polarity.map_or(Polarity::Mixed, |(polarity, _)| polarity);
        let (open_bounds, calls) = (self.facts.inserted_open_bounds, self.block.calls.len());
        let (value, annotation) = self.scoped(|this| {
            this.nbe.context.position = this.nbe.context.position.entering(polarity);
            this.with_result(this.block.clause.is_some(), |this| this.definition(definition, &mut |_, _| {}))
        })?;
        // Written out, its binders would fail the consistency check, which a scrutinee in a `cofun` is spared.
        let as_case = self.facts.inserted_open_bounds > open_bounds && definition.telescope.is_empty();
        if as_case {
            let ty = self.plain(&annotation, Precedence::Arrow);
            self.facts.rewrite_plain(Span::new(expr.span.start, definition.equals.end), "case");
            let between = Span::new(definition.body.outer.end, body.outer.start);
            self.facts.rewrite_plain(between, &format!(" : {ty} {{ {} -> ", definition.name.name));
        }
        let (ty, evaluated): (Value, Value) = (self.nbe.eval_here(&annotation), self.nbe.eval_here(&value));
        self.scoped(|this| {
            let (name, span) = this.declare(&definition.name, &ty)?;
            let level = this.nbe.context.level();
            this.hold_calls(calls, &value, &ty);
            this.nbe.context.push(name.clone(), span, ty, evaluated, polarity);
            let outcome = elaborate_body(this);
            this.release_calls(level);
            let (term, extra) = outcome?;
            if as_case {
                this.facts.rewrite_plain(Span::point(body.outer.end), " }");
            }
            let mode = Mode::of(polarity, false);
            Ok((this.binding_term(Let { name, mode, annotation: Some(annotation), value, body: term }, as_case), extra))
        })
    }

    /// A `let`; or, if it is to be written out as a `case`, that `case`, since a term round it may be printed anew.
    pub(super) fn binding_term(&self, binding: Let, as_case: bool) -> Term {
        if !as_case || self.facts.skips_rewrites {
            return Term::Let(Rc::new(binding));
        }
        let branches = vec![Clause::branch(Pattern::Var(binding.name), binding.body)];
        Term::Case(Rc::new(Case { scrutinee: binding.value, annotation: binding.annotation, branches }))
    }
}
