//! Numerals: sizes at `Size`, and numbers at any type shaped like the natural numbers.

use crate::checker::{Checked, Checker, Stop};
use crate::core::{DataId, SizeForm, Term, Value};
use crate::print::{Notation, Precedence};
use sizewise_syntax::ast::Expr;
use sizewise_syntax::limits::NESTING;
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    pub(super) fn check_numeral(&mut self, expr: &Expr, number: u64, ty: &Value, goal: &Value) -> Checked<Term> {
        if goal.is_size_type() {
            return Ok(Term::size(SizeForm::Constant(number)));
        }
        let data = self.number_type(number, ty, goal, expr.span)?;
        self.require_numeral_fits(number, goal, expr.span)?;
        let term = Term::Numeral(data, number);
        // Written out, a larger one would be past the limit on nesting.
        if !self.metas.provisional && number < NESTING as u64 / 3 && self.spend(number / 8) {
            let precedence = if self.needs_parentheses(expr) { Precedence::Atom } else { Precedence::Tuple };
            self.facts.rewrite_plain(expr.span, self.print(&term, Notation::Plain, precedence));
        }
        Ok(term)
    }

    /// The data type of an exposed type that has numerals.
    pub fn number_type(&mut self, number: u64, ty: &Value, exposed: &Value, span: Span) -> Checked<DataId> {
        match exposed.as_data() {
            Some((id, _)) if self.signature.data(id).nat.is_some() => {
                self.facts.uses.push(self.signature.data(id).owner);
                Ok(id)
            }
            Some((id, _)) if self.is_broken_data(id) => Err(Stop::Silent),
            _ => {
                let problem = Problem::error(
                    "type/mismatch",
                    span,
                    format!("Expected `{}`, found the numeral `{number}`.", self.show(ty)),
                );
                Err(problem.help("A numeral is a size, or a number of a type with just a zero and a successor.").into())
            }
        }
    }

    /// Each constructor that takes a size needs one step of the type's size.
    pub fn require_numeral_fits(&mut self, number: u64, ty: &Value, span: Span) -> Checked<()> {
        let Some((id, arguments)) = ty.as_data() else { return Ok(()) };
        let data = self.signature.data(id).clone();
        let (Some(shape), Some(size), false) =
            (data.nat, arguments.first().and_then(|it| it.argument()), data.coinductive)
        else {
            return Ok(());
        };
        let height = number + self.signature.constructor(shape.zero).arguments.len() as u64;
        self.site = span;
        let Err(mismatch) = self.require_at_most(&Value::constant(height), size) else { return Ok(()) };
        let note = format!("The number {number} has size {height}, and `{}` is expected.", self.show(ty));
        self.soft(mismatch.into_problem(span).note(note))
    }

    pub(super) fn guess_number_type(&mut self) -> Checked<Value> {
        let newest = self.signature.data.iter().rposition(|data| data.nat.is_some()).ok_or(Stop::Blocked)?;
        Ok(self.data_with_unknowns(DataId(newest as u32)))
    }
}
