//! Defining a value field by field: a later field's type mentions the earlier ones, so these compute by then.

use super::Elaborator;
use crate::core::{Body, Clause, DefId, Elim, Field, Spine};
use crate::properties;
use crate::termination::Place;
use sizewise_syntax::Span;

impl Elaborator<'_> {
    /// Lets the clauses before those of this copattern unfold. They are a prefix of the definition, so whatever they
    /// compute, the whole computes too. The field's type uses the fields that it depends on, which counts as a call.
    pub(super) fn rely_on_earlier_fields(&mut self, def: DefId, patterns: &Spine, field: Field, span: Span) {
        let earlier = (0..field.position).map(|position| Field { position, ..field });
        let used: Vec<_> = earlier.filter(|&it| properties::is_depended_on(&self.nbe.signature, it)).collect();
        if used.is_empty() {
            return;
        }
        let place = |field| patterns.iter().map(Place::from).chain([Place::Field(field)]).collect::<Vec<_>>();
        for &other in &used {
            self.in_last_round(|this| this.record_mention((def, &place(field)), (def, &place(other)), span));
        }
        let is_own = |it: &&Clause| matches!(it.patterns.get(patterns.len()), Some(Elim::Field(it)) if *it == field);
        let body = self.block.clauses.as_ref().map_or(Body::Rejected, |clauses| {
            let own = clauses.iter().rev().take_while(is_own).count();
            match &clauses[..clauses.len() - own] {
                // No clauses at all would make it a postulate.
                [] => Body::Pending,
                earlier => Body::Clauses(earlier.into()),
            }
        });
        self.unfold_as(def, body);
    }

    /// Lets all clauses unfold while `work` runs, if the type of some field needs that.
    pub fn with_fields_defined(&mut self, def: DefId, clauses: &[Clause], work: impl FnOnce(&mut Self)) {
        if clauses.iter().any(|it| properties::decisive_fields(&self.nbe.signature, it).next().is_some()) {
            self.unfold_as(def, Body::Clauses(clauses.into()));
        }
        work(self);
        self.stop_unfolding(def);
    }

    pub fn stop_unfolding(&mut self, def: DefId) {
        if !matches!(self.nbe.signature.def(def).body, Body::Pending) {
            self.unfold_as(def, Body::Pending);
        }
    }

    fn unfold_as(&mut self, def: DefId, body: Body) {
        self.nbe.signature_mut().def_mut(def).body = body;
        self.nbe.context.knowledge_changed();
    }
}
