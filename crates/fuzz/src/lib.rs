//! Mutates the project's own programs, and holds the parser, the checker and the kernel to what they promise.
//!
//! A target panics when a promise is broken. A case depends on its seed and on the programs alone.

mod checker;
pub mod kernel;
mod mutate;
mod parser;

use fastrand::Rng;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Parser,
    Checker,
    Kernel,
}

/// How many texts or certificates were tried, and how many of them accepted.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub tried: u64,
    pub accepted: u64,
    /// The accepted certificates that ran out of fuel, though the program that they come from is quick.
    pub slow: u64,
}

impl Tally {
    fn of(is_accepted: bool) -> Tally {
        Tally { tried: 1, accepted: is_accepted.into(), slow: 0 }
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.tried += other.tried;
        self.accepted += other.accepted;
        self.slow += other.slow;
    }
}

/// A text, and the text that it was edited from.
pub struct Case {
    pub before: String,
    pub text: String,
    target: Target,
    rng: Rng,
}

impl Case {
    pub fn new(target: Target, programs: &[String], seed: u64) -> Case {
        let mut rng = Rng::with_seed(seed);
        // Most of the checker lies behind the parser, so its cases mostly keep their syntax.
        let wildness = if target == Target::Parser { 0.7 } else { 0.05 };
        let mut text = programs[rng.usize(..programs.len())].clone();
        let mut before = String::new();
        let edits = match target {
            Target::Parser => 1..=6,
            Target::Checker => 1..=3,
            Target::Kernel => 0..=2,
        };
        for _ in 0..rng.usize(edits) {
            let mutant = mutate::mutate(&mut rng, &text, programs, wildness);
            before = std::mem::replace(&mut text, mutant);
        }
        Case { before, text, target, rng }
    }

    pub fn run(&self) -> Tally {
        let rng = &mut self.rng.clone();
        match self.target {
            Target::Parser => Tally::of(parser::run(rng, &self.before, &self.text)),
            Target::Checker => Tally::of(checker::run(rng, &self.before, &self.text)),
            Target::Kernel => kernel::run(rng, &self.text),
        }
    }
}

/// The `.ma` files of the repository, in the order of their paths.
pub fn programs() -> Vec<String> {
    fn collect(path: &Path, programs: &mut Vec<String>) {
        if path.extension().is_some_and(|extension| extension == "ma") {
            programs.extend(std::fs::read_to_string(path));
        }
        let entries = std::fs::read_dir(path).into_iter().flatten().flatten();
        let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
        names.retain(|name| !["target", "node_modules", "dist", ".git"].iter().any(|built| name == built));
        names.sort();
        names.iter().for_each(|name| collect(&path.join(name), programs));
    }
    let mut programs = Vec::new();
    collect(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), &mut programs);
    programs
}
