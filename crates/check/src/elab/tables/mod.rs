//! Patterns that make a choice inside a delayed value, as between the constructors of a coinductive type.
//!
//! Such a value can be forced only under the delay of the result, when a clause is already chosen. So the clauses, or
//! the branches of a `case`, become a *table* of rows, which is checked as one `case` after another: each on the first
//! value that the first row looks into. A table is written as a `case` whose scrutinee and patterns are applications
//! of [`TABLE`].

mod choices;
mod erased;
mod lengthening;
mod rows;
mod steps;

use super::build::{At, binding, erased_binding};
use crate::core::Global;
use crate::core::{DefId, Term, Value};
use crate::elab::{Checked, Elaborator, Stop};
use crate::nbe::Layer;
use crate::print::Precedence;
use choices::Sought;
use rows::{Row, align_hidden, is_hidden, read_table, table, unhidden};
use sizewise_syntax::Problem;
use sizewise_syntax::ast::{Branch, Case, Clause, Expr, ExprKind, Name, Pattern, PatternKind};
use std::borrow::Cow;

/// No program can spell it.
const TABLE: &str = "%table";

impl Elaborator<'_> {
    /// The clauses as written, unless one can fail under a delay; then one table for each run of copatterns.
    pub(crate) fn clauses_to_check<'c>(&mut self, id: DefId, clauses: &'c [Clause]) -> Cow<'c, [Clause]> {
        let ty = self.nbe.signature.def(id).ty.clone();
        let has = |this: &mut Self, sought| {
            clauses.iter().any(|clause| this.scoped(|this| this.finds_among(&clause.patterns, &ty, sought, false)))
        };
        let needs_table = self.nbe.signature.history.delays
            && has(self, Sought::Any)
            && (has(self, Sought::Choice)
                || self.nbe.signature.sizing.has_layers()
                    && has(self, Sought::Refinement)
                    && !has(self, Sought::Erased)
                || has(self, Sought::Unknown) && clauses.iter().any(|it| self.is_found_to_choose(id, it)));
        if !needs_table {
            return Cow::Borrowed(clauses);
        }
        self.as_tables(id, clauses).map_or(Cow::Borrowed(clauses), Cow::Owned)
    }

    /// Checks the patterns of a clause on trial, for a choice that the signature alone does not show.
    #[inline(never)]
    fn is_found_to_choose(&mut self, id: DefId, clause: &Clause) -> bool {
        let (start, patterns) = (self.snapshot(), Clause { body: None, ..clause.clone() });
        self.naming.enter(clause.span);
        let outcome = self.inferring(|this| this.check_clause(id, &patterns));
        self.block.clause = None;
        self.stop_unfolding(id);
        self.rewind(start);
        matches!(outcome, Err(Stop::Problem(problem)) if problem.code == "pattern/delayed")
    }

    #[inline(never)]
    fn as_tables(&mut self, id: DefId, written: &[Clause]) -> Option<Vec<Clause>> {
        let apart = self.with_copatterns_apart(id, written);
        let clauses = apart.as_deref().unwrap_or(written);
        let shape = |this: &Self, clause: &Clause| -> Vec<Option<Name>> {
            let explicit = clause.patterns.iter().filter(|it| !is_hidden(it));
            explicit.map(|it| this.as_copattern(it).map(|it| it.name.clone())).collect()
        };
        let shapes: Vec<_> = clauses.iter().map(|clause| shape(self, clause)).collect();
        if apart.is_none() && shapes.iter().any(|it| *it != shapes[0]) {
            return None;
        }
        let (mut tables, wanted) = (Vec::new(), [&shapes[..], &self.other_fields(&shapes)].concat());
        for (at, own) in wanted.iter().enumerate() {
            let is_apart =
                |other: &[Option<Name>]| own.iter().zip(other).any(|(a, b)| a.is_some() && b.is_some() && a != b);
            if wanted[..at].contains(own)
                || shapes.iter().any(|other| other.len() > own.len() && other.starts_with(own))
            {
                continue;
            }
            let mut group = Vec::new();
            for (clause, other) in clauses.iter().zip(&shapes).filter(|(_, other)| !is_apart(other)) {
                let rest = own.strip_prefix(&other[..])?;
                group.push(self.scoped(|this| this.lengthened(id, clause, rest)));
            }
            tables.push(self.as_table(&group)?);
        }
        Some(tables)
    }

    /// A clause for a whole value also gives the fields that no copattern beside it names.
    fn other_fields(&self, shapes: &[Vec<Option<Name>>]) -> Vec<Vec<Option<Name>>> {
        let (signature, mut others) = (&self.nbe.signature, Vec::new());
        let data_of =
            |name: &Name| if let Global::Field(data) = signature.lookup(name)?.global { Some(data) } else { None };
        for (shape, at) in shapes.iter().flat_map(|shape| (0..shape.len()).map(move |at| (shape, at))) {
            let has_whole = shapes.iter().any(|other| shape[..at].starts_with(other));
            let Some(data) = shape[at].as_ref().filter(|_| has_whole).and_then(data_of) else { continue };
            let [only] = signature.data(data).constructors[..] else { continue };
            let fields = signature.constructor(only).arguments.iter().filter(|it| data_of(&it.name) == Some(data));
            others.extend(fields.map(|field| [&shape[..at], &[Some(field.name.clone())]].concat()));
        }
        others
    }

    fn as_table(&mut self, group: &[Clause]) -> Option<Clause> {
        let (first, span) = (&group[0], group[0].span.to(group[group.len() - 1].span));
        let mut rows: Vec<_> = group.iter().map(|it| Row::new(it.span, it.patterns.clone(), it.body.clone())).collect();
        align_hidden(&mut rows.iter_mut().map(|row| &mut row.patterns).collect::<Vec<_>>());
        let shape = rows[0].patterns.clone();
        for row in &mut rows {
            row.patterns = row.patterns.iter().filter(|it| self.as_copattern(it).is_none()).map(unhidden).collect();
        }
        self.naming.enter(span);
        let is_successor = |it: &Pattern| matches!(it.kind, PatternKind::Succ(_));
        let mut rows = self.tabular(rows, true)?;
        let (at, mut columns, mut variables) = (At(first.head.span.end), Vec::new(), Vec::new());
        for column in 0..rows[0].patterns.len() {
            let (name, variable) = if rows.iter().any(|row| is_successor(&row.patterns[column])) {
                let name = self.predecessor_column(&mut rows, column)?;
                (name.clone(), at.pattern(PatternKind::Succ(Box::new(at.named(&name, Vec::new())))))
            } else {
                let name = self.column_name(&rows, column);
                (name.clone(), at.named(&name, Vec::new()))
            };
            columns.push(name);
            variables.push(variable);
        }
        let mut variables = variables.into_iter();
        let variable = |pattern: &Pattern| match &pattern.kind {
            _ if self.as_copattern(pattern).is_some() => Some(pattern.clone()),
            PatternKind::Hidden(_) => Some(at.hidden(variables.next()?)),
            _ => variables.next(),
        };
        let patterns = shape.iter().map(variable).collect::<Option<_>>()?;
        Some(Clause { span, head: first.head.clone(), patterns, body: Some(table(span, &columns, rows)) })
    }

    /// Only a clause can have a pattern `$j`, so the table's own gets it, and the column holds `j`. A row with a
    /// variable `i` there gets `let [i] = $j`. Gives the name of the column.
    fn predecessor_column(&mut self, rows: &mut [Row], column: usize) -> Option<Name> {
        let mut wholes = Vec::new();
        for row in rows.iter_mut() {
            let (own, at) = (row.patterns[column].clone(), At(row.span.start));
            let (part, whole) = match own.kind {
                PatternKind::Succ(inner) => (*inner, at.pattern(PatternKind::Wildcard)),
                _ => (at.pattern(PatternKind::Wildcard), own),
            };
            (self.is_variable_pattern(&part) && self.is_variable_pattern(&whole)).then_some(())?;
            row.patterns[column] = part;
            wholes.push(whole);
        }
        let name = self.column_name(rows, column);
        for (row, whole) in rows.iter_mut().zip(wholes) {
            let (PatternKind::Named { head, .. }, at) = (whole.kind, At(whole.span.end)) else { continue };
            let successor = at.expr(ExprKind::Succ(Box::new(at.name(&name))));
            row.body = row.body.take().map(|body| erased_binding(&head.name, successor, body));
        }
        Some(name)
    }

    /// Whether a branch of a `case` can fail under a delay. `ty` is the scrutinee's.
    pub(crate) fn needs_table(&mut self, case: &Case, ty: &Value) -> bool {
        self.nbe.signature.history.delays
            && case
                .branches
                .iter()
                .any(|branch| self.scoped(|this| this.finds(&branch.pattern, ty, Sought::Choice, false)))
            && self.branches_as_rows(case).is_some()
    }

    /// The same where only checking a pattern showed its choice, since another part of it computes the type.
    #[inline(never)]
    pub(crate) fn is_found_to_need_table(&mut self, case: &Case, problem: &Problem) -> bool {
        problem.code == "pattern/delayed"
            && case.branches.iter().any(|branch| branch.pattern.span.covers(problem.span))
            && self.branches_as_rows(case).is_some()
    }

    fn branches_as_rows(&mut self, case: &Case) -> Option<Vec<Row>> {
        let row = |it: &Branch| Row::new(it.span, vec![it.pattern.clone()], it.body.clone());
        self.tabular(case.branches.iter().map(row).collect(), false)
    }

    pub(crate) fn check_as_table(&mut self, expr: &Expr, case: &Case, goal: &Value) -> Checked<Term> {
        let (name, mark) = (self.fresh_name("s", false), self.facts.mark());
        let body = table(expr.span, std::slice::from_ref(&name), self.branches_as_rows(case).unwrap_or_default());
        let term =
            self.check_in_place(&binding(&name, None, case.annotation.clone(), case.scrutinee.clone(), body), goal)?;
        self.reprint(mark, expr.span, &term, Precedence::Lambda);
        Ok(term)
    }

    /// Takes one step, if the `case` is a table.
    pub(crate) fn check_table(&mut self, expr: &Expr, case: &Case, goal: &Value) -> Option<Checked<Term>> {
        let (columns, rows) = read_table(case)?;
        self.nbe.spend(u64::from(expr.span.width()) / 2);
        let hints = self.facts.hints.len();
        let term = self.first_step(expr.span, &columns, rows).and_then(|step| self.check_in_place(&step, goal));
        // A body may be checked several times, with different sizes.
        self.facts.hints.truncate(hints);
        Some(term)
    }
}
