-- Subtyping takes an equation to a larger type. It must not come back to a smaller one, where it may be false.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
data Box ++(A : Set) { box (out : A) } fields out
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
fun subst : [A : Set] -> [P : A -> Set] -> (x, y : A) -> Id A x y -> P x -> P y { subst A P x .x refl p = p }
fun T : Bool -> Set { T true = Bool ; T false = Empty }

-- The two projections are equal at `Coarse`, which is above `Fine`.
let Void : Set = Empty -> Empty -> Empty
let Coarse : Set = Empty -> Empty -> Bool
let Fine : Set = Bool -> Bool -> Bool
let blur [P : Coarse -> Set] : P (\ x y -> x) -> P (\ x y -> y) = subst Void (\ f -> P f) (\ x y -> x) (\ x y -> y) refl
let weak : Id Coarse (\ x y -> x) (\ x y -> y) = blur (Id Coarse (\ x y -> x)) refl

-- By a dot pattern.
fun byDot : (f, g : Fine) -> Id Coarse f g -> T (f true false) -> T (g true false) --! assumed
{ byDot f .f refl t = t } --! assumption/unproved-rule
let falseDot : Empty = byDot (\ x y -> x) (\ x y -> y) weak true --! assumed

fun underBox : (f, g : Fine) -> Id (Box Coarse) (box f) (box g) -> T (f true false) -> T (g true false) --! assumed
{ underBox f _ refl t = t } --! assumption/unproved-rule

fun inPair : (f, g : Fine) -> Id (Bool & Coarse) (true, f) (true, g) -> T (f true false) -> T (g true false) --! assumed
{ inPair f _ refl t = t } --! assumption/unproved-rule

data Twice (a, b : Coarse) { twice : Twice f f }
fun byParameter : (f, g : Fine) -> Twice f g -> T (f true false) -> T (g true false) --! assumed
{ byParameter f _ twice t = t } --! assumption/unproved-rule

-- The equation may come from eta for `Unit` as well.
fun narrow : [A : Set] -> (f, g : A -> A -> A) -> Id (Empty -> Empty -> A) f g -> Id (A -> A -> A) f g --! assumed
{ narrow A f .f refl = refl } --! assumption/unproved-rule
fun toBool : (f, g : Void) -> Id (Empty -> Empty -> Unit) f g -> Id Coarse f g --! assumed
{ toBool f .f refl = refl } --! assumption/unproved-rule
let falseUnit : Id Fine (\ x y -> x) (\ x y -> y) = --! assumed
  narrow Bool (\ x y -> x) (\ x y -> y) (toBool (\ x y -> x) (\ x y -> y) refl)

-- By coverage.
data First : Coarse -> Set { first [n : Nat] (f : Fine) (e : Id Bool (f true false) true) : First f }
let falseCoverage : Empty = case blur First (first zero (\ x y -> x) refl) { } --! assumption/missing-case assumed

-- By a projection.
data Shown : Coarse -> Set { shown (f : Fine) (proof : T (f true false)) : Shown f } fields proof --! assumption/unproved-rule assumed
let falseProjection : Empty = blur Shown (shown (\ x y -> x) true) .proof --! assumed
data Deep : Box Coarse -> Set { deep (f : Fine) (evidence : T (f true false)) : Deep (box f) } fields evidence --! assumption/unproved-rule assumed

-- By a `case` at the larger type, whose pattern is solved.
let byCase (f, g : Fine) (e : Id Coarse f g) : T (f true false) -> T (g true false) = --! assumed
  case (g, e) : (h : Coarse) & Id Coarse f h { (_, refl) -> \ t -> t } --! assumption/unproved-rule

-- By a variable that stands for a part of a value of the smaller type.
data Two : Coarse -> Bool -> Set { two : Two (\ x y -> y) true }
let byPart (b : Box Fine) (t : Two (b .out) (b .out true false)) : Empty = case b : Box Coarse { box g -> case t { } } --! assumption/missing-case assumed
let byPartAndCase (f : Fine) (b : Box Fine) (e : Id Coarse f (b .out)) : T (f true false) -> T (b .out true false) = --! assumed
  case b : Box Coarse { box g -> case (g, e) : (h : Coarse) & Id Coarse f h { (_, refl) -> \ t -> t } } --! assumption/unproved-rule

-- A type variable that a pattern binds may stand for the larger type.
data Equal : Set 1 { equal (A : Set) (a, b : A) (e : Id A a b) }
let byVariable (f, g : Fine) (e : Id Coarse f g) : T (f true false) -> T (g true false) = --! assumed
  case equal Coarse f g e : Equal { equal A a _ refl -> \ t -> t } --! assumption/unproved-rule
let byLaterCase (f, g : Fine) (e : Id Coarse f g) : T (f true false) -> T (g true false) = --! assumed
  case (Coarse, f, g, e) : [A : Set] & (a : A) & (b : A) & Id A a b
  { (A, a, b, p) -> case (b, p) : (c : A) & Id A a c { (.a, refl) -> \ t -> t } } --! assumption/unproved-rule
data Paired (A : Set) (a : A) : A -> Bool -> Set { paired : Paired A a a true }
let byHiddenPart (b : Box Fine) (t : Paired Coarse (\ x y -> y) (b .out) (b .out true false)) : Empty = --! assumed
  case (Coarse, (\ x y -> y), b, t) : [A : Set] & (a : A) & (c : Box A) & Paired A a (c .out) (b .out true false)
  { (A, a, box g, u) -> case u { } } --! assumption/missing-case

-- By the sign of a parameter.
data Same +(A : Set) (f : A -> A -> A) : (A -> A -> A) -> Set { same : Same A f f } --! assumption/unproved-rule assumed
let sameVoid : Same Empty (\ x y -> x) (\ x y -> y) = same --! assumed
let falseSign : Same Bool (\ x y -> x) (\ x y -> y) = sameVoid --! assumed
data Down -(A : Set) (a : A) : A -> Set { down : Down A a a } --! assumption/unproved-rule assumed
data Repeated +(A : Set) (f, g : A -> A -> A) { repeated : Repeated A f f } --! assumption/unproved-rule assumed

-- By an erased type.
data Loose [A : Set] (a : A) : A -> Set { loose : Loose A a a }
let falseErased : Loose Fine (\ x y -> x) (\ x y -> y) = blur (Loose Coarse (\ x y -> x)) loose --! assumption/unproved-rule assumed
data Any { any [A : Set] (a : A) }
let falseAny : Id Any (any Coarse (\ x y -> x)) (any Fine (\ x y -> x)) = refl --! assumption/unproved-rule assumed

-- A singleton says what a function gives on its own domain only, and that may differ from another in a size alone.
data Id1 (A : Set 1) (a : A) : A -> Set { refl1 : Id1 A a a }
data Is (i : Size) : Size -> Set { is : Is i i }
fun unbound : (f, g : Size -> Set) -> Id1 ((j < 1) -> Set) f g -> g 1 -> f 1 { unbound f .f refl1 x = x } --! assumption/unproved-rule assumed
let constant [A : Set] (f : A -> <true : Bool>) : Id (A -> Bool) f (\ a -> true) = refl --! assumption/unproved-rule assumed
let bounded (f : (j < 1) -> <Is 0 0 : Set>) : Id1 ((j < 1) -> Set) f (\ j -> Is 0 0) = refl1 --! assumption/unproved-rule assumed
let falseBound : Empty = case unbound (\ j -> Is 0 j) (\ j -> Is 0 0) (bounded (\ j -> Is 0 j)) is { } --! assumed
let boxed [A : Set] (f : A -> Box <true : Bool>) : Id (A -> Bool) (\ a -> f a .out) (\ a -> true) = refl --! assumption/unproved-rule assumed

-- A field of singleton type is its element only at the type of the `case`.
data Exactly +(A : Set) (a : A) { exactly (it : <a : A>) } fields it
let back (g : Fine) (x : Exactly Fine g) (P : Fine -> Set) : P (x .it) -> P g = \ p -> p
fun content : (Fine & Unit) -> Fine { content (f, u) = f }
let bySingleton (g : Fine) (x : <g : Fine> & Unit) (P : Fine -> Set) (p : P g) : P (content x) = --! assumed
  case x : <g : Coarse> & Unit { (c, u) -> p } --! assumption/unproved-rule

-- Sound: the variable has the type of the equation, but for sizes, or is first-order.
fun kept : (f, g : Fine) -> Id Fine f g -> T (f true false) -> T (g true false) { kept f .f refl t = t }
fun unbox : (f, g : Fine) -> Id (Box Fine) (box f) (box g) -> Id Fine f g { unbox f .f refl = refl }
fun wider : (f : Fine) -> (g : Coarse) -> Id Coarse f g -> Id Coarse g f { wider f .f refl = refl }
fun tails : [A : Set] -> (x, y : A) -> (xs, ys : List A) -> Id (List A) (cons x xs) (cons y ys) -> Id (List A) xs ys
{ tails A x .x xs .xs refl = refl }
cofun Stream : -(i : Size) -> Set { Stream i = [j < i] -> Nat & Stream j }
fun streams : [i : Size] -> (s, t : Stream #) -> Id (Stream i) s t -> Id (Stream i) t s { streams i s .s refl = refl } --! assumption/unproved-rule assumed
fun covered : (f : Fine) -> Id Fine (\ x y -> x) f -> T (f true false) -> Bool
{ covered _ refl true = true ; covered _ refl false = false }
let opened (f : Fine) (p : (g : Fine) & Id Fine f g) : Fine = case p { (_, refl) -> f }
data IsNil (A : Set) : List A -> Bool -> Set { isNil : IsNil A nil true }
fun isEmpty : [A : Set] -> List A -> Bool { isEmpty A nil = true ; isEmpty A (cons x xs) = false }
let inTail [A : Set] (l : List A) (no : (k : List A) -> IsNil A k (case isEmpty A k { true -> false ; false -> true })) : Bool =
  case l { nil -> true ; cons x xs -> case no xs { } }
let found [A : Set] (a : A) (find : Unit -> (b : A) & Id A a b) : A = case find unit { (_, refl) -> a }
let heads (s, t : Stream #) : Nat = case (s 0, t 0) { ((m, u), (n, v)) -> m }
let ownSingleton (x : Exactly Fine (\ x y -> y)) (P : Fine -> Set) (p : P (\ x y -> y)) : P (x .it) =
  case x : Exactly Coarse (\ x y -> y) { exactly c -> p }
let pointwise [A : Set] (f : A -> <true : Bool>) (a : A) : Id Bool (f a) true = refl
let eta [A : Set] (c : <true : Bool>) : Id (Box A -> Box A) (\ b -> b) (\ b -> case b { box a -> box a }) = refl

data Graph : Fine -> Set { graph (f : Fine) (value : T (f true false)) : Graph f } fields value
data Up +(A : Set) (a : A) : A -> Set { up : Up A a a }
data All +(A : Set) (P : A -> Set) : List A -> Set
{ none : All A P nil ; more [x : A] [xs : List A] (p : P x) (ps : All A P xs) : All A P (cons x xs) }
data Pointwise +(A : Set) (f : Nat -> A) : (Nat -> A) -> Set { alike : Pointwise A f f }
fun flipped : [A : Set] -> (a, b : A) -> Loose A a b -> Loose A b a { flipped A a .a loose = loose }
