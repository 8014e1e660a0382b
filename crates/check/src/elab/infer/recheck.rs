//! Checking a solution as if it had been written: its type, universe, bounds, polarities, erasure and calls.

use crate::core::{Elim, Former, Kind, Level, Mode, Polarity, Sort, Term, Value};
use crate::elab::{Checked, Elaborator, Stop};
use crate::messages::InferenceError;
use crate::nbe::{Layer, without_guards};

impl Elaborator<'_> {
    pub(super) fn recheck(&mut self, term: &Term, ty: &Value) -> Checked<()> {
        let span = self.nbe.site;
        let exposed = self.nbe.expose(ty);
        match (term, exposed.kind()) {
            (Term::Missing, _) | (_, Kind::Missing) => self.nbe.skipped = true,
            (Term::Meta(_) | Term::Weaken(..), Kind::SizeType | Kind::Below(..)) if !self.is_last_round() => {}
            (Term::Size(form), Kind::SizeType | Kind::Below(..)) => {
                form.parts().try_for_each(|part| self.recheck(part, &self.nbe.size_type()))?;
            }
            (Term::Lambda(lambda), Kind::Quantifier(binder, domain, _))
                if fits(&exposed, Former::Function, lambda.mode) =>
            {
                self.scoped(|this| {
                    let variable = this.nbe.bind(lambda.name.clone(), None, domain.clone(), binder.polarity);
                    let body = this.nbe.instantiate(&exposed, variable);
                    this.recheck(&lambda.body, &body)
                })?;
            }
            (Term::Pair(mode, parts), _) if fits(&exposed, Former::Pair, *mode) => {
                let rest = self.recheck_argument(&parts.0, &exposed)?;
                self.recheck(&parts.1, &rest)?;
            }
            (Term::Con(id, arguments), _) => {
                let data = exposed.as_data().filter(|(data, _)| *data == self.nbe.signature.constructor(*id).data);
                let mut rest = data
                    .and_then(|(_, spine)| self.nbe.constructor_type(*id, spine).ok())
                    .ok_or_else(|| self.unfit(term))?;
                for argument in arguments.iter() {
                    rest = self.recheck_argument(argument, &rest)?;
                    rest = self.discharge(rest, span)?;
                }
                self.coerce(None, &rest, &exposed, span)?;
            }
            (Term::Numeral(data, number), _) if exposed.as_data().is_some_and(|(id, _)| id == *data) => {
                self.require_numeral_fits(*number, &exposed, span)?;
            }
            _ => {
                let found = self.reinfer(term)?;
                let element = self.element(term);
                let expected = if exposed.is_size_type() { &self.nbe.size_type() } else { ty };
                return self.coerce(element.as_ref(), &found, expected, span);
            }
        }
        match without_guards(self.nbe.force(ty)).kind() {
            Kind::Singleton(wanted, inner) => self.require_element(term, wanted, inner, span),
            _ => Ok(()),
        }
    }

    pub fn recheck_argument(&mut self, argument: &Term, quantifier: &Value) -> Checked<Value> {
        let Kind::Quantifier(binder, domain, _) = quantifier.kind() else { return Err(self.unfit(argument)) };
        self.under(binder.polarity, |this| this.recheck(argument, domain))?;
        self.pass_argument(argument, quantifier, self.nbe.site)
    }

    fn reinfer(&mut self, term: &Term) -> Checked<Value> {
        let span = self.nbe.site;
        let (head, spine) = match term {
            Term::Apply(application) => (&application.head, &application.spine[..]),
            Term::Var(_) | Term::Def(_) | Term::Data(_) => (term, &[][..]),
            _ => return Ok(Value::new(Kind::Sort(self.resort(term)?))),
        };
        let mut ty = match head {
            Term::Var(index) => self.use_variable(Level(self.nbe.context.level().0 - 1 - index.0), span)?,
            Term::Def(id) => self.use_def(*id, span),
            Term::Data(id) => self.use_data(*id, span),
            _ => return Err(self.unfit(term)),
        };
        for (at, elim) in spine.iter().enumerate() {
            ty = self.discharge(ty, span)?;
            ty = self.expose_for_use(&ty, span)?;
            ty = match elim {
                _ if ty.is_missing() => return Ok(ty),
                Elim::Arg(mode, argument) if fits(&ty, Former::Function, *mode) => {
                    self.recheck_argument(argument, &ty)?
                }
                Elim::Arg(..) => return Err(self.unfit(term)),
                Elim::Field(field) => {
                    let instance =
                        ty.as_data().and_then(|(data, arguments)| self.nbe.sole_constructor(data, arguments));
                    let instance =
                        instance.filter(|it| it.constructor == field.constructor).ok_or_else(|| self.unfit(term))?;
                    let subject = self.nbe.eval_here(&Term::apply(head.clone(), spine[..at].to_vec()));
                    self.nbe.field_type(&subject, &instance, field.position)
                }
            };
        }
        self.check_recursion(head, spine, span)?;
        self.discharge(ty, span)
    }

    /// Checks that a solution is a type, and gives its sort.
    pub fn resort(&mut self, term: &Term) -> Checked<Sort<Value>> {
        let (span, size) = (self.nbe.site, self.nbe.size_type());
        match term {
            Term::Meta(_) | Term::Missing => Ok(Sort::Set(Value::constant(0))),
            Term::SizeType => Ok(Sort::Sizes),
            Term::Sort(sort) => {
                let (Sort::Set(level) | Sort::CoSet(level)) = &**sort else { return Err(self.unfit(term)) };
                let position =
                    if matches!(**sort, Sort::Set(_)) { Polarity::StrictlyPositive } else { Polarity::Negative };
                self.under(position, |this| this.recheck(level, &size))?;
                let sort = sort.map(|level| self.nbe.eval_here(level));
                self.sort_of_sort(&sort, span)
            }
            Term::Quantifier(binder) => {
                let position =
                    if binder.former == Former::Function { Polarity::Negative } else { Polarity::StrictlyPositive };
                let domain_sort = self.under(position, |this| match &binder.domain {
                    Term::Below(_, bound) => this.recheck(bound, &size).map(|()| Sort::Sizes),
                    domain => this.resort(domain),
                })?;
                let domain = self.nbe.eval_here(&binder.domain);
                self.scoped(|this| {
                    let level = this.nbe.context.level();
                    this.nbe.fresh(&binder.name, &domain);
                    let body_sort = this.resort(&binder.body)?;
                    this.quantifier_sort(binder, &domain_sort, body_sort, level, span)
                })
            }
            Term::Guard(guard) if !guard.right.is_empty() => {
                guard.left.iter().try_for_each(|it| self.recheck(it, &size))?;
                self.under(Polarity::Negative, |this| guard.right.iter().try_for_each(|it| this.recheck(it, &size)))?;
                let value = guard.map(|part| self.nbe.eval_here(part));
                self.scoped(|this| {
                    this.nbe.suppose_guard(&value);
                    this.resort(&guard.body)
                })
            }
            Term::Singleton(parts) => {
                let sort = self.resort(&parts.1)?;
                let ty = self.nbe.eval_here(&parts.1);
                self.under(Polarity::Parametric, |this| this.recheck(&parts.0, &ty)).map(|()| sort)
            }
            Term::Apply(_) | Term::Var(_) | Term::Def(_) | Term::Data(_) => {
                let ty = self.reinfer(term)?;
                match self.nbe.expose(&ty).kind() {
                    Kind::Sort(sort) => Ok(sort.clone()),
                    Kind::Missing => Ok(Sort::Set(Value::constant(0))),
                    _ => Err(self.unfit(term)),
                }
            }
            _ => Err(self.unfit(term)),
        }
    }

    fn unfit(&mut self, term: &Term) -> Stop {
        self.error(self.nbe.site, InferenceError::Unfit(term))
    }
}

/// Whether a lambda, a pair or an argument is erased just where its type says so.
fn fits(ty: &Value, former: Former, mode: Mode) -> bool {
    ty.as_quantifier(former).is_some_and(|(binder, _)| binder.mode().is_erased() == mode.is_erased())
}
