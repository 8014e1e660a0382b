-- Infinite lists. The size of a stream is its depth: how many elements can be read. A signature says how deep a
-- function reads, and that is what lets a stream be defined from itself.

import List

-- A sequence with no end. `Stream A i` has at least `i` elements.
sized codata Stream ++(A : Set)
  -- The stream `x :: xs`.
{ cons (head : A) (tail : Stream A)
} fields
  -- The first element. It needs a depth of 1.
  head,
  -- The stream without its first element, which is less deep by one.
  tail

-- The function's result for each element. It reads no deeper than it writes.
cofun map : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i
{ map f (x :: xs) = f x :: map f xs
}

-- The function's result for the two elements at each place. It reads no deeper than it writes.
cofun zipWith : {A, B, C : Set} {i : Size} -> (A -> B -> C) -> Stream A i -> Stream B i -> Stream C i
{ zipWith f (x :: xs) (y :: ys) = f x y :: zipWith f xs ys
}

-- The same value for ever.
cofun repeat : {A : Set} {i : Size} -> A -> Stream A i
{ repeat x = x :: repeat x
}

-- The stream `x, f x, f (f x), …`.
cofun iterate : {A : Set} {i : Size} -> (A -> A) -> A -> Stream A i
{ iterate f x = x :: iterate f (f x)
}

-- The numbers from `n` on.
cofun from : {i : Size} -> Nat # -> Stream (Nat #) i
{ from n = n :: from (succ n)
}

-- Elements of the two streams in turn. The second is needed only after the first element, so it may be less deep.
cofun interleave : {A : Set} {i : Size} -> Stream A i -> ({j < i} -> Stream A j) -> Stream A i
{ interleave (x :: xs) ys = x :: interleave ys xs
}

-- The list of the first `n` elements. It reads only as deep as `n` is large.
fun take : {A : Set} {i : Size} -> Nat i -> Stream A i -> List A i
{ take zero     s = []
; take (succ n) s = head s :: take n (tail s)
}

-- The stream without its first `n` elements, which is less deep by `n`.
fun drop : {A : Set} {i, j : Size} -> Nat i -> Stream A (i + j) -> Stream A j
{ drop zero     s = s
; drop (succ n) s = drop n (tail s)
}
