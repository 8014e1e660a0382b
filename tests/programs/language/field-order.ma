-- The order of the clauses for fields does not matter, nor that of fields which do not depend on one another.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Same (A : Set) (a : A) : A -> Set { same : Same A a a }
record Square { square (width : Nat) (height : Nat) } fields width, height

record Lawful { lawful (op : Nat -> Nat) (law : Same Nat (op zero) zero) } fields op, law
fun lawFirst : Lawful { lawFirst .law = same ; lawFirst .op n = n }
fun mingled : Bool -> Lawful
{ mingled true .law = same ; mingled false .op n = zero ; mingled false .law = same ; mingled true .op n = n }
fail fun falseFirst : Lawful { falseFirst .law = same ; falseFirst .op n = succ n }

fun backwards : Square { backwards .width = backwards .height ; backwards .height = 3 }
eval let three : Nat = backwards .width --! = 3
record Box { box (base : Square) (depth : Nat) } fields base, depth
fun cube : Box { cube .base .width = cube .depth ; cube .base .height = cube .base .width ; cube .depth = 2 }
fail fun round : Box { round .base .width = round .depth ; round .base .height = zero ; round .depth = round .base .width }
fail fun viaWhole : Box { viaWhole .base = viaWhole .base ; viaWhole .depth = zero }
fail fun matched : Box { matched .base .width = matched .depth ; matched .base .height = zero
                       ; matched .depth = case matched .base { square w h -> w } }
record Claimed : Set 1 { claimed (Claim : Set) (proof : Claim) } fields Claim, proof
fail fun selfish : Claimed { selfish .Claim = Same (selfish .Claim) (selfish .proof) (selfish .proof) ; selfish .proof = same }

record Unital { unital (unit : Bool) (join : Bool -> Bool -> Bool) (left : (b : Bool) -> Same Bool (join unit b) b) }
  fields unit, join, left
fun both : Unital { both .left b = same ; both .unit = both .join true true ; both .join true b = b ; both .join false b = false }

-- A dot on a variable that is named like a field moves no clause.
record Witnessed { witnessed (bit : Bool) (sure : Same Bool bit bit) } fields bit, sure
fun inOrder : Bool -> (x, y : Bool) -> Same Bool x y -> Bool
{ inOrder true .sure sure same = true --! pattern/hides-definition
; inOrder c .bit bit same = false --! pattern/hides-definition
}
let asWritten : Same Bool (inOrder true true true same) true = same

-- A copattern that is named like a variable is moved all the same.
fun alike : Nat -> Lawful { alike law .law = same ; alike op .op n = n } --! pattern/hides-definition
fun dotted : (op, n : Nat) -> Same Nat op n -> Lawful
{ dotted op .op same .law = same ; dotted op .op same .op n = n } --! pattern/hides-definition
fail fun unlike : Nat -> Lawful { unlike law .law = same ; unlike op .op n = op }
fail fun circular : Nat -> Lawful { circular law .law = circular law .law ; circular op .op n = succ n }

-- A clause stays before those of a field that it does not depend on.
record Beside { beside (main : Bool) (aside : Bool) (reason : Same Bool main main) } fields main, aside, reason
fun apart : Bool -> Beside { apart x .aside = true ; apart true .main = true ; apart false .main = false ; apart x .reason = same }
let onVariable (y : Bool) : Same Bool (apart y .aside) true = same

-- The type of a field with no clause still mentions the earlier ones.
data Void { }
data Count { none ; onemore (n : Count) }
record Ahead { ahead (now : Count -> Void -> Bool) (next : (n : Count) (v : Void) -> <now (onemore n) v : Bool>) } fields now, next
fun climbs : Ahead { climbs .now none v = true ; climbs .now (onemore n) v = climbs .next n v } --! assumption/unproved-rule assumed
