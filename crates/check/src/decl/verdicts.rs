//! Passing verdicts: each definition inherits the assumptions of all that it uses.

use crate::core::{Assumption, AssumptionKind, Owner, Standing};
use crate::elab::Elaborator;
use sizewise_syntax::ast::Name;
use std::rc::Rc;

/// What the checking of one definition gathered.
#[derive(Default)]
pub(crate) struct Grounds {
    pub uses: Vec<Owner>,
    pub assumed: Vec<AssumptionKind>,
    pub skipped: bool,
    pub rejected: bool,
}

impl Grounds {
    pub fn absorb(&mut self, other: Grounds) {
        self.uses.extend(other.uses);
        self.assumed.extend(other.assumed);
        self.skipped |= other.skipped;
        self.rejected |= other.rejected;
    }
}

pub(super) fn new_owner(elab: &mut Elaborator, name: &Name) -> Owner {
    let standings = &mut elab.nbe.signature_mut().standings;
    standings.push(Rc::new(Standing { name: name.clone(), rejected: false, assumptions: Vec::new() }));
    Owner(standings.len() as u32 - 1)
}

/// Takes what has been gathered since the last call.
pub(super) fn take_grounds(elab: &mut Elaborator) -> Grounds {
    elab.facts.used.extend_from_slice(&elab.facts.uses);
    let (uses, assumed) = (std::mem::take(&mut elab.facts.uses), std::mem::take(&mut elab.facts.assumed));
    Grounds { uses, assumed, skipped: std::mem::take(&mut elab.nbe.skipped), rejected: false }
}

/// Settles the verdicts of definitions that may use one another.
pub(super) fn pass_verdicts(elab: &mut Elaborator, members: &mut [(Owner, Grounds)]) {
    let modifiers =
        [(elab.rules.trusting, AssumptionKind::TrustMe), (elab.rules.impredicative, AssumptionKind::Impredicative)];
    for (owner, grounds) in members.iter_mut() {
        sizewise_syntax::sort_by_key(&mut grounds.uses, |used| *used);
        grounds.uses.dedup();
        let standing = standing_mut(elab, *owner);
        standing.rejected = grounds.rejected;
        let marked = modifiers.iter().filter_map(|(keyword, kind)| keyword.map(|_| kind));
        let own: Vec<_> = if grounds.rejected {
            vec![AssumptionKind::Rejected]
        } else {
            marked.chain(&grounds.assumed).copied().collect()
        };
        for kind in own {
            standing.add(Assumption { kind, path: vec![standing.name.clone()], source: *owner });
        }
    }
    inherit_all(elab, members);
    for (owner, grounds) in members.iter() {
        let standing = standing_mut(elab, *owner);
        if grounds.skipped && standing.assumptions.is_empty() {
            standing.add(Assumption {
                kind: AssumptionKind::Rejected,
                path: vec![standing.name.clone()],
                source: *owner,
            });
        }
    }
    if members.iter().any(|(_, grounds)| grounds.skipped) {
        inherit_all(elab, members);
    }
}

fn inherit_all(elab: &mut Elaborator, members: &[(Owner, Grounds)]) {
    while members.iter().rev().fold(false, |changed, (owner, grounds)| inherit(elab, *owner, grounds) | changed) {}
}

fn inherit(elab: &mut Elaborator, owner: Owner, grounds: &Grounds) -> bool {
    let mut changed = false;
    for &used in grounds.uses.iter().filter(|&&used| used != owner && !grounds.rejected) {
        let used = elab.nbe.signature.standings[used.0 as usize].clone();
        for assumption in &used.assumptions {
            let standing = standing_mut(elab, owner);
            changed |= standing.add(assumption.reached_from(&standing.name));
        }
    }
    changed
}

fn standing_mut<'e>(elab: &'e mut Elaborator, owner: Owner) -> &'e mut Standing {
    Rc::make_mut(&mut elab.nbe.signature_mut().standings[owner.0 as usize])
}
