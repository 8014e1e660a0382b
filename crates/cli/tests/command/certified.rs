//! How the command shows what the kernel found, and `--certified`.

use crate::{NAT, piped};
use serde_json::json;

const OUTSIDE: &str = "let same (n : Nat) : <n : Nat> = n\nlet user : Nat = same zero\nfun given : Nat { }\n";
const REASON: &str = "has a singleton type, and the kernel has none.";

fn program() -> String {
    format!("{}\n{OUTSIDE}", NAT.trim_end())
}

#[test]
fn the_json_says_what_is_certified_and_what_keeps_the_rest_outside() {
    let outcome = piped("--json -", &program());
    let definitions = outcome.reports()[0]["definitions"].as_array().unwrap().clone();
    let fields: Vec<_> =
        definitions.iter().map(|it| (it["certified"].clone(), it.get("uncertified").cloned())).collect();
    let range = json!({ "line": 2, "column": 5, "endLine": 2, "endColumn": 9 });
    let own = json!({ "reason": format!("It {REASON}"), "range": range });
    let inherited =
        json!({ "reason": format!("It uses `same`, which {REASON}"), "definition": "same", "range": range });
    assert_eq!(outcome.status, 0);
    assert_eq!(
        fields,
        [(json!(true), None), (json!(false), Some(own)), (json!(false), Some(inherited)), (json!(false), None)]
    );
}

#[test]
fn a_person_sees_one_line_for_it_and_a_count() {
    let out = piped("-", &program()).out;
    assert!(out.contains(&format!("not certified: It {REASON}\n")), "{out}");
    assert!(out.contains("3 total (2 not certified), 1 assumed."), "{out}");
}

#[test]
fn the_flag_makes_an_error_of_each_that_is_not_certified() {
    let outcome = piped("--json --certified -", &program());
    let diagnostics = outcome.reports()[0]["diagnostics"].as_array().unwrap().clone();
    let lines: Vec<_> =
        diagnostics.iter().filter(|it| it["code"] == "kernel/uncertified").map(|it| &it["line"]).collect();
    assert_eq!((outcome.status, lines), (1, vec![&json!(2), &json!(3), &json!(4)]));
    assert_eq!(piped("--certified -", NAT).status, 0);
}

#[test]
fn places_in_markdown_are_those_of_the_file() {
    let outcome = piped("--json --markdown -", &format!("Notes.\n\n```miniagda\n{}```\n", program()));
    assert_eq!(outcome.reports()[0]["definitions"][2]["uncertified"]["range"]["line"], 5);
}
