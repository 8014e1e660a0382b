-- List literals, sections, and the bounds that the list functions promise.
import Prelude

eval [1, 2] ++ 3 :: [] --! = [1, 2, 3]
eval 1 ∷ 2 ∷ nil --! = [1, 2]
eval [[1], [], [2, 3]] --! = [[1], [], [2, 3]]
eval map (2 *) (filter (> 1) [1, 2, 3]) --! = [4, 6]
eval map (- 1) [0, 5] --! = [0, 4]
eval foldr (+) 0 [1, 2, 3] --! = 6
eval foldr (::) [9] [1, 2] --! = [1, 2, 9]
eval zipWith (\ x y -> (x, y)) (reverse [1, 2, 3]) [true, false] --! = [(3, true), (2, false)]
eval (take 2 [1, 2, 3], drop 2 [1, 2, 3], length [unit], sum (concat [[1], [2]])) --! = ([1, 2], [3], 1, 3)
eval map (map (+ 1)) [[1], [2]] --! = [[2], [3]]
eval map (\ (a, b) -> a + b) [(1, 2), (3, 4)] --! = [3, 7]
eval map fst [(1, true)] --! = [1]
eval map (not ∘ even) [1, 2] --! = [true, false]
eval map (\ f -> f 2) [(+ 1), \ n -> n * n] --! = [3, 4]
eval take 1 (fst ([1, 2], 0)) --! = [1]
eval take 1 (if true then [1, 2] else []) --! = [1]
eval map succ (0 :: [1]) --! = [1, 2]
eval map (0 ::) [[1], []] --! = [[0, 1], [0]]

fun merge : List Nat -> List Nat -> List Nat
{ merge []        ys        = ys
; merge xs        []        = xs
; merge (x :: xs) (y :: ys) = if x <= y then x :: merge xs (y :: ys) else y :: merge (x :: xs) ys
}
fun split : {A : Set} -> List A -> List A & List A
{ split []        = [], []
; split (x :: xs) = let (left, right) = split xs in x :: right, left
}
fun sort : List Nat -> List Nat
{ sort []             = []
; sort [x]            = [x]
; sort (x :: y :: zs) = let (as, bs) = split zs in merge (sort (x :: as)) (sort (y :: bs))
}
eval sort [3, 1, 2, 5, 4] --! = [1, 2, 3, 4, 5]

fun sieve : List Nat -> List Nat { sieve [] = [] ; sieve (p :: ns) = p :: sieve (filter (\ n -> n % p /= 0) ns) }
eval sieve (take 20 (from 2)) --! = [2, 3, 5, 7, 11, 13, 17, 19]

fun zigzag : {A : Set} -> List A -> List A { zigzag [] = [] ; zigzag (x :: xs) = x :: zigzag (reverse xs) }
fun chunks : {A : Set} -> List A -> List (List A) { chunks [] = [] ; chunks (x :: xs) = (x :: take 1 xs) :: chunks (drop 1 xs) }
fun shifted : List Nat -> List Nat { shifted [] = [] ; shifted (x :: xs) = x :: shifted (map (+ x) xs) }
fail fun doubling : List Nat -> Nat { doubling [] = 0 ; doubling (x :: xs) = doubling (xs ++ xs) }
fail fun rotating : List Nat -> Nat { rotating [] = 0 ; rotating (x :: xs) = rotating (xs ++ [x]) }

let three : List Nat 3 = [1, 2, 3]
fail let two : List Nat 2 = [1, 2, 3]

fun lengths : {A : Set} (xs, ys : List A) -> Eq Nat (length (xs ++ ys)) (length xs + length ys)
{ lengths []        ys = refl
; lengths (x :: xs) ys = cong succ (lengths xs ys)
}
fun appendNil : {A : Set} (xs : List A) -> Eq (List A) (xs ++ []) xs
{ appendNil []        = refl
; appendNil (x :: xs) = cong (x ::) (appendNil xs)
}
