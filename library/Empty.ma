-- The type with no value.

-- No total program has this type. As a proposition, it is false.
data Empty { }

-- From a contradiction, anything follows.
fun absurd : {A : Set} -> Empty -> A
{ absurd ()
}

-- The proposition that `A` has no proof.
let Not -(A : Set) : Set = A -> Empty
