-- Merge sort
-- Neither half is a piece of the list, but the inferred type of split says they are small.
import Prelude

-- Deals the elements onto two piles. Neither is longer than the list.
fun split : List Nat -> List Nat & List Nat
{ split []        = [], []
; split (x :: xs) = let (ys, zs) = split xs in (x :: zs, ys)
}

-- Each call shortens one list and keeps the other: a lexicographic descent.
fun merge : List Nat -> List Nat -> List Nat
{ merge []        ys        = ys
; merge xs        []        = xs
; merge (x :: xs) (y :: ys) =
    if x <= y then x :: merge xs (y :: ys) else y :: merge (x :: xs) ys
}

-- Two elements come off and one goes back onto each pile, so both calls descend.
fun sort : List Nat -> List Nat
{ sort []               = []
; sort [x]              = [x]
; sort (x :: y :: rest) = let (xs, ys) = split rest in merge (sort (x :: xs)) (sort (y :: ys))
}

eval sort [5, 3, 8, 1, 9, 2, 7]
