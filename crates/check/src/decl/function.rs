//! `fun` and `cofun`: the signature with its measure, and the clauses.

use super::block::{CheckedBody, Member, MemberKind};
use crate::checker::{Checked, Checker};
use crate::core::{Body, Def, DefId, Guard, GuardKind, Owner, Quantifier, Term};
use crate::elab::flatten;
use crate::facts::{FactsMark, HintKind};
use crate::termination::Descent;
use crate::verdict::Grounds;
use sizewise_syntax::ast::{Entry, Function, Measure};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn function_signature(
        &mut self,
        function: &Function,
        owner: Owner,
        with_data: bool,
    ) -> Checked<(DefId, String)> {
        let id = DefId(self.signature.defs.len() as u32);
        let read = |this: &mut Self| {
            // A size that a signature leaves open is as large as it can be.
            this.metas.signature = Some((this.context.position, true));
            this.function_type(&function.signature, Some(id).filter(|_| !with_data))
        };
        let typed = self.with_rules(|rules| rules.no_automatic_erasure = with_data, |this| this.inferring(read))?;
        let plain = without_measure(&typed.term);
        let measured_type = plain.as_ref().map(|_| self.eval_here(&typed.term));
        let term = plain.unwrap_or(typed.term);
        let (name, ty) = (function.name.name.clone(), self.eval_here(&term));
        self.note_type(function.name.span, Some(&name), &ty);
        self.signature_mut().defs.push(Rc::new(Def {
            name,
            ty,
            body: Body::Pending,
            lazy: function.lazy,
            abbreviates: false,
            owner,
            measured_type,
        }));
        Ok((id, self.show_term(&term)))
    }

    /// Either no function of a block has a measure, or all have, of one length.
    pub(super) fn require_alike_measures(&mut self, members: &mut [Member]) {
        let length = |member: &Member| {
            if let MemberKind::Function(function, Some(_)) = member.kind {
                Some(measure_of(function).map(|it| it.sizes.len()))
            } else {
                None
            }
        };
        let Some((first, wanted)) = members.iter().find_map(|member| Some((member.name, length(member)?))) else {
            return;
        };
        let Some(odd) =
            members.iter().find(|member| length(member).is_some_and(|found| found != wanted)).map(|member| member.name)
        else {
            return;
        };
        let problem = Problem::error(
            "termination/unlike-measures",
            odd.span,
            format!("The measures of `{}` and `{}` cannot be compared.", first.name, odd.name),
        );
        self.facts.problems.push(
            problem
                .related(first.span, "declared here")
                .help("Give all functions of the block a measure of the same length, or none."),
        );
        members.iter_mut().for_each(|member| member.grounds.rejected = true);
    }

    /// `None` if the member is no function with a signature.
    pub(super) fn function_body(&mut self, member: &Member) -> Option<CheckedBody> {
        let MemberKind::Function(function, Some(id)) = member.kind else { return None };
        let (start, first_call) = (self.facts.mark(), self.block.measured_calls.len());
        self.block.delays_openly = false;
        let written = function.clauses.as_deref().filter(|_| !member.grounds.rejected);
        let checked: Vec<_> = written.unwrap_or_default().iter().map(|clause| self.clause(id, clause)).collect();
        let clauses: Option<Rc<[_]>> = written.and(checked.into_iter().collect());
        self.block.clause = None;
        if let Some(clauses) = &clauses {
            self.cover_function(id, function, clauses);
        }
        let rejected = self.is_faulty(start) || (clauses.is_none() && self.source_is_broken);
        let grounds = Grounds { rejected, skipped: self.facts.skipped || clauses.is_none(), ..self.take_grounds() };
        let calls: Vec<_> = self.block.measured_calls.drain(first_call..).map(|(_, call)| call).collect();
        let measure = measure_of(function).map(|it| crate::print::excerpt(it.span.text(self.source)));
        let fails = calls.iter().any(|call| call.status == crate::CallStatus::Fails);
        Some(CheckedBody {
            clauses,
            grounds,
            descent: Descent { measure, calls, fails, ..Descent::default() },
            is_lazy: self.block.delays_openly,
        })
    }

    fn clause(&mut self, id: DefId, clause: &sizewise_syntax::ast::Clause) -> Option<crate::core::Clause> {
        let (mark, first_call) = (self.facts.mark(), self.block.calls.len());
        self.naming.enter(clause.span);
        self.block.coerced_at_limit = false;
        let outcome = self.inferring(|this| this.check_clause(id, clause));
        if self.block.coerced_at_limit {
            self.block.calls[first_call..].iter_mut().for_each(|call| call.keep_sizes_only());
        }
        self.settle(mark, clause.span, outcome)
    }

    /// Writes inferred measures into the signatures, and makes the block lazy if its written-out form must be.
    pub(super) fn write_block(
        &mut self,
        members: &[Member],
        bodies: &[CheckedBody],
        start: FactsMark,
        with_data: bool,
    ) {
        let functions = || {
            members.iter().filter_map(|member| {
                if let MemberKind::Function(function, Some(_)) = member.kind { Some(function) } else { None }
            })
        };
        if self.facts.inserted_open_bounds > start.inserted_open_bounds {
            functions().filter(|it| !it.lazy).for_each(|function| self.facts.rewrite_plain(function.keyword, "cofun"));
        }
        let place = |(function, body): (&Function, &CheckedBody)| {
            let after = body.descent.writable_after.filter(|_| !with_data)?;
            let (span, arguments, ends_telescope) = binder_at(function, after)?;
            let is_reached = body.clauses.as_ref()?.iter().all(|clause| clause.patterns.len() >= arguments);
            Some((function.name.span, span, ends_telescope, body.descent.measure.clone()?)).filter(|_| is_reached)
        };
        let places: Option<Vec<_>> = functions().zip(bodies).map(place).collect();
        for (name, binder, ends_telescope, measure) in places.unwrap_or_default() {
            let text = if ends_telescope { format!("-> {measure}") } else { measure.clone() };
            self.facts.rewrite(Span::point(binder.end), &format!(" {text}"));
            self.hint(HintKind::Measure, measure, text, binder.end, name);
        }
    }
}

fn measure_of(function: &Function) -> Option<&Measure> {
    flatten(&[], &function.signature)
        .0
        .into_iter()
        .find_map(|entry| if let Entry::Measure(measure) = entry { Some(measure) } else { None })
}

/// The binder of the argument at a position, with the constraints after it: its span, how many arguments there are
/// up to its end, and whether an arrow follows.
fn binder_at(function: &Function, position: usize) -> Option<(Span, usize, bool)> {
    let mut arguments = 0;
    let mut ty = &function.signature;
    while let sizewise_syntax::ast::ExprKind::Pi(entries, body) = &ty.kind {
        for (at, entry) in entries.iter().enumerate() {
            let Entry::Binder(binder) = entry else { return None };
            arguments += binder.names.len().max(1);
            if arguments > position {
                let constrained = matches!(flatten(&entries[at + 1..], body).0.first(), Some(Entry::Constraint { .. }));
                return (!constrained).then_some((binder.span, arguments, at + 1 == entries.len()));
            }
        }
        ty = body;
    }
    None
}

/// The type that the rest of the file sees; `None` if it has no measure.
fn without_measure(ty: &Term) -> Option<Term> {
    match ty {
        Term::Guard(guard) if matches!(guard.kind, GuardKind::Measure(_)) => Some(guard.body.clone()),
        Term::Guard(guard) => {
            Some(Term::Guard(Rc::new(Guard { body: without_measure(&guard.body)?, ..Guard::clone(guard) })))
        }
        Term::Quantifier(it) => {
            Some(Term::Quantifier(Rc::new(Quantifier { body: without_measure(&it.body)?, ..Quantifier::clone(it) })))
        }
        _ => None,
    }
}
