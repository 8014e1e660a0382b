-- hint if hole: Delete the `?` and write an expression in its place. It may use `n`, `*` and `square`.
-- hint if error syntax: A function is applied without parentheses or commas, as in `square n`.
-- hint if not error: The cube is `n` times the square of `n`.

-- `cube` is right on other numbers too
eval cube 0
eval cube 17
eval cube 1001
