//! Trials as a second pass, after edits, and in numbers.

use super::{check, options};
use sizewise_analysis::Session;
use sizewise_analysis::report::{Options, Outcome, ValueStatus};

fn spinning(count: usize) -> String {
    (0..count).map(|n| format!("fun f{n} : Nat -> Nat {{ f{n} n = f{n} n }}\n")).collect()
}

#[test]
fn the_second_pass_gives_the_same_trials_a_few_at_a_time_and_changes_nothing_else() {
    let source = spinning(2) + "let fine : Nat = 0\nfail fun g : Nat -> Nat { g n = g (succ n) }";
    let (mut session, mut whole) = (Session::new(), check(&source));
    let first = session.check(&source, &Options { trials: false, ..options() });
    let (mut slices, mut next) = (Vec::new(), Some(0));
    while let Some(from) = next {
        let slice = session.trials(from);
        assert!(slice.trials.len() <= 1);
        slices.extend(slice.trials.into_iter().map(|placed| (placed.at.line, placed.trial)));
        next = slice.next;
    }
    let at_once: Vec<_> =
        whole.all_definitions_mut().filter_map(|it| Some((it.range.line, *it.trial.take()?))).collect();
    assert_eq!((slices.len(), &slices), (3, &at_once));
    assert_eq!(first, whole);
}

#[test]
fn an_edit_gives_the_report_of_a_fresh_check() {
    let head = "fun f : Nat -> Nat { f 0 = 0 ; f n = f (half n) }\neval let a : Nat = f 5\n";
    let mut session = Session::new();
    for tail in [
        "fun g : Nat -> Nat { g n = g n }\neval let b : Nat = g 1",
        "fun g : Nat -> Nat { g n = true }\neval let b : Nat = g 1",
        "fun g : Nat -> Nat { g n = succ n }\neval let b : Nat = g 1",
        "fail fun g : Nat -> Nat { g n = g (f n) }\nfun h : Nat -> Nat { h 0 = 1 ; h n = h (f n) }",
    ] {
        let source = format!("{head}{tail}");
        assert_eq!(session.check(&source, &options()), check(&source), "{tail}");
    }
}

#[test]
fn a_suspect_in_a_prelude_runs() {
    let mut options = options();
    options.preludes.push("fun f : Nat -> Nat { f 0 = 9 ; f n = f (half n) }".to_owned());
    let eval = &sizewise_analysis::check("eval let a : Nat = f 4", &options).evals[0];
    assert_eq!((&*eval.value.text, eval.unchecked.as_deref()), ("9", Some("f")));
}

#[test]
fn the_first_256_suspects_are_tried() {
    let outcomes: Vec<_> =
        check(&spinning(258)).definitions.iter().map(|it| Some(it.trial.as_ref()?.outcome)).collect();
    assert_eq!(outcomes, [vec![Some(Outcome::Loops); 256], vec![None; 2]].concat());
}

#[test]
fn the_steps_of_an_eval_can_be_set() {
    let (mut session, source) = (Session::new(), "eval let a : Bool = even 2000");
    let mut status = |steps| session.check(source, &Options { steps, ..options() }).evals[0].value.status;
    let statuses = [status(1_000), status(usize::MAX), status(0)];
    assert_eq!(statuses, [ValueStatus::Paused, ValueStatus::Done, ValueStatus::Paused]);
}
