//! Holds a parsed tree to `limits::NESTING`, counting levels as later phases will build them: a list of arguments or
//! of bound names becomes a chain of nodes.

use crate::Span;
use crate::ast::*;
use crate::limits::DEEPEST;

/// The error is a place that lies too deep.
type Fits = Result<(), Span>;

pub(crate) fn declaration(kind: &DeclKind) -> Fits {
    match kind {
        DeclKind::Data(data) => {
            let level = data.parameters.iter().try_fold(0, |level, parameter| binder(parameter, level))?;
            optional(&data.signature, level)?;
            data.constructors.iter().try_for_each(|it| optional(&it.target, telescope(&it.telescope, level)?))
        }
        DeclKind::Function(function) => {
            expr(&function.signature, 0)?;
            function.clauses.iter().flatten().try_for_each(|clause| {
                patterns(&clause.patterns, 0)?;
                optional(&clause.body, clause.patterns.len())
            })
        }
        DeclKind::Let { definition: it, .. } => definition(it, 0),
        DeclKind::Synonym { parameters, pattern: it, .. } => pattern(it, parameters.len()),
        DeclKind::Eval { term, .. } => expr(term, 0),
        _ => Ok(()),
    }
}

fn within(span: Span, level: usize) -> Fits {
    if level > DEEPEST { Err(Span::point(span.start)) } else { Ok(()) }
}

fn optional(term: &Option<Expr>, level: usize) -> Fits {
    term.iter().try_for_each(|term| expr(term, level))
}

fn definition(definition: &Definition, level: usize) -> Fits {
    let level = telescope(&definition.telescope, level)?;
    optional(&definition.annotation, level)?;
    expr(&definition.body, level)
}

/// Gives the level under the binder.
fn binder(binder: &Binder, level: usize) -> Result<usize, Span> {
    let under = level + binder.names.len().max(1);
    let (Domain::Type(domain) | Domain::Below { bound: domain, .. }) = &binder.domain;
    expr(domain, under).map(|()| under)
}

/// Gives the level under the telescope.
fn telescope(entries: &[Entry], level: usize) -> Result<usize, Span> {
    entries.iter().try_fold(level, |level, entry| {
        let measure = |measure: &Measure| measure.sizes.iter().try_for_each(|size| expr(size, level + 1));
        match entry {
            Entry::Binder(it) => return binder(it, level),
            Entry::Measure(it) => measure(it)?,
            Entry::Constraint { left, right, .. } => measure(left).and(measure(right))?,
        }
        Ok(level + 1)
    })
}

pub(crate) fn expr(term: &Expr, level: usize) -> Fits {
    within(term.span, level)?;
    let below = level + 1;
    match &term.kind {
        ExprKind::Set(Some(only)) | ExprKind::CoSet(only) | ExprKind::Succ(only) | ExprKind::Times(_, only) => {
            expr(only, below)
        }
        ExprKind::Plus(left, right) | ExprKind::Pair(left, right) | ExprKind::Singleton(left, right) => {
            expr(left, below)?;
            expr(right, below)
        }
        ExprKind::Max(sizes) => sizes.iter().try_for_each(|size| expr(size, level + sizes.len())),
        ExprKind::Apply(head, arguments) => {
            expr(head, level + arguments.len())?;
            for (argument, level) in arguments.iter().rev().zip(below..) {
                if let Argument::Explicit(value) | Argument::Hidden(_, value) = argument {
                    expr(value, level)?;
                }
            }
            Ok(())
        }
        ExprKind::Lambda(names, body) => {
            let mut types: Vec<_> = names.iter().filter_map(|it| it.annotation.as_ref()).collect();
            types.dedup_by(|a, b| std::rc::Rc::ptr_eq(a, b));
            types.into_iter().try_for_each(|ty| expr(ty, level + names.len()))?;
            expr(body, level + names.len() - usize::from(matches!(body.kind, ExprKind::Pair(..))))
        }
        ExprKind::Let(bound, body) => {
            definition(bound, below)?;
            expr(body, below)
        }
        ExprKind::Case(case) => {
            expr(&case.scrutinee, below)?;
            optional(&case.annotation, below)?;
            case.branches.iter().try_for_each(|it| pattern(&it.pattern, below).and_then(|()| optional(&it.body, below)))
        }
        ExprKind::Pi(entries, codomain) => expr(codomain, telescope(entries, level)?),
        ExprKind::Sigma(first, second) => expr(second, binder(first, level)?),
        ExprKind::Parts(parts) => parts.iter().try_for_each(|part| expr(part, level + parts.len())),
        ExprKind::Record(fields) => fields.iter().try_for_each(|field| expr(&field.value, below)),
        _ => Ok(()),
    }
}

fn patterns(arguments: &[Pattern], level: usize) -> Fits {
    arguments.iter().rev().zip(level + 1..).try_for_each(|(argument, level)| pattern(argument, level))
}

fn pattern(it: &Pattern, level: usize) -> Fits {
    within(it.span, level)?;
    match &it.kind {
        PatternKind::Named { arguments, .. } => patterns(arguments, level),
        PatternKind::Dot(term) | PatternKind::Bounded { bound: term, .. } => expr(term, level + 1),
        PatternKind::Succ(inside) | PatternKind::Hidden(inside) => pattern(inside, level + 1),
        PatternKind::Pair(left, right) => pattern(left, level + 1).and_then(|()| pattern(right, level + 1)),
        PatternKind::Numeral(_) | PatternKind::Wildcard | PatternKind::Absurd => Ok(()),
    }
}
