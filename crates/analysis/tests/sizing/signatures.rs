//! Each kind of signature, with its words, and where it is shown.

use super::{TYPES, apply, check, errors, options};
use sizewise_analysis::Session;
use sizewise_analysis::report::Position;

const KEEP: &str = "fun keep : (Bool -> Bool) -> List Bool -> List Bool
{ keep p xs = case xs { nil -> nil ; cons x rest -> case p x { true -> cons x (keep p rest) ; false -> keep p rest } } }";

/// Of the last definition.
#[track_caller]
fn infers(text: &str, signature: &str, words: &[&str]) {
    let report = check(text);
    assert_eq!(errors(&report), Vec::<&_>::new());
    let inferred = report.definitions.last().and_then(|it| it.inferred.clone()).expect("an inferred signature");
    assert_eq!((&*inferred.signature, inferred.words.iter().map(|it| &**it).collect()), (signature, words.to_vec()));
}

#[test]
fn a_result_is_bounded_by_the_arguments() {
    infers(KEEP, "{i : Size} -> (Bool -> Bool) -> List Bool i -> List Bool i", &["the result is no longer than `xs`"]);
    infers(
        "fun deal : List Bool -> List Bool & List Bool
         { deal nil = nil, nil ; deal (cons x xs) = case deal xs { (a, b) -> cons x b, a } }",
        "{i : Size} -> List Bool i -> List Bool i & List Bool i",
        &[
            "the first part of the result is no longer than the argument",
            "the second part of the result is no longer than the argument",
        ],
    );
    infers(
        "fun snoc : List Bool -> Bool -> List Bool { snoc nil y = cons y nil ; snoc (cons x xs) y = cons x (snoc xs y) }",
        "{i : Size} -> List Bool i -> Bool -> List Bool $i",
        &["the result is at most one element longer than the `List` argument"],
    );
    infers(
        "fun add : (m, n : Nat) -> Nat { add zero n = n ; add (succ m) n = add m (succ n) }",
        "{i, j : Size} -> Nat i -> Nat j -> Nat (i + j)",
        &["the result is no larger than `m` and `n` together"],
    );
    infers(
        "fun double : Nat -> Nat { double zero = zero ; double (succ n) = succ (succ (double n)) }",
        "{i : Size} -> Nat i -> Nat (2 * i)",
        &["the result is no larger than twice the argument"],
    );
    infers(
        "let pred (n : Nat) : Nat = case n { zero -> zero ; succ m -> m }",
        "{i : Size} -> Nat $i -> Nat i",
        &["the result is smaller than `n`, or is 0"],
    );
}

#[test]
fn a_size_that_nothing_needs_is_the_limit() {
    infers("let yes (n : Nat) : Bool = true", "Nat # -> Bool", &[]);
    infers("fun unknown : Nat -> Nat { }", "Nat # -> Nat #", &[]);
}

#[test]
fn a_trusted_loop_promises_nothing_in_words() {
    let report = check("trustme fun up : Nat -> Nat { up n = up (succ n) }");
    let inferred = report.definitions.last().and_then(|it| it.inferred.clone()).expect("an inferred signature");
    assert!(inferred.words.is_empty(), "{:?}", inferred.words);
}

#[test]
fn a_stream_argument_is_read_to_a_depth() {
    let stream = |depth: &str| format!("{{i : Size}} -> Stream Bool {depth} -> Stream Bool i");
    infers(
        "cofun copy : Stream Bool -> Stream Bool { copy s = next (head s) (copy (tail s)) }",
        &stream("i"),
        &["does not read ahead in `s`"],
    );
    infers("let rest (s : Stream Bool) : Stream Bool = tail s", &stream("$i"), &["reads one element ahead in `s`"]);
    infers(
        "cofun evens : Stream Bool -> Stream Bool { evens s = next (head s) (evens (tail (tail s))) }",
        &stream("(2 * i)"),
        &["reads 2 elements of `s` for each that it gives"],
    );
    infers(
        "cofun weave : Stream Bool -> Stream Bool -> Stream Bool { weave xs ys = next (head xs) (weave ys (tail xs)) }",
        "{i : Size} -> Stream Bool i -> ({j < i} -> Stream Bool j) -> Stream Bool i",
        &["does not read ahead in `xs`", "needs `ys` only later"],
    );
}

#[test]
fn a_function_argument_gets_only_smaller_things() {
    infers(
        "let uncons (xs : List Bool) (more : List Bool -> Bool) : Bool = case xs { nil -> true ; cons x rest -> more rest }",
        "{i : Size} -> List Bool i -> ({j < i} -> List Bool j -> Bool) -> Bool",
        &["each `List` that `more` gets is shorter than `xs`"],
    );
}

#[test]
fn the_order_of_clauses_does_not_matter() {
    let clauses = ["f nil nil = nil", "f nil (cons y ys) = cons y (f ys nil)", "f (cons x xs) ys = cons x (f ys xs)"];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let text = format!("fun f : (a, b : List Bool) -> List Bool {{ {} }}", order.map(|at| clauses[at]).join(" ; "));
        let signature = "{i, j : Size} -> List Bool i -> List Bool j -> List Bool (i + j)";
        infers(&text, signature, &["the result is no longer than `a` and `b` together"]);
    }
}

#[test]
fn it_is_shown_by_hover_and_hints_and_can_be_written_in() {
    let (mut session, source) = (Session::new(), format!("{TYPES}{KEEP}\nlet kept = keep"));
    let report = session.check(&source, &options());
    for place in [Position { line: 5, column: 6 }, Position { line: 7, column: 13 }] {
        let hover = session.hover(place).expect("a hover");
        assert_eq!(hover.type_text, "{i : Size} -> (Bool -> Bool) -> List Bool i -> List Bool i");
        assert_eq!(hover.words, ["the result is no longer than `xs`"]);
    }
    let hints: Vec<_> = report.hints.iter().filter(|it| it.at.line <= 5).map(|it| (it.at.column, &*it.label)).collect();
    assert_eq!(hints, [(12, "{i : Size} ->"), (39, "i"), (52, "i")]);
    let written = apply(&source, &session.size_edits());
    assert_eq!(written.lines().nth(4), Some("fun keep : {i : Size} -> (Bool -> Bool) -> List Bool i -> List Bool i"));
    assert!(session.check(&written, &options()).definitions.iter().all(|it| it.inferred.is_none()));
}

#[test]
fn a_type_over_a_broken_one_has_no_sizes_to_write() {
    for keyword in ["data", "codata"] {
        let mut session = Session::new();
        let source = format!(
            "data Broken (0 : Set) {{ }}\nsized {keyword} Over : Broken -> Set {{ }}\nsized {keyword} \
            Again : Broken -> Set {{ again {{b : Broken}} (rest : Again b) : Again b }}"
        );
        assert_eq!(session.check(&source, &options()).diagnostics[0].range.line, 1);
        assert!(session.size_edits().is_empty() && session.elaborate().is_none());
    }
}

#[test]
fn a_coinductive_type_is_reported_as_it_is_declared() {
    let mut session = Session::new();
    let report = session.check(TYPES, &options());
    let definitions: Vec<_> = report.definitions.iter().map(|it| (it.kind, &*it.name, &*it.type_text)).collect();
    assert_eq!(definitions[2..], [("data", "List", "++Set -> Set"), ("codata", "Stream", "++Set -> Set")]);
    let names = session.completions(Position { line: 5, column: 1 });
    assert!(names.iter().all(|it| it.name.chars().all(char::is_alphabetic)), "{names:?}");
}
