//! `sizewise check notes.md`.

use crate::{COUNTING, Folder, NAT, Outcome};
use serde_json::json;

const USE: &str = "let x : Nat = zero\n";

fn check(text: &str) -> Outcome {
    Folder::new().with("notes.md", text).run("check --json notes.md")
}

/// A file of blocks, each with the words of its fence.
fn notes(blocks: &[(&str, &str)]) -> Outcome {
    check(
        &blocks
            .iter()
            .map(|(words, text)| format!("```miniagda,{}\n{text}```\n\n", words.replace(' ', ",")))
            .collect::<String>(),
    )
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
        "MiniAgda {.continue take=2}",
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
fn words_that_a_generator_would_drop_count_but_are_pointed_out() {
    let text = format!("```miniagda\n{NAT}```\n```miniagda continue\n{USE}```\n```miniagda ignore\n…\n```\n");
    assert_eq!(check(&text).diagnostics(), ["4:1-4:21 markdown/not-live", "7:1-7:19 markdown/not-live"]);
    let in_site = |name, settings, text: &str| {
        let folder = Folder::new().with(name, settings);
        std::fs::create_dir(folder.0.path().join("docs")).unwrap();
        codes(&folder.with("docs/notes.md", text).run("check --json docs/notes.md"))
    };
    assert_eq!(in_site("book.toml", "", &text), [""; 0]);
    let (plain, commas) = (format!("```miniagda\n{NAT}```\n"), format!("```miniagda,safe\n{NAT}```\n"));
    assert_eq!(in_site("mkdocs.yml", "# superfences", &plain), [""; 0]);
    assert_eq!(in_site("mkdocs.yml", "", &commas), ["markdown/not-live"]);
    assert_eq!(in_site("mkdocs.yml", "- pymdownx.superfences # miniagda", &plain), ["markdown/not-live"]);
}

#[test]
fn blocks_are_found_in_every_dialect() {
    for (name, form, place) in [
        ("a.md", "!!! example\n\n    ```miniagda\n    BAD\n    ```\n", "4:13"),
        ("a.md", "??? note \"Title\"\n    ``` { .miniagda }\n    BAD\n    ```\n", "3:13"),
        (
            "a.md",
            "=== \"Tab\"\n\n    !!! tip\n\n        Text\n\n        ~~~miniagda\n        BAD\n        ~~~\n",
            "8:17",
        ),
        ("a.md", "<details>\n```miniagda\nBAD\n```\n</details>\n", "3:9"),
        ("a.md", ":::note\n```miniagda\nBAD\n```\n:::\n", "3:9"),
        ("a.md", "```{code-block} miniagda\n:linenos:\n\nBAD\n```\n", "4:9"),
        ("a.md", ":::{code} miniagda\n---\ncaption: A\n---\nBAD\n:::\n", "5:9"),
        ("a.md", "````{note}\nText\n```miniagda\nBAD\n```\n````\n", "4:9"),
        ("a.md", "```{note}\nText\n```\n\n```{code-block} miniagda\nBAD\n```\n", "6:9"),
        ("a.md", "```{eval-rst}\n.. code-block:: miniagda\n\n   BAD\n```\n", "4:12"),
        ("a.rst", "Title\n~~~~~\n\n.. note::\n\n   .. code-block:: miniagda\n\n      BAD\n\n   Text ⊕\n", "8:15"),
    ] {
        for ending in ["\n", "\r\n"] {
            let text = form.replace("BAD", "let a = ⊕").replace('\n', ending);
            let found = Folder::new().with(name, text).run(&format!("check --json {name}")).diagnostics();
            let is_right = |it: &String| it.starts_with(&format!("{place}-")) && it.ends_with("unknown-character");
            assert!(matches!(&found[..], [only] if is_right(only)), "{form}{found:?}");
        }
    }
}

#[test]
fn the_dialects_share_one_chain() {
    let text = format!(
        "!!! note\n\n    ```miniagda\n    {NAT}    ```\n\n```{{code-block}} miniagda\n:class: continue take-2\n\n{}```\n",
        &COUNTING[NAT.len()..]
    );
    let outcome = check(&format!("{text}\n```miniagda,continue\n{USE}```\n"));
    assert_eq!((outcome.diagnostics(), &outcome.reports()[0]["evals"][0]["items"]), (vec![], &json!(["0", "1"])));
}

#[test]
fn no_block_is_skipped_in_silence_and_what_only_shows_one_is_left_alone() {
    let after_one = |form: &str| codes(&check(&format!("```miniagda\n{NAT}```\n\nText\n\n{form}\n")));
    for form in [
        "<sizewise-example continue>\n⊕\n</sizewise-example>",
        "<pre><code class=\"language-miniagda\">⊕</code></pre>",
        "{{< highlight miniagda >}}\n⊕\n{{< /highlight >}}",
        "```{literalinclude} nat.ma\n:language: miniagda\n```",
        "```miniagda\n--8<-- \"nat.ma\"\n```",
        "    ```miniagda\n    ⊕\n    ```",
    ] {
        assert_eq!(after_one(form), ["markdown/not-checked"], "{form}");
    }
    for form in [
        "````markdown\n```miniagda\n⊕\n```\n````",
        "!!! note\n\n    ````markdown\n    ```miniagda\n    ⊕\n    ```\n    ````",
        "````{code-block} markdown\n```miniagda\n⊕\n```\n````",
        "<!--\n```miniagda\n⊕\n```\n-->",
        "Write `<sizewise-example>`.",
    ] {
        assert_eq!(after_one(form), [""; 0], "{form}");
    }
}

#[test]
fn an_error_in_an_earlier_exercise_names_its_block() {
    let outcome = notes(&[("", NAT), ("continue exercise", "let y = ⊕\n"), ("continue", USE)]);
    assert_eq!(
        outcome.reports()[0]["diagnostics"][0]["message"],
        "There is an error in line 1 of the block at line 5."
    );
}

#[test]
fn goals_must_be_met_by_the_solution_and_are_no_part_of_a_run() {
    let with_value = |value| {
        let goals = format!("-- `x` is\neval let goal : Nat = x -- {value}\n");
        let exercise = ("continue exercise", "let x : Nat = ?\n");
        codes(&notes(&[("", NAT), exercise, ("goals", &goals), ("solution", USE), ("continue", "let goal = Nat\n")]))
    };
    assert_eq!((with_value(0), with_value(1)), (vec![], vec!["markdown/bad-goals".to_string()]));
}

#[test]
fn the_sample_course_is_true() {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../course/docs")).unwrap();
    let pages: Vec<_> =
        pages.map(|page| page.unwrap().path()).filter(|path| path.extension() == Some("md".as_ref())).collect();
    let outcome = crate::finish(Folder::new().command("--quiet").args(&pages), "");
    assert!(outcome.status == 0 && !pages.is_empty(), "{}", outcome.out);
}
