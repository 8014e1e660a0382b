fun half : Nat -> Nat
{ half zero        = zero
; half (succ zero) = zero
; half n           = succ (half (pred (pred n)))
}

eval let three : Nat = half 7
