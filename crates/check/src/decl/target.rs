//! The result type of a constructor: its parameters, which may be patterns, and its indices.

use crate::core::{DataId, Elim, Former, Global, Head, Kind, Level, Mode, Polarity, Quantifier, Target, Value};
use crate::elab::{Checked, Elaborator, Stop};
use crate::messages::DataError;
use crate::nbe::{Layer, without_guards};
use crate::properties;
use sizewise_sizes::{Atom, Size};
use sizewise_syntax::ast::{self, Argument, Expr, ExprKind, Ident};
use std::rc::Rc;

/// Binds the declared parameters if the result repeats them, and says so; else the variables of its patterns.
pub(super) fn bind_parameters(
    elab: &mut Elaborator,
    data: &ast::Data,
    id: DataId,
    target: Option<&Expr>,
) -> Checked<bool> {
    let binders = elab.nbe.signature.parameter_binders(id);
    let names: Vec<_> = data.parameters.iter().flat_map(|binder| &binder.names).collect();
    let direct = target.filter(|target| !is_behind_definition(elab, target));
    let written = direct.map(|target| written_parameters(elab, id, &binders, target)).transpose()?;
    let repeats = |(given, name): (&Option<&Expr>, &&Ident)| {
        given.is_none_or(|it| matches!(&it.kind, ExprKind::Name(given) if *given == name.name))
    };
    let uniform = written.as_ref().is_none_or(|written| written.iter().zip(&names).all(repeats));
    let mut ty = elab.nbe.signature.data(id).ty.clone();
    for (at, (binder, name)) in binders.iter().zip(names).enumerate() {
        let Kind::Quantifier(_, domain, _) = ty.kind() else { break };
        let value = match written.as_ref().and_then(|written| written[at]) {
            Some(pattern) if !uniform => {
                let level = elab.nbe.context.level();
                let value = parameter_pattern(elab, pattern, domain)?;
                // A singleton would replace the variable by its element, and so hide how it is used.
                let is_signed = value.as_variable() == Some(level) && binder.polarity != Polarity::Mixed;
                if is_signed
                    && elab.nbe.signature.history.singletons
                    && properties::may_hold_singleton(&mut elab.nbe, domain, 6)
                {
                    elab.nbe.context.local_mut(level).polarity = binder.polarity;
                }
                if binder.mode().is_erased() && value.as_variable().is_none() {
                    return Err(elab.error(pattern.span, DataError::ErasedParameterPattern));
                }
                value
            }
            _ => {
                let level = elab.nbe.context.level();
                let variable = elab.nbe.bind(
                    binder.name.clone(),
                    Some(name.span).filter(|_| &*name.name != "_"),
                    domain.clone(),
                    binder.polarity,
                );
                elab.nbe.context.local_mut(level).origin = binder.origin;
                variable
            }
        };
        ty = elab.nbe.instantiate(&ty, value);
    }
    Ok(uniform)
}

/// Whether a result is the call of a definition, which is to unfold to the type at its declared parameters.
pub(super) fn is_behind_definition(elab: &Elaborator, target: &Expr) -> bool {
    let ExprKind::Name(name) = &application(target).0.kind else { return matches!(target.kind, ExprKind::Let(..)) };
    elab.nbe.signature.lookup(name).is_some_and(|it| matches!(it.global, Global::Def(_)))
}

/// What a result gives for each parameter; `None` for a hidden one that it leaves out.
fn written_parameters<'e>(
    elab: &mut Elaborator,
    id: DataId,
    binders: &[Rc<Quantifier>],
    target: &'e Expr,
) -> Checked<Vec<Option<&'e Expr>>> {
    let (head, arguments) = application(target);
    let signature = &elab.nbe.signature;
    let means_type =
        |name: &str| matches!(signature.lookup(name).map(|it| &it.global), Some(&Global::Data(it)) if it == id);
    let is_own = matches!(&head.kind, ExprKind::Name(name) if *name == signature.data(id).name || means_type(name));
    let mut rest = arguments.into_iter().peekable();
    let next = |binder: &Rc<Quantifier>| match (
        rest.next_if(|it| !binder.hidden || matches!(it, Argument::Hidden(..))),
        binder.hidden,
    ) {
        (Some(Argument::Hidden(_, given)), true) | (Some(Argument::Explicit(given)), false) => Some(Some(given)),
        (None, true) => Some(None),
        _ => None,
    };
    let given: Option<Vec<_>> = binders.iter().map(next).collect();
    given.filter(|_| is_own).ok_or_else(|| elab.error(target.span, DataError::WrongTarget(id)))
}

/// Binds the new variables in a parameter, and gives its value. The result is checked in full afterwards.
fn parameter_pattern(elab: &mut Elaborator, pattern: &Expr, ty: &Value) -> Checked<Value> {
    let (head, arguments) = application(pattern);
    let (exposed, name) = (elab.nbe.whnf(ty), if let ExprKind::Name(name) = &head.kind { Some(name) } else { None });
    let global = name
        .filter(|name| elab.nbe.context.lookup(name).is_none())
        .and_then(|name| elab.nbe.signature.lookup(name))
        .map(|it| it.global.clone());
    match (&head.kind, name, global) {
        (_, Some(name), None) if arguments.is_empty() => match elab.nbe.context.lookup(name) {
            Some(level) => Ok(elab.nbe.context.local(level).value.clone()),
            None => elab.bind_written(&Ident { name: name.clone(), span: head.span }, ty, Polarity::Parametric, None),
        },
        (ExprKind::Pair(first, second), ..) if arguments.is_empty() => {
            let (binder, domain) = exposed.as_quantifier(Former::Pair).ok_or_else(|| not_a_pattern(elab, pattern))?;
            let first = parameter_pattern(elab, first, domain)?;
            let rest = elab.nbe.instantiate(&exposed, first.clone());
            Ok(Value::new(Kind::Pair(binder.mode(), first, parameter_pattern(elab, second, &rest)?)))
        }
        (_, Some(name), Some(Global::Constructor(_))) => {
            let id = elab.resolve_constructor(&Ident { name: name.clone(), span: head.span }, &exposed)?;
            let rest = exposed.as_data().and_then(|(_, spine)| elab.nbe.constructor_type(id, spine).ok());
            let (mut rest, mut written) =
                (rest.ok_or_else(|| not_a_pattern(elab, pattern))?, arguments.into_iter().peekable());
            let mut values = smallvec::SmallVec::<[Value; 4]>::new();
            while let Kind::Quantifier(binder, domain, _) = rest.clone().kind() {
                values.push(match written.next_if(|it| !binder.hidden || matches!(it, Argument::Hidden(..))) {
                    Some(Argument::Explicit(part) | Argument::Hidden(_, part))
                        if part.kind == ExprKind::Infinity && binder.mode().is_erased() =>
                    {
                        Value::infinity()
                    }
                    Some(Argument::Explicit(part) | Argument::Hidden(_, part)) => {
                        parameter_pattern(elab, part, domain)?
                    }
                    None if binder.hidden => Value::infinity(),
                    _ => return Err(not_a_pattern(elab, pattern)),
                });
                rest = without_guards(elab.nbe.instantiate(&rest, values[values.len() - 1].clone()));
            }
            Ok(Value::new(Kind::Con(id, values)))
        }
        (_, _, Some(Global::Synonym(synonym))) => {
            let expansion = elab.expand_synonym(pattern, head, &synonym, &arguments)?;
            elab.deeper(|elab| parameter_pattern(elab, &expansion, ty)).unwrap_or(Err(Stop::Silent))
        }
        (ExprKind::Numeral(number), ..) if !exposed.is_size_type() && *number <= crate::limits::PATTERN_NUMERAL => {
            Ok(Value::neutral(
                Head::Numeral(elab.number_type(*number, ty, &exposed, pattern.span)?, *number),
                Default::default(),
            ))
        }
        (_, _, Some(Global::Broken(_))) => Err(Stop::Silent),
        _ => Err(not_a_pattern(elab, pattern)),
    }
}

fn not_a_pattern(elab: &mut Elaborator, pattern: &Expr) -> Stop {
    elab.error(pattern.span, DataError::ParameterNotAPattern)
}

/// An argument of a result as a pattern. Erased parts say nothing about a value, so they match anything.
pub(super) fn read_target(elab: &mut Elaborator, value: &Value) -> Target {
    let value = elab.nbe.force(value);
    let read = |elab: &mut Elaborator| match value.kind() {
        Kind::Con(id, parts) => {
            let modes: Vec<_> = elab.nbe.signature.constructor(*id).arguments.iter().map(|it| it.mode).collect();
            Target::Con(*id, modes.into_iter().zip(parts).map(|(mode, part)| read_part(elab, mode, part)).collect())
        }
        Kind::Pair(mode, first, second) => {
            Target::Pair(*mode, Box::new((read_part(elab, *mode, first), read_target(elab, second))))
        }
        Kind::Size(_) => match elab.nbe.size_of(&value) {
            Size::Infinity => Target::Infinity,
            size => match size.as_offset() {
                Some((Atom::Variable(level), offset @ ..=64)) => {
                    (0..offset).fold(Target::Slot(level), |inner, _| Target::Successor(Box::new(inner)))
                }
                _ => Target::Other,
            },
        },
        _ => value.as_variable().map_or(Target::Other, |level| Target::Slot(level.0)),
    };
    elab.deeper(read).unwrap_or(Target::Other)
}

fn read_part(elab: &mut Elaborator, mode: Mode, part: &Value) -> Target {
    if mode.is_erased() { Target::Ignored } else { read_target(elab, part) }
}

/// Whether an index shows the variable: bare, or under constructors, data types, arrows and `$`.
pub(super) fn determines(elab: &mut Elaborator, index: &Value, level: Level) -> bool {
    let index = elab.nbe.resolve(index);
    let look = |elab: &mut Elaborator| match index.kind() {
        Kind::Con(id, parts) => {
            let constructor = elab.nbe.signature.constructor(*id).clone();
            constructor
                .arguments
                .iter()
                .zip(parts)
                .any(|(it, part)| (it.is_index || !it.mode.is_erased()) && determines(elab, part, level))
        }
        Kind::Size(_) => elab.nbe.as_variable_offset(&index).is_some_and(|(found, _)| found == level),
        Kind::Quantifier(_, domain, _) => {
            determines(elab, domain, level)
                || elab.scoped(|elab| {
                    let (_, body) = elab.nbe.open(&index);
                    determines(elab, &body, level)
                })
        }
        _ => match index.as_data() {
            Some((_, spine)) => spine
                .iter()
                .any(|elim| matches!(elim, Elim::Arg(Mode::Relevant, part) if determines(elab, part, level))),
            None => index.as_variable() == Some(level),
        },
    };
    elab.deeper(look).unwrap_or(false)
}

/// The head of nested applications, and all their arguments.
fn application(mut expr: &Expr) -> (&Expr, Vec<&Argument>) {
    let mut arguments = Vec::new();
    while let ExprKind::Apply(head, more) = &expr.kind {
        arguments.splice(0..0, more);
        expr = head;
    }
    (expr, arguments)
}
