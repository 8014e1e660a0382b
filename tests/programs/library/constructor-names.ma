-- Variables that are named like constructors of the library. Written out, both stand in one file.

import Prelude

fun either : Nat -> Nat -> Either Nat Nat { either left right = if left < right then Either.left left else Either.right right }
fun next : Nat -> Nat { next succ = succ + 1 } --! pattern/hides-definition
let both (just, cons : Nat) : List Nat = [just, cons]
let shadowing (zero : Nat) : Nat = let true = zero in if true == 0 then 1 else 2
cofun weave : Stream Nat -> Stream Nat -> Stream Nat { weave (just :: left) right = just :: weave right left }
fun total : List (Nat & Nat) -> Nat { total ps = sum (map (\ nil -> case nil { (left, right) -> left + right }) ps) }
sized data Fork { tip ; fork (just, right : Fork) } fields just, right

-- A variable that hides a definition which an inferred argument names.
fun count : List Nat -> Nat { count [] = 0 ; count (x :: xs) = succ (count xs) }
fun counts : (xs : List Nat) -> Eq Nat (count xs) (length xs)
{ counts [] = refl ; counts (count :: xs) = cong succ (counts xs) } --! pattern/hides-definition

eval let chosen : Either Nat Nat = either 1 (next 1) --! = left 1
eval let listed : List Nat = both (shadowing 0) (total [(1, 2)]) --! = [1, 3]
