-- free: List, length
-- hint if has `[j < i] -> Step (List`: `length` takes a list apart as a pair `(j, …)`. Which sign makes a pair type?
-- hint if has `[j < i] -> Step (List`: Write `&` in place of `->` in the body of `List`.
-- hint if has `List : -`: With more sizes below `i` to choose from, there are more lists. Which polarity says that?

-- A short list is also a list of a larger size
let goalGrows [i : Size] (xs : List i) : List $i = xs

-- The `length` of the list 7, 7 is
eval let goalLength : Nat = length 3 (2, more 7 (1, more 7 (0, stop))) -- 2
