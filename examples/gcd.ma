-- Greatest common divisor
-- Euclid's algorithm by subtraction: one of the two numbers shrinks at every step.
import Prelude

-- The type of - says that a difference is no greater than what it was taken from.
fun gcd : Nat -> Nat -> Nat
{ gcd 0        n        = n
; gcd m        0        = m
; gcd (succ m) (succ n) = if m <= n then gcd (succ m) (n - m) else gcd (m - n) (succ n)
}

-- Without the clause for 0, nothing need be taken away.
fail fun careless : Nat -> Nat -> Nat
{ careless m 0 = m
; careless m n = if m <= n then careless m (n - m) else careless (m - n) n
}

eval gcd 48 18
eval gcd 35 64
