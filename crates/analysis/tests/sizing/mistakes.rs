//! What the errors say.

use super::{apply, check, errors, options};
use sizewise_analysis::report::{Diagnostic, Report};

#[track_caller]
fn only_error(report: &Report) -> Diagnostic {
    let errors = errors(report);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors[0].clone()
}

#[test]
fn a_lost_bound_names_the_helper_and_its_clause() {
    let error = only_error(&check(
        "fun insert : Bool -> List Bool -> List Bool
         { insert x nil = nil
         ; insert x (cons y ys) = cons x (cons y ys)
         }
         fun spin : List Bool -> Bool { spin nil = true ; spin (cons x xs) = let more = insert x xs in spin more }",
    ));
    assert_eq!(
        error.message,
        "This call to `spin` is not known to get smaller: `insert` may return one element more than it gets."
    );
    let related: Vec<_> = error.related.iter().map(|it| (it.range.line, &*it.message)).collect();
    assert_eq!(
        related,
        [(9, "`insert` may return one element more than it gets"), (7, "`insert` loses the bound here")]
    );
}

#[test]
fn each_way_to_lose_a_bound_has_its_words() {
    let helpers = "fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (add m n) }
        fun mul : Nat -> Nat -> Nat { mul zero n = zero ; mul (succ m) n = add n (mul m n) }
        cofun evens : Stream Bool -> Stream Bool { evens s = next (head s) (evens (tail (tail s))) }
        fun f : Nat -> Nat { f zero = zero ; f (succ n) = ";
    for (rest, ending) in [
        ("f (add n n) }", "`add` may return as much as its arguments together."),
        ("f (mul n n) }", "`mul` has no known bound on its result."),
        ("f (succ n) }", "No argument of this call to `f` is known to get smaller."),
        ("n } cofun s : Stream Bool { s = next true (tail s) }", "produced it: `tail` reads one element ahead."),
        ("n } cofun s : Stream Bool { s = next true (evens s) }", "`evens` reads 2 elements for each that it gives."),
        ("n } cofun s : Stream Bool { s = s }", "`s` is called again here before an element is produced."),
    ] {
        let message = only_error(&check(&[helpers, rest].concat())).message;
        assert!(message.ends_with(ending), "{message}");
    }
}

#[test]
fn other_errors_leave_the_sizes_out() {
    for text in [
        "fun f : List Nat -> Bool { f nil = true ; f (cons x xs) = xs }",
        "eval let b : Bool = let xs : List Nat = cons 1 nil in xs",
    ] {
        assert_eq!(only_error(&check(text)).message, "`xs` has type `List Nat`, but `Bool` is expected here.");
    }
    let error = only_error(&check("cofun s : Stream Nat { s = true }"));
    assert_eq!(error.message, "`true` is a constructor of `Bool`, but `Stream Nat` is expected here.");
}

#[test]
fn a_hole_has_no_bound_to_meet_and_spoils_no_descent() {
    let report = check(
        "fun half : Nat -> Nat { half zero = zero ; half (succ n) = ? }
         fun log : Nat -> Nat { log zero = zero ; log (succ n) = succ (log (half n)) }",
    );
    assert_eq!(errors(&report), Vec::<&_>::new());
    assert_eq!(report.holes[0].goal.as_deref(), Some("Nat"));
    assert!(report.definitions.iter().all(|it| it.inferred.is_none()));
}

#[test]
fn sized_on_a_type_that_is_not_recursive_can_be_removed() {
    let source = "sized data Bool { true ; false }";
    let error = only_error(&sizewise_analysis::check(source, &options()));
    assert_eq!(error.message, "`Bool` is not recursive, so it has no size.");
    assert_eq!(apply(source, &error.fixes[0].edits), "data Bool { true ; false }");
}

#[test]
fn a_program_over_ordinary_types_stays_refused_and_is_offered_the_word() {
    let types = "data Nat { zero ; succ (n : Nat) }
        data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
        codata Stream { next (x : Nat) (xs : Stream) }
        fun copy : List Nat -> List Nat { copy nil = nil ; copy (cons x xs) = cons x (copy xs) }\n";
    for (definition, title) in [
        ("fun f : List Nat -> Nat { f nil = 0 ; f (cons x xs) = f (copy xs) }", Some("Make `List` `sized`")),
        ("cofun ones : Stream { ones = next 1 ones }", Some("Make `Stream` `sized`")),
        ("fun f : List Nat -> Nat { f xs = f (copy xs) }", None),
    ] {
        let source = [types, definition].concat();
        let error = only_error(&sizewise_analysis::check(&source, &options()));
        assert_eq!(error.fixes.first().map(|it| &*it.title), title);
        if let Some(fix) = error.fixes.first() {
            assert!(error.help.as_ref().is_some_and(|it| it.contains("declared `sized`")));
            assert_eq!(sizewise_analysis::check(&apply(&source, &fix.edits), &options()).diagnostics, []);
        }
    }
}

#[test]
fn a_refused_recursion_shows_no_bound_that_holds_only_because_it_gives_nothing() {
    let report = check("cofun stuck : Stream Nat { stuck = next 0 (tail stuck) }");
    assert_eq!(only_error(&report).code, "termination/no-descent");
    let inferred = report.definitions.last().and_then(|it| it.inferred.clone()).expect("an inferred signature");
    assert_eq!(inferred.signature, "{i : Size} -> Stream (Nat #) i");
}

#[test]
fn a_constructor_of_codata_is_shown_at_the_type_that_was_declared() {
    let error = only_error(&check("fun first : Stream Nat -> Nat { first (next x) = x }"));
    assert_eq!(error.notes, ["Its type is `A -> Stream A -> Stream A`."]);
}
