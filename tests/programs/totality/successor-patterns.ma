-- A `$` pattern is an induction that leaves out 0 and the limits. The type must ask for nothing there.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; suc (n : Nat) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
sized data SNat : Size -> Set { z [i : Size] : SNat $i ; s [i : Size] (n : SNat i) : SNat $i }
sized codata Stream ++(A : Set) : Size -> Set
{ cons [i : Size] (head : A) (tail : Stream A i) : Stream A $i } fields head, tail
fun vacuous : [k < 0] -> Empty { vacuous () }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun belowZero : [i : Size] -> Less i 0 -> Empty { belowZero i (less u) = vacuous i }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

-- At 0 the result must be trivial: not empty, not of another depth, and free of constraints and bounds.
cofun nothingAtAll : [i : Size] -> Empty --! rejected
{ nothingAtAll ($ i) = nothingAtAll i } --! size/not-continuous
cofun otherDepth : [i, k : Size] -> Stream Empty k --! rejected
{ otherDepth ($ i) k = otherDepth i k } --! size/not-continuous
cofun deeper : [i : Size] -> Stream Empty $i --! rejected
{ deeper ($ i) = cons ($ i) (deeper i .head) (deeper i) } --! size/not-continuous
cofun positive : [i : Size] -> Less 0 i --! assumed
{ positive ($ i) = less unit } --! assumption/limit-step
let falseConstraint : Empty = belowZero 0 (positive 0) --! assumed

data Under +(i : Size) : Size -> Set { under [k < i] : Under i k }
cofun zeroUnder : [i : Size] -> Under i 0 --! assumed
{ zeroUnder ($ i) = under 0 } --! assumption/limit-step
fun notUnderZero : [k : Size] -> Under 0 k -> Empty { notUnderZero .k (under k) = vacuous k }
let falseBound : Empty = notUnderZero 0 (zeroUnder 0) --! assumed

-- A type with one value is not trivial, since a match may ask for that value.
cofun proof : [i : Size] -> Id Bool true true --! assumed
{ proof ($ i) = proof i } --! assumption/limit-step
fun use : (b : Bool) -> Id Bool true b -> Bool { use .true refl = true }
let falseAtRunTime : Bool = use true (proof #) --! assumed

-- At a limit an argument must come from below. A stream's elements need not.
fun pred : [i : Size] -> SNat $$i -> SNat $i { pred i (z .($ i)) = z i ; pred i (s .($ i) n) = n }
cofun map : [A, B : Set] -> (A -> B) -> [i : Size] -> Stream A i -> Stream B i
{ map A B f ($ i) (cons .i x xs) = cons i (f x) (map A B f i xs) }
cofun lowered : [i : Size] -> Stream (SNat $i) # -> Stream Unit i --! rejected
{ lowered ($ i) xs = cons i unit (lowered i (map (SNat $$i) (SNat $i) (pred i) # (xs .tail))) } --! size/not-continuous

-- The same in a `case`, where the argument is already in scope.
cofun inScope : [i : Size] -> (Nat -> SNat $i) -> Stream Unit i --! assumed
{ inScope i f = case i { ($ j) -> cons j unit (inScope j (\ n -> pred j (f (suc n)))) } } --! assumption/limit-step

-- At a limit the result must hold what all below it hold. Here each depth has a witness of its own.
sized codata Some ++(A : Size -> Set) : Size -> Set { some [d : Size] (x : [k < #] & A k) : Some A $d }
cofun bounded : [i : Size] -> Some (\ k -> [j < i] -> Less j k) i --! assumed
{ bounded ($ i) = some i ($ i, \ j -> less unit) } --! assumption/limit-step
fun unbounded : Some (\ k -> [j < #] -> Less j k) # -> Empty { unbounded (some .# (k, f)) = irreflexive k k (f k) (f k) }
let falseWitness : Empty = unbounded (bounded #) --! assumed

-- This tree is well founded while it branches finitely. At the limit it has the path 1, 2, 3, …
data Tree (i : Size) { leaf ; node (f : SNat i -> Tree i) }
fun raise : [i : Size] -> Tree i -> Tree $i
{ raise i leaf = leaf
; raise i (node f) = node (\ m -> case m { (z .i) -> leaf ; (s .i n) -> raise i (f n) })
}
cofun tree : [i : Size] -> [j < i] -> Tree i --! assumed
{ tree ($ i) j = node (\ m -> case m { (s .i (z k)) -> raise i (tree i k) ; other -> leaf }) } --! assumption/limit-step
fun walk : SNat # -> Tree # -> Bool { walk n leaf = true ; walk n (node f) = walk (s # n) (f n) }
let falseWalk : Bool = walk (s # (z #)) (tree # 0) --! assumed

-- The same tree, entered at a record inside it.
record Box ++(A : Set) { box (content : A) } fields content
data Boxed (i : Size) { bare ; boxed (f : Box (SNat i -> Boxed i)) }
fun lift : [i : Size] -> Boxed i -> Boxed $i
{ lift i bare = bare
; lift i (boxed f) = boxed (box (\ m -> case m { (z .i) -> bare ; (s .i n) -> lift i (f .content n) }))
}
cofun branches : [i : Size] -> [j < i] -> Box (SNat i -> Boxed i) --! assumed
{ branches ($ i) j = box (\ m -> case m { (s .i (z k)) -> lift i (boxed (branches i k)) ; other -> bare }) } --! assumption/limit-step
fun climb : SNat # -> Boxed # -> Bool { climb n bare = true ; climb n (boxed f) = climb (s # n) (f .content n) }
let falseClimb : Bool = climb (s # (z #)) (boxed (branches # 0)) --! assumed

-- A record of streams is trivial at 0 only because no match forces it, not even one after a dotted constructor.
record Two -(i : Size) { two (left, right : Stream Bool i) }
data Tag : Bool -> Set { yes : Tag true ; no : Tag false }
data IsYes : (b : Bool) -> Tag b -> Set { isYes : IsYes true yes }
fun extend : [i : Size] -> [b : Bool] -> (t : Tag b) -> Two i -> IsYes b t -> Two $i
{ extend i _ .yes (two l r) isYes = two (cons i true l) (cons i false r) }
cofun twoStreams : [i : Size] -> Two i { twoStreams ($ i) = extend i true yes (twoStreams i) isYes }
eval let lazily : Bool = case twoStreams # { (two l r) -> r .tail .head } --! = false

-- A stream of depth 0 promises nothing, so nothing may be read from it.
cofun junk : [i : Size] -> ([j < i] -> Empty) -> Stream Empty i { junk ($ i) f = case f i { } }
let falseHead : Empty = junk 0 vacuous .head --! type/not-a-record rejected
fun byPattern : [i : Size] -> Stream Empty i -> Empty { byPattern i (cons _ e es) = e } --! pattern/coinductive-size rejected
fun byAbsurdity : Stream Empty 0 -> Empty { byAbsurdity () } --! pattern/not-absurd rejected
fun byCoverage : Stream Empty 0 -> Empty { } --! assumption/postulate assumed

-- At depth 0 any term is a plain record of delays, so `eval` does not force it.
data Lazy -(i : Size) { lazy (later : [j < i] -> Bool) }
data Lazier -(i : Size) { lazier (inner : Lazy i) (next : [j < $i] -> Stream Bool j) (map : Nat -> Lazy i) }
cofun noLazy : [i : Size] -> ([j < i] -> Empty) -> Lazy i { noLazy ($ i) f = case f i { } }
cofun noLazier : [i : Size] -> ([j < i] -> Empty) -> Lazier i { noLazier ($ i) f = case f i { } }
cofun force : [i : Size] -> ([j < i] -> Lazy $j) -> Lazy i { force ($ i) f = f i }
eval let stuckAtZero : Lazy 0 = noLazy 0 vacuous --! = lazy _
eval let nestedAtZero : Lazier 0 = noLazier 0 vacuous --! = lazier (lazy _) [] <function>
eval let shownAtOne : Lazy 1 = force 1 (\ j -> lazy (\ k -> true)) --! = lazy true
