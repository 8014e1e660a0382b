cofun plus : {i : Size} ->
  Stream Nat i -> Stream Nat i -> Stream Nat i
{ plus xs ys = case xs { (x, xs') ->
    case ys { (y, ys') -> add x y, plus xs' ys' } }
}

cofun powers : {i : Size} -> Stream Nat i
{ powers = 1, plus powers powers
}

eval let doubling : Stream Nat # = powers
