-- Hidden binders in the other encodings: sized types, copatterns, existentials, indexed families, higher rank.

data Nat { zero ; succ (n : Nat) }
data Either ++(A, B : Set) { left (a : A) ; right (b : B) }
data Maybe ++(A : Set) { nothing ; just (x : A) }
fun add : Nat -> Nat -> Nat { add 0 y = y ; add (succ x) y = succ (add x y) }

sized data Height : Size -> Set { low : {i : Size} -> Height $i ; up : {i : Size} -> Height i -> Height $i }
fun less : {i : Size} -> Height i -> Height # -> Height i
{ less 0 _ = 0 ; less m 0 = m ; less (up m) (up n) = less m n }
fun share : {i : Size} -> Height i -> Height # -> Height i { share 0 _ = 0 ; share (up m) n = up (share (less m n) n) }
let tall : Height _ = 2
let tallEnough : Height 3 = tall
eval let quotient : Height # = share 9 2 --! = 3

sized codata Flow ++(A : Set) : Size -> Set { more : {i : Size} -> (now : A) -> (later : Flow A i) -> Flow A $i }
fields now, later
cofun count : {i : Size} -> Nat -> Flow Nat i { count n = more n (count (succ n)) }
cofun sums : {i : Size} -> Flow Nat i -> Flow Nat i -> Flow Nat i
{ sums (more x xs) (more y ys) = more (add x y) (sums xs ys) }
let rest {A : Set} {i : Size} (s : Flow A $i) : Flow A i = s .later
cofun lucas : {i : Size} -> Flow Nat i { lucas = more 2 (more 1 (sums lucas (rest lucas))) }
eval let numbers : Flow Nat 6 = lucas --! = 2, 1, 3, 4, 7, 11
eval let third : Nat = now (later (later (count 5))) --! = 7

record Seq ++(A : Set) -(i : Size) { seq (first : A) (others : {j < i} -> Seq A j) } fields first, others
cofun from : {i : Size} -> Nat -> Seq Nat i { from n .first = n ; from n .others = from (succ n) }
cofun plus : {i : Size} -> Seq Nat i -> Seq Nat i -> Seq Nat i
{ plus s t .first = add (s .first) (t .first) ; plus s t .others = plus (s .others) (others t) }
cofun fib : {i : Size} -> Seq Nat i
{ fib .first = 0 ; fib .others .first = 1 ; fib .others .others = plus fib (fib .others) }
cofun twos : {i : Size} -> Seq Nat i { twos = seq 2 twos }
eval let fibs : Seq Nat 6 = fib --! = 0, 1, 1, 2, 3, 5, 8

cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
let head {A : Set} (s : Stream A #) : A = case s { (x, _) -> x }
let tail {A : Set} (s : Stream A #) : Stream A # = case s { (_, xs) -> xs }
cofun upwards : {i : Size} -> Nat -> Stream Nat i { upwards n = n, upwards (succ n) }

cofun Colist : +(A : Set) -(i : Size) -> Set { Colist A i = {j < i} -> Maybe (A & Colist A j) }
cofun downwards : {i : Size} -> Nat -> Colist Nat i { downwards 0 = nothing ; downwards (succ n) = just (n, downwards n) }
cofun chain : {A : Set} {i : Size} -> Colist A i -> Colist A i -> Colist A i
{ chain s t = case s { nothing -> t ; just (x, xs) -> just (x, chain xs t) } }
cofun comap : {A, B : Set} {i : Size} -> (A -> B) -> Colist A i -> Colist B i
{ comap f s = case s { nothing -> nothing ; just (x, xs) -> just (f x, comap f xs) } }
fun isOver : Colist Nat # -> Nat { isOver nothing = 1 ; isOver _ = 0 }
eval let finite : Colist Nat # = comap succ (chain (downwards 2) (downwards 1)) --! = 2, 1, 1

-- A hidden existential is packed and unpacked by itself.
cofun SP : -(A : Set) +(B : Set) -(i : Size) +(j : Size) -> Set
{ SP A B i j = Either (A -> {j' < j} & SP A B i j') (B & ({i' < i} -> SP A B i' #)) }
pattern get f = left f
pattern put b sp = right (b, sp)

cofun run : {A, B : Set} {i, j : Size} -> SP A B i j -> Stream A # -> Stream B i
{ run (get f) s = case f (head s) { next -> run next (tail s) }
; run (put b sp) s = b, run sp s
}
cofun eat : {A, B : Set} {i, j : Size} -> SP A B i j -> Stream A # -> Stream B i
{ eat (get f) s = eat (f (head s)) (tail s)
; eat (put b sp) s = b, eat sp s
}
cofun pairSums : {i : Size} -> SP Nat Nat i # { pairSums = get (\ a -> get (\ b -> put (add a b) pairSums)) }
cofun after : {A, B, C : Set} {i, j, k : Size} -> SP B C i j -> SP A B # k -> SP A C i #
{ after (put c sp) inner = put c (after sp inner)
; after (get f) (put b sp) = after (f b) sp
; after (get f) (get g) = get (\ a -> after (get f) (g a))
}
eval let quadruples : Stream Nat 3 = eat (after pairSums pairSums) (upwards 0) --! = 6, 22, 38

cofun Count : +(i : Size) -> Set { Count i = {j < i} & Maybe (Count j) }
fun value : {i : Size} -> Count i -> Nat { value nothing = 0 ; value (just c) = succ (value c) }
eval let counted : Nat = value (just (just nothing)) --! = 2
eval let literal : Count 4 = 3 --! = 3
fun isOne : Count # -> Nat { isOne 1 = 1 ; isOne _ = 0 }

data Id {A : Set} (a : A) : A -> Set { refl : Id a a }
fun cong : {A, B : Set} {x, y : A} (f : A -> B) -> Id x y -> Id (f x) (f y) { cong f refl = refl }
fun sym : {A : Set} {x, y : A} -> Id x y -> Id y x { sym refl = refl }
fun trans : {A : Set} {x, y, z : A} -> Id x y -> Id y z -> Id x z { trans refl q = q }
fun addZero : (n : Nat) -> Id (add n 0) n { addZero 0 = refl ; addZero (succ n) = cong succ (addZero n) }
let same (n : Nat) : Id n (add n 0) = sym (addZero _)

data Vec ++(A : Set) : Nat -> Set { vnil : Vec A 0 ; vcons : {n : Nat} -> A -> Vec A n -> Vec A (succ n) }
data Fin (n : Nat) { fzero : Fin (succ n) ; fsucc (i : Fin n) : Fin (succ n) }
fun vhead : {A : Set} {n : Nat} -> Vec A (succ n) -> A { vhead (vcons x _) = x }
fun vappend : {A : Set} {m, n : Nat} -> Vec A m -> Vec A n -> Vec A (add m n)
{ vappend vnil ys = ys ; vappend (vcons x xs) ys = vcons x (vappend xs ys) }
fun vzip : {A, B : Set} {n : Nat} -> Vec A n -> Vec B n -> Vec (A & B) n
{ vzip vnil vnil = vnil ; vzip (vcons x xs) (vcons y ys) = vcons (x, y) (vzip xs ys) }
fun lookup : {A : Set} {n : Nat} -> Fin n -> Vec A n -> A
{ lookup fzero (vcons x _) = x ; lookup (fsucc i) (vcons _ xs) = lookup i xs }
fun replicate : {A : Set} (n : Nat) -> A -> Vec A n { replicate 0 _ = vnil ; replicate (succ n) x = vcons x (replicate n x) }
let filled : Vec Nat 2 = replicate _ 9
eval let found : Nat = lookup (fsucc fzero) (vappend (vcons 4 vnil) filled) --! = 9

cofun fix : {T : Size -> Set} -> ({i : Size} -> ({j < i} -> T j) -> T i) -> {i : Size} -> T i
{ fix f = f (fix f) }
eval let threes : Stream Nat 2 = fix @(Stream Nat) (\ self -> 3, self) --! = 3, 3
let twice (f : {A : Set} -> A -> A) : Nat & Maybe Nat = f 1, f nothing
eval let both = twice (\ x -> x) --! = (1, nothing)
fun named : {A : Set} {i : Size} -> Stream A i -> Stream A i { named @A @i s = let t : Stream A i = s in t }
let bound : {i : Size} -> Stream Nat i = \ @i @j -> 0, upwards @j 1
