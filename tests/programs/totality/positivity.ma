-- A type to the left of its own arrow gives a loop. Each attempt hides that occurrence.

data Empty { }
data Unit { unit }
data Id1 (A : Set 1) (a : A) : A -> Set { refl1 : Id1 A a a }

let Not -(A : Set) : Set = A -> Empty

data Direct { direct (f : Direct -> Empty) } --! polarity/not-positive rejected
data Twice { twice (f : Not (Not Twice)) } --! polarity/not-positive rejected
data Erased { erased [f : Erased -> Empty] } --! polarity/not-positive rejected
data InIndex { inIndex [A : Set] (e : Id1 Set A InIndex) (f : A -> Empty) } --! polarity/not-positive rejected

-- A false polarity.
let Claimed ++(A : Set) : Set = A -> Empty --! polarity/violation rejected
let ByLet ++(A : Set) : Set = let B = A in B -> Empty --! polarity/violation rejected
let ByCase ++(A : Set) : Set = case A { B -> B -> Empty } --! polarity/violation rejected

-- Through a function of the block, as in induction-recursion.
mutual {
  data Code : Set { self ; refute (c : Code) (f : Meaning c -> Empty) } --! polarity/not-positive rejected
  fun Meaning : Code -> Set { Meaning self = Code ; Meaning (refute c f) = Unit } --! assumed
}

-- Through an argument that is inferred.
let Apply (A : Set) (witness : A -> Unit) : Set = A -> Empty
data Inferred { inferred (f : let w (x : Inferred) : Unit = unit in Apply _ w) } --! polarity/not-positive rejected

-- A field that copatterns define is monotone, and a pattern takes it for constant.
record Boxed : Set 1 { boxed (Content : Set) } fields Content
fun wrap : ++(A : Set) -> Boxed { wrap A .Content = A } --! polarity/violation rejected
fun Refutes : ++(b : Boxed) -> Set { Refutes (.boxed A) = A -> Empty }
data Knot { knot (f : Refutes (wrap Knot)) } --! assumed
fun untie : Knot -> Empty { untie (knot f) = f (knot f) } --! assumed
let falseCopattern : Empty = untie (knot untie) --! assumed

-- A signature names the type in a singleton, and the constructor needs no mention of it.
let Just ^(A : Set) : Set = A
mutual {
  data Outer : Set { outer (x : Inner (\ u -> Outer)) } --! assumed
  data Inner [G : Unit -> <Outer : Set>] : Set { inner (f : Just (H unit) -> Empty) : Inner H } --! assumption/unproved-rule polarity/erased rejected
}
fun open : Outer -> Empty { open (outer (inner f)) = f (outer (inner f)) } --! assumed
let falseSingleton : Empty = open (outer (inner open)) --! assumed

-- The same, with the singleton behind a definition.
let Exactly ^(A : Set) : Set 1 = <A : Set>
mutual {
  data Shell : Set { shell (x : Core (\ u -> Shell)) } --! assumed
  data Core [G : Unit -> Exactly Shell] : Set { core (f : Just (H unit) -> Empty) : Core H } --! polarity/erased rejected
}
fun crack : Shell -> Empty { crack (shell (core f)) = f (shell (core f)) } --! assumed
let falseAlias : Empty = crack (shell (core crack)) --! assumed
