//! Uses of what is being defined: recording calls, and the size of a sized type inside its own constructors.

use super::{Checked, Elaborator};
use crate::core::{DataId, DefId, Elim, Former, Polarity, Term, Value};
use crate::coverage::Coverage;
use crate::messages::DataError;
use crate::nbe::Layer;
use crate::print::ShowSizes;
use crate::termination::{Member, Place, RecordedCall};
use sizewise_syntax::Span;

/// How many further arguments of a point-free clause are followed.
const MOST_AWAITED: usize = 16;

impl<'s> Elaborator<'s> {
    /// What an application must meet if its head is being defined.
    #[inline]
    pub fn check_recursion(&mut self, head: &Term, spine: &[Elim<Term>], span: Span) -> Checked<()> {
        self.check_recursion_at(head, spine, None, span)
    }

    /// `result` is the type of the clause's result, if the application gives that.
    #[inline]
    pub(super) fn check_recursion_at(
        &mut self,
        head: &Term,
        spine: &[Elim<Term>],
        result: Option<&Value>,
        span: Span,
    ) -> Checked<()> {
        match *head {
            Term::Data(id) if self.block.sized.is_some() => {
                return self.in_last_round(|this| this.check_recursive_size(id, spine, span)).unwrap_or(Ok(()));
            }
            Term::Def(id) if self.block.contains(Member::Def(id)) => {}
            Term::Var(index) if self.local_function(index).is_some() => {}
            _ => return Ok(()),
        }
        self.in_last_round(|this| this.scoped(|this| this.record_call(head, spine, result, span)));
        Ok(())
    }

    /// Records the call of a function of the block, or those that the use of a local function makes.
    fn record_call(&mut self, head: &Term, spine: &[Elim<Term>], result: Option<&Value>, span: Span) {
        let local = if let Term::Var(index) = *head { self.local_function(index) } else { None };
        let mut arguments: Vec<_> =
            spine.iter().map(|elim| Place::from(&elim.map(|it| self.nbe.eval_here(it)))).collect();
        let awaited = result.map_or_else(Vec::new, |ty| self.awaited_arguments(ty));
        arguments.extend_from_slice(&awaited);
        match (head, local) {
            _ if self.rules.in_dot_pattern => {}
            (_, Some(local)) => self.record_use(local, arguments, awaited, span),
            (&Term::Def(callee), _) => self.relate_call(callee, arguments, awaited, span),
            _ => {}
        }
    }

    /// A call under a measure has proved its descent already; the others are decided with the whole block.
    pub(super) fn relate_call(&mut self, callee: DefId, mut arguments: Vec<Place>, awaited: Vec<Place>, span: Span) {
        if self.nbe.signature.def(callee).measured_type.is_some() {
            return;
        }
        let Some((caller, mut patterns)) = self.caller() else {
            self.block.has_unchecked_mention = true;
            return;
        };
        patterns.extend(awaited);
        for places in [&mut patterns, &mut arguments] {
            while let Some(Place::Blank) = places.last() {
                places.pop();
            }
        }
        if self.is_mention() {
            return self.record_mention((caller, &patterns), (callee, &arguments), span);
        }
        let mut call = self.block.relating.relate(&mut self.nbe, (caller, &patterns), (callee, &arguments), span);
        if call.has_doubtful_sizes() {
            (call.hypotheses, call.reasons) = (self.hypotheses_note(), self.wording().reasons_for_sizes_at(span));
        }
        self.block.calls.push(call);
    }

    pub(super) fn is_mention(&self) -> bool {
        self.rules.in_annotation || self.block.clause.is_none()
    }

    /// A function that stands in a type can be taken out of it, so it has to descend like a call.
    pub(super) fn record_mention(&mut self, caller: (DefId, &[Place]), callee: (DefId, &[Place]), span: Span) {
        if self.nbe.signature.def(callee.0).measured_type.is_none() {
            let call = self.block.relating.relate(&mut self.nbe, caller, callee, span);
            self.block.calls.push(RecordedCall { is_mention: true, ..call });
        }
    }

    /// The function whose clause or signature is being checked, with the arguments that it has by here.
    pub(super) fn caller(&self) -> Option<(DefId, Vec<Place>)> {
        if let Some(clause) = &self.block.clause {
            let further = self.block.further.iter().cloned();
            return Some((clause.def, clause.patterns.iter().map(Place::from).chain(further).collect()));
        }
        let (def, end) = self.block.signature?;
        Some((def, self.nbe.context.locals[..end.0 as usize].iter().map(|it| Place::Value(it.value.clone())).collect()))
    }

    /// A variable for each argument that a result still takes: the clause `f = g` is read as `f x = g x`. A size gets
    /// no bound, since nothing says that it is ever given.
    fn awaited_arguments(&mut self, result: &Value) -> Vec<Place> {
        let (mut ty, mut awaited) = (self.nbe.force(result), Vec::new());
        while let Some((binder, domain)) = ty.as_quantifier(Former::Function).filter(|_| awaited.len() < MOST_AWAITED) {
            let variable = self
                .nbe
                .fresh(&binder.name, &if domain.is_size_type() { self.nbe.size_type() } else { domain.clone() });
            awaited.push(Place::Value(variable.clone()));
            let rest = self.nbe.instantiate(&ty, variable);
            ty = self.nbe.force(&rest);
        }
        awaited
    }

    /// Checks the body of a lambda. If that gives a result, `argument` is one more of its patterns.
    pub(super) fn under_lambda<T>(&mut self, argument: Place, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.block.further.len();
        self.block.further.extend(self.block.is_result.then_some(argument));
        let body = check(self);
        self.block.further.truncate(outer);
        body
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
