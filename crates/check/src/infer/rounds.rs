//! Running the rounds of one clause.

use super::metas::{Guessing, Metas, Solved, Wanted};
use crate::checker::{Checked, Checker, Stop};
use crate::core::{MetaId, Term};
use sizewise_sizes::{Hypotheses, Unknown};
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    /// Elaborates until nothing is left out. Without unknowns that takes one round.
    pub fn inferring<T>(&mut self, mut elaborate: impl FnMut(&mut Self) -> Checked<T>) -> Checked<T> {
        self.metas = Metas::default();
        let outcome = self.attempts(&mut elaborate);
        self.metas = Metas::default();
        self.context.opaque_sizes.clear();
        outcome
    }

    /// A `case` teaches nothing doubtful at first. If the clause fails, a second attempt assumes what was withheld.
    fn attempts<T>(&mut self, elaborate: &mut dyn FnMut(&mut Self) -> Checked<T>) -> Checked<T> {
        let (facts, block, naming) = (self.facts.mark(), self.block.mark(), self.naming.mark());
        loop {
            let outcome = self.rounds(elaborate);
            let Some(span) = self.metas.doubtful else { return outcome };
            if self.metas.concedes {
                let message = "A `case` replaces a value here by one that may not equal it at its own type.";
                let help = "Match on a variable or a call, at the type where the result is needed.";
                return outcome.inspect(|_| self.assume_rule(span, message.to_owned(), help));
            } else if outcome.is_ok() && self.facts.errors_since(facts).next().is_none() {
                return outcome;
            }
            self.metas = Metas { concedes: true, ..Metas::default() };
            self.context.forget_derived(0);
            self.facts.rewind(facts);
            self.block.rewind(block);
            self.naming.rewind(naming);
        }
    }

    fn rounds<T>(&mut self, elaborate: &mut dyn FnMut(&mut Self) -> Checked<T>) -> Checked<T> {
        let (facts, block, naming) = (self.facts.mark(), self.block.mark(), self.naming.mark());
        loop {
            let metas = &mut self.metas;
            (metas.provisional, metas.progress, metas.blocked, metas.signature) = (false, false, None, None);
            metas.visits.clear();
            let outcome = self.scoped(|this| elaborate(this));
            if matches!(outcome, Err(Stop::Blocked)) {
                self.block_round();
            } else if !self.metas.provisional || outcome.is_err() {
                return outcome;
            }
            if !self.spend(64 + 4 * self.metas.all.len() as u64) {
                return Err(Stop::Silent);
            }
            let clash = self.advance()?;
            self.facts.rewind(facts);
            self.block.rewind(block);
            self.naming.rewind(naming);
            if let Some(problem) = clash.filter(|_| self.rules.trusting.is_none()) {
                return Err(problem.into());
            }
        }
    }

    /// Prepares the next round. If the sizes have no solution it says why.
    fn advance(&mut self) -> Checked<Option<Problem>> {
        let open = self.metas.blocked.is_some() || self.metas.has_open_terms();
        if open && (self.metas.progress || self.metas.guessing < Guessing::Likely) {
            self.metas.guessing = match self.metas.guessing {
                _ if self.metas.progress => Guessing::Never,
                Guessing::Never => Guessing::Evident,
                _ => Guessing::Likely,
            };
            self.metas.constraints.clear();
            self.metas.origins.clear();
            return Ok(None);
        }
        if open {
            self.give_up()?;
        }
        // A hole may yet need all the depth that a stream in scope can have.
        let has_holes = self.facts.assumed.contains(&crate::AssumptionKind::Hole);
        let unknown = |meta: &super::metas::Meta| {
            let (hypotheses, greatest) = meta.size.as_ref().map_or((Hypotheses::default(), false), |it| {
                (it.hypotheses.clone(), it.greatest || (has_holes && it.forces_variable))
            });
            Unknown { scope: meta.scope.0, hypotheses, greatest: greatest && meta.solution.is_none() }
        };
        let unknowns: Vec<_> = self.metas.all.iter().map(unknown).collect();
        let solution = sizewise_sizes::solve(&unknowns, &self.metas.constraints);
        for (meta, value) in self.metas.all.iter_mut().zip(&solution.values) {
            meta.solution.get_or_insert_with(|| Solved::Size(value.clone()));
        }
        self.metas.settled = self.metas.all.len();
        self.context.knowledge_changed();
        let violated = solution.violated;
        self.metas.solution = Some(solution);
        Ok(violated.map(|constraint| self.clash(constraint)))
    }

    /// What a hole or a rejected definition leaves undetermined is no further error.
    fn give_up(&mut self) -> Checked<()> {
        let open: Vec<_> = (0..self.metas.all.len() as u32).map(MetaId).filter(|&id| self.is_open_term(id)).collect();
        if self.facts.skipped && self.rests_on_gap() && !open.is_empty() {
            open.into_iter().for_each(|id| self.metas.solve(id, Term::Missing));
            return Ok(());
        }
        let named = open.iter().map(|&id| self.metas.get(id)).min_by_key(|meta| meta.wanted.is_none());
        let span = named.map(|meta| meta.span).or(self.metas.blocked).unwrap_or(self.site);
        Err(undetermined(span, named.and_then(|meta| meta.wanted.as_ref())).into())
    }

    fn is_open_term(&self, id: MetaId) -> bool {
        let meta = self.metas.get(id);
        meta.size.is_none() && meta.solution.is_none()
    }
}

fn undetermined(span: Span, wanted: Option<&Wanted>) -> Problem {
    let (message, help) = match wanted {
        Some(Wanted::Argument(name)) => {
            (format!("Nothing determines the hidden argument `{name}` here."), "Give it after an `@`, as in `f @Nat`.")
        }
        Some(Wanted::Wildcard) => {
            ("Nothing determines what this `_` stands for.".to_owned(), "Write it out, or use `?` to see the goal.")
        }
        _ => (
            "The type of this cannot be inferred.".to_owned(),
            "Give a type, as in `let x : T = …` or `case e : T { … }`.",
        ),
    };
    Problem::error("inference/undetermined", span, message).help(help)
}
