use super::{PRELUDE, Run, assert_texts};
use sizewise_analysis::Session;
use sizewise_analysis::report::{Options, ValueStatus};
use sizewise_run::Runner;

/// Each is an addition, a multiplication or a comparison, in another style.
const RECOGNISED: &str = "
fun onRight : Nat -> Nat -> Nat { onRight x (succ y) = succ (onRight x y) ; onRight x zero = x }
fun curried : Nat -> Nat -> Nat { curried zero = \\ y -> y ; curried (succ x) = \\ y -> succ (curried x y) }
fun cased : Nat -> Nat -> Nat { cased x y = case x { zero -> y ; (succ p) -> succ (cased p y) } }
fun piling : Nat -> Nat -> Nat { piling zero y = y ; piling (succ x) y = piling x (succ y) }
fun swapping : Nat -> Nat -> Nat { swapping zero y = y ; swapping (succ x) y = succ (swapping y x) }
fun together : Nat -> Nat -> Nat
{ together zero y = y ; together x zero = x ; together (succ x) (succ y) = succ (succ (together x y)) }
fun byRight : Nat -> Nat -> Nat { byRight x zero = zero ; byRight x (succ y) = onRight (byRight x y) x }
fun byPiling : Nat -> Nat -> Nat { byPiling zero y = 0 ; byPiling (succ x) y = piling y (byPiling x y) }
fun minus : Nat -> Nat -> Nat { minus x zero = x ; minus zero y = zero ; minus (succ x) (succ y) = minus x y }
fun least : Nat -> Nat -> Nat { least (succ x) (succ y) = succ (least x y) ; least x y = zero }
fun equal : Nat -> Nat -> Nat { equal zero zero = 1 ; equal (succ x) (succ y) = equal x y ; equal x y = 0 }
";

/// Each is one slip away from one of those.
const LOOK_ALIKES: &str = "
fun plusOne : Nat -> Nat -> Nat { plusOne zero y = succ y ; plusOne (succ x) y = succ (plusOne x y) }
fun twice : Nat -> Nat -> Nat { twice zero y = y ; twice (succ x) y = succ (succ (twice x y)) }
fun forgets : Nat -> Nat -> Nat { forgets zero y = y ; forgets (succ x) y = succ (forgets x x) }
fun special : Nat -> Nat -> Nat { special zero y = y ; special 2 y = 0 ; special (succ x) y = succ (special x y) }
fun triangle : Nat -> Nat -> Nat { triangle zero y = zero ; triangle (succ x) y = add x (triangle x y) }
fun skewed : Nat -> Nat -> Nat { skewed zero y = zero ; skewed (succ x) y = plusOne y (skewed x y) }
fun guarded : Nat -> Nat -> Nat { guarded x y = succ (case x { zero -> y ; (succ p) -> p }) }
fun gapped : Nat -> Nat -> Nat { gapped (succ x) (succ y) = gapped x y ; gapped x zero = x }
fun copy : Nat -> Nat { copy zero = zero ; copy (succ n) = succ (copy n) }
fun clip : Nat -> Nat { clip zero = 0 ; clip (succ zero) = 1 ; clip n = 2 }
trustme fun knot : Nat { knot = add 2 (clip knot) }
";

#[test]
fn recognised_functions_run_on_huge_numbers() {
    let sums = ["add", "onRight", "curried", "cased", "piling", "swapping", "together"]
        .map(|name| (name, "3000000000002000000"));
    let products = ["times", "byRight", "byPiling"].map(|name| (name, "6000000000000000000000000"));
    let others = [("minus", "2999999999998000000"), ("least", "2000000"), ("equal", "0")];
    let eval = |(name, result)| {
        format!("eval let {name}' : Nat = {name} (times 3000000 (times 1000000 1000000)) 2000000 --> {result}\n")
    };
    let evals: String = sums.into_iter().chain(products).chain(others).map(eval).collect();
    let run = assert_texts(&format!("{RECOGNISED}{evals}"));
    assert!(run.report.evals.iter().all(|eval| eval.value.steps < 500));
}

#[test]
fn sizes_and_wrapped_constructors_do_not_hide_an_addition() {
    assert_texts(
        "data N +(i : Size) { z ; s {j < i} (n : N j) }
         let next (n : N #) : N # = s n
         fun sum : {i : Size} -> N i -> N # -> N # { sum z y = y ; sum (s x) y = next (sum x y) }
         fun product : {i : Size} -> N i -> N # -> N # { product z y = z ; product (s x) y = sum y (product x y) }
         eval let a : N # = product 1000000 (product 1000000 1000000) --> 1000000000000000000",
    );
}

#[test]
fn a_thousand_fibonacci_numbers_are_exact_and_cheap() {
    let run = Run::taking("eval let all : Stream Nat # = fib #", 1000);
    let last = &run.items("all")[999];
    assert_eq!((last.len(), &last[..12], &last[197..]), (209, "268638100244", "078474174626"));
    assert!(run.value("all").steps < 300_000);
    assert_eq!(&Run::new("eval let one : Nat = nth 999 (fib #)").value("one").text, last);
}

#[test]
fn long_chains_of_sums_and_products_stay_cheap() {
    let run = Run::new(
        "fun factorial : Nat -> Nat { factorial zero = 1 ; factorial (succ n) = times (succ n) (factorial n) }
         fun ones : Nat -> Nat { ones zero = 0 ; ones (succ n) = add 1 (times 10 (ones n)) }
         eval let a : Nat = factorial 5000
         eval let b : Nat = ones 20000",
    );
    assert_eq!(run.value("a").text.len(), 16_326);
    assert_eq!(run.value("b").text, "1".repeat(20_000));
}

#[test]
fn arithmetic_is_as_lazy_as_its_clauses() {
    assert_texts(
        "trustme fun endless : Nat { endless = succ endless }
         fun tower : Nat -> Nat { tower zero = 2 ; tower (succ n) = let t = tower n in times t t }
         eval let a : Bool = isZero (add 1 (spin 0)) --> false
         eval let b : Bool = isZero (add (succ (spin 0)) unknown) --> false
         eval let c : Bool = isZero (times endless endless) --> false
         eval let d : Nat = times 0 (spin 0) --> 0
         eval let e : Bool = isZero (tower 60) --> false",
    );
}

#[test]
fn an_unused_successor_does_not_decide_the_type_of_a_result() {
    assert_texts(
        "
data Other { none ; more (n : Other) }
fun keep : Nat -> Other -> Nat { keep n o = n }
fun byLet : Nat -> Nat -> Nat { byLet zero y = y ; byLet (succ x) y = succ (let o : Other = more none in byLet x y) }
fun byArgument : Nat -> Nat -> Nat
{ byArgument zero y = y ; byArgument (succ x) y = succ (keep (byArgument x y) (more none)) }
fun onto : Nat -> Other -> Other { onto zero y = y ; onto (succ x) y = more (onto x y) }
fun product : Nat -> Nat -> Nat
{ product zero y = zero ; product (succ x) y = keep (add y (product x y)) (onto x none) }
fun lesser : Nat -> Nat -> Nat { lesser (succ x) (succ y) = keep (succ (lesser x y)) (more none) ; lesser x y = zero }
fun isNone : Other -> Bool { isNone none = true ; isNone (more n) = false }
eval let a : Bool = isZero (byLet 1 1) --> false
eval let b : Bool = isZero (byArgument 1 1) --> false
eval let c : Bool = isZero (product 2 2) --> false
eval let d : Bool = isZero (lesser 2 2) --> false
eval let e : Bool = isNone (onto 2 none) --> false
",
    );
}

fn expression(random: &mut fastrand::Rng, functions: &[&str], depth: u32) -> String {
    const LEAVES: [&str; 11] = ["0", "0", "1", "1", "2", "2", "3", "4", "knot", "unknown", "(succ unknown)"];
    let (heads, arity) = match random.u32(..4) {
        _ if depth == 0 => (&LEAVES[..], 0),
        0 => (&["succ", "copy", "clip"][..], 1),
        _ => (functions, 2),
    };
    let head = heads[random.u32(..heads.len() as u32) as usize];
    let operand = |_| {
        let depth = random.u32(..depth);
        expression(random, functions, depth)
    };
    format!("({head} {})", (0..arity).map(operand).collect::<Vec<_>>().join(" "))
}

#[test]
fn big_integers_agree_with_the_plain_machine() {
    let definitions = format!("{RECOGNISED}{LOOK_ALIKES}");
    let binary = definitions.lines().filter(|line| line.contains(": Nat -> Nat -> Nat"));
    let functions: Vec<_> = binary.filter_map(|line| line.split(' ').nth(1)).chain(["add", "times"]).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let expressions: Vec<_> = (0..4000).map(|_| expression(&mut random, &functions, 3)).collect();
    let eval = |(at, term)| format!("eval let e{at} : Nat & Bool = let n : Nat = {term} in n, isZero n\n");
    let source = format!("{PRELUDE}{definitions}{}", expressions.iter().enumerate().map(eval).collect::<String>());
    let mut session = Session::new();
    let [fast, plain] =
        [Runner::default(), Runner::plain()].map(|runner| session.check_on(runner, &source, &Options::default()));
    assert_eq!((fast.evals.len(), plain.evals.len()), (expressions.len(), expressions.len()));
    for ((fast, plain), term) in fast.evals.iter().zip(&plain.evals).zip(&expressions) {
        assert_eq!((&fast.value.text, fast.value.status), (&plain.value.text, plain.value.status), "{term}");
    }
    let share = |status| fast.evals.iter().filter(|eval| eval.value.status == status).count() * 100 / expressions.len();
    assert!(share(ValueStatus::Done) > 30 && share(ValueStatus::Stuck) > 10);
    let steps =
        |report: &sizewise_analysis::report::Report| report.evals.iter().map(|eval| eval.value.steps).sum::<u32>();
    assert!(steps(&plain) > steps(&fast));
}
