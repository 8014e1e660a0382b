data Nat { zero ; succ (n : Nat) }

data Step ++(Rest : Set)
{ stop ; more (n : Nat) (rest : Rest) }
