import Prelude

fun sort : List Nat -> List Nat
{ sort []        = []
; sort (p :: xs) =
    sort (filter (< p) xs) ++ ?
}

eval sort [3, 1, 4, 1, 5, 9, 2, 6]
