//! The hidden arguments that an application leaves out.

use super::application::Applying;
use super::notation::is_list_literal;
use super::{Checked, Elaborator, Stop};
use crate::core::{Elim, Former, Kind, Mode, Polarity, Term, Value};
use crate::nbe::{Layer, Wanted};
use sizewise_syntax::Span;

impl Elaborator<'_> {
    /// ```text
    ///  Γ ⊢ f ⇒ {x : A} -> B    a is left out, at type A
    /// ──────────────────────────────────────────────────
    ///                   Γ ⊢ f ⇒ B[a/x]
    /// ```
    pub(super) fn insert_argument(&mut self, applying: &mut Applying, ty: &Value) -> Checked<()> {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { return Err(Stop::Silent) };
        let (call, wanted) = (applying.expr.span, Wanted::Argument(binder.name.clone()));
        let term = self.under(Polarity::Erased, |this| this.left_out(call, Some(domain), wanted))?;
        if matches!((&applying.head, domain.kind()), (Some(Term::Var(_)), Kind::Below(..))) {
            self.nbe.metas.note_forcing(&term);
        }
        self.supply_hidden(applying, ty, term)
    }

    pub(super) fn supply_hidden(&mut self, applying: &mut Applying, ty: &Value, term: Term) -> Checked<()> {
        let Kind::Quantifier(_, domain, _) = ty.kind() else { return Err(Stop::Silent) };
        let call = applying.expr.span;
        if std::mem::take(&mut applying.piped) {
            self.facts.rewrite(Span::point(call.start), "(");
            self.facts.rewrite(Span::point(call.end), ")");
            applying.so_far = call;
        }
        if !is_list_literal(applying.expr) {
            self.hint_argument(applying.so_far.end, call, &term, domain);
        }
        applying.inserted = true;
        applying.ty = self.pass_argument(&term, ty, call)?;
        applying.spine.push(Elim::Arg(Mode::Hidden, term));
        Ok(())
    }

    /// Inserts the hidden arguments that the type shows, and those behind a `cofun` where `force` agrees.
    pub(super) fn insert_trailing(
        &mut self,
        applying: &mut Applying,
        mut force: impl FnMut(&mut Self, &Value) -> bool,
    ) -> Checked<()> {
        let mut forced = false;
        loop {
            applying.ty = self.discharge(applying.ty.clone(), applying.expr.span)?;
            if !self.nbe.signature.history.hidden_binders {
                return Ok(());
            }
            let mut ty = self.nbe.force(&applying.ty);
            // One delay is forced at most, since a type may consist of delays alone.
            if !forced && ty.as_neutral().is_some() && ty.as_data().is_none() && force(self, &ty) {
                (ty, forced) = (self.nbe.whnf(&ty), true);
            }
            match ty.as_quantifier(Former::Function) {
                Some((binder, _)) if binder.hidden => self.insert_argument(applying, &ty)?,
                _ => return Ok(()),
            }
        }
    }

    pub(super) fn close_application(&mut self, applying: &Applying) {
        if applying.inserted && applying.tight {
            self.facts.rewrite(Span::point(applying.expr.span.start), "(");
            self.facts.rewrite(Span::point(applying.expr.span.end), ")");
        }
    }
}
