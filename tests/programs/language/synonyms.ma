-- Pattern synonyms.

data Bit { off ; on }
data N { o ; next (n : N) }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }

pattern two = next (next o)
pattern skip n = next (next n)
pattern swapped a b = b, a
pattern skipFour n = skip (skip n)

-- They stand in patterns and in terms, where they may lack arguments.
fun halve : N -> N { halve o = o ; halve (next o) = o ; halve (skip n) = next (halve n) }
let asTerm : Eq N two (skip o) = same
let unapplied : N -> N = skip
eval let nested : N = halve (skipFour two) --! = 3
fun second : N & Bit -> Bit { second (swapped b n) = b }

-- A synonym has no type, so one may serve two types, or none.
data Other { o ; next (rest : Other) }
let elsewhere : Other = two
pattern nonsense = next on
let usesNonsense : N = nonsense --! type/foreign-constructor rejected

-- The variables on both sides are the same, and a pattern supplies them all.
pattern unused a b = next a --! scope/synonym-variables
pattern unbound = next a --! scope/synonym-variables
pattern doubled a = a, a --! scope/synonym-variables
pattern sameName a a = next a --! scope/synonym-variables
pattern circular n = next (circular n) --! scope/unknown-name
fun tooFew : N -> N { tooFew skip = o } --! pattern/arity rejected
fun tooMany : N -> N { tooMany (skip m n) = o } --! pattern/arity rejected
let surplus : N = skip o o --! pattern/arity rejected
