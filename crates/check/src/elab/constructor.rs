//! Constructor applications, record expressions and fields. The expected type says which constructor is meant.

use super::application::{Applying, Operand};
use super::introduction::{Intro, simple_quantifier};
use super::notation::is_list_literal;
use super::{Checked, Elaborator, Stop};
use crate::core::{ConId, DataId, Elim, Former, Global, Head, Kind, Polarity, Spine, Term, Value};
use crate::messages::{NotationError, ScopeError, TypeError};
use crate::nbe::{Guessing, Layer, Match, Wanted, without_guards};
use crate::termination::Place;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Expr, ExprKind, Ident};

impl Elaborator<'_> {
    /// The goal gives the parameters. Against a function type, the constructor is eta-expanded first.
    ///
    /// ```text
    ///  c : (xs : As) -> D ps js    Γ ⊢ as ⇐ As    Γ ⊢ D ps js[as/xs] ≤ D ps is
    /// ─────────────────────────────────────────────────────────────────────────
    ///                             Γ ⊢ c as ⇐ D ps is
    /// ```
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
                operands.extend((!binder.hidden).then_some(Operand::Variable(this.nbe.context.level())));
                let variable = this.nbe.bind(binder.name.clone(), None, domain.clone(), binder.polarity);
                let rest = this.nbe.instantiate(goal, variable.clone());
                let intro = Intro::Constructor { head, operands, tight };
                let body = this.under_lambda(Place::Value(variable), |this| this.check_intro(intro, expr, &rest))?;
                Ok(Term::lambda(binder.name.clone(), binder.mode(), body))
            });
        }
        if is_list_literal(expr)
            && goal
                .as_data()
                .is_none_or(|(id, _)| self.nbe.signature.list_shape(id).is_none() && !self.is_broken_data(id))
        {
            return Err(self.error(expr.span, NotationError::NoList(goal)));
        }
        let id = self.resolve_constructor_expr(head, goal)?;
        let omits_depth = self.nbe.signature.data(self.nbe.signature.constructor(id).data).sized
            && self.nbe.signature.constructor(id).arguments[0].mode == crate::core::Mode::Hidden
            && !matches!(operands.first(), Some(Operand::Written(Argument::Hidden(..))));
        let depth = if omits_depth { self.depth_of(goal) } else { None };
        if let Some(level) = depth.as_ref().and_then(|depth| self.splittable_depth(depth, goal)) {
            return self
                .insert_depth_split(expr, level, |this| this.check_constructor(expr, head, operands, false, goal));
        }
        let ty = self.constructor_type_at(id, goal, head.span)?;
        self.note_type(head.span, Some(&self.nbe.signature.constructor(id).name.clone()), &ty);
        let written = operands.iter().any(|it| matches!(it, Operand::Written(_)));
        let mut applying = Applying::new(expr, if written { head.outer } else { head.span }, None, ty.clone(), tight);
        applying.constructor = Some(id);
        if let Some(rest) = depth.and_then(|depth| self.nbe.predecessor(&depth)) {
            let term = self.nbe.quote(&rest);
            self.supply_hidden(&mut applying, &ty, term)?;
        }
        let blank = Argument::Explicit(Expr { span: head.span, outer: head.span, kind: ExprKind::Wildcard });
        let name = if let ExprKind::Name(name) = &head.kind { name } else { "" };
        let completed = self.with_erased_arguments(name, id, &operands, Operand::Written(&blank));
        self.apply_operands(&mut applying, completed.as_ref().unwrap_or(&operands))?;
        self.insert_trailing(&mut applying, |_, _| false)?;
        let arity = self.nbe.signature.constructor(id).arguments.len();
        if let Some((_, domain)) = applying.ty.as_quantifier(Former::Function) {
            let count = arity.saturating_sub(applying.spine.len());
            return Err(self.error(expr.span, TypeError::ConstructorLacks { constructor: id, count, next: domain }));
        }
        self.coerce(None, &applying.ty, goal, expr.span)?;
        if Self::has_deferred(&applying) {
            self.check_deferred(&mut applying)?;
        }
        self.close_application(&applying);
        if applying.spine.len() != arity || applying.spine.iter().any(|elim| elim.argument().is_none()) {
            return Err(self.error(expr.span, TypeError::ConstructorProjected));
        }
        Ok(Term::Con(id, applying.spine.iter().filter_map(Elim::argument).cloned().collect()))
    }

    /// The depth of a `sized codata` type, if it is known.
    fn depth_of(&mut self, ty: &Value) -> Option<Value> {
        let (id, spine) = ty.as_data()?;
        let data = self.nbe.signature.data(id);
        let depth = spine.get(data.parameters).filter(|_| data.coinductive)?.argument()?.clone();
        (!self.nbe.size_of(&depth).has_unknowns()).then_some(depth)
    }

    fn resolve_constructor_expr(&mut self, head: &Expr, goal: &Value) -> Checked<ConId> {
        match &head.kind {
            ExprKind::Qualified(qualifier, name) => {
                let id = self.qualified_constructor(qualifier, name)?;
                match goal.as_data() {
                    Some((data, _)) if data == self.nbe.signature.constructor(id).data => {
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
        let found = match self.nbe.context.lookup(&qualifier.name) {
            Some(_) => None,
            None => match self.global(&qualifier.name, qualifier.span)? {
                Global::Data(data) => self.nbe.signature.constructor_named(data, &name.name),
                Global::Def(id) => {
                    self.facts.rewrite_plain(Span::point(qualifier.span.end), crate::core::LAYER_SUFFIX);
                    let sized = self.nbe.signature.sizing.of_def(id);
                    sized.and_then(|it| self.nbe.signature.constructor_named(it.data, &name.name))
                }
                _ => None,
            },
        };
        found.ok_or_else(|| self.error(qualifier.span.to(name.span), ScopeError::NoSuchConstructor { qualifier, name }))
    }

    /// The constructor of this name in an exposed type.
    pub fn resolve_constructor(&mut self, name: &Ident, ty: &Value) -> Checked<ConId> {
        let Some(id) = ty.as_data().and_then(|(data, _)| self.nbe.signature.constructor_named(data, &name.name)) else {
            return Err(self.foreign_constructor(name, None, ty));
        };
        self.facts.uses.push(self.nbe.signature.data(self.nbe.signature.constructor(id).data).owner);
        if self.probes(name.span) {
            let binding = self
                .nbe
                .signature
                .meanings(&self.nbe.signature.constructor(id).name)
                .find(|it| matches!(it.global, Global::Constructor(other) if other == id));
            self.note_definition(name.span, binding.and_then(|it| it.span), binding.and_then(|it| it.home));
        }
        Ok(id)
    }

    fn foreign_constructor(&mut self, name: &Ident, meant: Option<ConId>, ty: &Value) -> Stop {
        if ty.as_data().is_some_and(|(data, _)| self.is_broken_data(data)) {
            return Stop::Silent;
        }
        let home = meant
            .map(|id| self.nbe.signature.constructor(id).data)
            .or_else(|| self.types_with_constructor(&name.name).pop());
        self.error(name.span, TypeError::ForeignConstructor { name: &name.name, home, expected: ty })
    }

    pub fn is_broken_data(&mut self, id: DataId) -> bool {
        self.facts.passes_over(&mut self.nbe, id)
    }

    fn types_with_constructor(&self, name: &str) -> Vec<DataId> {
        let home = |global: &Global| {
            if let Global::Constructor(id) = global { Some(self.nbe.signature.constructor(*id).data) } else { None }
        };
        self.nbe.signature.meanings(name).filter_map(|binding| home(&binding.global)).collect()
    }

    fn constructor_type_at(&mut self, id: ConId, goal: &Value, span: Span) -> Checked<Value> {
        let Some((_, arguments)) = goal.as_data() else { return Err(Stop::Silent) };
        match self.nbe.constructor_type(id, arguments) {
            Ok(ty) => Ok(ty),
            Err(Match::Missing) => Err(Stop::Silent),
            Err(Match::Stuck) if self.nbe.metas.has_open_terms() => {
                // Unknown parameters take their form from the constructor.
                let constructor = self.nbe.signature.constructor(id).clone();
                let mut env = crate::core::Env::default();
                for ty in &constructor.parameter_variables {
                    let ty = self.nbe.eval(ty, &env);
                    env = env.push(self.left_out_value(span, &ty)?);
                }
                Ok(self.nbe.eval(&constructor.ty, &env))
            }
            Err(_) => {
                Err(self.error(span, TypeError::ConstructorParameters { constructor: id, ty: goal, in_pattern: false }))
            }
        }
    }

    pub(super) fn left_out_value(&mut self, span: Span, ty: &Value) -> Checked<Value> {
        let term = self.under(Polarity::Erased, |this| this.left_out(span, Some(ty), Wanted::TypeOfTerm))?;
        Ok(self.nbe.eval_here(&term))
    }

    /// The type of a constructor that has only one meaning, with unknowns for what it leaves open.
    pub(super) fn guess_constructor_type(&mut self, head: &Expr, operands: &[Operand], term: Span) -> Checked<Value> {
        let given = operands.iter().filter(|it| !matches!(it, Operand::Written(Argument::Hidden(..)))).count();
        let lacks_arguments = |this: &Self, id| {
            let arguments = &this.nbe.signature.constructor(id).arguments;
            given < arguments.iter().filter(|it| it.mode != crate::core::Mode::Hidden).count()
        };
        let is_last_resort = self.nbe.metas.guessing == Guessing::Likely;
        let id = match &head.kind {
            ExprKind::Qualified(qualifier, name) => self.qualified_constructor(qualifier, name)?,
            ExprKind::Name(name) => match (self.home_of_constructor(name, operands.last()), self.as_global(head)) {
                (Some(data), _) => self.nbe.signature.constructor_named(data, name).ok_or(Stop::Blocked)?,
                // It has several types, and is taken for a function so that the rest may decide.
                (None, Some(&Global::Constructor(id))) if is_last_resort && lacks_arguments(self, id) => id,
                _ => return Err(Stop::Blocked),
            },
            _ => return Err(Stop::Blocked),
        };
        Ok(if lacks_arguments(self, id) {
            simple_quantifier(Former::Function, self.auxiliary_meta(None), self.auxiliary_meta(None))
        } else {
            self.built_type(self.nbe.signature.constructor(id).data, term)
        })
    }

    /// When nothing else has determined the type of what is taken apart, it is that of the field, or with none, a pair.
    /// The next round sees that.
    #[cold]
    pub(super) fn guess_taken_apart(&mut self, field: Option<&Ident>, ty: &Value, span: Span) -> Stop {
        if self.nbe.metas.guessing == Guessing::Likely && self.nbe.is_flexible(ty) {
            let guess = match field.map(|it| self.nbe.signature.lookup(&it.name).map(|it| &it.global)) {
                None => simple_quantifier(Former::Pair, self.auxiliary_meta(None), self.auxiliary_meta(None)),
                Some(Some(&Global::Field(data))) => self.built_type(data, span),
                Some(_) => return Stop::Blocked,
            };
            self.coerce(None, ty, &guess, span).ok();
        }
        Stop::Blocked
    }

    pub(super) fn data_with_unknowns(&mut self, id: DataId) -> Value {
        self.applied_to_unknowns(Head::Data(id), self.nbe.signature.data(id).ty.clone())
    }

    /// A constructor of a coinductive type whose size may be left out builds that type, and not just its first layer,
    /// unless the term is taken apart at once.
    fn built_type(&mut self, data: DataId, term: Span) -> Value {
        match self.nbe.signature.sizing.def_with_layer(data).filter(|_| self.choices.forced != term) {
            Some(id) => self.applied_to_unknowns(Head::Def(id), self.nbe.signature.def(id).ty.clone()),
            None => self.data_with_unknowns(data),
        }
    }

    fn applied_to_unknowns(&mut self, head: Head, mut ty: Value) -> Value {
        let mut spine = Spine::new();
        while let Kind::Quantifier(binder, domain, _) = ty.clone().kind() {
            let unknown = self.auxiliary_meta(Some(domain));
            ty = without_guards(self.nbe.instantiate(&ty, unknown.clone()));
            spine.push(Elim::Arg(binder.mode(), unknown));
        }
        Value::neutral(head, spine)
    }
}
