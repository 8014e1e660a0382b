//! Universes, and the classes of values that decide automatic erasure.

use crate::checker::{Checked, Checker};
use crate::core::{Former, Kind, Level, Quantifier, SizeForm, Sort, Value};
use sizewise_sizes::{Prover, Size};
use sizewise_syntax::{Problem, Span};

/// What the inhabitants of a type are, in the end: functions and pairs count as their last part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Terms,
    Sizes,
    /// Types of a universe between these two levels.
    Types {
        least: u64,
        most: u64,
    },
    /// Terms, or types of at most this level.
    Unsure {
        most: u64,
    },
}

impl Class {
    /// Whether a result of this class cannot depend on an argument. In doubt, it can.
    pub fn ignores(self, argument: Class) -> bool {
        match (argument, self) {
            (Class::Sizes, result) => result == Class::Terms,
            (Class::Types { least, .. }, Class::Types { most, .. } | Class::Unsure { most }) => least > most,
            (Class::Types { .. }, _) => true,
            _ => false,
        }
    }

    pub fn may_be_types(self) -> bool {
        matches!(self, Class::Types { .. } | Class::Unsure { .. })
    }
}

impl Checker<'_> {
    pub fn sort_of_sort(&mut self, sort: &Sort<Value>, span: Span) -> Checked<Sort<Value>> {
        let Some(level) = sort.level() else { return Ok(Sort::Set(Value::constant(1))) };
        let size = self.size_of(level);
        if size == Size::Infinity {
            let problem = Problem::error("type/universe", span, "`#` is not a universe level.");
            return Err(problem.help("Use a numeral or a size variable.").into());
        }
        let above = self.size_value(&size.successor().unwrap_or(Size::Infinity));
        let finite = size.as_constant().is_some() || Prover::new(&self.hypotheses()).is_finite(&size);
        Ok(if finite { Sort::Set(above) } else { Sort::SetIfFinite(above) })
    }

    /// The sort of `->` and `&`, whose variable has this level.
    pub fn quantifier_sort(
        &mut self,
        binder: &Quantifier,
        domain: &Sort<Value>,
        body: Sort<Value>,
        variable: Level,
        span: Span,
    ) -> Checked<Sort<Value>> {
        let small = |this: &mut Self, sort: &Sort<Value>| sort.level().is_some_and(|level| this.is_zero(level));
        let (small_domain, small_body) = (small(self, domain), small(self, &body));
        if small_body && small_domain {
            return Ok(body);
        }
        let is_kept = !binder.mode().is_erased();
        let may_be_small =
            body.level().is_some_and(|level| self.level_range(level).0 == 0) || matches!(body, Sort::CoSet(_));
        if is_kept && may_be_small && binder.former == Former::Pair && matches!(domain, Sort::Sizes) {
            self.assume_rule(
                span,
                "This stores a size in a value, and there are too many sizes for that.".to_owned(),
                "Erase it with `[ ]`.",
            );
        }
        Ok(match (domain, &body) {
            (Sort::Set(_) | Sort::SetIfFinite(_) | Sort::Large, Sort::Sizes) if is_kept && !small_domain => Sort::Large,
            (Sort::CoSet(depth), _) if (small_body || matches!(body, Sort::CoSet(_))) && !self.is_infinity(depth) => {
                let message = format!("A type in `CoSet {}` cannot be a domain.", self.show_size(depth));
                let problem = Problem::error("type/universe", span, message);
                return Err(problem
                    .note("A type that is known only up to some depth could occur in itself negatively.")
                    .into());
            }
            (_, Sort::Set(size) | Sort::SetIfFinite(size) | Sort::CoSet(size)) if self.mentions(size, variable) => {
                Sort::Large
            }
            (Sort::CoSet(_), Sort::CoSet(depth)) => Sort::CoSet(depth.successor()),
            (Sort::Large, Sort::Set(_) | Sort::SetIfFinite(_) | Sort::CoSet(_)) => Sort::Large,
            (Sort::Set(_) | Sort::SetIfFinite(_), Sort::CoSet(_)) if !small_domain => domain.clone(),
            _ => match domain.level().zip(body.level()) {
                Some((a, b)) => {
                    let level = self.size_of(&Value::size(SizeForm::Max(a.clone(), b.clone())));
                    let doubtful = matches!(domain, Sort::SetIfFinite(_)) || matches!(body, Sort::SetIfFinite(_));
                    if doubtful {
                        Sort::SetIfFinite(self.size_value(&level))
                    } else {
                        Sort::Set(self.size_value(&level))
                    }
                }
                None => body,
            },
        })
    }

    /// The class of the inhabitants of a type.
    pub fn classify(&mut self, ty: &Value) -> Class {
        let ty = self.force(ty);
        let class = self.deeper(|this| match ty.kind() {
            Kind::SizeType | Kind::Below(..) => Class::Sizes,
            Kind::Sort(sort) => {
                let (least, most) = sort.level().map_or((0, 0), |level| this.level_range(level));
                Class::Types { least, most }
            }
            Kind::Quantifier(..) => this.scoped(|this| {
                let (_, body) = this.open(&ty);
                this.classify(&body)
            }),
            Kind::Guard(guard) => this.classify(&guard.body),
            Kind::Singleton(_, inner) => this.classify(inner),
            Kind::Neutral(neutral) => {
                let sort = this.type_of(neutral).map(|sort| this.expose(&sort));
                let level =
                    sort.and_then(|sort| if let Kind::Sort(sort) = sort.kind() { sort.level().cloned() } else { None });
                let stores = ty
                    .as_data()
                    .is_none_or(|(id, _)| this.signature.data(id).stores_types || !this.signature.data(id).complete);
                match level.map(|level| this.level_range(&level).1) {
                    Some(u64::MAX) if stores => Class::Unsure { most: u64::MAX },
                    Some(level @ 1..) if stores => Class::Unsure { most: level - 1 },
                    _ => Class::Terms,
                }
            }
            _ => Class::Terms,
        });
        class.unwrap_or(Class::Terms)
    }

    fn level_range(&mut self, level: &Value) -> (u64, u64) {
        let size = self.size_of(level);
        let least = size.members().iter().map(|sum| sum.constant).max().unwrap_or(0);
        (least, size.as_constant().unwrap_or(u64::MAX))
    }
}
