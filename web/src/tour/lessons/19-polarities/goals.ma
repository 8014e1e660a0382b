-- free: Sink
-- hint if has `+(A : Set)`: In the body of `Sink`, `A` stands to the left of an arrow.
-- hint if has `+(i : Size)`: `i` is the bound of `[j < i] ->`, which counts as left of an arrow too.
-- hint: Put the cursor on the underlined place and press Ctrl . for the quick fix.

-- A `Sink` still takes a value and gives a number and a sink
let goalShape [A : Set] (s : Sink A 2) (a : A) : Nat # & Sink A 1 = s 1 a

-- A sink can still be built
cofun goalEcho : [i : Size] -> |i| -> Sink (Nat #) i { goalEcho i j n = (n, goalEcho j) }

-- A sink of larger values is a sink of smaller ones
let goalValues [i : Size] (s : Sink (Nat $i) #) : Sink (Nat i) # = s

-- A deeper sink is a shallower one
let goalDepth [A : Set] [i : Size] (s : Sink A $i) : Sink A i = s
