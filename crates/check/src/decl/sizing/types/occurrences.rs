//! Finding and changing the uses of a block's types within the block.

use crate::elab::flatten;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Constructor, Definition, Domain, Entry, Expr, ExprKind, Name};

/// A use of a type, with its arguments.
pub(super) struct Occurrence<'e> {
    /// The type's position in the list of names.
    pub member: usize,
    pub span: Span,
    pub head: &'e mut Name,
    pub arguments: &'e mut Vec<Argument>,
}

pub(super) type Visitor<'v> = &'v mut dyn FnMut(Occurrence);

/// Visits the uses in a term, inner ones first.
pub(super) fn in_expr(expr: &mut Expr, types: &[Name], visit: Visitor) {
    let mut arguments = Vec::new();
    let mut head = &*expr;
    while let ExprKind::Apply(inner, _) = &head.kind {
        head = inner;
    }
    let member = types.iter().position(|name| matches!(&head.kind, ExprKind::Name(it) if it == name));
    let Some(member) = member else { return in_parts(expr, types, visit) };
    let (mut head, mut name) = (expr.clone(), types[member].clone());
    while let ExprKind::Apply(inner, more) = head.kind {
        arguments.splice(0..0, more);
        head = *inner;
    }
    in_arguments(&mut arguments, types, visit);
    visit(Occurrence { member, span: expr.span, head: &mut name, arguments: &mut arguments });
    head.kind = ExprKind::Name(name);
    expr.kind = if arguments.is_empty() { head.kind } else { ExprKind::Apply(Box::new(head), arguments) };
}

fn in_parts(expr: &mut Expr, types: &[Name], visit: Visitor) {
    match &mut expr.kind {
        ExprKind::Apply(head, arguments) => {
            in_expr(head, types, visit);
            in_arguments(arguments, types, visit);
        }
        ExprKind::Lambda(binders, body) => {
            let annotations = binders.iter_mut().filter_map(|binder| binder.annotation.as_mut());
            annotations.map(std::rc::Rc::make_mut).chain([&mut **body]).for_each(|part| in_expr(part, types, visit));
        }
        ExprKind::Parts(parts) => parts.iter_mut().for_each(|part| in_expr(part, types, visit)),
        ExprKind::Let(definition, body) => {
            let Definition { telescope, annotation, body: value, .. } = &mut **definition;
            in_entries(telescope, types, visit);
            annotation.iter_mut().chain([value, body]).for_each(|part| in_expr(part, types, visit));
        }
        ExprKind::Case(case) => {
            let bodies = case.branches.iter_mut().filter_map(|branch| branch.body.as_mut());
            let parts = case.annotation.iter_mut().chain([&mut case.scrutinee]).chain(bodies);
            parts.for_each(|part| in_expr(part, types, visit));
        }
        ExprKind::Pi(entries, body) => {
            in_entries(entries, types, visit);
            in_expr(body, types, visit);
        }
        ExprKind::Sigma(binder, body) => {
            in_domain(&mut binder.domain, types, visit);
            in_expr(body, types, visit);
        }
        ExprKind::Pair(first, second) | ExprKind::Singleton(first, second) | ExprKind::Plus(first, second) => {
            in_expr(first, types, visit);
            in_expr(second, types, visit);
        }
        ExprKind::Record(fields) => fields.iter_mut().for_each(|field| in_expr(&mut field.value, types, visit)),
        _ => {}
    }
}

fn in_arguments(arguments: &mut [Argument], types: &[Name], visit: Visitor) {
    for argument in arguments {
        if let Argument::Explicit(argument) | Argument::Hidden(_, argument) = argument {
            in_expr(argument, types, visit);
        }
    }
}

pub(super) fn in_entries(entries: &mut [Entry], types: &[Name], visit: Visitor) {
    for entry in entries {
        if let Entry::Binder(binder) = entry {
            in_domain(&mut binder.domain, types, visit);
        }
    }
}

pub(super) fn in_domain(domain: &mut Domain, types: &[Name], visit: Visitor) {
    if let Domain::Type(ty) = domain {
        in_expr(ty, types, visit);
    }
}

/// Moves all of a constructor's arguments into its telescope, and gives the first that mentions one of the types.
pub(super) fn first_recursive(constructor: &mut Constructor, types: &[Name]) -> Option<usize> {
    if let Some(ty) = constructor.target.take() {
        let (entries, target) = flatten(&[], &ty);
        constructor.telescope.extend(entries.into_iter().cloned());
        constructor.target = Some(target.clone());
    }
    constructor.telescope.iter_mut().position(|entry| {
        let mut is_found = false;
        in_entries(std::slice::from_mut(entry), types, &mut |_| is_found = true);
        is_found
    })
}

/// Visits the uses in a constructor, and says of each whether it is the result.
pub(super) fn in_constructor(constructor: &mut Constructor, types: &[Name], visit: &mut dyn FnMut(Occurrence, bool)) {
    first_recursive(constructor, types);
    in_entries(&mut constructor.telescope, types, &mut |occurrence| visit(occurrence, false));
    if let Some(target) = &mut constructor.target {
        let whole = target.span;
        in_expr(target, types, &mut |occurrence| {
            let is_result = occurrence.span == whole;
            visit(occurrence, is_result);
        });
    }
}
