import Prelude

cofun blink : Stream Nat
{ blink = 0 :: 1 :: blink }

cofun doubling : Nat -> Stream Nat
{ doubling n = doubling n }

eval blink
eval doubling 1
