-- hint if not has `gcd 0`: Taking 0 away changes nothing. Add a clause for a first argument of 0.
-- hint if error termination: The checker does not see that `m` and `n` are above 0 in the last clause. Show it, with the
--   patterns `succ m` and `succ n`.
-- hint if error termination and has `succ`: The difference of `succ n` and `succ m` is `n - m`. That is no larger than
--   `n`, and so smaller than `succ n`.

-- `answer` is right
eval answer
-- hint: Follow `gcd 0 1` by hand.

-- `gcd` is right on other numbers too
eval map (gcd 0) (from 0)
eval map (gcd 60) (from 0)
eval map (\ m -> gcd m 42) (from 0)
