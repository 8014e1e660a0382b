-- hint if hole: The rest of the stream is 2, 4, 8 and so on: each power added to itself.
-- hint if hole: `plus` adds two streams, and both of them are `powers`.
-- hint if not hole and not error: No list of numbers is long enough. Use `plus`, and `powers` itself.
-- hint if error termination: The 1 has to come before any call of `powers`.

-- `powers` begins
eval let goalPowers : Stream Nat # = powers -- 1, 2, 4, 8, 16, 32, 64, 128, 256, 512
