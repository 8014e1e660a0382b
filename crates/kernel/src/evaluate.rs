//! Computation. It knows no types, and is by need: an argument is suspended, and reduced at most once in an epoch.

use crate::signature::Unfolding;
use crate::{Argument, Checked, Closure, Context, Env, Inspection, Kind, Match, Refusal, Term, Value, Variance};

impl<'a> Context<'a> {
    /// The outermost form of a term. No call is unfolded, and no argument is looked at.
    #[inline]
    pub fn evaluate(&mut self, term: &'a Term, env: Env<'a>) -> Checked<Value<'a>> {
        match term {
            Term::Variable(level) => env.get(*level).ok_or(Refusal::Malformed),
            Term::Global(global) => self.constant(Kind::Global(*global)),
            Term::Universe(level) => self.constant(Kind::Universe(*level)),
            Term::Sizes(None) => self.constant(Kind::Sizes(None)),
            Term::Quantifier(binder) => self.make(Kind::Quantifier(Closure { binder, env })),
            Term::Lambda(mode, body) => self.make(Kind::Lambda(*mode, body, env)),
            Term::Size(size) => self.make(Kind::Size(size, env)),
            _ => self.evaluate_compound(term, env),
        }
    }

    /// It hands the other forms back, and they take no further call.
    fn evaluate_compound(&mut self, mut term: &'a Term, mut env: Env<'a>) -> Checked<Value<'a>> {
        let kind = loop {
            match term {
                Term::Apply(head, arguments) => return self.evaluate_application(head, arguments, env),
                Term::Construct(tag, fields) => {
                    break Kind::Construct(*tag, self.list(&**fields, |this, it| this.suspend_argument(it, env))?);
                }
                Term::Field(record, position) => break Kind::Field(self.suspend(record, env)?, *position),
                Term::Sizes(Some(bound)) => break Kind::Sizes(Some(self.suspend(bound, env)?)),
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
                    for position in self.fuel.each(0..only.fields.len())? {
                        let field = self.make(Kind::Field(scrutinee, position))?;
                        env = self.extend(env, field);
                    }
                    term = &only.body;
                }
                _ => return self.evaluate(term, env),
            }
            self.fuel.turn()?;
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
        for argument in self.fuel.each(arguments)? {
            let argument = self.suspend_argument(argument, env)?;
            value = self.make(Kind::Apply(value, argument))?;
        }
        Ok(value)
    }

    pub fn suspend(&mut self, term: &'a Term, env: Env<'a>) -> Checked<Value<'a>> {
        match term {
            Term::Variable(level) => env.get(*level).ok_or(Refusal::Malformed),
            Term::Global(global) => self.constant(Kind::Global(*global)),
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
        loop {
            value = match value.kind() {
                Kind::Suspended(term, env) => self.resume(value, term, env)?,
                Kind::Variable(level) => match self.solution(level) {
                    Some(solution) => solution,
                    None => return Ok(value),
                },
                _ => return Ok(value),
            };
            self.fuel.turn()?;
        }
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
            self.fuel.turn()?;
            value = reduct;
        }
        Ok(value)
    }

    /// Whether it is evident that a value takes no step.
    fn is_final(&self, value: Value<'a>) -> bool {
        match value.head().0.kind() {
            Kind::Global(global) => self.signature.unfolding(global).is_none(),
            Kind::Variable(level) => self.solution(level).is_none(),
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
            if let Some(known) = value.0.reduct.get().filter(|_| value.0.epoch.get() == self.epoch) {
                value = known;
                break;
            }
            let Some(next) = self.step(value)? else { break };
            self.fuel.turn()?;
            // A suspension remembers its one step by itself.
            if !matches!(value.kind(), Kind::Suspended(..) | Kind::Variable(_)) {
                passed.push(value);
            }
            value = next;
            if self.is_lazy_call(value) {
                break;
            }
        }
        if !self.is_lazy_call(value) {
            remember(value, value, self.epoch);
        }
        self.fuel.each(passed)?.for_each(|earlier| remember(earlier, value, self.epoch));
        Ok(value)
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
            Kind::Variable(level) => Ok(self.solution(level)),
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
        if let Some(known) = suspension.0.reduct.get() {
            return Ok(known);
        }
        let value = self.evaluate(term, env)?;
        remember(suspension, value, NO_EPOCH);
        Ok(value)
    }

    fn select(&mut self, scrutinee: Value<'a>, tree: &'a Match, mut env: Env<'a>) -> Checked<Option<Value<'a>>> {
        let found = self.deeper(|this| this.expose(scrutinee).and_then(|exposed| this.constructor_of(exposed)))?;
        let Some((tag, fields)) = found else { return Ok(None) };
        let found = tree.branches.binary_search_by_key(&tag, |branch| branch.tag).map(|at| &tree.branches[at]);
        let Some(branch) = found.ok().filter(|branch| branch.fields.len() == fields.len()) else { return Ok(None) };
        for (field, mode) in self.fuel.each(fields)?.zip(&branch.fields) {
            if field.mode != *mode {
                return Ok(None);
            }
            env = self.extend(env, field.value);
        }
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
        let (mut body, mut env) = (unfolding.term, Env::default());
        for argument in self.fuel.each(self.arguments(call)?)? {
            match body {
                Term::Lambda(mode, rest) if *mode == argument.mode => {
                    (body, env) = (rest, self.extend(env, argument.value))
                }
                _ => return Ok(None),
            }
        }
        let mut value = self.evaluate(body, env)?;
        while let (Kind::Match(scrutinee, tree, env), true) = (value.kind(), unfolding.recursive) {
            let Some(next) = self.select(scrutinee, tree, env)? else { return Ok(None) };
            self.fuel.turn()?;
            value = next;
        }
        Ok(Some(value))
    }

    /// An environment of just these arguments.
    pub(crate) fn env_of(&self, arguments: &[Argument<Value<'a>>]) -> Checked<Env<'a>> {
        Ok(self.fuel.each(arguments)?.fold(Env::default(), |env, argument| self.extend(env, argument.value)))
    }

    /// Binds an untyped variable.
    pub(crate) fn bind_unknown(&mut self) -> Checked<Value<'a>> {
        self.bind(None, Variance::Mixed)
    }
}

fn remember<'a>(value: Value<'a>, reduct: Value<'a>, epoch: u32) {
    value.0.reduct.set(Some(reduct));
    value.0.epoch.set(epoch);
}
