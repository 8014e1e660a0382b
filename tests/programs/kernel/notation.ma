-- The library and its notation.

import Prelude

let squared : Nat = (\ (n : Nat) -> n * n) 7
let summed : Nat = (\ (xs : List Nat) -> sum xs) [1, 2, 3]
let first : Nat = (\ (p : Nat & Bool) -> case p { (n, _) -> n }) (4, true)
let tested : Bool = case (\ (n : Nat) -> n + 1) 2 { 0 -> false ; _ -> true }
let sectioned : Nat = (+ 1) 2
fun chosen : Bool -> Nat -> Nat { chosen b = if b then (\ n -> n + 1) else (* 2) }

-- Fields of a coinductive family.
sized codata Agree (A : Set) : Stream A # -> Stream A # -> Set
{ agree {s, t : Stream A #} (now : Eq A (head s) (head t)) (next : Agree A (tail s) (tail t)) : Agree A s t
} fields now, next
cofun turned : {A : Set} {i : Size} {s, t : Stream A #} -> Agree A s t i -> Agree A t s i
{ turned p = agree (sym (now p)) (turned (next p)) }

cofun mapId : {A : Set} {i : Size} (s : Stream A #) -> Agree A (map (\ x -> x) s) s i
{ mapId s = agree refl (mapId (tail s)) }

fun appendNil : {A : Set} (xs : List A #) -> Eq (List A #) (xs ++ []) xs
{ appendNil [] = refl ; appendNil @A (x :: xs) = cong @(List A #) @(List A #) (\ ys -> x :: ys) (appendNil xs) }
fun mapMap : {A, B, C : Set} (f : B -> C) (g : A -> B) (xs : List A #) ->
  Eq (List C #) (map f (map g xs)) (map (\ x -> f (g x)) xs)
{ mapMap f g [] = refl
; mapMap @A @B @C f g (x :: xs) = cong @(List C #) @(List C #) (\ ys -> f (g x) :: ys) (mapMap f g xs)
}
let computed : Eq Nat (20 * 20 / 7 % 10) 7 = refl
