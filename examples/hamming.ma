-- The Hamming numbers
-- The numbers with no prime factor above 5, in order, from three copies of themselves.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

fun times : Nat -> Nat -> Nat
{ times zero     n = zero
; times (succ m) n = add n (times m n)
}

data Order { less ; equal ; greater }

fun compare : Nat -> Nat -> Order
{ compare zero     zero     = equal
; compare zero     (succ n) = less
; compare (succ m) zero     = greater
; compare (succ m) (succ n) = compare m n
}

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = {j < i} -> A & Stream A j
}

cofun map : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i
{ map f xs = case xs { (x, rest) -> f x, map f rest }
}

-- Merges two rising streams. For i elements it needs no more than i of each.
cofun union : {i : Size} -> Stream Nat i -> Stream Nat i -> Stream Nat i
{ union xs ys = case xs { (x, xs') -> case ys { (y, ys') -> case compare x y
    { less    -> x, union xs' ys
    ; equal   -> x, union xs' ys'
    ; greater -> y, union xs ys'
    } } }
}

-- The recursive calls stand under map and union, which a syntactic check refuses.
-- Their types say that they keep the depth, and that is enough.
cofun hamming : {i : Size} -> Stream Nat i
{ hamming = 1, union (map (times 2) hamming)
                     (union (map (times 3) hamming) (map (times 5) hamming))
}

eval let smooth : Stream Nat # = hamming
