//! Lambdas, `let`s and `case`s that are applied. The kernel cannot tell their types, so the arguments move inwards.

use crate::build::{apply, let_in};
use crate::obstacle::{Obstacle, Translated};
use crate::rows::{Step, Surplus};
use crate::translator::{Meaning, Translator};
use sizewise_check::core::{self, Elim};
use sizewise_kernel::{Argument, Term, Value};

pub(crate) fn is_redex(application: &core::Application) -> bool {
    matches!(application.head, core::Term::Lambda(_) | core::Term::Let(_) | core::Term::Case(_))
}

impl<'a> Translator<'a> {
    pub fn redex(&mut self, application: &'a core::Application, goal: Value<'a>) -> Translated<Term> {
        self.applied(&application.head, Surplus { ty: None, steps: self.steps(application) }, goal)
    }

    /// The type of an applied lambda, where none is wanted of it.
    pub fn type_of_redex(&mut self, application: &'a core::Application) -> Translated<Value<'a>> {
        let mut body = &application.head;
        for step in self.steps(application) {
            let (core::Term::Lambda(function), Step::Argument(argument)) = (body, step) else {
                return Err(Obstacle::Unwritten);
            };
            self.scope.push(argument);
            body = &function.body;
        }
        Ok(self.infer(body)?.1)
    }

    fn steps(&self, application: &'a core::Application) -> Vec<Step<'a>> {
        let step = |elim: &'a Elim<core::Term>| match elim {
            Elim::Field(field) => Step::Field(*field),
            Elim::Arg(_, argument) => Step::Argument(Meaning::Source(argument, self.scope.len())),
        };
        application.spine.iter().map(step).collect()
    }

    /// A term under some steps. A lambda takes its argument as it is, so the kernel can follow its height.
    pub fn applied(&mut self, body: &'a core::Term, mut surplus: Surplus<'a>, goal: Value<'a>) -> Translated<Term> {
        let (mut term, mut ty) = match (body, surplus.steps.first()) {
            (_, None) => return self.check(body, goal),
            (core::Term::Case(case), _) => return self.case(case, Some(surplus), goal),
            (core::Term::Let(binding), _) => {
                let bound = self.local_definition(binding)?;
                let body = self.deeper(|this| this.applied(&binding.body, surplus, goal))?;
                return Ok(bound.into_iter().fold(body, |body, bound| let_in(bound, body)));
            }
            (core::Term::Lambda(function), Some(&Step::Argument(argument))) => {
                surplus.ty = surplus.ty.map(|ty| self.pass(argument, ty)).transpose()?.map(|(_, result)| result);
                surplus.steps.remove(0);
                self.scope.push(argument);
                return self.deeper(|this| this.applied(&function.body, surplus, goal));
            }
            _ => match surplus.ty.filter(|_| !matches!(body, core::Term::Def(_) | core::Term::Apply(_))) {
                Some(ty) => self.check(body, ty).and_then(|term| self.showing(term, ty))?,
                None => self.infer(body)?,
            },
        };
        for step in surplus.steps {
            (term, ty) = match step {
                Step::Field(field) => self.project((term, ty), field)?,
                Step::Argument(argument) => self.pass(argument, ty).map(|(it, ty)| (apply(term, vec![it]), ty))?,
            };
        }
        self.convert((term, ty), goal)
    }

    /// An argument for a function of this type, and the type of the result.
    fn pass(&mut self, argument: Meaning<'a>, ty: Value<'a>) -> Translated<(Argument<Term>, Value<'a>)> {
        let closure = self.function_type(ty)?;
        self.argument(closure, |this, domain| this.check_meaning(argument, domain))
    }
}
