import Prelude

let square (n : Nat) : Nat = n * n

let cube (n : Nat) : Nat = ?

eval square 12
eval cube 3
