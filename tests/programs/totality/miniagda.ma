-- Programs that MiniAgda accepts although they are unsound, and accidents of its implementation.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; suc (n : Nat) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
sized data SNat : Size -> Set { z [i : Size] : SNat $i ; s [i : Size] (n : SNat i) : SNat $i }
sized codata Stream ++(A : Set) : Size -> Set
{ cons [i : Size] (head : A) (tail : Stream A i) : Stream A $i } fields head, tail

-- A measure is lexicographic: a later size cannot make up for an earlier one that grows.
let single : SNat # = s # (z #)
fun anyPosition : [i, j : Size] -> |i, j| -> Bool -> SNat i -> SNat j -> Unit --! rejected
{ anyPosition i j true m (s k n) = anyPosition # k false single n --! termination/no-descent
; anyPosition i j false (s k m) n = anyPosition k # true m single
; anyPosition i j b m n = unit
}

-- A function in a block of data is checked for termination, and its signature means what it says.
mutual {
  data Token { token }
  fun inBlock : Nat -> Empty { inBlock n = inBlock n } --! termination/no-descent rejected
  fun reflexive : Id Nat zero zero { reflexive = refl }
}
let usable : Id Nat zero zero = reflexive

-- A clause does not fire while an earlier one is stuck.
fun isZero : Nat -> Bool { isZero zero = true ; isZero n = false }
let neverZero (n : Nat) : Id Bool (isZero n) false = refl --! type/mismatch rejected
let falseStuck : Id Bool true false = neverZero zero --! assumed

-- Different variables may be equal.
fun successors : (n, m : Nat) -> Id Nat (suc n) (suc m) -> Empty { successors n m () } --! pattern/not-absurd rejected
let falseAbsurd : Empty = successors zero zero refl --! assumed

-- A `$` pattern must be on the depth of the result.
cofun otherDepth : [i, k : Size] -> Stream Empty k { otherDepth ($ i) k = otherDepth i k } --! size/not-continuous rejected
let falseDepth : Empty = otherDepth # # .head --! assumed

-- A singleton in a domain is contravariant.
let widen (f : <zero : Nat> -> Nat) : Nat -> Nat = f --! type/mismatch rejected
let narrow (f : Nat -> Nat) : <zero : Nat> -> Nat = f

-- A constructor is coinductive by its own type, not by the first type to use its name.
data First { shared (n : Nat) }
sized codata Second : Size -> Set { shared [i : Size] (rest : Second i) : Second $i }
cofun second : [i : Size] -> Second i { second ($ i) = shared i (second i) }
fun overloaded : Second # -> Empty { overloaded (shared .# rest) = overloaded rest } --! termination/no-descent rejected
let falseOverloaded : Empty = overloaded (second #) --! assumed

-- The sizes of a `let` are solved at once.
let grow [i : Size] (n : SNat i) : SNat i = s _ n --! size/unsolvable rejected

-- `CoSet` is a small universe.
data Large : CoSet # { large : Set -> Large } --! type/universe rejected

-- A block defines a name once, and a synonym takes just its arguments.
mutual {
  fun twin : Bool { twin = true }
  fun twin : Bool { twin = false } --! scope/duplicate rejected
}
pattern one = suc zero
let surplus : Nat = one zero --! pattern/arity rejected

-- Checking ends on a false goal beside a side fact, and on a record that holds itself.
fun sideFact : [i : Size] -> [j <= $i] -> SNat j -> SNat i { sideFact i j n = n } --! size/not-entailed rejected
record Itself { itself (inner : Itself) }
cofun endless : [i : Size] -> Itself { endless ($ i) = endless i } --! size/not-continuous rejected
