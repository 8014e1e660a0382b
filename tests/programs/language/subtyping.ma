-- Subtyping, singletons and the unfolding of definitions.

data Bit { off ; on }
data N { o ; next (n : N) }
data One { one }
data Void { }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }
sized data Count : Size -> Set { none : [i : Size] -> Count $i ; more : [i : Size] -> Count i -> Count $i }

-- Functions are contravariant on the left; pairs are covariant.
let arrows [i : Size] (f : Count $i -> Count i) : Count i -> Count $i = f
let arrowsBackwards [i : Size] (f : Count i -> N) : Count $i -> N = f --! size/not-entailed rejected
let pairs [i : Size] (p : Count i & Count i) : Count $i & Count # = p
let pairsBackwards [i : Size] (p : Count $i & N) : Count i & N = p --! size/not-entailed rejected
let forgetsSign (F : ++Set -> Set) : +Set -> Set = F
let inventsSign (F : Set -> Set) : +Set -> Set = F --! polarity/mismatch rejected
let flipsSign (F : -Set -> Set) : +Set -> Set = F --! polarity/mismatch rejected
let unerases (f : [N] -> N) : N -> N = f --! polarity/mismatch rejected
let erasesComponent (p : N & N) : [N] & N = p --! polarity/mismatch rejected
let pairIsNoFunction (p : N & N) : N -> N = p --! type/mismatch rejected

-- Bounds are compared by inclusion.
fun narrows : [i : Size] -> ([j <= i] -> N) -> [j < i] -> N { narrows i f = f }
fun widens : [i : Size] -> ([j < i] -> N) -> [j <= i] -> N { widens i f = f } --! size/not-entailed rejected
fun bySuccessor : [i : Size] -> ([j < $i] -> N) -> [j <= i] -> N { bySuccessor i f = f }
fun fromAll : [i : Size] -> ([j : Size] -> N) -> [j < i] -> N { fromAll i f = f }
fun toAll : [i : Size] -> ([j < i] -> N) -> [j : Size] -> N { toAll i f = f } --! size/not-entailed rejected
fun loosens : [i : Size] -> [j < i] & N -> [j <= i] & N { loosens i p = p }
fun tightens : [i : Size] -> [j <= i] & N -> [j < i] & N { tightens i p = p } --! size/not-entailed rejected

-- Arguments of one head are compared by its polarities.
let covariant (F : +Set -> Set) [i : Size] (x : F (Count i)) : F (Count #) = x
let contravariant (F : -Set -> Set) [i : Size] (x : F (Count #)) : F (Count i) = x
let invariant (F : Set -> Set) [i : Size] (x : F (Count i)) : F (Count #) = x --! size/not-entailed rejected
let otherHead (F, G : Set -> Set) (x : F N) : G N = x --! type/mismatch rejected

-- A type with no constructor is below every type, and every type is below a unit type.
let fromVoid (v : Void) : N -> Bit = v
let toUnit (b : Bit) : One = b --! assumption/unproved-rule assumed
let fromUnit (u : One) : Bit = u --! type/mismatch rejected
let notEqualTypes (F : Set -> Set) (x : F Void) : F N = x --! type/mismatch rejected
data Boxed (T : Set) { boxed }
let toParameterised (n : N) : Boxed N = n --! type/mismatch rejected

-- A singleton type has one inhabitant.
let exactly : <o : N> = o
let another : <o : N> = next o --! type/mismatch rejected
let ofVariable (n : N) : <n : N> = n
let forgets (n : <o : N>) : N = n
let remembers (n : <o : N>) : Eq N n o = same
let invents (n : N) : <o : N> = n --! type/mismatch rejected
let collapses (n : <o : <o : N> >) : <o : N> = n
let pointwise (f : N -> N) : (n : N) -> <f n : N> = f
let typeAlias (T : <N : Set>) (x : T) : N = x
let illFormed : Set = <on : N> --! type/foreign-constructor rejected
let widerDomain (f : N -> N) : <o : N> -> N = f
let narrowerDomain (f : <o : N> -> N) : N -> N = f --! type/mismatch rejected

-- Stuck cases are equal when their scrutinees and branches are.
let choose (b : Bit) (m, n : N) : N = case b { off -> m ; on -> n }
let select (b : Bit) (m, n : N) : N = case b { off -> m ; on -> n }
let sameCases (b : Bit) (m, n : N) : Eq N (choose b m n) (select b m n) = same
let otherBranches (b : Bit) (m, n : N) : Eq N (choose b m n) (select b n m) = same --! type/mismatch rejected
let otherScrutinee (b, c : Bit) (m, n : N) : Eq N (choose b m n) (select c m n) = same --! type/mismatch rejected

-- After an erased argument, each side keeps its own type.
data Row ++(T : Set) { end ; item (x : T) (rest : Row T) }
let sameShape (f : [T : Set] -> Row T -> N) : Eq N (f N end) (f Bit end) = same
let otherShape (f : [T : Set] -> T -> N) : Eq N (f N o) (f Bit off) = same --! type/mismatch rejected
data Other { other }
let twoUnits (f : [T : Set] -> T -> N) : Eq N (f One one) (f Other other) = same --! type/mismatch rejected

-- A `fun` unfolds when a clause fires, a `cofun` when its result is needed.
fun Pick : Bit -> Set { Pick off = N ; Pick on = Bit }
let fires : Pick off = o
let stuck (b : Bit) : Pick b = o --! type/foreign-constructor rejected
cofun Lazy : Set { Lazy = N -> N }
let checksLambda : Lazy = \ n -> n
let applies (f : Lazy) : N = f o
let unfoldsOneSide (f : Lazy) : N -> N = f
cofun Tower : +(i : Size) -> Set { Tower i = [j < i] & Tower j }
cofun Spire : +(i : Size) -> Set { Spire i = [j < i] & Spire j }
let byPolarity [i : Size] (t : Tower i) : Tower $i = t
let byName [i : Size] (t : Tower i) : Spire i = t --! type/mismatch rejected
fun Own : Bit -> Set { Own off = N ; Own on = Eq (Own off) o o } --! type/foreign-constructor rejected

-- A clause does not fire while an earlier one is stuck.
fun isZero : N -> Bit { isZero o = on ; isZero n = off }
let decided (n : N) : Eq Bit (isZero (next n)) off = same
let undecided (n : N) : Eq Bit (isZero n) off = same --! type/mismatch rejected
