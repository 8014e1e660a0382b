fun minus : [i : Size] -> |i| -> Nat i -> Nat # -> Nat #
{ minus i m          zero       = m
; minus i zero       (succ k n) = zero
; minus i (succ j m) (succ k n) = minus j m n
}

-- m divided by n + 1, rounded up.
fun divide : [i : Size] -> |i| -> Nat i -> Nat # -> Nat #
{ divide i zero       n = zero
; divide i (succ j m) n = succ # (divide j (minus j m n) n)
}

eval let four : Nat # = divide # 12 2
