-- Erased arguments do not count in equality and are gone at run time, so nothing may be learnt from them.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Same (i : Size) : Size -> Set { same : Same i i }
data Ty : Set 1 { ty (A : Set) }
sized data SNat : Size -> Set { z [i : Size] : SNat $i ; s [i : Size] (n : SNat i) : SNat $i }
fun absurd : [e : Empty] -> Empty { absurd () }
fun vacuous : [k < 0] -> Empty { vacuous () }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

data Squash (A : Set 1) : Set { squash [a : A] }
data Hidden { hide [b : Bool] }

-- Reading an erased value: directly, by a match, by an inferred argument, and by an equation.
fun reveal : Hidden -> Bool { reveal (hide b) = b } --! polarity/erased rejected
fun inspect : Hidden -> Bool { inspect (hide true) = true ; inspect (hide false) = false } --! polarity/erased-match rejected
let told (b : Bool) (p : Id Bool b b) : Bool = b
fun infer : Hidden -> Bool { infer (hide b) = let p : Id Bool b b = refl in told _ p } --! polarity/erased rejected
fun injective : (a, b : Bool) -> Id Hidden (hide a) (hide b) -> Id Bool a b --! assumed
{ injective a .a refl = refl } --! assumption/unproved-rule
let falseInjective : Id Bool true false = injective true false refl --! assumed

-- Values that differ in erased parts are equal, so their equation is not absurd.
fun apart : Id Hidden (hide true) (hide false) -> Empty { apart () } --! pattern/not-absurd rejected
let falseApart : Empty = apart refl --! assumed

-- A parameter pattern reads the erased part.
data Reads (h : Hidden) { reads (p : Id Bool true b) : Reads (hide b) }
fun readFalse : Reads (hide false) -> Id Bool true false { readFalse (reads p) = p } --! type/mismatch rejected
let readTrue : Reads (hide true) = reads refl --! type/mismatch rejected
let falseParameter : Id Bool true false = readFalse readTrue --! assumed

-- The type of a field reads it.
data Sized : SNat # -> Set { sizedBy [j : Size] (none : [k < j] -> Empty) : Sized (z j) } fields none
let sizedZero : Sized (z 0) = sizedBy 0 vacuous
let sizedOne : Sized (z 1) = sizedZero
let falseField : Empty = sizedOne .none 0 --! size/not-entailed rejected

-- Erased evidence must terminate too.
fun loop : Unit -> Empty { loop u = absurd (loop u) } --! termination/no-descent rejected
let falseLoop : Empty = loop unit --! assumed

-- Evidence that is left to inference is checked as if it were written.
let withEvidence {e : Empty} (p : Id Empty e e -> Unit) : Empty = absurd e
fun inferredLoop : Unit -> Empty --! rejected
{ inferredLoop u = let p (q : Id Empty (inferredLoop u) (inferredLoop u)) : Unit = unit in withEvidence p } --! termination/no-descent

-- An erased argument may be too large for its type, and then it is no smaller part.
data Truth { truth [f : [A : Set] -> A -> A] }
fun unfold : [t : Truth] -> Empty --! rejected
{ unfold (truth f) = unfold (f Truth (truth f)) } --! termination/no-descent
let falseImpredicative : Empty = unfold (truth (\ A x -> x)) --! assumed

-- The same with a type that ends in a size, and so has no level to compare.
data SizedTruth { sizedTruth [f : [A : Set] -> A -> A & Size] }
mutual {
  fun unfoldSized : [t : SizedTruth] -> Empty --! rejected
  { unfoldSized (sizedTruth f) = dropSize (f SizedTruth (sizedTruth f)) } --! termination/no-descent
  fun dropSize : [p : SizedTruth & Size] -> Empty { dropSize (t, i) = unfoldSized t } --! rejected
}
let falseLevel : Empty = unfoldSized (sizedTruth (\ A x -> x, 0)) --! assumed

-- Inside an erased argument a size may be stored, and then a `$` pattern does not reach `#`.
fun sizeIn : ((k : Size) & Ty) -> Size { sizeIn (k, A) = k }
cofun Bound : Size -> Set 1
{ Bound i = [m < i] -> (p : (k : Size) & Ty) & Less (sizeIn p) # & ([j < i] -> Less j (sizeIn p)) }
cofun bound : [i : Size] -> Squash (Bound i) --! assumed
{ bound i = squash (case i { ($ n) -> \ m -> (i, ty Unit), less unit, \ j -> less unit }) } --! assumption/limit-step
fun unbounded : ((p : (k : Size) & Ty) & Less (sizeIn p) # & ([j < #] -> Less j (sizeIn p))) -> Empty
{ unbounded ((k, A), less u, f) = irreflexive k k (f k) (f k) }
fun open : Squash (Bound #) -> Empty { open (squash b) = absurd (unbounded (b 0)) }
let falseStored : Empty = open (bound #) --! assumed

-- An equation lets a relevant argument carry the erased size.
fun forget : [i : Size] -> ((k : Size) & Same i k & Ty) -> (k : Size) & Ty { forget i (k, e, A) = k, A }
cofun carried : [i : Size] -> ((k : Size) & Same i k & Ty) -> Bound i --! assumed
{ carried i p = case p { (_, same, A) ->
    case i { ($ n) -> \ m -> forget i p, less unit, \ j -> less unit } } } --! assumption/limit-step
let falseCarried : Empty = unbounded (carried # (#, same, ty Unit) 0) --! assumed
