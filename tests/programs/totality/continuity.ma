-- `#` stands for a bounded size only where the type is continuous. Each type here hides a part that is not.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Same (i : Size) : Size -> Set { same : Same i i }
data Ty : Set 1 { ty (A : Set) }
sized codata Stream ++(A : Set) : Size -> Set
{ cons [i : Size] (head : A) (tail : Stream A i) : Stream A $i } fields head, tail
fun absurd : [e : Empty] -> Empty { absurd () }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

-- `Above j` holds at `#` and nowhere below it.
let Above +(j : Size) : Set = [k < #] -> Less k j
let aboveAll : Above # = \ k -> less unit
fun noneAbove : ([j < #] & Above j) -> Empty { noneAbove (j, f) = irreflexive j j (f j) (f j) }

let falseDirect : Empty = noneAbove (#, aboveAll) --! size/not-continuous rejected

-- In a parameter of a data type.
data Box ++(A : Set) { box (a : A) }
fun unbox : ([j < #] & Box (Above j)) -> Empty { unbox (j, box f) = noneAbove (j, f) }
let falseParameter : Empty = unbox (#, box aboveAll) --! size/not-continuous rejected

-- In a parameter of a sized type.
fun first : ([j < #] & Stream (Above j) #) -> Empty { first (j, xs) = noneAbove (j, xs .head) }
cofun repeat : [A : Set] -> A -> [i : Size] -> Stream A i { repeat A a ($ i) = cons i a (repeat A a i) }
let falseStream : Empty = first (#, repeat (Above #) aboveAll #) --! size/not-continuous rejected

-- Behind a monotone variable.
let pack [F : +Size -> Set] [i : Size] (x : F i) : [j < $i] & F j = i, x --! assumption/limit-step assumed
let falseVariable : Empty = noneAbove (pack Above # aboveAll) --! assumed

-- The same in hidden notation.
let packHidden {F : +Size -> Set} {i : Size} (x : F i) : {j < $i} & F j = x --! assumption/limit-step assumed

-- Behind a function that is stuck.
fun Choose : Bool -> +Size -> Set { Choose true j = Above j ; Choose false j = Unit }
let packChosen (b : Bool) [i : Size] (x : Choose b i) : [j < $i] & Choose b j = i, x --! assumption/limit-step assumed
let falseStuck : Empty = noneAbove (packChosen true # aboveAll) --! assumed

-- By subtyping, with no size passed at all.
let narrow [i : Size] (p : [j <= i] & Above j) : [j < $i] & Above j = p --! assumption/limit-step assumed
let falseSubtyping : Empty = noneAbove (narrow # (#, aboveAll)) --! assumed

-- A constructor's own bound is no excuse when the type does not recur under it.
data Witness +(i : Size) { witness [j < i] (f : Above j) }
fun noWitness : Witness # -> Empty { noWitness (witness j f) = noneAbove (j, f) }
let falseConstructor : Empty = noWitness (witness # aboveAll) --! size/not-continuous rejected

-- Nor when it does recur.
data Witnesses +(i : Size) { none ; more [j < i] (f : Above j) (rest : Witnesses j) }
let oneWitness : Witnesses # = more # aboveAll none --! size/not-continuous rejected

-- The dual: each size below `#` has one above it.
let Exceeded -(j : Size) : Set = [k < #] & Less j k
let exceeded [j < #] : Exceeded j = $ j, less unit
fun limitExceeded : Exceeded # -> Empty { limitExceeded (k, p) = irreflexive k k p p }
let falseDual : Empty = limitExceeded (exceeded #) --! size/not-continuous rejected

-- A type that stores a size changes all the way up to `#`.
fun sizeIn : ((k : Size) & Ty) -> Size { sizeIn (k, A) = k }
cofun Holds : Size -> Set 1 { Holds i = (x : (k < #) & Ty) -> (y : (k < i) & Ty) & Same (sizeIn x) (sizeIn y) }
let packHolds [i : Size] (f : Holds i) : [j < $i] & Holds j = i, f --! assumption/limit-step assumed
fun sameIsLess : [i, j : Size] -> [k < j] -> Same i k -> Less i j { sameIsLess .k j k same = less unit }
fun notItself : [j : Size] -> ((y : (k < j) & Ty) & Same j (sizeIn y)) -> Empty
{ notItself j ((k, A), e) = irreflexive j j (sameIsLess j j k e) (sameIsLess j j k e) }
fun holdsTooMuch : ([j < #] & Holds j) -> Empty { holdsTooMuch (j, f) = absurd (notItself j (f (j, ty Unit))) }
let falseStored : Empty = holdsTooMuch (packHolds # (\ x -> x, same)) --! assumed
