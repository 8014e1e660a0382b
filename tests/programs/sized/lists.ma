-- Sorting and other recursion on lists, with no size written.

data Bool { true ; false }
data Maybe ++(A : Set) { nothing ; just (a : A) }
sized data Nat { zero ; succ (n : Nat) }
sized data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }

fun not : Bool -> Bool { not true = false ; not false = true }
fun leq : Nat -> Nat -> Bool { leq zero n = true ; leq (succ m) zero = false ; leq (succ m) (succ n) = leq m n }
fun equal : Nat -> Nat -> Bool { equal m n = case leq m n { true -> leq n m ; false -> false } }
fun append : {A : Set} -> List A -> List A -> List A
{ append nil ys = ys ; append (cons x xs) ys = cons x (append xs ys) }
fun map : {A, B : Set} -> (A -> B) -> List A -> List B { map f nil = nil ; map f (cons x xs) = cons (f x) (map f xs) }
fun foldr : {A, B : Set} -> (A -> B -> B) -> B -> List A -> B
{ foldr f z nil = z ; foldr f z (cons x xs) = f x (foldr f z xs) }
fun keep : {A : Set} -> (A -> Bool) -> List A -> List A
{ keep p nil = nil ; keep p (cons x xs) = case p x { true -> cons x (keep p xs) ; false -> keep p xs } }
fun length : {A : Set} -> List A -> Nat { length nil = 0 ; length (cons x xs) = succ (length xs) }
fun replicate : {A : Set} -> Nat -> A -> List A { replicate zero a = nil ; replicate (succ n) a = cons a (replicate n a) }
fun take : {A : Set} -> Nat -> List A -> List A { take (succ n) (cons x xs) = cons x (take n xs) ; take n xs = nil }
fun drop : {A : Set} -> Nat -> List A -> List A { drop (succ n) (cons x xs) = drop n xs ; drop n xs = xs }
fun zip : {A, B : Set} -> List A -> List B -> List (A & B)
{ zip (cons x xs) (cons y ys) = cons (x, y) (zip xs ys) ; zip xs ys = nil }
fun snoc : {A : Set} -> List A -> A -> List A { snoc nil y = cons y nil ; snoc (cons x xs) y = cons x (snoc xs y) }
fun reverse : {A : Set} -> List A -> List A { reverse nil = nil ; reverse (cons x xs) = snoc (reverse xs) x }
fun rest : (A : Set) -> List A -> List A { rest A nil = nil ; rest A (cons x xs) = xs }
let sample : List Nat = cons 3 (cons 1 (cons 2 (cons 1 nil)))

fun insert : Nat -> List Nat -> List Nat
{ insert x nil = cons x nil
; insert x (cons y ys) = case leq x y { true -> cons x (cons y ys) ; false -> cons y (insert x ys) }
}
fun insertionSort : List Nat -> List Nat { insertionSort nil = nil ; insertionSort (cons x xs) = insert x (insertionSort xs) }
fun resorting : List Nat -> List Nat { resorting nil = nil ; resorting (cons x xs) = cons x (resorting (insertionSort xs)) }
fail fun reinserting : List Nat -> List Nat { reinserting nil = nil ; reinserting (cons x xs) = reinserting (insert x xs) }
let byFolding (xs : List Nat) : List Nat = foldr insert nil xs

fun partition : {A : Set} -> (A -> Bool) -> List A -> List A & List A
{ partition p nil = nil, nil
; partition p (cons x xs) = case partition p xs { (yes, no) -> case p x { true -> cons x yes, no ; false -> yes, cons x no } }
}
fun quickOnto : List Nat -> List Nat -> List Nat
{ quickOnto nil done = done
; quickOnto (cons x xs) done = case partition (\ y -> leq y x) xs { (low, high) -> quickOnto low (cons x (quickOnto high done)) }
}
fail fun withPivot : List Nat -> List Nat
{ withPivot nil = nil ; withPivot (cons x xs) = withPivot (keep (\ y -> leq y x) (cons x xs)) }

fun deal : {A : Set} -> List A -> List A & List A
{ deal nil = nil, nil ; deal (cons x xs) = case deal xs { (odd, even) -> cons x even, odd } }
fun merge : List Nat -> List Nat -> List Nat
{ merge nil ys = ys
; merge xs nil = xs
; merge (cons x xs) (cons y ys) = case leq x y { true -> cons x (merge xs (cons y ys)) ; false -> cons y (merge (cons x xs) ys) }
}
fun mergeSort : List Nat -> List Nat
{ mergeSort (cons x (cons y zs)) = case deal zs { (left, right) -> merge (mergeSort (cons x left)) (mergeSort (cons y right)) }
; mergeSort xs = xs
}
fail fun dealsAll : List Nat -> List Nat
{ dealsAll nil = nil ; dealsAll (cons x xs) = case deal (cons x xs) { (left, right) -> merge (dealsAll left) (dealsAll right) } }

-- Only the second half is always shorter, which must not spoil the bound of the first.
fun halves : {A : Set} -> List A -> List A & List A
{ halves (cons x (cons y zs)) = case halves zs { (left, right) -> cons x left, cons y right } ; halves xs = xs, nil }
fun byHalves : List Nat -> List Nat
{ byHalves (cons x (cons y zs)) = case halves zs { (left, right) -> merge (byHalves (cons x left)) (byHalves (cons y right)) }
; byHalves xs = xs
}

fun mergePairs : List (List Nat) -> List (List Nat)
{ mergePairs (cons a (cons b runs)) = cons (merge a b) (mergePairs runs) ; mergePairs runs = runs }
fun mergeAll : List (List Nat) -> List Nat
{ mergeAll nil = nil ; mergeAll (cons a nil) = a ; mergeAll (cons a (cons b runs)) = mergeAll (cons (merge a b) (mergePairs runs)) }

fun extract : Nat -> List Nat -> Nat & List Nat
{ extract m nil = m, nil
; extract m (cons x xs) = case leq m x
    { true -> case extract m xs { (low, others) -> low, cons x others }
    ; false -> case extract x xs { (low, others) -> low, cons m others }
    }
}
fun selectionSort : List Nat -> List Nat
{ selectionSort nil = nil ; selectionSort (cons x xs) = case extract x xs { (low, others) -> cons low (selectionSort others) } }

eval let quick : List Nat = quickOnto sample nil --! = [1, 1, 2, 3]
eval let merged : List Nat = mergeSort sample --! = [1, 1, 2, 3]
eval let upwards : List Nat = mergeAll (map (\ n -> cons n nil) sample) --! = [1, 1, 2, 3]
eval let selected : List Nat = selectionSort sample --! = [1, 1, 2, 3]
eval let folded : List Nat = byFolding sample --! = [1, 1, 2, 3]

fun distinct : List Nat -> List Nat
{ distinct nil = nil ; distinct (cons x xs) = cons x (distinct (keep (\ y -> not (equal x y)) xs)) }
fun span : {A : Set} -> (A -> Bool) -> List A -> List A & List A
{ span p nil = nil, nil
; span p (cons x xs) = case p x { false -> nil, cons x xs ; true -> case span p xs { (run, after) -> cons x run, after } }
}
fun group : List Nat -> List (List Nat)
{ group nil = nil ; group (cons x xs) = case span (equal x) xs { (run, after) -> cons (cons x run) (group after) } }
fun chunks : {A : Set} -> Nat -> List A -> List (List A)
{ chunks n nil = nil ; chunks n (cons x xs) = cons (cons x (take n xs)) (chunks n (drop n xs)) }
fail fun emptyChunks : {A : Set} -> Nat -> List A -> List (List A)
{ emptyChunks n nil = nil ; emptyChunks n xs = cons (take n xs) (emptyChunks n (drop n xs)) }
eval let pairs : List (List Nat) = chunks 1 sample --! = [[3, 1], [2, 1]]

fun remove : Nat -> List Nat -> Maybe (List Nat)
{ remove n nil = nothing
; remove n (cons x xs) = case equal n x
    { true -> just xs ; false -> case remove n xs { nothing -> nothing ; just ys -> just (cons x ys) } }
}
fun pairsOff : List Nat -> Bool
{ pairsOff nil = true ; pairsOff (cons x xs) = case remove x xs { nothing -> false ; just ys -> pairsOff ys } }

fun transpose : {A : Set} -> List A -> List (List A) -> List (List A)
{ transpose @A nil rows = nil ; transpose @A (cons x xs) rows = cons (cons x nil) (transpose (reverse xs) (map (rest A) rows)) }
fun weave : {A : Set} -> List A -> List A -> List A { weave nil ys = ys ; weave (cons x xs) ys = cons x (weave ys xs) }
fun stutter : {A : Set} -> List A -> List A { stutter nil = nil ; stutter (cons x xs) = cons x (cons x (stutter xs)) }
fun viaLength : Nat -> Nat { viaLength zero = zero ; viaLength (succ n) = viaLength (length (replicate n true)) }
fail fun stuttering : List Nat -> Nat { stuttering nil = 0 ; stuttering (cons x xs) = stuttering (stutter xs) }
let woven {i, j : Size} (xs : List Bool i) (ys : List Bool j) : List Bool (i + j) = weave xs ys
let bothMerged {i, j : Size} (xs : List Nat i) (ys : List Nat j) : List Nat (i + j) = merge xs ys

-- A function argument that gets only smaller things, and its twin that gets the whole.
fun uncons : {A, C : Set} -> List A -> C -> (A -> List A -> C) -> C
{ uncons nil empty more = empty ; uncons (cons x xs) empty more = more x xs }
fun count : {A : Set} -> List A -> Nat { count xs = uncons xs 0 (\ x others -> succ (count others)) }
fun whole : {A, C : Set} -> List A -> C -> (A -> List A -> C) -> C
{ whole nil empty more = empty ; whole (cons x xs) empty more = more x (cons x xs) }
fail fun recount : {A : Set} -> List A -> Nat { recount xs = whole xs 0 (\ x others -> succ (recount others)) }
fun para : {A, C : Set} -> (A -> List A -> C -> C) -> C -> List A -> C
{ para step base nil = base ; para step base (cons x xs) = step x xs (para step base xs) }
fun suffixes : List Nat -> Nat { suffixes xs = para (\ x others total -> suffixes others) 0 xs }
fun partitionThen : {A, C : Set} -> (A -> Bool) -> List A -> (List A -> List A -> C) -> C
{ partitionThen p nil go = go nil nil
; partitionThen p (cons x xs) go = partitionThen p xs (\ yes no -> case p x { true -> go (cons x yes) no ; false -> go yes (cons x no) })
}
fun quickThen : List Nat -> List Nat
{ quickThen nil = nil
; quickThen (cons x xs) = partitionThen (\ y -> leq y x) xs (\ low high -> append (quickThen low) (cons x (quickThen high)))
}
eval let continued : List Nat = quickThen sample --! = [1, 1, 2, 3]
let passedOn : List Nat -> Nat -> (Nat -> List Nat -> Nat) -> Nat = uncons

-- The type by itself, as a function of its parameter.
data Both (F : Set -> Set) { both (left : F Bool) (right : F Nat) }
let lists : Both List = both nil sample

-- Abbreviations.
let Numbers : Set = List Nat
let Queue (A : Set) : Set = List A & List A
let Sorter : Set = Numbers -> Numbers
fun smaller : Nat -> Numbers -> Numbers { smaller n xs = keep (\ x -> leq x n) xs }
fun quickSort : Sorter { quickSort nil = nil ; quickSort (cons x xs) = snoc (quickSort (smaller x xs)) x }
let joined (front, back : Numbers) : Numbers = append front (reverse back)
let flush {A : Set} (q : Queue A) : Queue A = case q { (front, back) -> append front (reverse back), nil }
fun drain : Queue Nat -> Nat { drain (nil, back) = 0 ; drain (cons x front, back) = succ (drain (smaller x front, back)) }
fail fun refill : Queue Nat -> Nat { refill (nil, back) = 0 ; refill (cons x front, back) = refill (flush (front, cons x back)) }
