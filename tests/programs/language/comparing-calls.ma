-- Comparing calls as they stand, or unfolded, is a first try or a last resort, and costs little where it fails.

import Prelude

-- A call that computes says nothing about its arguments, also in a branch of a stuck `case`.
fun Constant : Nat -> Set { Constant n = Nat }
let Open (b : Bool) (n : Nat) : Set = case b { true -> Constant n ; false -> Eq Nat n n }
let Closed (b : Bool) : Set = case b { true -> Constant 1 ; false -> Eq Nat 2 2 }
let use {n : Nat} (b : Bool) (x : Open b n) : Bool = true
let solved (b : Bool) (x : Closed b) : Bool = use b x

-- An argument that it drops is not computed.
fun drops : Nat -> Nat { drops n = 0 }
let dropped (b : Bool) : Eq Nat (if b then drops (2 ^ 40) else 0) (if b then drops (2 ^ 41) else 0) = refl

-- Streams that differ deep inside give a mismatch, and no limit.
let ten (s : Stream Nat #) : Stream Nat # = map succ (map succ (map succ (map succ (map succ (map succ (map succ (map succ (map succ (map succ s)))))))))
fail let differ (s, t : Stream Nat #) : Eq (Stream Nat #) (ten (ten (ten (ten s)))) (ten (ten (ten (ten t)))) = refl
