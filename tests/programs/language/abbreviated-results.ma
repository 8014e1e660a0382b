-- An abbreviation in a constructor's result may hide arguments, and parameters that are patterns.

data Empty { }
data Nat { zero ; succ (n : Nat) }
let Just (A : Set) : Set = A
let Negated (A : Set) : Set = A -> Empty
let Arrow (A, B : Set) : Set = A -> B
let Endo (A : Set) : Set = Arrow A A

data Word { blank ; letter : Arrow Nat (Endo Word) }
fun length : Word -> Nat { length blank = zero ; length (letter n w) = succ (length w) }
eval let one : Nat = length (letter 5 blank) --! = 1
data Tally (n : Nat) { nought : Just (Tally zero) ; stroke : Arrow (Tally m) (Tally (succ m)) }
let tally : Tally 2 = stroke (stroke nought)
sized data Count { start ; further : Endo Count }
fun halve : Count -> Count { halve (further (further c)) = further (halve c) ; halve c = start }
fail data Knot { knot : Arrow (Negated Knot) Knot }
fail data Loop { loop : Arrow (Endo Loop) Loop }
sized codata Ticks { tick : Arrow Nat (Endo Ticks) }
cofun clock : Nat -> Ticks { clock n = tick n (clock (succ n)) }

let At (F : Nat -> Set) (n : Nat) : Set = F n
data IsZero (n : Nat) { isZero : At IsZero zero }
data Local { local : let Own : Set = Local in Own }
