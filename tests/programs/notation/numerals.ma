-- Numerals at types shaped like the natural numbers.

data Bool { true ; false }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
data Peano { more (p : Peano) ; none }
sized data Count : Size -> Set { stop : [i : Size] -> Count $i ; go : [i : Size] -> Count i -> Count $i }
data Bounded +(i : Size) { base ; step [j < i] (b : Bounded j) }
data Eq {A : Set} (x : A) : A -> Set { same : Eq x x }

-- Names and order of the constructors do not matter, nor how the size is written.
eval let plain : Peano = 3 --! = 3
eval let hidden : Nat # = 4 --! = 4
eval let sizedData : Count # = 2 --! = 2
eval let bounded : Bounded # = 2 --! = 2
let unfolds : Eq @Peano 2 (more (more none)) = same
let mixed : Peano = more 2
let Alias : Set = Peano
let throughAlias : Alias = 1
eval let inList : List Peano = cons 0 (cons 12 nil) --! = [0, 12]
eval let large : Peano = 400 --! = 400

-- A numeral needs room in a sized type.
let fits : Nat 2 = 2
fail let tooBig : Nat 2 = 3
let fitsCount : Count 3 = 2
fail let tooBigCount : Count 2 = 2
let zeroAnywhere {i : Size} : Nat i = 0
fail let oneAnywhere {i : Size} : Nat i = 1

-- In patterns they count for coverage and for descent.
fun small : Peano -> Bool { small 0 = true ; small 1 = true ; small (more (more _)) = false }
fun fibonacci : Peano -> Peano
{ fibonacci 0 = 0 ; fibonacci 1 = 1 ; fibonacci (more (more n)) = fibonacci (more n) }
let inCase (n : Nat #) : Bool = case n { 2 -> true ; _ -> false }
fun ofCount : [i : Size] -> Count i -> Bool { ofCount i 1 = true ; ofCount i _ = false }
fun nested : List Peano -> Bool { nested (cons 7 nil) = true ; nested _ = false }
eval let isTwo : Bool = inCase 2 --! = true
eval let isOne : Bool = ofCount # 1 --! = true

-- Elsewhere they are sizes.
let aSize : Size = 5
let unannotated = 5
fail let aBool : Bool = 0
fail let aList : List Bool = 0
fail fun boolPattern : Bool -> Bool { boolPattern 0 = true }
fail fun sizePattern : Size -> Bool { sizePattern 0 = true }
fail let noArithmetic : Peano = 1 + 1
