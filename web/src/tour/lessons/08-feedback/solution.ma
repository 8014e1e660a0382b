import Prelude

cofun triangles : Stream Nat
{ triangles =
    0 :: zipWith (+) triangles (from 1) }

cofun factorials : Stream Nat
{ factorials =
    1 :: zipWith (*) factorials (from 1) }

eval triangles
eval factorials
