-- Subtyping moves a value along an index that has a sign or is erased. The constructor must allow for that.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Same (i : Size) : Size -> Set { same : Same i i }
fun vacuous : [k < 0] -> Empty { vacuous () }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

-- The index is fixed.
data IsZero : +Size -> Set { isZero : IsZero 0 } --! assumption/unproved-rule assumed
fun notOne : [i : Size] -> IsZero i -> Same 0 i { notOne .0 isZero = same } --! assumed
fun zeroIsNotOne : Same 0 1 -> Empty { zeroIsNotOne () }
let zeroIsZero : IsZero 0 = isZero --! assumed
let falseFixed : Empty = zeroIsNotOne (notOne 1 zeroIsZero) --! assumed

-- An argument moves the other way.
data Refuted : +Size -> Set { refuted [i : Size] (f : [j < i] -> Empty) : Refuted i } --! assumption/unproved-rule assumed
fun refutation : [i : Size] -> Refuted i -> [j < i] -> Empty { refutation i (refuted .i f) = f } --! assumed
let refutedZero : Refuted 0 = refuted 0 vacuous --! assumed
let falseArgument : Empty = refutation 1 refutedZero 0 --! assumed

-- A constraint moves the other way.
data Guarded : +Size -> Size -> Set { guarded : [i, k : Size] -> |i| < |k| -> Guarded i k } --! assumption/unproved-rule assumed
fun guardedIsLess : [i, k : Size] -> Guarded i k -> Less i k { guardedIsLess i k (guarded .i .k) = less unit } --! assumed
let guardedZero : Guarded 0 1 = guarded 0 1 --! assumed
let falseConstraint : Empty = irreflexive 1 1 (guardedIsLess 1 1 guardedZero) (guardedIsLess 1 1 guardedZero) --! assumed

-- The index leaves its own bound.
data Under (k : Size) : +Size -> Set { under [i < k] : Under k i } --! assumption/unproved-rule assumed
fun underIsLess : [i, k : Size] -> Under k i -> Less i k { underIsLess .i k (under i) = less unit } --! assumed
let underOne : Under 1 0 = under 0 --! assumed
let falseBound : Empty = irreflexive 1 1 (underIsLess 1 1 underOne) (underIsLess 1 1 underOne) --! assumed

-- The index is erased, but the constructor stores it.
data Tagged : [b : Bool] -> Set { tagged (b : Bool) : Tagged b } --! assumption/unproved-rule assumed
fun tag : [b : Bool] -> Tagged b -> Bool { tag _ (tagged b) = b } --! assumed
fun tagIsIndex : (b : Bool) -> (t : Tagged b) -> Id Bool b (tag b t) { tagIsIndex .b (tagged b) = refl } --! assumed
let falseStored : Id Bool true false = tagIsIndex true (tagged false) --! assumed

-- Two erased indices move apart, and a match makes them one.
data Twin : [a : Bool] -> [b : Bool] -> Set { twin [x : Bool] : Twin x x } --! assumption/unproved-rule assumed
fun twinsAgree : [a, b : Bool] -> Twin a b -> Id Bool a b { twinsAgree .x .x (twin x) = refl } --! assumed
let falseTwin : Id Bool true false = twinsAgree true false (twin true) --! assumed

-- A parameter with a sign is matched against a pattern.
data Flipped ++(A : Set) (b : Bool) { flipped (f : B -> Empty) : Flipped B true } --! assumption/unproved-rule assumed
data Knot { knot (x : Flipped Knot true) } --! assumed
fun untie : Knot -> Empty { untie (knot (flipped f)) = f (knot (flipped f)) } --! assumed
let falsePattern : Empty = untie (knot (flipped untie)) --! assumed

-- A later argument is a singleton of the one that has the sign.
cofun Void : +(i : Size) -> <i : Size> -> Set { Void i k = [j < k] -> Empty }
let voidZero : Void 0 0 = vacuous
let voidOne : Void 1 1 = voidZero --! size/not-entailed rejected
let falseSingleton : Empty = voidOne 0 --! assumed
