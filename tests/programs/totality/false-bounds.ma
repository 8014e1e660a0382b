-- Functions on an empty range are all equal, so no equation moves to a type that differs in such a range.

data Bool { true ; false }
data Same ++(A : Set) (a : A) : A -> Set { same : Same A a a }
data Count +(i : Size) { none ; more [j < i] (n : Count j) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }

fun byBound : (f, g : [j < 2] -> Bool) -> Same ([j < 0] -> Bool) f g -> Same Bool (f 1) (g 1) --! assumed
{ byBound f .f same = same } --! assumption/unproved-rule

let Under -(i : Size) : Set = (b : Bool) -> |1| <= |i| -> Bool
fun byConstraint : (f, g : Under 1) -> Same (Under 0) f g -> Same Bool (f true) (g true) --! assumed
{ byConstraint f .f same = same } --! assumption/unproved-rule

cofun Some : +(i : Size) -> Set { Some i = [j < i] & Bool }
fun byDomain : (f, g : Some 1 -> Bool) -> Same (Some 0 -> Bool) f g -> Same Bool (f (0, true)) (g (0, true)) --! assumed
{ byDomain f .f same = same } --! assumption/unproved-rule

-- At depth 0 every two streams are equal.
sized codata Wave : Size -> Set { wave [i : Size] (now : Bool) (later : Wave i) : Wave $i } fields now, later
fun byDepth : (s, t : Wave #) -> Same (Wave 0) s t -> Same Bool (s .now) (t .now) --! assumed
{ byDepth s .s same = same } --! assumption/unproved-rule

-- Finite trees are equal in one way only, whatever their heights and their leaves.
fun byHeight : [i : Size] (m, n : Count i) -> Same (Count #) m n -> Same (Count #) n m { byHeight i m .m same = same }
data Row ++(A : Set) +(i : Size) { end ; cell [j < i] (x : A) (rest : Row A j) }
fun byLength : [i : Size] (a, b : Row (Bool -> Bool) i) -> Same (Row (Bool -> Bool) #) a b -> Same (Row (Bool -> Bool) #) b a
{ byLength i a .a same = same }

-- What a `case` learns at one size holds at another, unless an equation at the first size is part of it.
fun atAnotherSize : (g : [i : Size] -> ([j < i] -> Bool) & Bool) -> Same Bool (case g 1 { (f, b) -> b }) (case g 2 { (f, b) -> b })
{ atAnotherSize g = case g 0 { (f, b) -> same } }
fun throughEquation : (h : [j < 1] -> Bool) (g : [i <= 1] -> (f : [j < i] -> Bool) & Same ([j < 0] -> Bool) f h) -> --! assumed
  Same Bool (case g 1 { (f, e) -> f 0 }) (h 0)
{ throughEquation h g = case g 0 { (_, same) -> same } } --! assumption/unproved-rule

-- `box 0 f` equals `box 1 f`, so two boxes may be equal only by an empty range.
data Box { box [i : Size] (f : [j < i] -> Bool) }
fun unbox : (f, g : [j < 1] -> Bool) -> Same Box (box 1 f) (box 1 g) -> Same Bool (f 0) (g 0) --! assumed
{ unbox f .f same = same } --! assumption/unproved-rule

let Packed : Set = [i : Size] & Under i
fun unpair : (f, g : Under 1) -> Same Packed (1, f) (1, g) -> Same Bool (f true) (g true) --! assumed
{ unpair f .f same = same } --! assumption/unproved-rule

data Any : Set 1 { any [A : Set] (x : A) }
data SameAny (a : Any) : Any -> Set 1 { sameAny : SameAny a a }
fun unwrap : [A : Set] (x, y : A) -> SameAny (any A x) (any A y) -> Same A x y --! assumed
{ unwrap A x .x sameAny = same } --! assumption/unproved-rule

-- No erased part has a say in these equalities.
fun rest : (f : Bool -> Bool) (a, b : Row (Bool -> Bool) 1) ->
  Same (Row (Bool -> Bool) #) (cell 1 f a) (cell 1 f b) -> Same (Row (Bool -> Bool) #) a b
{ rest f a .a same = same }
fun tails : (s, t : Wave #) -> Same (Wave #) (wave # true s) (wave # true t) -> Same (Wave #) s t { tails s .s same = same }
