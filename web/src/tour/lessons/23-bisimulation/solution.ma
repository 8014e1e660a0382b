import Prelude
import Bisimilarity

let next (n : Nat) : Nat = succ n

cofun shift : (n : Nat) -> Bisimilar Nat
  (map next (from n)) (from (next n))
{ shift n = agree refl (shift (next n)) }
