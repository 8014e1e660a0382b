//! Computation. It knows no types, and is by need: an argument is suspended, and reduced at most once in an epoch.

use crate::signature::Unfolding;
use crate::{Argument, Checked, Closure, Context, Env, Inspection, Kind, Level, Match, Refusal, Term, Value};
use std::collections::BTreeSet;

impl<'a> Context<'a> {
    /// The outermost form of a term. No call is unfolded, and no argument is looked at.
    pub fn evaluate(&mut self, mut term: &'a Term, mut env: Env<'a>) -> Checked<Value<'a>> {
        let kind = loop {
            match term {
                Term::Variable(level) => return env.get(*level).ok_or(Refusal::Malformed),
                Term::Global(global) => break Kind::Global(*global),
                Term::Universe(level) => break Kind::Universe(*level),
                Term::Quantifier(binder) => break Kind::Quantifier(Closure { binder, env }),
                Term::Lambda(mode, body) => break Kind::Lambda(*mode, body, env),
                Term::Apply(head, arguments) => return self.evaluate_application(head, arguments, env),
                Term::Construct(tag, fields) => {
                    self.spend(fields.len())?;
                    let (arena, fields) = (self.arena, fields.iter().map(|it| self.suspend_argument(it, env)));
                    break Kind::Construct(*tag, arena.alloc_slice_try_fill_iter(fields)?);
                }
                Term::Field(record, position) => break Kind::Field(self.suspend(record, env)?, *position),
                Term::Sizes(None) => break Kind::Sizes(None),
                Term::Sizes(Some(bound)) => break Kind::Sizes(Some(self.suspend(bound, env)?)),
                Term::Size(size) => break Kind::Size(size, env),
                Term::Annotated(parts) => term = &parts.0,
                Term::Let(parts) => {
                    let value = self.suspend(&parts.0.value, env)?;
                    (term, env) = (&parts.1, self.extend(env, value));
                }
                Term::Match(tree) => {
                    let scrutinee = self.suspend(&tree.scrutinee, env)?;
                    let (Inspection::Projected | Inspection::Erased, [only]) = (tree.inspection, &tree.branches[..])
                    else {
                        break Kind::Match(scrutinee, tree, env);
                    };
                    for position in 0..only.fields.len() {
                        let field = self.make(Kind::Field(scrutinee, position))?;
                        env = self.extend(env, field);
                    }
                    term = &only.body;
                }
            }
            self.spend(1)?;
        };
        self.make(kind)
    }

    fn evaluate_application(
        &mut self,
        head: &'a Term,
        arguments: &'a [Argument<Term>],
        env: Env<'a>,
    ) -> Checked<Value<'a>> {
        let mut value = self.deeper(|this| this.evaluate(head, env))?;
        for argument in arguments {
            let argument = self.suspend_argument(argument, env)?;
            value = self.make(Kind::Apply(value, argument))?;
        }
        Ok(value)
    }

    pub fn suspend(&mut self, term: &'a Term, env: Env<'a>) -> Checked<Value<'a>> {
        match term {
            Term::Variable(level) => env.get(*level).ok_or(Refusal::Malformed),
            Term::Global(global) => self.make(Kind::Global(*global)),
            Term::Size(size) => self.make(Kind::Size(size, env)),
            _ => self.make(Kind::Suspended(term, env)),
        }
    }

    fn suspend_argument(&mut self, argument: &'a Argument<Term>, env: Env<'a>) -> Checked<Argument<Value<'a>>> {
        Ok(Argument { mode: argument.mode, value: self.suspend(&argument.value, env)? })
    }

    /// `A`, of `(x : A) -> B`.
    pub fn domain(&mut self, closure: Closure<'a>) -> Checked<Value<'a>> {
        self.evaluate(&closure.binder.domain, closure.env)
    }

    /// `B[a/x]`, of `(x : A) -> B`.
    pub fn instantiate(&mut self, closure: Closure<'a>, argument: Value<'a>) -> Checked<Value<'a>> {
        self.evaluate(&closure.binder.body, self.extend(closure.env, argument))
    }

    /// Looks through suspensions and solved variables, and does nothing more.
    pub fn peek(&mut self, mut value: Value<'a>) -> Checked<Value<'a>> {
        while let Kind::Suspended(..) | Kind::Variable(_) = value.kind() {
            let Some(next) = self.step(value)? else { break };
            self.spend(1)?;
            value = next;
        }
        Ok(value)
    }

    /// Reduces until the outermost form shows, or it is stuck, or it is a lazy call.
    pub(crate) fn force(&mut self, value: Value<'a>) -> Checked<Value<'a>> {
        if self.is_final(value) || self.is_lazy_call(value) { Ok(value) } else { self.reduce(value) }
    }

    /// The weak head normal form: the same, through lazy calls too.
    pub fn expose(&mut self, mut value: Value<'a>) -> Checked<Value<'a>> {
        while !self.is_final(value) {
            let reduct = self.reduce(value)?;
            if reduct.is(value) || !self.is_lazy_call(reduct) {
                return Ok(reduct);
            }
            self.spend(1)?;
            value = reduct;
        }
        Ok(value)
    }

    /// Whether it is evident that a value takes no step.
    fn is_final(&self, value: Value<'a>) -> bool {
        match value.head().0.kind() {
            Kind::Global(global) => self.signature.unfolding(global).is_none(),
            Kind::Variable(level) => self.locals.get(level).is_none_or(|local| local.solution.is_none()),
            _ => value.is_canonical(),
        }
    }

    pub(crate) fn is_lazy_call(&self, value: Value<'a>) -> bool {
        self.unfolding(value).is_some_and(|(unfolding, _)| unfolding.lazy)
    }

    pub(crate) fn awaits_argument(&self, value: Value<'a>) -> bool {
        self.unfolding(value).is_some_and(|(_, missing)| missing > 0)
    }

    /// Takes steps as far as the next lazy call. Each value on the way remembers where they led.
    fn reduce(&mut self, start: Value<'a>) -> Checked<Value<'a>> {
        let (mut value, mut passed) = (start, Vec::new());
        loop {
            if let Some((_, known)) = value.0.reduct.get().filter(|(epoch, _)| *epoch == self.epoch) {
                value = known;
                break;
            }
            let Some(next) = self.step(value)? else { break };
            self.spend(1)?;
            // A suspension remembers its one step by itself.
            passed.extend((!matches!(value.kind(), Kind::Suspended(..) | Kind::Variable(_))).then_some(value));
            value = next;
            if self.is_lazy_call(value) {
                return Ok(self.remember(&passed, value));
            }
        }
        if !self.is_lazy_call(value) {
            self.remember(&[value], value);
        }
        Ok(self.remember(&passed, value))
    }

    fn remember(&self, values: &[Value<'a>], reduct: Value<'a>) -> Value<'a> {
        values.iter().for_each(|value| value.0.reduct.set(Some((self.epoch, reduct))));
        reduct
    }

    /// One step of computation, if there is one. Under a false hypothesis a term may be ill typed, and nothing erased
    /// may come out even then. So a step is stuck where the modes disagree.
    ///
    /// ```text
    /// (\x -> b) a  ⟶  b[a/x]      (c a₀ … aₙ).k  ⟶  aₖ      case c a… { c x… -> b }  ⟶  b[a…/x…]
    /// ```
    fn step(&mut self, value: Value<'a>) -> Checked<Option<Value<'a>>> {
        if let Some((unfolding, missing)) = self.unfolding(value) {
            let waits = unfolding.recursive && missing > 0;
            return if waits { Ok(None) } else { self.deeper(|this| this.unfold(unfolding, value)) };
        }
        match value.kind() {
            Kind::Variable(level) => Ok(self.locals.get(level).and_then(|local| local.solution)),
            Kind::Suspended(term, env) => self.resume(value, term, env).map(Some),
            Kind::Apply(function, argument) => {
                let exposed = self.deeper(|this| this.expose(function))?;
                match exposed.kind() {
                    Kind::Lambda(mode, body, env) if mode == argument.mode => {
                        self.evaluate(body, self.extend(env, argument.value)).map(Some)
                    }
                    _ if exposed.is(function) => Ok(None),
                    _ => self.make(Kind::Apply(exposed, argument)).map(Some),
                }
            }
            Kind::Field(record, position) => {
                let exposed = self.deeper(|this| this.expose(record))?;
                match exposed.kind() {
                    Kind::Construct(_, fields) => Ok(fields.get(position).and_then(Argument::relevant).copied()),
                    _ if exposed.is(record) => Ok(None),
                    _ => self.make(Kind::Field(exposed, position)).map(Some),
                }
            }
            Kind::Match(scrutinee, tree, env) => self.select(scrutinee, tree, env),
            _ => Ok(None),
        }
    }

    /// Evaluation looks at no solution, so its result holds in every epoch.
    fn resume(&mut self, suspension: Value<'a>, term: &'a Term, env: Env<'a>) -> Checked<Value<'a>> {
        const NO_EPOCH: u32 = u32::MAX;
        if let Some((_, known)) = suspension.0.reduct.get() {
            return Ok(known);
        }
        let value = self.evaluate(term, env)?;
        suspension.0.reduct.set(Some((NO_EPOCH, value)));
        Ok(value)
    }

    fn select(&mut self, scrutinee: Value<'a>, tree: &'a Match, env: Env<'a>) -> Checked<Option<Value<'a>>> {
        let found = self.deeper(|this| this.expose(scrutinee).and_then(|exposed| this.constructor_of(exposed)))?;
        let Some((tag, fields)) = found else { return Ok(None) };
        let Some(branch) = tree.branches.iter().find(|it| it.tag == tag && it.binds(fields)) else {
            return Ok(None);
        };
        let env = self.extend_by(env, fields)?;
        self.evaluate(&branch.body, env).map(Some)
    }

    /// The accepted definition that a value calls, with how many parameters still lack an argument.
    fn unfolding(&self, value: Value<'a>) -> Option<(Unfolding<'a>, usize)> {
        let (head, count) = value.head();
        let Kind::Global(global) = head.kind() else { return None };
        let unfolding = self.signature.unfolding(global)?;
        Some((unfolding, unfolding.parameters.checked_sub(count)?))
    }

    /// A recursive definition stays folded while it lacks arguments or its case tree is stuck.
    /// Comparing the branches would never end.
    fn unfold(&mut self, unfolding: Unfolding<'a>, call: Value<'a>) -> Checked<Option<Value<'a>>> {
        let (arguments, mut body) = (call.arguments(), unfolding.term);
        for argument in &arguments {
            match body {
                Term::Lambda(mode, rest) if *mode == argument.mode => body = rest,
                _ => return Ok(None),
            }
        }
        let env = self.extend_by(Env::default(), &arguments)?;
        let mut value = self.evaluate(body, env)?;
        while let (Kind::Match(scrutinee, tree, env), true) = (value.kind(), unfolding.recursive) {
            let Some(next) = self.select(scrutinee, tree, env)? else { return Ok(None) };
            value = next;
        }
        Ok(Some(value))
    }

    pub(crate) fn extend_by(&mut self, env: Env<'a>, arguments: &[Argument<Value<'a>>]) -> Checked<Env<'a>> {
        self.spend(arguments.len())?;
        Ok(arguments.iter().fold(env, |env, argument| self.extend(env, argument.value)))
    }

    /// Binds so many untyped variables, and adds them to an environment.
    pub(crate) fn extend_by_unknowns(&mut self, mut env: Env<'a>, count: usize) -> Checked<Env<'a>> {
        for _ in 0..count {
            let variable = self.bind(None, crate::Variance::Mixed)?;
            env = self.extend(env, variable);
        }
        Ok(env)
    }

    /// Whether one of the variables is left in a value after erasure. "No" is certain, and "yes" may compute away.
    pub(crate) fn mentions(&mut self, value: Value<'a>, variables: &[Level]) -> Checked<bool> {
        let (mut open, mut seen) = (vec![value], BTreeSet::new());
        while let Some(value) = open.pop() {
            self.spend(1)?;
            match value.kind() {
                Kind::Variable(level) => match self.step(value)? {
                    Some(solution) => open.push(solution),
                    None if variables.contains(&level) => return Ok(true),
                    None => {}
                },
                Kind::Universe(_) | Kind::Global(_) => {}
                _ if !seen.insert(std::ptr::from_ref(value.0)) => {}
                Kind::Sizes(bound) => open.extend(bound),
                Kind::Field(record, _) => open.push(record),
                Kind::Apply(function, argument) => open.extend(argument.relevant().into_iter().chain([&function])),
                Kind::Construct(_, fields) => open.extend(fields.iter().filter_map(Argument::relevant)),
                Kind::Quantifier(it) => open.extend(self.captured(vec![&it.binder.domain, &it.binder.body], it.env)?),
                Kind::Lambda(_, term, env) | Kind::Suspended(term, env) => open.extend(self.captured(vec![term], env)?),
                Kind::Size(size, env) => open.extend(self.captured(size.parts().collect(), env)?),
                Kind::Match(scrutinee, tree, env) => {
                    open.push(scrutinee);
                    open.extend(self.captured(tree.branches.iter().map(|branch| &branch.body).collect(), env)?);
                }
            }
        }
        Ok(false)
    }

    /// The values that terms take from an environment. A variable that it lacks is bound inside them.
    fn captured(&mut self, mut terms: Vec<&'a Term>, env: Env<'a>) -> Checked<Vec<Value<'a>>> {
        let mut values = Vec::new();
        while let Some(term) = terms.pop() {
            self.spend(1)?;
            match term {
                Term::Variable(level) => values.extend(env.get(*level)),
                _ => terms.extend(term.relevant_parts()),
            }
        }
        Ok(values)
    }
}
