//! Firing clauses. Pattern variables stay on a stack, and a call that is certain to be forced gets no value.

use super::{Evaluator, Layer, Match};
use crate::core::{Body, Clause, DefId, Elim, Env, Head, Index, Kind, Pattern, Spine, Term, Value};
use std::rc::Rc;

/// The variables of a clause that has fired: `matched[start..end]`, on top of `outer`.
struct Frame<'e> {
    start: usize,
    end: usize,
    outer: &'e Env,
    /// The same as an environment, made when a closure needs one.
    env: Option<Env>,
}

/// A call of a `fun` whose arguments are evaluated.
struct Call {
    id: DefId,
    clauses: Rc<[Clause]>,
    spine: Spine,
}

impl Call {
    fn stuck(self) -> Value {
        Value::neutral(Head::Def(self.id), self.spine)
    }
}

enum Fired {
    Nothing,
    Value(Value),
    TailCall(Call),
}

impl Evaluator<'_> {
    /// What the clause that fires gives, after the tail calls that follow from it.
    pub(super) fn reduce(&mut self, clauses: &[Clause], env: &Env, spine: &[Elim<Value>]) -> Option<Value> {
        match self.fire(clauses, env, spine) {
            Fired::Nothing => None,
            Fired::Value(value) => Some(value),
            Fired::TailCall(call) => Some(self.run_calls(call)),
        }
    }

    fn run_calls(&mut self, mut call: Call) -> Value {
        let empty = Env::default();
        while self.spend(1) {
            match self.fire(&call.clauses, &empty, &call.spine) {
                Fired::Nothing => return call.stuck(),
                Fired::Value(value) => return value,
                Fired::TailCall(next) => call = next,
            }
        }
        Value::missing()
    }

    #[inline]
    fn fire(&mut self, clauses: &[Clause], outer: &Env, spine: &[Elim<Value>]) -> Fired {
        let start = self.matched.len();
        for clause in clauses {
            let Some(body) = &clause.body else { continue };
            let fired = match self.match_spine(&clause.patterns, spine) {
                Match::Yes => {
                    let mut frame = Frame { start, end: self.matched.len(), outer, env: None };
                    self.enter(body, &mut frame, &spine[clause.patterns.len()..])
                }
                Match::No => {
                    self.matched.truncate(start);
                    continue;
                }
                Match::Missing => Fired::Value(Value::missing()),
                Match::Stuck => Fired::Nothing,
            };
            self.matched.truncate(start);
            return fired;
        }
        Fired::Nothing
    }

    #[inline]
    fn enter(&mut self, body: &Term, frame: &mut Frame, surplus: &[Elim<Value>]) -> Fired {
        if !surplus.is_empty() {
            let function = self.eval_in(body, frame);
            return Fired::Value(self.eliminate(function, surplus));
        }
        match self.prepare_call(body, frame) {
            Some(call) => Fired::TailCall(call),
            None => Fired::Value(self.eval_in(body, frame)),
        }
    }

    /// If the term calls a `fun`, evaluates the arguments, and runs the one that its first clause inspects first.
    fn prepare_call(&mut self, term: &Term, frame: &mut Frame) -> Option<Call> {
        let Term::Apply(application) = term else { return None };
        let Term::Def(id) = application.head else { return None };
        let def = self.signature.def(id);
        let (false, Body::Clauses(clauses)) = (def.lazy, &def.body) else { return None };
        def.was_unfolded.set(true);
        let clauses = clauses.clone();
        let (inspected, mut spine) = (first_inspected(&clauses), Spine::new());
        for (at, elim) in application.spine.iter().enumerate() {
            spine.push(elim.map(|argument| match argument {
                Term::Apply(_) if inspected == Some(at) => self.run_in(argument, frame),
                _ => self.eval_in(argument, frame),
            }));
        }
        Some(Call { id, clauses, spine })
    }

    fn run_in(&mut self, term: &Term, frame: &mut Frame) -> Value {
        let run = |this: &mut Self| match this.prepare_call(term, frame) {
            Some(call) => this.run_calls(call),
            None => this.eval_in(term, frame),
        };
        self.deeper(run).unwrap_or_else(Value::missing)
    }

    #[inline]
    fn eval_in(&mut self, term: &Term, frame: &mut Frame) -> Value {
        match term {
            Term::Var(Index(index)) if (*index as usize) < frame.end - frame.start => {
                self.matched[frame.end - 1 - *index as usize].clone()
            }
            Term::Con(_, arguments) if arguments.is_empty() => self.eval(term, frame.outer),
            _ => self.deeper(|this| this.build_in(term, frame)).unwrap_or_else(Value::missing),
        }
    }

    fn build_in(&mut self, term: &Term, frame: &mut Frame) -> Value {
        if let Term::Con(id, arguments) = term {
            return Value::new(Kind::Con(*id, arguments.iter().map(|it| self.eval_in(it, frame)).collect()));
        }
        if let Term::Apply(application) = term
            && let Term::Def(id) = application.head
        {
            let mut spine = Spine::new();
            for elim in &application.spine {
                spine.push(elim.map(|argument| self.eval_in(argument, frame)));
            }
            return Value::neutral(Head::Def(id), spine);
        }
        let variables = self.matched[frame.start..frame.end].iter().cloned();
        let env = frame.env.get_or_insert_with(|| variables.fold(frame.outer.clone(), Env::push));
        self.eval(term, env)
    }
}

/// The position of the argument that matching forces before any other, if that is certain.
fn first_inspected(clauses: &[Clause]) -> Option<usize> {
    let patterns = &clauses.first().filter(|clause| clause.body.is_some())?.patterns;
    let at = patterns.iter().position(|it| !matches!(it, Elim::Arg(_, Pattern::Var(_) | Pattern::Dot)))?;
    matches!(patterns[at], Elim::Arg(_, Pattern::Con { tested: true, .. })).then_some(at)
}
