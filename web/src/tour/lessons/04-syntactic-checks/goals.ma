-- free: three
-- hint if has `pred`: The checker does not look inside `pred`. Let the pattern take the number apart instead.
-- hint if has `pred`: The first two clauses cover 0 and 1. Every other number has the form `succ (succ n)`.
-- hint if error termination and not has `pred`: The call must be on the `n` of the pattern `succ (succ n)`, and on nothing
--   that is built from it.

-- `half 7` is
eval let goalSeven : Nat = half 7 -- 3
-- hint if not error: Each two that the pattern takes off adds one to the half.

-- `half 100` is
eval let goalHundred : Nat = half 100 -- 50

-- `half` is right on other numbers too
eval let goalOne : Nat = half 1
eval let goalEven : Nat = half 38
eval let goalOdd : Nat = half 271
eval let goalLarge : Nat = half 2003
