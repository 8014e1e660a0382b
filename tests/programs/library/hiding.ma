-- A file's own names hide imported ones, which their modules still reach.
import Prelude

eval let before : Nat = length [1, 2] --! = 2
let length (xs : List Nat) : Nat = 10 + length xs
eval (length [1, 2], List.length [1, 2]) --! = (12, 2)

-- An imported operator keeps the library's meaning.
fun add : Bool -> Bool { add b = b }
eval 1 + 2 --! = 3

-- A variable may have the name of an imported function, or of a constructor that takes arguments.
data Tree { tip ; fork (left : Tree) (right : Tree) }
fun leaves : Tree -> Nat { leaves tip = 1 ; leaves (fork left right) = leaves left + leaves right }
fun total : Nat -> List Nat -> Nat { total sum [] = sum ; total sum (head :: tail) = total (sum + head) tail }
fun times : Nat -> Nat -> Nat { times mul n = mul * n }
eval (leaves (fork tip tip), total 1 [2, 3], times 2 3) --! = (2, 6, 6)

-- It may have the name of an imported type too, even one that an inferred argument names.
fun successors : Nat -> List Nat { successors Nat = map succ [Nat] }
cofun ones : Stream Bool -> Stream Nat { ones (true :: s) = 1 :: ones s ; ones Stream = 0 :: ones (Stream .tail) }
let paired : Bool -> List Bool = \ Bool -> reverse [Bool, false]
eval (successors 1, take 2 (ones (iterate not true)), paired true) --! = ([2], [1, 0], [false, true])

-- A function may hide a field or a constructor.
let tail (xs : List Nat) : List Nat = drop 1 xs
let succ (b : Bool) : Bool = not b
fun isZero : Nat -> Bool { isZero 0 = true ; isZero (Nat.succ n) = succ true }
eval (tail [1, 2], (from 1) .tail .head, Nat.succ 1, isZero 2) --! = ([2], 2, 2, false)

-- So may a type, whose constructors then share their names with the library's.
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
let own : List Bool = true :: List.cons false []
let theirs : List.List Bool = reverse [true, false]
eval (own, theirs) --! = ([true, false], [false, true])

-- An operator of one's own hides an imported one.
infixr 6 - = distance
let distance (m, n : Nat) : Nat = sub m n + sub n m
eval 1 - 5 - 2 --! = 2
