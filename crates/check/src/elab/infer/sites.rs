//! The places that a program leaves out, each with an unknown that lasts across rounds.

use crate::core::{Dimension, MetaId, Polarity, Term, Value};
use crate::elab::{Checked, Elaborator};
use crate::nbe::{Layer, SizeMeta, Wanted};
use sizewise_syntax::Span;

impl Elaborator<'_> {
    /// The term for a place that the program leaves out: an unknown, or its solution, checked against `ty`.
    /// With no type, the place is itself a type.
    pub fn left_out(&mut self, span: Span, ty: Option<&Value>, wanted: Wanted) -> Checked<Term> {
        let (key, scope) = ((span, self.visit(span)), self.nbe.context.level());
        let is_size = ty.is_some_and(|ty| self.nbe.force(ty).is_size_type());
        let known = self.inference.sites.get(&key).copied();
        let id =
            match known.filter(|&id| self.nbe.metas.get(id).scope == scope && self.nbe.metas.is_size(id) == is_size) {
                Some(id) if (id.0 as usize) < self.inference.settled => {
                    let value = self.nbe.meta_here(id);
                    let term = self.nbe.quote(&value);
                    self.nbe.site = span;
                    if let Some(ty) = ty {
                        self.recheck(&term, ty).inspect_err(|_| self.inference.has_misfit |= !is_size)?;
                    }
                    return Ok(term);
                }
                Some(id) => id,
                None => self.nbe.new_meta(scope, is_size),
            };
        self.inference.sites.insert(key, id);
        let size = is_size.then(|| SizeMeta {
            hypotheses: self.nbe.hypotheses(),
            greatest: self.prefers_greatest(),
            forces_variable: false,
        });
        let meta = self.nbe.metas.revisit(id);
        (meta.span, meta.wanted, meta.size) = (span, Some(wanted), size);
        if let Some(ty) = ty.filter(|_| self.inference.checks_early && !is_size) {
            self.check_early(id, ty, span);
        }
        Ok(Term::Meta(id))
    }

    /// Unification finds the `a` of `{A : Set} {a : A}` with no look at its type, so the sizes in `A` have yet to learn
    /// that it must fit. An error is left to the last round.
    #[cold]
    fn check_early(&mut self, id: MetaId, ty: &Value, span: Span) {
        if self.nbe.metas.has_open_terms() {
            return self.nbe.block_round();
        }
        let value = self.nbe.meta_here(id);
        let term = self.nbe.quote(&value);
        self.nbe.site = span;
        self.recheck(&term, ty).ok();
    }

    /// Counts how often this round has come to a place.
    pub fn visit(&mut self, span: Span) -> u32 {
        let visits = self.inference.visits.entry(span).or_default();
        *visits += 1;
        *visits
    }

    /// In a declared type a depth is best large, and a height small.
    fn prefers_greatest(&self) -> bool {
        // Inside a clause a greater size could spoil a descent, and gains nothing.
        self.inference
            .declared_type
            .filter(|_| self.block.clause.is_none())
            .is_some_and(|(start, always)| always || self.nbe.context.position.since(start) == Polarity::Negative)
    }

    /// The same for the unknown sizes in a type that was inferred: those of its last result that are depths.
    pub fn prefer_informative_sizes(&mut self, ty: &Value) {
        if self.block.clause.is_none() {
            self.prefer_greatest(ty, Dimension::Depth);
        }
    }

    /// To be told the type that a top-level `let` states.
    pub fn note_stated_type(&mut self, ty: &Term) {
        self.inference.has_stated_type = self.is_last_round() || !ty.subterms().any(|it| matches!(it, Term::Meta(_)));
    }

    /// Has the unknown heights or depths of a type's values take their greatest solution.
    pub fn prefer_greatest(&mut self, ty: &Value, dimension: Dimension) {
        let ty = self.nbe.resolve(ty);
        let Some(neutral) = ty.as_neutral().filter(|_| !self.is_last_round()) else { return };
        for (elim, polarity) in neutral.spine.iter().zip(self.nbe.spine_polarities(neutral)) {
            let is_negative = polarity == Polarity::Negative;
            match elim.argument() {
                Some(size) if is_negative == (dimension == Dimension::Depth) && self.nbe.is_size(size) => {
                    for id in self.nbe.size_of(size).unknowns() {
                        self.nbe.metas.all[id].size.iter_mut().for_each(|size| size.greatest = true);
                    }
                }
                Some(part) if !is_negative => _ = self.deeper(|this| this.prefer_greatest(part, dimension)),
                _ => {}
            }
        }
    }

    /// An unknown that stands at no place of its own, for a part of another's solution.
    pub fn auxiliary_meta(&mut self, ty: Option<&Value>) -> Value {
        let is_size = ty.is_some_and(|ty| self.nbe.force(ty).is_size_type());
        let id = self.nbe.new_meta(self.nbe.context.level(), is_size);
        self.nbe.meta_here(id)
    }
}
