-- Mistakes with types whose size is left out. Each gives one error.

data Bool { true ; false }
sized data Flag { up ; down } --! data/sized rejected
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
sized data Knot { knot (f : Knot -> Nat) } --! polarity/not-positive rejected
sized codata Tangle { tangle (f : Tangle -> Nat) } --! polarity/not-positive rejected
data Box (A : Set) { box (a : A) }
sized codata Boxed { boxed (b : Box Boxed) } --! polarity/not-positive rejected
sized codata Unknown (A : Sort) { unknown (u : Unknown A) } --! scope/unknown-name rejected
sized codata Nat { again (n : Nat) } --! scope/duplicate rejected
mutual
{ sized codata Lazy { lazy (l : Lazy) }
  fun beside : Lazy -> Nat { beside l = 0 } --! data/sized
}
sized data Capped { capped (c : Capped #) } --! data/sized rejected
sized codata Sounded { sounded (s : Sounded 3) } --! data/sized rejected
let tooMany : List Nat 1 2 = nil --! type/not-a-function rejected
let mismatch (xs : List Nat) : Nat = xs --! type/mismatch rejected

-- A helper with an error spoils no descent.
fun keep : (Nat -> Bool) -> List Nat -> List Nat --! rejected
{ keep p nil = nil
; keep p (cons x xs) = case p x { true -> cons x (keep p xs) ; false -> keep xs } --! type/mismatch
}
fun sift : List Nat -> List Nat { sift nil = nil ; sift (cons x xs) = sift (keep (\ y -> true) xs) } --! assumed

-- Nothing is known of a postulate.
fun some : Nat -> Nat { } --! assumed assumption/postulate
fun through : Nat -> Nat { through zero = zero ; through (succ n) = through (some n) } --! termination/no-descent rejected

fun insert : Nat -> List Nat -> List Nat { insert x nil = cons x nil ; insert x (cons y ys) = cons y (insert x ys) }
fun spin : List Nat -> Nat { spin nil = 0 ; spin (cons x xs) = spin (insert x xs) } --! termination/no-descent rejected
