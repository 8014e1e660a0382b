data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero n = n ; add (succ m) n = succ (add m n) }

cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = [j < i] -> A & Stream A j }

let tail [i : Size] (xs : Stream Nat $i) : Stream Nat i =
  case xs i { (x, rest) -> rest }

cofun plus : [i : Size] -> |i| ->
             Stream Nat i -> Stream Nat i -> Stream Nat i
{ plus i xs ys j = case xs j { (x, xs') ->
    case ys j { (y, ys') -> (add x y, plus j xs' ys') } } }
