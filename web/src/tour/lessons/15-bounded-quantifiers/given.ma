data Nat { zero ; succ (n : Nat) }

data List +(i : Size)
{ nil ; cons [j < i] (x : Nat) (xs : List j) }
