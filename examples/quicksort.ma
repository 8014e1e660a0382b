-- Quicksort
-- The calls are on results of filter, whose type says that it never lengthens a list.
import Prelude

fun sort : List Nat -> List Nat
{ sort []            = []
; sort (pivot :: xs) = sort (filter (< pivot) xs) ++ pivot :: sort (filter (>= pivot) xs)
}

-- With the pivot left in, a list may be filtered down to itself.
fail fun hasty : List Nat -> List Nat
{ hasty []            = []
; hasty (pivot :: xs) = hasty (filter (< pivot) xs) ++ hasty (filter (>= pivot) (pivot :: xs))
}

eval sort [4, 1, 6, 4, 2, 9]
