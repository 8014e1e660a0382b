-- A choice between two types.

-- A value of `A` or a value of `B`. As a proposition, it is a disjunction.
data Either ++(A : Set) ++(B : Set)
  -- A value of the first type.
{ left (x : A)
  -- A value of the second type.
; right (y : B)
}

-- The result of whichever function fits the value.
fun either : {A, B, C : Set} -> (A -> C) -> (B -> C) -> Either A B -> C
{ either f g (left x)  = f x
; either f g (right y) = g y
}
