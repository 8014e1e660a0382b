-- Equality as a proposition. A proof by induction is a recursive function, so it is valid only if it terminates.

-- `Eq A a b` is the type of proofs that `a` and `b` are the same value of `A`.
data Eq (A : Set) (a : A) : A -> Set
  -- The proof for two terms that compute to the same value.
{ refl : Eq A a a
}

-- An equation holds from right to left too.
fun sym : {A : Set} {a, b : A} -> Eq A a b -> Eq A b a
{ sym refl = refl
}

-- Two equations in a row make one.
fun trans : {A : Set} {a, b, c : A} -> Eq A a b -> Eq A b c -> Eq A a c
{ trans refl q = q
}

-- A function gives equal results for equal arguments.
fun cong : {A, B : Set} (f : A -> B) {a, b : A} -> Eq A a b -> Eq B (f a) (f b)
{ cong f refl = refl
}

-- What holds of a value holds of any that equals it.
fun subst : {A : Set} (P : A -> Set) {a, b : A} -> Eq A a b -> P a -> P b
{ subst P refl p = p
}
