-- `$# = #` says that a sized type has stopped changing at `#`. These types have not.

data Empty { }
data Unit { unit }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
data AtMost -(i : Size) +(k : Size) { atMost : (u : Unit) -> |i| <= |k| -> AtMost i k }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

-- It branches over all smaller sizes, so it has trees of every height.
sized data Tall (i : Size) : Size -> Set { tall [h : Size] (f : [j < i] -> Tall j h) : Tall i $h } --! assumption/limit-step assumed
cofun tallest : [i : Size] -> Tall i # { tallest i = tall # (\ j -> tallest j) } --! assumed
fun tooTall : [h : Size] -> Tall h h -> Empty { tooTall h (tall k f) = tooTall k (f k) } --! assumed
let falseTall : Empty = tooTall # (tallest #) --! assumed

-- It is not even recursive: `Past j i` says `j < i`.
sized data Past (j : Size) : Size -> Set { past [k : Size] (e : AtMost j k) : Past j $k } --! assumption/limit-step assumed
fun pastIsLess : [j, i : Size] -> Past j i -> Less j i { pastIsLess j i (past k (atMost u)) = less unit } --! assumed
let pastItself : Less # # = pastIsLess # # (past # (atMost unit)) --! assumed
let falsePast : Empty = irreflexive # # pastItself pastItself --! assumed

-- The dual: a falling sequence of sizes, as long as any depth asks for.
sized codata Falling ++(i : Size) : Size -> Set { fall [d : Size] [j < i] (rest : Falling j d) : Falling i $d } --! assumption/limit-step assumed
cofun falling : [d : Size] -> Falling d d --! assumed
{ falling ($ d) = fall d d (falling d) }
fun lands : [i : Size] -> Falling i # -> Empty { lands i (fall .# j rest) = lands j rest } --! assumed
let falseFalling : Empty = lands # (falling #) --! assumed
