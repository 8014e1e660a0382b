-- free: sevens, evens
-- hint if hole: The goal is a pair: a head, and a tail of depth `j`. `repeat` has the same shape.
-- hint if hole: The head is `x`. The tail is `iterate` again, at depth `j`, from the next value.
-- hint if error termination: The call has to be at the smaller depth `j`.
-- hint if error type: `iterate` takes the function, then the depth, then the first value.
-- hint if not error and not hole: The tail starts from `f x`.

-- `iterate` reaches any depth
let goalDepth : (Nat -> Nat) -> [i : Size] -> Nat -> Stream Nat i = iterate

-- Iterating `succ` from 5 begins
eval let goalSucc : Stream Nat # = iterate (\ n -> succ n) # 5 -- 5, 6, 7, 8, 9

-- `iterate` is right on other functions too
eval let goalOther : Stream Nat # = iterate (\ n -> succ (succ n)) # 11
