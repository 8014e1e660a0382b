-- Proofs about types whose size is left out are those about plain data.

data Bool { true ; false }
data Empty { }
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }
fun sym : {A : Set} {a, b : A} -> Eq A a b -> Eq A b a { sym refl = refl }
fun trans : {A : Set} {a, b, c : A} -> Eq A a b -> Eq A b c -> Eq A a c { trans refl p = p }
fun cong : {A, B : Set} (f : A -> B) {a, b : A} -> Eq A a b -> Eq B (f a) (f b) { cong f refl = refl }
fun subst : {A : Set} (P : A -> Set) {a, b : A} -> Eq A a b -> P a -> P b { subst P refl p = p }

sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
fun plus : Nat -> Nat -> Nat { plus zero n = n ; plus (succ m) n = succ (plus m n) }
fun double : Nat -> Nat { double zero = zero ; double (succ n) = succ (succ (double n)) }
fun half : Nat -> Nat { half (succ (succ n)) = succ (half n) ; half n = zero }
fun pred : Nat -> Nat { pred zero = zero ; pred (succ n) = n }

let computes : Eq Nat (plus 2 2) (double 2) = refl
fail let wrong : Eq Nat (plus 2 2) 5 = refl
fun plusZero : (n : Nat) -> Eq Nat (plus n zero) n { plusZero zero = refl ; plusZero (succ n) = cong succ (plusZero n) }
fun plusSucc : (m, n : Nat) -> Eq Nat (plus m (succ n)) (succ (plus m n))
{ plusSucc zero n = refl ; plusSucc (succ m) n = cong (\ k -> succ k) (plusSucc m n) }
fun commutes : (m, n : Nat) -> Eq Nat (plus m n) (plus n m)
{ commutes zero n = sym (plusZero n) ; commutes (succ m) n = trans (cong succ (commutes m n)) (sym (plusSucc n m)) }
fun associates : (a, b, c : Nat) -> Eq Nat (plus (plus a b) c) (plus a (plus b c))
{ associates zero b c = refl ; associates (succ a) b c = cong succ (associates a b c) }
fun halfDouble : (n : Nat) -> Eq Nat (half (double n)) n { halfDouble zero = refl ; halfDouble (succ n) = cong succ (halfDouble n) }
let injective (m, n : Nat) (p : Eq Nat (succ m) (succ n)) : Eq Nat m n = cong pred p
fun byMatching : (m, n : Nat) -> Eq Nat (succ m) (succ n) -> Eq Nat m n { byMatching m .m refl = refl }
fun apart : (n : Nat) -> Eq Nat zero (succ n) -> Empty { apart n () }
let moved (P : Nat -> Set) (n : Nat) (p : P (plus n zero)) : P n = subst P (plusZero n) p
fun induction : (P : Nat -> Set) -> P zero -> ((n : Nat) -> P n -> P (succ n)) -> (n : Nat) -> P n
{ induction P base step zero = base ; induction P base step (succ n) = step n (induction P base step n) }
fun byCases : (n : Nat) -> Eq Nat (plus n zero) n { byCases n = case n { zero -> refl ; succ m -> cong succ (byCases m) } }
fail fun circular : (n : Nat) -> Eq Nat n (succ n) { circular n = circular (pred (succ n)) }

fun append : {A : Set} -> List A -> List A -> List A { append nil ys = ys ; append (cons x xs) ys = cons x (append xs ys) }
fun map : {A, B : Set} -> (A -> B) -> List A -> List B { map f nil = nil ; map f (cons x xs) = cons (f x) (map f xs) }
fun length : {A : Set} -> List A -> Nat { length nil = zero ; length (cons x xs) = succ (length xs) }
fun appendNil : {A : Set} (xs : List A) -> Eq (List A) (append xs nil) xs
{ appendNil nil = refl ; appendNil (cons x xs) = cong (cons x) (appendNil xs) }
fun lengths : {A : Set} (xs, ys : List A) -> Eq Nat (length (append xs ys)) (plus (length xs) (length ys))
{ lengths nil ys = refl ; lengths (cons x xs) ys = cong succ (lengths xs ys) }
fun mapAppend : (f : Nat -> Nat) (xs, ys : List Nat) -> Eq (List Nat) (map f (append xs ys)) (append (map f xs) (map f ys))
{ mapAppend f nil ys = refl ; mapAppend f (cons x xs) ys = cong (cons (f x)) (mapAppend f xs ys) }

sized data AtMost : Nat -> Nat -> Set
{ least {n : Nat} : AtMost zero n
; both {m, n : Nat} (p : AtMost m n) : AtMost (succ m) (succ n)
}
fun reflexive : (n : Nat) -> AtMost n n { reflexive zero = least ; reflexive (succ n) = both (reflexive n) }
fun transitive : {a, b, c : Nat} -> AtMost a b -> AtMost b c -> AtMost a c
{ transitive least q = least ; transitive (both p) (both q) = both (transitive p q) }
fun weaken : {m, n : Nat} -> AtMost m n -> AtMost m (succ n) { weaken least = least ; weaken (both p) = both (weaken p) }
fun halfAtMost : (n : Nat) -> AtMost (half n) n
{ halfAtMost zero = least ; halfAtMost (succ zero) = least ; halfAtMost (succ (succ n)) = both (weaken (halfAtMost n)) }
fun halves : (n : Nat) -> (k : Nat) & AtMost k n { halves n = half n, halfAtMost n }

-- Induction along a recursion that is not structural.
fun vanish : Nat -> Nat { vanish zero = zero ; vanish (succ n) = vanish (half n) }
fun vanishes : (n : Nat) -> Eq Nat (vanish n) zero { vanishes zero = refl ; vanishes (succ n) = vanishes (half n) }
