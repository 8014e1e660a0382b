-- Proofs are programs
-- A total function is a proof by induction, and a looping one would prove anything.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

data Equal (A : Set) (a : A) : A -> Set { refl : Equal A a a }

-- Matching on refl forces the two numbers to agree: the dot marks the forced one.
fun underSucc : (m, n : Nat) -> Equal Nat m n -> Equal Nat (succ m) (succ n)
{ underSucc m .m refl = refl
}

-- The recursive call is the induction hypothesis.
fun addZero : (n : Nat) -> Equal Nat (add n zero) n
{ addZero zero     = refl
; addZero (succ n) = underSucc (add n zero) n (addZero n)
}

-- Well typed, but circular: only the termination check stands in its way.
fail fun circular : (n : Nat) -> Equal Nat n (succ n)
{ circular n = circular n
}

-- A vector knows its length, so the length of a concatenation is checked.
data Vector ++(A : Set) : Nat -> Set
{ nil  : Vector A zero
; cons : [n : Nat] -> A -> Vector A n -> Vector A (succ n)
}

fun append : [A : Set] -> [m, n : Nat] -> Vector A m -> Vector A n -> Vector A (add m n)
{ append A .zero     n nil           ys = ys
; append A .(succ m) n (cons m x xs) ys = cons (add m n) x (append A m n xs ys)
}

eval let joined : Vector Nat 3 =
  append Nat 2 1 (cons 1 7 (cons 0 8 nil)) (cons 0 9 nil)
