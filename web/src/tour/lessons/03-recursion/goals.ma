-- hint if error termination: One of the two calls is underlined. Compare its list with the pattern of the clause.
-- hint if error termination: When `x` is another number, it can be left behind. Go on with `xs`.
-- hint if not error: An element that equals `n` adds 1 to the count of the rest, and any other adds nothing.

-- `count` is right on other lists too
eval count 4 [4, 2, 4, 4, 9, 4, 0, 4]
eval count 7 [1, 2, 3]
eval count 0 (map (% 3) (take 40 (from 0)))
