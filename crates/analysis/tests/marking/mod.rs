//! Marking holds an answer to the author's statements and evals, whatever the answer does to its own.
#![cfg(test)]

mod notation;

use sizewise_analysis::marking::{Earlier, Exercise, Marker, Marking};

const NAT: &str = "data Nat { zero ; succ (n : Nat) }\n";
const ADD: &str = "fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (add m n) }\n";
const EQ: &str = "data Eq (a : Nat) : Nat -> Set { refl : Eq a a }\n";
const CONG: &str = "fun cong : (a, b : Nat) -> Eq a b -> Eq (succ a) (succ b) { cong a .a refl = refl }\n";
const LAW: &str = "fun law : (n : Nat) -> Eq (add n zero) n";
const PROOF: &str = "{ law zero = refl ; law (succ n) = cong (add n zero) n (law n) }\n";
const STREAM: &str = "cofun Stream : -(i : Size) -> Set { Stream i = {j < i} -> Nat & Stream j }\n";
const DOUBLE: &str = "fun double : Nat -> Nat { double zero = zero ; double (succ n) = succ (succ (double n)) }\n";
const UNDONE: &str = "fun double : Nat -> Nat { double n = ? }\n";
const WRONG: &str = "fun double : Nat -> Nat { double n = n }\n";
const FOUR: &str = "eval let four : Nat = double 2\n";

fn exercise(text: &str, solution: Option<&str>, goals: Option<&str>) -> Exercise {
    let (solution, goals) = (solution.map(str::to_owned), goals.map(str::to_owned));
    Exercise { text: text.into(), given: vec![NAT.into()], earlier: Vec::new(), solution, goals }
}

fn mark(exercise: &Exercise, answer: &str) -> Marking {
    sizewise_syntax::with_large_stack(|| Marker::new(exercise.clone()).mark(answer))
}

/// `solved`, or what the first unmet goal lacks.
#[track_caller]
fn result(exercise: &Exercise, answer: &str) -> String {
    let marking = mark(exercise, answer);
    assert_eq!(marking.faults, [""; 0]);
    let unmet = marking.goals.iter().find(|goal| !goal.met);
    assert_eq!(marking.solved, unmet.is_none());
    unmet.map_or("solved".into(), |goal| goal.lack.clone().unwrap_or(format!("not: {}", goal.text)))
}

/// The exercise of proving `law`, without a solution and with one.
fn laws() -> [Exercise; 2] {
    let (text, solution) = (format!("{ADD}{EQ}{CONG}{LAW} {{ law n = ? }}"), format!("{ADD}{EQ}{CONG}{LAW}{PROOF}"));
    [exercise(&text, None, None), exercise(&text, Some(&solution), None)]
}

#[test]
fn a_statement_cannot_be_weakened() {
    for law in laws() {
        let answer = |proof: &str| result(&law, &format!("{ADD}{EQ}{CONG}{proof}"));
        let demand = "`law` must have the type `(n : Nat) -> Eq (add n zero) n`";
        assert_eq!(answer("fun law : (n : Nat) -> Eq n n { law n = refl }"), demand);
        assert_eq!(answer("let law : Nat = 0"), demand);
        assert_eq!(answer(&format!("check {LAW}{PROOF}")), "`law` must stay defined");
        assert_eq!(answer(&format!("{LAW} {{}}")), "`law` is not total yet");
        assert_eq!(answer(&format!("{LAW}{PROOF}")), "solved");
        assert_eq!(answer(&format!("fun law : (k : Nat) -> Eq (add k 0) k {PROOF}")), "solved");
        assert_eq!(result(&law, &law.text), "1 hole to fill");
    }
}

#[test]
fn what_a_statement_mentions_is_the_authors() {
    let trivial = format!("{LAW} {{ law n = refl }}");
    let first = "fun add : Nat -> Nat -> Nat { add m n = m }\n";
    for law in laws() {
        for answer in [
            format!("{first}{EQ}{CONG}{trivial}"),
            format!(
                "{ADD}data Eq (a, b : Nat) {{ refl }}\nfun cong : (a, b : Nat) -> Eq a b -> Eq (succ a) (succ b) {{ cong a b p = refl }}\n{trivial}"
            ),
            format!("{EQ}{CONG}mutual {{ {first} fun other : Nat {{ other = 0 }} }}\n{trivial}"),
        ] {
            assert!(result(&law, &answer).contains("is not total with the definitions as they were set"), "{answer}");
        }
        let respelt = ADD.replace(" m", " k");
        assert_eq!(result(&law, &format!("{EQ}{CONG}{respelt}{LAW}{PROOF}")), "solved");
    }
}

#[test]
fn the_evals_are_the_authors() {
    let input = |n: u32| format!("let input : Nat = {n}\neval let more : Nat = double input\n");
    let (text, solution) = (format!("{UNDONE}{FOUR}{}", input(3)), format!("{DOUBLE}{FOUR}{}", input(3)));
    let double = exercise(&text, Some(&solution), None);
    assert_eq!(result(&double, &format!("{WRONG}eval let four : Nat = 4\n{}", input(6))), "`four` should be `4`");
    let constant = "fun double : Nat -> Nat { double n = 4 }\n";
    assert_eq!(result(&double, &format!("{constant}{FOUR}{}", input(2))), "`more` should be `6`");
    assert_eq!(result(&double, &format!("{DOUBLE}eval let four : Nat = double 9\n{}", input(7))), "solved");
    assert_eq!(result(&double, DOUBLE), "solved");
}

#[test]
fn an_eval_counts_whichever_text_has_it() {
    for (text, solution) in [(FOUR, ""), ("", FOUR)] {
        let double = exercise(&format!("{UNDONE}{text}"), Some(&format!("{DOUBLE}{solution}")), None);
        assert_eq!([result(&double, WRONG), result(&double, DOUBLE)], ["`four` should be `4`", "solved"]);
    }
}

#[test]
fn an_eval_that_is_the_task_keeps_its_value_secret() {
    let sum = exercise("eval let sum : Nat = ?", Some("eval let sum : Nat = 5"), None);
    assert_eq!(result(&sum, "eval let sum : Nat = 4"), "`sum` does not have the right value");
    assert_eq!(result(&sum, "let sum : Nat = succ 4"), "solved");
}

#[test]
fn a_stream_cannot_be_listed() {
    let text = |body: &str| {
        format!(
            "{STREAM}cofun from : {{i : Size}} -> Nat -> Stream i {{ from n = {body} }}\neval let all : Stream # = from 0"
        )
    };
    let from = exercise(&text("?"), Some(&text("n, from (succ n)")), None);
    let listed = text("0, 1, 2, 3, 4, 5, 6, 7, 8, 9, from n");
    assert_eq!(result(&from, &listed), "`all` should go on with `10` after 10 elements");
    assert_eq!(result(&from, &text("n, succ n, from (succ (succ n))")), "solved");
}

#[test]
fn the_solutions_helpers_are_not_asked_for_but_what_the_exercise_names_is() {
    let solution = format!("{ADD}fun double : Nat -> Nat {{ double n = add n n }}\n{FOUR}eval let own : Nat = add 1 1");
    for text in [format!("{UNDONE}{FOUR}"), FOUR.to_owned()] {
        let double = exercise(&text, Some(&solution), None);
        assert_eq!(result(&double, DOUBLE), "solved");
        assert_eq!(result(&double, "eval let four : Nat = 4"), "`double` must stay defined");
    }
}

#[test]
fn only_the_solutions_axioms_may_be_used() {
    let text = |axiom: &str, proof: &str| format!("{EQ}fun axiom : Eq {axiom} {{}}\nlet goal : Eq 1 0 = {proof}");
    let flip = "fun flip : (a, b : Nat) -> Eq a b -> Eq b a { flip a .a refl = refl }\n";
    let solution = text("0 1", "flip 0 1 axiom").replace("let goal", &format!("{flip}let goal"));
    let goal = exercise(&text("0 1", "?"), Some(&solution), None);
    assert_eq!(result(&goal, &solution), "solved");
    assert!(result(&goal, &text("1 0", "axiom")).starts_with("`goal` is not total with"));
    let own = text("0 1", "mine").replace("let goal", "fun mine : Eq 1 0 {}\nlet goal");
    assert_eq!(result(&goal, &own), "`mine` is not total yet");
}

#[test]
fn a_type_that_is_the_task_is_not_given_away() {
    let text = |result: &str| format!("{STREAM}let same [i : Size] (s : Stream $i) : Stream {result} = s");
    let same = exercise(&text("0"), Some(&text("i")), None);
    assert_eq!(result(&same, &(text("0") + " ")), "`same` does not have the type asked for");
    assert_eq!(result(&same, &text("$i")), "solved");
}

#[test]
fn earlier_examples_are_the_authors_too() {
    let earlier = |text: &str, solution: Option<&str>, answer: &str| Earlier {
        text: text.into(),
        solution: solution.map(str::to_owned),
        answer: Some(answer.into()),
    };
    let mut law = exercise(&format!("{LAW} {{ law n = ? }}"), None, None);
    law.earlier = vec![earlier(&format!("{ADD}{EQ}"), None, &format!("let add (m, n : Nat) : Nat = m\n{EQ}"))];
    assert!(result(&law, &format!("{LAW} {{ law n = refl }}")).starts_with("`law` is not total with"));
    law.earlier = vec![earlier(&format!("{ADD}{EQ}"), None, &format!("{ADD}{EQ}{CONG}"))];
    assert_eq!(result(&law, &format!("{LAW}{PROOF}")), "solved");

    let mut zero = exercise(&format!("{EQ}let p : Eq (double 0) 0 = ?"), None, None);
    for (answer, wanted) in [(WRONG, "`four` should be `4`"), (DOUBLE, "solved")] {
        zero.earlier = vec![earlier(&format!("{UNDONE}{FOUR}"), Some(&format!("{DOUBLE}{FOUR}")), answer)];
        assert_eq!(result(&zero, &zero.text.replace('?', "refl")), wanted);
    }
}

const GOALS: &str = "-- hint: Recurse.
-- hint if hole: Fill
--   the hole.
-- hint if error termination and not has `(succ n) =`: Match first.

-- `double 2` is
eval let goalTwo : Nat = double 2 -- 4
-- hint if gives `2`: That is `n`: add it again.

-- It is right on other numbers
eval let goalMany : Nat = double 21
";

#[test]
fn written_goals_show_their_value_and_hidden_ones_do_not() {
    let double = exercise(UNDONE, Some(DOUBLE), Some(GOALS));
    let texts: Vec<_> = mark(&double, WRONG).goals.into_iter().skip(2).map(|goal| goal.text).collect();
    assert_eq!(texts, ["`double 2` is `4`", "It is right on other numbers"]);
    assert_eq!(result(&double, WRONG), "yours gives `2`");
    let listed = "fun double : Nat -> Nat { double n = 4 }\nlet goalMany : Nat = 42";
    assert_eq!(result(&double, listed), "not: It is right on other numbers");
    assert_eq!(result(&double, &format!("let goalTwo : Set = Nat\n{DOUBLE}")), "solved");
}

#[test]
fn goals_need_no_solution_and_no_description() {
    let goals = "eval let a : Nat = double 2 -- 4\nfail let b : Eq (double 1) 1 = refl";
    let double = exercise(&format!("{EQ}{WRONG}"), None, Some(goals));
    assert_eq!(result(&double, &format!("{EQ}{DOUBLE}")), "solved");
    let partly = "fun double : Nat -> Nat { double 2 = 4 ; double n = n }";
    assert_eq!(result(&double, &format!("{EQ}{partly}")), "not: The hidden checks pass");
}

#[test]
fn hints_fit_what_was_typed() {
    let double = exercise(UNDONE, Some(DOUBLE), Some(GOALS));
    let hints = |answer| mark(&double, answer).hints;
    assert_eq!(hints(UNDONE), ["Recurse.", "Fill the hole."]);
    assert_eq!(hints(WRONG), ["Recurse.", "That is `n`: add it again."]);
    assert_eq!(hints("fun double : Nat -> Nat { double n = double n }"), ["Recurse.", "Match first."]);
    assert_eq!(hints("fun double : Nat -> Nat { double ( succ n )= double (succ n) }"), ["Recurse."]);
    assert_eq!(hints(DOUBLE), [""; 0]);
}

#[test]
fn a_name_can_be_set_free() {
    let (text, solution) = (format!("{UNDONE}{FOUR}"), format!("{DOUBLE}{FOUR}"));
    assert_eq!(result(&exercise(&text, Some(&solution), Some("-- free: four")), WRONG), "solved");
}

#[test]
fn the_authors_mistakes_are_named() {
    let faults = |solution, goals| mark(&exercise(UNDONE, Some(solution), Some(goals)), "").faults;
    assert_eq!(faults(UNDONE, ""), ["The solution is not finished: 1 hole to fill."]);
    assert_eq!(faults(WRONG, GOALS), ["The solution does not meet the goal “`double 2` is `4`”."]);
    assert_eq!(faults(DOUBLE, "-- hint if error typo: x"), ["Line 1 of the goals: there is no error code `typo`."]);
    assert_eq!(faults(DOUBLE, "-- Nothing"), ["The goal “Nothing” has no declaration under it."]);
}

#[test]
fn no_beginning_of_an_answer_solves_it_or_disturbs_a_later_marking() {
    let [_, law] = laws();
    let solution = law.solution.clone().unwrap();
    sizewise_syntax::with_large_stack(|| {
        let mut marker = Marker::new(law.clone());
        for end in (0..solution.trim_end().len()).step_by(3) {
            for tail in ["", "\nfail", " {-"] {
                assert!(!marker.mark(&format!("{}{tail}", &solution[..end])).solved, "{end}{tail}");
            }
        }
        assert!(marker.mark(&solution).solved);
    });
}

#[test]
fn an_answer_must_be_certified_where_the_solution_is() {
    let text = |body: &str| format!("fun f : Nat -> Nat {{ f n = {body} }}");
    let mut exercise = exercise(&text("?"), Some(&text("n")), None);
    exercise.given.push("let outside (n : Nat) : <n : Nat> = n".into());
    assert_eq!(result(&exercise, &text("outside n")), "`f` must be certified, as it is in the solution");
    exercise.solution = Some(text("succ (outside n)"));
    assert_eq!(result(&exercise, &text("outside n")), "solved");
}
