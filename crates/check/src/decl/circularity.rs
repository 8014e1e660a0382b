//! A data type may be defined together with functions that take it apart, but not by functions that build it.
//!
//! A constructor is well formed only if the functions in its type are total. One that builds a value of the type is
//! total only if the constructors are well formed, so neither would be shown first.

use super::block::{CheckedBody, Member, MemberKind};
use super::verdicts::take_grounds;
use crate::core::{Clause, DataId, DefId, Elim, Owner, Signature, Term};
use crate::elab::Elaborator;
use crate::messages::UnprovedRule;
use rustc_hash::{FxHashMap, FxHashSet};

/// `bodies` are those of the members that are functions with a signature.
pub(super) fn check_circularity(elab: &mut Elaborator, members: &mut [Member], bodies: &[CheckedBody]) {
    let mut uses: FxHashMap<Owner, Vec<Owner>> = members.iter().map(|it| (it.owner, it.grounds.uses.clone())).collect();
    let functions = members.iter().filter_map(|it| if let MemberKind::Function(_, id) = it.kind { id } else { None });
    let functions: Vec<_> = functions.zip(bodies).collect();
    for &(id, body) in &functions {
        uses.entry(elab.nbe.signature.def(id).owner).or_default().extend(&body.grounds.uses);
    }
    for member in members.iter_mut().filter(|_| !functions.is_empty()) {
        let MemberKind::Data(_, Some(data)) = member.kind else { continue };
        let (signature, needed) = (&elab.nbe.signature, reachable(&uses, member.owner));
        let builder = functions.iter().find(|&&(id, body)| {
            needed.contains(&signature.def(id).owner)
                && builds(signature, id, body.clauses.as_deref().unwrap_or_default(), data)
        });
        if let Some(&(function, _)) = builder {
            elab.assume(member.name.span, UnprovedRule::BuiltInOwnType { data, function });
            member.grounds.absorb(take_grounds(elab));
        }
        if !elab.nbe.spend(needed.len() as u64) {
            return;
        }
    }
}

fn reachable(uses: &FxHashMap<Owner, Vec<Owner>>, start: Owner) -> FxHashSet<Owner> {
    let (mut reached, mut open) = (FxHashSet::default(), vec![start]);
    while let Some(owner) = open.pop() {
        open.extend(uses.get(&owner).into_iter().flatten().filter(|&&used| reached.insert(used)));
    }
    reached
}

/// Whether a function's signature or clauses make a value of the type: by a constructor, a numeral or copatterns.
fn builds(signature: &Signature, function: DefId, clauses: &[Clause], data: DataId) -> bool {
    let is_own = |constructor| signature.constructor(constructor).data == data;
    let is_value = |term: &Term| match term {
        Term::Con(constructor, _) => is_own(*constructor),
        Term::Numeral(id, _) => *id == data,
        _ => false,
    };
    let mut patterns = clauses.iter().flat_map(|clause| &clause.patterns);
    let mut terms = clauses.iter().filter_map(|it| it.body.as_ref()).chain([&signature.def(function).type_term]);
    patterns.any(|it| matches!(it, Elim::Field(field) if is_own(field.constructor)))
        || terms.any(|term| term.subterms().any(is_value))
}
