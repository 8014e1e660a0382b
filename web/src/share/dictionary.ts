/**
 * The preset DEFLATE dictionary of version 1 links: phrases that programs and their comments tend to hold,
 * the likeliest last. Every such link depends on each byte of it, so it never changes.
 */
export const DICTIONARY_1 = `-- Exercise: replace the hole so that this definition is accepted. Try it yourself: change the
-- Here is an example which does not terminate, because there would be nothing to show that it can
-- A proof of equality by induction. It is rejected, although every step only uses what we already know
-- The checker cannot see through another function without the sizes, which are inferred from their
-- A stream processor either reads an input or writes an output, and never waits for ever between two
-- The result is no longer than the argument, so the recursive call is on a strictly smaller size.
-- Each element of an infinite stream is defined from the ones before it, one more at each depth.
-- The natural numbers, with an upper bound on their height. The first and the second of a list
-- This is productive: the type says how many elements may be observed. Termination has a measure
trustme impredicative check fail let mutual {
record Pair ++(A, B : Set) : Set { pair (fst : A) (snd : B) } fields fst, snd
data Empty : Set {}
data Unit { unit }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Maybe ++(A : Set) { nothing ; just (a : A) }
data Either ++(A, B : Set) { left (a : A) ; right (b : B) }
data Tree ++(A : Set) +(i : Size) { leaf ; node {j < i} (l : Tree A j) (r : Tree A j) }
pattern get put run merge sort split filter append length reverse iterate repeat take even odd
sized data SNat : Size -> Set
{ zero : [i : Size] -> SNat $i
; succ : [i : Size] -> SNat i -> SNat $i
}

sized codata Stream ++(A : Set) : Size -> Set
{ cons : [i : Size] -> (head : A) -> (tail : Stream A i) -> Stream A $i
}

data Bool { true ; false }

data List ++(A : Set) +(i : Size) { nil ; cons {j < i} (x : A) (xs : List A j) }

fun map : {A, B : Set} {i : Size} -> (A -> B) -> List A i -> List B i
{ map f nil         = nil
; map f (cons x xs) = cons (f x) (map f xs)
}

fun minus : {i : Size} -> Nat i -> Nat # -> Nat i

cofun zipWith : [A, B, C : Set] [i : Size] -> |i| -> (A -> B -> C) -> Stream A i -> Stream B i -> Stream C i
{ zipWith f xs ys = \\ j -> case xs { (a, as) -> case ys { (b, bs) -> (f a b, zipWith f as bs) } }
}

let head [A : Set] [i : Size] (s : Stream A $i) : A
  = case s i { (x, rest) -> x }

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = [j < i] -> A & Stream A j
}

cofun tail : {A : Set} {i : Size} -> Stream A $i -> Stream A i

eval let fib : Stream Nat # = `;
