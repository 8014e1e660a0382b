//! The size constraints of a declaration, under the template of each signature.

use super::head::Head;
use super::search::{Call, Clause, Parameter, Role};
use super::slots::{Filling, Slot, Standing};
use super::types::binds_size;
use crate::core::Dimension;
use crate::core::{DataId, DefId, Global};
use crate::decl::function::function_signature;
use crate::decl::verdicts::{new_owner, take_grounds};
use crate::elab::build::At;
use crate::elab::{Delays, Elaborator};
use crate::elab::{Gathered, Use, Used};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Decl, DeclKind, Entry, Name};

/// The most sizes that one signature may leave to inference. The rest are `#`.
pub(super) const MOST_SLOTS: usize = 64;

/// A function or `let` whose signature is being inferred. Its *sizes* are the slots, and then the written variables.
pub(super) struct Subject {
    /// As written.
    pub head: Head,
    pub slots: Vec<Slot>,
    /// The size variables among its arguments, each with the number of arguments before it.
    pub written: Vec<(Name, usize)>,
    pub has_further_slots: bool,
    /// The head with a variable in each slot, and the position of the first among its arguments.
    template: (Head, usize),
}

pub(super) struct Constraints {
    pub clauses: Vec<Clause>,
    pub traces: Vec<Trace>,
    /// Some are missing, because of a hole or of an earlier error.
    pub is_unfinished: bool,
}

/// What only an explanation needs of a clause.
pub(super) struct Trace {
    pub owners: Vec<Span>,
    pub sites: Vec<Span>,
    pub uses: Vec<Use>,
}

impl Subject {
    pub fn parameters(&self) -> Vec<Parameter> {
        let of_slot = |slot: &Slot| Parameter {
            role: slot.role,
            is_depth: slot.dimension == Dimension::Depth,
            family: Some(slot.family.clone()),
            sees: self.slots.len() + self.written.iter().filter(|it| it.1 < slot.argument).count(),
            may_be_strict: matches!(
                (slot.dimension, slot.standing),
                (Dimension::Depth, Standing::Argument) | (Dimension::Height, Standing::Given | Standing::Result)
            ),
        };
        let written = Parameter { role: Role::Variable, is_depth: false, family: None, sees: 0, may_be_strict: false };
        self.slots.iter().map(of_slot).chain(self.written.iter().map(|_| written.clone())).collect()
    }

    /// For each size, its position among the template's arguments.
    fn positions(&self) -> impl Iterator<Item = usize> + '_ {
        let (first, count) = (self.template.1, self.slots.len());
        (first..first + count).chain(self.written.iter().map(move |&(_, at)| if at < first { at } else { at + count }))
    }
}

pub(super) fn subject(elab: &mut Elaborator, head: Head) -> Subject {
    let (mut template, mut slots, mut names, mut has_further_slots) = (head.clone(), Vec::new(), Vec::new(), false);
    let additions = template.fill(&elab.nbe.signature, elab.source, &mut |slot, at: At| {
        has_further_slots = slots.len() == MOST_SLOTS;
        let name = (!has_further_slots).then(|| Name::from(format!("%{}", slots.len())))?;
        slots.push(slot);
        names.push(name.clone());
        Some(Filling { size: at.name(&name), below: None })
    });
    elab.facts.used.extend(additions.abbreviations.iter().map(|&id| elab.nbe.signature.def(id).owner));
    let (first, mut written, mut position) = (template.bind_variables(&names).position, Vec::new(), 0);
    for entry in head.entries() {
        let Entry::Binder(binder) = entry else { continue };
        if binds_size(elab, entry) {
            written.extend(binder.names.iter().map(|it| it.name.clone()).zip(position..));
        }
        position += binder.names.len().max(1);
    }
    Subject { head, slots, written, has_further_slots, template: (template, first) }
}

/// Gives nothing if a clause has an error or is missing. It leaves facts and declarations behind.
pub(super) fn gather(elab: &mut Elaborator, decls: &mut [Decl], subjects: &[Subject]) -> Option<Constraints> {
    decls.iter_mut().zip(subjects).for_each(|(decl, subject)| subject.template.0.clone().put_into(decl));
    let probe = elab.probe.take();
    let skipped_rewrites = std::mem::replace(&mut elab.facts.skips_rewrites, true);
    let (start, signature) = (elab.facts.mark(), elab.nbe.signature.mark());
    // A delay round each call asks for the least depth. It may also hide what a polymorphic call is to give.
    let gathered = [Delays::Everywhere, Delays::WhereNeeded].into_iter().find_map(|delays| {
        elab.facts.rewind(start);
        elab.nbe.signature_mut().truncate(signature);
        let gathered = elab.with_rules(|rules| rules.delays = delays, |elab| gather_all(elab, decls, subjects));
        elab.block = Default::default();
        gathered
    });
    (elab.probe, elab.facts.skips_rewrites) = (probe, skipped_rewrites);
    let is_unfinished = take_grounds(elab).skipped;
    let (clauses, traces) = gathered?.into_iter().unzip();
    Some(Constraints { clauses, traces, is_unfinished })
}

fn gather_all(elab: &mut Elaborator, decls: &[Decl], subjects: &[Subject]) -> Option<Vec<(Clause, Trace)>> {
    let first = DefId(elab.nbe.signature.defs.len() as u32);
    if let [Decl { span, kind: DeclKind::Let { definition, .. } }] = decls {
        elab.naming.enter(*span);
        let gathered = elab.gathering(|elab| elab.definition(definition, &mut |_, _| {}))?;
        let levels = subjects[0].positions().map(|position| Some(position as u32)).collect();
        return Some(vec![clause_of(gathered, 0, definition.body.span, levels, first, subjects)]);
    }
    let functions = decls.iter().filter_map(|it| if let DeclKind::Function(it) = &it.kind { Some(it) } else { None });
    elab.block.first = Some((first, DataId(elab.nbe.signature.data.len() as u32)));
    for function in functions.clone() {
        let owner = new_owner(elab, &function.name.name);
        function_signature(elab, function, owner, false).ok()?;
    }
    let mut all = Vec::new();
    let ids = || (first.0..).map(DefId);
    functions.clone().zip(ids()).for_each(|(it, id)| elab.nbe.signature_mut().bind(&it.name, Global::Def(id)));
    for (number, (function, id)) in functions.zip(ids()).enumerate() {
        let written = elab.in_order_of_fields(id, function.clauses.as_deref()?);
        let clauses = elab.clauses_to_check(id, &written);
        if clauses.is_empty() {
            all.push(postulate(number, function.body, &subjects[number]));
        }
        for clause in clauses.iter() {
            elab.naming.enter(clause.span);
            let gathered = elab.gathering(|elab| elab.check_clause(id, clause))?;
            let patterns = &elab.block.clause.as_ref()?.patterns;
            let level = |position: usize| Some(patterns.get(position)?.argument()?.as_variable()?.0);
            let levels: Vec<_> = subjects[number].positions().map(level).collect();
            levels[..subjects[number].slots.len()].iter().try_for_each(|level| level.map(|_| ()))?;
            all.push(clause_of(gathered, number, clause.span, levels, first, subjects));
        }
        elab.block.clause = None;
    }
    Some(all)
}

fn clause_of(
    gathered: Gathered,
    function: usize,
    span: Span,
    levels: Vec<Option<u32>>,
    first: DefId,
    subjects: &[Subject],
) -> (Clause, Trace) {
    let Gathered { unknowns, owners, constraints, sites, uses } = gathered;
    let call = |used: &Use| {
        let Used::Member(id, arguments, hypotheses) = &used.what else { return None };
        let callee = (id.0 - first.0) as usize;
        let sizes = subjects[callee].positions().map(|position| arguments.get(position).cloned().flatten()).collect();
        Some(Call { callee, span: used.span, sizes, hypotheses: hypotheses.clone() })
    };
    let calls = uses.iter().filter_map(call).collect();
    (Clause { function, span, levels, unknowns, constraints, calls }, Trace { owners, sites, uses })
}

/// Nothing is known of a function without clauses, so each of its bounds must be at least `#`.
fn postulate(function: usize, span: Span, subject: &Subject) -> (Clause, Trace) {
    use sizewise_sizes::{Atom, Constraint, Inequality, Size};
    let unbounded = |(level, _)| {
        let inequality = Inequality { lower: Size::Infinity, strict: false, upper: Size::atom(Atom::Variable(level)) };
        Constraint { inequality, hypotheses: Default::default() }
    };
    let constraints: Vec<_> = (0..).zip(&subject.slots).filter(|it| it.1.role == Role::Bound).map(unbounded).collect();
    let levels = (0..).zip(subject.positions()).map(|(level, _)| Some(level)).collect();
    let trace = Trace { owners: Vec::new(), sites: vec![span; constraints.len()], uses: Vec::new() };
    (Clause { function, span, levels, unknowns: Vec::new(), constraints, calls: Vec::new() }, trace)
}
