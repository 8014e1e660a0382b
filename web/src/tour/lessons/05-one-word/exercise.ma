data Nat { zero ; succ (n : Nat) }

fun pred : Nat -> Nat
{ pred zero     = zero
; pred (succ n) = n
}

fun half : Nat -> Nat
{ half zero     = zero
; half (succ n) = succ (half (pred n))
}

eval half 7
