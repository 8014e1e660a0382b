-- Greatest common divisor
-- Euclid's algorithm by subtraction: one of the two numbers shrinks at every step.

data Bool { true ; false }

-- A number of size i is at most i.
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }

fun atMost : Nat # -> Nat # -> Bool
{ atMost zero     n        = true
; atMost (succ m) zero     = false
; atMost (succ m) (succ n) = atMost m n
}

-- The type records that a difference is no greater than what it was taken from.
fun minus : {i : Size} -> Nat i -> Nat # -> Nat i
{ minus m        zero     = m
; minus zero     (succ n) = zero
; minus (succ m) (succ n) = minus m n
}

fun gcd : {i, j : Size} -> Nat i -> Nat j -> Nat #
{ gcd zero     n        = n
; gcd (succ m) zero     = succ m
; gcd (succ m) (succ n) = case atMost m n
    { true  -> gcd (succ m) (minus n m)
    ; false -> gcd (minus m n) (succ n)
    }
}

eval let six : Nat # = gcd 48 18
eval let coprime : Nat # = gcd 35 64
