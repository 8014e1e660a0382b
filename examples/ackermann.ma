-- Ackermann's function
-- A lexicographic measure: when the first size falls, the second may jump to anything.

data Nat +(i : Size) { zero ; succ [j < i] (n : Nat j) }

-- Under |i, j| a call must lower i, or keep i and lower j. The outer call of the last
-- clause lowers i, so its second argument may be of any size: #.
fun ack : [i, j : Size] -> |i, j| -> Nat i -> Nat j -> Nat #
{ ack i j zero        n           = succ j n
; ack i j (succ i' m) zero        = ack i' # m 1
; ack i j (succ i' m) (succ j' n) = ack i' # m (ack i j' (succ i' m) n)
}

-- The order of the measure matters.
fail fun swapped : [i, j : Size] -> |j, i| -> Nat i -> Nat j -> Nat #
{ swapped i j zero        n = n
; swapped i j (succ i' m) n = swapped i' # m (succ j n)
}

eval let nine : Nat # = ack # # 2 3
eval let sixtyOne : Nat # = ack # # 3 3
