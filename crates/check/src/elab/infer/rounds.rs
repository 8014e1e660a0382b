//! Running the rounds of one clause.

use super::Inference;
use crate::core::{AssumptionKind, MetaId, Term};
use crate::elab::{Checked, Elaborator, Snapshot, Stop};
use crate::messages::{InferenceError, SizeError, UnprovedRule};
use crate::nbe::{Guessing, Layer, Meta, Metas, Solved};
use sizewise_sizes::{Hypotheses, Unknown};
use sizewise_syntax::Problem;

impl Elaborator<'_> {
    /// Elaborates until nothing is left out. Without unknowns that takes one round.
    pub fn inferring<T>(&mut self, mut elaborate: impl FnMut(&mut Self) -> Checked<T>) -> Checked<T> {
        self.forget_unknowns();
        let outcome = self.attempts(&mut elaborate);
        self.forget_unknowns();
        self.nbe.context.opaque_sizes.clear();
        outcome
    }

    /// Does work whose outcome only the last round keeps. Once a round has met an unknown, it is spared.
    #[inline]
    pub fn in_last_round<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.is_last_round().then(|| work(self))
    }

    /// Whether this round has met no unknown so far.
    pub(in crate::elab) fn is_last_round(&self) -> bool {
        !self.nbe.metas.is_provisional()
    }

    pub(super) fn begin_round(&mut self) {
        self.nbe.metas.begin_round();
        self.inference.declared_type = None;
        self.inference.visits.clear();
        self.choices.undecided = None;
    }

    pub(super) fn forget_unknowns(&mut self) {
        (self.nbe.metas, self.inference) = (Metas::default(), Inference::default());
    }

    /// A `case` teaches nothing doubtful at first. If the clause fails, a second attempt assumes what was withheld.
    fn attempts<T>(&mut self, elaborate: &mut dyn FnMut(&mut Self) -> Checked<T>) -> Checked<T> {
        let start = self.snapshot();
        let mut outcome = self.rounds(start, elaborate);
        if self.inference.has_misfit && matches!(&outcome, Err(Stop::Problem(it)) if it.code.starts_with("size/")) {
            self.forget_unknowns();
            self.inference.checks_early = true;
            self.nbe.context.forget_derived(0);
            self.rewind(start);
            outcome = self.rounds(start, elaborate);
        }
        if self.nbe.metas.doubtful.is_none() || outcome.is_ok() && self.facts.errors_since(start.facts).next().is_none()
        {
            return outcome;
        }
        self.forget_unknowns();
        self.nbe.metas.concedes = true;
        self.nbe.context.forget_derived(0);
        self.rewind(start);
        let outcome = self.rounds(start, elaborate)?;
        if let Some(span) = self.nbe.metas.doubtful {
            self.assume(span, UnprovedRule::DoubtfulCase);
        }
        Ok(outcome)
    }

    fn rounds<T>(&mut self, start: Snapshot, elaborate: &mut dyn FnMut(&mut Self) -> Checked<T>) -> Checked<T> {
        loop {
            self.begin_round();
            let outcome = self.scoped(|this| elaborate(this));
            if matches!(outcome, Err(Stop::Blocked)) {
                self.nbe.block_round();
            } else if self.is_last_round() || outcome.is_err() {
                return outcome;
            }
            if !self.nbe.spend(64 + 4 * self.nbe.metas.all.len() as u64) {
                return Err(Stop::Silent);
            }
            let clash = self.advance()?;
            self.rewind(start);
            if let Some(problem) = clash.filter(|_| self.rules.trusting.is_none()) {
                return Err(problem.into());
            }
        }
    }

    /// Whether unknown terms are left that a further round may find.
    pub(super) fn needs_another_round(&mut self) -> Checked<bool> {
        let open = self.nbe.metas.blocked.is_some() || self.nbe.metas.has_open_terms();
        if open && (self.nbe.metas.progress || self.nbe.metas.guessing < Guessing::Likely) {
            self.nbe.metas.guessing = match self.nbe.metas.guessing {
                _ if self.nbe.metas.progress => Guessing::Never,
                Guessing::Never => Guessing::Evident,
                _ => Guessing::Likely,
            };
            self.nbe.metas.constraints.clear();
            self.nbe.metas.origins.clear();
            return Ok(true);
        }
        if open {
            self.give_up()?;
        }
        Ok(false)
    }

    /// Prepares the next round. If the sizes have no solution it says why.
    fn advance(&mut self) -> Checked<Option<Problem>> {
        if self.needs_another_round()? {
            return Ok(None);
        }
        // A hole may yet need all the depth that a stream in scope can have.
        let has_holes = self.facts.assumed.contains(&AssumptionKind::Hole);
        let unknown = |meta: &Meta| {
            let (hypotheses, greatest) = meta.size.as_ref().map_or((Hypotheses::default(), false), |it| {
                (it.hypotheses.clone(), it.greatest || (has_holes && it.forces_variable))
            });
            Unknown { scope: meta.scope.0, hypotheses, greatest: greatest && meta.solution.is_none() }
        };
        let unknowns: Vec<_> = self.nbe.metas.all.iter().map(unknown).collect();
        let solution = sizewise_sizes::solve(&unknowns, &self.nbe.metas.constraints);
        for (meta, value) in self.nbe.metas.all.iter_mut().zip(&solution.values) {
            meta.solution.get_or_insert_with(|| Solved::Size(value.clone()));
        }
        self.inference.settled = self.nbe.metas.all.len();
        self.nbe.context.knowledge_changed();
        let violated = solution.violated;
        self.nbe.metas.solution = Some(solution);
        Ok(violated
            .map(|constraint| self.word(self.nbe.metas.origins[constraint].0, SizeError::Unsolvable { constraint })))
    }

    /// What a hole or a rejected definition leaves undetermined is no further error.
    fn give_up(&mut self) -> Checked<()> {
        let open: Vec<_> =
            (0..self.nbe.metas.all.len() as u32).map(MetaId).filter(|&id| self.is_open_term(id)).collect();
        if self.nbe.skipped && self.rests_on_gap() && !open.is_empty() {
            open.into_iter().for_each(|id| self.nbe.metas.solve(id, Term::Missing));
            return Ok(());
        }
        if let Some(ambiguous) = self.choices.undecided.take() {
            return Err(ambiguous.into());
        }
        let named = open.iter().map(|&id| self.nbe.metas.get(id)).min_by_key(|meta| meta.wanted.is_none());
        let span = named.map(|meta| meta.span).or(self.nbe.metas.blocked).unwrap_or(self.nbe.site);
        let wanted = named.and_then(|meta| meta.wanted.clone());
        Err(self.error(span, InferenceError::Undetermined(wanted)))
    }

    /// Whether what is being checked has, or uses, a part that is not there.
    pub fn rests_on_gap(&self) -> bool {
        let is_gap =
            |kind| matches!(kind, AssumptionKind::Hole | AssumptionKind::Rejected | AssumptionKind::MissingCase);
        self.facts.assumptions(&self.nbe.signature).any(is_gap)
    }

    fn is_open_term(&self, id: MetaId) -> bool {
        let meta = self.nbe.metas.get(id);
        meta.size.is_none() && meta.solution.is_none()
    }
}
