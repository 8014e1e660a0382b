-- Sized types of every style, used at `#`.

data Bool { true ; false }
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }
data Maybe (A : Set) { nothing ; just (a : A) }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) +(i : Size) { nil ; cons {j < i} (x : A) (xs : List A j) }

fun add : {i, j : Size} -> Nat i -> Nat j -> Nat (i + j) { add zero n = n ; add (succ m) n = succ (add m n) }
fun larger : {i, j : Size} -> Nat i -> Nat j -> Nat (max i j)
{ larger zero n = n ; larger m zero = m ; larger (succ m) (succ n) = succ (larger m n) }
fun double : {i : Size} -> Nat i -> Nat (2 * i) { double zero = zero ; double (succ n) = succ (succ (double n)) }
fun swap : {i < #} {j < #} -> |i + j| -> Nat i -> Nat j -> Bool { swap zero n = true ; swap (succ m) n = swap n m }
let exact : Nat 1000 = 1000
let huge : Nat # = 4000000000
eval let sum : Nat # = double (add 20 (larger 1 21)) --! = 82

-- Types with no sign on their size.
data Plain (i : Size) { leaf ; fork {j < i} {k < i} (l : Plain j) (r : Plain k) }
let forked (t : Plain #) : Plain # = fork t t
cofun Colist : Set -> Size -> Set { Colist A i = {j < i} -> Maybe (A & Colist A j) }
let rest {A : Set} (s : Colist A #) : Colist A # = case s { nothing -> nothing ; just (x, xs) -> xs }

-- Fixed points of any functor.
cofun Mu : (F : +Set -> Set) +(i : Size) -> Set { Mu F i = [j < i] & F (Mu F j) }
cofun Nu : (F : +Set -> Set) -(i : Size) -> Set { Nu F i = [j < i] -> F (Nu F j) }
let Map (F : +Set -> Set) : Set 1 = [A, B : Set] -> (A -> B) -> F A -> F B
let into [F : +Set -> Set] (x : F (Mu F #)) : Mu F # = #, x
let out [F : +Set -> Set] (x : Nu F #) : F (Nu F #) = x #
fun fold : [F : +Set -> Set] -> Map F -> [A : Set] -> (F A -> A) -> [i : Size] -> Mu F i -> A
{ fold F map A step i (j, x) = step (map (Mu F j) A (fold F map A step j) x) }
cofun unfold : [F : +Set -> Set] -> Map F -> [A : Set] -> (A -> F A) -> [i : Size] -> A -> Nu F i
{ unfold F map A step i a j = map A (Nu F j) (unfold F map A step j) (step a) }
fun fix : [P : Size -> Set] -> ([i : Size] -> ([j < i] -> P j) -> P i) -> [i : Size] -> |i| -> P i
{ fix P f i = f i (fix P f) }

-- Infinite branching, nesting, and two types at once.
data Ordinal +(i : Size) { none ; after {j < i} (a : Ordinal j) ; limit {j < i} (f : Nat # -> Ordinal j) }
fun plus : Ordinal # -> Ordinal # -> Ordinal #
{ plus a none = a ; plus a (after b) = after (plus a b) ; plus a (limit f) = limit (\ n -> plus a (f n)) }
data Perfect ++(A : Set) +(i : Size) { one (a : A) ; two {j < i} (p : Perfect (A & A) j) }
let square : Perfect Bool # = two (two (one ((true, false), (false, true))))
mutual
{ data Tree +(i : Size) { node {j < i} (children : Forest j) }
  data Forest +(i : Size) { empty ; grow {j < i} (tree : Tree j) (others : Forest j) }
}
let bush (t : Tree #) : Tree # = node (grow t (grow t empty))

-- The conventional style.
sized data Count : Size -> Set { stop : [i : Size] -> Count $i ; tick : [i : Size] -> Count i -> Count $i }
fun before : [i : Size] -> Count $$i -> Count $i { before i (stop .($i)) = stop i ; before i (tick .($i) n) = n }
fun half : [i : Size] -> Count i -> Count i
{ half .($i) (stop i) = stop i ; half .($$i) (tick .($i) (stop i)) = stop i ; half .($$i) (tick .($i) (tick i n)) = tick i (half i n) }
let counted : Count # = 40

sized codata Stream ++(A : Set) : Size -> Set { cons : [i : Size] -> (head : A) -> (tail : Stream A i) -> Stream A $i }
fields head, tail
cofun repeat : [A : Set] -> A -> [i : Size] -> Stream A i { repeat A a $i = cons i a (repeat A a i) }
cofun map : [A, B : Set] -> (A -> B) -> [i : Size] -> Stream A i -> Stream B i
{ map A B f $i s .head = f (s .head) ; map A B f $i s .tail = map A B f i (s .tail) }
cofun blink : [i : Size] -> Stream Bool i { blink $i = cons i true (case i { $j -> cons j false (blink j) }) }
sized codata Bisimilar (A : Set) : Size -> Stream A # -> Stream A # -> Set
{ both : [i : Size] -> [x : A] -> [xs, ys : Stream A #] -> Bisimilar A i xs ys -> Bisimilar A $i (cons # x xs) (cons # x ys) }
cofun itself : [A : Set] -> [i : Size] -> (s : Stream A #) -> Bisimilar A i s s
{ itself A $i (cons .# x xs) = both i x xs xs (itself A i xs) }
let third : Eq Bool (blink # .tail .tail .head) true = refl
eval let blinking : Stream Bool 3 = map Bool Bool (\ b -> b) 3 (blink 3) --! = true, false, true

sized codata Conat : Size -> Set { done : [i : Size] -> Conat $i ; later : [i : Size] -> Conat i -> Conat $i }
let three : Conat # = 3

-- What `check` forgets is certified too, and its names are free again.
check { data Gone { gone } check let inner : Gone = gone let outer : Gone = gone }
data Gone { back (b : Bool) }
let again : Gone = back true
