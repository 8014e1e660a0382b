-- Relations as an Agda user writes them: with operators, hidden types, and results behind definitions.

import Prelude

infix 4 ≡ = Id
data Id {A : Set} (a : A) : A -> Set { same : a ≡ a }
fun under : {A, B : Set} (f : A -> B) {a, b : A} -> a ≡ b -> f a ≡ f b { under f same = same }
fun plusZero : (n : Nat) -> n + 0 ≡ n { plusZero 0 = same ; plusZero (succ n) = under succ (plusZero n) }
fail fun plusOne : (n : Nat) -> n + 1 ≡ n { plusOne n = under id (plusOne n) }

infix 4 ~ = Alike
sized codata Alike (s, t : Stream Nat) { alike (heads : Eq Nat (head s) (head t)) (tails : tail s ~ tail t) : s ~ t }
cofun itself : (s : Stream Nat) -> s ~ s { itself s = alike refl (itself (tail s)) }
fail cofun any : (s, t : Stream Nat) -> s ~ t { any s t = any s t }

let Relation (A : Set) : Set 1 = A -> A -> Set
let Reflexive (R : Relation Nat) : Set = (n : Nat) -> R n n
let Rising (R : Relation Nat) : Set = {n : Nat} -> R n (succ n)
let Transitive (R : Relation Nat) : Set = {a, b, c : Nat} -> R a b -> R b c -> R a c
data Path : Relation Nat { stay : Reflexive Path ; step : Rising Path ; chain : Transitive Path }
fun steps : {a, b : Nat} -> Path a b -> Nat { steps (stay n) = 0 ; steps step = 1 ; steps (chain p q) = steps p + steps q }
let path : Path 0 2 = chain (step @0) (chain (stay 1) step)
eval steps path --! = 2
let Refuting (R : Relation Nat) : Set = (n : Nat) -> (R n n -> Empty) -> R n n
fail data Liar : Relation Nat { lie : Refuting Liar }
