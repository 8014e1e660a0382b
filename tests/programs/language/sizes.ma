-- Arithmetic and order on sizes. `Up` grows with its size, and `At` only respects equality.

data Bit { off ; on }
data N { o ; next (n : N) }
sized data Count : Size -> Set { none : [i : Size] -> Count $i ; more : [i : Size] -> Count i -> Count $i }
data Up +(i : Size) { up ; upper }
data At (i : Size) { at ; atop }

-- Normal forms.
let commutes (i, j : Size) (x : At (i + j)) : At (j + i) = x
let associates (i, j, k : Size) (x : At ((i + j) + k)) : At (i + (j + k)) = x
let unit (i : Size) (x : At (i + 0)) : At i = x
let numeral (x : At 2) : At $$0 = x
let absorbs (i : Size) (x : At $(max i (# + i))) : At # = x
let distributes (i, j, k : Size) (x : At ($(max i j) + k)) : At (max ($i + k) (j + $k)) = x
let dropsCopies (i : Size) (x : At (max i 0 i)) : At i = x
let stuckCall (f : Size -> Size) (i : Size) (x : Up (f i)) : Up $(f i) = x
let stuckCallsDiffer (f : Size -> Size) (i : Size) (x : Up (f i)) : Up (f $i) = x --! size/not-entailed rejected
let notEqual (i : Size) (x : At i) : At $i = x --! size/not-entailed rejected

-- Order without hypotheses.
let toLimit (i : Size) (x : Up i) : Up # = x
let fromZero (i : Size) (x : Up 0) : Up i = x
let fromOne (i : Size) (x : Up 1) : Up i = x --! size/not-entailed rejected
let fromLimit (i : Size) (x : Up #) : Up $i = x --! size/not-entailed rejected
let intoSum (i, j : Size) (x : Up i) : Up (i + j) = x
let outOfSum (i, j : Size) (x : Up (i + j)) : Up i = x --! size/not-entailed rejected
let intoMax (i, j : Size) (x : Up j) : Up (max i j) = x
let outOfMax (i, j : Size) (x : Up (max i j)) : Up i = x --! size/not-entailed rejected
let maxBelowSum (i, j : Size) (x : Up (max i j)) : Up (i + j) = x
let unrelated (i, j : Size) (x : Up i) : Up j = x --! size/not-entailed rejected

-- Hypotheses add up along a chain.
fun oneStep : [i : Size] -> [j < i] -> Up $j -> Up i { oneStep i j x = x }
fun overshoots : [i : Size] -> [j < i] -> Up $$j -> Up i { overshoots i j x = x } --! size/not-entailed rejected
fun twoSteps : [i : Size] -> [j < i] -> [k < j] -> Up $$k -> Up i { twoSteps i j k x = x }
fun weakStep : [i : Size] -> [j <= i] -> Up j -> Up i { weakStep i j x = x }
fun weakIsNotStrict : [i : Size] -> [j <= i] -> Up $j -> Up i { weakIsNotStrict i j x = x } --! size/not-entailed rejected
fun belowSuccessor : [i : Size] -> [j < $i] -> Up j -> Up i { belowSuccessor i j x = x }
fun cancels : [i, k : Size] -> [j < i] -> Up $(j + k) -> Up (i + k) { cancels i k j x = x }
fun sideFact : [i : Size] -> [j <= $i] -> Up j -> Up $$i { sideFact i j x = x }
fun falseGoal : [i : Size] -> [j <= $i] -> Up j -> Up i { falseGoal i j x = x } --! size/not-entailed rejected
fun height : [i : Size] -> [j < i] -> Up 1 -> Up i { height i j x = x }
fun siblings : [i : Size] -> [j < i] -> [k < i] -> Up j -> Up k { siblings i j k x = x } --! size/not-entailed rejected

-- An argument must be below its bound.
fun below : [i : Size] -> ([j < i] -> N) -> [k < i] -> N { below i f k = f k }
fun atBound : [i : Size] -> ([j < i] -> N) -> N { atBound i f = f i } --! size/not-entailed rejected
fun zeroMayNotBeBelow : [i : Size] -> ([j < i] -> N) -> N { zeroMayNotBeBelow i f = f 0 } --! size/not-entailed rejected
fun finite : ([j < #] -> At j) -> [i < #] -> At $i { finite f i = f $i }
fun finiteNumeral : ([j < #] -> At j) -> At 7 { finiteNumeral f = f 7 }
fun finiteByEdge : ([j < #] -> At j) -> [i : Size] -> [k < i] -> At k { finiteByEdge f i k = f k }
fun packs : [i : Size] -> [k < i] -> [j < i] & N { packs i k = k, o }
fun packsBound : [i : Size] -> [j < i] & N { packsBound i = i, o } --! size/not-entailed rejected

-- A `fun` or a `let` may not assume that there is a size below one that may be 0.
fun byPattern : [i : Size] -> [j < i] -> N { byPattern i j = o }
fun byLambda : [i : Size] -> [j < i] -> N { byLambda i = \ j -> o } --! size/unsatisfiable-bound rejected
cofun byCofun : [i : Size] -> [j < i] -> N { byCofun i = \ j -> o }
fun witnessed : [i : Size] -> [k < i] -> [j < i] -> N { witnessed i k = \ j -> o }
fun weakLambda : [i : Size] -> [j <= i] -> N { weakLambda i = \ j -> o }
fun successorLambda : [i : Size] -> [j < $i] -> N { successorLambda i = \ j -> o }
let limitLambda : [j < #] -> N = \ j -> o
fun finiteDoesNotHelp : [i < #] -> [j < i] -> N { finiteDoesNotHelp i = \ j -> o } --! size/unsatisfiable-bound rejected
let inTelescope [i : Size] [j < i] : N = o --! size/unsatisfiable-bound rejected
let inType (i : Size) : Set = [j < i] -> N --! size/unsatisfiable-bound rejected
fun inFunType : Size -> Set { inFunType i = [j < i] & N } --! size/unsatisfiable-bound rejected
cofun inLocalLet : [i : Size] -> N { inLocalLet i = let f : [j < i] -> N = \ j -> o in o } --! size/unsatisfiable-bound rejected
fun inCase : [i : Size] -> Count i -> N { inCase i c = case c { (none j) -> o ; (more j d) -> o } } --! size/unsatisfiable-bound rejected
cofun inCofunCase : [i : Size] -> Count i -> N { inCofunCase i c = case c { (none j) -> o ; (more j d) -> o } }
data InData (i : Size) { inData [j < i] }

-- A constraint is assumed by the definition and proved by its users.
fun needs : [i, j : Size] -> |j| < |i| -> Up $j -> Up i { needs i j x = x }
fun meets : [i < #] -> Up $i -> Up $i { meets i x = needs $i i x }
fun meetsUnlessLimit : [i : Size] -> Up $i -> Up $i { meetsUnlessLimit i x = needs $i i x } --! assumption/limit-step assumed
fun misses : [i : Size] -> Up $i -> Up i { misses i x = needs i i x } --! size/not-entailed rejected
fun weakly : [i, j : Size] -> |j| <= |i| -> Up j -> Up i { weakly i j x = x }
fun meetsWeakly : [i : Size] -> Up i -> Up i { meetsWeakly i x = weakly i i x }
fun cyclic : [i : Size] -> [j < i] -> |i| < |j| -> N { cyclic i j = o } --! size/contradiction rejected
fun unevenTuples : [i, j : Size] -> |i, j| < |i| -> N { unevenTuples i j = o } --! size/malformed-constraint rejected
let afterNoBinder : Set = |0| < |1| -> N --! size/malformed-constraint rejected
let notSizes : Set = (n : N) -> |n| < |n| -> N --! type/mismatch rejected
fun toBound : [i : Size] -> ([j : Size] -> |j| <= |i| -> N) -> [j : Size] -> |j| < |i| -> N { toBound i f = f }
fun fromBound : [i : Size] -> ([j : Size] -> |j| < |i| -> N) -> [j : Size] -> |j| <= |i| -> N --! rejected
{ fromBound i f = f } --! size/not-entailed
fun addsConstraint : [i : Size] -> ([j : Size] -> N) -> [j : Size] -> |j| < |i| -> N { addsConstraint i f = f }
fun dropsConstraint : [i : Size] -> ([j : Size] -> |j| < |i| -> N) -> [j : Size] -> N --! rejected
{ dropsConstraint i f = f } --! size/not-entailed

-- `_` is solved from the comparisons that it takes part in.
fun rebuilt : [i : Size] -> Count i -> Count i
{ rebuilt i (none j) = none _ ; rebuilt i (more j c) = more _ (rebuilt _ c) }
fun grown : [i : Size] -> Count i -> Count $i { grown i c = more _ c }
fun overgrown : [i : Size] -> Count i -> Count i { overgrown i c = more _ c } --! size/unsolvable rejected
fun crossed : [i, j : Size] -> Count i -> Count $j { crossed i j c = more _ c } --! size/unsolvable rejected
fun unbounded : Count # { unbounded = more _ (none _) }
let overgrownLet [i : Size] (c : Count i) : Count i = more _ c --! size/unsolvable rejected

-- Between lists of sizes, `<` is lexicographic and `<=` holds at every place.
fun before : [i, j, k, l : Size] -> |i, j| < |k, l| -> N { before i j k l = o }
let firstDecides : N = before 0 5 1 0
let firstRises : N = before 1 0 0 5 --! size/not-entailed rejected
fun within : [i, j, k, l : Size] -> |i, j| <= |k, l| -> N { within i j k l = o }
let everyPlace : N = within 0 5 1 5
let onePlace : N = within 0 5 1 0 --! size/not-entailed rejected
