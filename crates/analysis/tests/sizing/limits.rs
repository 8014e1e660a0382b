//! Wide signatures and large blocks stay within the search's limit, and past it there is a note.

use super::{check, errors};
use sizewise_analysis::report::{Inferred, Report};

fn last(report: &Report) -> &Inferred {
    assert_eq!(errors(report), Vec::<&_>::new());
    report.definitions.last().and_then(|it| it.inferred.as_ref()).expect("an inferred signature")
}

/// Takes one from the first argument, and turns the others round.
fn wide(count: usize) -> String {
    let others = |from: usize| (from..count).map(|at| format!(" x{at}")).collect::<String>();
    format!(
        "fun f : {}Nat {{ f zero{all} = x1 ; f (succ n){all} = succ (f n{} x1) }}",
        "Nat -> ".repeat(count),
        others(2),
        all = others(1)
    )
}

fn ring(count: usize) -> String {
    let member = |at: usize| {
        format!(
            "fun f{at} : Nat -> Nat -> Nat {{ f{at} zero n = n ; f{at} (succ m) n = succ (f{} n m) }}\n",
            (at + 1) % count
        )
    };
    format!("mutual {{\n{}}}", (0..count).map(member).collect::<String>())
}

#[test]
fn twelve_arguments_get_their_bound() {
    let report = check(&wide(12));
    assert_eq!((last(&report).signature.matches(" + ").count(), &last(&report).note), (11, &None));
}

#[test]
fn a_block_of_thirty_gets_its_bounds() {
    let report = check(&ring(30));
    assert!(last(&report).signature.ends_with("Nat i -> Nat j -> Nat (i + j)"), "{:?}", last(&report));
}

#[test]
fn past_the_limit_the_bounds_are_the_limit_size_with_a_note() {
    let report = check(&ring(400));
    assert!(last(&report).signature.ends_with("-> Nat #"), "{:?}", last(&report));
    assert!(last(&report).note.as_ref().is_some_and(|it| it.contains("reached its limit")));
    let report = check(&wide(70));
    assert!(last(&report).note.as_ref().is_some_and(|it| it.contains("first 64 sizes")));
}
