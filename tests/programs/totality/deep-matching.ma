-- A pattern `.($ j)` skips the limits, where an infinitely branching value may have no smaller size to stand at.

data Empty { }
data Unit { unit }
data Nat { zero ; suc (n : Nat) }
data Same (i : Size) : Size -> Set { same : Same i i }
data Ty : Set 1 { ty (A : Set) }
sized data SNat : Size -> Set { z [i : Size] : SNat $i ; s [i : Size] (n : SNat i) : SNat $i }
data Less -(i : Size) +(k : Size) { less : (u : Unit) -> |i| < |k| -> Less i k }
fun irreflexive : [i, k : Size] -> Less i k -> Less i i -> Empty { irreflexive i k (less u) p = irreflexive i i p p }

fun fromNat : Nat -> SNat # { fromNat zero = z # ; fromNat (suc n) = s # (fromNat n) }
fun pred : [i : Size] -> SNat $$i -> SNat $i { pred i (z .($ i)) = z i ; pred i (s .($ i) n) = n }
let shift [i : Size] (f : Nat -> SNat $$i) : Nat -> SNat $i = \ n -> pred i (f (suc n))

-- `shift` of the identity is the identity, yet its type has a smaller size.
fun sibling : [i : Size] -> SNat i -> (Nat -> SNat $i) -> Unit --! rejected
{ sibling .($ j) (z j) f = unit --! size/not-continuous assumption/limit-step
; sibling .($ j) (s j n) f = sibling j n (shift j f) --! assumption/limit-step
}

-- The function is a sibling inside a constructor, and the match goes two levels deep.
sized data Ord : Size -> Set
{ nought [i : Size] : Ord $i
; next [i : Size] (a : Ord i) : Ord $i
; limit [i : Size] (f : Nat -> Ord i) : Ord $i
; pair [i : Size] (a : Ord i) (f : Nat -> Ord i) : Ord $i
}
fun before : [i : Size] -> Ord $$i -> Ord $i { before i (next .($ i) a) = a ; before i a = nought i }
fun fromIndex : Nat -> Ord # { fromIndex zero = nought # ; fromIndex (suc n) = next # (fromIndex n) }
fun deep : [i : Size] -> Ord i -> Unit --! assumed
{ deep .($ $ $ k) (pair .($ $ k) (next .($ k) (next k a)) f) = --! assumption/limit-step
    deep ($ $ k) (pair ($ k) (before k (f (suc (suc (suc zero))))) (\ n -> before k (f (suc n))))
; deep i a = unit
}

-- With a bound in place of the dot, nothing makes the sibling's size a successor.
fun bounded : [i : Size] -> Ord i -> Unit --! rejected
{ bounded i (pair j (next k (next m a)) f) =
    bounded j (pair k (before m (f (suc (suc (suc zero))))) (\ n -> before m (f (suc n)))) --! size/not-entailed
; bounded i a = unit
}

-- The size that the match decides is stored in the value, and the result speaks of it.
let Stored : Set 1 = (i : Size) & SNat i & Ty
fun storedSize : Stored -> Size { storedSize (i, n, A) = i }
fun storedIsFinite : (p : Stored) -> Less (storedSize p) # --! assumed
{ storedIsFinite (.($ j), z j, A) = less unit --! assumption/limit-step
; storedIsFinite (.($ j), s j n, A) = less unit --! assumption/limit-step
}
let storedLimit : Less # # = storedIsFinite (#, z #, ty Unit) --! assumed
let falseStored : Empty = irreflexive # # storedLimit storedLimit --! assumed

-- The size is erased, but an equation copies it to a stored one.
let Copied : Set 1 = [i : Size] & (k : Size) & Same i k & SNat i & Ty
fun copiedSize : Copied -> Size { copiedSize (i, k, rest) = k }
fun copiedIsFinite : (p : Copied) -> Less (copiedSize p) # --! assumed
{ copiedIsFinite (.($ j), .($ j), same, z j, A) = less unit --! assumption/limit-step
; copiedIsFinite (.($ j), .($ j), same, s j n, A) = less unit --! assumption/limit-step
}
let copiedLimit : Less # # = copiedIsFinite (#, #, same, z #, ty Unit) --! assumed
let falseCopied : Empty = irreflexive # # copiedLimit copiedLimit --! assumed

-- The size belongs to a constructor, whose index then passes it on.
data Sized : Size -> Set { withSize [i : Size] (n : SNat i) : Sized i }
fun indexIsFinite : [k : Size] -> Sized k -> Less k # --! assumed
{ indexIsFinite .($ j) (withSize .($ j) (z j)) = less unit --! assumption/limit-step
; indexIsFinite .($ j) (withSize .($ j) (s j n)) = less unit --! assumption/limit-step
}
let indexLimit : Less # # = indexIsFinite # (withSize # (z #)) --! assumed
let falseIndex : Empty = irreflexive # # indexLimit indexLimit --! assumed

-- The result speaks of the size directly.
fun isFinite : [i : Size] -> SNat i -> Less i # --! assumed
{ isFinite .($ j) (z j) = less unit --! assumption/limit-step
; isFinite .($ j) (s j n) = less unit --! assumption/limit-step
}
let falseFinite : Empty = irreflexive # # (isFinite # (z #)) (isFinite # (z #)) --! assumed
