//! The output for people.

use crate::{COUNTING, Folder, NAT, finish, piped};

#[test]
fn a_report_shows_verdicts_values_and_problems() {
    let program = format!("{COUNTING}fun given : Nat {{ }}\nlet used : Nat = given\nfun cut : Nat {{ cut = (zero }}\n");
    insta::assert_snapshot!(piped("--take 4 -", &program).out);
}

#[test]
fn quiet_shows_problems_only() {
    assert_eq!(piped("--quiet -", COUNTING).out, "");
    assert!(piped("--quiet -", "let").out.starts_with("-:1:1: error[syntax/unfinished]"));
}

#[test]
fn colour_is_for_terminals_and_for_those_who_ask() {
    let is_coloured = |arguments, variables: &[&str]| {
        let folder = Folder::new();
        finish(folder.command(arguments).envs(variables.iter().map(|name| (name, "1"))), "let").out.contains('\x1b')
    };
    assert!(!is_coloured("-", &[]));
    assert!(is_coloured("check --color always -", &[]));
    assert!(is_coloured("-", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("-", &["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn control_characters_are_shown_and_not_obeyed() {
    let program =
        "let x = ( -- \x1b[2J \u{9b}2J \u{202e} \u{2028} \x0c and a remark that makes this a text\nlet y = \x1b";
    let folder = Folder::new().with("a\x1b\u{9b}.ma", program);
    for flags in ["", "--json"] {
        let out = folder.run(&format!("{flags} a\x1b\u{9b}.ma")).out;
        assert!(out.contains("U+001B") && !out.contains(['\x1b', '\u{9b}', '\u{202e}', '\u{2028}', '\x0c']), "{out}");
    }
}

#[test]
fn a_huge_line_is_clipped_round_its_mark() {
    let out = piped("-", &format!("{{- {} -}} let x = a ⊕ b -- {}", "é".repeat(100_000), "y".repeat(100_000))).out;
    assert!(out.starts_with("-:1:100018: error") || out.contains("\n-:1:100018: error"), "{out}");
    let rows: Vec<&str> = out.lines().skip_while(|row| !row.contains("…é")).collect();
    let column = |row: &str, mark| row.chars().position(|c| c == mark).unwrap();
    assert_eq!(column(rows[0], '⊕'), column(rows[1], '┬'));
    assert!(rows[0].ends_with("y…") && out.len() < 2000);
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let out = piped("--quiet -", &"let\n".repeat(80)).out;
    assert_eq!(out.matches("error[").count(), 50);
    assert!(out.contains("… and 30 more"));
}

#[test]
fn a_closed_pipe_keeps_the_status_and_makes_no_noise() {
    let definitions: String = (0..5000).map(|n| format!("let number{n} : Nat = zero\n")).collect();
    for (ending, status) in [("", 0), ("let", 1)] {
        let folder = Folder::new().with("a.ma", format!("{NAT}{definitions}{ending}"));
        let mut child = folder.command("a.ma").spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), vec![]));
    }
}
