import Prelude

cofun evens : Stream Nat -> Stream Nat
{ evens (x :: xs) = x :: evens (tail xs) }

cofun thin : Stream Nat
{ thin = 0 :: 1 :: evens thin }

cofun echo : Stream Nat
{ echo = 3 :: map (+ head echo) echo }

let given : Nat = ?
