import Prelude

data Answer { loops ; unproved }
let answer : Answer = ?

fun log : Nat -> Nat
{ log 0 = 0
; log 1 = 0
; log n = 1 + log (n / 2)
}

eval log 1024
