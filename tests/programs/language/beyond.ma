-- Sound programs that MiniAgda refuses and Sizewise accepts.

data Bit { off ; on }
data N { o ; next (n : N) }
data Void { }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }
sized data Count : Size -> Set { none : [i : Size] -> Count $i ; more : [i : Size] -> Count i -> Count $i }
sized codata Flow : Size -> Set { emit : [i : Size] -> (now : N) -> (later : Flow i) -> Flow $i }
data Up +(i : Size) { up ; upper }

-- More terms show their own type.
let ofConstructor = o
let ofSum (i : Size) = i + $i
let ofPair (n : N) = n, n
let ofLet (n : N) = let m = n in m
let ofCase (b : Bit) (n : N) = case b { off -> n ; on -> n }
let LetInType : Set = N -> let T = N in T
let longRedex (n : N) : N = (\ x y -> x) n n
let constructorScrutinee : N = case next o { o -> o ; (next n) -> n }

-- Lighter syntax.
let noCommas (m n : N) : N = m
let noParentheses (n : N) : N = case n { o -> o ; next m -> m }
{- A comment {- within -} a comment. -}
check { let above : N = o  let below : N = above }

-- More follows from the hypotheses.
fun doubles : [i : Size] -> [j < i] -> Up (j + j) -> Up (i + i) { doubles i j x = x }
fun intoSum : [i, k : Size] -> [j < i] -> Up j -> Up (i + k) { intoSum i k j x = x }
fun notZero : [i : Size] -> [j < i] -> ([k < i] -> N) -> N { notZero i j f = f 0 }
fun belowNumeral : [j < 3] -> Up j -> Up 2 { belowNumeral j x = x }
fun belowMax : [i, k : Size] -> [j < max i k] -> Up j -> Up (max i k) { belowMax i k j x = x }
fun solvedByBound : [i : Size] -> [j < i] -> Count j -> Count i { solvedByBound i j c = more _ c }

-- More types are semi-continuous.
let packSuccessor (x : Count #) : [j < #] & Count $j = #, x
let usePair (f : [j < #] -> Flow j & Flow j) : Flow # & Flow # = f #

-- Descent is followed through `case` and `let`, and in every argument.
fun byCase : N -> N { byCase n = case n { o -> o ; (next m) -> byCase m } }
fun byLet : N -> N { byLet o = o ; byLet (next n) = let m = n in byLet m }
fun pastShortClause : Bit -> N -> N
{ pastShortClause off = \ n -> n
; pastShortClause on o = o
; pastShortClause on (next n) = pastShortClause on n
}

-- Patterns see through a `cofun`, and more values are equal.
cofun Hollow : Set { Hollow = Void }
fun hollow : Hollow -> N { hollow () }
data Two { two (left : N) (right : N) } fields left, right
let recordIsConstructor : Eq Two (record { left = o ; right = o }) (two o o) = same
let renamedInPair : Eq ((N -> N) & N) ((\ x -> x), o) ((\ y -> y), o) = same
let pairSingleton : <(o, o) : N & N> = o, o

-- Every value can be computed.
eval let aSort : Set 1 = Set --! = Set
eval let aCase : N = let b : Bit = on in case b { on -> o ; off -> next o } --! = 0

-- A recursive type is taken apart at `#`, whatever it is made of.
cofun Greatest : (F : +Set -> Set) -> -(i : Size) -> Set { Greatest F i = [j < i] -> F (Greatest F j) }
let observe [F : +Set -> Set] (x : Greatest F #) : F (Greatest F #) = x #
