import Prelude

data Answer { loops ; unproved }
let answer : Answer = unproved

fun log : Nat -> Nat
{ log 0 = 0
; log 1 = 0
; log (succ (succ n)) = 1 + log (succ (n / 2))
}

eval log 1024
