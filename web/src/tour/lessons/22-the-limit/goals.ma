-- hint: The body uses `all` at `i`, which needs `i < $i`. For which size is that false?
-- hint: A binder can have a bound, as `[j < $i]` has. Which bound leaves out `#`, and nothing else?
-- hint if has `[i : Size] (all`: Write `[i < #]` for the binder of `newest`.

-- `newest` works for any family, at every size but `#`
let goalFinite : [F : Size -> Set] -> [i < #] -> ([j < $i] -> F j) -> F i = newest
