-- Textbook recursion, with no size argument at any call.

data Bool { true ; false }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) +(i : Size) { nil ; cons {j < i} (x : A) (xs : List A j) }
data Maybe ++(A : Set) { nothing ; just (x : A) }
let N : Set = Nat #
fun if : {A : Set} -> Bool -> A -> A -> A { if true t _ = t ; if false _ e = e }
fun leq : N -> N -> Bool { leq 0 _ = true ; leq _ 0 = false ; leq (succ m) (succ n) = leq m n }
fun add : N -> N -> N { add 0 n = n ; add (succ m) n = succ (add m n) }

fun map : {A, B : Set} {i : Size} -> (A -> B) -> List A i -> List B i
{ map f nil = nil ; map f (cons x xs) = cons (f x) (map f xs) }
fun foldl : {A, B : Set} -> (B -> A -> B) -> B -> List A # -> B
{ foldl f b nil = b ; foldl f b (cons x xs) = foldl f (f b x) xs }
fun append : {A : Set} -> List A # -> List A # -> List A #
{ append nil ys = ys ; append (cons x xs) ys = cons x (append xs ys) }
let concatMap {A, B : Set} (f : A -> List B #) (xs : List A #) : List B # = foldl append nil (map f xs)
fun take : {A : Set} {i : Size} -> Nat i -> List A # -> List A i
{ take (succ n) (cons x xs) = cons x (take n xs) ; take _ _ = nil }
fun drop : {A : Set} {i : Size} -> N -> List A i -> List A i
{ drop (succ n) (cons _ xs) = drop n xs ; drop _ xs = xs }
fun zip : {A, B : Set} {i : Size} -> List A i -> List B i -> List (A & B) i
{ zip (cons a as) (cons b bs) = cons (a, b) (zip as bs) ; zip _ _ = nil }
fun replicate : {A : Set} {i : Size} -> Nat i -> A -> List A i
{ replicate 0 _ = nil ; replicate (succ n) x = cons x (replicate n x) }
fun chunks : {A : Set} {i : Size} -> N -> List A i -> List (List A #) i
{ chunks n nil = nil ; chunks n (cons x xs) = cons (cons x (take n xs)) (chunks n (drop n xs)) }
fun span : {A : Set} {i : Size} -> (A -> Bool) -> List A i -> List A i & List A i
{ span p nil = nil, nil
; span p (cons x xs) = if (p x) (case span p xs { (a, b) -> cons x a, b }) (nil, cons x xs)
}
fun groups : {i : Size} -> List N i -> List (List N i) i
{ groups nil = nil
; groups (cons x xs) = case span (leq x) xs { (run, rest) -> cons (cons x run) (groups rest) }
}
fun suffixes : {A : Set} {i : Size} -> List A i -> List (List A i) $i
{ suffixes nil = cons nil nil ; suffixes (cons x xs) = cons (cons x xs) (suffixes xs) }
fun picks : {A : Set} {i : Size} -> A -> List A i -> List (A & List A i) $i
{ picks x nil = cons (x, nil) nil
; picks x (cons y ys) = cons (x, cons y ys) (map (\ p -> case p { (z, zs) -> z, cons x zs }) (picks y ys))
}
fun permutations : {A : Set} {i : Size} -> List A i -> List (List A i) #
{ permutations nil = cons nil nil
; permutations (cons x xs) =
    concatMap (\ p -> case p { (y, ys) -> map (cons y) (permutations ys) }) (picks x xs)
}
fun sublists : {A : Set} {i : Size} -> List A i -> List (List A i) #
{ sublists nil = cons nil nil
; sublists (cons x xs) = let rest = sublists xs in append rest (map (cons x) rest)
}
fun least : {i : Size} -> N -> List N i -> N & List N i
{ least x nil = x, nil
; least x (cons y ys) = case least (if (leq x y) x y) ys { (m, rest) -> m, cons (if (leq x y) y x) rest }
}
fun selectionSort : {i : Size} -> List N i -> List N i
{ selectionSort nil = nil
; selectionSort (cons x xs) = case least x xs { (m, rest) -> cons m (selectionSort rest) }
}
fun merge : {i, j : Size} -> List N i -> List N j -> List N (i + j)
{ merge nil ys = ys
; merge xs nil = xs
; merge (cons x xs) (cons y ys) = if (leq x y) (cons x (merge xs (cons y ys))) (cons y (merge (cons x xs) ys))
}
fun pairUp : {i : Size} -> List (List N #) i -> List (List N #) i
{ pairUp (cons a (cons b rest)) = cons (merge a b) (pairUp rest) ; pairUp xs = xs }
fun mergeAll : {i : Size} -> List (List N #) i -> List N #
{ mergeAll nil = nil
; mergeAll (cons a nil) = a
; mergeAll (cons a (cons b rest)) = mergeAll (cons (merge a b) (pairUp rest))
}
fun alternate : {A : Set} {i, j : Size} -> List A i -> List A j -> List A (i + j)
{ alternate nil ys = ys ; alternate (cons x xs) ys = cons x (alternate ys xs) }
fun last : {A : Set} {i : Size} -> A -> List A i -> A { last x nil = x ; last _ (cons y ys) = last y ys }
fun init : {A : Set} {i : Size} -> A -> List A i -> List A i
{ init x nil = nil ; init x (cons y ys) = cons x (init y ys) }
fun backwards : {A : Set} {i : Size} -> List A i -> List A i
{ backwards nil = nil ; backwards (cons x xs) = cons (last x xs) (backwards (init x xs)) }
fun minus : {i : Size} -> Nat i -> N -> Nat i { minus (succ m) (succ n) = minus m n ; minus m _ = m }
fun divMod : {i : Size} -> Nat i -> N -> Nat i & Nat i
{ divMod 0 _ = 0, 0
; divMod (succ m) d = if (leq d m) (case divMod (minus m d) d { (q, r) -> succ q, r }) (0, succ m)
}
fun min : {i : Size} -> Nat i -> Nat i -> Nat i { min (succ m) (succ n) = succ (min m n) ; min _ _ = 0 }
fun hofstadter : {i : Size} -> Nat i -> Nat i
{ hofstadter 0 = 0 ; hofstadter (succ n) = minus (succ n) (hofstadter (hofstadter n)) }
fun choose : N -> N -> N
{ choose _ 0 = 1 ; choose 0 _ = 0 ; choose (succ n) (succ k) = add (choose n k) (choose n (succ k)) }
fun iterate : {A : Set} -> N -> (A -> A) -> A -> A
{ iterate 0 f x = x ; iterate (succ n) f x = f (iterate n f x) }
let subtract {i : Size} (m : Nat i) (n : N) : Nat i = iterate n (\ k -> minus k 1) m
let sample : List N # = cons 2 (cons 3 (cons 1 nil))
eval let selected = selectionSort sample --! = [1, 2, 3]
eval let merged = mergeAll (map (\ n -> cons n nil) sample) --! = [1, 2, 3]
eval let turned = backwards sample --! = [1, 3, 2]
eval let orders = permutations (take 2 sample) --! = [[2, 3], [3, 2]]
eval let ten = choose 5 2 --! = 10
eval let divided = divMod 7 2 --! = (2, 1)

-- Search trees and heaps.
data Tree ++(A : Set) +(i : Size) { leaf ; node {j < i} (l : Tree A j) (x : A) (r : Tree A j) }
fun insert : {i : Size} -> N -> Tree N i -> Tree N $i
{ insert x leaf = node leaf x leaf
; insert x (node l y r) = if (leq x y) (node (insert x l) y r) (node l y (insert x r))
}
fun build : {i : Size} -> List N i -> Tree N i { build nil = leaf ; build (cons x xs) = insert x (build xs) }
fun height : {A : Set} {i : Size} -> Tree A i -> Nat i
{ height leaf = 0 ; height (node l _ r) = succ (if (leq (height l) (height r)) (height r) (height l)) }
fun full : {i : Size} -> Nat i -> Tree N i { full 0 = leaf ; full (succ n) = let t = full n in node t n t }
fun meld : {i, j : Size} -> Tree N i -> Tree N j -> Tree N #
{ meld leaf t = t
; meld t leaf = t
; meld (node a x b) (node c y d) =
    if (leq x y) (node (meld b (node c y d)) x a) (node (meld d (node a x b)) y c)
}
let children {A : Set} {i : Size} (t : Tree A $i) : List (Tree A i) # =
    case t { leaf -> nil ; node l _ r -> cons l (cons r nil) }
fun rotate : {A : Set} {i : Size} -> Tree A i -> Tree A $i
{ rotate (node (node a x b) y c) = node a x (node b y c) ; rotate t = t }
eval let tall = height (build sample) --! = 3

-- Syntax trees: normal forms, renaming and continuations.
data Formula +(i : Size)
{ atom (n : N)
; neg {j < i} (f : Formula j)
; conj {j < i} (f, g : Formula j)
; disj {j < i} (f, g : Formula j)
}
fun dual : {i : Size} -> Formula i -> Formula i
{ dual (atom n) = atom n
; dual (neg f) = neg (dual f)
; dual (conj f g) = disj (dual f) (dual g)
; dual (disj f g) = conj (dual f) (dual g)
}
mutual
{ fun positive : {i : Size} -> Formula i -> Formula $i
  { positive (atom n) = atom n
  ; positive (neg f) = negative f
  ; positive (conj f g) = conj (positive f) (positive g)
  ; positive (disj f g) = disj (positive f) (positive g)
  }
  fun negative : {i : Size} -> Formula i -> Formula $i
  { negative (atom n) = neg (atom n)
  ; negative (neg f) = positive f
  ; negative (conj f g) = disj (negative f) (negative g)
  ; negative (disj f g) = conj (negative f) (negative g)
  }
}
data Term ++(V : Set) +(i : Size)
{ var (v : V) ; app {j < i} (f, a : Term V j) ; lam {j < i} (body : Term (Maybe V) j) }
let mapMaybe {A, B : Set} (f : A -> B) (m : Maybe A) : Maybe B =
    case m { nothing -> nothing ; just a -> just (f a) }
fun rename : {A, B : Set} {i : Size} -> (A -> B) -> Term A i -> Term B i
{ rename r (var v) = var (r v)
; rename r (app f a) = app (rename r f) (rename r a)
; rename r (lam b) = lam (rename (mapMaybe r) b)
}
fun substitute : {A, B : Set} {i : Size} -> (A -> Term B #) -> Term A i -> Term B #
{ substitute s (var v) = s v
; substitute s (app f a) = app (substitute s f) (substitute s a)
; substitute s (lam b) =
    lam (substitute (\ m -> case m { nothing -> var nothing ; just v -> rename just (s v) }) b)
}
fun sumThen : {R : Set} {i : Size} -> Tree N i -> (N -> R) -> R
{ sumThen leaf k = k 0 ; sumThen (node l x r) k = sumThen l (\ a -> sumThen r (\ b -> k (add a (add x b)))) }
data Bush ++(A : Set) +(i : Size) { bare ; grow {j < i} (x : A) (rest : Bush (Bush A j) j) }
fun mapBush : {A, B : Set} {i : Size} -> (A -> B) -> Bush A i -> Bush B i
{ mapBush f bare = bare ; mapBush f (grow x b) = grow (f x) (mapBush (mapBush f) b) }

-- A parser returns no more input than it was given.
let Parser (A : Set) : Set = {i : Size} -> List Bool i -> Maybe (A & List Bool i)
fun unary : Parser N
{ unary nil = nothing
; unary (cons false rest) = just (0, rest)
; unary (cons true rest) = mapMaybe (\ p -> case p { (n, more) -> succ n, more }) (unary rest)
}
fun shape : {i : Size} -> List Bool i -> Maybe (Tree N i & List Bool i)
{ shape nil = nothing
; shape (cons false rest) = just (leaf, rest)
; shape (cons true rest) =
    case shape rest { nothing -> nothing ; just (l, more) -> case shape more { nothing -> nothing
      ; just (r, left) -> just (node l 0 r, left) } }
}
fun many : {A : Set} {i : Size} -> Parser A -> List Bool i -> List A i
{ many p nil = nil
; many p (cons _ rest) = case p rest { nothing -> nil ; just (a, more) -> cons a (many p more) }
}

-- A fixed point of any functor, and a recursor from sizes alone.
data Mu (F : ++Set -> Set) +(i : Size) { roll {j < i} (layer : F (Mu F j)) }
fun fold : {F : ++Set -> Set} {R : Set} {i : Size} -> ({A, B : Set} -> (A -> B) -> F A -> F B) -> (F R -> R) ->
      Mu F i -> R
{ fold fmap step (roll x) = step (fmap (fold fmap step) x) }
eval let counted : N = --! = 1
    fold @Maybe mapMaybe (\ m -> case m { nothing -> 0 ; just n -> succ n }) (roll (just (roll nothing)))
cofun recurse : {T : Size -> Set} -> ({i : Size} -> ({j < i} -> T j) -> T i) -> {i : Size} -> T i
{ recurse step = step (recurse step) }
fail fun collatz : {i : Size} -> Nat i -> N { collatz 0 = 0 ; collatz (succ n) = collatz (add n n) }

-- A fold whose result is a family over sizes, which is inferred too.
fun climb : {T : Size -> Set} {i : Size} -> ({k : Size} -> T k) -> ({k : Size} {l < k} -> T l -> T k) -> Nat i -> T i
{ climb base step 0 = base ; climb base step (succ n) = step (climb base step n) }
let copy {i : Size} (n : Nat i) : Nat i = climb zero succ n
