-- What a match has learnt of a coinductive value holds where that value is an index, and the other way round.

import Prelude

sized codata Conat { none ; more (n : Conat) }
sized codata Colist ++(A : Set) { stop ; next (x : A) (xs : Colist A) }

sized codata Covector ++(A : Set) : Conat -> Set
{ empty : Covector A none
; item {n : Conat} (x : A) (xs : Covector A n) : Covector A (more n)
}
cofun forget : {A : Set} (n : Conat) -> Covector A n -> Colist A
{ forget none empty = stop ; forget (more n) (item x xs) = next x (forget n xs) }
eval let sevens : Colist Nat = forget 2 (item 7 (item 7 empty)) --! = 7, 7

sized codata Equal : Conat -> Conat -> Set
{ bothNone : Equal none none
; bothMore {m, n : Conat} (p : Equal m n) : Equal (more m) (more n)
}
cofun reflexive : (n : Conat) -> Equal n n { reflexive none = bothNone ; reflexive (more n) = bothMore (reflexive n) }
cofun plus : Conat -> Conat -> Conat { plus none n = n ; plus (more m) n = more (plus m n) }
cofun congruent : {l, m : Conat} (n : Conat) -> Equal l m -> Equal (plus l n) (plus m n)
{ congruent n bothNone = reflexive n ; congruent n (bothMore p) = bothMore (congruent n p) }

sized codata Alike (A : Set) : Colist A -> Colist A -> Set
{ stops : Alike A stop stop
; agree (x : A) {xs, ys : Colist A} (p : Alike A xs ys) : Alike A (next x xs) (next x ys)
}
cofun chained : {A : Set} {xs, ys, zs : Colist A} -> Alike A xs ys -> Alike A ys zs -> Alike A xs zs
{ chained stops stops = stops ; chained (agree x p) (agree _ q) = agree x (chained p q) }

data Finite (A : Set) : Colist A -> Set
{ ends : Finite A stop
; goes {x : A} {xs : Colist A} (f : Finite A xs) : Finite A (next x xs)
}
fun toList : {A : Set} (xs : Colist A) -> Finite A xs -> List A
{ toList stop ends = [] ; toList (next x xs) (goes f) = x :: toList xs f }

-- A clause may still match an erased proof beside a constructor that fixes an index.
sized codata Ticking : Conat -> Set { tick {n : Conat} (rest : Ticking n) : Ticking (more n) }
fun untick : {n : Conat} -> [Eq Bool true true] -> Ticking (more n) -> Bool { untick refl (tick t) = true }
