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

/// A program is quick if each of its definitions runs within so many steps.
const QUICK: u32 = 20_000;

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
    // A loop shows as running out of fuel, but so does a tower of powers. Such mutants are printed, for a reader to judge.
    let is_quick = match run_blocks(&mut signature, &[], blocks, QUICK) {
        Err(fault) if !fault.is_slow => panic!("{}", fault.text),
        outcome => outcome.is_ok(),
    };
    for (at, block) in blocks.iter().enumerate() {
        let followers = &blocks[at + 1..blocks.len().min(at + 1 + FOLLOWERS)];
        for _ in 0..each {
            let mutant = mutate::mutate(block, rng);
            let fuel = if is_quick { observe::FUEL } else { QUICK };
            match run_blocks(&mut signature, &mutant, followers, fuel) {
                Ok(shown) => {
                    tally += Tally::of(shown.is_some());
                    seen += shown.unwrap_or(0);
                }
                Err(fault) if fault.is_slow => {
                    tally += Tally { slow: is_quick.into(), ..Tally::of(true) };
                    if is_quick {
                        println!("This runs out of fuel: {mutant:?}\n");
                    }
                }
                Err(fault) => panic!("{}\nafter {mutant:?}", fault.text),
            }
        }
        // The translation had more fuel. Without a block that it got accepted, the later ones are numbered wrongly,
        // and are just further mutants.
        let _ = signature.declare(block, LIMITS);
    }
    (tally, seen)
}

/// If the kernel accepts a block, runs it and its followers, and forgets them again.
fn run_blocks(
    signature: &mut Signature,
    block: &[Declaration],
    followers: &[Vec<Declaration>],
    fuel: u32,
) -> Result<Option<usize>, observe::Fault> {
    let first = signature.next_global();
    if !block.is_empty() && signature.declare(block, LIMITS).is_err() {
        return Ok(None);
    }
    for follower in followers {
        let _ = signature.declare(follower, LIMITS);
    }
    let seen = observe::from(signature, first, fuel);
    signature.forget_from(first);
    seen.map(Some)
}
