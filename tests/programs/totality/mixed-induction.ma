-- An inductive type round a coinductive one: the inner value is infinite, so its parts are not smaller.

data Empty { }
data Unit { unit }
sized codata Stream ++(A : Set) : Size -> Set
{ cons [i : Size] (head : A) (tail : Stream A i) : Stream A $i } fields head, tail

-- The delay is a bounded quantifier.
data Chain -(i : Size) { link (rest : [j < i] -> Chain j) }
cofun chain : [i : Size] -> Chain i { chain i = link (\ j -> chain j) }
fun followChain : Chain # -> Empty --! assumed
{ followChain (link rest) = followChain (rest #) } --! assumption/limit-step
let falseChain : Empty = followChain (chain #) --! assumed

-- The delay is a `sized codata` type that is not itself recursive.
sized codata Later ++(A : -Size -> Set) : Size -> Set --! assumption/limit-step assumed
{ later [i : Size] (force : A i) : Later A $i } fields force
data Tower -(i : Size) { floor (above : Later Tower i) } --! assumed
cofun tower : [i : Size] -> Later Tower i { tower ($ i) = later i (floor (tower i)) } --! assumed
fun climb : Tower # -> Empty --! assumed
{ climb (floor t) = climb (t .force) } --! assumption/limit-step
let falseField : Empty = climb (floor (tower #)) --! assumed
fun climbByPattern : Tower # -> Empty --! rejected
{ climbByPattern (floor (later .# t)) = climbByPattern t } --! termination/no-descent
let falsePattern : Empty = climbByPattern (floor (tower #)) --! assumed

-- A stream inside a pair inside a constructor.
data Wrapped { wrap (p : Unit & Stream Unit #) }
cofun units : [i : Size] -> Stream Unit i { units ($ i) = cons i unit (units i) }
fun drain : Wrapped -> Empty --! rejected
{ drain (wrap (u, xs)) = drain (wrap (u, xs .tail)) } --! termination/no-descent
let falseDrain : Empty = drain (wrap (unit, units #)) --! assumed

-- Two sized types that each claim to be the outer fixed point.
mutual {
  sized data Finite : Size -> -Size -> Set { finite [h, d : Size] (x : Endless d h) : Finite $h d } --! assumption/limit-step assumed
  sized codata Endless : Size -> +Size -> Set { endless [d, h : Size] (y : Finite h d) : Endless $d h } --! assumption/limit-step assumed
}
cofun alternate : [d : Size] -> Endless d # { alternate ($ d) = endless d # (finite # d (alternate d)) } --! assumed
fun enter : [h : Size] -> Endless # h -> Finite h # { enter h (endless .# .h y) = y } --! assumed
fun exhaust : [h : Size] -> Finite h # -> Empty { exhaust h (finite k .# x) = exhaust k (enter k x) } --! assumed
let falseAlternation : Empty = exhaust # (finite # # (alternate #)) --! assumed

-- The same with bounded quantifiers: one height would have to serve every depth.
data Both +(h : Size) -(d : Size) { both [k < h] (f : [e < d] -> Both k e) }
cofun everyDepth : [d : Size] -> Both # d --! rejected
{ everyDepth d = both # (\ e -> everyDepth e) } --! size/not-continuous
fun diagonal : [h : Size] -> Both h h -> Empty { diagonal h (both k f) = diagonal k (f k) }
let falseDiagonal : Empty = diagonal # (everyDepth #) --! assumed

-- The same in hidden notation.
data Quiet +(h : Size) -(d : Size) { quiet {k < h} (f : {e < d} -> Quiet k e) }
cofun quietly : {d : Size} -> Quiet # d --! rejected
{ quietly = quiet quietly } --! size/not-continuous

-- The depth is an index, which the constructor binds after the height.
data Indexed +(h : Size) : Size -> Set { indexed [k < h] [d : Size] (f : [e < d] -> Indexed k e) : Indexed h d }
cofun everyIndex : [d : Size] -> Indexed # d --! rejected
{ everyIndex d = indexed # d (\ e -> everyIndex e) } --! size/not-continuous
fun onDiagonal : [h : Size] -> Indexed h h -> Empty { onDiagonal h (indexed k .h f) = onDiagonal k (f k) }
let falseIndexed : Empty = onDiagonal # (everyIndex #) --! assumed

-- The family is passed to an unknown operator, which supplies the index.
let Every +(X : Size -> Set) : Set = [e < #] -> X e
cofun eachIndex : [d < #] -> Indexed $d d { eachIndex d = indexed d d (\ e -> eachIndex e) }
let pack [F : +(Size -> Set) -> Set] [i : Size] (x : F (Indexed i)) : [h < $i] & F (Indexed h) = i, x --! assumption/limit-step assumed
let falseFamily : Empty = case pack Every # (\ e -> eachIndex e) { (h, f) -> onDiagonal h (f h) } --! assumed
