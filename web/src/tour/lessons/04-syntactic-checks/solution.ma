fun half : Nat -> Nat
{ half zero            = zero
; half (succ zero)     = zero
; half (succ (succ n)) = succ (half n)
}

eval let three : Nat = half 7
