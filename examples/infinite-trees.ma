-- An infinite tree
-- The Calkin-Wilf tree holds every positive fraction once. Click a … to unfold it.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

data Fraction { over (numerator : Nat) (denominator : Nat) }

-- A tree of depth i has a label and two subtrees at every depth below i.
cofun Tree : +(A : Set) -(i : Size) -> Set
{ Tree A i = {j < i} -> A & Tree A j & Tree A j
}

cofun fractions : {i : Size} -> Nat -> Nat -> Tree Fraction i
{ fractions p q = over p q, fractions p (add p q), fractions (add p q) q
}

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = {j < i} -> A & Stream A j
}

-- Walks down, turning right and left by turns: the ratios of Fibonacci numbers.
cofun zigzag : {A : Set} {i : Size} -> Tree A i -> Stream A i
{ zigzag tree = case tree { (a, left, right) ->
    a, case right { (b, inner, outer) -> b, zigzag inner } }
}

eval let rationals : Tree Fraction # = fractions 1 1
eval let golden : Stream Fraction # = zigzag (fractions 1 1)
