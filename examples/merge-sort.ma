-- Merge sort
-- Neither half is a subterm of the list, but the type of split says that they are small.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }

fun atMost : Nat -> Nat -> Bool
{ atMost zero     n        = true
; atMost (succ m) zero     = false
; atMost (succ m) (succ n) = atMost m n
}

-- A list of size i has at most i elements.
data List +(i : Size) { nil ; cons {j < i} (x : Nat) (xs : List j) }

-- Deals the elements onto two piles. Neither is longer than the list.
fun split : {i : Size} -> List i -> List i & List i
{ split nil         = nil, nil
; split (cons x xs) = case split xs { (ys, zs) -> cons x zs, ys }
}

-- Each call shortens one list and keeps the other: a lexicographic descent.
fun merge : {i, j : Size} -> List i -> List j -> List #
{ merge nil         ys          = ys
; merge xs          nil         = xs
; merge (cons x xs) (cons y ys) = case atMost x y
    { true  -> cons x (merge xs (cons y ys))
    ; false -> cons y (merge (cons x xs) ys)
    }
}

-- Two elements come off and one goes back onto each pile, so both calls descend.
fun sort : {i : Size} -> List i -> List #
{ sort nil                    = nil
; sort (cons x nil)           = cons x nil
; sort (cons x (cons y rest)) =
    case split rest { (xs, ys) -> merge (sort (cons x xs)) (sort (cons y ys)) }
}

eval let sorted : List # =
  sort (cons 5 (cons 3 (cons 8 (cons 1 (cons 9 (cons 2 (cons 7 nil)))))))
