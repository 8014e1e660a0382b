//! Input past a limit is refused by name, and the declarations after it are still checked.

use sizewise_analysis::report::{Options, Severity, Verdict};
use sizewise_analysis::{Session, check};

const BASICS: &str = "data Nat { zero ; succ (n : Nat) } data Bool { true ; false }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }\n";

/// The codes of the errors in a program.
fn errors(program: &str) -> Vec<&'static str> {
    let source = format!("{BASICS}{program}\neval let after : Nat = succ 2");
    let report = sizewise_syntax::with_large_stack(|| check(&source, &Options::default()));
    assert_eq!(report.definitions.last().map(|it| (it.name.as_str(), it.verdict)), Some(("after", Verdict::Total)));
    assert_eq!(report.evals.last().map(|it| it.value.text.as_str()), Some("3"));
    report.diagnostics.iter().filter(|it| it.severity == Severity::Error).map(|it| it.code).collect()
}

fn each(range: std::ops::Range<usize>, separator: &str, text: impl Fn(usize) -> String) -> String {
    range.map(text).collect::<Vec<_>>().join(separator)
}

#[test]
fn open_parentheses_and_huge_numerals() {
    assert_eq!(errors(&format!("let deep : Nat = {}", "(".repeat(100_000))), ["limit/nesting"]);
    assert_eq!(errors("let huge : Size = 99999999999999999999"), ["limit/numeral"]);
}

#[test]
fn large_factors_cost_nothing_until_they_overflow() {
    let family = "fun F : +Size -> Set {} ";
    assert_eq!(errors(&format!("{family} let wide [i : Size] (x : F i) : F (99999999 * i) = x")), [""; 0]);
    assert_eq!(
        errors(&format!("{family} let wider [i : Size] (x : F i) : F (99999999 * 99999999 * 99999999 * i) = x")),
        ["limit/size"]
    );
}

#[test]
fn rearranging_that_would_multiply_a_clause_leaves_its_own_error() {
    let twice = "let twice (f : Nat -> Nat) (n : Nat) : Nat = f (f n)";
    let nested = format!("{}spin{}", "twice (".repeat(30), ")".repeat(30));
    assert_eq!(errors(&format!("{twice} fun spin : Nat -> Nat {{ spin n = {nested} n }}")), ["termination/no-descent"]);
    let (types, names) = ("Nat -> ".repeat(20), each(0..20, " ", |at| format!("n{at}")));
    let choices = each(0..20, " ", |at| format!("(if b then n{at} else zero)"));
    let program = format!("fun spin : Bool -> {types} Nat {{ spin b {names} = spin b {choices} }}");
    assert_eq!(errors(&program), ["termination/no-descent"]);
}

#[test]
fn loops_inside_a_type() {
    let uses = "let same : Id Nat (spin zero) zero = refl";
    assert_eq!(errors(&format!("trustme fun spin : Nat -> Nat {{ spin n = spin n }} {uses}")), ["limit/fuel"]);
    assert_eq!(errors(&format!("trustme fun spin : Nat -> Nat {{ spin n = spin (succ n) }} {uses}")), ["limit/memory"]);
    let deepening = "fun look : Nat -> Nat { look zero = zero ; look (succ n) = n } trustme fun spin : Nat -> Nat { spin n = look (spin n) }";
    assert_eq!(errors(&format!("{deepening} {uses}")), ["limit/depth"]);
}

#[test]
fn many_loops_share_one_budget() {
    let uses = each(0..200, "\n", |n| format!("let same{n} : Id Nat (spin zero) zero = refl"));
    assert_eq!(errors(&format!("trustme fun spin : Nat -> Nat {{ spin n = spin n }} {uses}")), ["limit/fuel"; 200]);
}

#[test]
fn nested_blocks_that_are_read_in_both_orders() {
    let program = format!("{}let a = b {}", "check { ".repeat(30), "let c = d } ".repeat(30));
    assert_eq!(errors(&program), ["limit/fuel"]);
}

#[test]
fn a_type_with_fifty_thousand_constructors() {
    let constructors = each(0..50_000, " ; ", |n| format!("c{n}"));
    assert_eq!(errors(&format!("data Many {{ {constructors} }} let last : Many = c49999")), [""; 0]);
    assert_eq!(errors(&format!("data Many {{ {constructors} ; c7 }}")), ["scope/duplicate"]);
}

#[test]
fn distant_spellings_are_suggested_for_the_first_errors_only() {
    let others = each(0..500, " ", |n| format!("let x{n} = Set"));
    let slips = each(0..500, " ", |n| format!("check let y{n} = distnat"));
    let report = check(&format!("let distant = Set {others} {slips}"), &Options::default());
    let suggests: Vec<_> = report.diagnostics.iter().map(|it| !it.fixes.is_empty()).collect();
    assert_eq!((suggests.len(), suggests[0], suggests[499]), (500, true, false));
}

#[test]
fn elaboration_leaves_numerals_that_are_too_long_to_spell() {
    let elaborated = |program: String| {
        sizewise_syntax::with_large_stack(|| {
            let mut session = Session::new();
            assert_eq!(session.check(&format!("{BASICS}{program}"), &Options::default()).diagnostics, []);
            session.elaborate().expect("no errors")
        })
    };
    let inferred = "pattern big = succ 4294967295 let a : Nat = big let b : Id Nat 4294967295 _ = refl";
    assert!(elaborated(inferred.to_owned()).ends_with("Id Nat 4294967295 4294967295 = refl"));
    let many = elaborated(each(0..1_000, " ", |n| format!("let x{n} : Nat = 3000")));
    assert!(many.contains("let x0 : Nat = succ (succ") && many.ends_with("let x999 : Nat = 3000"));
    assert!(many.len() < 2 << 20);
}

#[test]
fn a_type_that_doubles_sixty_times() {
    let doubling = |name: &str| {
        format!(
            "let {name}0 : Set = Nat {}",
            each(0..60, " ", |n| format!("let {name}{} : Set = {name}{n} & {name}{n}", n + 1))
        )
    };
    assert_eq!(errors(&format!("{} let same (x : T60) : T60 = x", doubling("T"))), [""; 0]);
    assert_eq!(errors(&format!("{} let other (x : T60) : Nat = x", doubling("T"))), ["type/mismatch"]);
    assert_eq!(errors(&format!("{} {} let cast (x : T60) : U60 = x", doubling("T"), doubling("U"))), ["limit/fuel"]);
    let local = each(0..60, " ", |n| format!("let T{} = T{n} & T{n} in", n + 1));
    assert_eq!(errors(&format!("let inferred = let T0 = Nat in {local} let f (x : T60) = x in f")), ["limit/fuel"]);
}

#[test]
fn a_block_that_permutes_twenty_arguments() {
    let (ty, all) = ("Nat -> ".repeat(20), |range| each(range, " ", |n| format!("x{n}")));
    let program = format!(
        "fun both : Nat -> Nat -> Nat {{ both a b = a }}
         mutual {{ fun f : {ty} Nat {{ f (succ x0) {rest} = both (g {rest} x0) (g x1 x0 {tail}) }}
                   fun g : {ty} Nat {{ g x0 {rest} = f x0 {rest} }} }}",
        rest = all(1..20),
        tail = all(2..20)
    );
    assert_eq!(errors(&program), ["limit/call-graph"]);
    assert_eq!(errors(&format!("check {{ {program} }} ").repeat(200)).len(), 200);
}

#[test]
fn a_match_whose_coverage_is_exponential() {
    let pairs = 24;
    let clause = |n: usize| {
        format!("f {} = true", each(0..2 * pairs, " ", |at| if at % pairs == n { "true" } else { "_" }.to_owned()))
    };
    let program = format!(
        "fun f : {} Bool {{ {} ; f {} = false }}",
        "Bool -> ".repeat(2 * pairs),
        each(0..pairs, " ; ", clause),
        "_ ".repeat(2 * pairs)
    );
    assert_eq!(errors(&program), ["limit/coverage"]);
}

#[test]
fn deep_terms_and_large_numbers_within_the_limits() {
    let nested = format!("{}zero{}", "succ (".repeat(3_000), ")".repeat(3_000));
    assert_eq!(errors(&format!("let same : Id Nat ({nested}) 3000 = refl")), [""; 0]);
    let double = "fun double : Nat -> Nat { double 0 = 0 ; double (succ n) = succ (succ (double n)) }";
    assert_eq!(errors(&format!("{double} let same : Id Nat (double 50000) 100000 = refl")), [""; 0]);
}
