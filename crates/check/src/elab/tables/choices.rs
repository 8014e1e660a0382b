//! Whether a pattern makes a choice under a delay. Constructors may be overloaded, so the types decide.

use crate::core::{Former, Kind, Level, Mode, Value};
use crate::elab::Elaborator;
use crate::nbe::{Layer, without_guards};
use sizewise_syntax::ast::{Pattern, PatternKind};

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
        self.scoped(|this| this.fails(pattern, ty, false))
    }

    /// Whether the pattern makes a choice under a delay. It leaves variables behind.
    pub(super) fn fails(&mut self, pattern: &Pattern, ty: &Value, is_delayed: bool) -> bool {
        if self.is_variable_pattern(pattern) {
            return false;
        }
        let Ok(pattern) = self.outermost(pattern, ty) else { return is_delayed };
        let (ty, is_forced) = self.forced_type(ty);
        let is_delayed = is_delayed || is_forced;
        let look = |this: &mut Self| match (&pattern.kind, ty.as_data()) {
            (PatternKind::Named { head, arguments, .. }, Some((data, parameters))) => {
                let Some(id) = this.nbe.signature.constructor_named(data, &head.name) else { return false };
                (is_delayed && this.nbe.signature.data(data).constructors.len() > 1)
                    || this
                        .nbe
                        .constructor_type(id, parameters)
                        .is_ok_and(|ty| this.any_fails(arguments, &ty, is_delayed))
            }
            (PatternKind::Pair(first, second), _) => ty.as_quantifier(Former::Pair).is_some_and(|(_, domain)| {
                let rest = this.nbe.open(&ty).1;
                this.fails(first, domain, is_delayed) || this.fails(second, &rest, is_delayed)
            }),
            (kind, _) => is_delayed && *kind == PatternKind::Absurd,
        };
        self.deeper(look).unwrap_or(false)
    }

    /// The same for the arguments of a function type, as far as its arrows show.
    pub(super) fn any_fails(&mut self, patterns: &[Pattern], function: &Value, is_delayed: bool) -> bool {
        let mut ty = function.clone();
        for pattern in patterns.iter().filter(|it| !matches!(it.kind, PatternKind::Hidden(_))) {
            loop {
                let arrow = without_guards(self.nbe.force(&ty));
                let Kind::Quantifier(binder, domain, _) = arrow.kind() else { return false };
                ty = self.nbe.open(&arrow).1;
                if binder.mode() != Mode::Hidden {
                    if self.fails(pattern, domain, is_delayed) {
                        return true;
                    }
                    break;
                }
            }
        }
        false
    }
}
