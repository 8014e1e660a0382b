-- hint if not has `fail`: Write out the first elements of both by hand, or read their trials.
-- hint if not has `fail cofun thin`: `evens` reads twice as fast as it writes, so it catches up with `thin`.
-- hint if has `head echo`: You know what `head echo` is without asking `echo`.

-- `given` is right
eval given
-- hint: Element 2 of `thin` is element 0, and element 3 is element 2. Which is element 4?

-- The stream that is fine keeps its elements
eval echo
