//! Total, assumed or rejected: what a definition rests on, itself and through what it uses.

use crate::checker::Checker;
use crate::core::Owner;
use sizewise_syntax::Problem;
use sizewise_syntax::ast::Name;
use std::rc::Rc;

/// Most assumptions listed for one definition.
const MOST_LISTED: usize = 32;

/// Most names in the path of an assumption; a longer one has its middle left out.
const LONGEST_PATH: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Total,
    Assumed,
    Rejected,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssumptionKind {
    Postulate,
    MissingCase,
    TrustMe,
    Impredicative,
    Hole,
    LimitStep,
    /// A rule of MiniAgda's that can prove false in some programs.
    UnprovedRule,
    Rejected,
}

#[derive(Clone, Debug)]
pub struct Assumption {
    pub kind: AssumptionKind,
    /// From the definition that rests on it to the one that makes it.
    pub path: Vec<Name>,
    source: Owner,
}

#[derive(Clone)]
pub(crate) struct Standing {
    pub name: Name,
    pub rejected: bool,
    pub assumptions: Vec<Assumption>,
}

/// What the checking of one definition gathered.
#[derive(Default)]
pub(crate) struct Grounds {
    pub uses: Vec<Owner>,
    pub assumed: Vec<AssumptionKind>,
    pub skipped: bool,
    pub rejected: bool,
}

impl AssumptionKind {
    pub fn code(self) -> &'static str {
        match self {
            AssumptionKind::Postulate => "assumption/postulate",
            AssumptionKind::MissingCase => "assumption/missing-case",
            AssumptionKind::TrustMe => "assumption/trustme",
            AssumptionKind::Impredicative => "assumption/impredicative",
            AssumptionKind::Hole => "assumption/hole",
            AssumptionKind::LimitStep => "assumption/limit-step",
            AssumptionKind::UnprovedRule => "assumption/unproved-rule",
            AssumptionKind::Rejected => "assumption/rejected",
        }
    }

    pub fn name(self) -> &'static str {
        self.code().trim_start_matches("assumption/")
    }

    fn predicate(self) -> &'static str {
        match self {
            AssumptionKind::Postulate => "has no clauses",
            AssumptionKind::MissingCase => "lacks a case",
            AssumptionKind::TrustMe => "is marked `trustme`",
            AssumptionKind::Impredicative => "is marked `impredicative`",
            AssumptionKind::Hole => "has a hole",
            AssumptionKind::LimitStep => "takes a step that may be false at `#`",
            AssumptionKind::UnprovedRule => "needs a rule that is not known to be sound",
            AssumptionKind::Rejected => "is rejected",
        }
    }
}

impl Assumption {
    fn describe(&self) -> String {
        let predicate = self.kind.predicate();
        match &self.path[..] {
            [_] | [] if self.kind == AssumptionKind::Rejected => {
                "It rests on something that could not be checked.".to_owned()
            }
            [_] | [] => format!("It {predicate}."),
            [_, source] => format!("It uses `{source}`, which {predicate}."),
            [_, next, .., source] => format!("Through `{next}` it uses `{source}`, which {predicate}."),
        }
    }

    fn reached_from(&self, user: &Name) -> Assumption {
        let mut path: Vec<_> = std::iter::once(user).chain(&self.path).cloned().collect();
        if path.len() > LONGEST_PATH {
            path.splice(LONGEST_PATH / 2..LONGEST_PATH / 2 + 2, [Name::from("…")]);
        }
        Assumption { path, ..*self }
    }
}

impl Standing {
    pub fn verdict(&self) -> Verdict {
        match self {
            Standing { rejected: true, .. } => Verdict::Rejected,
            Standing { assumptions, .. } if assumptions.is_empty() => Verdict::Total,
            _ => Verdict::Assumed,
        }
    }

    /// Why it is assumed.
    pub fn reason(&self) -> Option<String> {
        self.assumptions.first().map(Assumption::describe)
    }

    fn add(&mut self, assumption: Assumption) -> bool {
        let known = |it: &Assumption| (it.kind, it.source) == (assumption.kind, assumption.source);
        let is_new = self.assumptions.len() < MOST_LISTED && !self.assumptions.iter().any(known);
        self.assumptions.extend(is_new.then_some(assumption));
        is_new
    }
}

impl Grounds {
    pub fn absorb(&mut self, other: Grounds) {
        self.uses.extend(other.uses);
        self.assumed.extend(other.assumed);
        self.skipped |= other.skipped;
        self.rejected |= other.rejected;
    }
}

impl Checker<'_> {
    #[cold]
    pub fn assume(&mut self, kind: AssumptionKind, problem: Problem) {
        self.facts.assumed.push(kind);
        let mut recent = self.facts.problems.iter().rev().take(16);
        if !recent.any(|it| (it.code, it.span) == (problem.code, problem.span)) {
            self.facts.problems.push(problem);
        }
    }

    /// Whether what is being checked has, or uses, a part that is not there.
    pub fn rests_on_gap(&self) -> bool {
        let is_gap =
            |kind| matches!(kind, AssumptionKind::Hole | AssumptionKind::Rejected | AssumptionKind::MissingCase);
        let used = self.facts.uses.iter().flat_map(|owner| &self.signature.standings[owner.0 as usize].assumptions);
        self.facts.assumed.iter().copied().chain(used.map(|it| it.kind)).any(is_gap)
    }

    pub fn new_owner(&mut self, name: &Name) -> Owner {
        let standings = &mut self.signature_mut().standings;
        standings.push(Rc::new(Standing { name: name.clone(), rejected: false, assumptions: Vec::new() }));
        Owner(standings.len() as u32 - 1)
    }

    /// Takes what has been gathered since the last call.
    pub fn take_grounds(&mut self) -> Grounds {
        let (uses, assumed) = (std::mem::take(&mut self.facts.uses), std::mem::take(&mut self.facts.assumed));
        Grounds { uses, assumed, skipped: std::mem::take(&mut self.facts.skipped), rejected: false }
    }

    /// Settles the verdicts of definitions that may use one another.
    pub fn pass_verdicts(&mut self, members: &mut [(Owner, Grounds)]) {
        let modifiers =
            [(self.rules.trusting, AssumptionKind::TrustMe), (self.rules.impredicative, AssumptionKind::Impredicative)];
        for (owner, grounds) in members.iter_mut() {
            sizewise_syntax::sort_by_key(&mut grounds.uses, |used| *used);
            grounds.uses.dedup();
            let standing = self.standing_mut(*owner);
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
        self.inherit_all(members);
        for (owner, grounds) in members.iter() {
            let standing = self.standing_mut(*owner);
            if grounds.skipped && standing.assumptions.is_empty() {
                standing.add(Assumption {
                    kind: AssumptionKind::Rejected,
                    path: vec![standing.name.clone()],
                    source: *owner,
                });
            }
        }
        if members.iter().any(|(_, grounds)| grounds.skipped) {
            self.inherit_all(members);
        }
    }

    fn inherit_all(&mut self, members: &[(Owner, Grounds)]) {
        while members.iter().rev().fold(false, |changed, (owner, grounds)| self.inherit(*owner, grounds) | changed) {}
    }

    fn inherit(&mut self, owner: Owner, grounds: &Grounds) -> bool {
        let mut changed = false;
        for &used in grounds.uses.iter().filter(|&&used| used != owner && !grounds.rejected) {
            let used = self.signature.standings[used.0 as usize].clone();
            for assumption in &used.assumptions {
                let standing = self.standing_mut(owner);
                changed |= standing.add(assumption.reached_from(&standing.name));
            }
        }
        changed
    }

    fn standing_mut(&mut self, owner: Owner) -> &mut Standing {
        Rc::make_mut(&mut self.signature_mut().standings[owner.0 as usize])
    }
}
