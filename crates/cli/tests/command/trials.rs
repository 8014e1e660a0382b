//! Trials, `--trace` and `--steps`.

use crate::{COUNTING, NAT, piped};

const SWAP: &str = "fun swap : Nat -> Nat -> Nat\n{ swap zero n = n\n; swap (succ m) n = swap n (succ m) }\n";

#[track_caller]
fn assert_shows(out: &str, lines: &[&str]) {
    let shown: Vec<_> = out.lines().map(str::trim_start).collect();
    assert!(shown.windows(lines.len()).any(|window| window == lines), "{out}");
}

#[test]
fn the_report_shows_trials_and_unchecked_values() {
    let out = piped("-", &format!("{NAT}{SWAP}eval let a : Nat = swap 0 3")).out;
    assert_shows(&out, &["trial, it loops: `swap 1 1` calls `swap 1 1`."]);
    assert_shows(&out, &["a = 3", "Unchecked: it uses `swap`, which was rejected."]);
    assert!(!out.contains("warning"), "{out}");
}

#[test]
fn a_fail_declaration_says_why_and_is_no_error() {
    let outcome = piped("-", &format!("{NAT}fail {SWAP}"));
    assert_shows(&outcome.out, &["fails     swap : Nat -> Nat -> Nat"]);
    assert!(outcome.out.contains("as expected, at line 4: ") && outcome.out.contains("it loops"), "{}", outcome.out);
    assert_eq!(outcome.status, 0);
}

#[test]
fn a_trace_is_text() {
    let out = piped("--trace --take 2 -", &format!("{COUNTING}{SWAP}")).out;
    let calls = [
        "| swap 1 1    -- line 7, all arguments: 2",
        "|   swap 1 1    -- line 7, the same call as before, all arguments: 2",
    ];
    assert_shows(&out, &calls);
    assert_shows(&out, &["| element 1 = 1", "|   from 1 = [1, 2, 3, …]    -- line 3, depth: 1"]);
}

#[test]
fn a_trace_in_markdown_has_the_lines_of_the_file() {
    let report =
        &piped("--json --trace --markdown -", &format!("Text.\n\n```miniagda\n{NAT}fail {SWAP}```\n")).reports()[0];
    let failure = &report["failures"][0];
    let clause = &failure["definitions"][0]["trial"]["trace"]["calls"][0]["clause"];
    assert_eq!([&failure["line"], &failure["diagnostics"][0]["line"], &clause["line"]], [5, 7, 7]);
}

#[test]
fn steps_set_the_limit_on_evaluation() {
    let program =
        format!("{NAT}fun down : Nat -> Nat {{ down 0 = 0 ; down (succ n) = down n }}\neval let a : Nat = down 1000");
    assert_eq!(piped("--json --steps 100 -", &program).diagnostics(), ["3:10-3:11 limit/evaluation"]);
    assert_eq!(piped("--json --steps 100000 -", &program).reports()[0]["evals"][0]["text"], "0");
    assert_eq!(piped("--steps many -", "").status, 2);
}
