//! Defining a value field by field: a later field's type mentions the earlier ones, so these compute by then.

use super::{Checked, Elaborator};
use crate::core::{Body, Clause, DefId, Elim, Field, Former, Global, Spine, Term, Value};
use crate::properties;
use crate::termination::Place;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{self, Expr, Ident};
use std::borrow::Cow;

/// More clauses than this are checked in the order in which they are written.
const MOST_REORDERED: usize = 200;

impl Elaborator<'_> {
    /// The clauses in the order in which they are checked: as written, but with a field before those that depend on it.
    /// Clauses for different fields never both match, so they may change places.
    pub fn in_order_of_fields<'c>(&mut self, id: DefId, written: &'c [ast::Clause]) -> Cow<'c, [ast::Clause]> {
        let with_fields = written.iter().filter(|it| self.copatterns(it).next().is_some()).count();
        if with_fields < 2 || written.len() > MOST_REORDERED {
            return Cow::Borrowed(written);
        }
        let Some(clauses) = self.with_copatterns_apart(id, written) else { return Cow::Borrowed(written) };
        let mut order: Vec<&ast::Clause> = Vec::new();
        for clause in &clauses {
            let mut place = order.len();
            for (at, earlier) in order.iter().enumerate().rev() {
                let parting = self.copatterns(clause).zip(self.copatterns(earlier)).find(|(a, b)| a.name != b.name);
                let Some((own, other)) = parting.and_then(|(a, b)| self.siblings(a, b)) else { break };
                if properties::depends_on(&mut self.nbe, other, own) {
                    place = at;
                }
            }
            order.insert(place, clause);
        }
        match order.iter().zip(&clauses).all(|(a, b)| std::ptr::eq(*a, b)) {
            true => Cow::Borrowed(written),
            false => Cow::Owned(order.into_iter().cloned().collect()),
        }
    }

    fn copatterns<'c>(&self, clause: &'c ast::Clause) -> impl Iterator<Item = &'c Ident> {
        clause.patterns.iter().filter_map(|it| self.as_copattern(it))
    }

    /// The fields of these names, if they are of one constructor.
    fn siblings(&self, first: &Ident, second: &Ident) -> Option<(Field, Field)> {
        let signature = &self.nbe.signature;
        let Global::Field(data) = signature.lookup(&first.name)?.global else { return None };
        signature.data(data).constructors.iter().find_map(|&constructor| {
            let arguments = &signature.constructor(constructor).arguments;
            let field = |name: &Ident| {
                Some(Field { constructor, position: arguments.iter().position(|it| it.name == name.name)? as u32 })
            };
            field(first).zip(field(second))
        })
    }

    /// Checks an argument of a constructor. A function in a field of the result is read as a copattern would be:
    /// `f = c (\ x -> e)` is `f .g x = e`.
    pub(super) fn check_field(&mut self, field: Field, expr: &Expr, ty: &Value) -> Checked<Term> {
        let is_copattern = self.block.is_result
            && self.nbe.signature.is_plain_record(self.nbe.signature.constructor(field.constructor).data)
            && self.nbe.force(ty).as_quantifier(Former::Function).is_some()
            && properties::has_independent_fields(&self.nbe.signature, field.constructor);
        self.with_result(is_copattern, |this| {
            this.under_lambda(Place::Field(field), |this| this.check_in_place(expr, ty))
        })
    }

    /// Lets the clauses before those of this copattern unfold. They are a prefix of the definition, so whatever they
    /// compute, the whole computes too. The field's type uses the fields that it depends on, which counts as a call.
    /// So does a later field's use of this one, since that field may be vacuous and have no clause.
    pub(super) fn rely_on_earlier_fields(&mut self, def: DefId, patterns: &Spine, field: Field, span: Span) {
        let place = |field| patterns.iter().map(Place::from).chain([Place::Field(field)]).collect::<Vec<_>>();
        for position in field.position + 1..self.nbe.signature.constructor(field.constructor).arguments.len() as u32 {
            let later = Field { position, ..field };
            if self.is_last_round() && properties::depends_on(&mut self.nbe, later, field) {
                self.in_last_round(|this| this.record_mention((def, &place(later)), (def, &place(field)), span));
            }
        }
        let earlier = (0..field.position).map(|position| Field { position, ..field });
        let mut used: Vec<_> = earlier.filter(|&it| properties::is_depended_on(&self.nbe.signature, it)).collect();
        if used.is_empty() {
            return;
        }
        used.retain(|&it| properties::depends_on(&mut self.nbe, field, it));
        for &other in &used {
            self.in_last_round(|this| this.record_mention((def, &place(field)), (def, &place(other)), span));
        }
        let is_own = |it: &&Clause| matches!(it.patterns.get(patterns.len()), Some(Elim::Field(it)) if *it == field);
        let body = self.block.clauses.as_ref().map_or(Body::Rejected, |clauses| {
            let own = clauses.iter().rev().take_while(is_own).count();
            Body::Partial(clauses[..clauses.len() - own].into())
        });
        self.unfold_as(def, body);
    }

    /// Lets all clauses unfold while `work` runs, if the type of some field needs that.
    pub fn with_fields_defined(&mut self, def: DefId, clauses: &[Clause], work: impl FnOnce(&mut Self)) {
        if clauses.iter().any(|it| properties::decisive_fields(&self.nbe.signature, it).next().is_some()) {
            self.unfold_as(def, Body::Partial(clauses.into()));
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
