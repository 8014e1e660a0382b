-- The natural numbers with infinity. They have the constructors of `Nat`, but a value need not reach `zero`.

import Prelude

-- A number that may be infinite. `Conat i` can be counted down `i` times, unless it reaches 0 before.
sized codata Conat
  -- The number 0.
{ zero
  -- The number after `n`.
; succ (n : Conat)
}

-- The number that is its own successor.
cofun infinity : {i : Size} -> Conat i
{ infinity = succ infinity
}

-- A natural number as a conatural one.
cofun fromNat : {i : Size} -> Nat # -> Conat i
{ fromNat zero     = zero
; fromNat (succ n) = succ (fromNat n)
}

-- The sum, which is infinite if either number is.
cofun add : {i : Size} -> Conat i -> Conat i -> Conat i
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

-- The smaller of two numbers.
cofun min : {i : Size} -> Conat i -> Conat i -> Conat i
{ min (succ m) (succ n) = succ (min m n)
; min m        n        = zero
}

-- The number itself, or `limit` if that is smaller. No function can tell whether a number is infinite.
fun truncate : {i : Size} -> Nat i -> Conat i -> Nat i
{ truncate zero         n = zero
; truncate (succ limit) n = case n { zero -> zero ; succ m -> succ (truncate limit m) }
}
