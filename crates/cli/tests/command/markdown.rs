//! `sizewise check notes.md`.

use crate::{COUNTING, Folder, NAT, Outcome};
use serde_json::json;

const USE: &str = "let x : Nat = zero\n";

fn check(text: &str) -> Outcome {
    Folder::new().with("notes.md", text).run("check --json notes.md")
}

/// A file of blocks, each with the words of its fence.
fn notes(blocks: &[(&str, &str)]) -> Outcome {
    check(&blocks.iter().map(|(words, text)| format!("```miniagda {words}\n{text}```\n\n")).collect::<String>())
}

fn codes(outcome: &Outcome) -> Vec<String> {
    outcome.diagnostics().iter().map(|it| it.split_once(' ').unwrap().1.to_string()).collect()
}

#[test]
fn places_are_those_of_the_file() {
    let text = "# 𝔸\n\n```miniagda\nlet a = ⊕\n```\n\n1. Item\n\n   > ~~~miniagda\n   > -- remark\n   > let é = ⊕\n   > ~~~\n\n-\t```miniagda\n\tlet c = ⊕";
    let wanted = ["4:9-4:10", "11:14-11:15", "15:10-15:11"].map(|place| format!("{place} syntax/unknown-character"));
    for ending in ["\n", "\r\n", "\r"] {
        let outcome = check(&text.replace('\n', ending));
        assert_eq!((outcome.status, outcome.diagnostics()), (1, wanted.to_vec()), "{ending:?}");
    }
    let report = &check(&format!("Text\n\n```miniagda\n{COUNTING}```")).reports()[0];
    assert_eq!(
        [&report["definitions"][2]["line"], &report["definitions"][2]["calls"][0]["line"], &report["evals"][0]["line"]],
        [6, 6, 7]
    );
}

#[test]
fn a_block_sees_its_chain_and_the_preludes() {
    assert_eq!(notes(&[("", NAT), ("", USE)]).status, 1);
    assert_eq!(notes(&[("", NAT), ("continue", "data Unit { }\n"), ("continue", USE)]).status, 0);
    assert_eq!(notes(&[("", NAT), ("", "data Unit { }\n"), ("continue", USE)]).status, 1);
    assert_eq!(notes(&[("prelude", NAT), ("", USE), ("", USE)]).status, 0);
    assert_eq!(notes(&[("", NAT), ("fail", "let x = (\n"), ("ignore", "…\n"), ("continue", USE)]).status, 0);
}

#[test]
fn a_slip_in_a_chain_is_reported_once() {
    assert_eq!(
        codes(&notes(&[("", NAT), ("continue", "let y = ⊕\n"), ("continue", USE)])),
        ["syntax/unknown-character"]
    );
}

#[test]
fn a_failing_block_must_fail() {
    assert_eq!(notes(&[("fail", USE)]).diagnostics(), [""; 0]);
    assert_eq!(notes(&[("fail", NAT)]).diagnostics(), ["1:1-1:17 markdown/no-failure"]);
    assert_eq!(notes(&[("fail safe", "fun given : Set { }\n")]).status, 0);
}

#[test]
fn an_exercise_may_be_unfinished_but_not_its_solution() {
    let with_solution =
        |solution| notes(&[("", NAT), ("continue exercise", "let x : Nat = Nat\n"), ("solution", solution)]);
    assert_eq!(with_solution(USE).diagnostics(), [""; 0]);
    assert!(codes(&with_solution("let x : Nat = ?\n")).contains(&"markdown/unsolved".to_string()));
}

#[test]
fn fences_are_read_in_each_generators_spelling() {
    for info in [
        "miniagda,continue,take=2",
        "MiniAgda continue take=2",
        "{.miniagda .continue take=2}",
        " { #id .miniagda .continue take=\"2\" title=\"do not ignore\" }",
    ] {
        let outcome =
            check(&format!("```miniagda\n{NAT}```\n```{info}\n{}```\n```agda\nrubbish\n```\n", &COUNTING[NAT.len()..]));
        assert_eq!(
            (outcome.diagnostics(), &outcome.reports()[0]["evals"][0]["items"]),
            (vec![], &json!(["0", "1"])),
            "{info}"
        );
    }
}

#[test]
fn what_is_not_understood_or_not_checked_is_said() {
    assert_eq!(codes(&notes(&[("contniue take=lots linenums", NAT)])), ["markdown/bad-word"; 2]);
    assert_eq!(codes(&notes(&[("src=nat.ma", ""), ("continue", USE)])), ["markdown/not-checked"; 2]);
    assert_eq!(codes(&check("No code here.")), ["markdown/not-checked"]);
}

#[test]
fn the_sample_course_is_true() {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../course/docs")).unwrap();
    let pages: Vec<_> =
        pages.map(|page| page.unwrap().path()).filter(|path| path.extension() == Some("md".as_ref())).collect();
    let outcome = crate::finish(Folder::new().command("--quiet").args(&pages), "");
    assert!(outcome.status == 0 && !pages.is_empty(), "{}", outcome.out);
}
