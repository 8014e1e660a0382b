//! Adding size hypotheses, and the consistency check on written ones.

use crate::checker::{Checked, Checker};
use crate::context::Bound;
use crate::core::{Guard, GuardKind, Kind, Value};
use sizewise_sizes::{Atom, Hypotheses, Inequality, Prover, Size};
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    /// Adds a hypothesis, unchecked.
    pub fn suppose(&mut self, lower: Value, strict: bool, upper: Value) {
        self.context.bounds.push(Bound { lower, strict, upper, so_far: Hypotheses::default() });
    }

    /// Adds what a constraint gives. A lexicographic one gives nothing.
    pub fn suppose_guard(&mut self, guard: &Guard<Value>) {
        for (lower, strict, upper) in guard_parts(guard) {
            self.suppose(lower.clone(), strict, upper.clone());
        }
    }

    /// The same for a constraint that a term or a clause is checked against.
    pub fn enter_guard(&mut self, guard: &Guard<Value>, span: Span) -> Checked<()> {
        for (lower, strict, upper) in guard_parts(guard) {
            self.refuse_cycle(lower, strict, upper, span)?;
            let lower_text = |this: &mut Self| this.show_size(lower);
            if let Some((_, offset)) = self.as_variable_offset(lower) {
                self.require_satisfiable(lower_text, offset, strict, upper, span)?;
            }
            self.suppose(lower.clone(), strict, upper.clone());
        }
        Ok(())
    }

    pub fn hypotheses(&mut self) -> Hypotheses {
        while self.context.fresh_bounds < self.context.bounds.len() {
            let at = self.context.fresh_bounds;
            let Bound { lower, strict, upper, .. } = &self.context.bounds[at];
            let (lower, strict, upper) = (lower.clone(), *strict, upper.clone());
            // Normalising may compare values and so ask for hypotheses: it gets those before this one.
            let later = self.context.bounds.split_off(at);
            let fact = Inequality { lower: self.size_of(&lower), strict, upper: self.size_of(&upper) };
            let so_far = self.hypotheses().with(fact);
            self.context.bounds.extend(later);
            self.context.bounds[at].so_far = so_far;
            self.context.fresh_bounds = at + 1;
        }
        self.context.bounds.last().map_or_else(Hypotheses::default, |bound| bound.so_far.clone())
    }

    /// The consistency check for a variable about to be bound. One that the checker inserts is exempt.
    pub fn check_binder_bound(&mut self, name: &str, ty: &Value, written: Option<Span>) -> Checked<()> {
        let (true, Kind::Below(strict, bound)) = (self.rules.consistent_bounds, ty.kind()) else { return Ok(()) };
        match written {
            Some(span) => self.require_satisfiable(|_| name.to_owned(), 0, *strict, bound, span),
            None => {
                self.facts.inserted_open_bounds += u32::from(!self.is_satisfiable(0, *strict, bound));
                Ok(())
            }
        }
    }

    /// Type checking unfolds a `fun` or `let` under its binders. Under `j < i` with `i` possibly 0, a recursive
    /// call could unfold for ever; so there, `i` must already be known to have room below it.
    fn require_satisfiable(
        &mut self,
        lower: impl FnOnce(&mut Self) -> String,
        offset: u64,
        strict: bool,
        upper: &Value,
        span: Span,
    ) -> Checked<()> {
        if !self.rules.consistent_bounds || self.is_satisfiable(offset, strict, upper) {
            return Ok(());
        }
        let (lower, upper, relation) = (lower(self), self.show_size(upper), if strict { "<" } else { "<=" });
        let message = format!("Nothing shows that `{lower} {relation} {upper}` can hold: `{upper}` may be too small.");
        let problem = Problem::error("size/unsatisfiable-bound", span, message)
            .note(self.hypotheses_note())
            .help("Bind the size in a pattern on the left of `=`, or define this with `cofun`, which unfolds lazily.");
        self.soft(problem)
    }

    fn is_satisfiable(&mut self, offset: u64, strict: bool, upper: &Value) -> bool {
        let upper = self.size_of(upper);
        if !matches!(upper.as_offset(), Some((Atom::Variable(_), _))) || self.metas.provisional {
            return true;
        }
        Prover::new(&self.hypotheses()).at_most(&Size::constant(offset + u64::from(strict)), &upper)
    }

    fn refuse_cycle(&mut self, lower: &Value, strict: bool, upper: &Value, span: Span) -> Checked<()> {
        if self.as_variable_offset(lower).is_none() || self.as_variable_offset(upper).is_none() {
            return Ok(());
        }
        let (low, high) = (self.size_of(lower), self.size_of(upper));
        if !Prover::new(&self.hypotheses()).at_most_by(&high, i128::from(!strict), &low) {
            return Ok(());
        }
        let constraint = self.show_inequality(&low, strict, &high);
        let message = format!("The constraint `{constraint}` contradicts what is known about these sizes.");
        let problem = Problem::error("size/contradiction", span, message).note(self.hypotheses_note());
        self.soft(problem.help("Turn the constraint round, or remove it."))
    }

    /// The hypotheses worth showing, oldest first.
    pub fn shown_hypotheses(&mut self) -> Vec<Inequality> {
        let informative = |fact: &&Inequality| fact.strict || fact.upper != Size::Infinity;
        let mut facts: Vec<_> = self.hypotheses().iter().filter(informative).cloned().collect();
        facts.reverse();
        facts.dedup();
        facts
    }
}

fn guard_parts(guard: &Guard<Value>) -> impl Iterator<Item = (&Value, bool, &Value)> {
    let strict = guard.kind == GuardKind::Below;
    let usable = guard.kind == GuardKind::AtMost || guard.left.len() == 1;
    guard.left.iter().zip(&guard.right).filter(move |_| usable).map(move |(lower, upper)| (lower, strict, upper))
}
