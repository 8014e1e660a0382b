-- Sized data with hidden bounds.

data Bool { true ; false }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) +(i : Size) { nil ; cons {j < i} (x : A) (xs : List A j) }
data Maybe ++(A : Set) { nothing ; just (x : A) }
data Either ++(A, B : Set) { left (a : A) ; right (b : B) }

fun if : {A : Set} -> Bool -> A -> A -> A { if true t _ = t ; if false _ e = e }
fun not : Bool -> Bool { not b = if b false true }
let compose {A, B, C : Set} (g : B -> C) (f : A -> B) (x : A) : C = g (f x)
let fst {A, B : Set} (p : A & B) : A = case p { (a, _) -> a }
let snd {A, B : Set} (p : A & B) : B = case p { (_, b) -> b }

fun leq : Nat # -> Nat # -> Bool { leq 0 _ = true ; leq (succ _) 0 = false ; leq (succ m) (succ n) = leq m n }
fun add : {i, j : Size} -> Nat i -> Nat j -> Nat (i + j) { add 0 n = n ; add (succ m) n = succ (add m n) }
fun mul : Nat # -> Nat # -> Nat # { mul 0 _ = 0 ; mul (succ m) n = add n (mul m n) }
fun pred : {i : Size} -> Nat i -> Nat i { pred 0 = 0 ; pred (succ n) = n }
fun double : {i : Size} -> Nat i -> Nat (2 * i) { double 0 = 0 ; double (succ n) = succ (succ (double n)) }
fun half : {i : Size} -> Nat i -> Nat i { half 0 = 0 ; half 1 = 0 ; half (succ (succ n)) = succ (half n) }
fun sign : {i : Size} -> Nat i -> Nat i { sign 0 = 0 ; sign (succ _) = 1 }
fun larger : {i : Size} -> Nat i -> Nat i -> Nat i
{ larger 0 n = n ; larger m 0 = m ; larger (succ m) (succ n) = succ (larger m n) }
fun greatest : {i, j : Size} -> Nat i -> Nat j -> Nat (max i j)
{ greatest 0 n = n ; greatest m 0 = m ; greatest (succ m) (succ n) = succ (greatest m n) }

fun log : {i : Size} -> Nat i -> Nat i { log 0 = 0 ; log 1 = 0 ; log (succ (succ n)) = succ (log (succ (half n))) }
eval let five = log 32 --! = 5

fun nested : {i : Size} -> Nat i -> Nat i { nested 0 = 0 ; nested (succ n) = succ (nested (nested n)) }
fun ackermann : Nat # -> Nat # -> Nat #
{ ackermann 0 n = succ n
; ackermann (succ m) 0 = ackermann m 1
; ackermann (succ m) (succ n) = ackermann m (ackermann (succ m) n)
}

fun difference : {i, j : Size} -> Nat i -> Nat j -> Either (Nat i) (Nat j)
{ difference 0 n = right n ; difference m 0 = left m ; difference (succ m) (succ n) = difference m n }
fun gcd : {i, j : Size} -> Nat i -> Nat j -> Nat (max i j)
{ gcd 0 n = n
; gcd m 0 = m
; gcd (succ m) (succ n) = case difference m n { left d -> gcd d (succ n) ; right d -> gcd (succ m) d }
}
eval let six : Nat # = gcd 12 18 --! = 6

fun minus : {i : Size} -> Nat i -> Nat # -> Nat i { minus 0 _ = 0 ; minus m 0 = m ; minus (succ m) (succ n) = minus m n }
fun euclid : {i, j : Size} -> Nat i -> Nat j -> Nat #
{ euclid 0 n = n
; euclid m 0 = m
; euclid (succ m) (succ n) = if (leq m n) (euclid (succ m) (minus n m)) (euclid (minus m n) (succ n))
}
fun remainder : {i : Size} -> Nat i -> Nat # -> Nat i
{ remainder n d = case n { zero -> zero ; succ m -> if (leq d m) (remainder (minus m d) d) n } }
eval let two : Nat # = remainder 17 4 --! = 2

fun map : {A, B : Set} {i : Size} -> (A -> B) -> List A i -> List B i
{ map f nil = nil ; map f (cons x xs) = cons (f x) (map f xs) }
fun foldr : {A, B : Set} -> (A -> B -> B) -> B -> List A # -> B
{ foldr f e nil = e ; foldr f e (cons x xs) = f x (foldr f e xs) }
fun length : {A : Set} {i : Size} -> List A i -> Nat i { length nil = 0 ; length (cons _ xs) = succ (length xs) }
fun filter : {A : Set} {i : Size} -> (A -> Bool) -> List A i -> List A i
{ filter p nil = nil ; filter p (cons x xs) = let rest = filter p xs in if (p x) (cons x rest) rest }
fun append : {A : Set} {i, j : Size} -> List A i -> List A j -> List A (i + j)
{ append nil ys = ys ; append (cons x xs) ys = cons x (append xs ys) }
fun onto : {A : Set} {i, j : Size} -> List A i -> List A j -> List A (i + j)
{ onto nil acc = acc ; onto (cons x xs) acc = onto xs (cons x acc) }
let reverse {A : Set} {i : Size} (xs : List A i) : List A i = onto xs nil
let concat {A : Set} (xss : List (List A #) #) : List A # = foldr append nil xss
let copy {A : Set} (xs : List A #) : List A # = foldr cons nil xs
fun insert : {i : Size} -> Nat # -> List (Nat #) i -> List (Nat #) $i
{ insert x nil = cons x nil
; insert x (cons y ys) = if (leq x y) (cons x (cons y ys)) (cons y (insert x ys))
}
fun sort : {i : Size} -> List (Nat #) i -> List (Nat #) i { sort nil = nil ; sort (cons x xs) = insert x (sort xs) }
fun shuffle : {A : Set} {i : Size} -> List A i -> List A i
{ shuffle nil = nil ; shuffle (cons x xs) = cons x (shuffle (reverse xs)) }
fun partition : {A : Set} {i : Size} -> (A -> Bool) -> List A i -> List A i & List A i
{ partition p nil = nil, nil
; partition p (cons x xs) = case partition p xs { (yes, no) -> if (p x) (cons x yes, no) (yes, cons x no) }
}
fun quicksort : {i : Size} -> List (Nat #) i -> List (Nat #) #
{ quicksort nil = nil
; quicksort (cons x xs) =
    let parts = partition (\ y -> leq y x) xs in append (quicksort (fst parts)) (cons x (quicksort (snd parts)))
}
fun nub : {i : Size} -> List (Nat #) i -> List (Nat #) i
{ nub nil = nil ; nub (cons x xs) = cons x (nub (filter (compose not (leq x)) xs)) }
fun uncons : {A : Set} {i : Size} -> List A $i -> Maybe (A & List A i)
{ uncons nil = nothing ; uncons (cons x xs) = just (x, xs) }
fun adjacent : {A : Set} -> List A # -> List (A & A) #
{ adjacent (cons x (cons y rest)) = cons (x, y) (adjacent (cons y rest)) ; adjacent _ = nil }

let sample : List (Nat #) _ = cons 3 (cons 1 (cons 4 (cons 2 nil)))
let fits : List (Nat #) 4 = sample
eval let sorted = sort sample --! = [1, 2, 3, 4]
eval let quick = quicksort sample --! = [1, 2, 3, 4]
eval let mixed = shuffle sample --! = [3, 2, 1, 4]
eval let counted = length (map (\ n -> cons n nil) sample) --! = 4

data Rose ++(A : Set) +(i : Size) { node {j < i} (label : A) (children : List (Rose A j) #) }
fun mapRose : {A, B : Set} {i : Size} -> (A -> B) -> Rose A i -> Rose B i
{ mapRose f (node x ts) = node (f x) (map (mapRose f) ts) }
fun flatten : {A : Set} {i : Size} -> Rose A i -> List A # { flatten (node x ts) = cons x (concat (map flatten ts)) }
let graft {A : Set} (x : A) (ts : List (Rose A #) #) : Rose A # = node x ts
eval let labels : List (Nat #) # = flatten (mapRose succ (graft 1 (cons (node 2 nil) nil))) --! = [2, 3]

data Tree +(i : Size) { leaf ; fork {j < i} (l, r : Tree j) }
fun mirror : {i : Size} -> Tree i -> Tree i { mirror leaf = leaf ; mirror (fork l r) = fork (mirror r) (mirror l) }
fun twist : {i : Size} -> Tree i -> Tree i { twist leaf = leaf ; twist (fork l r) = fork (twist (mirror r)) (twist l) }

data Ordinal +(i : Size) { nought ; next {j < i} (o : Ordinal j) ; limit {j < i} (f : Nat # -> Ordinal j) }
fun plus : Ordinal # -> {i : Size} -> Ordinal i -> Ordinal #
{ plus a nought = a ; plus a (next b) = next (plus a b) ; plus a (limit f) = limit (\ n -> plus a (f n)) }

fail fun grow : {i : Size} -> Nat i -> Nat i { grow n = succ n }
fail fun spin : {i : Size} -> Nat i -> Nat # { spin 0 = 0 ; spin (succ n) = spin (succ n) }
