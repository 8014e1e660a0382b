-- Indexed families, and proofs about them.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Unit { unit }
data Empty { }
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }
data Either ++(A, B : Set) { left (a : A) ; right (b : B) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }

fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (add m n) }
fun cong : {A, B : Set} (f : A -> B) {x, y : A} -> Eq A x y -> Eq B (f x) (f y) { cong f refl = refl }
fun sym : {A : Set} {x, y : A} -> Eq A x y -> Eq A y x { sym refl = refl }
fun trans : {A : Set} {x, y, z : A} -> Eq A x y -> Eq A y z -> Eq A x z { trans refl q = q }
fun subst : {A : Set} [P : A -> Set] {x, y : A} -> Eq A x y -> P x -> P y { subst P refl p = p }
let next (n : Nat) : Nat = succ n

fun addZero : (n : Nat) -> Eq Nat (add n 0) n { addZero 0 = refl ; addZero (succ n) = cong next (addZero n) }
fun addSucc : (m, n : Nat) -> Eq Nat (add m (succ n)) (succ (add m n))
{ addSucc 0 n = refl ; addSucc (succ m) n = cong next (addSucc m n) }
fun commute : (m, n : Nat) -> Eq Nat (add m n) (add n m)
{ commute 0 n = sym (addZero n) ; commute (succ m) n = trans (cong next (commute m n)) (sym (addSucc n m)) }

fun noSucc : {n : Nat} -> Eq Nat (succ n) 0 -> Empty { noSucc () }
fun injective : {m, n : Nat} -> Eq Nat (succ m) (succ n) -> Eq Nat m n { injective refl = refl }
fun decide : (m, n : Nat) -> Either (Eq Nat m n) (Eq Nat m n -> Empty)
{ decide 0 0 = left refl
; decide (succ m) 0 = right noSucc
; decide 0 (succ n) = right (\ e -> noSucc (sym e))
; decide (succ m) (succ n) = case decide m n
    { left e -> left (cong next e) ; right no -> right (\ e -> no (injective e)) }
}

data Vec ++(A : Set) : Nat -> Set { nil : Vec A 0 ; cons {n : Nat} (first : A) (rest : Vec A n) : Vec A (succ n) }
fields first, rest
data Fin (n : Nat) { here : Fin (succ m) ; there (k : Fin m) : Fin (succ m) }

fun at : {A : Set} {n : Nat} -> Vec A n -> Fin n -> A { at (cons x xs) here = x ; at (cons x xs) (there k) = at xs k }
fun tabulate : {A : Set} (n : Nat) -> (Fin n -> A) -> Vec A n
{ tabulate 0 f = nil ; tabulate (succ n) f = cons (f here) (tabulate n (\ k -> f (there k))) }
fun zip : {A, B : Set} {n : Nat} -> Vec A n -> Vec B n -> Vec (A & B) n
{ zip nil nil = nil ; zip (cons x xs) (cons y ys) = cons (x, y) (zip xs ys) }
fun onto : {A : Set} (m, n : Nat) -> Vec A m -> Vec A n -> Vec A (add m n)
{ onto 0 n nil ys = ys
; onto @A (succ m) n (cons x xs) ys = subst (Vec A) (addSucc m n) (onto m (succ n) xs (cons x ys))
}
let second {A : Set} {n : Nat} (v : Vec A (succ (succ n))) : A = v .rest .first

-- A typed interpreter.
data Ty { base ; arrow (a, b : Ty) }
fun Meaning : Ty -> Set { Meaning base = Nat ; Meaning (arrow a b) = Meaning a -> Meaning b }
fun Env : List Ty -> Set { Env nil = Unit ; Env (cons a g) = Meaning a & Env g }
data Var : List Ty -> Ty -> Set
{ top {g : List Ty} {a : Ty} : Var (cons a g) a
; pop {g : List Ty} {a, b : Ty} (x : Var g a) : Var (cons b g) a
}
data Tm (g : List Ty) : Ty -> Set
{ var {a : Ty} (x : Var g a) : Tm g a
; lit (n : Nat) : Tm g base
; lam {a, b : Ty} (t : Tm (cons a g) b) : Tm g (arrow a b)
; app {a, b : Ty} (t : Tm g (arrow a b)) (u : Tm g a) : Tm g b
}
fun find : {g : List Ty} {a : Ty} -> Var g a -> Env g -> Meaning a { find top (v, e) = v ; find (pop x) (v, e) = find x e }
fun run : {g : List Ty} {a : Ty} -> Tm g a -> Env g -> Meaning a
{ run (var x) e = find x e ; run (lit n) e = n ; run (lam t) e v = run t (v, e) ; run (app t u) e = run t e (run u e) }
eval let seven : Nat = run @nil @base (app @base (lam (var top)) (lit 7)) unit --! = 7

-- Recursion on a proof that is erased.
data Less : Nat -> Nat -> Set { step {n : Nat} : Less n (succ n) ; more {m, n : Nat} (p : Less m n) : Less m (succ n) }
data Acc (n : Nat) { acc (below : (m : Nat) -> Less m n -> Acc m) }
fun count : (n : Nat) -> [Acc n] -> Nat { count 0 a = 0 ; count (succ n) (acc f) = succ (count n (f n step)) }

-- A branch knows what its scrutinee gave.
fun not : Bool -> Bool { not true = false ; not false = true }
fun twice : (f : Nat -> Bool) -> Eq Bool (not (not (f 0))) (f 0) { twice f = case f 0 { true -> refl ; false -> refl } }
fun filter : {A : Set} -> (A -> Bool) -> List A -> List A
{ filter p nil = nil ; filter p (cons x xs) = case p x { true -> cons x (filter p xs) ; false -> filter p xs } }
fun So : Bool -> Set { So true = Unit ; So false = Empty }
fun All : {A : Set} -> (A -> Set) -> List A -> Set { All P nil = Unit ; All P (cons x xs) = P x & All P xs }

record Monoid : Set 1
{ monoid (Carrier : Set) (one : Carrier) (times : Carrier -> Carrier -> Carrier)
    (neutral : (x : Carrier) -> Eq Carrier (times x one) x)
} fields Carrier, one, times, neutral
let sums : Monoid = record { Carrier = Nat ; one = 0 ; times = add ; neutral = addZero }
fun power : (m : Monoid) -> m .Carrier -> Nat -> m .Carrier
{ power m x 0 = m .one ; power m x (succ n) = m .times x (power m x n) }

let large : Eq Nat (add 300 41) 341 = refl
let absurd (e : Empty) : Nat = e
