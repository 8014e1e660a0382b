-- A variable that a match has solved keeps its own type, and its own height.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }

-- Its type may hold at a limit only, and then no `$` pattern may follow.
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }
data Above +(i : Size) { above (all : [j < #] -> Less j i) }
fun finite : [i < #] -> Above i -> Empty { finite i (above all) = irreflexive i i (all i) (all i) }
let top : Above # = above (\ j -> less unit)

cofun matched : [i : Size] -> Above i -> [k < i] -> Empty --! assumed
{ matched i x = case x : Above # { above all -> case i { $j -> \ k -> finite $j x } } } --! assumption/limit-step
let falseMatched : Empty = matched # top 0 --! assumed

data Pack { pack [i : Size] (x : Above i) }
cofun unpacked : Unit -> Empty --! assumed
{ unpacked u = case pack # top : Pack { pack i x ->
    case (case i { $j -> \ k -> finite $j x }) : [k < i] -> Empty --! assumption/limit-step
    { g -> case x { above all -> case all 0 { less v -> g 0 } } } } }

cofun renamed : [i : Size] -> Above i -> [k < i] -> Empty --! assumed
{ renamed i x = case x : Above # { above all -> let y : Above i = x in case i { $j -> \ k -> finite $j y } } } --! assumption/limit-step

-- Sound: the type of the solved variable is lower.
sized codata Stream ++(A : Set) : Size -> Set { next [i : Size] (head : A) (tail : Stream A i) : Stream A $i }
cofun cycle : [A : Set] -> A -> List A -> [i : Size] -> Stream A i
{ cycle A a l i = case l
  { nil -> case i { $j -> next j a (cycle A a l j) } ; cons x xs -> case i { $j -> next j x (cycle A a xs j) } }
}

-- A tree may be lower at `Acc 0` than at `Acc #`, also behind a computed type.
data Acc -(i : Size) { acc (f : [j < i] -> Acc j) }

fun Branch : Bool -> -(i : Size) -> Set { Branch true i = Empty ; Branch false i = Acc i }
data Nested *(b : Bool) -(i : Size) { leaf (x : Branch b i) ; wrap (r : Nested false i) }
mutual
{ fun viaNested : Nested true # -> Empty --! assumed
  { viaNested (leaf ())
  ; viaNested (wrap (wrap r))       = viaNested (wrap r)
  ; viaNested (wrap (leaf (acc f))) = exchange (wrap (leaf (f 0))) (wrap (leaf (f #))) refl --! assumption/limit-step
  }
  fun exchange : (x : Nested true 0) -> (y : Nested true #) -> Id (Nested true 0) x y -> Empty --! assumed
  { exchange _ y refl = viaNested y }
}

-- The same behind a sibling in a block.
mutual { data Outer -(i : Size) { outer (x : Inner i) } data Inner -(i : Size) { inner (a : Acc i) } }
mutual
{ fun viaSibling : Outer # -> Empty { viaSibling (outer (inner (acc f))) = trade (outer (inner (f 0))) (outer (inner (f #))) refl } --! assumption/limit-step assumed
  fun trade : (x : Outer 0) -> (y : Outer #) -> Id (Outer 0) x y -> Empty { trade _ y refl = viaSibling y } --! assumed
}

-- Sound: descent through a solved index, on lists of any type and on trees of a block.
mutual
{ fun walk : [A : Set] -> List A -> Nat { walk A nil = zero ; walk A (cons x xs) = succ (step A xs xs refl) }
  fun step : [A : Set] -> (l, k : List A) -> Id (List A) l k -> Nat { step A _ k refl = walk A k }
}
mutual { data Tree ++(A : Set) { node (a : A) (f : Forest A) } data Forest ++(A : Set) { end ; grow (t : Tree A) (f : Forest A) } }
mutual
{ fun climb : [A : Set] -> Tree A -> Nat
  { climb A (node a end) = zero ; climb A (node a (grow t f)) = hop A t t refl }
  fun hop : [A : Set] -> (s, t : Tree A) -> Id (Tree A) s t -> Nat { hop A _ t refl = climb A t }
}
