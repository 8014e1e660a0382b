-- Proofs that two sizes are equal. `$# = #` is true, so an equation must never be read as a descent.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Same (i : Size) : Size -> Set { same : Same i i }
sized data SNat : Size -> Set { z [i : Size] : SNat $i ; s [i : Size] (n : SNat i) : SNat $i }
fun vacuous : [k < 0] -> Empty { vacuous () }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
data AtMost -(i : Size) +(k : Size) { atMost : (u : Unit) -> |i| <= |k| -> AtMost i k }
fun belowZero : [i : Size] -> Less i 0 -> Empty { belowZero i (less u) = vacuous i }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

-- A match on the proof makes the first size `$j`, and the call passes `j`. But `j` may be `#`.
fun again : [j : Size] -> Same j # -> Same $j j { again .# same = same }
fun spin : [i, j : Size] -> Same $j i -> Same j # -> Empty --! rejected
{ spin .($ j) j same e = spin j j (again j e) e } --! size/not-continuous assumption/limit-step
let falseSpin : Empty = spin # # same same --! assumed

-- Casting a finite size to `#` needs a proof that does not exist.
fun castLess : [i, k : Size] -> Same i k -> Less i # -> Less k # { castLess i .i same p = p }
let falseCast : Empty = irreflexive # # (castLess 0 # same (less unit)) (castLess 0 # same (less unit)) --! size/not-entailed rejected

-- `$` has a fixed point, so this equation is not absurd.
fun noFixedPoint : [i : Size] -> Same i $i -> Empty { noFixedPoint i () } --! pattern/not-absurd rejected
let falseFixedPoint : Empty = noFixedPoint # same --! assumed

-- Nor may coverage leave it out.
fun noCase : [i : Size] -> Same $i # -> Empty { } --! assumption/postulate assumed
let falseCase : Empty = noCase # same --! assumed

-- Erased sizes do not count in equality, so equal numbers need not have equal sizes.
fun sizesAgree : [i, k : Size] -> Id (SNat #) (z i) (z k) -> Same i k --! assumed
{ sizesAgree i .i refl = same } --! assumption/unproved-rule
fun zeroIsNotOne : Same 0 1 -> Empty { zeroIsNotOne () }
let falseErased : Empty = zeroIsNotOne (sizesAgree 0 1 refl) --! assumed

-- Two stuck sizes are different, even after a variable of a type with one value has come and gone.
let stale : ((f : Unit -> Size) -> AtMost (f unit) $(f unit)) & ((g : Bool -> Size) -> Less 0 (g true) -> Less 0 (g false)) --! rejected
  = (\ f -> atMost unit), (\ g p -> p) --! size/not-entailed
fun bit : Bool -> Size { bit true = 1 ; bit false = 0 }
let falseStale : Empty = case stale { (a, b) -> belowZero 0 (b bit (less unit)) } --! assumed

-- An inferred type must not promise a bound that only one branch meets.
let pick (j < 1) (b : Bool) : _ = case b { true -> j ; false -> 1 }
let picked (b : Bool) : Less (pick 0 b) 1 = case pick 0 b { m -> less unit } --! size/not-entailed rejected
let falsePicked : Empty = irreflexive 1 1 (picked false) (picked false) --! assumed
