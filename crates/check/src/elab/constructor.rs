//! Constructor applications, record expressions and fields. The expected type says which constructor is meant.

use super::application::{Applying, Operand};
use super::introduction::{Intro, simple_quantifier};
use super::names::closest;
use crate::checker::{Checked, Checker, Stop};
use crate::core::{ConId, DataId, Elim, Former, Global, Head, Kind, Polarity, Spine, Term, Value};
use crate::nbe::{Instance, Match, without_guards};
use crate::print::{count_of, list_of};
use crate::verdict::AssumptionKind;
use sizewise_syntax::ast::{Argument, Expr, ExprKind, FieldValue, Ident};
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    pub(super) fn check_constructor<'e>(
        &mut self,
        expr: &'e Expr,
        head: &'e Expr,
        mut operands: Vec<Operand<'e>>,
        tight: bool,
        goal: &Value,
    ) -> Checked<Term> {
        if let Some((binder, domain)) = goal.as_quantifier(Former::Function) {
            return self.scoped(|this| {
                operands.extend((!binder.hidden).then_some(Operand::Variable(this.context.level())));
                let variable = this.bind(binder.name.clone(), None, domain.clone(), binder.polarity);
                let rest = this.instantiate(goal, variable);
                let body = this.check_intro(Intro::Constructor { head, operands, tight }, expr, &rest)?;
                Ok(Term::lambda(binder.name.clone(), binder.mode(), body))
            });
        }
        let id = self.resolve_constructor_expr(head, goal)?;
        let omits_depth = self.signature.data(self.signature.constructor(id).data).sized
            && self.signature.constructor(id).arguments[0].mode == crate::core::Mode::Hidden
            && !matches!(operands.first(), Some(Operand::Written(Argument::Hidden(..))));
        let depth = if omits_depth { self.depth_of(goal) } else { None };
        if let Some(level) = depth.as_ref().and_then(|depth| self.splittable_depth(depth, goal)) {
            return self
                .insert_depth_split(expr, level, |this| this.check_constructor(expr, head, operands, false, goal));
        }
        let ty = self.constructor_type_at(id, goal, head.span)?;
        self.note_type(head.span, Some(&self.signature.constructor(id).name.clone()), &ty);
        let written = operands.iter().any(|it| matches!(it, Operand::Written(_)));
        let mut applying = Applying::new(expr, if written { head.outer } else { head.span }, None, ty.clone(), tight);
        if let Some(rest) = depth.and_then(|depth| self.predecessor(&depth)) {
            let term = self.quote(&rest);
            self.supply_hidden(&mut applying, &ty, term)?;
        }
        self.apply_operands(&mut applying, &operands)?;
        self.insert_trailing(&mut applying, |_, _| false)?;
        let arity = self.signature.constructor(id).arguments.len();
        if let Some((_, domain)) = applying.ty.as_quantifier(Former::Function) {
            let name = self.signature.constructor(id).name.clone();
            let message = format!("`{name}` lacks {}.", count_of(arity - applying.spine.len().min(arity), "argument"));
            let next = format!("Next it takes {}.", self.describe_argument(domain));
            return Err(Problem::error("type/constructor-arity", expr.span, message).help(next).into());
        }
        self.coerce(None, &applying.ty, goal, expr.span)?;
        if Self::has_deferred(&applying) {
            self.check_deferred(&mut applying)?;
        }
        self.close_application(&applying);
        if applying.spine.len() != arity || applying.spine.iter().any(|elim| elim.argument().is_none()) {
            return Err(Problem::error(
                "type/constructor-arity",
                expr.span,
                "A constructor application cannot be taken apart in place.",
            )
            .into());
        }
        Ok(Term::Con(id, applying.spine.iter().filter_map(Elim::argument).cloned().collect()))
    }

    /// The depth of a `sized codata` type, if it is known.
    fn depth_of(&mut self, ty: &Value) -> Option<Value> {
        let (id, spine) = ty.as_data()?;
        let data = self.signature.data(id);
        let depth = spine.get(data.parameters).filter(|_| data.coinductive)?.argument()?.clone();
        (!self.size_of(&depth).has_unknowns()).then_some(depth)
    }

    fn resolve_constructor_expr(&mut self, head: &Expr, goal: &Value) -> Checked<ConId> {
        match &head.kind {
            ExprKind::Qualified(qualifier, name) => {
                let id = self.qualified_constructor(qualifier, name)?;
                match goal.as_data() {
                    Some((data, _)) if data == self.signature.constructor(id).data => {
                        self.resolve_constructor(name, goal)
                    }
                    _ => Err(self.foreign_constructor(
                        &Ident { name: name.name.clone(), span: head.span },
                        Some(id),
                        goal,
                    )),
                }
            }
            ExprKind::Name(name) => self.resolve_constructor(&Ident { name: name.clone(), span: head.span }, goal),
            _ => Err(Stop::Silent),
        }
    }

    fn qualified_constructor(&mut self, qualifier: &Ident, name: &Ident) -> Checked<ConId> {
        let found = match self.context.lookup(&qualifier.name) {
            Some(_) => None,
            None => match self.global(&qualifier.name, qualifier.span)? {
                Global::Data(data) => self.signature.constructor_named(data, &name.name),
                _ => None,
            },
        };
        found.ok_or_else(|| {
            let (span, spaced) = (qualifier.span.to(name.span), format!("{} .{}", qualifier.name, name.name));
            let message = format!("`{}` is not a data type with a constructor `{}`.", qualifier.name, name.name);
            let problem = Problem::error("scope/unknown-name", span, message);
            problem
                .help(format!("To take a field, put a space before the dot: `{spaced}`."))
                .fix("Take the field", span, spaced)
                .into()
        })
    }

    /// The constructor of this name in an exposed type.
    pub fn resolve_constructor(&mut self, name: &Ident, ty: &Value) -> Checked<ConId> {
        let Some(id) = ty.as_data().and_then(|(data, _)| self.signature.constructor_named(data, &name.name)) else {
            return Err(self.foreign_constructor(name, None, ty));
        };
        self.facts.uses.push(self.signature.data(self.signature.constructor(id).data).owner);
        if self.probes(name.span) {
            let binding = self
                .signature
                .meanings(&name.name)
                .find(|it| matches!(it.global, Global::Constructor(other) if other == id));
            self.note_definition(name.span, binding.and_then(|binding| binding.span));
        }
        Ok(id)
    }

    fn foreign_constructor(&mut self, name: &Ident, meant: Option<ConId>, ty: &Value) -> Stop {
        if ty.as_data().is_some_and(|(data, _)| self.is_broken_data(data)) {
            return Stop::Silent;
        }
        let home = meant
            .map(|id| self.signature.constructor(id).data)
            .or_else(|| self.types_with_constructor(&name.name).pop());
        let home = home.map_or(String::new(), |data| format!(" of `{}`", self.signature.data(data).name));
        let message = format!("Expected `{}`, found `{}`, a constructor{home}.", self.show(ty), name.name);
        let mut problem = Problem::error("type/foreign-constructor", name.span, message);
        if let Some(data) = ty.as_data().map(|(id, _)| self.signature.data(id)) {
            let names = || data.constructors.iter().map(|&id| &*self.signature.constructor(id).name);
            problem = match data.constructors.len() {
                0 => problem.note(format!("`{}` has no constructors.", data.name)),
                _ => problem.help(format!("`{}` has {}.", data.name, list_of(names().take(12)))),
            };
            if let Some(near) = closest(&name.name, names()) {
                problem = problem.fix(format!("Change to `{near}`"), name.span, near);
            }
        }
        problem.into()
    }

    /// Whether a data type lost constructors to an error; what is checked against it is then passed over.
    pub fn is_broken_data(&mut self, id: DataId) -> bool {
        let data = self.signature.data(id);
        let broken = !data.complete && self.signature.standings[data.owner.0 as usize].rejected;
        self.facts.uses.extend(broken.then_some(data.owner));
        self.facts.skipped |= broken;
        broken
    }

    fn types_with_constructor(&self, name: &str) -> Vec<DataId> {
        let home = |global: &Global| {
            if let Global::Constructor(id) = global { Some(self.signature.constructor(*id).data) } else { None }
        };
        self.signature.meanings(name).filter_map(|binding| home(&binding.global)).collect()
    }

    fn constructor_type_at(&mut self, id: ConId, goal: &Value, span: Span) -> Checked<Value> {
        let Some((_, arguments)) = goal.as_data() else { return Err(Stop::Silent) };
        match self.constructor_type(id, arguments) {
            Ok(ty) => Ok(ty),
            Err(Match::Missing) => Err(Stop::Silent),
            Err(Match::Stuck) if self.metas.has_open_terms() => {
                // Unknown parameters take their form from the constructor.
                let constructor = self.signature.constructor(id).clone();
                let mut env = crate::core::Env::default();
                for ty in &constructor.parameter_variables {
                    let ty = self.eval(ty, &env);
                    env = env.push(self.left_out_value(span, &ty)?);
                }
                Ok(self.eval(&constructor.ty, &env))
            }
            Err(_) => Err(self.parameters_do_not_match(id, goal, span).into()),
        }
    }

    fn left_out_value(&mut self, span: Span, ty: &Value) -> Checked<Value> {
        let term =
            self.under(Polarity::Erased, |this| this.left_out(span, Some(ty), crate::infer::Wanted::TypeOfTerm))?;
        Ok(self.eval_here(&term))
    }

    pub fn parameters_do_not_match(&mut self, id: ConId, ty: &Value, span: Span) -> Problem {
        let name = self.signature.constructor(id).name.clone();
        let problem = Problem::error(
            "type/constructor-parameters",
            span,
            format!("`{name}` does not build a value of type `{}`.", self.show(ty)),
        );
        problem.note(format!("Its type is `{}`.", self.show_constructor_type(id)))
    }

    /// The type of a constructor that has only one meaning, with unknowns for what it leaves open.
    pub(super) fn guess_constructor_type(&mut self, head: &Expr, operands: &[Operand]) -> Checked<Value> {
        let id = match &head.kind {
            ExprKind::Qualified(qualifier, name) => self.qualified_constructor(qualifier, name)?,
            ExprKind::Name(name) => match self.types_with_constructor(name)[..] {
                [only] => self.signature.constructor_named(only, name).ok_or(Stop::Blocked)?,
                _ => return Err(Stop::Blocked),
            },
            _ => return Err(Stop::Blocked),
        };
        let constructor = self.signature.constructor(id).clone();
        let wanted = constructor.arguments.iter().filter(|it| it.mode != crate::core::Mode::Hidden).count();
        let given = operands.iter().filter(|it| !matches!(it, Operand::Written(Argument::Hidden(..)))).count();
        Ok(if given < wanted {
            simple_quantifier(Former::Function, self.auxiliary_meta(None), self.auxiliary_meta(None))
        } else {
            self.data_with_unknowns(constructor.data)
        })
    }

    pub(super) fn data_with_unknowns(&mut self, id: DataId) -> Value {
        let (mut ty, mut spine) = (self.signature.data(id).ty.clone(), Spine::new());
        while let Kind::Quantifier(binder, domain, _) = ty.clone().kind() {
            let unknown = self.auxiliary_meta(Some(domain));
            ty = without_guards(self.instantiate(&ty, unknown.clone()));
            spine.push(Elim::Arg(binder.mode(), unknown));
        }
        Value::neutral(Head::Data(id), spine)
    }

    /// A record expression is its constructor applied to the fields.
    pub(super) fn check_record(&mut self, span: Span, fields: &[FieldValue], goal: &Value) -> Checked<Term> {
        let instance = self.record_instance(goal, span)?;
        let constructor = self.signature.constructor(instance.constructor).clone();
        for (at, field) in fields.iter().enumerate() {
            self.field_position(&instance, &field.name, goal)?;
            if let Some(first) = fields[..at].iter().find(|it| it.name.name == field.name.name) {
                let problem = Problem::error(
                    "scope/duplicate",
                    field.name.span,
                    format!("The field `{}` is given twice.", field.name.name),
                );
                return Err(problem.related(first.name.span, "first given here").into());
            }
        }
        let (mut ty, mut arguments, mut omitted) = (instance.ty, Vec::new(), Vec::new());
        for (argument, determined) in constructor.arguments.iter().zip(instance.determined) {
            let Kind::Quantifier(binder, domain, _) = ty.kind() else { return Err(Stop::Silent) };
            let term = match (determined, fields.iter().find(|it| it.name.name == argument.name)) {
                (known, _) if argument.is_index => self.index_argument(known.as_ref(), &ty, span)?,
                (_, Some(field)) => self.under(binder.polarity, |this| this.check(&field.value, domain))?,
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
            let problem = Problem::warning(
                AssumptionKind::MissingCase.code(),
                span,
                format!("This record lacks {}.", list_of(omitted)),
            );
            self.assume(AssumptionKind::MissingCase, problem.help("Give every field a value."));
        }
        Ok(Term::Con(instance.constructor, arguments.into()))
    }

    /// An argument that a value given by its fields takes from its type. It is checked as if written, calls included.
    pub fn index_argument(&mut self, determined: Option<&Value>, quantifier: &Value, span: Span) -> Checked<Term> {
        let Some(known) = determined else {
            let message = "The type does not show all the arguments of this value's constructor.".to_owned();
            self.assume_rule(span, message, "Apply the constructor instead.");
            return Ok(Term::Irrelevant);
        };
        let term = self.quote(known);
        self.site = span;
        if !self.metas.provisional {
            self.recheck_argument(&term, quantifier)?;
        }
        Ok(term)
    }

    fn record_instance(&mut self, ty: &Value, span: Span) -> Checked<Instance> {
        if self.is_blocked(ty) {
            return Err(Stop::Blocked);
        }
        let Some((data, arguments)) = ty.as_data() else {
            return Err(Problem::error("type/not-a-record", span, format!("`{}` has no fields.", self.show(ty))).into());
        };
        if let Some(instance) =
            self.sole_constructor(data, arguments).or_else(|| self.successor_instance(data, arguments, span))
        {
            return Ok(instance);
        }
        if self.is_broken_data(data) {
            return Err(Stop::Silent);
        } else if self.metas.has_open_terms() {
            return Err(Stop::Blocked);
        }
        let declared = self.signature.data(data).clone();
        let (reason, help) = match declared.constructors.iter().any(|&id| self.signature.constructor(id).destructible) {
            true if declared.sized => ("its size may be 0", "The size must be a successor or `#`, as in `$i`."),
            true => ("its indices do not show which constructor it has", "Use `case`, or give it indices that do."),
            false => (
                "it has no constructor with fields",
                "Fields need a constructor that no other overlaps, with all arguments named and none erased. Use `case`.",
            ),
        };
        let message = format!("`{}` cannot be used as a record: {reason}.", self.show(ty));
        Err(Problem::error("type/not-a-record", span, message).help(help).into())
    }

    /// A sized type at an unknown size has fields if that size is taken to be a successor.
    fn successor_instance(&mut self, id: DataId, arguments: &Spine, span: Span) -> Option<Instance> {
        let data = self.signature.data(id).clone();
        let size = arguments.get(data.parameters).filter(|_| data.sized)?.argument()?.clone();
        if !self.size_of(&size).has_unknowns() {
            return None;
        }
        let successor = self.left_out_value(span, &Value::new(Kind::SizeType)).ok()?.successor();
        self.require_equal(&Value::new(Kind::SizeType), &successor, &size).ok()?;
        let mut arguments = arguments.clone();
        arguments[data.parameters] = arguments[data.parameters].map(|_| successor.clone());
        self.sole_constructor(id, &arguments)
    }

    /// The constructor that an exposed type must have, and the position of a field among its arguments.
    pub fn find_field(&mut self, field: &Ident, ty: &Value) -> Checked<(Instance, u32)> {
        if !matches!(self.global(&field.name, field.span)?, Global::Field(_)) {
            let problem = Problem::error("type/unknown-field", field.span, format!("`{}` is not a field.", field.name));
            return Err(problem.help("List it after `fields`, at the end of its type's declaration.").into());
        }
        let instance = self.record_instance(ty, field.span)?;
        self.facts.uses.push(self.signature.data(self.signature.constructor(instance.constructor).data).owner);
        let position = self.field_position(&instance, field, ty)?;
        Ok((instance, position))
    }

    fn field_position(&mut self, instance: &Instance, field: &Ident, ty: &Value) -> Checked<u32> {
        let constructor = self.signature.constructor(instance.constructor).clone();
        let fields = || constructor.arguments.iter().enumerate().filter(|(_, it)| !it.mode.is_erased());
        fields().find(|(_, it)| it.name == field.name).map(|(at, _)| at as u32).ok_or_else(|| {
            let mut problem = Problem::error(
                "type/unknown-field",
                field.span,
                format!("`{}` has no field `{}`.", self.show(ty), field.name),
            );
            problem.help = fields().next().map(|_| format!("It has {}.", list_of(fields().map(|(_, it)| &it.name))));
            problem.into()
        })
    }
}
