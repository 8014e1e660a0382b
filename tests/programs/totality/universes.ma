-- A type that can store every type of its own universe gives Russell's paradox.

data Empty { }
data Unit { unit }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Id1 (A : Set 1) (a : A) : A -> Set { refl1 : Id1 A a a }
data Ty : Set 1 { ty (A : Set) }

fun El : Ty -> Set { El (ty A) = A }

data Plain : Set { plain (A : Set) (f : A -> Plain) } --! type/universe rejected
data InCoSet : CoSet # { inCoSet (A : Set) (f : A -> InCoSet) } --! type/universe rejected
data ThroughCoSet (B : CoSet #) : Set { throughCoSet (p : (t : Ty) & (El t -> ThroughCoSet B) & B) } --! type/universe rejected

-- A pair that ends in a size is as large as its other parts.
data V : Set { set (p : (t : Ty) & (El t -> V) & Size) } --! type/universe rejected
fun Index : V -> Set { Index (set (t, f, i)) = El t } --! assumed
fun member : (v : V) -> Index v -> V { member (set (t, f, i)) x = f x } --! assumed
let In (a, b : V) : Set = (x : Index b) & Id V a (member b x) --! assumed
let Normal : Set = (v : V) & (In v v -> Empty) --! assumed
fun forget : Normal -> V { forget (v, n) = v } --! assumed
let russell : V = set (ty Normal, forget, 0) --! assumed
fun move : (a, b : V) -> Id V a b -> (In b b -> Empty) -> In a a -> Empty { move a .a refl n = n } --! assumed
fun normal : In russell russell -> In russell russell -> Empty { normal ((v, n), e) = move russell v e n } --! assumed
let notIn (m : In russell russell) : Empty = normal m m --! assumed
let falseRussell : Empty = notIn ((russell, notIn), refl) --! assumed

-- `Set i : Set $i` would be `Set # : Set #`.
let limit : Set 1 = Set # --! type/universe rejected
let Universe (i : Size) : Set $i = Set i --! assumption/limit-step assumed
data Level (i : Size) : Set $i { level (A : Set i) (f : A -> Level i) } --! assumption/limit-step assumed
let Inferred (i : Size) = Set i
let inItself : Inferred # = Inferred # --! assumption/limit-step assumed

-- A level that is declared finite cannot be `#` after all.
let Finite (i < #) : Set $i = Set i
let AtLimit = Finite # --! assumption/limit-step assumed
data Codes : (i : Size) -> Set $i { codes [i < #] (A : Set i) (f : A -> Codes i) : Codes i }
let allCodes : Codes # = codes # (Codes #) (\ c -> c) --! size/not-continuous rejected

-- A type that ranges over all levels is in none.
let Every : Set 5 = (i : Size) -> Set i --! type/universe rejected

-- An inferred type obeys the same limits.
let identity {A : Set} (a : A) : A = a
let large : Set = identity Unit --! type/universe rejected

-- A type former that is injective on families would embed `Set -> Set` in `Set`.
data Former (F : Set -> Set) : Set { }
fun injective : [F, G : Set -> Set] -> Id1 Set (Former F) (Former G) -> Id1 (Set -> Set) F G --! assumed
{ injective F .F refl1 = refl1 } --! assumption/unproved-rule

-- `CoSet i` shrinks as `i` grows.
let Rising +(i : Size) : Set 1 = CoSet i --! assumption/unproved-rule assumed
let Falling -(i : Size) : Set 1 = CoSet i
