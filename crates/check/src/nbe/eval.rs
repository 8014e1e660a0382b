//! From terms to values.

use super::{Evaluator, Layer};
use crate::core::{Body, Elim, Env, Head, Kind, Mode, Neutral, SizeForm, Sort, Spine, Term, Value};

impl Evaluator<'_> {
    pub fn eval_here(&mut self, term: &Term) -> Value {
        self.eval(term, &self.context.env())
    }

    #[inline]
    pub fn eval(&mut self, term: &Term, env: &Env) -> Value {
        match term {
            Term::Var(index) => env.get(*index).cloned().unwrap_or_else(|| self.impossible("a variable is not bound")),
            _ => self.eval_other(term, env),
        }
    }

    #[inline(never)]
    fn eval_other(&mut self, term: &Term, env: &Env) -> Value {
        match term {
            Term::Con(id, arguments) if arguments.is_empty() => {
                let constant = self.signature.constructor(*id).constant.clone();
                constant.unwrap_or_else(|| self.impossible("a constructor has no arguments"))
            }
            Term::SizeType => self.size_type(),
            Term::Sort(sort) if is_set(sort) => self.set.clone(),
            _ => self.deeper(|this| this.eval_compound(term, env)).unwrap_or_else(Value::missing),
        }
    }

    fn eval_compound(&mut self, term: &Term, env: &Env) -> Value {
        let bare = |head| Value::neutral(head, Spine::new());
        match term {
            Term::Var(_) | Term::SizeType => self.eval(term, env),
            Term::Def(id) => match &self.signature.def(*id).body {
                Body::Let(_, shared) => shared.clone(),
                _ => bare(Head::Def(*id)),
            },
            Term::Data(id) => bare(Head::Data(*id)),
            Term::Apply(application) => {
                let mut spine = Spine::with_capacity(application.spine.len());
                for elim in &application.spine {
                    spine.push(elim.map(|argument| self.eval(argument, env)));
                }
                match &application.head {
                    Term::Def(id) => Value::neutral(Head::Def(*id), spine),
                    Term::Data(id) => Value::neutral(Head::Data(*id), spine),
                    head => {
                        let head = self.eval(head, env);
                        self.eliminate(head, &spine)
                    }
                }
            }
            Term::Con(id, arguments) => {
                Value::new(Kind::Con(*id, arguments.iter().map(|argument| self.eval(argument, env)).collect()))
            }
            Term::Numeral(data, number) => bare(Head::Numeral(*data, *number)),
            Term::Lambda(lambda) => Value::new(Kind::Lambda(lambda.clone(), env.clone())),
            Term::Pair(mode, parts) => {
                Value::new(Kind::Pair(*mode, self.eval(&parts.0, env), self.eval(&parts.1, env)))
            }
            Term::Let(binding) => {
                let value = self.eval(&binding.value, env);
                self.eval(&binding.body, &env.with(value))
            }
            Term::Case(case) => bare(Head::Case(case.clone(), env.clone())),
            Term::Meta(id) => bare(Head::Meta(*id, env.clone())),
            Term::Weaken(by, term) => self.eval(term, env.without_newest(*by)),
            _ => self.eval_type(term, env),
        }
    }

    #[inline(never)]
    fn eval_type(&mut self, term: &Term, env: &Env) -> Value {
        Value::new(match term {
            Term::Quantifier(it) => Kind::Quantifier(it.clone(), self.eval(&it.domain, env), env.clone()),
            Term::Guard(guard) => Kind::Guard(Box::new(guard.map(|part| self.eval(part, env)))),
            Term::Singleton(parts) => Kind::Singleton(self.eval(&parts.0, env), self.eval(&parts.1, env)),
            Term::Sort(sort) => Kind::Sort(sort.map(|level| self.eval(level, env))),
            Term::Below(strict, bound) => Kind::Below(*strict, self.eval(bound, env)),
            Term::Size(form) => Kind::Size(form.map(|part| self.eval(part, env))),
            Term::Missing => Kind::Missing,
            Term::Irrelevant => Kind::Irrelevant,
            _ => return self.impossible("a term has no value"),
        })
    }

    pub fn apply(&mut self, function: &Value, mode: Mode, argument: Value) -> Value {
        self.eliminate(function.clone(), &[Elim::Arg(mode, argument)])
    }

    /// Applies and projects. A call that may already unfold is kept whole, so that its other users share the work.
    pub fn eliminate(&mut self, value: Value, spine: &[Elim<Value>]) -> Value {
        self.eliminate_with(value, spine, true)
    }

    pub(super) fn eliminate_with(&mut self, mut value: Value, spine: &[Elim<Value>], share: bool) -> Value {
        for (at, elim) in spine.iter().enumerate() {
            value = match (value.kind(), elim) {
                (Kind::Neutral(neutral), _) if share && self.may_unfold(neutral) => {
                    return Value::neutral(Head::Shared(value), spine[at..].into());
                }
                (Kind::Neutral(neutral), _) => {
                    let longer = neutral.spine.iter().chain(&spine[at..]).cloned().collect();
                    return Value::neutral(neutral.head.clone(), longer);
                }
                (Kind::Lambda(lambda, env), Elim::Arg(_, argument)) => {
                    self.eval(&lambda.body, &env.with(argument.clone()))
                }
                (Kind::Con(id, arguments), Elim::Field(field)) if *id == field.constructor => {
                    let field = arguments.get(field.position as usize).cloned();
                    field.unwrap_or_else(|| self.impossible("a constructor lacks the field that was asked for"))
                }
                (Kind::Missing, _) => return value,
                (_, Elim::Arg(..)) => return self.stand_in_for(&value, "what is no function was applied"),
                (_, Elim::Field(_)) => return self.stand_in_for(&value, "a field was taken of what has none"),
            };
        }
        value
    }

    /// A value is not of the form needed. Nothing is known of a missing or an erased one; any other is impossible.
    #[cold]
    pub(super) fn stand_in_for(&mut self, value: &Value, what: &'static str) -> Value {
        if matches!(value.kind(), Kind::Missing | Kind::Irrelevant) {
            Value::irrelevant()
        } else {
            self.impossible(what)
        }
    }

    fn may_unfold(&self, neutral: &Neutral) -> bool {
        match &neutral.head {
            Head::Def(id) => {
                let def = self.signature.def(*id);
                let saturated = |clause: &crate::core::Clause| clause.patterns.len() <= neutral.spine.len();
                !def.lazy && matches!(&def.body, Body::Clauses(clauses) if clauses.first().is_some_and(saturated))
            }
            Head::Case(..) => true,
            _ => false,
        }
    }

    /// The body of a quantifier at an argument.
    pub fn instantiate(&mut self, quantifier: &Value, argument: Value) -> Value {
        match quantifier.kind() {
            Kind::Quantifier(it, _, env) => self.eval(&it.body, &env.with(argument)),
            Kind::Missing => quantifier.clone(),
            _ => self.stand_in_for(quantifier, "what is no quantifier was instantiated"),
        }
    }

    /// The same at a term, which is evaluated only if the body uses it.
    pub fn instantiate_with_term(&mut self, quantifier: &Value, argument: &Term) -> Value {
        let dependent = matches!(quantifier.kind(), Kind::Quantifier(it, ..) if it.dependent);
        let argument = if dependent { self.eval_here(argument) } else { quantifier.clone() };
        self.instantiate(quantifier, argument)
    }

    /// Binds a fresh variable for a quantifier, and gives it with the body.
    pub fn open(&mut self, quantifier: &Value) -> (Value, Value) {
        let Kind::Quantifier(it, domain, _) = quantifier.kind() else {
            return (Value::irrelevant(), self.instantiate(quantifier, Value::irrelevant()));
        };
        let variable = self.fresh(&it.name, domain);
        (variable.clone(), self.instantiate(quantifier, variable))
    }
}

fn is_set(sort: &Sort<Term>) -> bool {
    matches!(sort, Sort::Set(Term::Size(level)) if matches!(**level, SizeForm::Constant(0)))
}
