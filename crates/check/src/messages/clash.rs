//! Explaining inferred sizes: the chain of inequalities that forces one.

use super::Wording;
use crate::nbe::{Meta, Wanted};
use crate::print::{ShowSizes, excerpt};
use sizewise_syntax::{Problem, Span};

const LONGEST_CHAIN: usize = 6;

impl Wording<'_, '_> {
    pub(super) fn clash(&mut self, span: Span, violated: usize) -> Problem {
        let names = self.nbe.metas.origins[violated].1.clone();
        let constraint = &self.nbe.metas.constraints[violated];
        let unknowns: Vec<_> = constraint.inequality.lower.unknowns().collect();
        let values = self.nbe.metas.solution.as_ref().map_or(&[][..], |it| &it.values);
        let mut facts: Vec<_> = constraint.hypotheses.substitute(values).iter().cloned().collect();
        facts.reverse();
        let needed = self.show_solved(violated);
        let message = format!("No choice of sizes works here: it would need `{needed}`.");
        let mut problem = Problem::error("size/unsolvable", span, message).note(self.list_hypotheses(&facts, &names));
        problem.related = unknowns.into_iter().flat_map(|unknown| self.reasons(unknown)).take(LONGEST_CHAIN).collect();
        problem.help("Check that each signature involved promises as much about sizes as its body delivers.")
    }

    /// Why the sizes inferred for the call at this place cannot be smaller.
    pub fn reasons_for_sizes_at(&mut self, call: Span) -> Vec<(Span, String)> {
        let here = |(_, meta): &(usize, &Meta)| meta.size.is_some() && meta.span.start == call.start;
        let unknowns: Vec<_> = self.nbe.metas.all.iter().enumerate().filter(here).map(|(id, _)| id).collect();
        unknowns.into_iter().flat_map(|unknown| self.reasons(unknown)).take(LONGEST_CHAIN).collect()
    }

    fn reasons(&mut self, unknown: usize) -> Vec<(Span, String)> {
        let Some(solution) = self.nbe.metas.solution.as_ref().filter(|it| unknown < it.values.len()) else {
            return Vec::new();
        };
        let chain = solution.chain(&self.nbe.metas.constraints, unknown);
        let mut reasons: Vec<_> = chain
            .into_iter()
            .filter_map(|(raised, at)| Some((self.nbe.metas.origins[at].0, self.show_demand(raised, at)?)))
            .collect();
        reasons.dedup();
        reasons
    }

    fn show_solved(&mut self, at: usize) -> String {
        let inequality = &self.nbe.metas.constraints[at].inequality;
        let solved = self.nbe.metas.solution.as_ref().and_then(|it| inequality.substitute(&it.values));
        self.show_inequality_in(&solved.unwrap_or_else(|| inequality.clone()), &self.nbe.metas.origins[at].1.clone())
    }

    /// What a constraint does to an unknown; nothing for one that stands at no place of the source.
    fn show_demand(&mut self, raised: usize, at: usize) -> Option<String> {
        let meta = &self.nbe.metas.all[raised];
        let subject = match meta.wanted.as_ref()? {
            Wanted::Argument(_) => format!("`{}` needs a hidden size of", excerpt(meta.span.text(self.source))),
            _ => "a size that is left out must be".to_owned(),
        };
        let value = self.nbe.metas.solution.as_ref()?.values[raised].clone();
        Some(format!("here {subject} at least `{}`", self.show_size_in(&value, &self.nbe.metas.origins[at].1.clone())))
    }
}
