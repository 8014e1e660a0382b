import Prelude

cofun triangles : Stream Nat
{ triangles =
    0 :: zipWith (+) triangles (from 1) }

cofun factorials : Stream Nat
{ factorials = ? }

eval triangles
eval factorials
