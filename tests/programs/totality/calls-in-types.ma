-- A function in an annotation or a signature has to descend, since a value can be taken out of such a type.

data Empty { }
data Unit { unit }
data Nat { zero ; succ (n : Nat) }
fun stuck : Empty -> Empty { stuck () }

-- A record and copatterns take the constructor's other arguments from the indices.
data Witness : Empty -> Set { witness (e : Empty) : Witness e }
fun byRecord : Empty { byRecord = case record { } : Witness byRecord { } } --! termination/no-descent rejected
fun byLet : Empty { byLet = let w : Witness byLet = record { } in case w { } } --! termination/no-descent rejected

data Tagged : Empty -> Set { tagged (e : Empty) (tag : Unit) : Tagged e } fields tag
mutual
{ data First { }
  fun byCopattern : Empty { byCopattern = case taken { } } --! termination/no-descent rejected
  fun taken : Tagged byCopattern { taken .tag = unit } --! rejected
}

-- No argument supplies a variable of the parameters.
data Both (a, b : Empty) { both : Both x x }
fun byParameter : Empty --! assumed
{ byParameter = let v : Both byParameter byParameter = both in case v : Both byParameter (stuck byParameter) { } } --! assumption/missing-case assumption/unproved-rule
mutual
{ data Second { }
  fun bySignature : Empty { bySignature = case blur both { } } --! assumption/missing-case assumed
  fun blur : Both bySignature bySignature -> Both bySignature (stuck bySignature) { blur v = v } --! assumed assumption/unproved-rule
}

-- What is inferred is a call too, even if it is found through such a variable.
data Phantom (e : Empty) { phantom }
fun abort : {e : Empty} -> Phantom e -> Empty { abort @() p }
fun byInference : Empty { byInference = let p : Phantom byInference = phantom in abort p } --! termination/no-descent rejected
data Holder (n : Nat) (e : Empty) { holder (p : Phantom x) : Holder zero x }
fun byGhost : Empty --! rejected
{ byGhost = case (zero, holder phantom) : (n : Nat) & Holder n byGhost { (_, holder p) -> abort p } } --! termination/no-descent

-- By eta a real value equals a mention of an empty type.
data Bool { true ; false }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
sized data B : Size -> Set { b [i : Size] : B $i }
fun T : Bool -> Set { T true = Unit ; T false = Empty }
fun bySingleton : Empty --! assumed
{ bySingleton =
    let g [k : Size] (y : <bySingleton : B 1>) (t : Bool) : [l : Size] -> |1| <= |l| -> T t = --! assumption/unproved-rule
      \ l -> case (y, t) : B l & Bool { (b j, true) -> unit }
    in g 1 (b 0) false 1 }
fun byEquation : Empty --! assumed
{ byEquation =
    let g (w : (y : B 1) & Id (B 1) byEquation y) (t : Bool) : [l : Size] -> |1| <= |l| -> T t = --! assumption/unproved-rule
      \ l -> case w { (_, refl) -> case w { (y, p) -> case (y, t) : B l & Bool { (b j, true) -> unit } } }
    in g (b 0, refl) false 1 }
data Other { other }
fun byClash : Empty --! assumed
{ byClash =
    let g (y : <byClash : Unit>) (p : Id Other byClash other) : Empty = case y : Unit { unit -> case p { } } --! assumption/unproved-rule
    in g unit refl }

-- The call in the index descends. One that does not is assumed, even if it is never taken out.
data Counted : Nat -> Set { counted (n : Nat) (mark : Unit) : Counted n } fields mark
fun count : Nat -> Nat
{ count zero = zero
; count (succ n) = case record { mark = unit } : Counted (count n) { counted _ u -> count n }
}
mutual
{ data Third { }
  fun size : Nat -> Nat { size n = n }
  fun marked : (n : Nat) -> Counted (size n) { marked n .mark = unit }
}
data Mention (n : Nat) { mention }
fun mentioned : Nat -> Nat { mentioned n = let m : Mention (mentioned n) = mention in n } --! assumption/unproved-rule assumed
data Holds (a, b : Nat) { holds (e : Empty) : Holds x x }
let refuted (a, b : Nat) (h : Holds a b) : Empty = case h { }
fun informed : Nat -> Bool -> Nat
{ informed zero t = zero
; informed (succ n) t = let m : Mention (informed n t) = mention in
    case t { true -> case (n, t) { (zero, true) -> n ; (succ k, true) -> k } ; false -> informed n t }
}
