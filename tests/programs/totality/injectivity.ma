-- A data type that is injective in a large argument gives Russell's paradox, however the argument hides its size.

data Empty { }
data Unit { unit }
data Bool { true ; false }

let Tagged (A : Set 1) : Set 1 = A & Unit
data Paired : Set 1 { paired (p : Tagged (Set -> Set)) }
fun applyPaired : Paired -> Set -> Set { applyPaired (paired (F, u)) X = F X }
data I (x : Paired) { }
data R : Set -> Set { r [x : Paired] (no : applyPaired x (I x) -> Empty) : R (I x) }
let russell : Paired = paired (R, unit)
fun refute : R (I russell) -> Empty { refute (r _ no) = no (r russell no) } --! assumption/unproved-rule assumed
let falsePaired : Empty = refute (r russell refute) --! assumed

let Pick (b : Bool) : Set 1 = case b { true -> Set -> Set ; false -> Bool }
data Picked : Set 1 { picked (b : Bool) (p : Pick b) }
fun applyPicked : Picked -> Set -> Set { applyPicked (picked true F) X = F X ; applyPicked (picked false p) X = X }
data J (x : Picked) { }
data S : Set -> Set { s [x : Picked] (no : applyPicked x (J x) -> Empty) : S (J x) }
fun deny : S (J (picked true S)) -> Empty { deny (s _ no) = no (s (picked true S) no) } --! assumption/unproved-rule assumed

data Same (A : Set) : Set -> Set { same : Same A A }
data Large (A : Set 1) : Set 1 { large (a : A) }
data K (x : Large (Set -> Set)) { }
fun byParameter : (x, y : Large (Set -> Set)) -> Same (K x) (K y) -> Unit { byParameter x .x same = unit } --! assumption/unproved-rule assumed

-- Sound: the argument is small.
data Code { bool ; arrow (a, b : Code) }
data El (c : Code) { }
fun codes : (c, d : Code) -> Same (El c) (El d) -> El c -> El d { codes c .c same x = x }
