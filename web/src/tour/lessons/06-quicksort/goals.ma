-- hint if hole: After the smaller elements comes the pivot, and after that the others, sorted.
-- hint if hole: The others are `filter (>= p) xs`.
-- hint if error termination: Filter `xs`, not `p :: xs`. Only `xs` is known to be shorter than the argument.
-- hint if has `(> p)`: `(> p)` drops the elements that equal the pivot.
-- hint if not hole and not has `p :: sort` and not has `[p]`: The pivot is in neither filtered list. Put it between them.

-- `sort` is right on other lists too
eval sort [2, 2, 1, 2]
eval sort (map (\ n -> n * n % 23) (take 30 (from 0)))
