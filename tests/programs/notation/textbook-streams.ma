-- Textbook corecursion, with no size argument at any call.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
data Maybe ++(A : Set) { nothing ; just (x : A) }
data Either ++(A, B : Set) { left (a : A) ; right (b : B) }
fun add : Nat -> Nat -> Nat { add 0 n = n ; add (succ m) n = succ (add m n) }
fun mul : Nat -> Nat -> Nat { mul 0 n = 0 ; mul (succ m) n = add n (mul m n) }
fun not : Bool -> Bool { not true = false ; not false = true }

cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
let head {A : Set} {i : Size} (s : Stream A $i) : A = case s { (x, _) -> x }
let tail {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, xs) -> xs }
let push {A : Set} {i : Size} (x : A) (s : Stream A i) : Stream A $i = x, s
cofun map : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i
{ map f s = f (head s), map f (tail s) }
cofun mapByPattern : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i
{ mapByPattern f (x, xs) = f x, mapByPattern f xs }
cofun zipWith : {A, B, C : Set} {i : Size} -> (A -> B -> C) -> Stream A i -> Stream B i -> Stream C i
{ zipWith f s t = f (head s) (head t), zipWith f (tail s) (tail t) }
cofun iterate : {A : Set} {i : Size} -> (A -> A) -> A -> Stream A i { iterate f x = x, map f (iterate f x) }
cofun unfold : {A, S : Set} {i : Size} -> (S -> A & S) -> S -> Stream A i
{ unfold f s = case f s { (a, t) -> a, unfold f t } }
cofun nats : {i : Size} -> Stream Nat i { nats = 0, map succ nats }
cofun pushed : {i : Size} -> Stream Nat i { pushed = push 0 (map succ pushed) }
cofun factorials : {i : Size} -> Stream Nat i { factorials = 1, zipWith mul (tail nats) factorials }
cofun sums : {i : Size} -> Stream Nat i -> Stream Nat i { sums s = head s, zipWith add (sums s) (tail s) }
cofun scan : {A, B : Set} {i : Size} -> (B -> A -> B) -> B -> Stream A i -> Stream B $i
{ scan f b s = b, case s { (a, as) -> scan f (f b a) as } }
cofun scanFlat : {A, B : Set} {i : Size} -> (B -> A -> B) -> B -> Stream A i -> Stream B i
{ scanFlat f b s = b, scanFlat f (f b (head s)) (tail s) }
cofun interleave : {A : Set} {i : Size} -> Stream A i -> Stream A i -> Stream A i
{ interleave s t = head s, interleave t (tail s) }
cofun evens : {A : Set} {i : Size} -> Stream A # -> Stream A i { evens s = head s, evens (tail (tail s)) }
cofun stutter : {A : Set} {i : Size} -> Stream A i -> Stream A i
{ stutter s = head s, head s, stutter (tail s) }
cofun tribonacci : {i : Size} -> Stream Nat i
{ tribonacci = 0, 0, 1, zipWith add tribonacci (zipWith add (tail tribonacci) (tail (tail tribonacci))) }
cofun toggle : {i : Size} -> Stream Bool i { toggle = true, false, toggle }
cofun paperfold : {i : Size} -> Stream Bool i { paperfold = true, interleave paperfold (tail toggle) }
cofun tails : {A : Set} {i : Size} -> Stream A # -> Stream (Stream A #) i { tails s = s, tails (tail s) }
cofun diagonal : {A : Set} {i : Size} -> Stream (Stream A #) i -> Stream A i
{ diagonal ss = head (head ss), diagonal (map tail (tail ss)) }
cofun transpose : {A : Set} {i : Size} -> Stream (Stream A #) # -> Stream (Stream A #) i
{ transpose ss = map head ss, transpose (map tail ss) }
cofun convolve : {i : Size} -> Stream Nat i -> Stream Nat i -> Stream Nat i
{ convolve s t = mul (head s) (head t), zipWith add (map (mul (head s)) (tail t)) (convolve (tail s) t) }
cofun catalan : {i : Size} -> Stream Nat i { catalan = 1, convolve catalan catalan }
cofun shared : {i : Size} -> Stream Nat i { shared = 1, let rest = shared in zipWith add rest rest }
cofun pascal : {i : Size} -> Stream (Stream Nat #) i
{ pascal = (1, iterate (\ n -> n) 0), map (\ row -> zipWith add row (0, row)) pascal }
fun prepend : {A : Set} {i : Size} -> List A -> Stream A i -> Stream A i
{ prepend nil s = s ; prepend (cons x xs) s = push x (prepend xs s) }
cofun cycle : {A : Set} {i : Size} -> A -> List A -> Stream A i { cycle x xs = x, prepend xs (cycle x xs) }
fun take : {A : Set} -> Nat -> Stream A # -> List A
{ take 0 s = nil ; take (succ n) s = cons (head s) (take n (tail s)) }
fun drop : {A : Set} -> Nat -> Stream A # -> Stream A # { drop 0 s = s ; drop (succ n) s = drop n (tail s) }
cofun unzip : {A, B : Set} {i : Size} -> Stream (A & B) i -> Stream A i & Stream B i
{ unzip s = map (\ p -> case p { (a, _) -> a }) s, map (\ p -> case p { (_, b) -> b }) s }
cofun fix : {A : Set} {i : Size} -> ({j : Size} -> Stream A j -> Stream A $j) -> Stream A i
{ fix f = head (f (fix f)), tail (f (fix f)) }
mutual
{ cofun ping : {i : Size} -> Stream Nat i { ping = 0, pong }
  cofun pong : {i : Size} -> Stream Nat i { pong = map succ ping }
}
eval let someFactorials = take 5 factorials --! = [1, 1, 2, 6, 24]
eval let someCatalan : Stream Nat 6 = catalan --! = 1, 1, 2, 5, 14, 42
eval let someTribonacci : Stream Nat 8 = tribonacci --! = 0, 0, 1, 1, 2, 4, 7, 13
eval let powers : Stream Nat 5 = shared --! = 1, 2, 4, 8, 16
eval let row = take 5 (head (drop 4 pascal)) --! = [1, 4, 6, 4, 1]
eval let fixed : Stream Nat 3 = fix (\ s -> 1, map succ s) --! = 1, 2, 3
fail cofun eats : {i : Size} -> Stream Nat i { eats = 0, tail eats }
fail cofun thins : {i : Size} -> Stream Nat i { thins = 0, evens thins }
fail cofun filter : {A : Set} {i : Size} -> (A -> Bool) -> Stream A # -> Stream A i
{ filter p s = case p (head s) { true -> head s, filter p (tail s) ; false -> filter p (tail s) } }

-- Possibly finite lists, delayed results and conatural numbers.
cofun Colist : +(A : Set) -(i : Size) -> Set { Colist A i = {j < i} -> Maybe (A & Colist A j) }
cofun append : {A : Set} {i : Size} -> Colist A i -> Colist A i -> Colist A i
{ append xs ys = case xs { nothing -> ys ; just (x, rest) -> just (x, append rest ys) } }
fun fromList : {A : Set} -> List A -> Colist A #
{ fromList nil = nothing ; fromList (cons x xs) = just (x, fromList xs) }
cofun takeWhile : {A : Set} {i : Size} -> (A -> Bool) -> Stream A i -> Colist A i
{ takeWhile p s = case p (head s) { true -> just (head s, takeWhile p (tail s)) ; false -> nothing } }
cofun Delay : +(A : Set) -(i : Size) -> Set { Delay A i = {j < i} -> Either A (Delay A j) }
cofun never : {A : Set} {i : Size} -> Delay A i { never = right never }
cofun bind : {A, B : Set} {i : Size} -> Delay A i -> (A -> Delay B i) -> Delay B i
{ bind d k = case d { left a -> k a ; right e -> right (bind e k) } }
cofun search : {i : Size} -> (Nat -> Bool) -> Nat -> Delay Nat i
{ search p n = case p n { true -> left n ; false -> right (search p (succ n)) } }
fun within : {A : Set} -> Nat -> Delay A # -> Maybe A
{ within 0 d = nothing ; within (succ n) d = case d { left a -> just a ; right e -> within n e } }
data Conat -(i : Size) { cozero ; cosucc (pred : {j < i} -> Conat j) }
cofun infinity : {i : Size} -> Conat i { infinity = cosucc infinity }
cofun coadd : {i : Size} -> Conat i -> Conat i -> Conat i
{ coadd cozero n = n ; coadd (cosucc m) n = cosucc (coadd m n) }

-- Languages as infinite tries, by copatterns.
record Lang -(i : Size) { lang (accepts : Bool) (after : {j < i} -> Bool -> Lang j) } fields accepts, after
fun or : Bool -> Bool -> Bool { or true _ = true ; or false b = b }
cofun empty : {i : Size} -> Lang i { empty .accepts = false ; empty .after a = empty }
cofun union : {i : Size} -> Lang i -> Lang i -> Lang i
{ union k l .accepts = or (k .accepts) (l .accepts) ; union k l .after a = union (k .after a) (l .after a) }
cofun concat : {i : Size} -> Lang i -> Lang i -> Lang i
{ concat k l .accepts = not (or (not (k .accepts)) (not (l .accepts)))
; concat k l .after a =
    let rest = concat (k .after a) l in case k .accepts { true -> union rest (l .after a) ; false -> rest }
}
cofun star : {i : Size} -> Lang i -> Lang i
{ star l .accepts = true ; star l .after a = concat (l .after a) (star l) }
cofun complement : {i : Size} -> Lang i -> Lang i
{ complement l = lang (not (accepts l)) (\ a -> complement (after l a)) }
cofun everything : {i : Size} -> Lang i { everything = record { accepts = true ; after = \ a -> everything } }
fun member : List Bool -> Lang # -> Bool
{ member nil l = l .accepts ; member (cons a w) l = member w (l .after a) }
eval let inStar = member (cons true nil) (star (complement empty)) --! = true

-- Sized codata with a hidden size.
sized codata Flow ++(A : Set) : Size -> Set
{ emit : {i : Size} -> (now : A) -> (later : Flow A i) -> Flow A $i } fields now, later
cofun ones : {i : Size} -> Flow Nat i { ones = emit 1 ones }
cofun mapFlow : {A, B : Set} {i : Size} -> (A -> B) -> Flow A i -> Flow B i
{ mapFlow f (emit x xs) = emit (f x) (mapFlow f xs) }
cofun upwards : {i : Size} -> Flow Nat i { upwards = emit 0 (mapFlow succ upwards) }

-- Equality of streams, by coinduction.
data Eq {A : Set} (x : A) : A -> Set { same : Eq x x }
cofun Alike : {A : Set} -> -(i : Size) -> Stream A # -> Stream A # -> Set
{ Alike i s t = {j < i} -> Eq (head s) (head t) & Alike j (tail s) (tail t) }
cofun alikeItself : {A : Set} {i : Size} (s : Stream A #) -> Alike i s s
{ alikeItself s = same, alikeItself (tail s) }
