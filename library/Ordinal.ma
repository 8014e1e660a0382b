-- Brouwer's ordinals: trees that branch infinitely, and yet have no infinite path. Here a size may be infinite too.

import Prelude

-- A countable ordinal. `Ordinal i` holds those whose tree has height at most `i`.
sized data Ordinal
  -- The ordinal 0.
{ zero
  -- The ordinal after `a`.
; succ (a : Ordinal)
  -- The least ordinal above all of `f 0`, `f 1`, and so on.
; limit (f : Nat -> Ordinal)
}

-- A natural number as an ordinal.
fun finite : {i : Size} -> Nat i -> Ordinal i
{ finite zero     = zero
; finite (succ n) = succ (finite n)
}

-- The first infinite ordinal.
let omega : Ordinal # = limit finite

-- The sum. It is not commutative: 1 and `omega` make `omega`, while `omega` and 1 make more.
fun plus : {i : Size} -> Ordinal # -> Ordinal i -> Ordinal #
{ plus a zero      = a
; plus a (succ b)  = succ (plus a b)
; plus a (limit f) = limit (\ n -> plus a (f n))
}

-- The product: `b` copies of `a`, one after the other.
fun times : {i : Size} -> Ordinal # -> Ordinal i -> Ordinal #
{ times a zero      = zero
; times a (succ b)  = plus (times a b) a
; times a (limit f) = limit (\ n -> times a (f n))
}

-- The first ordinal to the power of the second.
fun power : {i : Size} -> Ordinal # -> Ordinal i -> Ordinal #
{ power a zero      = succ zero
; power a (succ b)  = times (power a b) a
; power a (limit f) = limit (\ n -> power a (f n))
}

-- Hardy's hierarchy, which turns an ordinal into a function on numbers: the larger the one, the faster the other grows.
fun hardy : {i : Size} -> Ordinal i -> Nat # -> Nat #
{ hardy zero      n = n
; hardy (succ a)  n = hardy a (succ n)
; hardy (limit f) n = hardy (f n) n
}
