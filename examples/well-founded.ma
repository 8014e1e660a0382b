-- One recursion principle
-- Induction on sizes, written once, gives both recursion and corecursion.

-- To have P at every size, it is enough to get P i from P at all smaller sizes.
cofun induction : [P : Size -> Set] ->
                  ([i : Size] -> ([j < i] -> P j) -> P i) ->
                  [i : Size] -> |i| -> P i
{ induction P step i = step i (\ j -> induction P step j)
}

data Nat +(i : Size) { zero ; succ [j < i] (n : Nat j) }

-- Recursion: this step does not call itself. It is handed the smaller cases.
cofun doubleStep : [i : Size] -> ([j < i] -> Nat j -> Nat #) -> Nat i -> Nat #
{ doubleStep i smaller zero       = zero
; doubleStep i smaller (succ j n) = succ # (succ # (smaller j n))
}

let double : Nat # -> Nat # = induction (\ i -> Nat i -> Nat #) doubleStep #

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = [j < i] -> A & Stream A j
}

-- Corecursion: the same principle, with the size on the result.
cofun powersStep : [i : Size] -> ([j < i] -> Nat # -> Stream (Nat #) j) ->
                   Nat # -> Stream (Nat #) i
{ powersStep i shallower n j = (n, shallower j (double n))
}

eval let fourteen : Nat # = double 7
eval let powers : Stream (Nat #) # =
  induction (\ i -> Nat # -> Stream (Nat #) i) powersStep # 1
