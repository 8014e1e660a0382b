//! What scripts rely on: flags, exit statuses and JSON fields.

use crate::{COUNTING, Folder, NAT, piped};
use serde_json::json;

#[test]
fn the_json_report_has_the_promised_fields() {
    let outcome = piped("check --json --take 3 -", &format!("{COUNTING}let bad : Nat = Nat"));
    let [report] = &outcome.reports()[..] else { panic!("not one line") };
    assert_eq!((outcome.status, &report["version"], &report["file"]), (1, &json!(1), &json!("-")));
    let error = &report["diagnostics"][0];
    assert_eq!(
        ["severity", "line", "column", "endLine", "endColumn"].map(|key| &error[key]),
        [&json!("error"), &json!(5), &json!(17), &json!(5), &json!(20)]
    );
    assert!(error["code"].as_str().unwrap().contains('/') && error["message"].is_string());
    let nat = &report["definitions"][0];
    assert_eq!(
        ["name", "type", "verdict", "assumptions"].map(|key| &nat[key]),
        [&json!("Nat"), &json!("Set"), &json!("total"), &json!([])]
    );
    let eval = &report["evals"][0];
    assert_eq!(
        ["name", "text", "items"].map(|key| &eval[key]),
        [&json!("naturals"), &json!("0, 1, 2, …"), &json!(["0", "1", "2"])]
    );
}

#[test]
fn a_bare_file_is_checked_and_shows_ten_elements() {
    let folder = Folder::new().with("a.ma", COUNTING);
    let bare = folder.run("a.ma");
    assert_eq!((bare.status, &bare.out), (0, &folder.run("check a.ma").out));
    assert!(bare.out.contains("naturals = 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …\n"));
    assert_eq!(folder.run("--json a.ma").out, folder.run("check a.ma --json").out);
}

#[test]
fn files_are_checked_each_by_itself_and_the_worst_status_counts() {
    let folder = Folder::new().with("a.ma", NAT).with("b.ma", "let x : Nat = zero");
    assert_eq!(folder.run("a.ma a.ma").status, 0);
    assert_eq!(folder.run("a.ma b.ma a.ma").status, 1);
    let outcome = folder.run("--json none.ma b.ma a.ma");
    let files: Vec<_> = outcome.reports().iter().map(|report| report["file"].clone()).collect();
    assert_eq!((outcome.status, files), (2, vec![json!("none.ma"), json!("b.ma"), json!("a.ma")]));
    assert_eq!(outcome.diagnostics(), ["1:1-1:1 input/unreadable"]);
}

#[test]
fn safe_makes_assumptions_errors() {
    let program = format!("{NAT}fun given : Nat {{ }}");
    for (flags, status, severity) in [("", 0, "warning"), ("--safe", 1, "error")] {
        let outcome = piped(&format!("--json {flags} -"), &program);
        assert_eq!((outcome.status, &outcome.reports()[0]["diagnostics"][0]["severity"]), (status, &json!(severity)));
    }
}

#[test]
fn preludes_come_first_and_their_errors_show_in_their_own_file() {
    let folder = Folder::new()
        .with("nat.ma", NAT)
        .with("one.ma", "let one : Nat = 1")
        .with("a.ma", "eval let two : Nat = succ one");
    let outcome = folder.run("check --json --prelude nat.ma --prelude one.ma a.ma");
    assert_eq!((outcome.status, &outcome.reports()[0]["evals"][0]["text"]), (0, &json!("2")));
    let outcome = folder.run("check --prelude one.ma a.ma");
    assert!(outcome.status == 1 && outcome.out.starts_with("one.ma:1:11: error"), "{}", outcome.out);
}

#[test]
fn misuse_has_status_2_and_says_why() {
    let folder = Folder::new().with("a.ma", NAT);
    let misuses = [
        "",
        "check",
        "--take many a.ma",
        "--take=-1 a.ma",
        "--nonsense a.ma",
        "--prelude none.ma a.ma",
        "- -",
        "elaborate",
        "explain no/such",
    ];
    for arguments in misuses {
        let outcome = folder.run(arguments);
        assert!(outcome.status == 2 && outcome.out.is_empty() && !outcome.errors.is_empty(), "{arguments}");
    }
    assert!(folder.run("chek a.ma").errors.contains("`sizewise check`"));
}

#[test]
fn elaborate_prints_only_a_plain_program() {
    let plain = piped("elaborate -", COUNTING);
    assert!(plain.status == 0 && !plain.out.contains("{j") && !plain.out.contains('@'), "{}", plain.out);
    assert_eq!(
        piped("--json -", &plain.out).reports()[0]["evals"][0]["items"],
        piped("--json -", COUNTING).reports()[0]["evals"][0]["items"]
    );
    let broken = piped("elaborate -", "let x = (");
    assert!(broken.status == 1 && broken.out.is_empty() && broken.errors.contains("syntax/"));
}

#[test]
fn every_listed_code_is_explained() {
    let list = piped("explain", "").out;
    assert!(list.contains("termination/no-descent") && list.contains("markdown/no-failure"));
    for code in list.lines().filter_map(|line| line.split(' ').next()) {
        assert!(piped(&format!("explain {code}"), "").out.starts_with(&format!("{code}: ")), "{code}");
    }
    assert!(piped("explain no-descent", "").out.contains("This is mended:"));
    assert!(piped("explain termination/no-decent", "").errors.contains("`termination/no-descent`"));
}
