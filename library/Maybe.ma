-- Values that may be absent.

-- A value of `A`, or none.
data Maybe ++(A : Set)
  -- No value.
{ nothing
  -- The value `x`.
; just (x : A)
}

-- The function's result for the value, or the default if there is none.
fun maybe : {A, B : Set} -> B -> (A -> B) -> Maybe A -> B
{ maybe default f nothing  = default
; maybe default f (just x) = f x
}

-- The value, or the default if there is none.
let fromMaybe {A : Set} (default : A) (m : Maybe A) : A = maybe default (\ x -> x) m
