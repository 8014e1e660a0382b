import Prelude

let square (n : Nat) : Nat = n * n

let cube (n : Nat) : Nat = n * square n

eval square 12
eval cube 3
