-- A constructor's type may rely on functions of its block, but not on those that build its values.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Same (A : Set) (a : A) : A -> Set { same : Same A a a }
data Proof [e : Unit] { proof }

mutual
{ data Erased { erased (b : Bool) (p : Proof (evidence b)) ; plain } --! assumption/unproved-rule assumed
  fun use : Erased -> Unit { use e = unit } --! assumed
  fun evidence : Bool -> Unit { evidence b = use plain } --! assumed
}

mutual
{ data Kept { kept (p : Same Unit (first true) unit) ; other } --! assumption/unproved-rule assumed
  fun drop : Kept -> Unit { drop k = unit } --! assumed
  fun made : Kept { made = other } --! assumed
  fun first : Bool -> Unit { first b = drop made } --! assumed
}

-- Taking values apart is induction-recursion, and other functions of the block may build them.
mutual
{ data Code { unitCode ; pairCode (a : Code) (b : Meaning a -> Code) }
  fun Meaning : Code -> Set { Meaning unitCode = Unit ; Meaning (pairCode a b) = (x : Meaning a) & Meaning (b x) }
  fun square : Code -> Code { square a = pairCode a (\ x -> a) }
}

-- In an annotation or a signature a function has to descend as in a call.
fun smaller : Nat -> Nat { smaller zero = zero ; smaller (succ n) = let p : Same Nat (smaller n) (smaller n) = same in n }
fun level : Nat -> Nat { level n = let p : Same Nat (level n) (level n) = same in n } --! assumption/unproved-rule assumed
mutual
{ data Marker { marker }
  fun value : Nat -> Nat { value zero = zero ; value (succ n) = case law n { same -> n } }
  fun law : (n : Nat) -> Same Nat (value n) (value n) { law n = same }
}
mutual
{ data Flag { flag }
  fun early : Nat -> Nat { early zero = zero ; early (succ n) = case ahead n { same -> n } } --! assumed
  fun ahead : (n : Nat) -> Same Nat (early (succ n)) (early (succ n)) { ahead n = same } --! assumption/unproved-rule assumed
}
