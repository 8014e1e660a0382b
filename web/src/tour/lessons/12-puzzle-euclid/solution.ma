import Prelude

data Answer { loops ; unproved }
let answer : Answer = loops

fun gcd : Nat -> Nat -> Nat
{ gcd m 0 = m
; gcd 0 n = n
; gcd (succ m) (succ n) =
    if m <= n then gcd (succ m) (n - m)
    else gcd (m - n) (succ n)
}

eval gcd 48 18
