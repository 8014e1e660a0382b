-- What is inferred from an erased argument of another type must be erased just where its own type says so.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Tag [A : Set] [a : A] { tag }

let call (f : Bool -> Bool) (t : Tag (Bool -> Bool) f) : Bool = f false
let erasedLambda : Tag ([Bool] -> Bool) (\ b -> true) = tag
let byLambda : Bool = call _ erasedLambda --! inference/undetermined rejected

let take (p : Bool & Unit) (t : Tag (Bool & Unit) p) : Bool & Unit = p
let erasedPair : Tag ([Bool] & Unit) (true, unit) = tag
let byPair : Bool & Unit = take _ erasedPair --! inference/undetermined rejected

let inner (p : Unit & Bool & Unit) (t : Tag (Unit & Bool & Unit) p) : Unit = unit
let erasedInside : Tag (Unit & [Bool] & Unit) (unit, true, unit) = tag
let byPart : Unit = inner _ erasedInside --! inference/undetermined rejected

let pass (f : (Bool -> Bool) -> Bool) (t : Tag ((Bool -> Bool) -> Bool) f) : Bool = f (\ b -> b)
let erasedArgument : Tag (([Bool] -> Bool) -> Bool) (\ f -> f true) = tag
let byArgument : Bool = pass _ erasedArgument --! inference/undetermined rejected

-- Sound: the marks agree.
let lambda : Bool = let t : Tag (Bool -> Bool) (\ b -> b) = tag in call _ t
let hide (p : [Bool] & Unit) (t : Tag ([Bool] & Unit) p) : [Bool] & Unit = p
let pair : [Bool] & Unit = hide _ erasedPair
