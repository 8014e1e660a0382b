-- Fibonacci, as in the paper
-- The same stream with every size written out, and nothing imported.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero n = n ; add (succ m) n = succ (add m n) }

-- A stream of depth i can be asked for its head and tail at any depth j below i.
cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = [j < i] -> A & Stream A j }

let tail [i : Size] (xs : Stream Nat $i) : Stream Nat i = case xs i { (x, rest) -> rest }

cofun zipWith : (Nat -> Nat -> Nat) -> [i : Size] -> |i| ->
                Stream Nat i -> Stream Nat i -> Stream Nat i
{ zipWith f i xs ys j =
    case xs j { (x, xs') -> case ys j { (y, ys') -> (f x y, zipWith f j xs' ys') } } }

-- Try it: in the first recursive call, change the depth k to i.
cofun fib : [i : Size] -> |i| -> Stream Nat i
{ fib i = \ j -> (0, \ k -> (1, zipWith add k (fib k) (tail k (fib j)))) }

eval let fibs : Stream Nat # = fib #
