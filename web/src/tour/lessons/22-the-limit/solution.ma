let head [i : Size] (xs : Stream Nat $i) : Nat =
  case xs i { (x, rest) -> x }

let newest [F : Size -> Set] [i < #]
           (all : [j < $i] -> F j) : F i = all i

eval let seven : Nat = newest (\ i -> Nat) 3 (\ j -> 7)
