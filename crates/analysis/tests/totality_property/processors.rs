//! Stream processors: a coinductive type round an inductive one, with a lexicographic measure.

use super::choices::{Choices, Size};
use super::streams::{Encoding, NUMBERS};
use super::{Program, TAKE};

const TYPES: &str = "
data SP -(i : Size) +(j : Size)
{ get ‹k < j› (react : Nat -> SP i k)
; put (output : Nat) (next : ‹k < i› -> SP k #)
}";

const LIBRARY: &str = "
cofun run : ‹i, j : Size› -> «|i, j| -> »SP i j -> Stream # -> Stream i
{ run« i j» (get« k» x) xs = run« i k» (x (head« #» xs)) (tail« #» xs)
; run« i j» (put y z) xs = «\\ k -> »y, run« k #» (z« k») xs
}
cofun pipe : ‹i, j, k : Size› -> «|i, j, k| -> »SP i j -> SP # k -> SP i #
{ pipe« i j k» (put x xs) ys = put x («\\ i1 -> »pipe« i1 # k» (xs« i1») ys)
; pipe« i j k» (get« j1» xs) (put y ys) = pipe« i j1 #» (xs y) (ys« #»)
; pipe« i j k» (get« j1» xs) (get« k1» ys) = get« #» (\\ z -> pipe« i j k1» (get« j1» xs) (ys z))
}
";

const EVALS: &str = "
eval let endless : Stream # = run« # #» (f« #» 1) (from« #» 0)
eval let shallow : Stream 3 = run« 3 #» (f« 3» 0) (from« #» 5)
eval let piped : Stream # = run« # #» (pipe« # # #» (f« #» 0) (f« #» 1)) (from« #» 0)
eval let itself : SP # # = f« #» 2";

pub fn program(choices: &mut Choices) -> Program {
    let measure = choices.measure("i0");
    let body = processor(choices, 0, 4, &mut vec!["x".into()]);
    let size = if choices.is_inferred { "@i0" } else { "i0" };
    let function = format!("cofun f : ‹i0 : Size› -> {measure}Nat -> SP i0 #\n{{ f {size} x = {body}\n}}");
    Program {
        family: "processors".into(),
        types: choices
            .notate(&[NUMBERS, Encoding::Delayed.declaration(), TYPES, "\n", &Encoding::Delayed.library()].concat()),
        definitions: choices.notate(&format!("{LIBRARY}{function}")),
        evals: choices.notate(EVALS),
        promises: vec![("endless", Some(TAKE)), ("shallow", Some(3)), ("piped", Some(TAKE)), ("itself", None)],
        is_mutant: false,
    }
}

/// A processor that comes after so many writes.
fn processor(choices: &mut Choices, writes: u32, budget: u32, numbers: &mut Vec<String>) -> String {
    let number = format!("(odd (add {} {}))", choices.pick(numbers), choices.pick(numbers));
    if budget == 0 || choices.chance(if writes > 0 { 35 } else { 8 }) {
        return format!("(f{} {number})", choices.argument(Size::variable(writes)));
    }
    let name = format!("y{budget}");
    let mut with_name = |choices: &mut Choices| {
        numbers.push(name.clone());
        let inner = processor(choices, writes, budget - 1, numbers);
        numbers.pop();
        inner
    };
    match choices.below(6) {
        0 | 1 => format!("(get« #» (\\ {name} -> {}))", with_name(choices)),
        2 => {
            let otherwise = with_name(choices);
            format!(
                "(case {number} {{ zero -> {} ; (succ {name}) -> {otherwise} }})",
                processor(choices, writes, budget - 1, numbers)
            )
        }
        _ => {
            let (below, next) = (Size::variable(writes + 1), processor(choices, writes + 1, budget - 1, numbers));
            let binder = choices.binder(below, &next);
            format!("(put {number} ({binder}{next}))")
        }
    }
}
