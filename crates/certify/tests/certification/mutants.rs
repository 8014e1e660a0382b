//! Certificates with a few nodes changed. The kernel must not panic, and whatever it still accepts must run.
//!
//! `./build.sh fuzz kernel` does the same for as long as it is given, with all the project's programs.

use crate::force_all;
use fastrand::Rng;
use sizewise_fuzz::Tally;
use sizewise_fuzz::kernel::try_mutants;

const MUTANTS_OF_A_BLOCK: usize = 12;

#[test]
fn accepted_mutants_run_and_prove_nothing_false() {
    let (mut tally, mut seen) = (Tally::default(), 0);
    sizewise_syntax::with_large_stack(|| {
        for (path, program) in force_all(&["tests/programs/totality", "tests/programs/kernel"]) {
            println!("{}", path.display());
            let rng = &mut Rng::with_seed(program.blocks.len() as u64);
            let (found, shown) = try_mutants(&program.blocks, MUTANTS_OF_A_BLOCK, rng);
            tally += found;
            seen += shown as u64;
        }
    });
    let Tally { tried, accepted, slow } = tally;
    println!("{accepted} of {tried} mutants were accepted, and showed {seen} constructors");
    assert_eq!(slow, 0, "an accepted mutant does not end");
    assert!(accepted * 20 > tried && accepted * 2 < tried && seen > accepted);
}
