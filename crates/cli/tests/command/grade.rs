//! `sizewise grade`. The rules of marking are tested with the analysis.

use crate::{Folder, NAT};
use serde_json::json;

const SET: &str = "let twin (n : Nat) : Nat = ?\neval let two : Nat = twin 1\n";
const GOALS: &str = "-- `twin 5` is\neval let six : Nat = twin 5 -- 6\n-- hint: Use `n`.\n";

fn course() -> Folder {
    let files = [("given.ma", NAT), ("exercise.ma", SET), ("goals.ma", GOALS)];
    let folder = files.into_iter().fold(Folder::new(), |folder, (name, text)| folder.with(name, text));
    let answers = [("solution.ma", "succ n"), ("ada.ma", "succ (n)"), ("bob.ma", "2")];
    answers.into_iter().fold(folder, |folder, (name, body)| folder.with(name, SET.replace('?', body)))
}

#[test]
fn the_table_has_a_line_for_each_answer_and_a_column_for_each_goal() {
    let outcome = course().with("eve.ma", "eval let two : Nat = 2").run("grade . ada.ma bob.ma eve.ma lost.ma");
    let table = " 1  No errors, and every definition is total
 2  The definitions have the types asked for
 3  The evals have the right values
 4  `twin 5` is `6`

answer   1  2  3  4  result
ada.ma   ✓  ✓  ✓  ✓  solved
bob.ma   ✓  ✓  ✓  ✗  goal 4: yours gives `2`
eve.ma   ✓  ✗  ✗  ✗  goal 2: `twin` must stay defined
lost.ma  -  -  -  -  cannot be read

1 of 4 solved.
";
    assert_eq!(outcome.out, table);
    assert_eq!((outcome.status, outcome.errors.as_str()), (2, "sizewise: lost.ma: There is no such file.\n"));
}

#[test]
fn json_has_an_object_for_each_answer() {
    let named = "grade --json --prelude given.ma --solution solution.ma --goals goals.ma exercise.ma";
    assert_eq!(course().run(&format!("{named} ada.ma")).status, 0);
    let outcome = course().run(&format!("{named} ada.ma bob.ma"));
    let [ada, bob] = &outcome.reports()[..] else { panic!("{}", outcome.out) };
    assert_eq!((outcome.status, &ada["solved"], &bob["solved"]), (1, &json!(true), &json!(false)));
    let goal = json!({ "kind": "written", "text": "`twin 5` is `6`", "met": false, "lack": "yours gives `2`" });
    assert_eq!([&bob["file"], &bob["goals"][3], &bob["hints"]], [&json!("bob.ma"), &goal, &json!(["Use `n`."])]);
}

#[test]
fn an_exercise_can_be_taken_from_the_notes() {
    let blocks = [
        ("prelude", NAT),
        ("exercise", "let first : Nat = ?\n"),
        ("exercise,persist=twin", SET),
        ("solution", &SET.replace('?', "succ n")),
        ("goals", GOALS),
    ];
    let notes: String = blocks.iter().map(|(words, text)| format!("```miniagda,{words}\n{text}```\n")).collect();
    let folder = course().with("notes.md", notes);
    for name in ["twin", "2"] {
        let status = |answer| folder.run(&format!("grade --name {name} notes.md {answer}")).status;
        assert_eq!([status("ada.ma"), status("bob.ma")], [0, 1]);
    }
    let outcome = folder.run("grade notes.md ada.ma");
    assert_eq!(
        (outcome.status, &*outcome.errors),
        (2, "sizewise: notes.md: Choose an exercise with `--name`: 1, twin.\n")
    );
}

#[test]
fn a_faulty_exercise_marks_nobody() {
    let outcome = course().run("grade --solution bob.ma . ada.ma");
    assert_eq!((outcome.status, outcome.out.as_str()), (2, ""));
    assert!(outcome.errors.contains("The solution does not meet the goal “`twin 5` is `6`”."), "{}", outcome.errors);
}
