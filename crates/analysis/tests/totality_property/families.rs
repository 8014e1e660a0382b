//! Indexed families: vectors whose lengths are claimed in types, now and then wrongly, and then relied on.

use super::Program;
use super::choices::Choices;

const TYPES: &str = "
data Nat { zero ; succ (n : Nat) }
data List { end ; item (x : Nat) (xs : List) }
data Vec : Nat -> Set { nil : Vec zero ; cons ‹n : Nat› (x : Nat) (xs : Vec n) : Vec (succ n) }
data Fin : Nat -> Set { here ‹n : Nat› : Fin (succ n) ; there ‹n : Nat› (k : Fin n) : Fin (succ n) }
fun twice : Nat -> Nat { twice zero = zero ; twice (succ n) = succ (succ (twice n)) }
fun listed : ‹n : Nat› -> Vec n -> List { listed« .zero» nil = end ; listed« .(succ n)» (cons« n» x xs) = item x (listed« n» xs) }
fun last : (n : Nat) -> Fin (succ n) { last zero = «(»here« zero)» ; last (succ n) = there« (succ n)» (last n) }
fun at : ‹n : Nat› -> Fin n -> Vec n -> Nat
{ at« .(succ n)» (here« n») (cons« .n» x xs) = x ; at« .(succ n)» (there« n» k) (cons« .n» x xs) = at« n» k xs }";

/// The length of the result, as a function of that of the argument.
#[derive(Clone, Copy)]
struct Length {
    factor: usize,
    extra: usize,
}

impl Length {
    fn of(self, length: &str) -> String {
        let base = ["zero".to_owned(), length.to_owned(), format!("(twice {length})")];
        (0..self.extra).fold(base[self.factor].clone(), |less, _| format!("(succ {less})"))
    }

    fn plus(self, extra: usize) -> Length {
        Length { extra: self.extra + extra, ..self }
    }
}

pub fn program(choices: &mut Choices) -> Program {
    let length = Length { factor: choices.below(3), extra: 1 + choices.below(2) };
    let base = vector(choices, Length { factor: 0, extra: 0 }, "nil", length.extra, "1");
    let call = if choices.chance(85) { "(f« y» xs)" } else { "(f« (succ y)» (cons« y» x xs))" };
    let step = vector(choices, length, call, length.factor, "x");
    let function = format!(
        "fun f : ‹y : Nat› -> Vec y -> Vec {}\n{{ f« .zero» nil = {base}\n; f« .(succ y)» (cons« y» x xs) = {step}\n}}",
        length.of("y")
    );
    let (result, less) = (length.of("2"), Length { extra: length.extra - 1, ..length }.of("2"));
    let evals = format!(
        "let result : Vec {result} = f« 2» (cons« 1» 5 (cons« 0» 6 nil))\n\
         eval let all : List = listed« {result}» result\n\
         eval let final : Nat = at« {result}» (last {less}) result"
    );
    Program {
        family: "families".into(),
        types: choices.notate(TYPES),
        definitions: choices.notate(&function),
        evals: choices.notate(&evals),
        promises: vec![("all", Some(2 * length.factor + length.extra)), ("final", None)],
        is_mutant: false,
    }
}

/// About so many elements before a vector of a given length.
fn vector(choices: &mut Choices, length: Length, rest: &str, wanted: usize, element: &str) -> String {
    let count = if choices.chance(85) { wanted } else { choices.below(3) };
    (0..count).fold(rest.to_owned(), |rest, at| format!("(cons« {}» {element} {rest})", length.plus(at).of("y")))
}
