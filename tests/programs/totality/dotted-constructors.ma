-- A dotted constructor is not tested, so what it would teach must not help to confirm it.

data Empty { }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Box ++(A : Set) { box (out : A) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data V : Bool -> Set { vt : V true ; vf : V false }
data IsVt : V true -> Set { it : IsVt vt }
fun T : Bool -> Set { T true = Bool ; T false = Empty }

-- Through an index of the confirming pattern, on either side.
fun norm : (b : Bool) -> V b -> V true { norm true v = v ; norm false v = vt }
fun byIndex : [b : Bool] -> [v : V b] -> IsVt (norm b v) -> T b { byIndex _ .vt it = true } --! pattern/unforced-dot rejected
fun pick : (b : Bool) -> V b { pick true = vt ; pick false = vf }
fun byOtherSide : [b : Bool] -> [v : V b] -> Id (V b) (pick b) v -> T b { byOtherSide _ .vt refl = true } --! assumption/unproved-rule assumed

-- Through its type, or that of a pattern round it.
fun Proof : (b : Bool) -> V b -> Set { Proof true v = Box (IsVt v) ; Proof false v = Box (IsVt vt) }
fun byType : [b : Bool] -> [v : V b] -> Proof b v -> T b { byType _ .vt (box it) = true } --! assumption/missing-case assumption/unproved-rule assumed
fun Rest : (b : Bool) -> V b -> Set { Rest true v = IsVt v -> Bool ; Rest false v = IsVt vt -> Empty }
fun byResult : [b : Bool] -> [v : V b] -> Rest b v { byResult _ .vt it = true } --! assumption/missing-case assumption/unproved-rule assumed

-- Through what a nested pattern teaches.
data Wrap (b : Bool) { wrap (v : V b) ; other }
fun flat : (b : Bool) -> Wrap b -> Wrap true { flat true w = w ; flat false w = wrap vt }
data IsWrapVt : Wrap true -> Set { isWrapVt : IsWrapVt (wrap vt) }
fun byNested : [b : Bool] -> [w : Wrap b] -> IsWrapVt (flat b w) -> T b { byNested _ (.wrap .vt) isWrapVt = true } --! assumption/unproved-rule assumed

-- Sound: the confirming pattern gives the same equations.
data Shows : (b : Bool) -> V b -> Set { showsTrue : Shows true vt ; showsFalse : Shows false vf }
fun confirmed : [b : Bool] -> [v : V b] -> Shows b v -> Bool
{ confirmed _ .vt showsTrue = true ; confirmed _ .vf showsFalse = false }

data Vec ++(A : Set) : Nat -> Set { nil : Vec A zero ; cons [n : Nat] (x : A) (xs : Vec A n) : Vec A (succ n) }
data Every (A : Set) (P : A -> Set) : (n : Nat) -> Vec A n -> Set
{ none : Every A P zero nil
; more [n : Nat] [x : A] [xs : Vec A n] (p : P x) (ps : Every A P n xs) : Every A P (succ n) (cons n x xs)
}
fun length : [A : Set] -> [P : A -> Set] -> [n : Nat] -> [v : Vec A n] -> Every A P n v -> Nat
{ length A P _ .nil none = zero
; length A P _ (.cons n x xs) (more .n .x .xs p ps) = succ (length A P n xs ps)
}
