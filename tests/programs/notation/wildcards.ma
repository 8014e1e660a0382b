-- `_` as a term, a size and a pattern.

data Bool { true ; false }
data N { o ; next (n : N) }
data Eq {A : Set} (x : A) : A -> Set { same : Eq x x }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }

fun id : [A : Set] -> A -> A { id _ x = x }
let aType : N = id _ o
let fromLater (n : N) : N = id _ (id _ n)
let inSignature : List _ = cons true nil
let wholeType : _ = id N o
let anIndex : Eq (next o) (next _) = same
let aFunctionType : N -> N = id _ (\ n -> next n)
let ignored : N -> Bool -> N = \ n _ -> n
let ignoredTwice : N -> N -> N = \ _ _ -> o
let inBinder (_ : N) (_ : N) : N = o
fun both : Bool -> Bool -> Bool { both true true = true ; both _ _ = false }
fun deep : List (N & N) -> N { deep (cons (_, next n) _) = n ; deep _ = o }
let inCase (b : Bool) : N = case b { true -> o ; _ -> next o }
fun forced : (m, n : N) -> Eq m n -> Eq n m { forced m _ same = same }

-- An unknown applied to distinct variables is solved as a function.
fun apply : {A : Set} {F : A -> Set} -> ((x : A) -> F x) -> (x : A) -> F x { apply f x = f x }
let reflexive (n : N) : Eq n n = same
let dependent : Eq o o = apply reflexive o
fun cong : {A, B : Set} (f : A -> B) {x, y : A} -> Eq x y -> Eq (f x) (f y) { cong f same = same }
fun sym : {A : Set} {x, y : A} -> Eq x y -> Eq y x { sym same = same }
fun trans : {A : Set} {x, y, z : A} -> Eq x y -> Eq y z -> Eq x z { trans same q = q }
fun subst : {A : Set} (F : A -> Set) {x, y : A} -> Eq x y -> F x -> F y { subst F same p = p }
fun plus : N -> N -> N { plus 0 n = n ; plus (next m) n = next (plus m n) }
fun plusZero : (n : N) -> Eq (plus n 0) n { plusZero 0 = same ; plusZero (next n) = cong next (plusZero n) }
fun plusNext : (m, n : N) -> Eq (plus m (next n)) (next (plus m n))
{ plusNext 0 n = same ; plusNext (next m) n = cong next (plusNext m n) }
fun commute : (m, n : N) -> Eq (plus m n) (plus n m)
{ commute 0 n = sym (plusZero n)
; commute (next m) n = trans (cong next (commute m n)) (sym (plusNext n m))
}

-- A problem that is stuck waits for a later argument.
fun Pick : Bool -> Set { Pick true = N ; Pick false = Bool }
fun later : {b : Bool} -> Pick b -> Eq b true -> N { later x _ = o }
let waits : N = later o same

-- What nothing determines is an error.
fail let anyNumber : N = _
fail let anyArgument : N = plus _ o
fail let circular : N = let f : _ = \ x -> x x in o
fail let erasedSolution [n : N] (p : Eq n n) (use : (m : N) -> Eq m m -> N) : N = use _ p
