-- Arithmetic whose recursion is not structural, with no size written. Each `fail` is a twin that does not end.

data Bool { true ; false }
sized data Nat { zero ; succ (n : Nat) }

fun plus : Nat -> Nat -> Nat { plus zero n = n ; plus (succ m) n = succ (plus m n) }
fun times : Nat -> Nat -> Nat { times zero n = zero ; times (succ m) n = plus n (times m n) }
fun pred : Nat -> Nat { pred zero = zero ; pred (succ n) = n }
fun monus : Nat -> Nat -> Nat { monus m zero = m ; monus m (succ n) = pred (monus m n) }
fun double : Nat -> Nat { double zero = zero ; double (succ n) = succ (succ (double n)) }
fun half : Nat -> Nat { half (succ (succ n)) = succ (half n) ; half n = zero }
fun least : Nat -> Nat -> Nat { least (succ m) (succ n) = succ (least m n) ; least m n = zero }
fun greatest : Nat -> Nat -> Nat
{ greatest zero n = n ; greatest m zero = m ; greatest (succ m) (succ n) = succ (greatest m n) }
fun leq : Nat -> Nat -> Bool { leq zero n = true ; leq (succ m) zero = false ; leq (succ m) (succ n) = leq m n }
fun fromFive : Nat -> Nat { fromFive zero = 5 ; fromFive (succ n) = succ (fromFive n) }
fun triple : Nat -> Nat { triple zero = zero ; triple (succ n) = plus 3 (triple n) }

fun gcd : Nat -> Nat -> Nat
{ gcd zero n = n
; gcd m zero = m
; gcd (succ m) (succ n) = case leq m n { true -> gcd (succ m) (monus n m) ; false -> gcd (monus m n) (succ n) }
}
eval let six : Nat = gcd 18 48 --! = 6
fail fun gcdOfZero : Nat -> Nat -> Nat
{ gcdOfZero m n = case leq m n { true -> gcdOfZero m (monus n m) ; false -> gcdOfZero (monus m n) n } }

-- Euclid's algorithm by remainders: `remainder m d` is m modulo d + 1, and so at most d.
fun remainder : Nat -> Nat -> Nat
{ remainder zero d = zero
; remainder (succ m) d = case leq (succ m) d { true -> least d (succ m) ; false -> remainder (monus m d) d }
}
fun euclid : Nat -> Nat -> Nat { euclid m zero = m ; euclid m (succ d) = euclid (succ d) (remainder m d) }
eval let seven : Nat = euclid 21 35 --! = 7

fun log : Nat -> Nat { log (succ (succ n)) = succ (log (succ (half n))) ; log n = zero }
fun digits : Nat -> Nat { digits zero = zero ; digits (succ n) = succ (digits (half (succ n))) }
eval let four : Nat = log 16 --! = 4
eval let five : Nat = digits 16 --! = 5
fail fun upwards : Nat -> Nat { upwards zero = zero ; upwards (succ n) = upwards (double n) }
fail fun summed : Nat -> Nat { summed zero = zero ; summed (succ n) = summed (plus n n) }

fun ackermann : Nat -> Nat -> Nat
{ ackermann zero n = succ n
; ackermann (succ m) zero = ackermann m 1
; ackermann (succ m) (succ n) = ackermann m (ackermann (succ m) n)
}
eval let nine : Nat = ackermann 2 3 --! = 9

-- The function's own bound gives its descent.
fun same : Nat -> Nat { same zero = zero ; same (succ n) = succ (same (same n)) }
fail fun more : Nat -> Nat { more zero = 1 ; more (succ n) = succ (more (more n)) }
fun hofstadter : Nat -> Nat { hofstadter zero = zero ; hofstadter (succ n) = monus (succ n) (hofstadter (hofstadter n)) }
eval let golden : Nat = hofstadter 10 --! = 6

-- Through `case`, `let`, pairs and an annotation.
fun divideWithRest : Nat -> Nat -> Nat & Nat
{ divideWithRest m d = case m
    { zero -> zero, zero
    ; succ k -> case leq m d
        { true -> zero, m
        ; false -> let rest : Nat = monus k d in case divideWithRest rest d { (q, r) -> succ q, r }
        }
    }
}
fun digitSum : Nat -> Nat
{ digitSum zero = zero ; digitSum (succ n) = case divideWithRest n 9 { (q, r) -> plus r (digitSum q) } }

mutual
{ fun even : Nat -> Bool { even zero = true ; even (succ n) = odd (least n n) }
  fun odd : Nat -> Bool { odd zero = false ; odd (succ n) = even (monus n zero) }
}
mutual
{ fun ping : Nat -> Nat -> Nat { ping zero n = n ; ping (succ m) n = succ (pong n m) }
  fun pong : Nat -> Nat -> Nat { pong m n = ping m n }
}
fun twice : (Nat -> Nat) -> Nat -> Nat { twice f n = f (f n) }
let twiceLess (n : Nat) : Nat = twice pred n
let sum3 (a, b, c : Nat) : Nat = plus a (plus b c)
let untyped (n : Nat) = half n
fun viaUntyped : Nat -> Nat { viaUntyped zero = zero ; viaUntyped (succ n) = viaUntyped (untyped (twiceLess n)) }

-- What later code may rely on.
let sum {i, j : Size} (m : Nat i) (n : Nat j) : Nat (i + j) = ping m n
let larger {i, j : Size} (m : Nat i) (n : Nat j) : Nat (max i j) = greatest m n
let doubled {i : Size} (n : Nat i) : Nat (2 * i) = double n
let tripled {i : Size} (n : Nat i) : Nat (3 * i) = triple n
let shifted {i : Size} (n : Nat i) : Nat (i + 5) = fromFive n
let three {i : Size} (n : Nat i) : Nat (i + 2) = sum3 1 n 1
fail let squared {i : Size} (n : Nat i) : Nat (9 * i) = times n n

-- Written and inferred sizes mix.
fun halved : {i : Size} -> Nat i -> Nat { halved n = half n }
fun down : Nat -> Nat { down zero = zero ; down (succ n) = down (halved n) }
fun within : {i : Size} -> Nat -> Nat i { within n = monus n 1 }
fun fuelled : [i : Size] -> |i| -> Nat i -> Nat -> Nat
{ fuelled i zero n = n ; fuelled i (succ @j m) n = fuelled j m (succ n) }

sized data Ordinal { nought ; after (a : Ordinal) ; limit (f : Nat -> Ordinal) }
fun add : Ordinal -> Ordinal -> Ordinal
{ add a nought = a ; add a (after b) = after (add a b) ; add a (limit f) = limit (\ n -> add a (f n)) }
