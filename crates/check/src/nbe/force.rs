//! Unfolding a value until its head shows.

use super::{Evaluator, Layer};
use crate::core::{Body, DataId, Elim, Env, Head, Kind, Mode, Neutral, Spine, Value};

/// The epoch of a result that rests on no local knowledge.
const FOREVER: u64 = u64::MAX;

/// How deep inside a stuck value one `case` equation is looked for.
const MOST_NESTED_REWRITES: usize = 12;

impl Evaluator<'_> {
    /// Unfolds everything but a `cofun`.
    #[inline]
    pub fn force(&mut self, value: &Value) -> Value {
        match value.kind() {
            Kind::Neutral(neutral) if !self.is_inert(&neutral.head) => self.force_neutral(value, neutral),
            _ => value.clone(),
        }
    }

    /// Whether nothing could unfold a value with this head.
    #[inline(always)]
    fn is_inert(&self, head: &Head) -> bool {
        match head {
            Head::Data(_) => true,
            Head::Var(level, _) => {
                self.context.rewrites.is_empty()
                    && !self.signature.history.singletons
                    && self.context.solution(*level).is_none()
            }
            _ => false,
        }
    }

    /// Unfolds `cofun` calls too.
    #[inline]
    pub fn whnf(&mut self, value: &Value) -> Value {
        let mut value = self.force(value);
        while let Some(next) = self.unfold_lazy(&value) {
            value = self.force(&next);
        }
        value
    }

    /// One step of a forced `cofun` call, if a clause fires.
    #[inline]
    pub fn unfold_lazy(&mut self, value: &Value) -> Option<Value> {
        let Neutral { head: Head::Def(id), spine, .. } = value.as_neutral()? else { return None };
        let def = self.signature.def(*id);
        let (true, Some(clauses)) = (def.lazy, def.body.clauses()) else { return None };
        def.was_unfolded.set(true);
        let clauses = clauses.clone();
        self.deeper(|this| this.reduce(&clauses, &Env::default(), spine)).unwrap_or_else(|| Some(Value::missing()))
    }

    /// Follows solved variables and solved unknowns, and unfolds no definition.
    pub fn resolve(&mut self, value: &Value) -> Value {
        let mut value = value.clone();
        while let Some(neutral) = value.as_neutral() {
            let next = match &neutral.head {
                Head::Var(..) | Head::Meta(..) => self.known_head(neutral),
                Head::Shared(inner) => Some(inner.clone()),
                _ => None,
            };
            match next {
                Some(_) if !self.spend(1) => return Value::missing(),
                Some(head) => value = self.eliminate_with(head, &neutral.spine, false),
                None => break,
            }
        }
        value
    }

    fn force_neutral(&mut self, value: &Value, neutral: &Neutral) -> Value {
        let epoch = neutral.memo.epoch.get();
        if epoch == FOREVER || epoch == self.context.epoch {
            self.context.volatile |= epoch != FOREVER;
            let Some(result) = neutral.memo.result.take() else { return value.clone() };
            neutral.memo.result.set(Some(result.clone()));
            return if result.as_neutral().is_some() { self.force_deeper(&result) } else { result };
        }
        let outer = std::mem::replace(&mut self.context.volatile, false);
        let result = self.deeper(|this| this.run(value, neutral)).filter(|_| self.exhausted().is_none());
        if let Some(result) = &result {
            let stuck = result.is(value);
            neutral.memo.epoch.set(if stuck || self.context.volatile { self.context.epoch } else { FOREVER });
            neutral.memo.result.set((!stuck).then(|| result.clone()));
        }
        self.context.volatile |= outer;
        result.unwrap_or_else(Value::missing)
    }

    fn force_deeper(&mut self, value: &Value) -> Value {
        self.deeper(|this| this.force(value)).unwrap_or_else(Value::missing)
    }

    /// Steps in a loop through values that nobody else holds, so a tail call needs no stack.
    fn run(&mut self, value: &Value, neutral: &Neutral) -> Value {
        let Some(mut current) = self.step(value, neutral) else { return value.clone() };
        while let Some(neutral) = current.as_neutral() {
            if current.is_shared() || !self.spend(1) {
                return self.force(&current);
            }
            match self.step(&current, neutral) {
                Some(next) => current = next,
                None => {
                    neutral.memo.epoch.set(self.context.epoch);
                    break;
                }
            }
        }
        current
    }

    #[inline]
    fn step(&mut self, value: &Value, neutral: &Neutral) -> Option<Value> {
        let spine = &neutral.spine;
        let next = match &neutral.head {
            Head::Def(id) => {
                let def = self.signature.def(*id);
                def.was_unfolded.set(true);
                match &def.body {
                    Body::Clauses(clauses) | Body::Partial(clauses)
                        if !def.lazy || self.delayed_field(spine).is_some() =>
                    {
                        self.reduce(&clauses.clone(), &Env::default(), spine)
                    }
                    Body::Let(..) => self.step_let(value, *id, spine),
                    Body::Rejected => Some(Value::missing()),
                    _ => None,
                }
            }
            Head::Data(_) => return None,
            _ => self.step_local(neutral),
        };
        next.or_else(|| self.unstick(value, neutral))
    }

    /// Where it takes a field of the data behind a delay. That matches on the result, as `case` does.
    fn delayed_field(&self, spine: &[Elim<Value>]) -> Option<usize> {
        let is_data = |constructor| !self.signature.data(self.signature.constructor(constructor).data).coinductive;
        let is_taken = |it: &[Elim<Value>]| matches!(it, [Elim::Arg(mode, _), Elim::Field(field)] if mode.is_erased() && is_data(field.constructor));
        spine.windows(2).rposition(is_taken).map(|at| at + 1)
    }

    #[inline(never)]
    fn step_let(&mut self, value: &Value, id: crate::core::DefId, spine: &Spine) -> Option<Value> {
        let def = self.signature.def(id).clone();
        let Body::Let(term, shared) = &def.body else { return None };
        let head = if value.is(shared) { self.eval(term, &Env::default()) } else { self.force(shared) };
        Some(self.eliminate(head, spine))
    }

    #[inline(never)]
    fn step_local(&mut self, neutral: &Neutral) -> Option<Value> {
        let head = match &neutral.head {
            Head::Numeral(data, number) => self.unfold_numeral(*data, *number)?,
            Head::Case(case, env) => {
                let scrutinee = Elim::Arg(Mode::Relevant, self.eval(&case.scrutinee, env));
                self.reduce(&case.branches, env, &[scrutinee])?
            }
            Head::Shared(inner) => {
                let inner = self.force(inner);
                return Some(self.eliminate_with(inner, &neutral.spine, false));
            }
            _ => self.known_head(neutral)?,
        };
        Some(self.eliminate(head, &neutral.spine))
    }

    fn known_head(&mut self, neutral: &Neutral) -> Option<Value> {
        let head = match &neutral.head {
            Head::Var(level, _) => self.context.solution(*level)?.clone(),
            Head::Meta(id, env) => self.meta_value(*id, env)?,
            _ => return None,
        };
        self.context.volatile = true;
        Some(head)
    }

    /// A stuck value may still be known: from its singleton type, or from an enclosing `case`.
    #[inline(never)]
    fn unstick(&mut self, value: &Value, neutral: &Neutral) -> Option<Value> {
        if self.signature.history.singletons
            && let Some(known) = self.singleton_value(neutral)
        {
            return Some(known);
        }
        for at in (0..self.context.rewrites.len()).rev() {
            let trying = &mut self.context.rewrites[at].trying;
            if trying.len() >= MOST_NESTED_REWRITES || trying.iter().any(|it| it.is(value)) {
                continue;
            }
            trying.push(value.clone());
            let stuck = self.context.rewrites[at].stuck.clone();
            let applies = stuck.is(value)
                || self.same_stuck_value(&stuck, value)
                    && (self.same_own_type(&stuck, value) || self.metas.concede(self.site));
            self.context.rewrites[at].trying.pop();
            if applies {
                self.context.volatile = true;
                return Some(self.context.rewrites[at].value.clone());
            }
        }
        // A branch knows the fields of what it has forced and matched.
        let at = self.delayed_field(&neutral.spine).filter(|_| !self.context.rewrites.is_empty())?;
        let subject = Value::neutral(neutral.head.clone(), neutral.spine[..at].iter().cloned().collect());
        let subject = self.force_deeper(&subject);
        matches!(subject.kind(), Kind::Con(..)).then(|| self.eliminate(subject, &neutral.spine[at..]))
    }

    /// The sizes inside a numeral are erased, so `#` stands for each.
    fn unfold_numeral(&mut self, data: DataId, number: u64) -> Option<Value> {
        let shape = self.signature.data(data).nat?;
        let id = if number == 0 { shape.zero } else { shape.successor };
        let predecessor = || {
            let bare = Value::neutral(Head::Numeral(data, number - 1), Spine::new());
            shape.packed.map_or(bare.clone(), |mode| Value::new(Kind::Pair(mode, Value::infinity(), bare)))
        };
        let arguments = self.signature.constructor(id).arguments.iter();
        let values = arguments.map(|it| if it.mode.is_erased() { Value::infinity() } else { predecessor() });
        Some(Value::new(Kind::Con(id, values.collect())))
    }
}
