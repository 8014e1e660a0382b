//! Writes certificates for checked definitions, and hands them to the kernel.
//!
//! Nothing here is trusted for totality: a slip can only make the kernel refuse. It is trusted to say the same as the
//! definition, which docs/kernel.md spells out. It gets the types that it needs by computing in a kernel `Context`.

mod absurd;
mod blocks;
mod build;
mod constructors;
mod data;
mod definitions;
mod delays;
mod numerals;
mod obstacle;
mod quote;
mod redexes;
mod rows;
mod source;
mod terms;
mod translator;
mod trees;

pub use obstacle::Obstacle;
pub use source::{Declared, Source};

use definitions::Effort;
use rustc_hash::FxHashMap;
use sizewise_kernel::{Declaration, Global, Limits, Refusal, Signature};

/// Steps for the translation of one block, and as many for the kernel.
pub const FUEL: u32 = 3_000_000;

/// The kernel has no way to ask for more stack. On a small one it gets fewer levels still, of so many bytes each.
const LEVEL_BYTES: u32 = 4 << 10;
const DEPTH: u32 = if cfg!(target_arch = "wasm32") { 400 } else { 40_000 };

/// What has been before the kernel so far. It only grows, and can be cut back to a mark.
#[derive(Default)]
pub struct Certifier {
    kernel: Signature,
    outcomes: FxHashMap<Declared, Result<Global, Outside>>,
    /// The keys of `outcomes`, oldest first.
    order: Vec<Declared>,
    /// How many blocks ran out of fuel. Each leaves less for the next, which bounds a file's time.
    exhaustions: u32,
    /// If present, this gets every block that is put to the kernel, accepted or not.
    pub transcript: Option<Vec<Vec<Declaration>>>,
}

/// Why a definition is not certified.
#[derive(Clone)]
pub struct Outside {
    /// The definition itself, or one that it uses.
    pub culprit: Declared,
    pub obstacle: Obstacle,
}

#[derive(Clone, Copy)]
pub struct Mark {
    globals: Global,
    outcomes: usize,
    exhaustions: u32,
}

impl Certifier {
    /// Brings a definition before the kernel, after all that it uses. The checker's verdict plays no part.
    pub fn certify(&mut self, source: Source, declared: &Declared) -> Result<Global, Outside> {
        for block in blocks::in_order(source, declared, |it| self.outcomes.contains_key(it)) {
            let inherited = block.uses.iter().find_map(|used| self.outcomes.get(used)?.as_ref().err().cloned());
            let outcome = inherited.map_or_else(|| self.declare(source, &block), Err);
            let is_own = |outside: &Outside| block.members.contains(&outside.culprit);
            let exhausted = |outside: &Outside| is_own(outside) && outside.obstacle == Refusal::Limit.into();
            self.exhaustions += u32::from(outcome.as_ref().is_err_and(exhausted));
            for (at, member) in block.members.iter().enumerate() {
                self.outcomes.insert(member.clone(), outcome.clone().map(|first| first + at));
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

    /// Gives the place of the first member in the kernel's signature. The others follow it.
    fn declare(&mut self, source: Source, block: &blocks::Block) -> Result<Global, Outside> {
        match self.attempt(source, block, if block.is_recursive { Effort::Plain } else { Effort::None }) {
            Err(outside) if outside.obstacle == Refusal::Descent.into() => {
                self.attempt(source, block, Effort::Thorough).or(Err(outside))
            }
            outcome => outcome,
        }
    }

    fn attempt(&mut self, source: Source, block: &blocks::Block, effort: Effort) -> Result<Global, Outside> {
        let depth = sizewise_syntax::levels_that_fit(DEPTH, LEVEL_BYTES);
        let limits = Limits { fuel: FUEL >> (2 * self.exhaustions).min(6), depth };
        let blame = |(member, obstacle): (usize, Obstacle)| Outside {
            culprit: block.members.get(member).unwrap_or(&block.members[0]).clone(),
            obstacle,
        };
        let first = self.kernel.next_global();
        let names = translator::Names { source, outcomes: &self.outcomes, members: &block.members, first };
        let certificate = definitions::translate(&self.kernel, names, effort, limits).map_err(blame)?;
        let mut refusal = (0, Refusal::Malformed);
        for attempt in data::with_signs(certificate, block.is_recursive) {
            self.transcript.iter_mut().for_each(|transcript| transcript.push(attempt.clone()));
            match self.kernel.declare(&attempt, limits) {
                Ok(()) => return Ok(first),
                Err(found) => refusal = found,
            }
        }
        Err(blame((refusal.0, refusal.1.into())))
    }
}
