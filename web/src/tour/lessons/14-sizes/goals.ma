-- free: four
-- hint if error: Look at the failing call in `divide`. Its argument comes from `minus`, whose result has size `#`: of
--   that, nothing is known.
-- hint: A difference is no larger than the number that it is taken from. Which size does that number have?
-- hint if has `-> Nat # -> Nat # { minus`: Only the last `#` in the signature of `minus` has to change.

-- The type of `minus` bounds its result
let goalBound [i : Size] (m : Nat i) (n : Nat #) : Nat i = minus i m n

-- `minus # 9 4` is
eval let goalMinus : Nat # = minus # 9 4 -- 5

-- `divide # 30 4` is
eval let goalDivide : Nat # = divide # 30 4 -- 6

-- Both are right on other numbers too
eval let goalOtherMinus : Nat # = minus # 57 19
eval let goalOtherDivide : Nat # = divide # 100 6
