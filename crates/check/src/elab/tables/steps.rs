//! One step of a table: a `case` on the first value that the first row looks into.

use super::erased::erased_case;
use super::rows::{Row, align_hidden, dotted_term, is_hidden, table, unhidden};
use crate::core::{ConId, Global, Level, Mode, Polarity, Value};
use crate::elab::build::{At, binding, case, mentions};
use crate::elab::{Checked, Elaborator, Stop};
use crate::nbe::Layer;
use crate::properties;
use crate::surface::Node;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Branch, Expr, ExprKind, Ident, Name, Pattern, PatternKind};

impl Elaborator<'_> {
    pub(super) fn first_step(&mut self, span: Span, columns: &[Name], mut rows: Vec<Row>) -> Checked<Expr> {
        let first = rows.first().ok_or(Stop::Silent)?;
        let Some(column) = self.first_inspected(first, columns) else {
            let bind = |body, (pattern, column)| self.bind_row_variable(pattern, column, body);
            return Ok(first.patterns.iter().zip(columns).fold(first.body.clone().ok_or(Stop::Silent)?, bind));
        };
        let (pattern, name) = (&first.patterns[column], &columns[column]);
        let level = self.nbe.context.lookup(name).ok_or(Stop::Silent)?;
        if let Some(term) = dotted_term(pattern) {
            let written = self.dotted_value(level, &term)?;
            if !(matches!(term.kind, ExprKind::Succ(_)) && self.is_below_column(&written, level)) {
                self.require_solution(level, &written, pattern.span)?;
            }
            return first.body.clone().ok_or(Stop::Silent);
        } else if let PatternKind::Bounded { name, bound } = &pattern.kind {
            let ty = self.nbe.context.local(level).ty.clone();
            self.claimed_bound(name, bound, pattern.span, &ty)?;
            return first.body.clone().ok_or(Stop::Silent);
        } else if self.is_erased_column(name) && Node::Pattern(pattern).descendants().any(is_absurd) {
            return Ok(erased_case(name, pattern.clone(), None));
        } else if pattern.kind == PatternKind::Absurd {
            return Ok(absurd_case(span, name, pattern.span));
        }
        let (ty, place) = (self.nbe.context.local(level).ty.clone(), pattern.span);
        if self.is_erased_column(name) {
            let own = std::mem::replace(&mut rows[0].patterns[column], At(place.start).pattern(PatternKind::Wildcard));
            let own = self.scoped(|this| this.outermost(&own, &ty))?;
            let body = rows[0].body.take();
            rows[0].body = match self.scoped(|this| this.constructors_of(&ty)).0.len() {
                1 if body.is_some() => Some(erased_case(name, own, body)),
                _ => body.map(|body| self.bind_erased_parts(own, name, body)),
            };
            return Ok(table(span, columns, rows));
        }
        for row in &mut rows {
            row.patterns[column] = self.scoped(|this| this.outermost(&row.patterns[column], &ty))?;
        }
        let (mut possible, impossible) = self.scoped(|this| this.constructors_of(&ty));
        let is_named = |this: &Self, id: &ConId, pattern: &Pattern| {
            form(pattern).0 == Some(&this.nbe.signature.constructor(*id).name)
        };
        let is_void =
            |row: &Row| row.is_shared && impossible.iter().any(|id| is_named(self, id, &row.patterns[column]));
        rows.retain(|row| !is_void(row) && row.patterns[column].kind != PatternKind::Absurd);
        let heads = self.heads(&mut rows, column);
        possible.retain(|id| heads.iter().all(|head| !is_named(self, id, head)));
        if heads.is_empty() && !rows.is_empty() {
            return Ok(table(span, columns, rows));
        }
        let mut branches = Vec::new();
        for head in heads.iter().map(Some).chain((!possible.is_empty()).then_some(None)) {
            let narrowed: Vec<_> = rows.iter().filter_map(|row| self.narrowed(row, column, name, head)).collect();
            if narrowed.is_empty() {
                branches.extend(possible.iter().filter_map(|&id| self.void_branch(span, id, level, columns)));
            } else {
                branches.push(self.branch(span, head, narrowed, columns, column).0);
            }
        }
        Ok(case(span, Expr { span: place, outer: place, kind: ExprKind::Name(name.clone()) }, branches))
    }

    /// What only the others can force comes late, and an absurd pattern last.
    fn first_inspected(&self, row: &Row, columns: &[Name]) -> Option<usize> {
        let inspected = row.patterns.iter().zip(columns).enumerate().filter(|(_, it)| !self.is_variable_pattern(it.0));
        let rank = |(_, (pattern, column)): &(usize, (&Pattern, &Name))| {
            let is_dotted = matches!(pattern.kind, PatternKind::Named { dotted: true, .. });
            (pattern.kind == PatternKind::Absurd, is_dotted || self.is_erased_column(column))
        };
        inspected.min_by_key(rank).map(|(column, _)| column)
    }

    fn is_erased_column(&self, column: &Name) -> bool {
        self.nbe.context.lookup(column).is_some_and(|level| self.nbe.context.local(level).polarity == Polarity::Erased)
    }

    /// A `case` solves no size. So where a clause has `.($j)` for its argument's size `i`, a row knows only `j < i`.
    fn is_below_column(&mut self, successor: &Value, column: Level) -> bool {
        let size = self.nbe.context.local(column).value.clone();
        self.nbe.is_size(&size) && self.comparer().speculate(|it| it.require_at_most(successor, &size))
    }

    /// The constructors that the indices of a type allow, and the others.
    fn constructors_of(&mut self, ty: &Value) -> (Vec<ConId>, Vec<ConId>) {
        let forced = self.forced_type(ty).0;
        let Some((id, arguments)) = forced.as_data() else { return Default::default() };
        let is_plain = self.nbe.signature.data(id).indices == 0;
        self.nbe.signature.data(id).constructors.clone().into_iter().partition(|&it| {
            is_plain && self.nbe.signature.constructor(it).uniform
                || properties::is_possible(&mut self.nbe, it, arguments)
        })
    }

    /// One pattern for each form in a column. The rows with that form get the same hidden patterns.
    fn heads(&self, rows: &mut [Row], column: usize) -> Vec<Pattern> {
        let mut heads: Vec<Pattern> = Vec::new();
        for at in 0..rows.len() {
            let own = &rows[at].patterns[column];
            if self.is_variable_pattern(own) || heads.iter().any(|head| form(head) == form(own)) {
                continue;
            }
            let own = own.clone();
            let alike = rows.iter_mut().map(|row| &mut row.patterns[column]).filter(|it| form(it) == form(&own));
            align_hidden(&mut alike.filter_map(arguments_mut).collect::<Vec<_>>());
            heads.push(rows[at].patterns[column].clone());
        }
        heads
    }

    /// The branch for the values with the form of `head`, or for all the others. Also its parts, now columns.
    pub(super) fn branch(
        &mut self,
        span: Span,
        head: Option<&Pattern>,
        rows: Vec<Row>,
        columns: &[Name],
        column: usize,
    ) -> (Branch, Vec<Name>) {
        let at = At(rows[0].span.start);
        let mut pattern = head.cloned().unwrap_or(at.pattern(PatternKind::Wildcard));
        if let PatternKind::Named { dotted, .. } = &mut pattern.kind {
            *dotted = false;
        }
        let mut names = Vec::new();
        for part in parts(&mut pattern) {
            let name = self.column_name(&rows, column + names.len());
            let variable = at.named(&name, Vec::new());
            *part = if is_hidden(part) { at.hidden(variable) } else { variable };
            names.push(name);
        }
        let columns = [&columns[..column], &names, &columns[column + 1..]].concat();
        (Branch { span: pattern.span, pattern, body: Some(table(span, &columns, rows)) }, names)
    }

    /// The branch for a constructor that no row names, if another column has no value where a variable has it.
    fn void_branch(&mut self, span: Span, id: ConId, variable: Level, columns: &[Name]) -> Option<Branch> {
        let empty = self.scoped(|this| {
            let (value, ty) = this.forced_variable(variable);
            let form = properties::suppose_constructor(&mut this.nbe, id, ty.as_data()?.1)?;
            properties::learn_untyped(&mut this.nbe, &value, &form);
            columns.iter().find(|name| {
                let others = this.nbe.context.lookup(name).filter(|&level| level != variable);
                others.is_some_and(|level| {
                    let ty = this.forced_variable(level).1;
                    this.nbe.context.local(level).polarity != Polarity::Erased
                        && properties::is_uninhabited(&mut this.nbe, &ty, 0)
                })
            })
        })?;
        let (at, constructor) = (At(span.start), self.nbe.signature.constructor(id));
        let explicit = constructor.arguments.iter().filter(|it| it.mode != Mode::Hidden);
        let pattern = at.named(&constructor.name, explicit.map(|_| at.pattern(PatternKind::Wildcard)).collect());
        Some(Branch { span: at.span(), pattern, body: Some(absurd_case(span, empty, at.span())) })
    }

    /// The row for the values with the form of `head`, or with none that the table names.
    fn narrowed(&self, row: &Row, column: usize, name: &Name, head: Option<&Pattern>) -> Option<Row> {
        let own = &row.patterns[column];
        let is_variable = self.is_variable_pattern(own);
        if !is_variable && head.is_none_or(|head| form(head) != form(own)) {
            return None;
        }
        let mut row = row.clone();
        let inner = if is_variable {
            (row.body, row.is_shared) = (row.body.map(|body| self.bind_row_variable(own, name, body)), true);
            let count = head.map_or(0, |head| parts(&mut head.clone()).len());
            vec![At(own.span.start).pattern(PatternKind::Wildcard); count]
        } else {
            parts(&mut row.patterns[column]).into_iter().map(|it| unhidden(it)).collect()
        };
        row.patterns.splice(column..=column, inner);
        Some(row)
    }

    fn bind_row_variable(&self, pattern: &Pattern, column: &Name, body: Expr) -> Expr {
        let PatternKind::Named { head, .. } = &pattern.kind else { return body };
        let polarity = self.is_erased_column(column).then_some((Polarity::Erased, pattern.span));
        if head.name == *column {
            body
        } else {
            binding(&head.name, polarity, None, At(pattern.span.end).name(column), body)
        }
    }

    /// The name that the rows give a column, if that means nothing else to any of them; otherwise a new one.
    pub(super) fn column_name(&mut self, rows: &[Row], column: usize) -> Name {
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

    /// The pattern with a constructor, a pair or a variable at its head.
    pub(super) fn outermost(&mut self, pattern: &Pattern, ty: &Value) -> Checked<Pattern> {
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
                let mut layer = self.numeral_layer(*number, ty, &forced, pattern.span)?;
                arguments_mut(&mut layer).into_iter().for_each(|all| all.retain(|it| !is_hidden(it)));
                Ok(layer)
            }
            _ => Ok(pattern.clone()),
        }
    }
}

/// The constructor of a pattern, which a pair lacks, and how many explicit arguments it has.
fn form(pattern: &Pattern) -> (Option<&Name>, usize) {
    match &pattern.kind {
        PatternKind::Named { head, arguments, .. } => {
            (Some(&head.name), arguments.iter().filter(|it| !is_hidden(it)).count())
        }
        _ => (None, 0),
    }
}

fn is_absurd(node: Node) -> bool {
    matches!(node, Node::Pattern(Pattern { kind: PatternKind::Absurd, .. }))
}

fn arguments_mut(pattern: &mut Pattern) -> Option<&mut Vec<Pattern>> {
    if let PatternKind::Named { arguments, .. } = &mut pattern.kind { Some(arguments) } else { None }
}

pub(super) fn parts(pattern: &mut Pattern) -> Vec<&mut Pattern> {
    match &mut pattern.kind {
        PatternKind::Named { arguments, .. } => arguments.iter_mut().collect(),
        PatternKind::Pair(first, second) => vec![first, second],
        _ => Vec::new(),
    }
}

/// `case name { () }`.
fn absurd_case(span: Span, name: &Name, place: Span) -> Expr {
    let pattern = Pattern { span: place, outer: place, kind: PatternKind::Absurd };
    let scrutinee = Expr { span: place, outer: place, kind: ExprKind::Name(name.clone()) };
    case(span, scrutinee, vec![Branch { span: place, pattern, body: None }])
}
