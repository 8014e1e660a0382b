-- What the tests of trials build on.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
data Tree { leaf ; node (l : Tree) (r : Tree) }
fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (add m n) }
fun mul : Nat -> Nat -> Nat { mul zero n = zero ; mul (succ m) n = add n (mul m n) }
fun minus : Nat -> Nat -> Nat { minus m zero = m ; minus zero n = zero ; minus (succ m) (succ n) = minus m n }
fun le : Nat -> Nat -> Bool { le zero n = true ; le (succ m) zero = false ; le (succ m) (succ n) = le m n }
fun not : Bool -> Bool { not true = false ; not false = true }
fun even : Nat -> Bool { even zero = true ; even (succ n) = not (even n) }
fun half : Nat -> Nat { half (succ (succ n)) = succ (half n) ; half n = zero }
fun append : {A : Set} -> List A -> List A -> List A { append nil ys = ys ; append (cons x xs) ys = cons x (append xs ys) }
fun filter : {A : Set} -> (A -> Bool) -> List A -> List A
{ filter p nil = nil ; filter p (cons x xs) = case p x { true -> cons x (filter p xs) ; false -> filter p xs } }
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
let head {A : Set} {i : Size} (s : Stream A $i) : A = case s { (x, _) -> x }
let tail {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, rest) -> rest }
cofun zipWith : {A : Set} {i : Size} -> (A -> A -> A) -> Stream A i -> Stream A i -> Stream A i
{ zipWith f (x, xs) (y, ys) = f x y, zipWith f xs ys }
cofun smap : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i { smap f (x, xs) = f x, smap f xs }
cofun from : {i : Size} -> Nat -> Stream Nat i { from n = n, from (succ n) }
cofun repeat : {A : Set} {i : Size} -> A -> Stream A i { repeat a = a, repeat a }
fun hide : {A : Set} -> A -> A { hide a = case le 0 0 { true -> a ; false -> a } }
