import Prelude

fun product : List Nat -> Nat
{ product []        = 1
; product (x :: xs) = x * product xs
}

fun count : Nat -> List Nat -> Nat
{ count n []        = 0
; count n (x :: xs) =
    if x == n then 1 + count n xs
    else count n (x :: xs)
}

eval product [2, 3, 7]
eval count 1 [1, 0, 1, 1]
