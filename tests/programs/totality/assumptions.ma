-- An assumption reaches everything that rests on it, by whatever way.

data Empty { }
data Unit { unit }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
fun absurd : [e : Empty] -> Empty { absurd () }

fun postulate : Empty { } --! assumption/postulate assumed
let used : Empty = postulate --! assumed
let erased : Empty = absurd postulate --! assumed
let inType (p : Id Empty postulate postulate) : Unit = unit --! assumed

-- Through an inferred argument that no text names.
let evidence {e : Empty} (p : Id Empty e e) : Empty = absurd e
let proof : Id Empty postulate postulate = refl --! assumed
let falseInferred : Empty = evidence proof --! assumed

-- Through a field and a synonym.
trustme data Knot { knot (untie : Knot -> Empty) } fields untie --! assumption/trustme polarity/not-positive assumed
pattern tied f = knot f
let byField (k : Knot) : Empty = k .untie k --! assumed
let falseSynonym : Empty = byField (tied byField) --! assumed

-- Through a block, to a member that is declared earlier.
mutual {
  fun first : Empty { first = second } --! assumed
  fun second : Empty { second = third } --! assumed
  fun third : Empty { third = ? } --! assumption/hole assumed
}

-- Through a data type, to the functions of its block and back.
mutual {
  data Code : Set { code (x : Meaning) } --! assumed
  fun Meaning : Set { } --! assumption/postulate assumed
}
let sameCode (c : Code) : Code = c --! assumed

-- A rejected definition keeps its type, and what uses it is not total.
fun loop : Empty { loop = loop } --! termination/no-descent rejected
let falseRejected : Empty = loop --! assumed

-- A rejected type equals every type, so that one slip gives one error.
let Broken : Set = unit --! type/foreign-constructor rejected
let into (u : Unit) : Broken = u --! assumed
let falseBroken : Empty = into unit --! assumed

-- So does a hole.
let Unknown : Set = ? --! assumption/hole assumed
let falseHole : Empty = let u : Unknown = unit in u --! assumed

-- A type that lost a constructor to an error is not empty.
data Lost { lost (x : unit) } --! type/foreign-constructor rejected
fun notLost : Lost -> Empty { notLost () } --! assumed

-- `trustme` and `impredicative` mark what they cover, whether or not it needs them.
trustme fun trusted : Empty { trusted = trusted } --! assumption/trustme termination/no-descent assumed
let falseTrusted : Empty = trusted --! assumed
impredicative let Bottom : Set = [A : Set] -> A --! assumption/impredicative assumed
let fromBottom (b : Bottom) : Empty = b Empty --! assumed

-- `check` and `fail` leave nothing behind, so a later definition of the name starts afresh.
check trustme fun forgotten : Empty { forgotten = forgotten } --! assumption/trustme termination/no-descent assumed
fail fun refused : Empty { refused = refused }
let falseChecked : Empty = forgotten --! scope/unknown-name rejected
let falseFailed : Empty = refused --! scope/unknown-name rejected
let forgotten : Unit = unit

-- A body that is checked again with more delays keeps its assumptions.
cofun Lazy : -(i : Size) -> Set { Lazy i = {j < i} -> Empty & Lazy j }
let prepend {i : Size} (e : Empty) (rest : Lazy i) : Lazy $i = e, rest
cofun retried : {i : Size} -> Lazy i { retried = prepend postulate retried } --! assumed
