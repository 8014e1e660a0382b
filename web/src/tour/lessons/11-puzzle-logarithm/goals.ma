-- hint if error termination: `/` only promises a result that is no larger, since one may divide by 1. Something must be
--   taken off for certain, and a pattern can do that.
-- hint if error termination: Match `succ (succ n)`. Half of that is `succ (n / 2)`, with one `succ` fewer.
-- hint if error termination and has `1 + n / 2`: Write `succ (n / 2)`. The constructor shows the size exactly.

-- `answer` is right
eval answer
-- hint: Read the trial. Is there a number from 2 on whose half is not smaller?

-- `log` is right on other numbers too
eval map log (from 0)
eval log 100000
