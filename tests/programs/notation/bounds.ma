-- A `_` size in the type of a `let` becomes the most informative one. Each `fail` asks for one step more.

data Bool { true ; false }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
sized data Count : Size -> Set { stop : [i : Size] -> Count $i ; go : [i : Size] -> Count i -> Count $i }
cofun tail : {A : Set} {i : Size} -> Stream A $i -> Stream A i { tail xs = case xs { (_, rest) -> rest } }
cofun repeat : {A : Set} {i : Size} -> A -> Stream A i { repeat x = x, repeat x }

-- The least size, for data.
let nothing : Nat _ = 0
let isZero : Nat 0 = nothing
let four : Nat _ = succ 3
let isFour : Nat 4 = four
fail let notThree : Nat 3 = four
let counted : Count _ = 2
let countsStop : Count 3 = counted
fail let notTwo : Count 2 = counted
let longest : List (Nat _) = cons 1 (cons 5 (cons 2 nil))
let isFive : List (Nat 5) = longest
fail let notFour : List (Nat 4) = longest
let apart : Nat _ & Nat _ = 1, 6
let isApart : Nat 1 & Nat 6 = apart
let either {i, j : Size} (b : Bool) (m : Nat i) (n : Nat j) : Nat _ = case b { true -> m ; false -> succ n }
let isMax {i, j : Size} (m : Nat i) (n : Nat j) : Nat (max i $j) = either true m n
fail let notLeft {i, j : Size} (m : Nat i) (n : Nat j) : Nat (max i j) = either true m n
let unbounded (n : Nat #) : Nat _ = succ n
let local : Nat 2 = let n : Nat _ = 2 in n

-- The greatest, for depth.
let endless : Stream Bool _ = repeat true
let isEndless : Stream Bool # = endless
let dropped (xs : Stream Bool 5) : Stream Bool _ = tail xs
let isDepthFour (xs : Stream Bool 5) : Stream Bool 4 = dropped xs
fail let notDepthFive (xs : Stream Bool 5) : Stream Bool 5 = dropped xs
let pushed {i : Size} (xs : Stream Bool i) : Stream Bool _ = true, xs
let isDeeper {i : Size} (xs : Stream Bool i) : Stream Bool $i = pushed xs
fail let notTwoDeeper {i : Size} (xs : Stream Bool i) : Stream Bool (i + 2) = pushed xs
let both : Stream (Nat _) _ = repeat 2
let isBoth : Stream (Nat 2) # = both

-- In a domain, the most informative size is the one that asks least of the caller.
let accepts (n : Nat _) : Nat 3 = n
let givesThree : Nat 3 = accepts 3
let needs (xs : Stream Bool _) : Stream Bool 1 = tail xs
let givesTwo (xs : Stream Bool 2) : Stream Bool 1 = needs xs
