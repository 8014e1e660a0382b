//! Mutates the project's own programs, and holds the parser and the checker to what they promise of any text.
//!
//! A target panics when a promise is broken. A case depends on its seed and on the programs alone.

mod checker;
mod mutate;
mod parser;

use fastrand::Rng;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Parser,
    Checker,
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
        for _ in 0..rng.usize(1..=if target == Target::Parser { 6 } else { 3 }) {
            let mutant = mutate::mutate(&mut rng, &text, programs, wildness);
            before = std::mem::replace(&mut text, mutant);
        }
        Case { before, text, target, rng }
    }

    /// Gives whether the text was accepted.
    pub fn run(&self) -> bool {
        let rng = &mut self.rng.clone();
        match self.target {
            Target::Parser => parser::run(rng, &self.before, &self.text),
            Target::Checker => checker::run(rng, &self.before, &self.text),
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
