//! Inputs for the codes whose explanations show no program.

use sizewise_analysis::report::Options;
use sizewise_syntax::limits::{NESTING, SOURCE_BYTES};

const TYPES: &str =
    "data Bool { true ; false }  data Nat { zero ; succ (n : Nat) }  data Tree { leaf ; fork (l, r : Tree) }
data Eq (A : Set) (x : A) : A -> Set { refl : Eq A x x }\n";

/// Takes two to the power of its first argument steps, in little memory.
const SLOW: &str = "fun slow : Nat -> Bool -> Bool
{ slow zero b = b ; slow (succ n) true = slow n (slow n true) ; slow (succ n) false = false }\n";

pub fn input(code: &str) -> (String, Options) {
    let mut options = Options::default();
    let source = match code {
        "scope/prelude" => {
            options.preludes.push(format!("{TYPES}let wrong : Bool = zero"));
            "let fine : Bool = true".to_owned()
        }
        "kernel/uncertified" => {
            options.certified = true;
            format!("{TYPES}let same (n : Nat) : <n : Nat> = n")
        }
        "limit/source-size" => "-- Padding.\n".repeat(SOURCE_BYTES / 10),
        "limit/nesting" => format!("let deep : Size = {}0{}", "(".repeat(2 * NESTING), ")".repeat(2 * NESTING)),
        "limit/size" => {
            let factors = "4000000000 * ".repeat(3);
            format!("let huge (F : Size -> Set) (i : Size) (x : F i) : F ({factors}i) = x")
        }
        "limit/fuel" => format!("{TYPES}{SLOW}let claim : Eq Bool (slow 40 true) true = refl"),
        "limit/evaluation" => format!("{TYPES}{SLOW}eval let late : Bool = slow 40 true"),
        "limit/depth" => format!(
            "{TYPES}trustme fun sink : Bool -> Bool {{ sink true = case sink true {{ true -> false ; false -> true }} }}\n\
             let claim : Eq Bool (sink true) true = refl"
        ),
        "limit/memory" => format!(
            "{TYPES}trustme fun hoard : Tree -> Nat {{ hoard t = hoard (fork (fork t t) (fork t t)) }}\n\
             let claim : Eq Nat (hoard leaf) zero = refl"
        ),
        "limit/output" => format!(
            "{TYPES}fun full : Nat -> Tree {{ full zero = leaf ; full (succ n) = let t = full n in fork t t }}\n\
             eval let wide : Tree = full 30"
        ),
        "limit/call-graph" => every_permutation(20),
        "limit/coverage" => agreeing_halves(20),
        _ => panic!("{code} needs a program in its explanation, or an input here"),
    };
    (source, options)
}

/// One call rotates the arguments and one swaps two, so that together they give every order.
fn every_permutation(arguments: usize) -> String {
    let rest: String = (2..arguments).map(|index| format!("x{index} ")).collect();
    format!(
        "{TYPES}fun mix : {}Nat\n{{ mix (succ a) b {rest}= mix b {rest}a\n; mix a (succ b) {rest}= mix b a {rest}\n}}",
        "Nat -> ".repeat(arguments)
    )
}

/// Each clause compares an argument of the first half with its partner in the second.
fn agreeing_halves(half: usize) -> String {
    let clause = |index: usize, value: &str| {
        let patterns = format!("{}{value} {}", "_ ".repeat(index), "_ ".repeat(half - index - 1));
        format!("agree {}= true\n; ", patterns.repeat(2))
    };
    let clauses: String = (0..half).flat_map(|index| [clause(index, "true"), clause(index, "false")]).collect();
    format!(
        "{TYPES}fun agree : {}Bool\n{{ {clauses}agree {}= false }}",
        "Bool -> ".repeat(2 * half),
        "_ ".repeat(2 * half)
    )
}
