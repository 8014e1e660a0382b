//! How a value depends on a variable.

use super::{Evaluator, Layer};
use crate::core::{DefId, Elim, Former, Head, Kind, Lattice, Level, Neutral, Polarity, Sort, Value};
use std::ops::Range;

use Polarity::{Erased, Mixed, Negative, Parametric, StrictlyPositive};

/// The variables asked about, and whether erased positions count.
struct Sought {
    levels: Range<Level>,
    in_erased: bool,
    /// The definitions from this one on are sought too.
    defs: Option<DefId>,
}

impl Evaluator<'_> {
    /// The strongest polarity that the variable could be declared with; erased if nothing depends on it.
    pub fn occurrence(&mut self, value: &Value, level: Level) -> Polarity {
        self.occurs(value, &Sought { levels: level..Level(level.0 + 1), in_erased: false, defs: None })
    }

    /// Whether the variable occurs at all, erased positions included.
    pub fn mentions(&mut self, value: &Value, level: Level) -> bool {
        self.occurs(value, &Sought { levels: level..Level(level.0 + 1), in_erased: true, defs: None }) != Erased
    }

    /// The same for all variables from this level on.
    pub fn mentions_from(&mut self, value: &Value, level: Level) -> bool {
        let levels = level..self.context.level();
        !levels.is_empty() && self.occurs(value, &Sought { levels, in_erased: true, defs: None }) != Erased
    }

    /// The same for all definitions from this one on.
    pub fn mentions_defs_from(&mut self, value: &Value, first: DefId) -> bool {
        self.occurs(value, &Sought { levels: Level(0)..Level(0), in_erased: true, defs: Some(first) }) != Erased
    }

    fn occurs(&mut self, value: &Value, sought: &Sought) -> Polarity {
        self.deeper(|this| this.occurs_in_node(value, sought)).unwrap_or(Mixed)
    }

    fn occurs_under(&mut self, position: Polarity, value: &Value, sought: &Sought) -> Polarity {
        match position {
            _ if sought.in_erased => self.occurs(value, sought),
            Erased => Erased,
            _ => match self.occurs(value, sought) {
                Erased => Erased,
                inner => position.compose(inner),
            },
        }
    }

    fn occurs_in_all<'v>(
        &mut self,
        parts: impl IntoIterator<Item = (Polarity, &'v Value)>,
        sought: &Sought,
    ) -> Polarity {
        parts.into_iter().fold(Erased, |found, (position, part)| found.meet(self.occurs_under(position, part, sought)))
    }

    fn occurs_in_node(&mut self, value: &Value, sought: &Sought) -> Polarity {
        let value = self.resolve(value);
        let unless_erased = |erased: bool| if erased { Erased } else { Parametric };
        match value.kind() {
            Kind::Neutral(neutral) => {
                let found = self.occurs_in_neutral(neutral, sought);
                if sought.in_erased || !matches!(found, Mixed | Parametric) {
                    return found;
                }
                // A definition may say less about its argument than its body shows.
                let forced = self.force(&value);
                if forced.is(&value) { found } else { self.occurs(&forced, sought) }
            }
            Kind::Con(id, values) => {
                let constructor = self.signature.constructor(*id).clone();
                let positions = constructor.arguments.iter().map(|it| unless_erased(it.mode.is_erased()));
                self.occurs_in_all(positions.zip(values), sought)
            }
            Kind::Lambda(lambda, _) => self.scoped(|this| {
                let variable = this.fresh_untyped(&lambda.name);
                let body = this.apply(&value, lambda.mode, variable);
                this.occurs(&body, sought)
            }),
            Kind::Pair(mode, first, second) => {
                self.occurs_in_all([(unless_erased(mode.is_erased()), first), (Parametric, second)], sought)
            }
            Kind::Quantifier(quantifier, domain, _) => {
                let position = if quantifier.former == Former::Function { Negative } else { StrictlyPositive };
                self.occurs_under(position, domain, sought).meet(self.scoped(|this| {
                    let (_, body) = this.open(&value);
                    this.occurs(&body, sought)
                }))
            }
            Kind::Guard(guard) => {
                let rising = guard.left.iter().chain([&guard.body]).map(|part| (StrictlyPositive, part));
                self.occurs_in_all(rising.chain(guard.right.iter().map(|part| (Negative, part))), sought)
            }
            Kind::Singleton(element, ty) => self.occurs_in_all([(Parametric, element), (StrictlyPositive, ty)], sought),
            Kind::Sort(Sort::CoSet(depth)) => self.occurs_under(Negative, depth, sought),
            Kind::Sort(Sort::Set(size) | Sort::SetIfFinite(size)) | Kind::Below(_, size) => self.occurs(size, sought),
            Kind::Size(form) => self.occurs_in_all(form.parts().map(|part| (StrictlyPositive, part)), sought),
            _ => Erased,
        }
    }

    fn occurs_in_neutral(&mut self, neutral: &Neutral, sought: &Sought) -> Polarity {
        let mut found = match &neutral.head {
            Head::Var(level, _) if sought.levels.contains(level) => StrictlyPositive,
            Head::Def(id) if sought.defs.is_some_and(|first| *id >= first) => Mixed,
            Head::Case(case, env) => {
                let scrutinee = self.eval(&case.scrutinee, env);
                let mut found = self.occurs_under(Mixed, &scrutinee, sought);
                for (patterns, body) in case.branches.iter().filter_map(|it| Some((&it.patterns, it.body.as_ref()?))) {
                    found = found.meet(self.scoped(|this| {
                        let mut env = env.clone();
                        patterns.iter().filter_map(Elim::argument).for_each(|it| _ = this.open_pattern(it, &mut env));
                        let body = this.eval(body, &env);
                        this.occurs(&body, sought)
                    }));
                }
                found
            }
            _ => Erased,
        };
        let mut polarities = None;
        for (at, elim) in neutral.spine.iter().enumerate() {
            let Elim::Arg(mode, argument) = elim else {
                found = if found == Erased { Erased } else { found.meet(Parametric) };
                continue;
            };
            let inner = self.occurs_under(if mode.is_erased() { Erased } else { StrictlyPositive }, argument, sought);
            if inner != Erased && sought.in_erased {
                return Mixed;
            } else if inner != Erased {
                found = found.meet(polarities.get_or_insert_with(|| self.spine_polarities(neutral))[at].compose(inner));
            }
        }
        found
    }
}
