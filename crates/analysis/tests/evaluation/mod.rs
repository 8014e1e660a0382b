//! Running programs: what values come out, how they print, and what happens at the limits.

mod arithmetic;
mod formulas;
mod limits;
mod printing;
mod semantics;

use sizewise_analysis::Session;
use sizewise_analysis::report::{Options, Report, Severity, Value};

const PRELUDE: &str = "
data Unit { unit }
data Bool { false ; true }
data Nat { zero ; succ (n : Nat) }
data Maybe ++(A : Set) { nothing ; just (a : A) }
data Either ++(A, B : Set) { left (a : A) ; right (b : B) }
data List ++(A : Set) { nil ; cons (a : A) (as : List A) }
fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (add m n) }
fun times : Nat -> Nat -> Nat { times zero n = zero ; times (succ m) n = add n (times m n) }
fun isZero : Nat -> Bool { isZero zero = true ; isZero (succ n) = false }
fun countdown : Nat -> List Nat { countdown zero = nil ; countdown (succ n) = cons n (countdown n) }
fun length : List Nat -> Nat { length nil = zero ; length (cons a as) = succ (length as) }

cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = [j < i] -> A & Stream A j }
cofun from : [i : Size] -> |i| -> Nat -> Stream Nat i { from i n j = n, from j (succ n) }
let first [i : Size] (s : Stream Nat $i) : Nat = case s i { (a, as) -> a }
let rest [i : Size] (s : Stream Nat $i) : Stream Nat i = case s i { (a, as) -> as }
cofun sums : [i : Size] -> |i| -> Stream Nat i -> Stream Nat i -> Stream Nat i
{ sums i s t j = add (first j s) (first j t), sums j (rest j s) (rest j t) }
cofun fib : [i : Size] -> |i| -> Stream Nat i { fib i j = 0, \\ k -> 1, sums k (fib k) (rest k (fib j)) }
fun nth : Nat -> Stream Nat # -> Nat { nth zero s = first # s ; nth (succ n) s = nth n (rest # s) }

fun unknown : Nat {}
trustme fun spin : Nat -> Nat { spin n = spin n }
";

/// A program that has been checked after the prelude, with no errors.
struct Run {
    session: Session,
    report: Report,
}

impl Run {
    fn new(source: &str) -> Run {
        Run::taking(source, 10)
    }

    fn taking(source: &str, take: usize) -> Run {
        let run = Run::with_errors(source, take);
        let errors: Vec<_> = run.report.diagnostics.iter().filter(|it| it.severity == Severity::Error).collect();
        assert!(errors.is_empty(), "{errors:#?}");
        run
    }

    fn with_errors(source: &str, take: usize) -> Run {
        let mut session = Session::new();
        let report = session.check(source, &Options { take, preludes: vec![PRELUDE.into()], ..Options::default() });
        Run { session, report }
    }

    fn value(&self, name: &str) -> Value {
        self.report.evals.iter().find(|eval| eval.name == name).unwrap_or_else(|| panic!("no `{name}`")).value.clone()
    }

    fn items(&self, name: &str) -> Vec<String> {
        self.value(name).items.unwrap_or_default()
    }

    fn resume(&mut self, handle: Option<u32>, count: usize) -> Value {
        handle.and_then(|handle| self.session.resume(handle, count)).expect("the value can go on")
    }

    fn has_warning(&self, code: &str) -> bool {
        self.report.diagnostics.iter().any(|it| it.code == code && it.severity == Severity::Warning)
    }
}

/// Each line of the form `eval let … --> text` must give that text.
#[track_caller]
fn assert_texts(source: &str) -> Run {
    let run = Run::new(source);
    let expected: Vec<_> = source.lines().filter_map(|line| Some(line.split_once("--> ")?.1)).collect();
    let found: Vec<_> = run.report.evals.iter().map(|eval| &eval.value.text).collect();
    assert_eq!(found, expected);
    run
}
