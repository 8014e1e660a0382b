-- hint if not has `agree`: Begin with `agree ? ?`, and read the goals of the two holes.
-- hint if not has `refl`: Both heads compute to `succ n`, so `refl` proves them equal.
-- hint if has `agree`: The tails are the same claim again, one number further on: `shift (next n)`.

-- The streams are bisimilar to every depth
let goalSame (n : Nat #) : Bisimilar (Nat #) (map next (from n)) (from (next n)) # = shift n
