-- Descent that the kernel sees only when the translation has laid it open.

import Prelude

data N { z ; s (n : N) }

-- A field calls itself or another. The later ones compute with the earlier.
record Monoid : Set 1
{ monoid (Carrier : Set) (one : Carrier) (op : Carrier -> Carrier -> Carrier)
    (law : (x : Carrier) -> Eq Carrier (op x one) x)
} fields Carrier, one, op, law
fun lists : Set -> Monoid
{ lists A .Carrier = List A
; lists A .one = []
; lists A .op [] ys = ys
; lists A .op (x :: xs) ys = x :: lists A .op xs ys
; lists A .law [] = refl
; lists A .law (x :: xs) = cong (x ::) (lists A .law xs)
}
let joined : Eq (List N) (lists N .op [z] [s z]) [z, s z] = refl

record Parity { parity (isEven : N -> Bool) (isOdd : N -> Bool) } fields isEven, isOdd
record Outer { outer (tests : Parity) (chosen : N) } fields tests, chosen
fun nested : N -> Outer
{ nested k .tests .isEven z = true
; nested k .tests .isEven (s n) = nested k .tests .isOdd n
; nested k .tests .isOdd n = not (nested k .tests .isEven n)
; nested k .chosen = if nested k .tests .isOdd k then k else z
}
let three : Eq N (nested 3 .chosen) 3 = refl

-- A projected part is put back.
record Counter { counter (todo : N) (done : N) } fields todo, done
fun both : Counter -> N
{ both c = case c .todo
  { s n -> both (counter n (s (s (c .done))))
  ; z -> case c .done { z -> z ; s m -> both (counter (c .todo) m) }
  }
}
fun inPair : Counter & Bool -> N
{ inPair (c, b) = case todo c { z -> z ; s n -> inPair (record { todo = n ; done = done c }, not b) } }
fun twice : N & N -> N { twice p = case p { (z, _) -> z ; (s a, _) -> case p { (_, b) -> twice (a, b) } } }

-- An argument or a call has a local name.
fun named : N -> N { named (s (s n)) = let k : N = s n in named k ; named _ = z }
fun partial : Bool -> N -> N
{ partial b n = let again = partial b in case n { z -> z ; s m -> case again m { z -> z ; s k -> k } } }

-- The scrutinee is built on the spot.
fun pair : N -> N -> N { pair m n = case (m, n) { (s a, _) -> pair a (s n) ; (z, s b) -> pair m b ; _ -> z } }
fun triple : N -> N -> N -> N
{ triple l m n = case (l, m, n) { (_, s a, s b) -> triple (s l) a b ; (s a, _, _) -> triple a m n ; _ -> z } }
fun wrapped : N -> N { wrapped n = case just n { just (s m) -> wrapped m ; _ -> z } }

-- A call that lacks an argument, and has one that binds a variable.
data Many { many (children : N -> Many) ; none }
fun probe : (N -> N) -> Many -> N -> N
{ probe f none n = f n ; probe f (many go) n = (probe (\ k -> s k) (go n) ∘ f) n }
let probed : Eq N (probe id (many (const none)) z) 1 = refl

-- The scrutinee computes to a part of an argument.
record Box { box (content : N) } fields content
fun peeled : N -> Maybe N { peeled z = nothing ; peeled (s n) = just n }
fun same : N -> N { same n = let k = id n in case k { z -> z ; s m -> same m } }
fun boxed : N -> N { boxed n = case content (box n) { z -> z ; s m -> boxed m } }
fun swapped : N -> N -> N { swapped m n = case swap (m, n) { (s a, _) -> swapped m a ; _ -> z } }
fun viewed : N -> N { viewed (s n) = case peeled (s n) { nothing -> z ; just m -> viewed m } ; viewed z = z }
