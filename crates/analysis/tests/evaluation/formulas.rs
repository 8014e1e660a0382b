//! Calls that the machine replaces by arithmetic on words.

use sizewise_analysis::report::{Eval, Options, ValueStatus};
use sizewise_analysis::{Session, check};
use sizewise_run::Runner;

const DEFINITIONS: &str = "import Prelude
fun unknown : Nat {}
fun copy : Nat -> Nat { copy zero = zero ; copy (succ n) = succ (copy n) }
fun larger : Nat -> Nat -> Nat { larger zero y = y ; larger x zero = x ; larger (succ x) (succ y) = succ (larger x y) }
fun gap : Nat -> Nat -> Nat { gap (succ x) (succ y) = gap x y ; gap (succ x) zero = x ; gap zero y = 2 }
fun twice : (Nat -> Nat) -> Nat -> Nat { twice f n = f (f n) }
fun across : (Nat -> Nat -> Nat) -> Nat -> Nat -> Nat { across f m n = f m (f n m) }
fun isZero : Nat -> Bool { isZero zero = true ; isZero (succ n) = false }
let three : Nat = 3
";

fn options() -> Options {
    Options { certify: false, ..Options::default() }
}

fn evals(source: &str) -> Vec<Eval> {
    check(&format!("{DEFINITIONS}{source}"), &options()).evals
}

struct Generator(fastrand::Rng);

impl Generator {
    fn pick(&mut self, all: &[&'static str]) -> &'static str {
        all[self.0.u32(..all.len() as u32) as usize]
    }

    /// Over the variables `a`, `b` and `c`.
    fn number(&mut self, depth: u32) -> String {
        let Some(less) = depth.checked_sub(1) else {
            return self.pick(&["a", "a", "b", "b", "c", "0", "1", "2", "three"]).to_owned();
        };
        let (one, other) = (self.number(less), self.shallower(depth));
        let binary = self.pick(&["add", "sub", "mul", "div", "mod", "min", "larger", "gap"]);
        match self.0.u32(..12) {
            0 => format!("({} {one})", self.pick(&["succ", "copy", "pred"])),
            1 => format!("(if {} then {one} else {other})", self.truth(less)),
            2 => format!("(twice (\\ x{depth} -> x{depth} {} {other}) {one})", self.pick(&["+", "-", "%"])),
            3 => format!("(twice ({binary} {other}) {one})"),
            4 => format!("(across {binary} {one} {other})"),
            _ => format!("({binary} {one} {other})"),
        }
    }

    fn shallower(&mut self, depth: u32) -> String {
        let depth = self.0.u32(..depth.max(1));
        self.number(depth)
    }

    fn truth(&mut self, depth: u32) -> String {
        match self.0.u32(..6) {
            0 if depth > 0 => format!("({} {} {})", self.truth(depth - 1), self.pick(&["&&", "||"]), self.truth(0)),
            1 => format!("({} {})", self.pick(&["even", "odd", "isZero"]), self.shallower(depth)),
            _ => {
                let relation = self.pick(&["==", "/=", "<", "<=", ">", ">="]);
                format!("({} {relation} {})", self.shallower(depth), self.shallower(depth))
            }
        }
    }
}

/// The variables are numbers, thunks, successors of thunks, and stuck.
#[test]
fn formulas_agree_with_the_plain_machine_and_need_no_more() {
    const VALUES: [&str; 9] =
        ["0", "1", "4", "7", "(copy 0)", "(copy 3)", "(succ (copy 2))", "unknown", "(succ unknown)"];
    let (mut generator, mut cases) = (Generator(fastrand::Rng::with_seed(1)), Vec::new());
    for at in 0..150 {
        let (number, truth) = (generator.number(1 + at % 3), generator.truth(2));
        let mut case = format!(
            "let f{at} (a, b, c : Nat #) : Bool & Bool & Nat # = let n : Nat # = {number} in isZero n, {truth}, n\n"
        );
        for _ in 0..6 {
            case += &format!("eval f{at} {}\n", [(); 3].map(|()| generator.pick(&VALUES)).join(" "));
        }
        cases.push(case);
    }
    let (source, mut session) = (format!("{DEFINITIONS}{}", cases.concat()), Session::new());
    let [fast, plain] =
        [Runner::default(), Runner::plain()].map(|runner| session.check_on(runner, &source, &options()));
    assert_eq!((fast.evals.len(), plain.evals.len()), (900, 900));
    for (at, (fast, plain)) in fast.evals.iter().zip(&plain.evals).enumerate() {
        assert_eq!(fast.value.text, plain.value.text, "{} in\n{}", fast.name, cases[at / 6]);
    }
    let done = fast.evals.iter().filter(|eval| eval.value.status == ValueStatus::Done).count();
    assert!((300..800).contains(&done), "{done} have a value");
}

#[test]
fn a_result_past_a_word_is_exact() {
    let found = evals(
        "let next (n : Nat #) : Nat # = n * n + 1
         eval take 3 (iterate next 4294967295)
         let top : Nat # = 4294967295 * 4294967295 + 2 * 4294967295
         eval [top, top + 1, succ top, (top + 2) % top, (top + 1) - 1]
         eval [top < top + 1, top + 1 == succ top]",
    );
    assert_eq!(found[0].value.text, "[4294967295, 18446744065119617026, 340282366604025813553891209612909084677]");
    let (top, past) = (u64::MAX, u128::from(u64::MAX) + 1);
    assert_eq!(found[1].value.text, format!("[{top}, {past}, {past}, 2, {top}]"));
    assert_eq!(found[2].value.text, "[true, true]");
}

#[test]
fn a_sum_from_the_left_takes_steps_in_proportion() {
    let found = evals("eval foldl (+) 0 (take 100000 (from 0))");
    assert_eq!(found[0].value.text, "4999950000");
    assert!(found[0].value.steps < 7_000_000, "{}", found[0].value.steps);
}

#[test]
fn a_partial_call_takes_as_few_steps_as_its_lambda() {
    let below = "fun below : Nat -> List Nat { below zero = [] ; below (succ n) = n :: below n }";
    let count = |double| format!("{below} eval length (filter (< 6000) (map ({double}) (below 5000)))");
    let [partial, lambda] = ["mul 2", "\\ n -> 2 * n"].map(|double| evals(&count(double)).remove(0).value);
    assert_eq!((partial.text.as_str(), lambda.text.as_str()), ("3000", "3000"));
    assert!(partial.steps < lambda.steps + 100, "{} against {}", partial.steps, lambda.steps);
}

/// The sieve makes about 48,000 tests.
#[test]
fn a_test_in_a_filter_takes_about_ten_steps() {
    let found = evals(
        "fun sieve : List Nat -> List Nat { sieve [] = [] ; sieve (p :: ns) = p :: sieve (filter (\\ n -> n % p /= 0) ns) }
         eval sum (sieve (take 1998 (from 2)))",
    );
    assert_eq!(found[0].value.text, "277050");
    assert!(found[0].value.steps < 700_000, "{}", found[0].value.steps);
}
