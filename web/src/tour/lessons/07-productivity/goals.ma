-- hint if error termination: Give an element first, and call `doubling` only after a `::`.
-- hint: The first element of `doubling n` is `n` itself.
-- hint if not error: After `n` comes the stream that doubles from `2 * n`.

-- `doubling` is right from other numbers too
eval doubling 7
