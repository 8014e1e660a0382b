//! Proving inequalities between sizes, and the steps that are false at `#` unless continuity justifies them.

use super::{Compared, Comparer};
use crate::core::{DefId, Guard, GuardKind, Kind, Value};
use crate::facts::{Call, CallStatus};
use crate::messages::{DescentError, LimitStep, Mismatch, SizeError};
use crate::print::ShowSizes;
use crate::properties::{self, Certainty};
use crate::termination::Caller;
use sizewise_sizes::{Inequality, Size, Strictly};

impl Comparer<'_, '_> {
    pub fn require_at_most(&mut self, lower: &Value, upper: &Value) -> Compared {
        let (lower, upper) = (self.nbe.size_of(lower), self.nbe.size_of(upper));
        match self.decide(&lower, false, &upper) {
            Strictly::Fails => Err(self.unproved(&lower, false, &upper)),
            _ => Ok(()),
        }
    }

    /// Decides an inequality, or hands it to the solver if it depends on unknowns.
    fn decide(&mut self, lower: &Size, strict: bool, upper: &Size) -> Strictly {
        if self.only_asks() || !self.is_provisional() {
            return self.nbe.entails(lower, strict, upper);
        }
        if !self.nbe.holds_outright(lower, strict, upper) {
            let hypotheses = self.nbe.hypotheses();
            self.nbe.defer(Inequality { lower: lower.clone(), strict, upper: upper.clone() }, hypotheses);
        }
        Strictly::Holds
    }

    fn unproved(&mut self, lower: &Size, strict: bool, upper: &Size) -> Mismatch {
        self.mismatch(SizeError::NotEntailed { lower, strict, upper })
    }

    /// A size that is passed to `[j < b] -> B`, or packed into `[j < b] & B`. The second rule lets `#` through where
    /// the type has stopped changing (paper §3); docs/totality.md has the argument.
    ///
    /// ```text
    ///   Γ ⊢ a < b        Γ ⊢ a < b unless a = #    B is semi-continuous in j
    /// ─────────────     ─────────────────────────────────────────────────────
    ///  a fits j < b                         a fits j < b
    /// ```
    pub fn require_within_bound(&mut self, size: &Value, quantifier: &Value) -> Compared {
        let Kind::Quantifier(binder, domain, _) = quantifier.kind() else { return Ok(()) };
        let Kind::Below(strict, bound) = domain.kind() else { return Ok(()) };
        let (lower, upper) = (self.nbe.size_of(size), self.nbe.size_of(bound));
        match self.decide(&lower, *strict, &upper) {
            Strictly::Holds => Ok(()),
            Strictly::Fails => Err(self.unproved(&lower, *strict, &upper)),
            Strictly::UnlessInfinite => {
                if properties::continuous_at_limit(self.nbe, quantifier) == Certainty::Yes
                    && (upper != Size::Infinity || binder.recursive)
                {
                    return Ok(());
                }
                match (upper == Size::Infinity).then(|| properties::continuous_everywhere(self.nbe, quantifier)) {
                    Some(Certainty::Yes) => Ok(()),
                    Some(Certainty::No) => Err(self.mismatch(SizeError::NotContinuous { size: &lower, quantifier })),
                    _ => self.assume(LimitStep::Below { lower: &lower, upper: &upper, quantifier: Some(quantifier) }),
                }
            }
        }
    }

    /// Proves `lower < upper` where only a quantifier's continuity, if any, can help at `#`.
    pub fn require_below(&mut self, lower: &Value, upper: &Value, quantifier: Option<&Value>) -> Compared {
        let (lower, upper) = (self.nbe.size_of(lower), self.nbe.size_of(upper));
        match self.decide(&lower, true, &upper) {
            Strictly::Holds => Ok(()),
            Strictly::UnlessInfinite if upper != Size::Infinity && !self.only_asks() => {
                self.ledger.iter_mut().for_each(|ledger| ledger.block.coerced_at_limit = true);
                if quantifier.is_some_and(|it| properties::continuous_at_limit(self.nbe, it) == Certainty::Yes) {
                    return Ok(());
                }
                self.assume(LimitStep::Below { lower: &lower, upper: &upper, quantifier })
            }
            _ => Err(self.unproved(&lower, true, &upper)),
        }
    }

    pub fn prove_guard(&mut self, guard: &Guard<Value>) -> Compared {
        match (guard.kind, &guard.left[..], &guard.right[..]) {
            (GuardKind::Measure(callee), measure, _) => self.prove_descent(callee, measure),
            _ if self.nbe.supposes(guard) || self.follows_from_false(guard) => Ok(()),
            (GuardKind::AtMost, left, right) => {
                left.iter().zip(right).try_for_each(|(a, b)| self.require_at_most(a, b))
            }
            (GuardKind::Below, [lower], [upper]) => self.require_below(lower, upper, None),
            (GuardKind::Below, left, right) => match self.lexicographically_below(left, right) {
                Ok(_) => Ok(()),
                Err(_) => Err(self.mismatch(SizeError::NotLexicographic { lower: left, upper: right })),
            },
        }
    }

    /// A constraint between constants follows from any false one. Others do not, so no descent can rest on that.
    fn follows_from_false(&mut self, guard: &Guard<Value>) -> bool {
        let is_false = |fact: &Inequality| match (fact.lower.as_constant(), fact.upper.as_constant()) {
            (Some(lower), Some(upper)) => lower > upper || fact.strict && lower == upper,
            _ => false,
        };
        self.nbe.hypotheses().iter().any(is_false)
            && guard.left.iter().chain(&guard.right).all(|size| self.nbe.size_of(size).as_constant().is_some())
    }

    /// A call under a written measure (paper §4).
    ///
    /// ```text
    ///  the clause has the measure |b|    |a| < |b|, lexicographically
    /// ────────────────────────────────────────────────────────────────
    ///                  a call at the measure |a| descends
    /// ```
    fn prove_descent(&mut self, callee: DefId, measure: &[Value]) -> Compared {
        let clause = self.ledger.as_ref().and_then(|ledger| Some((ledger.block.clause.as_ref()?, ledger.skip_descent)));
        let Some((&Caller { def: caller, measure: Some(ref current), .. }, is_skipped)) = clause else {
            return Err(self.mismatch(DescentError::MeasuredCallOutsideClause));
        };
        if is_skipped || self.is_provisional() {
            return Ok(());
        }
        let current = current.clone();
        let outcome = self.lexicographically_below(measure, &current);
        let at = outcome.unwrap_or_else(|at| at.min(measure.len() - 1));
        let (lower, upper) = (self.nbe.size_of(&measure[at]), self.nbe.size_of(&current[at]));
        let (status, descent) = match outcome {
            Ok(_) => (CallStatus::Descends, self.show_descent(&lower, &upper)),
            Err(_) => (CallStatus::Fails, self.show_inequality(&lower, true, &upper)),
        };
        let call = Call { callee: self.nbe.signature.def(callee).name.clone(), span: self.nbe.site, descent, status };
        if let Some(ledger) = &mut self.ledger {
            ledger.block.measured_calls.push((caller, call));
        }
        let Err(rising) = outcome else { return Ok(()) };
        Err(self.mismatch(DescentError::MeasureNotLower { caller, measure, current: &current, rising }))
    }

    /// The position that falls, or else the first one that may rise (past the end if all are level).
    fn lexicographically_below(&mut self, left: &[Value], right: &[Value]) -> Result<usize, usize> {
        if self.is_provisional() {
            return Ok(0);
        }
        let mut unless_infinite = None;
        let mut failure = left.len();
        for (at, (lower, upper)) in left.iter().zip(right).enumerate() {
            let (lower, upper) = (self.nbe.size_of(lower), self.nbe.size_of(upper));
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
        let (at, lower, upper) = unless_infinite.ok_or(failure)?;
        self.assume(LimitStep::Below { lower: &lower, upper: &upper, quantifier: None }).map_err(|_| failure)?;
        Ok(at)
    }
}
