-- A sized type whose constructors look at the size may gain values two steps past a limit, though none one step past.

data Unit { unit }
data Within -(m : Size) +(k : Size) { within : (u : Unit) -> |m| <= |k| -> Within m k }
sized data Late (m : Size) : Size -> Set { late [i : Size] (proof : [k < i] & Within m k) : Late m $i }
sized codata Ticks : Size -> Set { tick [i : Size] (next : Ticks i) : Ticks $i }
cofun ticks : [i : Size] -> Ticks i { ticks $j = tick j (ticks j) }

cofun oneStep : [m, i : Size] -> Late m $i -> Ticks i { oneStep m $j p = ticks $j }
cofun twoSteps : [m, i : Size] -> Late m $$i -> Ticks i { twoSteps m $j p = ticks $j } --! size/not-continuous rejected
cofun bySum : [m, n, i : Size] -> Late m (i + n) -> Ticks i { bySum m n $j p = ticks $j } --! size/not-continuous rejected
cofun byFactor : [m, i : Size] -> Late m (2 * i) -> Ticks i { byFactor m $j p = ticks $j } --! size/not-continuous rejected

-- The same holds of a variable that is in scope where the size is split.
cofun inScope : [m, i : Size] -> Late m $$i -> Ticks i --! assumed
{ inScope m i p = case i { $j -> ticks $j } } --! assumption/limit-step

-- Another sized type looks at the size too.
data Nat { zero ; succ (n : Nat) }
sized data Ord : Size -> Set { base [i : Size] : Ord $i ; sup [i : Size] (f : Nat -> Ord i) : Ord $i }
sized data Boxed : Size -> Set { boxed [i : Size] (o : Ord i) : Boxed $i }
cofun byContent : [i : Size] -> Boxed $$i -> Ticks i { byContent $j b = ticks $j } --! size/not-continuous rejected

-- Where the size serves the recursion alone, a finite tree gains nothing past the first limit.
sized data Tree : Size -> Set { leaf [i : Size] : Tree $i ; fork [i : Size] (l : Tree i) (r : Tree i) : Tree $i }
cofun finite : [n, i : Size] -> Tree ($$i + n) -> Ticks i { finite n $j t = ticks $j }
