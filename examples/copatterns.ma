-- Copatterns
-- A stream defined by what its observations give: here the Thue-Morse sequence.

data Nat { zero ; succ (n : Nat) }

fun flip : Nat -> Nat
{ flip zero     = 1
; flip (succ n) = 0
}

-- The head is always there. Taking the tail uses up depth.
record Stream -(i : Size)
{ cons (head : Nat) (tail : [j < i] -> Stream j)
} fields head, tail

-- Each clause answers one observation, written after a dot.
cofun invert : [i : Size] -> |i| -> Stream i -> Stream i
{ invert i xs .head   = flip (xs .head)
; invert i xs .tail j = invert j (xs .tail j)
}

cofun interleave : [i : Size] -> |i| -> Stream i -> Stream i -> Stream i
{ interleave i xs ys .head   = xs .head
; interleave i xs ys .tail j = interleave j ys (xs .tail j)
}

-- All of the sequence but its first element: it is woven from itself and its inverse.
cofun weave : [i : Size] -> |i| -> Stream i
{ weave i .head   = 1
; weave i .tail j = interleave j (weave j) (invert j (weave j))
}

eval let thueMorse : Stream # = cons 0 (\ j -> weave j)
