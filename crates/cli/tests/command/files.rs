//! Files as people save them.

use crate::{COUNTING, Folder};
use sizewise_syntax::limits::SOURCE_BYTES;

#[test]
fn saved_forms_give_the_report_of_the_clean_file() {
    let clean = format!("-- café\n{COUNTING}{{- é -}} let bad : Nat = Nat\n");
    let report = |bytes: &[u8]| Folder::new().with("a.ma", bytes).run("--json a.ma").out;
    let forms: [Vec<u8>; 9] = [
        format!("\u{feff}{clean}").into(),
        format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        clean.chars().map(|c| c as u8).collect(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace(' ', "\t").into(),
        clean.replace(' ', "\u{a0}").into(),
        clean.trim_end().into(),
    ];
    let wanted = report(clean.as_bytes());
    assert!(wanted.contains(r#""line":6,"column":25"#));
    forms.iter().enumerate().for_each(|(index, form)| assert_eq!(report(form), wanted, "form {index}"));
}

#[test]
fn a_guessed_encoding_is_mentioned() {
    let outcome = Folder::new().with("a.ma", b"-- caf\xe9").run("a.ma");
    assert_eq!(
        (outcome.status, outcome.errors.as_str()),
        (0, "sizewise: a.ma: This file is not UTF-8, and was read as Windows-1252.\n")
    );
}

#[test]
fn an_empty_file_is_accepted() {
    let outcome = Folder::new().with("a.ma", "").run("a.ma");
    assert_eq!((outcome.status, outcome.out.as_str()), (0, "a.ma: no errors; no definitions.\n"));
}

#[test]
fn what_is_no_text_gets_one_line() {
    let folder = Folder::new().with("a.ma", b"\x7fELF\x02\x01\x01\0\0\0\0\0");
    for (file, cause) in [("a.ma", "binary"), (".", "folder"), ("none.ma", "no such file")] {
        let outcome = folder.run(file);
        assert_eq!((outcome.status, outcome.out.as_str(), outcome.errors.lines().count()), (2, "", 1));
        assert!(outcome.errors.contains(cause), "{}", outcome.errors);
    }
}

#[test]
fn a_file_past_the_limit_is_refused() {
    for (name, length) in [("a.ma", SOURCE_BYTES + 1), ("a.md", SOURCE_BYTES + 1), ("a.ma", 5 * SOURCE_BYTES)] {
        let outcome = Folder::new().with(name, "x".repeat(length)).run(&format!("--json {name}"));
        assert_eq!((outcome.status, outcome.diagnostics()), (1, vec!["1:1-1:1 limit/source-size".to_string()]));
    }
}
