-- Lists that may end, or go on for ever.

import Prelude

infixr 5 ++ = append

-- A sequence that is finite or infinite. `Colist A i` can be read to depth `i`, unless it ends before.
sized codata Colist ++(A : Set)
  -- The end, `[]`.
{ nil
  -- The colist `x :: xs`.
; cons (x : A) (xs : Colist A)
}

-- A finite list as a colist.
cofun fromList : {A : Set} {i : Size} -> List A # -> Colist A i
{ fromList []        = []
; fromList (x :: xs) = x :: fromList xs
}

-- A stream as a colist that never ends.
cofun fromStream : {A : Set} {i : Size} -> Stream A i -> Colist A i
{ fromStream (x :: xs) = x :: fromStream xs
}

-- The elements that `step` gives from a seed, until it gives `nothing`. It need not ever do so.
cofun unfold : {A, S : Set} {i : Size} -> (S -> Maybe (A & S)) -> S -> Colist A i
{ unfold step seed = case step seed { nothing -> [] ; just (x, next) -> x :: unfold step next }
}

-- The function's result for each element. It reads no deeper than it writes.
cofun map : {A, B : Set} {i : Size} -> (A -> B) -> Colist A i -> Colist B i
{ map f []        = []
; map f (x :: xs) = f x :: map f xs
}

-- One colist after the other. If the first never ends, the second is never reached.
cofun append : {A : Set} {i : Size} -> Colist A i -> Colist A i -> Colist A i
{ append []        ys = ys
; append (x :: xs) ys = x :: append xs ys
}

-- The list of the first `n` elements, or of all if there are fewer.
fun take : {A : Set} {i : Size} -> Nat i -> Colist A i -> List A i
{ take zero     s = []
; take (succ n) s = case s { [] -> [] ; x :: xs -> x :: take n xs }
}
