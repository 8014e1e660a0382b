//! The calls inside a local function are made where its name is used, since nothing runs before that.

use super::Elaborator;
use crate::core::{DefId, Former, Index, Kind, Level, Term, Value};
use crate::termination::{LocalFunction, Place, RecordedCall};
use sizewise_syntax::Span;

impl Elaborator<'_> {
    /// Takes back those of a definition's calls that may yet descend by what its name is applied to. That name is the
    /// next variable, and `first` the first call that the definition may have recorded. `release_calls` must follow.
    #[inline]
    pub(super) fn hold_calls(&mut self, first: usize, value: &Term, ty: &Value) {
        if self.block.calls.len() > first && self.block.clause.is_some() {
            self.hold_recorded(first, value, ty);
        }
    }

    #[inline(never)]
    fn hold_recorded(&mut self, first: usize, value: &Term, ty: &Value) {
        let Some((caller, patterns)) = self.caller() else { return };
        let (level, outer, callee) = (self.nbe.context.level(), patterns.len(), self.aliased_function(value, ty));
        let mut held = LocalFunction { level, outer, alias: None, calls: Vec::new(), unless_used: Vec::new() };
        let recorded = self.block.calls.split_off(first);
        let has_arguments = |call: &RecordedCall| call.sound.patterns > outer;
        let any_use = recorded
            .iter()
            .find(|it| has_arguments(it))
            .map(|call| self.block.relating.relate(&mut self.nbe, (caller, &patterns), (caller, &patterns), call.span));
        let last = recorded.len() - 1;
        for (at, call) in recorded.into_iter().enumerate() {
            let anywhere =
                any_use.as_ref().filter(|_| has_arguments(&call)).map_or_else(|| call.clone(), |it| call.by_way_of(it));
            let is_alias = at == last && callee == Some(call.callee) && !call.is_mention;
            if anywhere.evidently_descends() || !(is_alias || has_arguments(&call)) {
                self.block.calls.push(anywhere);
            } else if is_alias {
                held.alias = Some((self.nbe.eval_here(value), anywhere.clone()));
                held.unless_used.push(anywhere);
            } else if !held.calls.iter().any(|it| it.is_like(&call)) {
                held.calls.push(call);
                held.unless_used.push(anywhere);
            }
        }
        if !held.unless_used.is_empty() {
            self.block.local_functions.push(held);
        }
    }

    /// Ends the scope of the local function at a level, if there is one.
    #[inline]
    pub(super) fn release_calls(&mut self, level: Level) {
        if let Some(held) = self.block.local_functions.pop_if(|it| it.level == level) {
            self.block.calls.extend(held.unless_used);
        }
    }

    /// The function that a value calls, if it is a function that is just a call, perhaps under lambdas.
    fn aliased_function(&mut self, value: &Term, ty: &Value) -> Option<DefId> {
        let (mut body, mut bound) = (value, 0);
        while let Term::Lambda(lambda) = body {
            (body, bound) = (&lambda.body, bound + 1);
        }
        let callee = match *(if let Term::Apply(application) = body { &application.head } else { body }) {
            Term::Def(id) => id,
            Term::Var(Index(index)) => {
                let local = self.local_function(Index(index.checked_sub(bound)?))?;
                self.block.local_functions[local].alias.as_ref()?.1.callee
            }
            _ => return None,
        };
        (self.is_last_round() && self.nbe.force(ty).as_quantifier(Former::Function).is_some()).then_some(callee)
    }

    /// The position of a variable among the local functions that hold calls.
    pub(super) fn local_function(&self, Index(index): Index) -> Option<usize> {
        self.block.local_functions.iter().position(|it| it.level.0 + index + 1 == self.nbe.context.level().0)
    }

    /// Makes the calls that a local function holds. `awaited` are the last of the arguments, and patterns too.
    pub(super) fn record_use(&mut self, local: usize, arguments: Vec<Place>, awaited: Vec<Place>, span: Span) {
        let Some((caller, mut patterns)) = self.caller() else { return };
        let held = &mut self.block.local_functions[local];
        held.unless_used.clear();
        let (alias, passed) = (held.alias.clone(), [&patterns[..held.outer.min(patterns.len())], &arguments].concat());
        if !held.calls.is_empty() {
            patterns.extend_from_slice(&awaited);
            let used = self.block.relating.relate(&mut self.nbe, (caller, &patterns), (caller, &passed), span);
            let used = RecordedCall { is_mention: self.is_mention(), ..used };
            let calls = &self.block.local_functions[local].calls;
            self.nbe.spend(calls.iter().map(|it| it.sound.area()).sum());
            self.block.calls.extend(calls.iter().map(|it| it.by_way_of(&used)));
        }
        let Some((value, anywhere)) = alias else { return };
        match self.call_behind(value, arguments) {
            Some((callee, arguments)) => self.relate_call(callee, arguments, awaited, span),
            None => self.block.calls.push(anywhere),
        }
    }

    /// The function that an alias stands for, with all its arguments. A lambda that gets no argument may get any.
    fn call_behind(&mut self, alias: Value, arguments: Vec<Place>) -> Option<(DefId, Vec<Place>)> {
        let (mut call, mut rest) = (self.nbe.resolve(&alias), arguments.into_iter());
        while let Kind::Lambda(lambda, _) = call.kind() {
            let argument = match rest.next() {
                Some(Place::Value(value)) => value,
                _ => self.nbe.fresh_untyped(&lambda.name),
            };
            let result = self.nbe.apply(&call, lambda.mode, argument);
            call = self.nbe.resolve(&result);
        }
        Some((call.head_def()?, call.as_neutral()?.spine.iter().map(Place::from).chain(rest).collect()))
    }
}
