-- The Hamming numbers: those with no prime factor above five, in order.

data Nat { zero ; succ (n : Nat) }
data Order { less ; equal ; greater }

fun plus : Nat -> Nat -> Nat
{ plus zero     n = n
; plus (succ m) n = succ (plus m n)
}

fun compare : Nat -> Nat -> Order
{ compare zero     zero     = equal
; compare zero     (succ n) = less
; compare (succ m) zero     = greater
; compare (succ m) (succ n) = compare m n
}

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = {j < i} -> A & Stream A j }

-- Mapping keeps the depth, and its type says so.
cofun map : {i : Size} -> (Nat -> Nat) -> Stream Nat i -> Stream Nat i
{ map f s = case s { (n, rest) -> f n, map f rest } }

-- So does merging: each output needs at most one element of each input.
cofun union : {i : Size} -> Stream Nat i -> Stream Nat i -> Stream Nat i
{ union s t = case s { (m, ms) -> case t { (n, ns) -> case compare m n
    { less    -> m, union ms t
    ; equal   -> m, union ms ns
    ; greater -> n, union s ns
    } } }
}

let twice  (n : Nat) : Nat = plus n n
let thrice (n : Nat) : Nat = plus n (twice n)
let five   (n : Nat) : Nat = plus (twice n) (thrice n)

cofun hamming : {i : Size} -> Stream Nat i
{ hamming = 1, union (map twice hamming) (union (map thrice hamming) (map five hamming)) }

eval let smooth : Stream Nat # = hamming
