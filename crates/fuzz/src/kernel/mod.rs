//! What the kernel promises of any certificate: it answers with no panic, and what it accepts runs to values that its
//! type allows. So nothing that it accepts has an empty type.

mod force;
mod mutate;
pub mod observe;

pub use force::{Forced, force};

use crate::Tally;
use fastrand::Rng;
use sizewise_analysis::Session;
use sizewise_analysis::report::Options;
use sizewise_kernel::{Declaration, Limits, Signature};

pub const LIMITS: Limits = Limits { fuel: 200_000, depth: 2_000 };

const MUTANTS_OF_A_BLOCK: usize = 40;

/// How many of the blocks after a mutant are tried with it. They supply the arguments that it is run on.
const FOLLOWERS: usize = 6;

pub(crate) fn run(rng: &mut Rng, text: &str) -> Tally {
    let plain = text.contains("import ").then(|| with_its_imports(text)).flatten();
    try_mutants(&force(plain.as_deref().unwrap_or(text)).blocks, MUTANTS_OF_A_BLOCK, rng).0
}

fn with_its_imports(text: &str) -> Option<String> {
    let mut session = Session::new();
    session.check(text, &Options { take: 0, certify: false, trials: false, ..Options::default() });
    session.elaborate()
}

/// Puts so many mutants of each block to the kernel, after the blocks before it. Also gives how many constructors the
/// accepted ones showed.
pub fn try_mutants(blocks: &[Vec<Declaration>], each: usize, rng: &mut Rng) -> (Tally, usize) {
    let (mut signature, mut tally, mut seen) = (Signature::default(), Tally::default(), 0);
    for (at, block) in blocks.iter().enumerate() {
        let followers = &blocks[at + 1..blocks.len().min(at + 1 + FOLLOWERS)];
        // Nothing is learnt from the mutants of what is itself too slow to run.
        match run_block(&mut signature, block, followers) {
            Err(fault) if fault.is_slow => {}
            Err(fault) => panic!("{}", fault.text),
            Ok(_) => {
                for _ in 0..each {
                    let mutant = mutate::mutate(block, rng);
                    let shown = run_block(&mut signature, &mutant, followers);
                    let shown = shown.unwrap_or_else(|fault| panic!("{}\nafter {mutant:?}", fault.text));
                    tally += Tally::of(shown.is_some());
                    seen += shown.unwrap_or(0);
                }
            }
        }
        // The translation had more fuel. Without a block that it got accepted, the later ones are numbered wrongly,
        // and are just further mutants.
        let _ = signature.declare(block, LIMITS);
    }
    (tally, seen)
}

/// If the kernel accepts a block, runs it and its followers, and forgets them again.
fn run_block(
    signature: &mut Signature,
    block: &[Declaration],
    followers: &[Vec<Declaration>],
) -> Result<Option<usize>, observe::Fault> {
    let first = signature.next_global();
    if signature.declare(block, LIMITS).is_err() {
        return Ok(None);
    }
    for follower in followers {
        let _ = signature.declare(follower, LIMITS);
    }
    let seen = observe::from(signature, first);
    signature.forget_from(first);
    seen.map(Some)
}
