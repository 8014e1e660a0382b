-- The Hamming numbers
-- The numbers with no prime factor above 5, in order, from three copies of themselves.
import Prelude

-- Merges two rising streams. For i elements it needs no more than i of each.
cofun union : Stream Nat -> Stream Nat -> Stream Nat
{ union (x :: xs) (y :: ys) =
    if x < y then x :: union xs (y :: ys)
    else if y < x then y :: union (x :: xs) ys
    else x :: union xs ys
}

-- The recursive calls stand under map and union, which a syntactic check refuses.
-- Their inferred types say that they keep the depth, and that is enough.
cofun hamming : Stream Nat
{ hamming = 1 :: union (map (* 2) hamming) (union (map (* 3) hamming) (map (* 5) hamming))
}

eval hamming
