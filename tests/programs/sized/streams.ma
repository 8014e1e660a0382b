-- Streams with no size written. Each `fail` is a twin that is not productive.

data Bool { true ; false }
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
sized codata Stream ++(A : Set) { cons (head : A) (tail : Stream A) } fields head, tail

fun plus : Nat -> Nat -> Nat { plus zero n = n ; plus (succ m) n = succ (plus m n) }
fun times : Nat -> Nat -> Nat { times zero n = zero ; times (succ m) n = plus n (times m n) }
fun not : Bool -> Bool { not true = false ; not false = true }

cofun repeat : {A : Set} -> A -> Stream A { repeat a = cons a (repeat a) }
cofun iterate : {A : Set} -> (A -> A) -> A -> Stream A { iterate f a = cons a (iterate f (f a)) }
cofun from : Nat -> Stream Nat { from n = cons n (from (succ n)) }
cofun map : {A, B : Set} -> (A -> B) -> Stream A -> Stream B { map f s = cons (f (head s)) (map f (tail s)) }
cofun zipWith : {A, B, C : Set} -> (A -> B -> C) -> Stream A -> Stream B -> Stream C
{ zipWith f (cons x xs) (cons y ys) = cons (f x y) (zipWith f xs ys) }
cofun scan : {A, B : Set} -> (B -> A -> B) -> B -> Stream A -> Stream B
{ scan f b s = cons b (scan f (f b (head s)) (tail s)) }
cofun evens : {A : Set} -> Stream A -> Stream A { evens (cons x (cons y s)) = cons x (evens s) }
cofun thirds : {A : Set} -> Stream A -> Stream A { thirds s = cons (head s) (thirds (tail (tail (tail s)))) }
cofun stutter : {A : Set} -> Stream A -> Stream A { stutter (cons x s) = cons x (cons x (stutter s)) }
cofun alternate : {A : Set} -> Stream A -> Stream A -> Stream A { alternate s t = cons (head s) (alternate t (tail s)) }
cofun tails : {A : Set} -> Stream A -> Stream (Stream A) { tails s = cons s (tails (tail s)) }
cofun diagonal : {A : Set} -> Stream (Stream A) -> Stream A { diagonal rows = cons (head (head rows)) (diagonal (map tail (tail rows))) }
cofun differences : Stream Nat -> Stream Nat { differences s = zipWith plus s (tail s) }
fun take : {A : Set} -> Nat -> Stream A -> List A { take zero s = nil ; take (succ n) (cons x s) = cons x (take n s) }
fun drop : {A : Set} -> Nat -> Stream A -> Stream A { drop zero s = s ; drop (succ n) s = drop n (tail s) }
fun at : {A : Set} -> Stream A -> Nat -> A { at s zero = head s ; at s (succ n) = at (s .tail) n }
fun prepend : {A : Set} -> List A -> Stream A -> Stream A { prepend nil s = s ; prepend (cons x xs) s = cons x (prepend xs s) }
let second {A : Set} (s : Stream A) : A = head (tail s)
let push {A : Set} (a : A) (s : Stream A) : Stream A = cons a s
let skip {A : Set} (s : Stream A) : Stream A = tail s
let unzip {A, B : Set} (s : Stream (A & B)) : Stream A & Stream B
  = map (\ p -> case p { (a, b) -> a }) s, map (\ p -> case p { (a, b) -> b }) s

cofun naturals : Stream Nat { naturals = cons 0 (map succ naturals) }
cofun factorials : Stream Nat { factorials = cons 1 (zipWith times (from 1) factorials) }
cofun powers : Stream Nat { powers = scan plus 1 powers }
cofun fibs : Stream Nat { fibs = cons 0 (scan plus 1 fibs) }
cofun pushed : Stream Nat { pushed = push 0 (push 1 (differences pushed)) }
cofun tribonacci : Stream Nat
{ tribonacci = cons 0 (cons 0 (cons 1 (zipWith plus (differences tribonacci) (drop 2 tribonacci)))) }
cofun ruler : Stream Nat { ruler = alternate (repeat 0) (map succ ruler) }
cofun folds : Stream Bool { folds = alternate (iterate not true) folds }
cofun cycle : {A : Set} -> A -> List A -> Stream A { cycle x xs = cons x (prepend xs (cycle x xs)) }
cofun doubling : Stream Nat { doubling = cons 1 (map succ (stutter doubling)) }
cofun viaLet : Stream Nat { viaLet = cons 1 (let s : Stream Nat = viaLet in zipWith plus s s) }
cofun outside : Stream Nat { outside = map succ (cons 0 outside) }
cofun pascal : Stream (Stream Nat) { pascal = iterate (\ row -> zipWith plus row (cons 0 row)) (cons 1 (repeat 0)) }

eval let someFactorials : List Nat = take 5 factorials --! = [1, 1, 2, 6, 24]
eval let somePowers : List Nat = take 5 powers --! = [1, 2, 4, 8, 16]
eval let someFibs : List Nat = take 7 fibs --! = [0, 1, 1, 2, 3, 5, 8]
eval let someTribonacci : List Nat = take 7 tribonacci --! = [0, 0, 1, 1, 2, 4, 7]
eval let marks : List Nat = take 8 ruler --! = [0, 1, 0, 2, 0, 1, 0, 3]
eval let heads : List Nat = take 3 (map head (tails (thirds naturals))) --! = [0, 3, 6]
eval let six : Nat = at (at pascal 4) 2 --! = 6
eval let woven : List Nat = take 4 (head (zipWith alternate (repeat naturals) pascal)) --! = [0, 1, 1, 0]
eval let all : Stream Nat = naturals --! = 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …

fail cofun idle : Stream Nat { idle = idle }
fail cofun mapped : Stream Nat { mapped = map succ mapped }
fail cofun early : Stream Nat { early = cons 0 (skip early) }
fail cofun short : Stream Nat { short = push 0 (differences short) }
fail cofun hungry : Stream Nat { hungry = cons 0 (cons 1 (thirds hungry)) }
fail cofun swapped : Stream Nat { swapped = alternate swapped (repeat 0) }
fail cofun peeks : Stream Nat { peeks = cons (head peeks) naturals }
fail cofun peeksOn : Stream Nat { peeksOn = cons 0 (cons (second peeksOn) naturals) }
fail cofun emptyCycle : List Nat -> Stream Nat { emptyCycle xs = prepend xs (emptyCycle xs) }
fail cofun drops : Nat -> Stream Nat { drops n = cons 0 (drop n (drops n)) }
fail fun last : Stream Nat -> Nat { last (cons x s) = last s }

-- Copatterns and records.
cofun ones : Stream Nat { ones .head = 1 ; ones .tail = ones }
cofun sums : Stream Nat -> Stream Nat -> Stream Nat
{ sums s t .head = plus (s .head) (t .head) ; sums s t .tail = sums (s .tail) (t .tail) }
cofun lucas : Stream Nat
{ lucas .head = 2 ; lucas .tail .head = 1 ; lucas .tail .tail = sums lucas (lucas .tail) }
cofun countdown : Nat -> Nat -> Stream Nat
{ countdown top n .head = n ; countdown top zero .tail = countdown top top ; countdown top (succ n) .tail = countdown top n }
cofun twos : Stream Nat { twos = record { head = 2 ; tail = twos } }
cofun qualified : Stream Nat { qualified = Stream.cons 2 qualified }
eval let someLucas : List Nat = take 6 lucas --! = [2, 1, 3, 4, 7, 11]
eval let rounds : List Nat = take 5 (countdown 2 1) --! = [1, 0, 2, 1, 0]
fail cofun stuck : Stream Nat { stuck .head = 0 ; stuck .tail = stuck .tail }

mutual
{ cofun evenPlaces : Stream Nat -> Stream Nat { evenPlaces s = cons (head s) (oddPlaces (tail s)) }
  cofun oddPlaces : Stream Nat -> Stream Nat { oddPlaces s = evenPlaces (tail s) }
}
mutual
{ cofun low : Stream Nat { low = cons 0 (map succ high) }
  cofun high : Stream Nat { high = map succ low }
}
fail mutual
{ cofun mine : Stream Nat { mine = cons 0 (tail yours) }
  cofun yours : Stream Nat { yours = map succ mine }
}

-- What later code may rely on.
let ahead {i : Size} (s : Stream Bool $i) : Stream Bool i = tail s
let everyThird {i : Size} (s : Stream Bool (3 * i)) : Stream Bool i = thirds s
let everyOdd {i : Size} (s : Stream (Nat #) (2 * i + 1)) : Stream (Nat #) i = oddPlaces s
let dropped {i, n : Size} (count : Nat n) (s : Stream Bool (i + n)) : Stream Bool i = drop count s
let taken {n : Size} (count : Nat n) (s : Stream Bool n) : List Bool n = take count s
fail let level {i : Size} (s : Stream Bool i) : Stream Bool i = tail s
let shallower : {i : Size} -> Stream Bool $i -> Stream Bool i = tail
cofun within : {i : Size} -> Stream Nat i -> Stream Nat { within s = cons (head s) (within (tail s)) }

-- An abbreviation, and constructors with no type in sight.
let Series : Set = Stream Nat
let shift (s : Series) : Series = cons 0 s
cofun multiply : Series -> Series -> Series
{ multiply s t = cons (times (head s) (head t)) (sums (multiply (tail s) t) (map (times (head s)) (tail t))) }
cofun catalan : Series { catalan = sums (cons 1 (repeat 0)) (shift (multiply catalan catalan)) }
eval let someCatalan : List Nat = take 5 catalan --! = [1, 1, 2, 5, 14]
fail cofun squared : Series { squared = multiply squared squared }
