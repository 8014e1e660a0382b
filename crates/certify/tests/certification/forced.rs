//! The proofs of false that the checker stops, or once failed to stop.

use crate::force_all;
use sizewise_fuzz::kernel::{LIMITS, observe};
use sizewise_kernel::{Refusal, Signature};
use std::collections::BTreeMap;

const FOLDERS: [&str; 3] =
    ["tests/programs/totality", "../shared/conformance/paradoxes", "../shared/conformance/totality"];

/// How these programs write a type that has no values.
fn is_false(type_text: &str) -> bool {
    ["Empty", "Void", "False"].contains(&type_text) || type_text.ends_with(" true false") && !type_text.contains("->")
}

#[test]
fn the_kernel_itself_refuses_every_proof_of_false() {
    let mut tally = BTreeMap::<String, usize>::new();
    sizewise_syntax::with_large_stack(|| {
        for (path, program) in force_all(&FOLDERS) {
            for (definition, outcome) in program.definitions.iter().filter(|(it, _)| is_false(&it.type_text)) {
                let place = format!("{}: `{}`", path.display(), definition.name);
                let Some(Err(outside)) = outcome else { panic!("{place} is certified, or has no type") };
                let is_judged = outside.is_from_kernel && outside.obstacle != Refusal::Limit.into();
                assert!(is_judged, "{place} is not judged by the kernel: {:?}", outside.obstacle);
                *tally.entry(format!("{:?}", outside.obstacle)).or_default() += 1;
            }
        }
    });
    println!("{tally:#?}");
    let (all, malformed) = (tally.values().sum::<usize>(), tally["Refused(Malformed)"]);
    assert!(all >= 100 && malformed * 4 < all, "too few of the proofs are whole enough for the kernel's other rules");
}

#[test]
fn what_is_certified_of_those_programs_runs() {
    sizewise_syntax::with_large_stack(|| {
        for (path, program) in force_all(&FOLDERS) {
            let mut signature = Signature::default();
            for block in program.blocks {
                let _ = signature.declare(&block, LIMITS);
            }
            assert_eq!(observe::from(&signature, 0, observe::FUEL).err(), None, "{}", path.display());
        }
    });
}
