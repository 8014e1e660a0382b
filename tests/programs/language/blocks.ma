-- Mutual blocks and modifiers.

data Bit { off ; on }
data N { o ; next (n : N) }
data One { one }
data Void { }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }

-- Bodies of functions see the whole block. Signatures do not see one another.
mutual { fun even : N -> Bit { even o = on ; even (next n) = odd n }
         fun odd : N -> Bit { odd o = off ; odd (next n) = even n } }
mutual { fun Ty : N -> Set { Ty n = N }  fun ofTy : Ty o -> N { ofTy x = o } } --! scope/unknown-name rejected
mutual { fun mixedA : N { mixedA = o }  cofun mixedB : N { mixedB = o } } --! scope/mutual-member
mutual { fun withLet : N { withLet = o }  let inBlock : N = o } --! scope/mutual-member
mutual { let first : N = o } --! scope/mutual-member
mutual { } --! scope/mutual-member
mutual { fun twin : N { twin = o }  fun twin : N { twin = o } } --! scope/duplicate rejected

-- Either every function has a measure, all of one length, or none has.
mutual { fun m1 : [i : Size] -> |i| -> N { m1 i = o }  fun m2 : [i : Size] -> N { m2 i = o } } --! termination/unlike-measures rejected
mutual { fun m3 : [i : Size] -> |i| -> N { m3 i = o }  fun m4 : [i : Size] -> |i, 0| -> N { m4 i = o } } --! termination/unlike-measures rejected

-- A block that starts with a data type may hold functions too, which gives induction-recursion.
mutual
{ data Code { bits ; arrow (a : Code) (b : Meaning a -> Code) }
  fun Meaning : Code -> Set { Meaning bits = Bit ; Meaning (arrow a b) = (x : Meaning a) -> Meaning (b x) }
}
let negate : Meaning (arrow bits (\ b -> bits)) = \ b -> case b { off -> on ; on -> off }
mutual { data Outer { outer (x : Inner) }  mutual { data Inner { stop ; inner (x : Outer) } } }
mutual { data Wood { wood (t : Trunk) }  codata Trunk { trunk (w : Wood) } }
mutual { data Ahead : Behind -> Set { }  data Behind { } } --! scope/unknown-name rejected
mutual { data Seen { seen }  data Sees : Eq Seen seen seen -> Set { } } --! scope/unknown-name rejected
mutual { data Before { before }  data After { after (p : Eq Before before before) } }
mutual { data Soon { soon (p : Eq Late tardy tardy) }  data Late { tardy } } --! scope/unknown-name rejected
mutual { data D1 { d1 }  fun Of : D1 -> Set { Of d1 = N }  fun use : (d : D1) -> Of d { use d1 = o } }
mutual { data D2 { d2 }  let notHere : N = o } --! scope/mutual-member
mutual { data D3 { d3 }  fail fun nor : N { nor = on } } --! scope/mutual-member
mutual { data D5 { d5 }  pattern p5 = o } --! scope/mutual-member
mutual { data D6 { d6 }  trustme fun t6 : N { t6 = o } } --! scope/mutual-member assumption/trustme assumed
mutual { data D7 { d7 }  fun spin : N -> Void { spin n = spin n } } --! termination/no-descent rejected
mutual { data D8 { d8 }  fun proof : Eq N o o { proof = same } }
let usableLater : Eq N o o = proof

-- `check` and `fail` forget what they hold.
check let passing : N = o
let afterCheck : N = passing --! scope/unknown-name rejected
let passing : Bit = on
check let failing : N = on --! type/foreign-constructor rejected
fail let refused : N = on
let refused : N = o
fail let fine : N = o --! type/unexpected-success
fail fun endless : N { endless = endless }
fail data Negative { negative (f : Negative -> N) }
fail let outOfScope : N = nowhere --! scope/unknown-name
fail fun scopeInPattern : N -> N -> N { scopeInPattern n n = n } --! scope/nonlinear-pattern
fail { let good : N = o  let bad : N = on }
fail fail let doubly : N = o
fail check let checked : N = on
check { let user : N = used  let used : N = o }
check { }
fail { } --! type/unexpected-success

-- `trustme` turns mismatches and missing descents into warnings, and keeps the definition.
trustme let cast (b : Bit) : N = b --! assumption/trustme type/mismatch assumed
let usesCast : N = cast on --! assumed
trustme fun forever : N -> N { forever n = forever n } --! assumption/trustme termination/no-descent assumed
trustme data Knot { knot (f : Knot -> N) } --! assumption/trustme polarity/not-positive assumed
trustme let leak [n : N] : N = n --! assumption/trustme polarity/erased assumed
trustme fun notEmpty : N -> Void { notEmpty () } --! assumption/trustme pattern/not-absurd assumed
trustme fun unsolved : N -> N { unsolved .(o) = o } --! assumption/trustme pattern/unforced-dot assumed
trustme let big : Set = Set --! assumption/trustme type/universe assumed
trustme fail let softened (b : Bit) : N = b --! type/unexpected-success

-- It does not excuse a term that has no meaning.
trustme let unknown : N = nowhere --! assumption/trustme scope/unknown-name rejected
trustme let notAType : o = o --! assumption/trustme type/foreign-constructor rejected
trustme let applied (n : N) : N = n n --! assumption/trustme type/not-a-function rejected
trustme let foreign : N = on --! assumption/trustme type/foreign-constructor rejected
trustme let uninferable = \ x -> x --! assumption/trustme inference/undetermined rejected
trustme fun noBody : N -> N { noBody n } --! assumption/trustme pattern/right-hand-side rejected
trustme data Stray { stray : N } --! assumption/trustme data/malformed rejected
