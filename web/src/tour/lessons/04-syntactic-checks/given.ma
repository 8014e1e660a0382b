data Nat { zero ; succ (n : Nat) }

fun pred : Nat -> Nat
{ pred zero     = zero
; pred (succ n) = n
}
