-- Recursion on a size defines types that occur to the left of their own arrows. At `#` such a type can be built or
-- taken apart, but never both, which self-application needs.

data Empty { }

-- Inflationary: building is free, and taking apart gives a smaller size.
cofun Up : +(i : Size) -> Set { Up i = [j < i] & (Up j -> Empty) }
let foldUp (f : Up # -> Empty) : Up # = #, f
fun applyUp : Up # -> Empty --! rejected
{ applyUp (j, f) = f (j, f) } --! size/not-entailed
let falseUp : Empty = applyUp (foldUp applyUp) --! assumed

-- Deflationary: taking apart is free, and building must serve each smaller size.
cofun Down : -(i : Size) -> Set { Down i = [j < i] -> Down j -> Empty }
let applyDown (d : Down #) : Empty = d # d
cofun selfDown : Down # --! rejected
{ selfDown j d = applyDown d } --! size/not-entailed
let falseDown : Empty = applyDown selfDown --! assumed

-- One size short of self-application.
cofun almost : Down # --! rejected
{ almost j d = d j d } --! size/not-entailed

-- The same in hidden notation.
cofun Quiet : -(i : Size) -> Set { Quiet i = {j < i} -> Quiet j -> Empty }
let applyQuiet (d : Quiet #) : Empty = d d
cofun selfQuiet : Quiet # --! rejected
{ selfQuiet = \ d -> d d } --! size/unsolvable
let falseQuiet : Empty = applyQuiet selfQuiet --! assumed

-- A `$` pattern would make `Liar #` its own negation.
cofun Liar : Size -> Set --! rejected
{ Liar ($ i) = Liar i -> Empty } --! size/not-continuous

-- `CoSet` allows the pattern, but no arrow out of the smaller type.
cofun CoLiar : (i : Size) -> CoSet i --! rejected
{ CoLiar ($ i) = CoLiar i -> Empty } --! assumption/limit-step type/universe

-- Nor does it allow the arrow to be hidden in a helper.
let Not -(A : Set) : Set = A -> Empty
cofun HiddenLiar : (i : Size) -> CoSet i --! rejected
{ HiddenLiar ($ i) = Not (HiddenLiar i) } --! assumption/limit-step type/universe

-- A data type must be strictly positive, whatever its sizes.
data Bounded +(i : Size) { bounded [j < i] (f : Bounded j -> Empty) } --! polarity/not-positive rejected
sized data Sized : Size -> Set { negative [i : Size] (f : Sized i -> Empty) : Sized $i } --! data/sized polarity/not-positive rejected
