//! Writes certificates for checked definitions, and hands them to the kernel.
//!
//! Nothing here is trusted for totality: a slip can only make the kernel refuse. It is trusted to say the same as the
//! definition, which docs/kernel.md spells out. It gets the types that it needs by computing in a kernel `Context`.
//!
//! A kernel term counts its variables from the outside, so it must stay under as many binders as it was made under.

mod absurd;
mod blocks;
mod build;
mod components;
mod constructors;
mod data;
mod definitions;
mod delays;
mod fields;
mod forcing;
mod literal;
mod names;
mod numerals;
mod obstacle;
mod quote;
mod redexes;
mod reminders;
mod rows;
mod scope;
mod source;
mod terms;
mod translator;
mod trees;

pub use obstacle::Obstacle;
pub use source::{Declared, Source};

use blocks::Block;
use names::{Division, Names, Part};
use rustc_hash::FxHashMap;
use sizewise_kernel::{Arena, Declaration, Global, Limits, Refusal, Signature};
use translator::{Effort, Task};

/// Steps for the translation of one block, and as many for the kernel.
pub const FUEL: u32 = 6_000_000;

/// The kernel has no way to ask for more stack. On a small one it gets fewer levels still, of so many bytes each.
const LEVEL_BYTES: u32 = 4 << 10;
const DEPTH: u32 = if cfg!(target_arch = "wasm32") { 400 } else { 40_000 };

/// A divided block takes at most so many attempts, each with this share of the fuel.
const MOST_ATTEMPTS: usize = 200;
const SHARE_OF_A_PART: u32 = 16;

/// What has been before the kernel so far. It only grows, and can be cut back to a mark.
#[derive(Default)]
pub struct Certifier {
    kernel: Signature,
    /// Holds the values of one translation.
    arena: Arena,
    outcomes: FxHashMap<Declared, Result<Global, Outside>>,
    /// The keys of `outcomes`, oldest first.
    order: Vec<Declared>,
    /// How many blocks ran out of fuel. Each leaves less for the next, which bounds a file's time.
    exhaustions: u32,
    /// Present if it forces. It gets every block that is put to the kernel, accepted or not.
    transcript: Option<Vec<Vec<Declaration>>>,
}

/// Why a definition is not certified.
#[derive(Clone)]
pub struct Outside {
    /// The definition itself, or one that it uses.
    pub culprit: Declared,
    pub obstacle: Obstacle,
    /// The kernel was given a certificate, and this is its answer.
    pub is_from_kernel: bool,
}

#[derive(Clone, Copy)]
pub struct Mark {
    globals: Global,
    outcomes: usize,
    exhaustions: u32,
}

impl Certifier {
    /// For tests of the kernel: one that writes some certificate even where there is no faithful one.
    pub fn forcing() -> Certifier {
        Certifier { transcript: Some(Vec::new()), ..Certifier::default() }
    }

    /// All that a forcing certifier has put to the kernel, in order.
    pub fn into_transcript(self) -> Vec<Vec<Declaration>> {
        self.transcript.unwrap_or_default()
    }

    /// Brings a definition before the kernel, after all that it uses. The checker's verdict plays no part.
    pub fn certify(&mut self, source: Source, declared: &Declared) -> Result<Global, Outside> {
        for block in blocks::in_order(source, declared, |it| self.outcomes.contains_key(it)) {
            let inherited = block.uses.iter().find_map(|used| self.outcomes.get(used)?.as_ref().err().cloned());
            let outcome = inherited.map_or_else(|| self.declare(source, &block), Err);
            let is_own = |outside: &Outside| block.members.contains(&outside.culprit);
            let exhausted = |outside: &Outside| is_own(outside) && outside.obstacle == Refusal::Limit.into();
            self.exhaustions += u32::from(outcome.as_ref().is_err_and(exhausted));
            for (at, member) in block.members.iter().enumerate() {
                self.outcomes.insert(member.clone(), outcome.as_ref().map(|places| places[at]).map_err(Outside::clone));
                self.order.push(member.clone());
            }
        }
        self.outcomes[declared].clone()
    }

    pub fn mark(&self) -> Mark {
        Mark { globals: self.kernel.next_global(), outcomes: self.order.len(), exhaustions: self.exhaustions }
    }

    pub fn truncate(&mut self, mark: Mark) {
        self.kernel.forget_from(mark.globals);
        self.exhaustions = mark.exhaustions;
        for declared in self.order.drain(mark.outcomes..) {
            self.outcomes.remove(&declared);
        }
    }

    /// Gives the place of each member in the kernel's signature.
    fn declare(&mut self, source: Source, block: &Block) -> Result<Vec<Global>, Outside> {
        let (members, whole) = (Vec::from_iter(block.members.iter().cloned().map(Part::whole)), Division::default());
        let mut attempt = |effort| self.attempt(source, (&members, &whole), effort, block.is_recursive);
        let refused =
            |outcome: &Result<_, Outside>, why: Refusal| outcome.as_ref().is_err_and(|it| it.obstacle == why.into());
        let mut outcome = attempt(Effort::Literal);
        if outcome.is_err() && !refused(&outcome, Refusal::Limit) {
            outcome = attempt(Effort::Typed);
        }
        if refused(&outcome, Refusal::Descent) {
            outcome = attempt(Effort::Thorough).or(outcome);
        } else if refused(&outcome, Refusal::Coverage) || refused(&outcome, Refusal::Mismatch) {
            outcome = attempt(Effort::Reminding).or(outcome);
        }
        match outcome {
            Ok(first) => Ok((first..first + members.len()).collect()),
            Err(outside) => self.declare_divided(source, block).ok_or(outside),
        }
    }

    /// Declares a block field by field, or leaves all as it was.
    fn declare_divided(&mut self, source: Source, block: &Block) -> Option<Vec<Global>> {
        let mut division = fields::divide(source, &block.members)?;
        let (first, written) = (self.kernel.next_global(), self.transcript.as_ref().map_or(0, Vec::len));
        let declare = |member: &Declared| self.declare_part(source, Part::whole(member.clone()), &mut division);
        let places: Option<_> = block.members.iter().map(declare).collect();
        if places.is_none() {
            self.kernel.forget_from(first);
            self.transcript.iter_mut().for_each(|transcript| transcript.truncate(written));
        }
        places
    }

    /// Which parts a part needs shows only as it is translated. Those go first, and those on a cycle go together.
    fn declare_part(&mut self, source: Source, part: Part, division: &mut Division) -> Option<Global> {
        let (mut waiting, mut starts) = (vec![part.clone()], vec![0]);
        for _ in 0..MOST_ATTEMPTS {
            if let Some(place) = division.place_of(&part) {
                return Some(place);
            }
            let start = *starts.last()?;
            if let Ok(first) = self.attempt(source, (&waiting[start..], division), Effort::Thorough, true) {
                division.accepted.extend(waiting.drain(starts.pop()?..).zip(first..));
                continue;
            }
            let wanted = division.wanted.take()?;
            match waiting.iter().position(|it| *it == wanted) {
                Some(at) => starts.retain(|start| *start <= at),
                None => {
                    starts.push(waiting.len());
                    waiting.push(wanted);
                }
            }
        }
        None
    }

    /// Gives the place of the first member. The others follow it.
    fn attempt(
        &mut self,
        source: Source,
        (members, division): (&[Part], &Division),
        effort: Effort,
        is_recursive: bool,
    ) -> Result<Global, Outside> {
        let share = if division.innermost.is_empty() { 1 } else { SHARE_OF_A_PART };
        let depth = sizewise_syntax::levels_that_fit(DEPTH, LEVEL_BYTES);
        let limits = Limits { fuel: (FUEL >> (2 * self.exhaustions).min(6)) / share, depth };
        let blame = |(member, obstacle): (usize, Obstacle), is_from_kernel| Outside {
            culprit: members.get(member).unwrap_or(&members[0]).owner.clone(),
            obstacle,
            is_from_kernel,
        };
        let first = self.kernel.next_global();
        let names = Names { source, outcomes: &self.outcomes, division, members, first };
        let task = Task {
            signature: &self.kernel,
            names,
            effort,
            forces: self.transcript.is_some(),
            limits,
            arena: &self.arena,
        };
        let certificate = definitions::translate(task, is_recursive);
        self.arena.reset();
        let mut refusal = (0, Refusal::Malformed);
        for attempt in data::with_signs(certificate.map_err(|it| blame(it, false))?, is_recursive) {
            self.transcript.iter_mut().for_each(|transcript| transcript.push(attempt.clone()));
            match self.kernel.declare(&attempt, limits) {
                Ok(()) => return Ok(first),
                Err(found) => refusal = found,
            }
        }
        Err(blame((refusal.0, refusal.1.into()), true))
    }
}
