-- Laws of coinductive types, whose two sides are different calls until they are unfolded.

import Prelude
import Delay

sized codata Strong (A : Set) : Delay A -> Delay A -> Set
{ nows {a : A} : Strong A (now a) (now a)
; laters {x, y : Delay A} (p : Strong A x y) : Strong A (later x) (later y)
}
cofun itself : {A : Set} (d : Delay A) -> Strong A d d { itself (now a) = nows ; itself (later d) = laters (itself d) }

let leftUnit {A, B : Set} (a : A) (f : A -> Delay B) : Eq (Delay B) (now a >>= f) (f a) = refl
cofun associative : {A, B, C : Set} (d : Delay A) (f : A -> Delay B) (g : B -> Delay C) ->
  Strong C ((d >>= f) >>= g) (d >>= \ a -> f a >>= g)
{ associative (now a) f g = itself (f a >>= g) ; associative (later d) f g = laters (associative d f g) }

data Ends (A : Set) : Delay A -> Set { here (a : A) : Ends A (now a) ; soon {d : Delay A} (e : Ends A d) : Ends A (later d) }
fun bothEnd : {A : Set} {d : Delay A} (f : A -> Delay A) -> Ends A d -> ((a : A) -> Ends A (f a)) -> Ends A (d >>= f)
{ bothEnd f (here a) all = all a ; bothEnd f (soon e) all = soon (bothEnd f e all) }

sized codata Run ++(A : Set) { stop ; more (x : A) (xs : Run A) }
cofun join : {A : Set} -> Run A -> Run A -> Run A { join stop ys = ys ; join (more x xs) ys = more x (join xs ys) }
cofun each : {A, B : Set} -> (A -> B) -> Run A -> Run B { each f stop = stop ; each f (more x xs) = more (f x) (each f xs) }
sized codata Alike (A : Set) : Run A -> Run A -> Set
{ stops : Alike A stop stop
; mores {x : A} {xs, ys : Run A} (p : Alike A xs ys) : Alike A (more x xs) (more x ys)
}
cofun alike : {A : Set} (xs : Run A) -> Alike A xs xs { alike stop = stops ; alike (more x xs) = mores (alike xs) }
cofun regroup : {A : Set} (xs, ys, zs : Run A) -> Alike A (join (join xs ys) zs) (join xs (join ys zs))
{ regroup stop ys zs = alike (join ys zs) ; regroup (more x xs) ys zs = mores (regroup xs ys zs) }

-- A recursive function that is one `case` is not unfolded for ever in that case's own branches.
fun first : {A : Set} -> Nat -> Run A -> List A
{ first 0 xs = [] ; first (succ n) stop = [] ; first (succ n) (more x xs) = x :: first n xs }
fun firstEach : {A, B : Set} (f : A -> B) (n : Nat) (xs : Run A) -> Eq (List B) (first n (each f xs)) (map f (first n xs))
{ firstEach f 0 xs = refl
; firstEach f (succ n) stop = refl
; firstEach f (succ n) (more x xs) = cong (f x ::) (firstEach f n xs)
}

-- Calls that differ, at once or late or never, stay different.
cofun ones : Stream Nat { ones = 1 :: ones }
cofun late : Nat -> Stream Nat { late 0 = 0 :: late 0 ; late (succ n) = 1 :: late n }
fail let atOnce : Eq (Stream Nat) ones (repeat 0) = refl
fail let afterNine : Eq (Stream Nat) (late 9) (late 10) = refl
fail let bisimilar : Eq (Stream Nat) ones (repeat 1) = refl
fail let swapped (xs, ys : Run Nat) : Eq (Run Nat) (join xs ys) (join ys xs) = refl
fail let dropped (f : Nat -> Delay Nat) : Eq (Delay Nat) (later (now 0) >>= f) (f 0) = refl
fail cofun circular : (xs, ys : Run Nat) -> Alike Nat (join stop xs) (join stop ys) { circular xs ys = circular xs ys }
fail let others (n : Nat) (xs, ys : Run Nat) : Eq (List Nat) (first n xs) (first n ys) = refl

-- A constructor may inspect a parameter that has no sign.
sized codata Always (A : Set) (P : A -> Set) (s : Stream A) { always (holds : P (head s)) (rest : Always A P (tail s)) }
sized data Some (A : Set) (P : A -> Set) (s : Stream A) { found (p : P (head s)) ; further (r : Some A P (tail s)) }
cofun constant : (n : Nat) -> Always Nat (Eq Nat n) (repeat n) { constant n = always refl (constant n) }
fun witness : {A : Set} {P : A -> Set} (s : Stream A) -> Some A P s -> A
{ witness s (found p) = head s ; witness s (further r) = witness (tail s) r }
fail sized codata Promised ^(n : Nat) (P : Nat -> Set) { promised (p : P n) (rest : Promised n P) }
fail sized data Unknown (F : Set -> Set) { unknown (x : F (Unknown F)) }

-- The variable of a parameter pattern is written out.
data Row (A : Set) (n : Nat) { end : Row A zero ; cell (x : A) (xs : Row A m) : Row A (succ m) }
fun count : {A : Set} {n : Nat} -> Row A n -> Nat { count end = 0 ; count (cell x xs) = succ (count xs) }
