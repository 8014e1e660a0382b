data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero n = n ; add (succ m) n = succ (add m n) }

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = {j < i} -> A & Stream A j }
