data Nat +(i : Size) { zero ; succ [j < i] (n : Nat j) }
