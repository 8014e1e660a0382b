data Nat { zero ; succ (n : Nat) }

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = [j < i] -> A & Stream A j }
