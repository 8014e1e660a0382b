-- hint if not has `sized`: The change is in the first line.
-- hint if not has `sized data`: Write `sized data Nat`. The quick fix of the problem does the same.
-- hint if has `sized data`: The word was all that was needed. Press Start over if you have changed anything else.

-- `pred` is known never to make a number larger
let goalBound {i : Size} (n : Nat i) : Nat i = pred n
