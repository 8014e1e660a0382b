-- Lists that may not end
-- Nobody knows if every Collatz sequence reaches 1. As a colist it is total anyway.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

data Parity { even (half : Nat) ; odd (half : Nat) }

fun parity : Nat -> Parity
{ parity zero     = even 0
; parity (succ n) = case parity n { (even h) -> odd h ; (odd h) -> even (succ h) }
}

fun next : Nat -> Nat
{ next n = case parity n { (even h) -> h ; (odd h) -> succ (add n (add n n)) }
}

-- The number of steps would be a Nat, and there is no descent to justify one.
fail fun steps : Nat -> Nat
{ steps 1 = 0
; steps n = succ (steps (next n))
}

-- A colist only promises to answer, at each depth, with an end or one more element.
data Step ++(Rest : Set) { end ; item (n : Nat) (rest : Rest) }

cofun Colist : -(i : Size) -> Set
{ Colist i = {j < i} -> Step (Colist j)
}

cofun collatz : {i : Size} -> Nat -> Colist i
{ collatz 1 = item 1 end
; collatz n = item n (collatz (next n))
}

eval let fromSix : Colist # = collatz 6
eval let fromTwentySeven : Colist # = collatz 27
