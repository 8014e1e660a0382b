-- Nested recursion and parsers, where a function's own bound is what lets its next call descend.

data Bool { true ; false }
data Maybe ++(A : Set) { nothing ; just (a : A) }
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }

fun both : Bool -> Bool -> Bool { both true b = b ; both false b = false }
fun either : Bool -> Bool -> Bool { either true b = true ; either false b = b }
fun equal : Nat -> Nat -> Bool { equal zero zero = true ; equal (succ m) (succ n) = equal m n ; equal m n = false }
fun minus : Nat -> Nat -> Nat { minus (succ m) (succ n) = minus m n ; minus m n = m }
let bind {A, B : Set} (m : Maybe A) (k : A -> Maybe B) : Maybe B = case m { nothing -> nothing ; just a -> k a }

-- Reversal with no accumulator and no `append` (Blanqui, after Paulin-Mohring).
mutual
{ fun reverse : {A : Set} -> List A -> List A { reverse nil = nil ; reverse (cons x xs) = cons (last x xs) (others x xs) }
  fun last : {A : Set} -> A -> List A -> A { last a nil = a ; last a (cons x xs) = last x xs }
  fun others : {A : Set} -> A -> List A -> List A
  { others a nil = nil ; others a (cons x xs) = reverse (cons a (reverse (others x xs))) }
}
eval let reversed : List Nat = reverse (cons 1 (cons 2 (cons 3 nil))) --! = [3, 2, 1]
fun shuffle : {A : Set} -> List A -> List A { shuffle nil = nil ; shuffle (cons x xs) = cons x (shuffle (reverse xs)) }
fail fun churn : {A : Set} -> List A -> List A { churn nil = nil ; churn (cons x xs) = churn (reverse (cons x xs)) }

-- Hofstadter's female and male sequences.
mutual
{ fun female : Nat -> Nat { female zero = 1 ; female (succ n) = minus (succ n) (male (female n)) }
  fun male : Nat -> Nat { male zero = 0 ; male (succ n) = minus (succ n) (female (male n)) }
}
eval let seventh : Nat = female 7 --! = 5
fail mutual
{ fun her : Nat -> Nat { her zero = 2 ; her (succ n) = minus (succ n) (him (her n)) }
  fun him : Nat -> Nat { him zero = 1 ; him (succ n) = minus (succ n) (her (him n)) }
}

-- Recursive descent: the input that is left is no longer than what was given.
data Token { open ; close ; cross ; number (n : Nat) }
sized data Sum { one (n : Nat) ; two (a : Sum) (b : Sum) }
mutual
{ fun atom : List Token -> Maybe (Sum & List Token)
  { atom (cons (number n) r) = just (one n, r)
  ; atom (cons open r)       = case sum r { just (e, cons close s) -> just (e, s) ; other -> nothing }
  ; atom ts                  = nothing
  }
  fun sum : List Token -> Maybe (Sum & List Token)
  { sum ts = case atom ts
    { just (a, cons cross r) -> bind (sum r) (\ p -> case p { (b, s) -> just (two a b, s) })
    ; other                  -> other
    }
  }
}
fail fun leftRecursive : List Token -> Maybe (Sum & List Token)
{ leftRecursive ts = case leftRecursive ts { just (a, cons cross r) -> atom r ; other -> atom ts } }

-- Matching with continuations, which get only what is left of the word.
sized data Pattern { empty ; after (a : Pattern) (b : Pattern) ; many (first : Nat) (a : Pattern) ; any (a : Pattern) }
fun accept : Pattern -> List Nat -> (List Nat -> Bool) -> Bool
{ accept (after a b) w          k = accept a w (\ v -> accept b v k)
; accept (many c a) (cons x w) k = either (k (cons x w)) (both (equal c x) (accept a w (\ v -> accept (many c a) v k)))
; accept p          w          k = k w
}
fail fun spin : Pattern -> List Nat -> (List Nat -> Bool) -> Bool
{ spin (any a) w k = either (k w) (spin a w (\ v -> spin (any a) v k)) ; spin p w k = k w }
