-- Eta makes equality depend on the type. An equation must not travel from a type where it holds to one where it fails.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Id1 (A : Set 1) (a : A) : A -> Set { refl1 : Id1 A a a }
fun vacuous : [k < 0] -> Empty { vacuous () }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun belowZero : [i : Size] -> Less i 0 -> Empty { belowZero i (less u) = vacuous i }

let identity : Bool -> Bool = \ b -> b
let constant : Bool -> Bool = \ b -> true

-- The two functions agree on `true`, and a match on that proof would make them one.
fun agree : (f, g : Bool -> Bool) -> Id (<true : Bool> -> Bool) f g -> Id Bool (f false) (g false) --! assumed
{ agree f .f refl = refl } --! assumption/unproved-rule
let falseSingleton : Id Bool true false = agree constant identity refl --! assumption/unproved-rule assumed

-- The same with a constraint, and with a bound.
fun underConstraint : [F, G : Size -> Set] -> Id1 ((k : Size) -> |k| <= |0| -> Set) F G -> F 1 -> G 1 --! assumed
{ underConstraint F .F refl1 x = x } --! assumption/unproved-rule
let falseConstraint : Empty = --! rejected
  belowZero 0 (underConstraint (\ k -> Less 0 k) (\ k -> Less 0 0) refl1 (less unit)) --! size/not-entailed

fun underBound : [F, G : Size -> [m : Size] -> Set] -> Id1 ((k : Size) -> [m < k] -> Set) F G -> F 0 0 -> G 0 0 --! assumed
{ underBound F .F refl1 x = x } --! assumption/unproved-rule
cofun alike : Id1 ((k : Size) -> [m < k] -> Set) (\ k m -> Less 0 (max k 1)) (\ k m -> Less 0 k) --! rejected
{ alike = refl1 } --! size/not-entailed
let falseBound : Empty = belowZero 0 (underBound (\ k m -> Less 0 (max k 1)) (\ k m -> Less 0 k) alike (less unit)) --! assumed

-- An erased type lets the two sides of an equation have different types.
data Any { any [A : Set] (a : A) }
fun euclid : (a, b, c : Any) -> Id Any a b -> Id Any a c -> Id Any b c { euclid a .a .a refl refl = refl }
fun unwrap : (f, g : Bool -> Bool) -> Id Any (any (Bool -> Bool) f) (any (Bool -> Bool) g) -> Id Bool (f false) (g false) --! assumed
{ unwrap f .f refl = refl } --! assumption/unproved-rule
let falseDomain : Id Bool true false = unwrap constant identity --! rejected
  (euclid (any (<true : Bool> -> Bool) identity) (any (Bool -> Bool) constant) (any (Bool -> Bool) identity)
    refl refl) --! type/mismatch

-- All values of `Unit` are equal, so `true` and `false` would be equal as units.
fun asUnits : (a, b : Bool) -> Id Unit a b -> Id Bool a b { asUnits a .a refl = refl } --! assumption/unproved-rule assumed
let falseUnit : Id Bool true false = asUnits true false refl --! assumed

-- Two singletons that differ only in a size are different types.
cofun Void : [i : Size] -> <i : Size> -> Set { Void i k = [j < k] -> Empty }
let voidZero : Void 0 0 = vacuous
let voidOne : Void 1 1 = voidZero --! size/not-entailed rejected
let falseSizes : Empty = voidOne 0 --! assumed

-- A function on one value is no function on all.
let onTrue (b : <true : Bool>) : Id Bool true b = refl
let onAll : (b : Bool) -> Id Bool true b = onTrue --! type/mismatch rejected
let falseDomainTooSmall : Id Bool true false = onAll false --! assumed

-- What a branch learns holds in that branch alone.
let learnt (b : Bool) : Id Bool true b = case b { true -> refl ; false -> refl } --! type/mismatch rejected
let leaked (f : Bool -> Bool) : Id Bool true (f true) -> Id Bool true (f false) = --! rejected
  \ p -> case f true { true -> refl ; false -> p } --! type/mismatch
