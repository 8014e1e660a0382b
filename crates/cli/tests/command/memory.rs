//! The command in a small address space.

use crate::{NAT, Outcome, finish};
use std::process::{Command, Stdio};

fn within(mebibytes: u32, program: &str) -> Outcome {
    let mut command = Command::new("sh");
    let script = format!("ulimit -v {} && exec \"$0\" check --json -", mebibytes << 10);
    command.args(["-c", &script, env!("CARGO_BIN_EXE_sizewise")]);
    finish(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), &format!("{NAT}{program}"))
}

#[test]
fn a_computation_that_is_too_deep_for_the_stack_meets_a_limit() {
    let program = "fun look : Nat -> Set { look zero = Nat ; look (succ n) = Nat }
trustme fun spin : Nat -> Nat { spin n = case spin n { zero -> n ; succ m -> m } }
let stuck : look (spin zero) = zero
eval let after : Nat = 7";
    for mebibytes in [100, 200, 600] {
        let outcome = within(mebibytes, program);
        assert_eq!((outcome.status, outcome.errors.as_str()), (1, ""), "{mebibytes}");
        assert!(outcome.diagnostics().iter().any(|it| it.ends_with("limit/depth")));
        assert_eq!(outcome.reports()[0]["evals"][0]["text"], "7");
    }
}

#[test]
fn running_out_of_memory_is_said_in_a_sentence() {
    let outcome = within(100, "trustme fun Loop : Nat -> Set { Loop n = Loop (succ n) }\nlet stuck : Loop zero = zero");
    let sentence = "sizewise: This needs more memory than the system allows the command.\n";
    assert_eq!((outcome.status, outcome.errors.as_str()), (2, sentence));
}
