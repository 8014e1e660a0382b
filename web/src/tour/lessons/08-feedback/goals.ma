-- hint if hole: Each factorial is the one before it times the next of 1, 2, 3, …
-- hint if hole: Copy the shape of `triangles`. The first element and the operator change.
-- hint if error termination: The first element has to stand before `zipWith`, and no `tail` may use it up.
-- hint if not hole and not error: Begin with `1 ::`, and multiply `factorials` by `from 1`.

-- The stream goes on so
eval drop 30 factorials
