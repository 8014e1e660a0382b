-- A constraint between constants is no obstacle to the kernel, whether it is true or false.

data Unit { unit }
data Bool { true ; false }

let same (g : (u : Unit) -> |1| <= |0| -> Bool) : (u : Unit) -> |1| <= |0| -> Bool = g
fun holds : (u : Unit) -> |2| <= |3| -> Bool { holds u = true }
eval let used : Bool = holds unit --! = true
fun never : (u : Unit) -> |3| < |2| -> Bool -> Bool { never u true = false ; never u false = true }
let follows : (u : Unit) -> |1| <= |0| -> Bool -> Bool = \ u b -> never u b
let dropped (p : (u : Unit) -> |1, 2| < |1, #| -> Bool) : Unit -> Bool = p
data Guarded : Set { guarded : (u : Unit) -> |0| < |1| -> Bool -> Guarded }
fun opened : Guarded -> Bool { opened (guarded u b) = b }

fail let unmet : Bool = never unit true
fail fun spins : (u : Unit) -> |1| <= |0| -> Bool { spins u = spins u }
