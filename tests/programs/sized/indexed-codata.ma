-- Clauses that choose between the constructors of an indexed coinductive type refine its indices, as they do for data.

import Prelude

sized codata Conat { none ; more (n : Conat) }
sized codata Colist ++(A : Set) { stop ; next (x : A) (xs : Colist A) }

-- An inductive index.
sized codata Row ++(A : Set) : Nat -> Set
{ end : Row A zero
; cell {n : Nat} (x : A) (xs : Row A n) : Row A (succ n)
}
data Place : Nat -> Set { first {n : Nat} : Place (succ n) ; later {n : Nat} (p : Place n) : Place (succ n) }

cofun mapRow : {A, B : Set} {n : Nat} -> (A -> B) -> Row A n -> Row B n
{ mapRow f end = end ; mapRow f (cell x xs) = cell (f x) (mapRow f xs) }
cofun zipRow : {A, B : Set} {n : Nat} -> Row A n -> Row B n -> Row (A & B) n
{ zipRow end end = end ; zipRow (cell x xs) (cell y ys) = cell (x, y) (zipRow xs ys) }
cofun joinRow : {A : Set} {m, n : Nat} -> Row A m -> Row A n -> Row A (m + n)
{ joinRow end ys = ys ; joinRow (cell x xs) ys = cell x (joinRow xs ys) }
cofun addRows : {n : Nat} -> Row Nat n -> Row Nat n -> Row Nat n
{ addRows end ys = ys ; addRows xs end = xs ; addRows (cell x xs) (cell y ys) = cell (x + y) (addRows xs ys) }
fun at : {A : Set} {n : Nat} -> Row A n -> Place n -> A
{ at (cell x xs) first = x ; at (cell x xs) (later p) = at xs p }
fun absurdly : {A : Set} {n : Nat} -> Row A n -> Place n -> A
{ absurdly end () ; absurdly (cell x xs) p = x }
cofun dotted : {A : Set} (n : Nat) -> Row A n -> Row A n
{ dotted .zero end = end ; dotted .(succ n) (cell @n x xs) = cell @n x xs }
cofun blank : {A : Set} (n : Nat) -> Row A n -> Row A n { blank _ end = end ; blank _ (cell x xs) = cell x xs }
cofun named : {n : Nat} -> Row Nat n -> Row Nat n { named end = end ; named @m (cell x xs) = cell @_ x (named xs) }
cofun byCase : {A : Set} {n : Nat} -> Row A n -> Row A n
{ byCase xs = case xs { end -> end ; cell y ys -> cell y (byCase ys) } }
cofun countdown : (n : Nat) -> Row Nat n { countdown zero = end ; countdown (succ n) = cell n (countdown n) }
eval let four : Nat = at (addRows (countdown 4) (mapRow id (countdown 4))) (later first) --! = 4

fail cofun longer : {n : Nat} -> Row Nat n -> Row Nat n { longer end = cell 0 end ; longer (cell x xs) = cell x xs }
fail cofun wrongDot : (n : Nat) -> Row Nat n -> Row Nat n { wrongDot .1 end = end ; wrongDot _ (cell x xs) = cell x xs }
fail cofun unlike : {n : Nat} -> Row Nat n -> Row Nat n -> Nat { unlike end (cell y ys) = 0 ; unlike xs ys = 1 }
fail cofun short : {n : Nat} -> Row Nat n -> Nat { short (cell x xs) = 0 ; short (cell x) = 1 ; short end = 2 }
fail fun notAbsurd : {n : Nat} -> Row Nat n -> Place n -> Empty { notAbsurd end () ; notAbsurd (cell x xs) () }

-- A coinductive index.
sized codata Covector ++(A : Set) : Conat -> Set
{ empty : Covector A none
; item {n : Conat} (x : A) (xs : Covector A n) : Covector A (more n)
}
cofun zip : {A, B : Set} {n : Conat} -> Covector A n -> Covector B n -> Covector (A & B) n
{ zip empty empty = empty ; zip (item x xs) (item y ys) = item (x, y) (zip xs ys) }
fun front : {A : Set} {n : Conat} -> Covector A (more n) -> A { front (item x xs) = x }
fun rest : {A : Set} {n : Conat} -> Covector A (more n) -> Covector A n { rest (item x xs) = xs }
cofun copies : {A : Set} (n : Conat) -> A -> Covector A n { copies none x = empty ; copies (more n) x = item x (copies n x) }
eval let seven : Nat = front (rest (copies 3 7)) --! = 7

-- Bisimilarity.
sized codata Equal : Conat -> Conat -> Set
{ bothNone : Equal none none
; bothMore {m, n : Conat} (p : Equal m n) : Equal (more m) (more n)
}
cofun reflexive : (n : Conat) -> Equal n n { reflexive none = bothNone ; reflexive (more n) = bothMore (reflexive n) }
cofun symmetric : {m, n : Conat} -> Equal m n -> Equal n m
{ symmetric bothNone = bothNone ; symmetric (bothMore p) = bothMore (symmetric p) }
cofun transitive : {l, m, n : Conat} -> Equal l m -> Equal m n -> Equal l n
{ transitive bothNone bothNone = bothNone ; transitive (bothMore p) (bothMore q) = bothMore (transitive p q) }
fun apart : {n : Conat} -> Equal none (more n) -> Empty { apart () }
fun oneIsNotTwo : Equal 1 2 -> Empty { oneIsNotTwo (bothMore ()) }
cofun infinity : Conat { infinity = more infinity }
fun notNone : Equal infinity none -> Empty { notNone () }
fail fun notItself : Equal infinity (more infinity) -> Empty { notItself () }
fail cofun anyTwo : (m, n : Conat) -> Equal m n { anyTwo m n = symmetric (anyTwo n m) }
fail fun endless : {m, n : Conat} -> Equal m n -> Nat { endless bothNone = 0 ; endless (bothMore p) = endless p }

sized codata Alike (A : Set) : Colist A -> Colist A -> Set
{ stops : Alike A stop stop
; agree (x : A) {xs, ys : Colist A} (p : Alike A xs ys) : Alike A (next x xs) (next x ys)
}
cofun turned : {A : Set} {xs, ys : Colist A} -> Alike A xs ys -> Alike A ys xs
{ turned stops = stops ; turned (agree x p) = agree x (turned p) }

-- Properties of streams and colists, coinductive and inductive.
sized codata All (A : Set) (P : A -> Set) : Stream A -> Set
{ all {x : A} {xs : Stream A} (p : P x) (ps : All A P xs) : All A P (x :: xs) }
cofun weaken : {A : Set} {P, Q : A -> Set} {s : Stream A} -> ([x : A] -> P x -> Q x) -> All A P s -> All A Q s
{ weaken f (all p ps) = all (f _ p) (weaken f ps) }
fun atHead : {A : Set} {P : A -> Set} {s : Stream A} -> All A P s -> P (head s) { atHead (all p ps) = p }

data Finite (A : Set) : Colist A -> Set
{ ends : Finite A stop
; goes {x : A} {xs : Colist A} (f : Finite A xs) : Finite A (next x xs)
}
fun shorter : {A : Set} {x : A} {xs : Colist A} -> Finite A (next x xs) -> Finite A xs { shorter (goes f) = f }

-- One constructor that fixes an index decides a dot, and rules out cases.
sized codata Infinite (A : Set) : Colist A -> Set
{ onwards {x : A} {xs : Colist A} (rest : Infinite A xs) : Infinite A (next x xs) }
fun notBoth : {A : Set} {xs : Colist A} -> Finite A xs -> Infinite A xs -> Empty
{ notBoth (goes f) (onwards i) = notBoth f i }
sized codata Lit : Bool -> Set { lit (rest : Lit true) : Lit true }
cofun relit : (b : Bool) -> Lit b -> Lit true { relit .true (lit l) = lit l }
cofun onlyTrue : (b : Bool) -> Lit b -> Lit true { onlyTrue true (lit l) = lit l }

-- Parameters that are patterns.
sized codata Run (n : Nat) { halt : Run zero ; step (rest : Run m) : Run (succ m) }
cofun rerun : {n : Nat} -> Run n -> Run n { rerun halt = halt ; rerun (step r) = step r }
