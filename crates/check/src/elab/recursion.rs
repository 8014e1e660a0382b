//! Uses of what is being defined: recording calls, and the size of a sized type inside its own constructors.

use super::{Checked, Elaborator};
use crate::core::{DataId, DefId, Elim, Polarity, Term};
use crate::coverage::Coverage;
use crate::messages::DataError;
use crate::print::ShowSizes;
use crate::termination::{self, Member};
use sizewise_syntax::Span;

impl<'s> Elaborator<'s> {
    /// What an application must meet if its head is being defined.
    #[inline]
    pub fn check_recursion(&mut self, head: &Term, spine: &[Elim<Term>], span: Span) -> Checked<()> {
        match *head {
            Term::Def(id) if self.block.contains(Member::Def(id)) => {
                self.in_last_round(|this| this.record_call(id, spine, span));
                Ok(())
            }
            Term::Data(id) if self.block.sized.is_some() => {
                self.in_last_round(|this| this.check_recursive_size(id, spine, span)).unwrap_or(Ok(()))
            }
            _ => Ok(()),
        }
    }

    /// A call under a measure has proved its descent already; the others are decided with the whole block.
    fn record_call(&mut self, callee: DefId, spine: &[Elim<Term>], span: Span) {
        let Some(clause) = self.block.clause.as_ref().filter(|_| !self.rules.in_annotation) else {
            self.block.has_unchecked_mention = true;
            return;
        };
        if self.nbe.signature.def(callee).measured_type.is_some() {
            return;
        }
        let mut call = termination::relate_call(&mut self.nbe, clause, callee, spine, span);
        if call.has_doubtful_sizes() {
            (call.hypotheses, call.reasons) = (self.hypotheses_note(), self.wording().reasons_for_sizes_at(span));
        }
        self.block.calls.push(call);
    }

    /// Inside its own constructors, a sized type occurs at just the constructor's size.
    fn check_recursive_size(&mut self, id: DataId, spine: &[Elim<Term>], span: Span) -> Checked<()> {
        let Some((_, size)) = self.block.sized.filter(|&(own, size)| own == id && size < self.nbe.context.level())
        else {
            return Ok(());
        };
        let position = self.nbe.signature.data(id).parameters;
        let arguments: Vec<_> =
            spine.iter().filter_map(Elim::argument).map(|argument| self.nbe.eval_here(argument)).collect();
        let exact = arguments.get(position).and_then(|it| self.nbe.as_variable_offset(it)) == Some((size, 0));
        if exact
            && arguments
                .iter()
                .enumerate()
                .all(|(at, it)| at == position || self.nbe.occurrence(it, size) == Polarity::Erased)
        {
            return Ok(());
        }
        Err(self.error(span, DataError::RecursiveSize { data: id, size }))
    }

    /// The coverage pass, for clauses of the block.
    pub fn coverage(&mut self) -> Coverage<'_, 's> {
        Coverage::new(&mut self.nbe, &mut self.facts, self.source, self.block.doubtful_from())
    }
}
