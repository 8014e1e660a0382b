import Prelude

data Answer { loops ; unproved }
let answer : Answer = ?

fun gcd : Nat -> Nat -> Nat
{ gcd m 0 = m
; gcd m n =
    if m <= n then gcd m (n - m)
    else gcd (m - n) n
}

eval gcd 48 18
