//! Whether a pattern makes a choice under a delay. Constructors may be overloaded, so the types decide.

use super::rows::is_hidden;
use crate::core::{ConId, Former, Level, Mode, Spine, Target, Value};
use crate::elab::Elaborator;
use crate::elab::places::Position;
use crate::nbe::Layer;
use sizewise_syntax::ast::{Pattern, PatternKind};

/// What a walk over patterns looks for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(super) enum Sought {
    /// Under a delay, a constructor whose type has others. Only a table can check that.
    Choice,
    /// Under a delay, one that says something of the indices. A table lets that decide dots and rule out cases.
    Refinement,
    /// A pattern that looks into an erased argument, which a table cannot do.
    Erased,
    /// A pattern whose type is not known, since it is computed from other patterns.
    Unknown,
    /// That, or any pattern under a delay. Most functions have neither.
    Any,
}

impl Elaborator<'_> {
    /// The type behind the delays of a type, and whether it has one.
    pub(in crate::elab) fn forced_type(&mut self, ty: &Value) -> (Value, bool) {
        let (mut ty, mut is_delayed) = (self.nbe.whnf(ty), false);
        for _ in 0..4 {
            if ty.as_quantifier(Former::Function).is_some_and(|(binder, _)| binder.hidden) {
                let body = self.nbe.open(&ty).1;
                (ty, is_delayed) = (self.nbe.whnf(&body), true);
            }
        }
        (ty, is_delayed)
    }

    /// A variable and its type, both under its delay if it has one. That leaves a size behind.
    pub(super) fn forced_variable(&mut self, level: Level) -> (Value, Value) {
        let local = self.nbe.context.local(level);
        let (value, ty) = (local.value.clone(), local.ty.clone());
        let ty = self.nbe.whnf(&ty);
        if !self.is_delayed(&ty) {
            return (value, ty);
        }
        let (size, held) = self.nbe.open(&ty);
        (self.nbe.apply(&value, Mode::Hidden, size), self.nbe.whnf(&held))
    }

    /// Whether a pattern for a delayed value makes a choice.
    pub(crate) fn may_fail(&mut self, pattern: &Pattern, ty: &Value) -> bool {
        self.scoped(|this| this.finds(pattern, ty, Sought::Choice, false))
    }

    /// Whether the pattern has what is sought. It leaves variables behind.
    pub(super) fn finds(&mut self, pattern: &Pattern, ty: &Value, sought: Sought, is_delayed: bool) -> bool {
        if self.is_variable_pattern(pattern) {
            return false;
        }
        let (forced, is_forced) = self.forced_type(ty);
        let is_unknown = forced.as_neutral().is_some() && forced.as_data().is_none();
        if is_unknown && sought >= Sought::Unknown || is_forced && sought == Sought::Any {
            return true;
        }
        let Ok(pattern) = self.outermost(pattern, ty) else { return is_delayed };
        let (ty, is_delayed) = (forced, is_delayed || is_forced);
        let look = |this: &mut Self| match (&pattern.kind, ty.as_data()) {
            (PatternKind::Named { head, arguments, .. }, Some((data, parameters))) => {
                let Some(id) = this.nbe.signature.constructor_named(data, &head.name) else { return false };
                let is_sought = is_delayed
                    && match sought {
                        Sought::Choice => this.nbe.signature.data(data).constructors.len() > 1,
                        Sought::Refinement => this.tells_of_indices(id, parameters),
                        Sought::Erased | Sought::Unknown | Sought::Any => false,
                    };
                is_sought
                    || this
                        .nbe
                        .constructor_type(id, parameters)
                        .is_ok_and(|ty| this.finds_among(arguments, &ty, sought, is_delayed))
            }
            (PatternKind::Pair(first, second), _) => ty.as_quantifier(Former::Pair).is_some_and(|(_, domain)| {
                let rest = this.nbe.open(&ty).1;
                this.finds(first, domain, sought, is_delayed) || this.finds(second, &rest, sought, is_delayed)
            }),
            (kind, _) => is_delayed && sought == Sought::Choice && *kind == PatternKind::Absurd,
        };
        self.deeper(look).unwrap_or(false)
    }

    /// The same for the arguments of a function type and of its fields, as far as it shows them.
    pub(super) fn finds_among(
        &mut self,
        patterns: &[Pattern],
        function: &Value,
        sought: Sought,
        is_delayed: bool,
    ) -> bool {
        let is_argument = |it: &Pattern| !self.is_variable_pattern(it) && self.as_copattern(it).is_none();
        let (mut ty, count) = (function.clone(), patterns.iter().rposition(is_argument).map_or(0, |last| last + 1));
        for pattern in patterns[..count].iter().filter(|it| !is_hidden(it)) {
            let Some(position) = self.position_of(pattern, &mut ty) else { return sought >= Sought::Unknown };
            let Position::Argument(mode, domain) = position else { continue };
            let is_erased = sought == Sought::Erased && mode.is_erased() && !self.is_variable_pattern(pattern);
            if is_erased || self.finds(pattern, &domain, sought, is_delayed) {
                return true;
            }
        }
        false
    }

    /// Whether a match on the constructor may teach something about these arguments of its type.
    fn tells_of_indices(&mut self, id: ConId, arguments: &Spine) -> bool {
        self.nbe.signature.constructor(id).target.iter().any(|it| matches!(it, Target::Other))
            || self.nbe.constructor_instance(id, arguments).is_err()
    }
}
