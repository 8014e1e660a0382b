//! Applications and projections. Those of a lambda, a `let` or a `case` move inwards, and so do those of a local
//! name that is written out: the kernel follows heights through the text of a term only.

use crate::Declared;
use crate::build::{apply, lambda, let_in};
use crate::names::Part;
use crate::obstacle::Translated;
use crate::rows::{Step, Surplus};
use crate::scope::Meaning;
use crate::terms::Typed;
use crate::translator::{Effort, Translator};
use sizewise_check::core::{self, Elim, Subject};
use sizewise_kernel::{Argument, Mode, Term, Value};

/// Whether there is something to compute when this is applied.
pub(crate) fn is_redex(head: &core::Term) -> bool {
    matches!(head, core::Term::Lambda(_) | core::Term::Let(_) | core::Term::Case(_))
}

impl<'a> Translator<'a> {
    /// Binds a variable to the text of a term, if that may hide a call or its arguments. Says whether it did.
    pub fn name_inline(&mut self, value: &'a core::Term, annotation: Option<&'a core::Term>) -> Translated<bool> {
        if self.effort < Effort::Thorough {
            return Ok(false);
        }
        let ty = match annotation {
            Some(ty) => self.in_mode(Mode::Erased, |this| this.type_term(ty)).and_then(|ty| self.value(&ty))?,
            None => self.infer(value)?.1,
        };
        let is_built = matches!(value, core::Term::Var(_) | core::Term::Con(..) | core::Term::Pair(..));
        let is_inline = is_built || self.context.expose(ty)?.as_function_type().is_some();
        if is_inline {
            self.name(Meaning::Source(value, self.scope, Some(ty)));
        }
        Ok(is_inline)
    }

    /// An application of which no type is wanted.
    pub fn application(&mut self, term: &'a core::Term) -> Translated<Typed<'a>> {
        let (head, steps) = self.unwound(term, Vec::new());
        let (as_written, ty) = self.eliminated(head, None, steps)?;
        let is_inline = match head {
            core::Term::Var(index) => matches!(self.meaning(*index)?, Meaning::Source(..)),
            _ => self.effort >= Effort::Thorough && (is_redex(head) || self.abbreviates(head)),
        };
        if is_inline { self.check(term, ty).and_then(|term| self.showing(term, ty)) } else { Ok((as_written, ty)) }
    }

    /// A term under some steps.
    pub fn applied(&mut self, body: &'a core::Term, mut surplus: Surplus<'a>, goal: Value<'a>) -> Translated<Term> {
        let inner = match (body, surplus.steps.first()) {
            (core::Term::Apply(_), _) => {
                let (head, steps) = self.unwound(body, surplus.steps);
                surplus = Surplus { ty: None, steps };
                head
            }
            (core::Term::Def(_), _) => return self.call(body, surplus.steps, goal),
            (_, None) => return self.check(body, goal),
            (core::Term::Case(case), _) => return self.case(case, Some(surplus), goal),
            (core::Term::Let(binding), _) => {
                let bound = self.local_definition(binding)?;
                let body = self.deeper(|this| this.applied(&binding.body, surplus, goal))?;
                return Ok(bound.into_iter().fold(body, |body, bound| let_in(bound, body)));
            }
            (core::Term::Lambda(function), Some(&Step::Argument(argument))) => {
                surplus.steps.remove(0);
                surplus.ty = self.name_argument(argument, surplus.ty)?;
                &function.body
            }
            (core::Term::Con(id, fields), Some(&Step::Field(field))) if self.names.source.is_tuple(*id) => {
                surplus = Surplus { ty: None, steps: surplus.steps.split_off(1) };
                fields.get(field.position as usize).unwrap_or(&core::Term::Missing)
            }
            (core::Term::Weaken(by, inner), _) => {
                self.scope = self.scope.without_newest(*by);
                inner
            }
            _ => {
                let meaning = if let core::Term::Var(index) = body { self.scope.get(*index) } else { None };
                let Some(Meaning::Source(text, scope, ty)) = meaning else {
                    let typed = self.eliminated(body, surplus.ty, surplus.steps)?;
                    return self.convert(typed, goal);
                };
                (self.scope, surplus.ty) = (scope, ty.or(surplus.ty));
                text
            }
        };
        self.deeper(|this| this.applied(inner, surplus, goal))
    }

    /// A recursive call that lacks arguments becomes `\ x -> f a x`, so that the kernel sees how small `x` is.
    fn call(&mut self, head: &'a core::Term, mut steps: Vec<Step<'a>>, goal: Value<'a>) -> Translated<Term> {
        let (term, ty) = self.eliminated(head, None, steps.clone())?;
        if self.effort >= Effort::Thorough
            && self.abbreviates(head)
            && let Some(selected) = self.selected_by(&term)?
        {
            return Ok(selected);
        }
        let wanted = if self.lacks_arguments(&term) { self.context.expose(goal)?.as_function_type() } else { None };
        let Some(wanted) = wanted else { return self.convert((term, ty), goal) };
        // It is translated again, since the variables that its arguments bind now have other levels.
        self.scoped(|this| {
            let (mode, domain) = (wanted.binder.variance.mode(), this.context.domain(wanted)?);
            steps.push(Step::Argument(Meaning::Variable(this.context.next_level())));
            let variable = this.bind_unnamed(domain, mode)?;
            let goal = this.context.instantiate(wanted, variable)?;
            Ok(lambda(mode, this.call(head, steps, goal)?))
        })
    }

    fn abbreviates(&self, head: &core::Term) -> bool {
        matches!(head, core::Term::Def(id) if self.names.source.def(*id).abbreviates)
    }

    /// Whether a term is a recursive call that has fewer arguments than its signature shows.
    pub fn lacks_arguments(&self, term: &Term) -> bool {
        let (head, count) =
            if let Term::Apply(head, arguments) = term { (&**head, arguments.len()) } else { (term, 0) };
        let Term::Global(global) = *head else { return false };
        global >= self.names.first
            && matches!(self.names.members[0].owner, Declared::Def(_))
            && self.context.declaration(global).is_ok_and(|callee| count < callee.ty.binders().count())
    }

    /// Binds the variable of a lambda to its argument. Gives the type of the body, if that of the lambda is known.
    fn name_argument(&mut self, argument: Meaning<'a>, ty: Option<Value<'a>>) -> Translated<Option<Value<'a>>> {
        let domain = ty.map(|ty| self.function_type(ty).and_then(|it| Ok(self.context.domain(it)?))).transpose()?;
        let result = ty.map(|ty| self.pass(argument, ty)).transpose()?;
        self.name(match argument {
            Meaning::Source(text, scope, own) => Meaning::Source(text, scope, own.or(domain)),
            _ => argument,
        });
        Ok(result.map(|(_, ty)| ty))
    }

    /// The head of nested applications, and their steps before these.
    fn unwound(&self, mut term: &'a core::Term, mut steps: Vec<Step<'a>>) -> (&'a core::Term, Vec<Step<'a>>) {
        let step = |elim: &'a Elim<core::Term>| match elim {
            Elim::Field(field) => Step::Field(*field),
            Elim::Arg(_, argument) => Step::Argument(Meaning::Source(argument, self.scope, None)),
        };
        while let core::Term::Apply(application) = term {
            (term, steps) = (&application.head, application.spine.iter().map(step).chain(steps).collect());
        }
        (term, steps)
    }

    /// A head under steps that stay where they are.
    fn eliminated(
        &mut self,
        head: &'a core::Term,
        ty: Option<Value<'a>>,
        mut steps: Vec<Step<'a>>,
    ) -> Translated<Typed<'a>> {
        let (mut term, mut ty) = match self.part_called(head, &mut steps) {
            Some(part) => {
                self.names.part(part).and_then(|it| Ok((Term::Global(it), self.context.type_of_global(it)?)))?
            }
            None => self.typed(head, ty)?,
        };
        let mut arguments = Vec::new();
        for step in steps {
            match step {
                Step::Argument(argument) => {
                    let (argument, result) = self.pass(argument, ty)?;
                    arguments.push(argument);
                    ty = result;
                }
                Step::Field(field) => {
                    (term, ty) = self.project((apply(term, std::mem::take(&mut arguments)), ty), field)?
                }
            }
        }
        Ok((apply(term, arguments), ty))
    }

    /// The field of a divided definition that these steps lead to. The projections on the way are taken out of them.
    fn part_called(&self, head: &core::Term, steps: &mut Vec<Step<'a>>) -> Option<Part> {
        let core::Term::Def(id) = head else { return None };
        let mut part = Part::whole(self.names.source.declared(Subject::Def(*id)));
        steps.retain(|step| match step {
            Step::Field(field) if self.names.division.field_of(&part).is_some() => {
                part.path.push(*field);
                false
            }
            _ => true,
        });
        (!part.path.is_empty()).then_some(part)
    }

    /// An argument for a function of this type, and the type of the result.
    fn pass(&mut self, argument: Meaning<'a>, ty: Value<'a>) -> Translated<(Argument<Term>, Value<'a>)> {
        let closure = self.function_type(ty)?;
        self.argument(closure, |this, domain| this.check_meaning(argument, domain))
    }
}
