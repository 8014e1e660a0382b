-- Semi-continuity: which types allow a step at the limit size, and which a successor pattern.

data Bit { off ; on }
data N { o ; next (n : N) }
data One { one }
data Void { }
sized data Count : Size -> Set { none : [i : Size] -> Count $i ; more : [i : Size] -> Count i -> Count $i }
sized codata Flow : Size -> Set
{ emit : [i : Size] -> (now : N) -> (later : Flow i) -> Flow $i } fields now, later
data Option ++(T : Set) { absent ; present (x : T) }
data Row ++(T : Set) { end ; item (x : T) (rest : Row T) }
data Both ++(S, T : Set) { both (first : S) (second : T) }

-- `#` may be packed below `#` when the rest of the pair is lower semi-continuous.
let packData (x : Count #) : [j < #] & Count j = #, x
let packCodata (x : Flow #) : [j < #] & Flow j = #, x
let packConstant : [j < #] & N = #, o
let packOption (x : Option (Count #)) : [j < #] & Option (Count j) = #, x
let packPair (x : Count #) : [j < #] & Count j & Count j = #, x, x
let packTuple (x : Both (Count #) N) : [j < #] & Both (Count j) N = #, x
let packAntitone (f : Count # -> N) : [j < #] & (Count j -> N) = #, f
let packFunction (f : N -> Count #) : [j < #] & (N -> Count j) = #, f --! size/not-continuous rejected
let packUnknown (F : +Size -> Set) (x : F #) : [j < #] & F j = #, x --! size/not-continuous rejected

-- A function on sizes below `#` may be applied to `#` when its result is upper semi-continuous.
let useCodata (f : [j < #] -> Flow j) : Flow # = f #
let useData (f : [j < #] -> Count j) : Count # = f #
let useFunction (f : [j < #] -> Count j -> Flow j) : Count # -> Flow # = f #
let useTuple (f : [j < #] -> Both (Flow j) (Count j)) : Both (Flow #) (Count #) = f #
let useMonotone (F : +Size -> Set) (f : [j < #] -> F j) : F # = f #
let useAntitone (F : -Size -> Set) (f : [j < #] -> F j) : F # = f # --! size/not-continuous rejected
let useHigherOrder (f : [j < #] -> (N -> Count j) -> N) : (N -> Count #) -> N = f # --! size/not-continuous rejected

-- A successor pattern needs a `cofun` whose result ends in codata of that depth.
cofun zeros : [i : Size] -> Flow i { zeros $i = emit i o (zeros i) }
cofun constant : [i : Size] -> N -> Flow i { constant $i n = emit i n (constant i n) }
cofun copy : [i : Size] -> Flow i -> Flow i { copy $i (emit .i n f) = emit i n (copy i f) }
cofun twoFlows : [i : Size] -> Both (Flow i) (Flow i) { twoFlows $i = both (zeros $i) (zeros $i) }
cofun byCase : [i : Size] -> Flow i { byCase i = case i { $j -> emit j o (byCase j) } }
cofun upTo : [i : Size] -> [j <= i] -> Flow j { upTo $i j = zeros j }
fun inFun : [i : Size] -> Flow i { inFun $i = emit i o (inFun i) } --! pattern/successor rejected
cofun nested : [i : Size] -> Flow i { nested $$i = emit $i o (emit i o (nested i)) } --! pattern/successor rejected
cofun intoData : [i : Size] -> Count i { intoData $i = more i (intoData i) } --! size/not-continuous rejected
cofun intoConstant : [i : Size] -> N { intoConstant $i = intoConstant i } --! size/not-continuous rejected
cofun intoMixed : [i : Size] -> Both N (Flow i) { intoMixed $i = both o (zeros $i) } --! size/not-continuous rejected
cofun intoSuccessor : [i : Size] -> Flow $i { intoSuccessor $i = emit $i o (intoSuccessor i) } --! size/not-continuous rejected
cofun otherDepth : [i, k : Size] -> Flow k { otherDepth $i k = otherDepth i k } --! size/not-continuous rejected
cofun badArgument : [i : Size] -> (N -> Count i) -> Flow i { badArgument $i f = zeros $i } --! size/not-continuous rejected
cofun caseIntoData : [i : Size] -> Count i { caseIntoData i = case i { $j -> none j } } --! size/not-continuous rejected
cofun atNumber : N -> Flow # { atNumber $n = zeros # } --! pattern/successor rejected
record Endless { endless (again : Endless) }
cofun intoEndless : [i : Size] -> Endless { intoEndless $i = intoEndless i } --! size/not-continuous rejected
