-- Streams with a hidden bound: delays, forces, sizes and measures are all inferred.

data Nat { zero ; succ (n : Nat) }
data Bool { true ; false }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }

fun add : Nat -> Nat -> Nat { add 0 y = y ; add (succ x) y = succ (add x y) }
fun mul : Nat -> Nat -> Nat { mul 0 _ = 0 ; mul (succ x) y = add y (mul x y) }
fun if : {A : Set} -> Bool -> A -> A -> A { if true t _ = t ; if false _ e = e }
fun leq : Nat -> Nat -> Bool { leq 0 _ = true ; leq (succ _) 0 = false ; leq (succ m) (succ n) = leq m n }

cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }

let head {A : Set} {i : Size} (s : Stream A $i) : A = case s { (x, _) -> x }
let tail {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, rest) -> rest }
let push {A : Set} {i : Size} (x : A) (s : Stream A i) : Stream A $i = x, s

cofun repeat : {A : Set} {i : Size} -> A -> Stream A i { repeat x = x, repeat x }
cofun iterate : {A : Set} -> (A -> A) -> A -> {i : Size} -> Stream A i { iterate f x = x, iterate f (f x) }

-- Patterns may look into streams.
cofun map : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i
{ map f (x, rest) = f x, map f rest }
cofun zipWith : {A, B, C : Set} {i : Size} -> (A -> B -> C) -> Stream A i -> Stream B i -> Stream C i
{ zipWith f (x, xs) (y, ys) = f x y, zipWith f xs ys }
cofun zip : {A, B : Set} {i : Size} -> Stream A i -> Stream B i -> Stream (A & B) i
{ zip s t = case (s, t) { ((x, xs), (y, ys)) -> (x, y), zip xs ys } }

cofun nats : {i : Size} -> Stream Nat i { nats = 0, map succ nats }
eval let naturals : Stream Nat 5 = nats --! = 0, 1, 2, 3, 4

cofun factorials : {i : Size} -> Stream Nat i { factorials = 1, zipWith mul factorials (tail nats) }
eval let facts : Stream Nat 6 = factorials --! = 1, 1, 2, 6, 24, 120

-- A guard that is a function gets a delay of its own, at the top and further in.
cofun ones : {i : Size} -> Stream Nat i { ones = push 1 ones }
cofun fib : {i : Size} -> Stream Nat i { fib = push 0 (push 1 (zipWith add fib (tail fib))) }
eval let fibs : Stream Nat 7 = fib --! = 0, 1, 1, 2, 3, 5, 8

cofun scan : {A, B : Set} {i : Size} -> (B -> A -> B) -> B -> Stream A i -> Stream B $i
{ scan f acc s = acc, case s { (x, xs) -> scan f (f acc x) xs } }
cofun powers : {i : Size} -> Stream Nat i { powers = 1, scan add 1 powers }
eval let doubling : Stream Nat 6 = powers --! = 1, 1, 2, 3, 5, 8

cofun interleave : {A : Set} {i : Size} -> Stream A i -> Stream A i -> Stream A i
{ interleave s t = case s { (x, xs) -> x, interleave t xs } }
cofun ruler : {i : Size} -> Stream Nat i { ruler = 0, interleave (map succ ruler) (repeat 0) }
eval let marks : Stream Nat 8 = ruler --! = 0, 1, 0, 2, 0, 1, 0, 3

cofun evens : {A : Set} {i : Size} -> Stream A # -> Stream A i { evens s = head s, evens (tail (tail s)) }
cofun odds : {A : Set} {i : Size} -> Stream A (2 * i) -> Stream A i
{ odds s = case s { (_, rest) -> case rest { (x, xs) -> x, odds xs } } }
eval let oddNumbers : Stream Nat 3 = odds nats --! = 1, 3, 5

cofun merge : {i : Size} -> Stream Nat i -> Stream Nat i -> Stream Nat i
{ merge s t = case s { (x, xs) -> case t { (y, ys) -> if (leq x y) (x, merge xs t) (y, merge s ys) } } }
eval let merged : Stream Nat 5 = merge (evens nats) (odds nats) --! = 0, 1, 2, 3, 4

mutual {
  cofun ping : {i : Size} -> Stream Nat i { ping = 0, pong }
  cofun pong : {i : Size} -> Stream Nat i { pong = 1, relay }
  cofun relay : {i : Size} -> Stream Nat i { relay = ping }
}
eval let alternating : Stream Nat 4 = ping --! = 0, 1, 0, 1

fun take : {A : Set} -> Nat -> Stream A # -> List A
{ take 0 _ = nil ; take (succ n) s = cons (head s) (take n (tail s)) }
fun drop : {A : Set} -> Nat -> Stream A # -> Stream A # { drop 0 s = s ; drop (succ n) s = drop n (tail s) }
eval let window : List Nat = take 3 (drop 4 nats) --! = [4, 5, 6]

fun prepend : {A : Set} {i : Size} -> List A -> Stream A i -> Stream A i
{ prepend nil s = s ; prepend (cons x xs) s = x, prepend xs s }
cofun cycle : {A : Set} {i : Size} -> A -> List A -> Stream A i { cycle x xs = x, prepend xs (cycle x xs) }
eval let round : Stream Nat 5 = cycle 1 (cons 2 nil) --! = 1, 2, 1, 2, 1

cofun unfold : {S, A : Set} {i : Size} -> (S -> A & S) -> S -> Stream A i
{ unfold step seed = case step seed { (x, next) -> x, unfold step next } }
eval let squares : Stream Nat 4 = unfold (\ n -> (mul n n, succ n)) 1 --! = 1, 4, 9, 16

cofun shared : {i : Size} -> Stream Nat i { shared = 1, let s = shared in zipWith add s s }
cofun annotated : {i : Size} -> Stream Nat i
{ annotated = 1, let s : Stream Nat _ = 2, annotated in zipWith add s annotated }

cofun tails : {A : Set} {i : Size} -> Stream A # -> Stream (Stream A #) i { tails s = s, tails (tail s) }
cofun diagonal : {A : Set} {i : Size} -> Stream (Stream A #) i -> Stream A i
{ diagonal rows = case rows { (row, rest) -> head row, diagonal (map tail rest) } }
eval let steps : Stream Nat 4 = diagonal (tails nats) --! = 0, 2, 4, 6

eval let prefixed : Stream Nat # = 7, 8, nats --! = 7, 8, 0, 1, 2, 3, 4, 5, 6, 7, …
eval let second = head (tail nats) --! = 1
eval let pairs : Stream (Nat & Nat) 2 = zip nats ones --! = (0, 1), (1, 1)

fail cofun stuck : {i : Size} -> Stream Nat i { stuck = 0, tail stuck }
fail cofun idle : {i : Size} -> Stream Nat i { idle = map succ idle }
fail cofun hungry : {i : Size} -> Stream Nat i { hungry = 0, odds hungry }

-- Proofs by coinduction.
data Id {A : Set} (a : A) : A -> Set { refl : Id a a }
cofun Alike : {A : Set} -> -(i : Size) -> Stream A # -> Stream A # -> Set
{ Alike i s t = {j < i} -> Id (head s) (head t) & Alike j (tail s) (tail t) }
cofun each : {A : Set} {i : Size} -> (A -> A) -> Stream A # -> Stream A i { each f s = f (head s), each f (tail s) }
cofun mapIdentity : {A : Set} {i : Size} (s : Stream A #) -> Alike i (each (\ x -> x) s) s
{ mapIdentity s = refl, mapIdentity (tail s) }
cofun mapIterate : {A : Set} {i : Size} (f : A -> A) (x : A) -> Alike i (map f (iterate f x)) (iterate f (f x))
{ mapIterate f x = refl, mapIterate f (f x) }
