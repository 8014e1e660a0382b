//! Marking with imports, operators, bare evals and sizes left out.

use super::{exercise, result};
use sizewise_analysis::marking::Exercise;

const IMPORT: &str = "import Prelude\n";

/// The exercise with the import in its own text, and with the import given. Each with how an answer starts.
fn over_prelude(text: &str, solution: &str, goals: &str) -> [(Exercise, &'static str); 2] {
    [("", IMPORT), (IMPORT, "")].map(|(given, head)| {
        let exercise = exercise(&format!("{head}{text}"), Some(&format!("{head}{solution}")), Some(goals));
        (Exercise { given: vec![given.into()], ..exercise }, head)
    })
}

#[test]
fn bare_evals_and_operators_are_the_authors() {
    let evens = |body: &str| format!("cofun evens : Stream Nat {{ evens = {body} }}\n");
    let (set, solved) = (evens("?") + "eval evens", evens("0 :: map (+ 2) evens") + "eval evens");
    let goals = "-- Three of them are\neval take 3 evens ++ [1] -- [0, 2, 4, 1]";
    for (exercise, head) in over_prelude(&set, &solved, goals) {
        let answer = |text: String| result(&exercise, &format!("{head}{text}"));
        assert_eq!(answer(evens("map (2 *) (from 0)") + "eval 1 + 1"), "solved");
        assert!(answer(evens("from 0") + "eval map (2 *) evens").starts_with("`evens` should be `0, 2, 4"));
    }
}

#[test]
fn a_statement_with_sizes_left_out_holds_whatever_is_inferred() {
    let keep = |body: &str| format!("fun keep : {{A : Set}} -> List A -> List A {{ {body} }}\n");
    let (set, solved) = (keep("keep xs = ?"), keep("keep [] = [] ; keep (x :: xs) = x :: keep xs"));
    for (exercise, head) in over_prelude(&set, &solved, "eval keep [1, 2, 3]") {
        let answer = |text: &str| result(&exercise, &format!("{head}{text}"));
        assert_eq!(answer(&keep("keep xs = reverse (reverse xs) ++ []")), "solved");
        assert_eq!(answer("let keep {A : Set} {i : Size} (xs : List A i) : List A i = xs"), "solved");
        assert!(answer("let keep (xs : List Nat) : List Nat = xs").starts_with("`keep` must have the type"));
    }
}

#[test]
fn hiding_an_imported_name_gains_nothing() {
    let law = |proof: &str| format!("let law : Eq Nat (length [7] + 1) 3 = {proof}\n");
    for (mut exercise, head) in over_prelude(&law("?"), "", "") {
        exercise.solution = None;
        for hider in [
            "let length (xs : List Nat) : Nat = 2",
            "let mine (m, n : Nat) : Nat = 3\ninfixl 6 + = mine",
            "data Eq (A : Set) (a, b : A) { refl }",
        ] {
            let lack = result(&exercise, &format!("{head}{hider}\n{}", law("refl")));
            assert!(lack.starts_with("`law` "), "{hider}: {lack}");
        }
    }
}

#[test]
fn a_helper_may_have_the_name_of_an_import_that_the_goals_use() {
    let total = |body: &str| format!("let total (xs : List Nat) : Nat = {body}\n");
    for (exercise, head) in over_prelude(&total("?"), &total("sum xs"), "eval total (reverse [1, 2] ++ [4])") {
        let helper = "fun reverse : List Nat -> Nat { reverse [] = 0 ; reverse (x :: xs) = x + reverse xs }\n";
        assert_eq!(result(&exercise, &format!("{head}{helper}{}", total("reverse xs"))), "solved");
        let operator = "let second (m, n : Nat) : Nat = n\ninfixl 6 + = second\n";
        assert_eq!(result(&exercise, &format!("{head}{operator}{}", total("7 + sum xs"))), "solved");
    }
}

#[test]
fn an_operator_of_the_exercise_is_pinned_with_what_it_stands_for() {
    let text = |second: &str, proof: &str| {
        format!("infixl 6 <+> = pick\nlet pick (m, n : Nat) : Nat = {second}\nlet law : Eq Nat (1 <+> 2) 2 = {proof}")
    };
    for (exercise, head) in over_prelude(&text("n", "?"), &text("n", "refl"), "") {
        assert_eq!(result(&exercise, &format!("{head}{}", text("2", "refl"))), "solved");
    }
    for (mut exercise, head) in over_prelude(&text("m", "?"), "", "") {
        exercise.solution = None;
        assert!(result(&exercise, &format!("{head}{}", text("n", "refl"))).starts_with("`law` is not total with"));
    }
}
