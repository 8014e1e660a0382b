//! Dependent records and copatterns: the type of one field depends on another, and clauses give them one by one.

use super::choices::{Choices, Size};
use super::{Program, TAKE};

const TYPES: &str = "
data Nat { zero ; succ (n : Nat) }
data Bool { true ; false }
data Empty { }
data List { end ; item (x : Nat) (xs : List) }
fun Load : Bool -> Set { Load true = Nat ; Load false = List }
fun weight : (b : Bool) -> Load b -> Nat { weight true n = n ; weight false end = 0 ; weight false (item x xs) = x }
record Line -(i : Size) { line (kind : Bool) (load : Load kind) (next : ‹j < i› -> Line j) } fields kind, load, next
fun weights : Nat -> Line # -> List
{ weights zero l = end ; weights (succ n) l = item (weight (l .kind) (l .load)) (weights n (l .next« #»)) }";

pub fn program(choices: &mut Choices) -> Program {
    let mut clauses = Vec::new();
    let patterns: &[&str] = if choices.chance(50) { &["x"] } else { &["zero", "(succ x)"] };
    for pattern in patterns {
        let (number, kind) = (if *pattern == "zero" { "1" } else { "x" }, choices.chance(50));
        let head = format!("f {} {pattern}", if choices.is_inferred { "@i0" } else { "i0" });
        let fields = [format!(".kind = {kind}"), format!(".load = {}", load(choices, kind, number))];
        let rest = next(choices, number);
        // A whole value may follow the clauses for some of its fields, and must then agree with them.
        match choices.below(5) {
            0 => clauses.push(format!("{head} = {}", whole(choices, kind, number, &rest))),
            1 => {
                let other = kind != choices.chance(30);
                clauses.push(format!("{head} {}", fields[0]));
                clauses.push(format!("{head} = {}", whole(choices, other, number, &rest)));
            }
            _ => {
                let depth = if choices.is_inferred { "@i1" } else { "i1" };
                clauses
                    .extend(fields.iter().chain([&format!(".next {depth} = {rest}")]).map(|it| format!("{head} {it}")));
            }
        }
    }
    let measure = choices.measure("i0");
    let function = format!("cofun f : ‹i0 : Size› -> {measure}Nat -> Line i0\n{{ {}\n}}", clauses.join("\n; "));
    Program {
        family: "records".into(),
        types: choices.notate(TYPES),
        definitions: choices.notate(&function),
        evals: choices.notate(&format!("eval let all : List = weights {TAKE} (f« #» 2)")),
        promises: vec![("all", Some(TAKE))],
        is_mutant: false,
    }
}

/// A load, mostly of the kind given.
fn load(choices: &mut Choices, kind: bool, number: &str) -> String {
    if kind != choices.chance(8) { number.to_owned() } else { format!("(item {number} end)") }
}

fn whole(choices: &mut Choices, kind: bool, number: &str, rest: &str) -> String {
    format!("line {kind} {} ({}{rest})", load(choices, kind, number), choices.binder(Size::variable(1), rest))
}

/// The line at the depth `i1`. Taking a field of the recursive call asks for more than there is.
fn next(choices: &mut Choices, number: &str) -> String {
    let number = if choices.chance(50) { number.to_owned() } else { format!("(succ {number})") };
    match choices.below(8) {
        0 => {
            format!("(f{} {number} .next{})", choices.argument(Size::variable(0)), choices.argument(Size::variable(1)))
        }
        _ => format!("(f{} {number})", choices.argument(Size::variable(1))),
    }
}
