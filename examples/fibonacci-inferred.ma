-- Fibonacci with hidden sizes
-- With binders in braces, the checker finds every size, delay and measure.

data Nat { zero ; succ (n : Nat) }

fun add : Nat -> Nat -> Nat
{ add zero     n = n
; add (succ m) n = succ (add m n)
}

-- The hidden {j < i} makes delaying and forcing a stream implicit.
cofun Stream : +(A : Set) -(i : Size) -> Set
{ Stream A i = {j < i} -> A & Stream A j
}

cofun tail : {A : Set} {i : Size} -> Stream A $i -> Stream A i
{ tail xs = case xs { (x, rest) -> rest }
}

cofun zipWith : {A : Set} {i : Size} -> (A -> A -> A) ->
                Stream A i -> Stream A i -> Stream A i
{ zipWith f xs ys =
    case xs { (x, xs') -> case ys { (y, ys') -> f x y, zipWith f xs' ys' } }
}

-- The tinted hints are what was inferred. "Write sizes" puts them into the text.
cofun fib : {i : Size} -> Stream Nat i
{ fib = 0, 1, zipWith add fib (tail fib)
}

-- Without its second element, the stream would need its own tail to begin.
fail cofun stalls : {i : Size} -> Stream Nat i
{ stalls = 0, zipWith add stalls (tail stalls)
}

eval let fibs : Stream Nat # = fib

-- A hidden argument can still be given, after an @.
eval let firstFive : Stream Nat 5 = fib @5
