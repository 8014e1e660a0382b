//! Patterns that make a choice inside a delayed value, as between the constructors of a coinductive type.
//!
//! Such a value can be forced only under the delay of the result, when a clause is already chosen. So the clauses, or
//! the branches of a `case`, become a *table* of rows, which is checked as one `case` after another: each on the first
//! value that the first row looks into. A table is written as a `case` whose scrutinee and patterns are applications
//! of [`TABLE`].

mod choices;

use super::build::{At, mentions};
use crate::core::{DefId, Global, Polarity, Term, Value};
use crate::elab::{Checked, Elaborator, Stop};
use crate::nbe::Layer;
use crate::print::Precedence;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{
    Argument, Branch, Case, CaseForm, Clause, Definition, Expr, ExprKind, Ident, Name, Pattern, PatternKind,
};
use std::borrow::Cow;

/// No program can spell it.
const TABLE: &str = "%table";

#[derive(Clone)]
struct Row {
    span: Span,
    patterns: Vec<Pattern>,
    body: Expr,
}

impl Elaborator<'_> {
    /// The clauses as written, unless one can fail under a delay; then one table for each run of copatterns.
    pub(crate) fn clauses_to_check<'c>(&mut self, id: DefId, clauses: &'c [Clause]) -> Cow<'c, [Clause]> {
        let ty = self.nbe.signature.def(id).ty.clone();
        let has_choice = |this: &mut Self, clause: &Clause| {
            !clause.patterns.iter().all(|it| this.is_variable_pattern(it))
                && this.scoped(|this| this.any_fails(&clause.patterns, &ty, false))
        };
        if !self.nbe.signature.history.delays || !clauses.iter().any(|clause| has_choice(self, clause)) {
            return Cow::Borrowed(clauses);
        }
        self.as_tables(clauses).map_or(Cow::Borrowed(clauses), Cow::Owned)
    }

    fn as_tables(&mut self, clauses: &[Clause]) -> Option<Vec<Clause>> {
        let shape = |this: &Self, clause: &Clause| -> Vec<(bool, Option<Name>)> {
            let of = |it: &Pattern| {
                (matches!(it.kind, PatternKind::Hidden(_)), this.as_copattern(it).map(|it| it.name.clone()))
            };
            clause.patterns.iter().map(of).collect()
        };
        let mut groups: Vec<(Vec<_>, Vec<&Clause>)> = Vec::new();
        for clause in clauses {
            let own = shape(self, clause);
            let is_apart = |other: &[(bool, Option<Name>)]| {
                own.iter().zip(other).any(|(a, b)| a.1.is_some() && b.1.is_some() && a.1 != b.1)
            };
            match groups.iter_mut().find(|(other, _)| !is_apart(other)) {
                Some((other, group)) if *other == own => group.push(clause),
                Some(_) => return None,
                None => groups.push((own, vec![clause])),
            }
        }
        groups.into_iter().map(|(_, group)| self.as_table(&group)).collect()
    }

    fn as_table(&mut self, group: &[&Clause]) -> Option<Clause> {
        let (first, span) = (group[0], group[0].span.to(group[group.len() - 1].span));
        let row = |this: &Self, clause: &Clause| {
            let arguments = clause.patterns.iter().filter(|it| this.as_copattern(it).is_none());
            let patterns = arguments
                .map(|it| if let PatternKind::Hidden(inner) = &it.kind { inner } else { it })
                .cloned()
                .collect();
            Some(Row { span: clause.span, patterns, body: clause.body.clone()? })
        };
        let rows: Vec<_> = group.iter().map(|clause| row(self, clause)).collect::<Option<_>>()?;
        if !rows.iter().flat_map(|row| &row.patterns).all(|it| self.is_tabular(it)) {
            return None;
        }
        self.naming.enter(span);
        let columns: Vec<_> = (0..rows[0].patterns.len()).map(|column| self.column_name(&rows, column)).collect();
        let (at, mut names) = (At(first.head.span.end), columns.iter());
        let variable = |pattern: &Pattern| match &pattern.kind {
            _ if self.as_copattern(pattern).is_some() => Some(pattern.clone()),
            PatternKind::Hidden(_) => {
                Some(at.pattern(PatternKind::Hidden(Box::new(at.named(names.next()?, Vec::new())))))
            }
            _ => Some(at.named(names.next()?, Vec::new())),
        };
        let patterns = first.patterns.iter().map(variable).collect::<Option<_>>()?;
        Some(Clause { span, head: first.head.clone(), patterns, body: Some(table(span, &columns, rows)) })
    }

    /// Checks a `case` as a table, if a branch can fail under a delay. `ty` is the scrutinee's.
    pub(crate) fn needs_table(&mut self, case: &Case, ty: &Value) -> bool {
        self.nbe.signature.history.delays
            && case.branches.iter().any(|branch| self.scoped(|this| this.fails(&branch.pattern, ty, false)))
            && case.branches.iter().all(|branch| branch.body.is_some() && self.is_tabular(&branch.pattern))
    }

    pub(crate) fn check_as_table(&mut self, expr: &Expr, case: &Case, goal: &Value) -> Checked<Term> {
        let row = |it: &Branch| Some(Row { span: it.span, patterns: vec![it.pattern.clone()], body: it.body.clone()? });
        let (name, mark) = (self.fresh_name("s", false), self.facts.mark());
        let body = table(expr.span, std::slice::from_ref(&name), case.branches.iter().filter_map(row).collect());
        let term =
            self.check_in_place(&binding(&name, None, case.annotation.clone(), case.scrutinee.clone(), body), goal)?;
        self.reprint(mark, expr.span, &term, Precedence::Lambda);
        Ok(term)
    }

    /// Takes one step, if the `case` is a table.
    pub(crate) fn check_table(&mut self, expr: &Expr, case: &Case, goal: &Value) -> Option<Checked<Term>> {
        let ExprKind::Apply(head, arguments) = &case.scrutinee.kind else { return None };
        if !matches!(&head.kind, ExprKind::Name(name) if **name == *TABLE) {
            return None;
        }
        let column = |it: &Argument| {
            if let Argument::Explicit(Expr { kind: ExprKind::Name(name), .. }) = it { Some(name.clone()) } else { None }
        };
        let row = |branch: &Branch| {
            let PatternKind::Named { arguments, .. } = &branch.pattern.kind else { return None };
            Some(Row { span: branch.span, patterns: arguments.clone(), body: branch.body.clone()? })
        };
        let (columns, rows): (Vec<_>, _) =
            (arguments.iter().filter_map(column).collect(), case.branches.iter().filter_map(row).collect());
        self.nbe.spend(u64::from(expr.span.width()) / 2);
        let hints = self.facts.hints.len();
        let term = self.first_step(expr.span, &columns, rows).and_then(|step| self.check_in_place(&step, goal));
        // A body may be checked several times, with different sizes.
        self.facts.hints.truncate(hints);
        Some(term)
    }

    fn first_step(&mut self, span: Span, columns: &[Name], mut rows: Vec<Row>) -> Checked<Expr> {
        let first = rows.first().ok_or(Stop::Silent)?;
        let Some(column) = first.patterns.iter().position(|it| !self.is_variable_pattern(it)) else {
            let bind = |body, (pattern, column)| self.bind_row_variable(pattern, column, body);
            return Ok(first.patterns.iter().zip(columns).fold(first.body.clone(), bind));
        };
        let ty = self
            .nbe
            .context
            .lookup(&columns[column])
            .map(|level| self.nbe.context.local(level).ty.clone())
            .ok_or(Stop::Silent)?;
        let mut heads: Vec<Pattern> = Vec::new();
        for row in &mut rows {
            let pattern = self.scoped(|this| this.outermost(&row.patterns[column], &ty))?;
            if !self.is_variable_pattern(&pattern) && heads.iter().all(|head| parts(head).0 != parts(&pattern).0) {
                heads.push(pattern.clone());
            }
            row.patterns[column] = pattern;
        }
        let is_complete = heads.len() >= self.scoped(|this| this.constructor_count(&ty));
        let mut branches = Vec::new();
        for head in heads.iter().map(Some).chain((!is_complete).then_some(None)) {
            let narrowed: Vec<_> =
                rows.iter().filter_map(|row| self.narrowed(row, column, &columns[column], head)).collect();
            let Some(at) = narrowed.first().map(|row| At(row.span.start)) else { continue };
            let count = head.map_or(0, |head| parts(head).1.len());
            let names: Vec<_> = (column..column + count).map(|part| self.column_name(&narrowed, part)).collect();
            let mut variables = names.iter().map(|name| at.named(name, Vec::new()));
            let kind = match head.map(|head| &head.kind) {
                Some(PatternKind::Named { head, .. }) => {
                    PatternKind::Named { dotted: false, head: head.clone(), arguments: variables.collect() }
                }
                Some(_) => variables
                    .next()
                    .zip(variables.next())
                    .map_or(PatternKind::Wildcard, |(a, b)| PatternKind::Pair(Box::new(a), Box::new(b))),
                None => PatternKind::Wildcard,
            };
            let pattern = head.map_or(at.pattern(PatternKind::Wildcard), |head| Pattern { kind, ..*head });
            let columns = [&columns[..column], &names, &columns[column + 1..]].concat();
            branches.push(Branch { span: pattern.span, pattern, body: Some(table(span, &columns, narrowed)) });
        }
        let scrutinee =
            Expr { span: heads[0].span, outer: heads[0].span, kind: ExprKind::Name(columns[column].clone()) };
        Ok(Expr {
            span,
            outer: span,
            kind: ExprKind::Case(Box::new(Case {
                form: CaseForm::Case,
                scrutinee,
                annotation: None,
                body: span,
                branches,
            })),
        })
    }

    /// The row for the values with the constructor of `head`, or with none that the table names.
    fn narrowed(&self, row: &Row, column: usize, name: &Name, head: Option<&Pattern>) -> Option<Row> {
        let (mut row, own) = (row.clone(), &row.patterns[column]);
        let inner = if self.is_variable_pattern(own) {
            row.body = self.bind_row_variable(own, name, row.body);
            vec![At(own.span.start).pattern(PatternKind::Wildcard); head.map_or(0, |head| parts(head).1.len())]
        } else if head.is_some_and(|head| parts(head).0 == parts(own).0) {
            parts(own).1.into_iter().cloned().collect()
        } else {
            return None;
        };
        row.patterns.splice(column..=column, inner);
        Some(row)
    }

    fn bind_row_variable(&self, pattern: &Pattern, column: &Name, body: Expr) -> Expr {
        let PatternKind::Named { head, .. } = &pattern.kind else { return body };
        let is_erased = self
            .nbe
            .context
            .lookup(column)
            .is_some_and(|level| self.nbe.context.local(level).polarity == Polarity::Erased);
        let polarity = is_erased.then_some((Polarity::Erased, pattern.span));
        if head.name == *column {
            body
        } else {
            binding(&head.name, polarity, None, At(pattern.span.end).name(column), body)
        }
    }

    /// The name that the rows give a column, if that means nothing else to any of them; otherwise a new one.
    fn column_name(&mut self, rows: &[Row], column: usize) -> Name {
        let own = |row: &Row| match row.patterns.get(column) {
            Some(pattern @ Pattern { kind: PatternKind::Named { head, .. }, .. })
                if self.is_variable_pattern(pattern) =>
            {
                Some(head.name.clone())
            }
            _ => None,
        };
        let suits = |name: &Name| {
            let is_free = |row: &Row| own(row).as_ref() == Some(name) || !mentions(row.span.text(self.source), name);
            self.nbe.context.lookup(name).is_none() && rows.iter().all(is_free)
        };
        match rows.iter().find_map(own).filter(suits) {
            Some(name) => name,
            None => self.fresh_name(&format!("s{}_{column}", self.nbe.context.level().0), false),
        }
    }

    /// The pattern with a constructor, a pair or a variable at its head, and without `@_`.
    fn outermost(&mut self, pattern: &Pattern, ty: &Value) -> Checked<Pattern> {
        let global = if let PatternKind::Named { head, .. } = &pattern.kind {
            self.nbe.signature.lookup(&head.name)
        } else {
            None
        };
        match (&pattern.kind, global.map(|it| it.global.clone())) {
            (PatternKind::Named { head, arguments, .. }, Some(Global::Synonym(synonym))) => {
                let expansion = self.expand_pattern(head, false, &synonym, arguments, pattern.span)?;
                self.deeper(|this| this.outermost(&expansion, ty)).unwrap_or(Err(Stop::Silent))
            }
            // Rows are compared by their constructors' own names.
            (PatternKind::Named { head, arguments, dotted }, Some(Global::Constructor(_))) => {
                let data = self.forced_type(ty).0.as_data().map(|(id, _)| id);
                let meant = data.and_then(|data| self.nbe.signature.constructor_named(data, &head.name));
                let name = meant.map_or(&head.name, |id| &self.nbe.signature.constructor(id).name).clone();
                let (head, arguments) = (Ident { name, span: head.span }, arguments.clone());
                Ok(Pattern { kind: PatternKind::Named { dotted: *dotted, head, arguments }, ..*pattern })
            }
            (PatternKind::Numeral(number), _) => {
                let forced = self.forced_type(ty).0;
                if self.nbe.is_blocked(&forced) {
                    return Err(Stop::Blocked);
                }
                self.numeral_layer(*number, ty, &forced, pattern.span)
            }
            _ => Ok(pattern.clone()),
        }
    }

    fn is_tabular(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Named { dotted, arguments, .. } => !dotted && arguments.iter().all(|it| self.is_tabular(it)),
            PatternKind::Pair(first, second) => self.is_tabular(first) && self.is_tabular(second),
            kind => matches!(kind, PatternKind::Numeral(_) | PatternKind::Wildcard),
        }
    }
}

/// The constructor of a pattern, which a pair lacks, and its explicit parts.
fn parts(pattern: &Pattern) -> (Option<&Name>, Vec<&Pattern>) {
    match &pattern.kind {
        PatternKind::Named { head, arguments, .. } => {
            (Some(&head.name), arguments.iter().filter(|it| !matches!(it.kind, PatternKind::Hidden(_))).collect())
        }
        PatternKind::Pair(first, second) => (None, vec![first, second]),
        _ => (None, Vec::new()),
    }
}

fn table(span: Span, columns: &[Name], rows: Vec<Row>) -> Expr {
    let (at, name) = (At(span.start), Name::from(TABLE));
    let scrutinee = at.expr(ExprKind::Apply(
        Box::new(at.name(&name)),
        columns.iter().map(|it| Argument::Explicit(at.name(it))).collect(),
    ));
    let branch = |row: Row| Branch { span: row.span, pattern: at.named(&name, row.patterns), body: Some(row.body) };
    let case = Case {
        form: CaseForm::Case,
        scrutinee,
        annotation: None,
        body: span,
        branches: rows.into_iter().map(branch).collect(),
    };
    Expr { span, outer: span, kind: ExprKind::Case(Box::new(case)) }
}

fn binding(name: &Name, polarity: Option<(Polarity, Span)>, annotation: Option<Expr>, value: Expr, body: Expr) -> Expr {
    let at = At(value.span.start);
    let definition = Definition {
        polarity,
        name: at.ident(name),
        telescope: Vec::new(),
        annotation,
        equals: at.span(),
        body: value,
    };
    Expr { span: body.span, outer: body.outer, kind: ExprKind::Let(Box::new(definition), Box::new(body)) }
}
