-- Equality of streams. `Eq` is too strict for them, since two different programs may give the same elements. A proof
-- of bisimilarity is itself infinite, and is valid because it is productive.

import Prelude

-- The type of proofs that two streams have the same elements. With a last argument `i`, the first `i` are the same.
sized codata Bisimilar (A : Set) (s : Stream A #) (t : Stream A #)
  -- The heads are equal, and the tails are bisimilar.
{ agree (heads : Eq A (head s) (head t)) (tails : Bisimilar A (tail s) (tail t))
} fields
  -- The proof that the first elements are equal.
  heads,
  -- The proof for the rest of the two streams, which is less deep by one.
  tails

-- A stream is bisimilar to itself.
cofun reflexive : {A : Set} {i : Size} (s : Stream A #) -> Bisimilar A s s i
{ reflexive s = agree refl (reflexive (tail s))
}

-- Bisimilarity holds from right to left too, to the same depth.
cofun symmetric : {A : Set} {i : Size} {s, t : Stream A #} -> Bisimilar A s t i -> Bisimilar A t s i
{ symmetric p = agree (sym (heads p)) (symmetric (tails p))
}

-- Two bisimilarities in a row make one. It keeps the depth, so a proof may use itself on either side.
cofun transitive : {A : Set} {i : Size} {s, t, u : Stream A #} ->
  Bisimilar A s t i -> Bisimilar A t u i -> Bisimilar A s u i
{ transitive p q = agree (trans (heads p) (heads q)) (transitive (tails p) (tails q))
}

-- Mapping a function over its own iteration starts the iteration one step later.
cofun mapIterate : {A : Set} {i : Size} (f : A -> A) (x : A) -> Bisimilar A (map f (iterate f x)) (iterate f (f x)) i
{ mapIterate f x = agree refl (mapIterate f (f x))
}
