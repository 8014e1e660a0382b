-- Total even at #, because Stream is continuous.
let head [i : Size] (xs : Stream Nat $i) : Nat =
  case xs i { (x, rest) -> x }

-- At i = # this would conjure F # from the sizes below #.
let newest [F : Size -> Set] [i : Size]
           (all : [j < $i] -> F j) : F i = all i

eval let seven : Nat = newest (\ i -> Nat) 3 (\ j -> 7)
