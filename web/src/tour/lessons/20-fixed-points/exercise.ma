cofun Colist : -(i : Size) -> Set
{ Colist i = [j < i] -> Step (Colist j) }

cofun List : -(i : Size) -> Set
{ List i = [j < i] -> Step (List j) }

fun length : [i : Size] -> |i| -> List i -> Nat
{ length i (j, stop)      = zero
; length i (j, more n xs) = succ (length j xs)
}
