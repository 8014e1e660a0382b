//! Proving inequalities between sizes, and the steps that are false at `#` unless continuity justifies them.

use super::{Certainty, Side};
use crate::checker::{Checked, Checker};
use crate::compare::{Compared, Mismatch};
use crate::core::{Former, Guard, GuardKind, Kind, Value};
use crate::verdict::AssumptionKind;
use sizewise_sizes::{Inequality, Prover, Size, Strictly};
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    pub fn require_at_most(&mut self, lower: &Value, upper: &Value) -> Compared {
        let (lower, upper) = (self.size_of(lower), self.size_of(upper));
        match self.decide(&lower, false, &upper) {
            Strictly::Fails => Err(self.unproved(&lower, false, &upper)),
            _ => Ok(()),
        }
    }

    /// Decides an inequality, or hands it to the solver if it depends on unknowns.
    pub fn decide(&mut self, lower: &Size, strict: bool, upper: &Size) -> Strictly {
        if !strict && (lower == upper || *upper == Size::Infinity) {
            return Strictly::Holds;
        }
        if self.is_missing_size(lower) || self.is_missing_size(upper) {
            self.facts.skipped = true;
            return Strictly::Holds;
        }
        let hypotheses = self.hypotheses();
        if self.metas.provisional && self.speculating == 0 {
            self.defer(Inequality { lower: lower.clone(), strict, upper: upper.clone() }, hypotheses);
            return Strictly::Holds;
        }
        self.spend(self.context.bounds.len() as u64 / 4);
        let prover = Prover::new(&hypotheses);
        match strict {
            true => prover.below(lower, upper),
            false if prover.at_most(lower, upper) => Strictly::Holds,
            false => Strictly::Fails,
        }
    }

    pub fn unproved(&mut self, lower: &Size, strict: bool, upper: &Size) -> Mismatch {
        self.mismatch("size/not-entailed", |this| {
            let needed = this.show_inequality(lower, strict, upper);
            (format!("This needs `{needed}`, which does not follow from what is known."), vec![this.hypotheses_note()])
        })
    }

    /// Checks a size that is passed to `[j < bound] -> B`, or packed into `[j < bound] & B`.
    pub fn require_within_bound(&mut self, size: &Value, quantifier: &Value, span: Span) -> Checked<()> {
        let Kind::Quantifier(binder, domain, _) = quantifier.kind() else { return Ok(()) };
        let Kind::Below(strict, bound) = domain.kind() else { return Ok(()) };
        self.site = span;
        let (lower, upper) = (self.size_of(size), self.size_of(bound));
        let mismatch = match self.decide(&lower, *strict, &upper) {
            Strictly::Holds => return Ok(()),
            Strictly::Fails => self.unproved(&lower, *strict, &upper),
            Strictly::UnlessInfinite => {
                if self.continuous_at_limit(quantifier) == Certainty::Yes
                    && (upper != Size::Infinity || binder.recursive)
                {
                    return Ok(());
                }
                match (upper == Size::Infinity).then(|| self.continuous_everywhere(quantifier)) {
                    Some(Certainty::Yes) => return Ok(()),
                    Some(Certainty::No) => self.not_continuous(&lower, quantifier),
                    _ => {
                        self.assume_limit_step(&lower, &upper, Some(quantifier));
                        return Ok(());
                    }
                }
            }
        };
        self.soft(mismatch.into_problem(span))
    }

    /// Proves `lower < upper` where only a quantifier's continuity, if any, can help at `#`.
    pub fn require_below(&mut self, lower: &Value, upper: &Value, quantifier: Option<&Value>) -> Compared {
        let (lower, upper) = (self.size_of(lower), self.size_of(upper));
        match self.decide(&lower, true, &upper) {
            Strictly::Holds => Ok(()),
            Strictly::UnlessInfinite if upper != Size::Infinity && self.speculating == 0 => {
                self.block.coerced_at_limit = true;
                if quantifier.is_none_or(|it| self.continuous_at_limit(it) != Certainty::Yes) {
                    self.assume_limit_step(&lower, &upper, quantifier);
                }
                Ok(())
            }
            _ => Err(self.unproved(&lower, true, &upper)),
        }
    }

    pub fn prove_guard(&mut self, guard: &Guard<Value>) -> Compared {
        match (guard.kind, &guard.left[..], &guard.right[..]) {
            (GuardKind::Measure(callee), measure, _) => self.prove_descent(callee, measure),
            (GuardKind::AtMost, left, right) => {
                left.iter().zip(right).try_for_each(|(a, b)| self.require_at_most(a, b))
            }
            (GuardKind::Below, [lower], [upper]) => self.require_below(lower, upper, None),
            (GuardKind::Below, left, right) => match self.lexicographically_below(left, right) {
                Ok(_) => Ok(()),
                Err(_) => Err(self.mismatch("size/not-entailed", |this| {
                    let needed = format!("{} < {}", this.show_measure(left), this.show_measure(right));
                    (
                        format!("This needs `{needed}`, which does not follow from what is known."),
                        vec![this.hypotheses_note()],
                    )
                })),
            },
        }
    }

    /// The position that falls, or else the first one that may rise (past the end if all are level).
    pub fn lexicographically_below(&mut self, left: &[Value], right: &[Value]) -> Result<usize, usize> {
        if self.metas.provisional {
            return Ok(0);
        }
        let mut unless_infinite = None;
        let mut failure = left.len();
        for (at, (lower, upper)) in left.iter().zip(right).enumerate() {
            let (lower, upper) = (self.size_of(lower), self.size_of(upper));
            match self.decide(&lower, true, &upper) {
                Strictly::Holds => return Ok(at),
                Strictly::UnlessInfinite if upper != Size::Infinity => {
                    _ = unless_infinite.get_or_insert((at, lower, upper))
                }
                _ if self.decide(&lower, false, &upper) == Strictly::Holds => {}
                _ => {
                    failure = at;
                    break;
                }
            }
        }
        let (at, lower, upper) = unless_infinite.filter(|_| self.speculating == 0).ok_or(failure)?;
        self.assume_limit_step(&lower, &upper, None);
        Ok(at)
    }

    fn assume_limit_step(&mut self, lower: &Size, upper: &Size, quantifier: Option<&Value>) {
        let (step, lower) = (self.show_inequality(lower, true, upper), self.show_normal_size(lower));
        let message = format!("This uses `{step}`, which is false when `{lower}` is `#`.");
        let mut problem = Problem::warning(AssumptionKind::LimitStep.code(), self.site, message);
        if let Some(quantifier) = quantifier {
            problem = problem.note(self.discontinuity(quantifier));
        }
        self.assume(AssumptionKind::LimitStep, problem.help("Declare the size as `[i < #]`, so that it is never `#`."));
    }

    fn not_continuous(&mut self, lower: &Size, quantifier: &Value) -> Mismatch {
        self.mismatch("size/not-continuous", |this| {
            let needed = this.show_inequality(lower, true, &Size::Infinity);
            let when = if *lower == Size::Infinity { "" } else { " at `#`" };
            (format!("This needs `{needed}`, which is false{when}."), vec![this.discontinuity(quantifier)])
        })
    }

    fn discontinuity(&mut self, quantifier: &Value) -> String {
        let side = if quantifier.as_quantifier(Former::Function).is_some() { Side::Upper } else { Side::Lower };
        format!("`#` may stand for the bound size of `{}` only if the body is {side} in it.", self.show(quantifier))
    }
}
