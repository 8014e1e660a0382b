-- Measures, admissibility and size-change termination.

data Bit { off ; on }
data N { o ; next (n : N) }
data One { one }
data Void { }
sized data Count : Size -> Set { none : [i : Size] -> Count $i ; more : [i : Size] -> Count i -> Count $i }
sized codata Flow : Size -> Set
{ emit : [i : Size] -> (now : N) -> (later : Flow i) -> Flow $i } fields now, later
data Nat +(i : Size) { z ; s [j < i] (n : Nat j) }

-- With a measure, every call must lower it, in lexicographic order.
fun down : [i : Size] -> |i| -> Nat i -> N { down i z = o ; down i (s j n) = down j n }
fun level : [i : Size] -> |i| -> Nat i -> N { level i z = o ; level i (s j n) = level i n } --! termination/no-descent rejected
fun structural : [i : Size] -> |i| -> N -> N { structural i o = o ; structural i (next n) = structural i n } --! termination/no-descent rejected
fun resets : [i, k : Size] -> |i, k| -> Nat i -> N { resets i k z = o ; resets i k (s j n) = resets j # n }
fun second : [i, k : Size] -> |i, k| -> Nat k -> N { second i k z = o ; second i k (s l n) = second i l n }
fun raisesFirst : [i, k : Size] -> |i, k| -> Nat k -> N --! rejected
{ raisesFirst i k z = o ; raisesFirst i k (s l n) = raisesFirst # l n } --! termination/no-descent
fun partly : [i : Size] -> |i| -> Nat i -> N
{ partly i z = o ; partly i (s j n) = let f : Nat j -> N = partly j in f n }
fun escapes : [i : Size] -> |i| -> N { escapes i = let f : [j : Size] -> N = escapes in f i } --! termination/no-descent rejected
mutual
{ fun hand : [i : Size] -> |i, 1| -> Nat i -> N { hand i n = over i n }
  fun over : [i : Size] -> |i, 0| -> Nat i -> N { over i z = o ; over i (s j n) = hand j n }
}
mutual { fun tie : [i : Size] -> |i| -> N { tie i = tied i }  fun tied : [i : Size] -> |i| -> N { tied i = o } } --! termination/no-descent rejected
let invisibleOutside : [i : Size] -> Nat i -> N = down

-- A measure stands once, among the outer arrows of a function, after arguments that every clause names.
fun twoMeasures : [i : Size] -> |i| -> |i| -> N { twoMeasures i = o } --! termination/misplaced-measure rejected
fun inDomain : ([i : Size] -> |i| -> N) -> N { inDomain f = o } --! termination/misplaced-measure rejected
let inLet : [i : Size] -> |i| -> N = \ i -> o --! termination/misplaced-measure rejected
data InData { inData : [i : Size] -> |i| -> InData } --! termination/misplaced-measure rejected
fun ofNumber : (n : N) -> |n| -> N { ofNumber n = o } --! type/mismatch rejected
fun unreached : [i : Size] -> |i| -> N { unreached = \ i -> o } --! termination/measure-unreached rejected

-- Without one, some argument must shrink round every cycle of calls.
fun shrinks : N -> N { shrinks o = o ; shrinks (next n) = shrinks n }
fun stays : N -> N { stays n = stays n } --! termination/no-descent rejected
fun grows : N -> N { grows o = o ; grows (next n) = grows (next (next n)) } --! termination/no-descent rejected
fun rebuilds : N -> N { rebuilds (next (next n)) = rebuilds (next n) ; rebuilds n = o }
fun swaps : N -> N -> N { swaps o n = n ; swaps (next m) n = swaps n m }
fun onlySwaps : N -> N -> N { onlySwaps m n = onlySwaps n m } --! termination/no-descent rejected
fun seesaw : N -> N -> N --! rejected
{ seesaw (next m) n = seesaw m (next n) ; seesaw o (next n) = seesaw (next o) n ; seesaw o o = o } --! termination/no-descent
fun viaCall : N -> N { viaCall o = o ; viaCall (next n) = viaCall (shrinks n) } --! termination/no-descent rejected
fun unapplied : N -> N { unapplied n = let f : N -> N = unapplied in o } --! termination/no-descent rejected
fun inErased : ([N] -> N) -> N { inErased f = f (inErased f) } --! termination/no-descent rejected
fun InArrow : N -> Set { InArrow n = InArrow n -> N } --! termination/no-descent rejected
fun component : N & N -> N -> N { component (m, n) o = o ; component (m, n) (next k) = component (n, m) k }
data Limbs { tip ; limbs (f : N -> Limbs) }
fun applied : Limbs -> N { applied tip = o ; applied (limbs f) = applied (f o) }
mutual
{ fun descends : N -> N { descends (next (next n)) = ascends n ; descends n = o }
  fun ascends : N -> N { ascends n = descends (next n) }
}
mutual
{ fun falls : N -> N { falls (next n) = rises n ; falls o = o } --! termination/no-descent rejected
  fun rises : N -> N { rises n = falls (next n) } --! rejected
}

-- Sizes shrink too, by their bounds.
fun bySize : [i : Size] -> Count i -> N { bySize i (none j) = o ; bySize i (more j c) = bySize j c }
cofun ByBinder : Size -> Set { ByBinder i = [j < i] -> ByBinder j }
cofun ByWeakBinder : Size -> Set { ByWeakBinder i = [j <= i] -> ByWeakBinder j } --! termination/no-descent rejected
fun belowSuccessor : [i : Size] -> [j < $i] -> N { belowSuccessor i j = belowSuccessor j j } --! termination/no-descent rejected

-- Nothing under a coinductive constructor is smaller, and a constructor guards nothing by itself.
codata Forever { tick (rest : Forever) }
fun drains : Forever -> Void { drains (tick f) = drains f } --! termination/no-descent rejected
cofun ticks : Forever { ticks = tick ticks } --! termination/no-descent rejected
data Finite { wrap (n : N) }
codata Infinite { wrap (again : Infinite) }
fun overloaded : Infinite -> Void { overloaded (wrap x) = overloaded x } --! termination/no-descent rejected

-- A dot pattern `.($j)` is a descent only if the type is admissible at that size.
fun admissible : [i : Size] -> Count i -> Count i
{ admissible .($j) (none j) = none j ; admissible .($j) (more j c) = admissible j c }
fun inadmissible : [i : Size] -> Count i -> (N -> Count i) -> N --! rejected
{ inadmissible .($j) (more j c) f = inadmissible j c (\ n -> c) ; inadmissible i c f = o } --! size/not-continuous assumption/limit-step

-- A recursive `cofun` unfolds no more freely for having a measure.
data Light { on ; off }
data Equal (A : Set) (a : A) : A -> Set { equal : Equal A a a }
let itself (b : Light) : Light = b
cofun Lights : -(i : Size) -> |i| -> Set { Lights i = [j < i] -> Light & Lights j }
cofun Others : -(i : Size) -> |i| -> Set { Others i = [j < i] -> Light & Others j }
cofun blink : [i : Size] -> |i| -> Light -> Light -> Lights i
{ blink i on b = \ j -> b, blink j off b ; blink i off b = \ j -> off, blink j on b }
let sameArgument (b : Light) : Equal (Lights #) (blink # on (itself b)) (blink # on b) = equal
let otherType (s : Lights #) : Others # = s --! type/mismatch rejected
