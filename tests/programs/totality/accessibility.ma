-- Every size is accessible, `#` too. If `#` also counted as below itself, recursion on that proof would never end.

data Empty { }
data Unit { unit }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Same (i : Size) : Size -> Set { same : Same i i }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

data Acc -(i : Size) { acc (below : [j < i] -> Acc j) } fields below
cofun accessible : [i : Size] -> Acc i { accessible i = acc (\ j -> accessible j) }

-- `f #` may be formed, but it is no part of `acc f`.
fun direct : Acc # -> Empty --! assumed
{ direct (acc f) = direct (f #) } --! assumption/limit-step
let falseDirect : Empty = direct (accessible #) --! assumed

-- The same step, spelt `i < $i`.
fun successor : [i : Size] -> Acc $i -> Acc i { successor i (acc f) = f i }
fun throughHelper : Acc # -> Empty --! rejected
{ throughHelper a = throughHelper (successor # a) } --! termination/no-descent
let falseHelper : Empty = throughHelper (accessible #) --! assumed

-- Nor does it lower a measure.
fun byMeasure : [i : Size] -> |i| -> Same # i -> Acc i -> Empty --! rejected
{ byMeasure .# same (acc f) = byMeasure # same (f #) } --! termination/no-descent
let falseMeasure : Empty = byMeasure # same (accessible #) --! assumed

-- Subtyping widens the bound first, so that `#` fits without a step of its own.
mutual {
  fun widen : [i : Size] -> Acc $i -> Same i # -> Empty --! assumed
  { widen i (acc f) e = widened i f e } --! assumption/limit-step
  fun widened : [i : Size] -> ([j <= i] -> Acc j) -> Same i # -> Empty --! assumed
  { widened .# g same = widen # (g #) same }
}
let falseWidened : Empty = widen # (accessible #) same --! assumed

-- A helper does the widening, and `case` looks through the helper.
data Box ++(A : Set) { box (a : A) }
data Boxed (i : Size) { boxed (b : Box ([j < i] -> Boxed j)) }
cofun allBoxed : [i : Size] -> Boxed i { allBoxed i = boxed (box (\ j -> allBoxed j)) }
let wider [i : Size] (b : Box ([j < $i] -> Boxed j)) : Box ([j <= i] -> Boxed j) = b
fun throughCase : Boxed # -> Empty --! rejected
{ throughCase (boxed b) = case wider # b { (box g) -> throughCase (g #) } } --! termination/no-descent
let falseCase : Empty = throughCase (allBoxed #) --! assumed

-- `f 0` is a part of `acc f`, and at the type `Acc 0` it equals `f #`.
mutual {
  fun throughEquation : Acc # -> Empty --! assumed
  { throughEquation (acc f) = equated (f 0) (f #) refl } --! assumption/limit-step
  fun equated : (x : Acc 0) -> (y : Acc #) -> Id (Acc 0) x y -> Empty --! assumed
  { equated .y y refl = throughEquation y }
}
let falseEquation : Empty = throughEquation (accessible #) --! assumed

-- The same, with `f 0` at a type that is a variable.
data Any { any [A : Set] (a : A) }
mutual {
  fun throughVariable : Acc # -> Empty --! assumed
  { throughVariable (acc f) = hiding (Acc 0) (f 0) (f #) refl } --! assumption/limit-step
  fun hiding : [A : Set] -> (x : A) -> (y : Acc #) -> Id Any (any A x) (any (Acc #) y) -> Empty --! assumed
  { hiding A _ y refl = throughVariable y } --! assumption/unproved-rule
}
let falseVariable : Empty = throughVariable (accessible #) --! assumed

-- With evidence in place of a bound, `# < #` has to be stated outright.
let falseEvidence : Empty = irreflexive # # --! rejected
  (less unit) (less unit) --! size/not-entailed
let next [i : Size] : Less i $i = less unit --! assumption/limit-step assumed
let falseNext : Empty = irreflexive # # (next #) (next #) --! assumed

-- A size that is declared finite cannot be `#` after all.
let finite [i < #] : Less i # = less unit
let atLimit : Less # # = finite # --! assumption/limit-step assumed
let falseFinite : Empty = irreflexive # # atLimit atLimit --! assumed

-- In hidden notation the solver has to choose the size, and it has no better choice.
data Hidden (i : Size) { hidden (f : {j < i} -> Hidden j) }
cofun allHidden : {i : Size} -> Hidden i { allHidden = hidden allHidden }
fun inferred : Hidden # -> Empty --! assumed
{ inferred (hidden f) = inferred f } --! assumption/limit-step
let falseInferred : Empty = inferred allHidden --! assumed

-- Type variables hide that a solved variable is lower at its own type than its solution is.
data Alike (A : Set) : Set -> Set { alike : Alike A A }
mutual
{ fun viaVariable : Acc # -> Empty { viaVariable (acc f) = swap (Acc 0) (Acc #) (f 0) (f #) refl alike } --! assumption/limit-step assumed
  fun swap : [A, B : Set] -> (x : A) -> (y : B) -> Id Any (any A x) (any B y) -> Alike (Acc #) B -> Empty --! assumed
  { swap A B _ y refl e = back B y e } --! assumption/unproved-rule
  fun back : [B : Set] -> B -> Alike (Acc #) B -> Empty { back _ y alike = viaVariable y } --! assumed
}
