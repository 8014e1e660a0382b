-- The operators on numbers and truth values.
import Prelude

eval 7 - 2 - 1 + 2 * 3 ^ 2 --! = 22
eval 2 ^ 3 ^ 2 --! = 512
eval (3 - 5, 7 / 2, 7 % 2, 7 / 0, 7 % 0, 0 / 3) --! = (0, 3, 1, 0, 0, 0)
eval [1 == 1, 1 /= 1, 1 ≠ 2, 1 < 1, 1 <= 1, 1 ≤ 0, 2 > 1, 1 >= 2, 2 ≥ 2] --! = [true, false, true, false, true, false, true, false, true]
eval true || false && false --! = true
eval 12 --! = 12
eval let square = let n = 9 in n * n --! = 81

-- The results of `-`, `/` and `%` are no larger than their left operand.
fun digits : Nat -> List Nat { digits 0 = [] ; digits (succ n) = succ n % 10 :: digits (n / 10 - 0) }
fun log : Nat -> Nat { log 0 = 0 ; log (succ n) = 1 + log (n / 2) }
fun gcd : Nat -> Nat -> Nat
{ gcd 0        n        = n
; gcd m        0        = m
; gcd (succ m) (succ n) = if m <= n then gcd (succ m) (n - m) else gcd (m - n) (succ n)
}
eval gcd 84 36 --! = 12
fail fun climb : Nat -> Nat { climb 0 = 0 ; climb (succ n) = climb (n + 2) }
fail fun stay : Nat -> Nat { stay 0 = 0 ; stay (succ n) = stay (succ n - 0) }
fail fun grow : Nat -> Nat { grow 0 = 0 ; grow (succ n) = grow (n * 2) }

-- At `Size`, `+` and `*` are size arithmetic.
let both {i, j : Size} (m : Nat i) (n : Nat j) : Nat (i + j) = m + n
let thrice {i : Size} (n : Nat i) : Nat (2 * i + i * 1) = n + n + n
let later {i : Size} (n : Nat i) : Nat (i + 2) = let .k = i + 1 in let m : Nat k = succ n in succ m
fail let tooSmall {i : Size} (n : Nat i) : Nat (i + 1) = n + n

-- Types compute with them.
infix 4 ≡ = Same
let Same (m, n : Nat) : Set = Eq Nat m n
let sums : 2 + 2 ≡ 4 = refl
let divides : Eq Nat (17 / 5 * 5 + 17 % 5) 17 = refl
fun plusZero : (n : Nat) -> n + 0 ≡ n { plusZero 0 = refl ; plusZero (succ n) = cong succ (plusZero n) }
fun plusSucc : (m, n : Nat) -> Eq Nat (m + succ n) (succ (m + n))
{ plusSucc 0        n = refl
; plusSucc (succ m) n = cong succ (plusSucc m n)
}
fun commutes : (m, n : Nat) -> m + n ≡ n + m
{ commutes 0        n = sym (plusZero n)
; commutes (succ m) n = trans (cong succ (commutes m n)) (sym (plusSucc n m))
}
fail let wrong : 2 + 2 ≡ 5 = refl

-- A type that has no spelling is left out when this is written out.
eval Size --! = Size
