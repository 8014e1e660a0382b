//! Faults of sizes: inequalities that do not follow, bounds that cannot hold, and types that are not continuous.

use super::{Fault, Mismatch, Wording};
use crate::core::{Former, Level, Value};
use crate::nbe::without_guards;
use crate::print::{Show, ShowSizes};
use sizewise_sizes::Size;
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Problem, Span};

pub(crate) enum SizeError<'f> {
    NotEntailed {
        lower: &'f Size,
        strict: bool,
        upper: &'f Size,
    },
    NotLexicographic {
        lower: &'f [Value],
        upper: &'f [Value],
    },
    NumeralTooLarge {
        number: u64,
        height: u64,
        ty: &'f Value,
        why: Mismatch,
    },
    /// A pattern `(name < bound)` at a type that does not say so.
    ClaimedBound {
        name: &'f Name,
        bound: &'f Value,
        domain: &'f Value,
    },
    Unsatisfiable {
        lower: &'f str,
        strict: bool,
        upper: &'f Value,
    },
    Contradiction {
        lower: &'f Size,
        strict: bool,
        upper: &'f Size,
    },
    /// A size that may be `#` is given to a quantifier over the sizes below `#`.
    NotContinuous {
        size: &'f Size,
        quantifier: &'f Value,
    },
    /// The goal of a `$` pattern on this variable promises something at 0.
    NotVoidAtZero {
        variable: Level,
        goal: &'f Value,
    },
    /// The goal of a `$` pattern does not pass to a limit.
    LimitNotReached {
        variable: Level,
        goal: &'f Value,
    },
    Inadmissible {
        variable: Level,
        ty: &'f Value,
    },
    /// The least solution of the sizes that are left out breaks this constraint, so all do.
    Unsolvable {
        constraint: usize,
    },
    MaxArity,
    UnevenConstraint,
    MisplacedConstraint,
}

impl Fault for SizeError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let error = |code, message: &str| Problem::error(code, at, message);
        match self {
            SizeError::NotEntailed { lower, strict, upper } => {
                let needed = w.show_inequality(lower, strict, upper);
                w.not_entailed(at, &needed)
            }
            SizeError::NotLexicographic { lower, upper } => {
                let needed = format!("{} < {}", w.show_measure(lower), w.show_measure(upper));
                w.not_entailed(at, &needed)
            }
            SizeError::NumeralTooLarge { number, height, ty, why } => why
                .word(at, w)
                .note(format!("The number {number} has size {height}, and `{}` is expected.", w.show(ty))),
            SizeError::ClaimedBound { name, bound, domain } => {
                let actual = if domain.is_size_type() {
                    w.describe_argument(domain)
                } else {
                    format!("of type `{}`", w.show(domain))
                };
                let bound = w.show_size(bound);
                let message =
                    format!("This pattern claims `{name} < {bound}`, but its type says only that it is {actual}.");
                error("size/not-entailed", &message).help("A pattern cannot add a bound. Put it into the signature.")
            }
            SizeError::Unsatisfiable { lower, strict, upper } => {
                let (upper, relation) = (w.show_size(upper), if strict { "<" } else { "<=" });
                let message =
                    format!("Nothing shows that `{lower} {relation} {upper}` can hold: `{upper}` may be too small.");
                error("size/unsatisfiable-bound", &message).note(w.hypotheses_note()).help(
                    "Bind the size in a pattern on the left of `=`, or define this with `cofun`, which unfolds lazily.",
                )
            }
            SizeError::Contradiction { lower, strict, upper } => {
                let constraint = w.show_inequality(lower, strict, upper);
                let message = format!("The constraint `{constraint}` contradicts what is known about these sizes.");
                error("size/contradiction", &message)
                    .note(w.hypotheses_note())
                    .help("Turn the constraint round, or remove it.")
            }
            SizeError::NotContinuous { size, quantifier } => {
                let needed = w.show_inequality(size, true, &Size::Infinity);
                let when = if *size == Size::Infinity { "" } else { " at `#`" };
                error("size/not-continuous", &format!("This needs `{needed}`, which is false{when}."))
                    .note(w.discontinuity(quantifier))
            }
            SizeError::NotVoidAtZero { variable, goal } => {
                let (ty, size) = (w.show(&without_guards(goal.clone())), &w.nbe.context.local(variable).name);
                let message =
                    format!("A `$` pattern needs a result that is coinductive of depth `{size}`, and `{ty}` is not.");
                error("size/not-continuous", &message)
                    .help("At depth 0 nothing is promised, which is why that case may be left out.")
            }
            SizeError::LimitNotReached { variable, goal } => {
                let (ty, size) = (w.show(&without_guards(goal.clone())), &w.nbe.context.local(variable).name);
                let message = format!(
                    "`{ty}` is not upper semi-continuous in `{size}`, so a `$` pattern does not reach its limit."
                );
                error("size/not-continuous", &message).help(
                    "Arguments may be sized data or shrink as the size grows. Or use a bounded quantifier `[j < i]` instead.",
                )
            }
            SizeError::Inadmissible { variable, ty } => {
                let (ty, size) = (w.show(ty), &w.nbe.context.local(variable).name);
                let message = format!(
                    "`{ty}` is not upper semi-continuous in `{size}`, so recursion on this size is not admissible."
                );
                error("size/not-continuous", &message)
                    .help("Bind the size as a variable, and the smaller one with a bound, as in `(j < i)`.")
            }
            SizeError::Unsolvable { constraint } => w.clash(at, constraint),
            SizeError::MaxArity => error("size/max-arity", "`max` takes at least two sizes.").help("Write `max i j`."),
            SizeError::UnevenConstraint => {
                error("size/malformed-constraint", "The two sides of this constraint differ in length.")
                    .help("Give both the same number of sizes.")
            }
            SizeError::MisplacedConstraint => {
                error("size/malformed-constraint", "A constraint must directly follow a named binder.")
                    .help("Put it after the binder of its size: `[j : Size] -> |j| < |i| -> …`.")
            }
        }
    }
}

impl Wording<'_, '_> {
    fn not_entailed(&mut self, at: Span, needed: &str) -> Problem {
        let message = format!("This needs `{needed}`, which does not follow from what is known.");
        Problem::error("size/not-entailed", at, message).note(self.hypotheses_note())
    }

    pub(super) fn discontinuity(&mut self, quantifier: &Value) -> String {
        let side = if quantifier.as_quantifier(Former::Function).is_some() { "upper" } else { "lower" };
        let ty = self.show(quantifier);
        format!("`#` may stand for the bound size of `{ty}` only if the body is {side} semi-continuous in it.")
    }
}
