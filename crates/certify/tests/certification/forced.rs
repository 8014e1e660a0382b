//! The proofs of false that the checker stops, or once failed to stop.

use crate::{LIMITS, force_all, observe};
use sizewise_certify::Obstacle;
use sizewise_kernel::Signature;
use std::collections::BTreeMap;

const FOLDERS: [&str; 3] =
    ["tests/programs/totality", "../shared/conformance/paradoxes", "../shared/conformance/totality"];

/// How these programs write a type that has no values.
fn is_false(type_text: &str) -> bool {
    ["Empty", "Void", "False"].contains(&type_text) || type_text.ends_with(" true false") && !type_text.contains("->")
}

#[test]
fn no_proof_of_false_is_certified() {
    let mut tally = BTreeMap::<String, usize>::new();
    sizewise_syntax::with_large_stack(|| {
        for program in force_all(&FOLDERS) {
            for (definition, outcome) in program.definitions.iter().filter(|(it, _)| is_false(&it.type_text)) {
                let Some(outcome) = outcome else { continue };
                let Err(outside) = outcome else {
                    panic!("{}: `{}` is certified", program.path.display(), definition.name)
                };
                *tally.entry(format!("{:?}", outside.obstacle)).or_default() += 1;
                if outside.obstacle == Obstacle::Incomplete {
                    println!("{}: `{}` has no term", program.path.display(), outside.culprit.name());
                }
            }
        }
    });
    println!("{tally:#?}");
    let count =
        |start: &str| tally.iter().filter(|(it, _)| it.starts_with(start)).map(|(_, count)| count).sum::<usize>();
    assert!(count("Refused") >= 60, "too few of the proofs reach the kernel's rules");
    assert!(count("Incomplete") * 4 < count(""), "the checker lets too few of the proofs through");
}

#[test]
fn what_is_certified_of_those_programs_runs() {
    sizewise_syntax::with_large_stack(|| {
        for program in force_all(&FOLDERS) {
            let mut signature = Signature::default();
            for block in program.blocks {
                let _ = signature.declare(&block, LIMITS);
            }
            assert_eq!(observe::from(&signature, 0).err(), None, "{}", program.path.display());
        }
    });
}
