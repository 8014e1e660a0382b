use super::Run;
use sizewise_analysis::report::Value;
use sizewise_analysis::report::ValueStatus::{Done, More, Paused, Stuck};

#[test]
fn long_lists_and_streams_need_no_native_stack() {
    let source = "eval let list : List Nat = countdown 100000
         eval let count : Nat = length list
         eval let inner : Maybe (List Nat) = just list
         eval let stream : Stream Nat # = from # 0
         fun sum : List Nat -> Nat { sum nil = 0 ; sum (cons a as) = add (sum as) a }
         eval let total : Nat = sum list
         data Tree { leaf ; fork (l : Tree) (r : Tree) }
         fun comb : Nat -> Tree { comb zero = leaf ; comb (succ n) = fork (comb n) leaf }
         eval let deep : Tree = comb 50000";
    let check = || {
        let run = Run::taking(source, 100_000);
        assert_eq!((run.items("list").len(), run.value("list").status), (100_000, Done));
        assert_eq!(run.value("count").text, "100000");
        assert!(run.value("inner").text.ends_with(", 2, 1, 0]"));
        assert_eq!((run.items("stream")[99_999].as_str(), run.value("stream").status), ("99999", More));
        assert_eq!(run.value("total").text, "4999950000");
        assert_eq!(run.value("deep").text.matches("fork").count(), 50_000);
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_runaway_pauses_and_the_other_evals_still_run() {
    let runaways: String = (0..200).map(|n| format!("eval let loop{n} : Nat = spin {n}\n")).collect();
    let mut run = Run::new(&format!(
        "eval let some : List Nat = cons 1 (cons (spin 0) nil)\n{runaways}eval let fine : Nat = add 1 2"
    ));
    assert_eq!((run.value("some").status, run.value("some").text.as_str()), (Paused, "[1, …]"));
    assert_eq!(run.value("fine").text, "3");
    assert!(run.has_warning("limit/evaluation"));
    let steps: Vec<_> = run.report.evals.iter().map(|eval| u64::from(eval.value.steps)).collect();
    assert!(steps.iter().sum::<u64>() < 2 * steps[0]);
    let again = run.resume(run.value("some").handle, 10);
    assert_eq!((again.status, again.items), (Paused, Some(vec![])));
}

#[test]
fn paused_values_that_share_work_both_go_on_to_the_end() {
    for stack_depth in [0, 5000] {
        let mut run = Run::new(&format!(
            "fun even : Nat -> Bool {{ even zero = true ; even (succ zero) = false ; even (succ (succ n)) = even n }}
             fun not : Bool -> Bool {{ not true = false ; not false = true }}
             fun under : Nat -> Bool {{ under zero = even 6000001 ; under (succ n) = not (under n) }}
             let slow : Bool = under {stack_depth}
             eval let a : Nat & Bool = 1, slow
             eval let b : Maybe Bool = just (not slow)"
        ));
        let mut values = [run.value("a"), run.value("b")];
        let outcome = |values: &[Value; 2]| values.clone().map(|value| (value.status, value.text));
        assert_eq!(outcome(&values), [(Paused, "(1, …)".into()), (Paused, "just …".into())]);
        for turn in 0..40 {
            if values[turn % 2].status == Paused {
                values[turn % 2] = run.resume(values[turn % 2].handle, 1);
            }
        }
        assert_eq!(outcome(&values), [(Done, "(1, false)".into()), (Done, "just true".into())]);
    }
}

#[test]
fn paused_runaways_make_room_for_a_later_value() {
    let mut run = Run::new(
        "trustme fun dive : Nat -> Nat { dive n = length (countdown (dive n)) }
         eval let a : Nat = dive 1
         eval let b : Nat = dive 2
         eval let c : Nat = dive 3
         eval let modest : Nat = nth 20000 (from # 0)",
    );
    assert_eq!(run.value("modest").text, "20000");
    let waiting = ["a", "b", "c"].map(|name| run.value(name).handle.map(|handle| run.resume(Some(handle), 1).status));
    assert!(waiting.iter().all(|status| matches!(status, None | Some(Paused | Stuck))));
}

#[test]
fn a_value_that_needs_too_much_memory_is_given_up() {
    let mut run = Run::new(
        "trustme fun hoard : List Nat -> Nat { hoard l = hoard (cons 0 l) }
         eval let big : Nat = hoard nil
         eval let stream : Stream Nat # = fib #",
    );
    let mut value = run.value("big");
    for _ in 0..100 {
        if value.status == Paused {
            value = run.resume(value.handle, 1);
        }
    }
    assert_eq!(value.status, Stuck);
    assert!(value.note.unwrap().contains("memory"));
    assert_eq!(run.resume(run.value("stream").handle, 2).text, "55, 89, …");
}

#[test]
fn text_past_the_limit_is_cut_off() {
    let run = Run::new(
        "data Tree { leaf ; fork (l : Tree) (r : Tree) }
         fun full : Nat -> Tree { full zero = leaf ; full (succ n) = let t = full n in fork t t }
         eval let huge : Tree = full 60",
    );
    let text = run.value("huge").text;
    assert!(text.ends_with('…') && text.len() < (1 << 20) + 10);
    assert!(run.has_warning("limit/output"));
}
