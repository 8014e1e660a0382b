-- Terms that show no type of their own, where they are applied, projected or matched.

import Prelude

let first (a : Nat) (s : Stream Nat) : Nat = head (a :: s)
let rest (a : Nat) (s : Stream Nat) : Stream Nat = tail (a :: s)
let nested (a : Nat) : Nat = head (head (from a :: repeat (from 0)))
let underLet (a : Nat) : Nat = head (let s = from a in a :: s)
let ofLiteral (a : Nat) : Nat = (\ xs -> length xs) [a]
let ofTwo (a : Nat) : Nat = (\ m n -> fromMaybe n m) (just a) 2
let ofChoice (a : Nat) : Nat = (if a == 0 then (+ 1) else (* 2)) a
let ofType : (\ A -> List A) (Nat -> Nat) = [succ]
let computes (a : Nat) (s : Stream Nat) : Eq Nat (head (a :: s)) a = refl
cofun ones : Stream Nat { ones = 1 :: tail (2 :: ones) }
eval head (1 :: from 2) --! = 1

-- The inferred type of `p` has a `case` on a `case`.
let through {A : Set} (f : Bool -> A) (c : Bool) : Eq A (f (if c then false else true)) (f (if c then false else true)) =
  refl
let computed (c : Bool) : Nat = let p = through @Nat (\ b -> if b then 1 else 2) c in 0

-- Nothing is below 0, and a value of an empty type has every type.
fun vacuous : [j < 0] -> Empty { vacuous () }
let anything (f : Not Nat) : Nat = f 0
