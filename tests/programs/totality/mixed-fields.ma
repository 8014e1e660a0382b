-- A clause for a whole value was checked as a whole. Its fields do not fit beside another clause's, where they depend.

data Empty { }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }

record Pointed : Set 1 { pointed (Carrier : Set) (point : Carrier) } fields Carrier, point
fun lost : Pointed { lost .Carrier = Empty ; lost = pointed Bool true } --! assumption/unproved-rule assumed

data Family : Set 1 { family (Member : Bool -> Set) (pick : Member true) } fields Member, pick
fun partly : Family --! assumed
{ partly .Member true = Empty
; partly = family (\ b -> Nat) zero --! assumption/unproved-rule
}

-- At any depth, and after arguments.
codata Outer : Set 1 { outer (inner : Pointed) (flag : Bool) } fields inner, flag
cofun deep : Outer { deep .inner .Carrier = Empty ; deep = outer (pointed Bool true) true } --! assumption/unproved-rule assumed
cofun middle : Outer --! assumed
{ middle .inner .Carrier = Empty
; middle .inner = pointed Nat zero --! assumption/unproved-rule
; middle .flag = true
}
fun sometimes : Bool -> Pointed --! assumed
{ sometimes false .Carrier = Empty
; sometimes b = pointed Bool b --! assumption/unproved-rule
}

-- The field that is depended on may be a record itself, given in part.
record Flags { flags (first : Bool) (second : Bool) } fields first, second
fun Holds : Bool -> Set { Holds true = Nat ; Holds false = Empty }
record Witnessed { witnessed (given : Flags) (witness : Holds (given .first)) } fields given, witness
fun flipped : Witnessed --! assumed
{ flipped .given .first = false
; flipped = witnessed (flags true true) zero --! assumption/unproved-rule
}

-- Fields on which nothing depends may be replaced, and so may all of a value.
fun updated : Flags -> Flags { updated old .first = true ; updated old = old }
fun apart : Bool -> Pointed
{ apart true .Carrier = Nat
; apart true .point = zero
; apart b = pointed Bool b
}

-- A field that has no clause yet is no postulate: it may still become a function type.
data Equal ++(A : Set) (a : A) : A -> Set { equal : Equal A a a }
record Former : Set 1
{ former (F : -Set -> Set) (narrow : (x, y : F Bool) -> Equal (F Empty) x y -> Equal (F Bool) x y) } fields F, narrow
fun lateField : Former --! assumed
{ lateField .narrow x .x equal = equal --! assumption/unproved-rule
; lateField .F A = A -> A -> Bool
}
