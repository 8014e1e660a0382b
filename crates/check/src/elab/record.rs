//! Record expressions and fields: values of a type that leaves one constructor.

use super::{Checked, Elaborator, Stop};
use crate::core::{DataId, Field, Global, Kind, Spine, Term, Value};
use crate::messages::{Assumed, ScopeError, TypeError, UnprovedRule};
use crate::nbe::{Instance, Layer};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{FieldValue, Ident};

impl Elaborator<'_> {
    /// A record expression is its constructor applied to the fields.
    ///
    /// ```text
    ///  D ps leaves one constructor c, with fields fs    Γ ⊢ c as ⇐ D ps
    /// ──────────────────────────────────────────────────────────────────
    ///                   Γ ⊢ record { fs = as } ⇐ D ps
    /// ```
    #[inline(never)]
    pub(super) fn check_record(&mut self, span: Span, fields: &[FieldValue], goal: &Value) -> Checked<Term> {
        let instance = self.record_instance(goal, span)?;
        let constructor = self.nbe.signature.constructor(instance.constructor).clone();
        for (at, field) in fields.iter().enumerate() {
            self.field_position(&instance, &field.name, goal)?;
            if let Some(first) = fields[..at].iter().find(|it| it.name.name == field.name.name) {
                let twice = ScopeError::FieldTwice { name: &field.name.name, first: first.name.span };
                return Err(self.error(field.name.span, twice));
            }
        }
        let (mut ty, mut arguments, mut omitted) = (instance.ty, Vec::new(), Vec::new());
        for (argument, determined) in constructor.arguments.iter().zip(instance.determined) {
            let Kind::Quantifier(binder, domain, _) = ty.kind() else { return Err(Stop::Silent) };
            let term = match (determined, fields.iter().find(|it| it.name.name == argument.name)) {
                (known, _) if argument.is_index => self.index_argument(known.as_ref(), &ty, span)?,
                (_, Some(written)) => {
                    let field = Field { constructor: instance.constructor, position: arguments.len() as u32 };
                    self.under(binder.polarity, |this| this.check_field(field, &written.value, domain))?
                }
                (_, None) => {
                    omitted.push(argument.name.clone());
                    Term::Missing
                }
            };
            let rest = self.pass_argument(&term, &ty, span)?;
            ty = self.discharge(rest, span)?;
            arguments.push(term);
        }
        self.coerce(None, &ty, goal, span)?;
        if !omitted.is_empty() {
            self.assume(span, Assumed::MissingFields(&omitted));
        }
        Ok(Term::Con(instance.constructor, arguments.into()))
    }

    /// An argument that a value given by its fields takes from its type. It is checked as if written, calls included.
    pub fn index_argument(&mut self, determined: Option<&Value>, quantifier: &Value, span: Span) -> Checked<Term> {
        let Some(known) = determined else {
            self.assume(span, UnprovedRule::ArgumentsNotShown);
            return Ok(Term::Irrelevant);
        };
        let term = self.nbe.quote(known);
        self.nbe.site = span;
        self.in_last_round(|this| this.recheck_argument(&term, quantifier)).transpose()?;
        Ok(term)
    }

    fn record_instance(&mut self, ty: &Value, span: Span) -> Checked<Instance> {
        if self.nbe.is_blocked(ty) {
            return Err(Stop::Blocked);
        }
        let Some((data, arguments)) = ty.as_data() else {
            return Err(self.error(span, TypeError::NoFields(ty)));
        };
        if let Some(instance) =
            self.nbe.sole_constructor(data, arguments).or_else(|| self.successor_instance(data, arguments, span))
        {
            return Ok(instance);
        }
        if self.is_broken_data(data) {
            return Err(Stop::Silent);
        } else if self.nbe.metas.has_open_terms() {
            return Err(Stop::Blocked);
        }
        Err(self.error(span, TypeError::NoSoleConstructor { data, ty }))
    }

    /// A sized type at an unknown size has fields if that size is taken to be a successor.
    fn successor_instance(&mut self, id: DataId, arguments: &Spine, span: Span) -> Option<Instance> {
        let data = self.nbe.signature.data(id).clone();
        let size = arguments.get(data.parameters).filter(|_| data.sized)?.argument()?.clone();
        if !self.nbe.size_of(&size).has_unknowns() {
            return None;
        }
        let successor = self.left_out_value(span, &self.nbe.size_type()).ok()?.successor();
        let ty = self.nbe.size_type();
        self.comparer().require_equal(&ty, &successor, &size).ok()?;
        let mut arguments = arguments.clone();
        arguments[data.parameters] = arguments[data.parameters].map(|_| successor.clone());
        self.nbe.sole_constructor(id, &arguments)
    }

    /// The constructor that an exposed type must have, and the position of a field among its arguments.
    pub fn find_field(&mut self, field: &Ident, ty: &Value) -> Checked<(Instance, u32)> {
        // A text's own function may hide an imported field, but not after a dot.
        let is_imported = self
            .nbe
            .signature
            .meanings(&field.name)
            .any(|it| it.home.is_some() && matches!(it.global, Global::Field(_)));
        if !matches!(self.global(&field.name, field.span)?, Global::Field(_)) && !is_imported {
            return Err(self.error(field.span, TypeError::NotAField(&field.name)));
        }
        let instance = self.record_instance(ty, field.span)?;
        self.facts.uses.push(self.nbe.signature.data(self.nbe.signature.constructor(instance.constructor).data).owner);
        let position = self.field_position(&instance, field, ty)?;
        Ok((instance, position))
    }

    fn field_position(&mut self, instance: &Instance, field: &Ident, ty: &Value) -> Checked<u32> {
        let constructor = instance.constructor;
        let arguments = &self.nbe.signature.constructor(constructor).arguments;
        match arguments.iter().position(|it| !it.mode.is_erased() && *it.name == *unqualified(&field.name)) {
            Some(position) => Ok(position as u32),
            None => Err(self.error(field.span, TypeError::UnknownField { field: &field.name, constructor, ty })),
        }
    }
}

fn unqualified(name: &str) -> &str {
    name.split_once('.').map_or(name, |(_, member)| member)
}
