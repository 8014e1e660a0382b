-- Polarities and subtyping
-- Small data fits where larger is expected, and a deep stream where a shallower is.

-- The + says that Nat grows with its size.
data Nat +(i : Size) { zero ; succ [j < i] (n : Nat j) }

let widen [i : Size] (n : Nat i) : Nat $i = n
fail let narrow [i : Size] (n : Nat $i) : Nat i = n

-- The - says that Stream shrinks as its depth grows: more is promised.
cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = [j < i] -> A & Stream A j
}

let forget [i : Size] (xs : Stream (Nat 1) $i) : Stream (Nat #) i = xs
fail let invent [i : Size] (xs : Stream (Nat 1) i) : Stream (Nat 1) $i = xs

-- Polarities are checked against the definition. A bound to the left of an arrow
-- is a negative occurrence, so this + is refused.
fail cofun Wrong : +(i : Size) -> Set
{ Wrong i = [j < i] -> Wrong j
}

-- Data must be strictly positive in itself, or a loop could be built with no recursion.
fail data Knot { tie (untie : Knot -> Knot) }

cofun blink : [i : Size] -> |i| -> Stream (Nat 1) i
{ blink i = \ j -> (0, \ k -> (1, blink k))
}

eval let four : Stream (Nat #) 4 = forget 4 (blink 5)
