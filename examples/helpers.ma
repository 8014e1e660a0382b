-- Recursion through a helper
-- A function with no pattern of its own descends, by what its helper hands on.
import Prelude

-- Inferred: many gets only lists that are shorter than the one given. Point at the name.
fun byLength : {A, R : Set} -> List A -> R -> (A -> R) -> (A -> A -> List A -> R) -> R
{ byLength []               none one many = none
; byLength [x]              none one many = one x
; byLength (x :: y :: rest) none one many = many x y rest
}

fun swapPairs : {A : Set} -> List A -> List A
{ swapPairs xs = byLength xs [] (\ x -> [x]) (\ x y rest -> y :: x :: swapPairs rest)
}

eval swapPairs (take 7 (from 1))
