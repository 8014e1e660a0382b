-- free: two
-- hint if error: Put the cursor on `length j xs`, and look at the sizes. Is `j` known to be below `i`?
-- hint if has `j <= i`: What `length` knows of `j` comes from the type of `onCons`, which says `j <= i`.
-- hint if has `j <= i`: The `j` that `inspect` hands on comes from a `cons`, so it is strictly smaller. Say so, with `<`.

-- `inspect` hands on a strictly smaller tail
cofun goalSmaller : [R : Set] -> [i : Size] -> List i -> R -> ([j < i] -> Nat -> List j -> R) -> R { goalSmaller = inspect }

-- The head that `inspect` finds in the list 8, 5 is
eval let goalHead : Nat = inspect Nat 2 (cons 1 8 (cons 0 5 nil)) 0 (\ j x xs -> x) -- 8

-- The `length` of the list 4, 4, 4 is
eval let goalLength : Nat = length 3 (cons 2 4 (cons 1 4 (cons 0 4 nil))) -- 3

-- `length` is right on other lists too
eval let goalLonger : Nat = length 5 (cons 4 1 (cons 3 0 (cons 2 9 (cons 1 2 (cons 0 6 nil)))))
