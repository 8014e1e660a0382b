-- Infinite trees, machines and encoded types, with no size argument at any call.

data Bool { true ; false }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) +(i : Size) { nil ; cons {j < i} (x : A) (xs : List A j) }
data Maybe ++(A : Set) { nothing ; just (x : A) }
data Either ++(A, B : Set) { left (a : A) ; right (b : B) }
let N : Set = Nat #
fun if : {A : Set} -> Bool -> A -> A -> A { if true t _ = t ; if false _ e = e }
fun leq : N -> N -> Bool { leq 0 _ = true ; leq _ 0 = false ; leq (succ m) (succ n) = leq m n }
fun add : N -> N -> N { add 0 n = n ; add (succ m) n = succ (add m n) }
fun map : {A, B : Set} {i : Size} -> (A -> B) -> List A i -> List B i
{ map f nil = nil ; map f (cons x xs) = cons (f x) (map f xs) }
fun foldr : {A, B : Set} -> (A -> B -> B) -> B -> List A # -> B
{ foldr f e nil = e ; foldr f e (cons x xs) = f x (foldr f e xs) }
fun append : {A : Set} -> List A # -> List A # -> List A #
{ append nil ys = ys ; append (cons x xs) ys = cons x (append xs ys) }
let fst {A, B : Set} (p : A & B) : A = case p { (a, _) -> a }
let snd {A, B : Set} (p : A & B) : B = case p { (_, b) -> b }

-- Streams taken apart by the projections of pairs, at exact depths.
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
let head {A : Set} {i : Size} (s : Stream A $i) : A = fst s
let tail {A : Set} {i : Size} (s : Stream A $i) : Stream A i = snd s
cofun mapStream : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i
{ mapStream f s = f (fst s), mapStream f (snd s) }
cofun merge : {i : Size} -> Stream N i -> Stream N i -> Stream N i
{ merge s t = if (leq (head s) (head t)) (head s, merge (tail s) t) (head t, merge s (tail t)) }
cofun addPairs : {i : Size} -> Stream N (2 * i) -> Stream N i
{ addPairs s = add (head s) (head (tail s)), addPairs (tail (tail s)) }
cofun zeros : {i : Size} -> Stream N i { zeros = 0, zeros }
cofun weave : {A : Set} {i : Size} -> Stream A i -> ({j < i} -> Stream A j) -> Stream A i
{ weave s t = head s, weave t (tail s) }
cofun ruler : {i : Size} -> Stream N i { ruler = weave zeros (mapStream succ ruler) }
fun take : {A : Set} {i : Size} -> Nat i -> Stream A i -> List A i
{ take 0 _ = nil ; take (succ n) s = cons (head s) (take n (tail s)) }
fun nth : {A : Set} {i : Size} -> Nat i -> Stream A $i -> A
{ nth 0 s = head s ; nth (succ n) s = nth n (tail s) }
eval let marks = take 4 ruler --! = [0, 1, 0, 2]

-- Infinite trees.
cofun Tree : +(A : Set) -(i : Size) -> Set { Tree A i = {j < i} -> A & Tree A j & Tree A j }
cofun mapTree : {A, B : Set} {i : Size} -> (A -> B) -> Tree A i -> Tree B i
{ mapTree f (a, l, r) = f a, mapTree f l, mapTree f r }
cofun depths : {i : Size} -> Tree N i { depths = 0, mapTree succ depths, mapTree succ depths }
cofun breadthFirst : {A : Set} {i : Size} -> Tree A i -> List (Tree A i) # -> Stream A i
{ breadthFirst (a, l, r) nil = a, breadthFirst l (cons r nil)
; breadthFirst (a, l, r) (cons t q) = a, breadthFirst t (append q (cons l (cons r nil)))
}
cofun label : {i : Size} -> Stream (Stream N #) i -> Tree N i & Stream (Stream N #) i
{ label ss =
    (head (head ss), fst (label (tail ss)), fst (label (snd (label (tail ss))))), (tail (head ss), snd (label
      (snd (label (tail ss)))))
}
cofun Rose : +(A : Set) -(i : Size) -> Set { Rose A i = {j < i} -> A & List (Rose A j) # }
cofun game : {A : Set} {i : Size} -> (A -> List A #) -> A -> Rose A i { game f a = a, map (game f) (f a) }
cofun mapRose : {A, B : Set} {i : Size} -> (A -> B) -> Rose A i -> Rose B i
{ mapRose f (a, ts) = f a, map (mapRose f) ts }
fun prune : {A : Set} -> N -> Rose A # -> List A #
{ prune 0 _ = nil ; prune (succ n) (a, ts) = cons a (foldr append nil (map (prune n) ts)) }
eval let levels : Stream N 7 = breadthFirst depths nil --! = 0, 1, 1, 2, 2, 2, 2

-- Machines.
cofun Mealy : -(A : Set) +(B : Set) -(i : Size) -> Set { Mealy A B i = {j < i} -> A -> B & Mealy A B j }
cofun chain : {A, B, C : Set} {i : Size} -> Mealy A B i -> Mealy B C i -> Mealy A C i
{ chain m n a = case m a { (b, m') -> case n b { (c, n') -> c, chain m' n' } } }
cofun runMachine : {A, B : Set} {i : Size} -> Mealy A B i -> Stream A i -> Stream B i
{ runMachine m (a, s) = case m a { (b, m') -> b, runMachine m' s } }
cofun counter : {i : Size} -> N -> Mealy N N i { counter n = \ a -> add n a, counter (add n a) }
cofun Processor : -(A : Set) +(B : Set) -(i : Size) +(j : Size) -> Set
{ Processor A B i j = Either ({j' < j} & (A -> Processor A B i j')) (B & ({i' < i} -> Processor A B i' #)) }
cofun run : {A, B : Set} {i, j : Size} -> Processor A B i j -> Stream A # -> Stream B i
{ run (left f) s = run (f (head s)) (tail s) ; run (right (b, p)) s = b, run p s }
cofun echo : {A : Set} {i : Size} -> Processor A A i # { echo = left (\ a -> right (a, echo)) }
eval let totals : Stream N 4 = run echo (runMachine (chain (counter 1) (counter 0)) zeros) --! = 1, 2, 3, 4

-- A list type defined by recursion on its size.
cofun Sequence : +(A : Set) +(i : Size) -> Set { Sequence A i = Maybe ({j < i} & A & Sequence A j) }
fun mapSequence : {A, B : Set} {i : Size} -> (A -> B) -> Sequence A i -> Sequence B i
{ mapSequence f nothing = nothing ; mapSequence f (just (a, as)) = just (f a, mapSequence f as) }

-- Recursion on the result of another function.
fun bubble : {i : Size} -> List N i -> List N i
{ bubble (cons a (cons b r)) = if (leq a b) (cons a (bubble (cons b r))) (cons b (bubble (cons a r)))
; bubble xs = xs
}
fun bubbleDown : {i : Size} -> List N i -> List N i
{ bubbleDown xs = case bubble xs { nil -> nil ; cons y ys -> cons y (bubbleDown ys) } }
