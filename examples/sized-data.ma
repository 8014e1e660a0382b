-- Sized data and codata
-- The conventional style: each constructor takes size i to its successor $i.

sized data Nat : Size -> Set
{ zero : [i : Size] -> Nat $i
; succ : [i : Size] -> Nat i -> Nat $i
}

-- The pattern (i > j) names the smaller size that a constructor holds.
fun half : [i : Size] -> Nat i -> Nat i
{ half i (zero (i > j))                  = zero j
; half i (succ (i > j) (zero (j > k)))   = zero j
; half i (succ (i > j) (succ (j > k) n)) = succ j (half k n)
}

-- How many binary digits a number has. The call is on a result of half.
fun digits : [i : Size] -> Nat i -> Nat #
{ digits i (zero (i > j))                  = zero #
; digits i (succ (i > j) (zero (j > k)))   = succ # (zero #)
; digits i (succ (i > j) (succ (j > k) n)) = succ # (digits j (succ k (half k n)))
}

sized codata Stream : Size -> Set
{ cons : [i : Size] -> (head : Nat #) -> (tail : Stream i) -> Stream $i
} fields head, tail

-- A corecursive function may match its depth against $i: there is nothing to do at
-- depth 0, and at a limit the stream is the intersection of all shallower ones.
cofun tabulate : (Nat # -> Nat #) -> Nat # -> [i : Size] -> Stream i
{ tabulate f n ($ i) = cons i (f n) (tabulate f (succ # n) i)
}

eval let lengths : Stream # = tabulate (digits #) (zero #) #
