-- The natural numbers. They are defined by zero and successor, and run as big integers.

import Bool

infixr 8 ^  = pow
infixl 7 *  = mul
infixl 7 /  = div
infixl 7 %  = mod
infixl 6 +  = add
infixl 6 -  = sub
infix  4 == = equal
infix  4 /= = unequal
infix  4 ≠  = unequal
infix  4 <  = less
infix  4 <= = atMost
infix  4 >  = greater
infix  4 >= = atLeast
infix  4 ≥  = atLeast

-- A natural number. `Nat i` holds the numbers up to `i`.
sized data Nat
  -- The number 0.
{ zero
  -- The number after `n`.
; succ (n : Nat)
}

-- The number before, or 0 for 0.
fun pred : {i : Size} -> Nat $i -> Nat i
{ pred zero     = zero
; pred (succ n) = n
}

-- The sum. Its size is the sum of the sizes.
fun add : {i, j : Size} -> Nat i -> Nat j -> Nat (i + j)
{ add zero     n = n
; add (succ m) n = succ (m + n)
}

-- The difference, which stops at 0. It is no larger than the first number.
fun sub : {i : Size} -> Nat i -> Nat # -> Nat i
{ sub m        zero     = m
; sub zero     (succ n) = zero
; sub (succ m) (succ n) = m - n
}

-- The product.
fun mul : Nat # -> Nat # -> Nat #
{ mul zero     n = zero
; mul (succ m) n = n + m * n
}

-- The first number to the power of the second.
fun pow : Nat # -> Nat # -> Nat #
{ pow m zero     = 1
; pow m (succ n) = m * m ^ n
}

-- Whether two numbers are the same.
fun equal : Nat # -> Nat # -> Bool
{ equal zero     zero     = true
; equal zero     (succ n) = false
; equal (succ m) zero     = false
; equal (succ m) (succ n) = m == n
}

-- Whether two numbers differ.
let unequal (m, n : Nat #) : Bool = not (m == n)

-- Whether the first number is the second, or below it.
fun atMost : Nat # -> Nat # -> Bool
{ atMost zero     n        = true
; atMost (succ m) zero     = false
; atMost (succ m) (succ n) = m <= n
}

-- Whether the first number is the second, or above it.
let atLeast (m, n : Nat #) : Bool = n <= m

-- Whether the first number is below the second.
let less (m, n : Nat #) : Bool = not (n <= m)

-- Whether the first number is above the second.
let greater (m, n : Nat #) : Bool = n < m

-- The smaller of two numbers. It is no larger than the first.
fun min : {i : Size} -> Nat i -> Nat # -> Nat i
{ min zero     n        = zero
; min (succ m) zero     = zero
; min (succ m) (succ n) = succ (min m n)
}

-- The quotient, rounded down; dividing by 0 gives 0. It is no larger than the first number. The recursion is not
-- structural, but the type of `-` shows that it descends.
fun div : {i : Size} -> Nat i -> Nat # -> Nat i
{ div zero     n        = zero
; div (succ m) zero     = zero
; div (succ m) (succ n) = if m < n then zero else succ ((m - n) / succ n)
}

-- The remainder; dividing by 0 gives 0. It is no larger than the first number.
fun mod : {i : Size} -> Nat i -> Nat # -> Nat i
{ mod zero     n        = zero
; mod (succ m) zero     = zero
; mod (succ m) (succ n) = if m < n then succ m else (m - n) % succ n
}

-- Whether 2 divides the number.
let even (n : Nat #) : Bool = n % 2 == 0

-- Whether 2 does not divide the number.
let odd (n : Nat #) : Bool = not (even n)
