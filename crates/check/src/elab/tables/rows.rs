//! The rows of a table, and how a table is written as a `case`.

use super::TABLE;
use crate::elab::Elaborator;
use crate::elab::build::{At, case};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Branch, Case, Expr, ExprKind, Name, Pattern, PatternKind};

#[derive(Clone)]
pub(super) struct Row {
    pub span: Span,
    pub patterns: Vec<Pattern>,
    /// Absent when a pattern is absurd.
    pub body: Option<Expr>,
    /// An earlier step has split what it does not look into, so the indices may rule it out by no fault of its own.
    pub is_shared: bool,
}

impl Row {
    pub fn new(span: Span, patterns: Vec<Pattern>, body: Option<Expr>) -> Row {
        Row { span, patterns, body, is_shared: false }
    }
}

/// What a walk over the patterns of a row has met.
#[derive(Default)]
struct Met {
    /// Each dot pattern or bounded size, after the variable that has taken its place.
    dots: Vec<(Name, Pattern)>,
    is_absurd: bool,
    /// The dots of all rows so far.
    named: u32,
}

impl Elaborator<'_> {
    /// The rows, if all can stand in a table. A dot or a bound can be checked only when the whole row has matched, so
    /// it becomes a variable, and a table of its own round the body. Rows that are clauses may have `$` patterns.
    pub(super) fn tabular(&mut self, mut rows: Vec<Row>, are_clauses: bool) -> Option<Vec<Row>> {
        let mut met = Met::default();
        for row in &mut rows {
            let stays = |it: &Pattern| are_clauses && matches!(it.kind, PatternKind::Succ(_));
            let fits = row.patterns.iter_mut().all(|it| stays(it) || self.take_dots(it, &mut met));
            (fits && std::mem::take(&mut met.is_absurd) == row.body.is_none()).then_some(())?;
            for (name, dot) in std::mem::take(&mut met.dots) {
                let check = |body| table(row.span, &[name], vec![Row::new(row.span, vec![dot], Some(body))]);
                row.body = row.body.take().map(check);
            }
        }
        Some(rows)
    }

    /// Says whether the pattern can stand in a table.
    fn take_dots(&mut self, pattern: &mut Pattern, met: &mut Met) -> bool {
        let name = match &pattern.kind {
            PatternKind::Bounded { name, .. } => Some(name.name.clone()),
            _ => dotted_term(pattern).map(|_| {
                met.named += 1;
                self.fresh_name(&format!("dot{}", met.named), false)
            }),
        };
        if let Some(name) = name {
            let variable = At(pattern.span.start).named(&name, Vec::new());
            met.dots.push((name, std::mem::replace(pattern, variable)));
        }
        met.is_absurd |= pattern.kind == PatternKind::Absurd;
        match &mut pattern.kind {
            PatternKind::Named { arguments, .. } => arguments.iter_mut().all(|argument| match &mut argument.kind {
                PatternKind::Hidden(inner) => self.take_dots(inner, met),
                _ => self.take_dots(argument, met),
            }),
            PatternKind::Pair(first, second) => self.take_dots(first, met) && self.take_dots(second, met),
            kind => matches!(kind, PatternKind::Numeral(_) | PatternKind::Wildcard | PatternKind::Absurd),
        }
    }
}

/// The term of a dot pattern.
pub(super) fn dotted_term(pattern: &Pattern) -> Option<Expr> {
    match &pattern.kind {
        PatternKind::Dot(term) => Some(Expr::clone(term)),
        PatternKind::Named { dotted: true, head, arguments } if arguments.is_empty() => {
            Some(Expr { span: head.span, outer: head.span, kind: ExprKind::Name(head.name.clone()) })
        }
        _ => None,
    }
}

pub(super) fn is_hidden(pattern: &Pattern) -> bool {
    matches!(pattern.kind, PatternKind::Hidden(_))
}

pub(super) fn unhidden(pattern: &Pattern) -> Pattern {
    if let PatternKind::Hidden(inner) = &pattern.kind { Pattern::clone(inner) } else { pattern.clone() }
}

/// Gives each list of patterns `@_` wherever another has a hidden one.
pub(super) fn align_hidden(lists: &mut [&mut Vec<Pattern>]) {
    let mut position = 0;
    while lists.iter().any(|list| position < list.len()) {
        let hidden_at = |list: &[Pattern]| list.get(position).filter(|it| is_hidden(it)).map(|it| At(it.span.start));
        if let Some(at) = lists.iter().find_map(|list| hidden_at(list)) {
            for list in lists.iter_mut().filter(|list| position <= list.len() && hidden_at(list).is_none()) {
                list.insert(position, at.hidden(at.pattern(PatternKind::Wildcard)));
            }
        }
        position += 1;
    }
}

pub(super) fn table(span: Span, columns: &[Name], rows: Vec<Row>) -> Expr {
    let (at, name) = (At(span.start), Name::from(TABLE));
    let scrutinee = at.expr(ExprKind::Apply(
        Box::new(at.name(&name)),
        columns.iter().map(|it| Argument::Explicit(at.name(it))).collect(),
    ));
    let branch = |row: Row| {
        let kind = PatternKind::Named { dotted: row.is_shared, head: at.ident(&name), arguments: row.patterns };
        Branch { span: row.span, pattern: at.pattern(kind), body: row.body }
    };
    case(span, scrutinee, rows.into_iter().map(branch).collect())
}

/// The columns and the rows, if the `case` is a table.
pub(super) fn read_table(case: &Case) -> Option<(Vec<Name>, Vec<Row>)> {
    let ExprKind::Apply(head, arguments) = &case.scrutinee.kind else { return None };
    if !matches!(&head.kind, ExprKind::Name(name) if **name == *TABLE) {
        return None;
    }
    let column = |it: &Argument| {
        if let Argument::Explicit(Expr { kind: ExprKind::Name(name), .. }) = it { Some(name.clone()) } else { None }
    };
    let row = |branch: &Branch| {
        let PatternKind::Named { dotted, arguments, .. } = &branch.pattern.kind else { return None };
        Some(Row { span: branch.span, patterns: arguments.clone(), body: branch.body.clone(), is_shared: *dotted })
    };
    Some((arguments.iter().filter_map(column).collect(), case.branches.iter().filter_map(row).collect()))
}
