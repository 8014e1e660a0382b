//! The result type of a constructor: its parameters, which may be patterns, and its indices.

use super::constructor::wrong_target;
use super::data::malformed;
use crate::checker::{Checked, Checker};
use crate::core::{DataId, Elim, Former, Global, Head, Kind, Level, Mode, Polarity, Quantifier, Target, Value};
use crate::nbe::without_guards;
use sizewise_sizes::{Atom, Size};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{self, Argument, Expr, ExprKind, Ident};
use std::rc::Rc;

impl Checker<'_> {
    pub fn parameter_binders(&self, id: DataId) -> Vec<Rc<Quantifier>> {
        let data = self.signature.data(id);
        let first = data.ty.as_quantifier(Former::Function).map(|(binder, _)| binder.clone());
        let next = |binder: &Rc<Quantifier>| {
            if let crate::core::Term::Quantifier(next) = &binder.body { Some(next.clone()) } else { None }
        };
        std::iter::successors(first, next).take(data.parameters).collect()
    }

    /// Binds the declared parameters if the result repeats them, and says so; else the variables of its patterns.
    pub(super) fn bind_parameters(&mut self, data: &ast::Data, id: DataId, target: Option<&Expr>) -> Checked<bool> {
        let binders = self.parameter_binders(id);
        let names: Vec<_> = data.parameters.iter().flat_map(|binder| &binder.names).collect();
        let written = target.map(|target| self.written_parameters(&data.name, &binders, target)).transpose()?;
        let repeats = |(given, name): (&Option<&Expr>, &&Ident)| {
            given.is_none_or(|it| matches!(&it.kind, ExprKind::Name(given) if *given == name.name))
        };
        let uniform = written.as_ref().is_none_or(|written| written.iter().zip(&names).all(repeats));
        let mut ty = self.signature.data(id).ty.clone();
        for (at, (binder, name)) in binders.iter().zip(names).enumerate() {
            let Kind::Quantifier(_, domain, _) = ty.kind() else { break };
            let value = match written.as_ref().and_then(|written| written[at]) {
                Some(pattern) if !uniform => {
                    let level = self.context.level();
                    let value = self.parameter_pattern(pattern, domain)?;
                    // A singleton would replace the variable by its element, and so hide how it is used.
                    let is_signed = value.as_variable() == Some(level) && binder.polarity != Polarity::Mixed;
                    if is_signed && self.signature.history.singletons && self.may_hold_singleton(domain, 6) {
                        self.context.local_mut(level).polarity = binder.polarity;
                    }
                    if binder.mode().is_erased() && value.as_variable().is_none() {
                        let help = "An erased parameter is never compared, so it cannot tell constructors apart.";
                        return Err(malformed(
                            pattern.span,
                            "An erased parameter cannot be a constructor pattern.",
                            help,
                        )
                        .into());
                    }
                    value
                }
                _ => {
                    let level = self.context.level();
                    let variable = self.bind(
                        binder.name.clone(),
                        Some(name.span).filter(|_| &*name.name != "_"),
                        domain.clone(),
                        binder.polarity,
                    );
                    self.context.local_mut(level).origin = binder.origin;
                    variable
                }
            };
            ty = self.instantiate(&ty, value);
        }
        Ok(uniform)
    }

    /// What a result gives for each parameter; `None` for a hidden one that it leaves out.
    fn written_parameters<'e>(
        &mut self,
        name: &Ident,
        binders: &[Rc<Quantifier>],
        target: &'e Expr,
    ) -> Checked<Vec<Option<&'e Expr>>> {
        let (head, arguments) = application(target);
        if !matches!(&head.kind, ExprKind::Name(found) if *found == name.name) {
            return Err(wrong_target(&name.name, target.span).into());
        }
        let mut rest = arguments.into_iter().peekable();
        let mut next = |binder: &Rc<Quantifier>| match (
            rest.next_if(|it| !binder.hidden || matches!(it, Argument::Hidden(..))),
            binder.hidden,
        ) {
            (Some(Argument::Hidden(_, given)), true) | (Some(Argument::Explicit(given)), false) => Ok(Some(given)),
            (None, true) => Ok(None),
            _ => Err(wrong_target(&name.name, target.span).into()),
        };
        binders.iter().map(&mut next).collect()
    }

    /// Binds the new variables in a parameter, and gives its value. The result is checked in full afterwards.
    fn parameter_pattern(&mut self, pattern: &Expr, ty: &Value) -> Checked<Value> {
        let (head, arguments) = application(pattern);
        let (exposed, name) = (self.whnf(ty), if let ExprKind::Name(name) = &head.kind { Some(name) } else { None });
        let global = name
            .filter(|name| self.context.lookup(name).is_none())
            .and_then(|name| self.signature.lookup(name))
            .map(|it| it.global.clone());
        match (&head.kind, name, global) {
            (_, Some(name), None) if arguments.is_empty() => match self.context.lookup(name) {
                Some(level) => Ok(self.context.local(level).value.clone()),
                None => {
                    self.bind_written(&Ident { name: name.clone(), span: head.span }, ty, Polarity::Parametric, None)
                }
            },
            (ExprKind::Pair(first, second), ..) if arguments.is_empty() => {
                let (binder, domain) =
                    exposed.as_quantifier(Former::Pair).ok_or_else(|| not_a_pattern(pattern.span))?;
                let first = self.parameter_pattern(first, domain)?;
                let rest = self.instantiate(&exposed, first.clone());
                Ok(Value::new(Kind::Pair(binder.mode(), first, self.parameter_pattern(second, &rest)?)))
            }
            (_, Some(name), Some(Global::Constructor(_))) => {
                let id = self.resolve_constructor(&Ident { name: name.clone(), span: head.span }, &exposed)?;
                let rest = exposed.as_data().and_then(|(_, spine)| self.constructor_type(id, spine).ok());
                let (mut rest, mut written) =
                    (rest.ok_or_else(|| not_a_pattern(pattern.span))?, arguments.into_iter().peekable());
                let mut values = smallvec::SmallVec::<[Value; 4]>::new();
                while let Kind::Quantifier(binder, domain, _) = rest.clone().kind() {
                    values.push(match written.next_if(|it| !binder.hidden || matches!(it, Argument::Hidden(..))) {
                        Some(Argument::Explicit(part) | Argument::Hidden(_, part)) => {
                            self.parameter_pattern(part, domain)?
                        }
                        None if binder.hidden => Value::infinity(),
                        _ => return Err(not_a_pattern(pattern.span).into()),
                    });
                    rest = without_guards(self.instantiate(&rest, values[values.len() - 1].clone()));
                }
                Ok(Value::new(Kind::Con(id, values)))
            }
            (_, _, Some(Global::Synonym(synonym))) => {
                let expansion = self.expand_synonym(pattern, head, &synonym, &arguments)?;
                self.deeper(|this| this.parameter_pattern(&expansion, ty)).unwrap_or(Err(crate::checker::Stop::Silent))
            }
            (ExprKind::Numeral(number), ..) if !exposed.is_size_type() && *number <= crate::limits::PATTERN_NUMERAL => {
                Ok(Value::neutral(
                    Head::Numeral(self.number_type(*number, ty, &exposed, pattern.span)?, *number),
                    Default::default(),
                ))
            }
            (_, _, Some(Global::Broken(_))) => Err(crate::checker::Stop::Silent),
            _ => Err(not_a_pattern(pattern.span).into()),
        }
    }

    /// An argument of a result as a pattern. Erased parts say nothing about a value, so they match anything.
    pub(super) fn read_target(&mut self, value: &Value) -> Target {
        let value = self.force(value);
        let read = |this: &mut Self| match value.kind() {
            Kind::Con(id, parts) => {
                let modes: Vec<_> = this.signature.constructor(*id).arguments.iter().map(|it| it.mode).collect();
                Target::Con(*id, modes.into_iter().zip(parts).map(|(mode, part)| this.read_part(mode, part)).collect())
            }
            Kind::Pair(mode, first, second) => {
                Target::Pair(*mode, Box::new((this.read_part(*mode, first), this.read_target(second))))
            }
            Kind::Size(_) => match this.size_of(&value) {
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
        self.deeper(read).unwrap_or(Target::Other)
    }

    fn read_part(&mut self, mode: Mode, part: &Value) -> Target {
        if mode.is_erased() { Target::Ignored } else { self.read_target(part) }
    }

    /// Whether an index shows the variable: bare, or under constructors, data types, arrows and `$`.
    pub(super) fn determines(&mut self, index: &Value, level: Level) -> bool {
        let index = self.resolve(index);
        let look = |this: &mut Self| match index.kind() {
            Kind::Con(id, parts) => {
                let constructor = this.signature.constructor(*id).clone();
                constructor
                    .arguments
                    .iter()
                    .zip(parts)
                    .any(|(it, part)| (it.is_index || !it.mode.is_erased()) && this.determines(part, level))
            }
            Kind::Size(_) => this.as_variable_offset(&index).is_some_and(|(found, _)| found == level),
            Kind::Quantifier(_, domain, _) => {
                this.determines(domain, level)
                    || this.scoped(|this| {
                        let (_, body) = this.open(&index);
                        this.determines(&body, level)
                    })
            }
            _ => match index.as_data() {
                Some((_, spine)) => spine
                    .iter()
                    .any(|elim| matches!(elim, Elim::Arg(Mode::Relevant, part) if this.determines(part, level))),
                None => index.as_variable() == Some(level),
            },
        };
        self.deeper(look).unwrap_or(false)
    }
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

fn not_a_pattern(span: Span) -> sizewise_syntax::Problem {
    let help = "Repeat the declared parameter, or use only variables, constructors and pairs. For anything else, make it an index.";
    malformed(span, "A parameter in a constructor's result must be a pattern.", help)
}
