import Prelude

cofun evens : Stream Nat -> Stream Nat
{ evens (x :: xs) = x :: evens (tail xs) }

fail cofun thin : Stream Nat
{ thin = 0 :: 1 :: evens thin }

cofun echo : Stream Nat
{ echo = 3 :: map (+ 3) echo }

let given : Nat = 4
