//! Total, assumed or rejected: what a definition rests on, itself and through what it uses.

use super::Owner;
use serde::{Deserialize, Serialize};
use sizewise_syntax::ast::Name;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assumption {
    pub kind: AssumptionKind,
    /// From the definition that rests on it to the one that makes it.
    pub path: Vec<Name>,
    pub(crate) source: Owner,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Standing {
    pub name: Name,
    pub rejected: bool,
    pub assumptions: Vec<Assumption>,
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

    pub(crate) fn reached_from(&self, user: &Name) -> Assumption {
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

    pub fn add(&mut self, assumption: Assumption) -> bool {
        let known = |it: &Assumption| (it.kind, it.source) == (assumption.kind, assumption.source);
        let is_new = self.assumptions.len() < MOST_LISTED && !self.assumptions.iter().any(known);
        self.assumptions.extend(is_new.then_some(assumption));
        is_new
    }
}
