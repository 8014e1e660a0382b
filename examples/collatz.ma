-- Lists that may not end
-- Nobody knows if every Collatz sequence reaches 1. As a colist it is total anyway.
import Prelude

let next (n : Nat) : Nat = if even n then n / 2 else 3 * n + 1

-- The number of steps would be a Nat, and there is no descent to justify one.
fail fun steps : Nat -> Nat
{ steps 0 = 0
; steps 1 = 0
; steps n = 1 + steps (next n)
}

-- A colist only promises to answer, at each depth, with an end or one more element.
sized codata Colist { end ; item (n : Nat) (rest : Colist) }

cofun collatz : Nat -> Colist
{ collatz 1 = item 1 end
; collatz n = item n (collatz (next n))
}

eval collatz 6
eval collatz 27
