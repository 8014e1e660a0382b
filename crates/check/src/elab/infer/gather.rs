//! Elaborating a clause only to learn its size constraints, which signature inference then solves many times.

use crate::core::{DefId, Elim, Term};
use crate::elab::{Checked, Elaborator, Stop};
use crate::nbe::{Layer, Meta};
use sizewise_sizes::{Constraint, Hypotheses, Size, Unknown};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;

#[derive(Default)]
pub(crate) struct Gathered {
    pub unknowns: Vec<Unknown>,
    /// The application that each unknown is an argument of.
    pub owners: Vec<Span>,
    /// Those without unknowns too.
    pub constraints: Vec<Constraint>,
    /// Where each constraint arose.
    pub sites: Vec<Span>,
    pub uses: Vec<Use>,
}

/// An application of a definition or of a field.
#[derive(Clone)]
pub(crate) struct Use {
    pub span: Span,
    pub what: Used,
}

#[derive(Clone)]
pub(crate) enum Used {
    Earlier(DefId),
    /// A function of the block, with those of its arguments that are sizes.
    Member(DefId, Vec<Option<Size>>, Hypotheses),
    Field(Name),
}

impl Elaborator<'_> {
    /// Runs rounds until only sizes are unknown. Gives nothing if the clause has an error. It leaves facts behind.
    pub fn gathering<T>(&mut self, mut elaborate: impl FnMut(&mut Self) -> Checked<T>) -> Option<Gathered> {
        self.forget_unknowns();
        let is_gathered = self.gather_in_rounds(&mut |this| elaborate(this).map(|_| ())).is_ok();
        let (metas, inference) = (std::mem::take(&mut self.nbe.metas), std::mem::take(&mut self.inference));
        self.nbe.context.opaque_sizes.clear();
        let unknown = |meta: &Meta| Unknown {
            scope: meta.scope.0,
            hypotheses: meta.size.as_ref().map(|it| it.hypotheses.clone()).unwrap_or_default(),
            greatest: false,
        };
        (is_gathered && self.nbe.exhausted().is_none()).then(|| Gathered {
            unknowns: metas.all.iter().map(unknown).collect(),
            owners: metas.all.iter().map(|meta| meta.span).collect(),
            constraints: metas.constraints,
            sites: metas.origins.into_iter().map(|(site, _)| site).collect(),
            uses: inference.uses.unwrap_or_default(),
        })
    }

    fn gather_in_rounds(&mut self, elaborate: &mut dyn FnMut(&mut Self) -> Checked<()>) -> Checked<()> {
        let naming = self.naming.mark();
        loop {
            self.begin_round();
            self.nbe.metas.keep_all_constraints();
            self.inference.uses = Some(Vec::new());
            match self.scoped(|this| elaborate(this)) {
                Err(Stop::Blocked) => self.nbe.block_round(),
                outcome => outcome?,
            }
            self.naming.rewind(naming);
            if !self.nbe.spend(64 + 4 * self.nbe.metas.all.len() as u64) {
                return Err(Stop::Silent);
            } else if !self.needs_another_round()? {
                return Ok(());
            }
        }
    }

    pub fn note_application(&mut self, head: &Term, spine: &[Elim<Term>], span: Span) {
        let (&Term::Def(id), Some(_), false) = (head, &self.inference.uses, self.rules.in_annotation) else { return };
        let what = if self.block.contains(crate::termination::Member::Def(id)) {
            let size = |elim: &Elim<Term>| {
                let Elim::Arg(mode, argument) = elim else { return None };
                let value = mode.is_erased().then(|| self.nbe.eval_here(argument))?;
                let value = self.nbe.resolve(&value);
                self.nbe.is_size(&value).then(|| self.nbe.size_of(&value))
            };
            Used::Member(id, spine.iter().map(size).collect(), self.nbe.hypotheses())
        } else {
            Used::Earlier(id)
        };
        self.inference.uses.get_or_insert_default().push(Use { span, what });
    }

    pub fn note_projection(&mut self, field: &Name, span: Span) {
        if let Some(uses) = &mut self.inference.uses {
            uses.push(Use { span, what: Used::Field(field.clone()) });
        }
    }
}
